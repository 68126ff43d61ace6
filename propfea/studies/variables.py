"""What a study varies: the material, keys of the case, and what a laminate leaves open."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from materials.notation import MOST_PLIES
from propfea.case.case import Case
from propfea.case.materials import SKIN_KEYS, Knockdown, folded
from propfea.case.studies import MOST_DESIGNS
from propfea.errors import InputError
from propfea.keys.values import Section, nearest, shown
from propfea.studies.placeholders import counts_of, placeholders_of
from propfea.units import ANGLE, parse_quantity

MATERIAL = "material"

# The keys of `[propeller]` that would make its open-water table another propeller's.
_OF_THE_CURVES = (
    *("series", "table", "cad", "section", "offsets", "mean_line"),
    *("blades", "pitch_ratio", "area_ratio", "hub_ratio"),
)

_OF_STUDY = "sweep", "optimize", "require"

_STEPS = 5  # of a range that names none
_EMPTY = "is an empty range. Give two different ends"


@dataclass(frozen=True)
class Variable:
    """`values` are those of a grid. A range also has `bounds`, in SI units and degrees.

    A count of plies is `whole`.
    """

    name: str
    values: tuple[Any, ...]
    bounds: tuple[float, float] | None = None
    whole: bool = False

    @property
    def is_key(self) -> bool:
        """Of the case, and so not a placeholder in a laminate."""
        return "." in self.name

    def at(self, share: float) -> Any:
        """The value that lies this share of the way through."""
        if self.bounds is None:
            return self.values[min(int(share * len(self.values)), len(self.values) - 1)]
        low, high = self.bounds
        if self.whole:
            return int(min(low + share * (high - low + 1), high))
        return _tidy(low + share * (high - low))


@dataclass(frozen=True)
class Space:
    """Each material comes with its placeholders, which the variables of those names fill."""

    materials: dict[str, set[str]]
    variables: tuple[Variable, ...]

    def variables_of(self, material: str) -> list[Variable]:
        return [
            each for each in self.variables if each.is_key or each.name in self.materials[material]
        ]


def space_of(case: Case, section: str, vary: Mapping[str, Any]) -> Space:
    materials = vary.get(MATERIAL, case.compare)
    if isinstance(materials, dict) or not all(isinstance(name, str) for name in materials):
        raise case.error(f"{section}.vary.{MATERIAL}", 'is not a list of names, as in ["NAB"]')
    materials = {name: placeholders_of(case, name) for name in materials}
    placeholders = {
        placeholder: name for name, own in materials.items() for placeholder in sorted(own)
    }
    counts = {count for name in materials for count in counts_of(case, name)}
    for placeholder, material in placeholders.items():
        if placeholder not in vary or placeholder == MATERIAL or not placeholder.isidentifier():
            raise case.error(
                f"{section}.vary",
                f"has no {'counts' if placeholder in counts else 'angles'} for {{{placeholder}}} "
                f"in {material}. Name a placeholder with a word, and vary that word",
            )
    variables: dict[str, Variable] = {}
    for name, given in vary.items():
        try:
            if name != MATERIAL:
                key = name if name in placeholders else _key(case, name)
                _check_curves(case, key)
                if key in variables:
                    raise InputError("is varied twice. Leave one out")
                variables[key] = (
                    _counts(key, given) if key in counts else _variable(case, key, given)
                )
        except InputError as error:
            raise case.error(f"{section}.vary.{name}", str(error)) from None
    return Space(materials, tuple(variables.values()))


def _check_curves(case: Case, key: str) -> None:
    section, name, *_ = *key.split("."), ""  # a column of an inline table has a third part
    has_table = case.propeller and case.propeller.open_water
    if has_table and section == "propeller" and name in _OF_THE_CURVES:
        raise InputError(
            "changes thrust and torque, but propeller.open_water holds them fixed. Leave that "
            "table out of this study"
        )


def hypercube(points: int, dimensions: int, seed: int) -> np.ndarray:
    """A Latin hypercube (points, dimensions) of shares from 0 to 1."""
    from scipy.stats.qmc import LatinHypercube

    return np.asarray(LatinHypercube(dimensions, seed=seed).random(points))


def value_in(case: Case, key: str) -> Any:
    """What the case holds under a dotted key."""
    value: Any = case
    for step in key.split("."):
        value = value[step] if isinstance(value, dict) else getattr(value, step.lower())
    return value


def _key(case: Case, name: str) -> str:
    """The dotted key. Its section may be left out where only one has such a key."""
    if name.partition(".")[0] in _OF_STUDY:
        raise InputError("steers the study, and cannot be varied by it")
    name, of_plies = _as_spelt(case, name), _ply_keys(case)
    if "." in name and not any(key.endswith(f".{name}") for key in of_plies):
        return name
    keys = of_plies + [
        f"{title}.{key}"
        for title, section in case
        if isinstance(section, Section) and title not in _OF_STUDY
        for key in type(section).model_fields
    ]
    matches = [key for key in keys if key.endswith(f".{name}")]
    # A key that only further loads have is theirs.
    if matches == [f"load.{name}"] and name not in case.load.model_fields_set:
        having = (key for key, load in case.all_loads.items() if name in load.model_fields_set)
        matches = [f"{key}.{name}" for key in having] or matches
    if len(matches) == 1:
        return matches[0]
    if meant := " or ".join(matches) or nearest(name, [MATERIAL, *keys]):
        raise InputError(f"is not one key of the case. Did you mean {meant}?")
    raise InputError(
        f"is not a key of the case, and no material has {{{name}}} in its laminate. Write it as "
        f'operation.rpm is, or use a material like "CFRP[0/+-{{{name}}}]"'
    )


def _as_spelt(case: Case, key: str) -> str:
    """With the name of any material in it as the case's own section has it."""
    section, name, *rest = *key.split("."), ""
    own = {folded(each): each for each in case.materials}
    if section != "materials" or folded(name) not in own:
        return key
    return ".".join([section, own[folded(name)], *rest[:-1]])


