"""A `[materials.NAME]` section."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from materials.elastic import PLY_STRENGTHS
from materials.library import ASSUMED_FOAM_POISSON, ASSUMED_NU23
from materials.sn_curve import SNCurve
from propfea.errors import InputError
from propfea.keys.facts import Takes, left_out
from propfea.keys.values import Fraction, KeyProblem, Section, listed, quantity, ratio
from propfea.units import DENSITY, LENGTH, MODULUS, STRESS

RULE_KEYS = ("elongation", "rina_factor", "ccs_factor")
ISOTROPIC_KEYS = (
    "young_modulus",
    "poisson_ratio",
    "yield_strength",
    "tensile_strength",
    *RULE_KEYS,
)
ELASTIC_PLY_KEYS = ("e1", "e2", "e3", "g12", "g23", "g13", "nu12", "nu23", "nu13")
PLY_KEYS = (*ELASTIC_PLY_KEYS, *PLY_STRENGTHS)
FOAM_KEYS = ("shear_modulus", "shear_strength", "compressive_strength")
SKIN_KEYS = ("skin", "face", "back")
MOST_LAYERS, MOST_GROUPS = 12, 100

Modulus = Annotated[float, quantity(MODULUS, 2e6, 1e16)]
Strength = Annotated[float, quantity(STRESS, 5e4, 2e10)]
PlyThickness = Annotated[float, quantity(LENGTH, 2e-5, 0.02)]
Poisson = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=-1e3, lt=1e3)]

_SHAFT = Takes({"type": "string", "enum": ["shaft"]}, '`"shaft"`', also=True)
_LAMINATE = Takes({"type": "string"}, "a laminate", also=True)


def folded(name: str) -> str:
    """Names that agree in this are those of one material."""
    return name.strip().casefold()


def _direction(given: Any) -> Any:
    if given == "shaft":
        return 1.0, 0.0, 0.0
    numeric = isinstance(given, list | tuple) and all(isinstance(c, int | float) for c in given)
    if not numeric or len(given) != 3 or not 1e-9 < sum(abs(c) for c in given) < 1e9:
        raise InputError('is not a direction. Write "shaft", or [x, y, z] as in [1, 0, 0]')
    return given


class Layer(Section):
    """One layer of a material that has `layers`."""

    material: str
    """The name of the material or the laminate of this layer."""
    share: Annotated[float, ratio(0.01, 1)]
    """The thickness of this layer, as a fraction of the local thickness of the blade. The shares
    must add up to 1.
    """


class PlyGroup(Section):
    """One group of plies in a `skin`, a `face` or a `back`. A text alone stands for a group with
    only `plies`. Where a group does not reach, the plies under it come up in its place.
    """

    plies: str
    """The plies as a laminate, the outermost first, such as `"CFRP[45/-45/0_2]4"`."""
    radii: tuple[Fraction, Fraction] = (0.0, 1.0)
    """The range of r/R that the group covers, the smaller value first."""
    chord: tuple[Fraction, Fraction] = (0.0, 1.0)
    """The part of the chord that the group covers, as two fractions from the leading edge."""
    ply_thickness: PlyThickness | None = left_out(
        words="that of the ply's material, or else that of this material"
    )
    """The thickness of each ply of this group."""

    @model_validator(mode="before")
    @classmethod
    def _accept_text(cls, given: Any) -> Any:
        return {"plies": given} if isinstance(given, str) else given

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key, (low, high) in ("radii", self.radii), ("chord", self.chord):
            if low >= high:
                raise KeyProblem(key, "covers nothing. Give the smaller fraction first")
        return self


Skin = Annotated[tuple[Annotated[PlyGroup, _LAMINATE], ...], BeforeValidator(listed)]


class Knockdown(Section):
    """Knock-down factors. Their product multiplies every static and fatigue strength, and the
    stiffness stays as it is. If a ply and its laminate both give a factor for one cause, the lower
    one applies.
    """

    water: Annotated[float, ratio(0.05, 1)] | None = left_out(1)
    """The factor for the loss of strength in water."""
    temperature: Annotated[float, ratio(0.05, 1)] | None = left_out(1)
    """The factor for the loss of strength at the service temperature."""
    manufacture: Annotated[float, ratio(0.05, 1)] | None = left_out(1)
    """The factor for the loss of strength from defects of manufacture."""


class SNCurveKeys(Section):
    """The S-N curve, which passes through the `fatigue_strength` and has no endurance limit. A key
    that is left out is that of the curve of the base. With no such curve, `cycles` and `slopes` are
    needed.
    """

    cycles: Annotated[float, ratio(1e3, 1e12)] | None = None
    """The number of cycles at which the curve passes through the `fatigue_strength`."""
    slopes: (
        Annotated[tuple[Annotated[float, ratio(1, 60)], ...], BeforeValidator(listed)] | None
    ) = None
    """One or two exponents m, for which N × S^m is constant. Of two, the first applies before the
    knee, and must not be the larger.
    """
    knee: Annotated[float, ratio(1e2, 1e12)] | None = None
    """The number of cycles at which two slopes meet. It is needed with two slopes."""
    strength_factor: Annotated[float, ratio(0.05, 1)] | None = left_out(SNCurve.strength_factor)
    """A factor that lowers the curve for the fatigue life only, for example for the size of a
    casting. The built-in class alloys have 0.5025.
    """


class Material(Section):
    base: str | None = None
    """The material or the laminate that supplies every constant that is left out."""
    density: Annotated[float, quantity(DENSITY, 25, 25_000)] | None = None
    """The density. A metal, a ply or a foam with no base needs it."""
    young_modulus: Modulus | None = None
    """Young's modulus of a metal or a foam."""
    poisson_ratio: Poisson | None = left_out(words=f"{ASSUMED_FOAM_POISSON:g} for a foam")
    """Poisson's ratio of a metal or a foam, above -1 and below 0.5. A metal needs it."""
    yield_strength: Strength | None = None
    """The yield strength or 0.2 % proof stress of a metal."""
    tensile_strength: Strength | None = None
    """The ultimate tensile strength of a metal or a foam."""
    shear_modulus: Annotated[float, quantity(MODULUS, 5e5, 1e12)] | None = None
    """The shear modulus of a foam. A material that has this key is a foam."""
    shear_strength: Strength | None = None
    """The shear strength of a foam. Give a foam its shear, compressive and tensile strengths, or
    none of them.
    """
    compressive_strength: Strength | None = None
    """The compressive strength of a foam."""
    e1: Modulus | None = None
    """Young's modulus of a ply along the fibres (axis 1). A ply with no base needs `e1`, `e2`,
    `g12` and `nu12`.
    """
    e2: Modulus | None = None
    """Young's modulus of a ply across the fibres, in its plane (axis 2)."""
    e3: Modulus | None = left_out(words="`e2`")
    """Young's modulus of a ply through its thickness (axis 3). Give a fabric its own value."""
    g12: Modulus | None = None
    """The shear modulus of a ply in its plane."""
    g23: Modulus | None = left_out(words="`e2` / (2 + 2 `nu23`)")
    """The shear modulus of a ply in the plane of axes 2 and 3."""
    g13: Modulus | None = left_out(words="`g12`")
    """The shear modulus of a ply in the plane of axes 1 and 3."""
    nu12: Poisson | None = None
    """The major Poisson's ratio of a ply: the contraction along axis 2 under tension along axis 1.
    """
    nu23: Poisson | None = left_out(ASSUMED_NU23)
    """Poisson's ratio of a ply for the contraction along axis 3 under tension along axis 2."""
    nu13: Poisson | None = left_out(words="`nu12`")
    """Poisson's ratio of a ply for the contraction along axis 3 under tension along axis 1."""
    xt: Strength | None = None
    """The tensile strength of a ply along the fibres. Give a ply at least `xt`, `xc` and `s12`, or
    no strengths. Any other strength that is left out is assumed, and a safety factor that rests on
    it has a warning.
    """
    xc: Strength | None = None
    """The compressive strength of a ply along the fibres, as a positive number."""
    yt: Strength | None = left_out("40 MPa")
    """The tensile strength of a ply across the fibres. A ply counts as a fabric if this is over 150
    MPa and `e2` is over a third of `e1`.
    """
    yc: Strength | None = left_out("200 MPa")
    """The compressive strength of a ply across the fibres, as a positive number."""
    zt: Strength | None = left_out(words="`yt`; in a fabric, at most 40 MPa")
    """The tensile strength of a ply through its thickness."""
    zc: Strength | None = left_out(words="`yc`; in a fabric, at most 200 MPa")
    """The compressive strength of a ply through its thickness, as a positive number."""
    s12: Strength | None = None
    """The shear strength of a ply in its plane."""
    s23: Strength | None = left_out("60 MPa")
    """The interlaminar shear strength of a ply in the plane of axes 2 and 3."""
    s13: Strength | None = left_out(words="`s12`; in a fabric, at most 60 MPa")
    """The interlaminar shear strength of a ply in the plane of axes 1 and 3."""
    fatigue_strength: Strength | None = None
    """The stress amplitude that the material withstands about a zero mean, for your number of
    cycles and in sea water. For a ply it is along the fibres, and for a foam it is in shear. The
    ice rule takes it as the mean at 1e8 cycles, unless an `sn_curve` gives other cycles.
    """
    sn_curve: SNCurveKeys | None = None
    """The S-N curve, which a fatigue life needs."""
    elongation: Annotated[float, ratio(0.001, 1)] | None = None
    """The elongation of a metal at fracture, as a fraction. The ice rule checks it."""
    rina_factor: Annotated[float, ratio(1, 50)] | None = None
    """The material factor f of a metal in RINA's thickness rule."""
    ccs_factor: Annotated[float, ratio(0.1, 5)] | None = None
    """The material factor K of a metal in the thickness rule of CCS."""
    knockdown: Knockdown | None = None
    """The knock-down factors on the strengths."""
    ply_thickness: PlyThickness | None = None
    """The thickness of one ply. In a material with a `skin`, it applies to each ply that has no
    thickness from its group or from its own material. The built-in materials have none.
    """
    skin: Skin | None = None
    """The real plies of both sides of the blade, the outermost first. Give a laminate, or a list of
    groups. An angle has the same sense on both sides, so the whole laminate is symmetric.
    """
    face: Skin | None = None
    """The plies of the face (the pressure side), in place of `skin`. The deeper of the two skins
    may pass the middle, if the other leaves room.
    """
    back: Skin | None = None
    """The plies of the back (the suction side), in place of `skin`."""
    core: str | None = left_out(words="the groups that cover the whole blade repeat to the middle")
    """The material between the skins: a laminate that repeats, a foam, a metal, or a soft
    orthotropic material such as balsa.
    """
    draped: StrictBool | None = left_out(False)
    """If true, the fibres of a material with a skin run as one piece of fabric lays them. If false,
    each ply keeps its angle to every section.
    """
    layers: tuple[Layer, ...] | None = None
    """Between 1 and 12 layers, from the face to the back. Each takes a fixed share of the local
    thickness.
    """
    fibre_direction: (
        Annotated[tuple[float, float, float], BeforeValidator(_direction), _SHAFT] | None
    ) = left_out(words="the fibres follow the surface of the blade")
    """A direction of the 0-degree fibres that is fixed in space, in the axes of the propeller."""

    @property
    def properties(self) -> dict[str, Any]:
        keys = "density", "fatigue_strength", "sn_curve", *ISOTROPIC_KEYS, *FOAM_KEYS, *PLY_KEYS
        return {key: getattr(self, key) for key in self.given(*keys)}

    @property
    def is_whole(self) -> bool:
        """Whether it has all the constants that a metal or a ply needs."""
        needs = ("young_modulus", "poisson_ratio"), ("e1", "e2", "g12", "nu12")
        return any(self.properties.keys() >= {"density", *keys} for keys in needs)

    @property
    def names(self) -> list[str]:
        """Of the materials and laminates that it is made of."""
        groups = [group.plies for key in SKIN_KEYS for group in getattr(self, key) or ()]
        layers = [layer.material for layer in self.layers or ()]
        return [name for name in (self.base, *layers, *groups, self.core) if name]

    @model_validator(mode="before")
    @classmethod
    def _accept_capitals(cls, given: Any) -> Any:
        """Data sheets write E1, G12 and Xt."""
        if not isinstance(given, dict):
            return given
        lowered = {str(key).lower(): value for key, value in given.items()}
        return lowered if len(lowered) == len(given) else given

    @model_validator(mode="after")
    def _check(self) -> Self:
        if isotropic := self.given(*ISOTROPIC_KEYS):
            self.refuse(*PLY_KEYS, because=f"beside {isotropic[0]}, which is for a metal")
        if foam := self.given(*FOAM_KEYS):
            self.refuse(
                *PLY_KEYS,
                "yield_strength",
                *RULE_KEYS,
                because=f"beside {foam[0]}, which is for a foam",
            )
        if self.given(*SKIN_KEYS):
            self._check_skins()
        else:
            self.refuse("core", "draped", because="without a skin")
        if self.layers is not None:
            self.refuse("base", *self.properties, because="beside layers")
            if not 1 <= len(self.layers) <= MOST_LAYERS:
                raise KeyProblem("layers", f"has {len(self.layers)}. Give 1 to {MOST_LAYERS}")
            total = sum(layer.share for layer in self.layers)
            if abs(total - 1) > 0.005:
                raise KeyProblem("layers", f"has shares that add up to {total:g}. Make them 1")
        return self

    def _check_skins(self) -> None:
        first, *_ = given = self.given(*SKIN_KEYS)
        self.refuse("base", "layers", "fibre_direction", because=f"beside {first}")
        for key in self.properties:
            raise KeyProblem(key, f"does not apply beside {first}. Give it to the plies' material")
        if self.skin is None:
            self.need("face", "back", because="Give both sides, or a skin for both")
        elif self.face is not None and self.back is not None:
            self.refuse("skin", because="beside both face and back")
        for key in given:
            if not 1 <= (count := len(getattr(self, key))) <= MOST_GROUPS:
                raise KeyProblem(key, f"has {count} groups of plies. Give 1 to {MOST_GROUPS}")
