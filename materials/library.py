"""The built-in materials."""

from materials.alloys import ALLOYS
from materials.elastic import Foam, Isotropic, Orthotropic, Solid

ASSUMED_NU23 = 0.4
"""For a ply whose Poisson ratio across the fibres is not known."""

ASSUMED_FOAM_POISSON = 0.32

_GPA, _MPA = 1e9, 1e6
_KIM = "E.-B. Kim (2017), MSc thesis, Korea Maritime and Ocean University"
_DANIEL = "Daniel and Ishai (2006)"
_IN_PLANE = "xt", "xc", "yt", "yc", "s12", "s23"


def _strengths(megapascals: tuple[float, ...]) -> dict[str, float]:
    return {key: value * _MPA for key, value in zip(_IN_PLANE, megapascals, strict=False)}


def _fibre(source: str) -> str:
    return "glass fibre" if "glass" in source else "carbon fibre"


def _tape(
    name: str,
    density: float,
    moduli: tuple[float, float, float],
    nu12: float,
    strengths: tuple[float, ...],
    source: str,
    across: tuple[float, float] | None = None,
) -> Orthotropic:
    """A transversely isotropic ply from E1, E2, G12 (GPa) and Xt, Xc, Yt, Yc, S12, S23 (MPa).

    `across` holds G23 (GPa) and nu23.
    """
    e1, e2, g12 = (modulus * _GPA for modulus in moduli)
    nu23 = across[1] if across else ASSUMED_NU23
    g23 = across[0] * _GPA if across else e2 / (2 + 2 * nu23)
    return Orthotropic(
        name, density, e1, e2, e2, g12, g23, g12, nu12, nu23, nu12, _strengths(strengths),
        f"{source}, second-hand" + ("" if across else f"; nu23 = {nu23} is assumed"),
        made_of=_fibre(source),
    )  # fmt: skip


def _fabric(
    name: str,
    density: float,
    moduli: tuple[float, float, float],
    nu12: float,
    strengths: tuple[float, ...],
    source: str,
) -> Orthotropic:
    """As `_tape`. Through the thickness, all have the constants of the carbon fabric."""
    e1, e2, g12 = (modulus * _GPA for modulus in moduli)
    e3, g23, g13, nu23, nu13 = 13.8 * _GPA, 4.1 * _GPA, 5.1 * _GPA, 0.37, 0.50
    return Orthotropic(
        name, density, e1, e2, e3, g12, g23, g13, nu12, nu23, nu13, _strengths(strengths), source,
        made_of=_fibre(source),
    )  # fmt: skip


def _pvc(grade: int, moduli: tuple[float, float], strengths: tuple[float, float, float]) -> Foam:
    """From E and G, and the shear, compressive and tensile strengths, all in MPa."""
    young, shear, *known = (value * _MPA for value in (*moduli, *strengths))
    return Foam(
        f"H{grade}", grade, young, shear, ASSUMED_FOAM_POISSON, known[0], known[1], known[2],
        f"Divinycell H{grade} PVC foam, second-hand; the compressive and tensile strengths are "
        f"recalled by a language model, and poisson_ratio = {ASSUMED_FOAM_POISSON} is assumed",
        recalled=("compressive_strength", "tensile_strength"), made_of="PVC foam",
    )  # fmt: skip


_SOLIDS: tuple[Solid, ...] = (
    Isotropic(
        "NAB",
        density=7640,
        young_modulus=115 * _GPA,
        poisson_ratio=0.32,
        yield_strength=330 * _MPA,
        tensile_strength=640 * _MPA,
        source=f"Nickel-aluminium bronze: {_KIM}",
        rina_factor=ALLOYS["CU3"].rina_factor,
        ccs_factor=ALLOYS["CU3"].ccs_factor,
        recalled=("ccs_factor",),
        made_of="nickel-aluminium bronze",
    ),
    *ALLOYS.values(),
    Orthotropic(
        "CFRP",
        density=1600,
        e1=116 * _GPA,
        e2=7.69 * _GPA,
        e3=7.69 * _GPA,
        g12=4.92 * _GPA,
        g23=3.2 * _GPA,
        g13=4.92 * _GPA,
        nu12=0.31,
        nu23=0.52,
        nu13=0.31,
        strengths={"xt": 882 * _MPA, "xc": 1650 * _MPA, "s12": 116 * _MPA},
        source=f"Unidirectional carbon, vacuum infused: {_KIM}",
        made_of="carbon fibre",
    ),
    _tape(
        "T300", 1600, (181, 10.3, 7.17), 0.28, (1500, 1500, 40, 246, 68),
        "T300/5208 carbon and epoxy: Kaw (2006)",
    ),
    _tape(
        "GFRP", 2000, (45.6, 16.2, 5.83), 0.278, (1280, 800, 40, 145, 73),
        "E-glass/MY750 epoxy: Soden, Hinton and Kaddour (1998)",
    ),
    _tape(
        "IM7/8552", 1570, (171.42, 9.08, 5.29), 0.32, (2326.2, 1200.1, 62.3, 199.8, 92.3, 75.3),
        "Carbon and epoxy tape: Camanho, Maimí and Dávila (2007)", (2.977, 0.525),
    ),
    _tape(
        "AS4/3501-6", 1600, (147, 10.3, 7.0), 0.27, (2280, 1725, 57, 228, 76),
        f"Carbon and epoxy tape: {_DANIEL}", (3.7, 0.54),
    ),
    _fabric(
        "woven-carbon", 1600, (77, 75, 6.5), 0.06, (963, 900, 856, 900, 71),
        f"AGP370-5H/3501-6S carbon fabric and epoxy: {_DANIEL}, second-hand",
    ),
    _fabric(
        "woven-glass", 1900, (24.5, 23.8, 4.7), 0.11, (433, 377, 386, 335, 84),
        f"M10E/3783 glass fabric and epoxy: {_DANIEL}, second-hand; e3, g13, g23, nu13 and nu23 "
        "are assumed to be those of woven-carbon",
    ),
    _pvc(80, (90, 27), (1.15, 1.4, 2.5)),
    _pvc(100, (135, 35), (1.6, 2.0, 3.5)),
    _pvc(200, (310, 73), (3.5, 5.4, 7.1)),
)  # fmt: skip

BUILT_IN: dict[str, Solid] = {solid.name: solid for solid in _SOLIDS}

ALIASES = {
    "T300/5208": "T300",
    "E-glass/MY750": "GFRP",
    "E-glass": "GFRP",
    "IM7": "IM7/8552",
    "AS4": "AS4/3501-6",
    "AGP370-5H/3501-6S": "woven-carbon",
    "M10E/3783": "woven-glass",
} | {f"Divinycell H{grade}": f"H{grade}" for grade in (80, 100, 200)}
"""Other names by which the built-in materials are known."""