def _ply_keys(case: Case) -> list[str]:
    """The dotted keys of ply thickness and knock-downs, in the materials that set or use them."""
    factors = [f"knockdown.{key}" for key in Knockdown.model_fields]
    return [
        f"materials.{name}.{key}"
        for name, entry in case.materials.items()
        for key in ("ply_thickness", *factors)
        if entry.given(key.partition(".")[0], *SKIN_KEYS)
    ]


def _counts(name: str, given: Any) -> Variable:
    if not isinstance(given, dict):
        return Variable(name, tuple(map(_count, given)), whole=True)
    low, high = sorted(_count(given[end]) for end in ("from", "to"))
    if low == high:
        raise InputError(_EMPTY)
    return Variable(name, _whole_values(low, high, given), (low, high), whole=True)


def _count(given: Any) -> int:
    if isinstance(given, bool) or given not in range(1, MOST_PLIES + 1):
        raise InputError(
            f"= {shown(given)} is not a count of plies. Give whole numbers, from 1 to {MOST_PLIES}"
        )
    return int(given)


def _whole_values(low: float, high: float, given: Mapping[str, Any]) -> tuple[int, ...]:
    values = np.linspace(low, high, int(given.get("steps", min(high - low + 1, MOST_DESIGNS))))
    return tuple(dict.fromkeys(round(value) for value in values))


def _variable(case: Case, name: str, given: Any) -> Variable:
    if not isinstance(given, dict):
        return Variable(name, given if "." in name else tuple(map(_angle, given)))
    ends = given["from"], given["to"]
    if "." in name and len({isinstance(end, str) for end in ends if end != 0}) > 1:
        raise InputError("has a unit at one end only. Give it at both")
    low, high = sorted(_number(case, name, end) for end in ends)
    if low == high:
        raise InputError(_EMPTY)
    if _is_count(case, name, low, high):
        return Variable(name, _whole_values(low, high, given))
    values = np.linspace(low, high, int(given.get("steps", _STEPS)))
    return Variable(name, tuple(map(_tidy, values)), (low, high))


def _is_count(case: Case, name: str, *ends: float) -> bool:
    for end in ends if "." in name else ():
        with suppress(InputError):
            return isinstance(value_in(case.changed({name: round(end)}), name), int)
    return False


def _number(case: Case, name: str, given: Any) -> float:
    if "." not in name:
        return _angle(given)
    if not isinstance(given, str):
        return float(given)
    try:
        value = value_in(case.changed({name: given}), name)
    except InputError as error:
        raise InputError(f"has an end that the case refuses ({error})") from None
    if not isinstance(value, int | float):
        raise InputError("is not a number, and so has no range. List its values")
    return float(value)


def _angle(given: Any) -> float:
    if isinstance(given, str):
        return parse_quantity(given, ANGLE)
    if isinstance(given, bool) or not isinstance(given, int | float) or abs(given) > 180:
        raise InputError(f"= {shown(given)} is not a ply angle. Give degrees, from -180 to 180")
    return float(given)


def _tidy(value: float) -> float:
    """Short enough to type, so that a row can be run again by hand."""
    return float(f"{round(value, 13):.6g}") + 0.0
