"""From the constants in a `[materials.NAME]` section to a solid."""

from dataclasses import asdict
from typing import Any

from materials.elastic import PLY_STRENGTHS, Foam, Isotropic, Orthotropic, Solid
from materials.errors import MaterialError
from materials.library import ASSUMED_FOAM_POISSON, ASSUMED_NU23
from materials.sn_curve import SNCurve
from propfea.case.materials import FOAM_KEYS, ISOTROPIC_KEYS, PLY_KEYS, RULE_KEYS, Material

_TWINS = {"e3": "e2", "g13": "g12", "nu13": "nu12"}  # equal in a ply that is the same all round

# For each kind: its name in a message, the keys that it needs, and those of other kinds.
_KINDS = {
    Orthotropic: (
        "a ply: use e1, nu12, xt and so on",
        ("e1", "e2", "g12", "nu12"),
        (*ISOTROPIC_KEYS, *FOAM_KEYS),
    ),
    Foam: (
        "a foam: use young_modulus, shear_modulus and so on",
        ("young_modulus", "shear_modulus"),
        (*PLY_KEYS, "yield_strength", *RULE_KEYS),
    ),
    Isotropic: (
        "a metal: use young_modulus",
        ("young_modulus", "poisson_ratio"),
        (*PLY_KEYS, *FOAM_KEYS),
    ),
}


def solid_of(name: str, entry: Material, base: Solid | None) -> Solid:
    given: dict[str, Any] = entry.properties
    own = Orthotropic if entry.given(*PLY_KEYS) else Foam if entry.given(*FOAM_KEYS) else Isotropic
    kind = type(base) if base else own
    words, needed, foreign = _KINDS[kind]
    for key in entry.given(*foreign):
        raise MaterialError(key, f"does not suit its base, which is {words}")
    source = f"The case file, on {base.name}" if base else "The case file"
    values: dict[str, Any] = (vars(base) if base else {}) | {"name": name, "source": source}
    for key in *needed, "density":
        if key not in values | given:
            raise MaterialError(key, f"is missing. Give {', '.join(needed)} and density, or a base")
    if entry.given("density", "young_modulus", "e1") and name.lower() != (
        base and base.name.lower()
    ):
        values["made_of"] = ""  # it may be quite another material
    if entry.sn_curve:
        given["sn_curve"] = _sn_curve(entry, base)
    if kind is Orthotropic:
        return _ply(values, given)
    replaced = given.keys() - ({"sn_curve"} if _keeps_shape(entry) else set())
    values["recalled"] = tuple(key for key in values.get("recalled", ()) if key not in replaced)
    if base and set(values["recalled"]) - set(RULE_KEYS):
        values["source"] += f" ({base.source})"
    if kind is Isotropic:
        return Isotropic(**values | given)
    return Foam(**_assuming(values | given, "poisson_ratio", ASSUMED_FOAM_POISSON))


def _keeps_shape(entry: Material) -> bool:
    """Whether it leaves its base's S-N curve its slopes or its knee."""
    curve = entry.sn_curve
    return not (curve and curve.slopes and (curve.knee or len(curve.slopes) == 1))


def _sn_curve(entry: Material, base: Solid | None) -> SNCurve:
    assert entry.sn_curve
    if not (entry.fatigue_strength or (base and base.fatigue_strength)):
        raise MaterialError("fatigue_strength", "is missing. The sn_curve passes through it")
    own = entry.sn_curve.model_dump(exclude_none=True)
    keys = (asdict(base.sn_curve) if base and base.sn_curve else {}) | own
    cures = {"cycles": "those at which the fatigue_strength holds", "slopes": "one or two"}
    for key, cure in cures.items():
        if key not in keys:
            raise MaterialError(f"sn_curve.{key}", f"is missing. Give {cure}")
    if len(keys["slopes"]) == 1 and keys.pop("knee", None) and "knee" in own:
        raise MaterialError("sn_curve.knee", "does not apply to one slope. Leave it out")
    return SNCurve(**keys)


def _ply(values: dict[str, Any], given: dict[str, Any]) -> Orthotropic:
    strengths = {key: given.pop(key) for key in PLY_STRENGTHS if key in given}
    for key, twin in _TWINS.items():
        if twin in given and values.get(key) == values.get(twin):
            values[key] = given[twin]
    values |= given | {"strengths": values.get("strengths", {}) | strengths}
    values = _assuming(values, "nu23", ASSUMED_NU23)
    values.setdefault("g23", values["e2"] / (2 + 2 * max(values["nu23"], -0.99)))
    return Orthotropic(**values)


def _assuming(values: dict[str, Any], key: str, value: float) -> dict[str, Any]:
    if key in values:
        return values
    return values | {key: value, "source": f"{values['source']}; {key} = {value} is assumed"}
