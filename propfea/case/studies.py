"""The `[require]`, `[sweep]` and `[optimize]` sections."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from propfea.errors import InputError
from propfea.keys.facts import Takes, left_out
from propfea.keys.values import KeyProblem, Section, listed, whole

MOST_DESIGNS = 10_000

_RANGE = "Write a range as { from = 0.6, to = 1.2, steps = 4 }"

_END = {"type": ["number", "string"]}
_VARIABLE = {"$ref": "#/definitions/Variable"}
_FORMS = [
    {"type": ["number", "string", "boolean"]},
    {"type": "array", "minItems": 1},
    {
        "type": "object",
        "properties": {
            "from": {"description": "One end of the range.", **_END},
            "to": {"description": "The other end of the range.", **_END},
            "steps": {
                "description": "The number of values in a sweep, with both ends.",
                "type": "integer",
                "minimum": 2,
                "maximum": MOST_DESIGNS,
            },
        },
        "required": ["from", "to"],
        "additionalProperties": False,
    },
    {  # the first part of a dotted key
        "type": "object",
        "propertyNames": {"not": {"enum": ["from", "to", "steps"]}},
        "additionalProperties": _VARIABLE,
    },
]
_VARIABLES = Takes(
    {"type": "object", "additionalProperties": _VARIABLE},
    "a table of lists and ranges",
    definitions={"Variable": {"anyOf": _FORMS}},
)


def _variables(given: Any) -> dict[str, Any]:
    """Each name's list of values, or its range."""
    if not isinstance(given, Mapping):
        raise InputError("is a table. Write each key with a list of values, or a range")
    return dict(_flattened(given, ""))


def _flattened(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    """TOML reads a dotted key with no quotes as nested tables."""
    for key, value in table.items():
        name = f"{prefix}{key}"
        if not isinstance(value, Mapping):
            yield name, _values(name, value)
        elif {"from", "to", "steps"} & set(value):
            yield name, _range(name, value)
        else:
            yield from _flattened(value, f"{name}.")


def _values(name: str, given: Any) -> tuple[Any, ...]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    values = tuple(
        v.tolist() if isinstance(v, np.generic | np.ndarray) else v
        for v in (given if several else [given])
    )
    has_table = any(isinstance(v, Mapping) or hasattr(v, "columns") for v in (given, *values))
    if has_table and name.endswith("table"):
        cure = 'To vary an inline table, vary one of its columns, as in "propeller.table.P/D"'
        raise KeyProblem(name, f"has a table in place of a value. {cure}")
    if not values or not all(map(_is_value, values)):
        raise KeyProblem(name, "has no list of values. Give numbers or texts, as in [0.8, 1.0]")
    return values


def _is_value(given: Any) -> bool:
    if isinstance(given, list | tuple):
        return all(map(_is_value, given))
    return isinstance(given, str | int) or (isinstance(given, float) and math.isfinite(given))


def _range(name: str, given: Mapping[str, Any]) -> dict[str, Any]:
    ends = [given.get(end) for end in ("from", "to")]
    if set(given) - {"from", "to", "steps"} or any(
        isinstance(end, bool | list | tuple) or not _is_value(end) for end in ends
    ):
        raise KeyProblem(name, f"is not a range. {_RANGE}")
    if given.get("steps", 2) not in range(2, MOST_DESIGNS + 1):
        raise KeyProblem(name, f"needs a whole number of steps, from 2 to {MOST_DESIGNS}")
    return dict(given)


class RequireSettings(Section):
    limits: Annotated[tuple[str, ...], BeforeValidator(listed)] = ()
    """The limits that each material must meet, such as `"least_factor >= 2.5"`, `"max_deflection
    <= 15 mm"` or `"life >= 25"`. Each has the name of a figure, a comparison and a bound.
    """


class StudySettings(Section):
    vary: Annotated[dict[str, Any], BeforeValidator(_variables), _VARIABLES] = Field(
        default_factory=dict
    )
    """The variables of the study. Each name is `material`, a dotted key of the case, or a word that
    stands in braces in a laminate. The section of a key may be left out if no other section has
    that key. Each value is a list, or a range such as `{ from = 0.7, to = 1.3, steps = 4 }`.
    Without `steps`, a sweep takes five values, or every whole number for a count. An optimisation
    needs ranges, except for `material`. Without `material`, the materials are those of `compare`.
    """
    seed: Annotated[int, whole(0, 2**31)] = 0
    """The seed of the random sampling. The same seed gives the same sample."""


class SweepSettings(StudySettings):
    samples: Annotated[int, whole(1, MOST_DESIGNS)] | None = left_out(words="the full grid")
    """The number of points of a Latin hypercube sample, which replaces the full grid."""


class OptimizeSettings(StudySettings):
    minimize: str | None = left_out("blade_mass")
    """The name of the figure to minimise. If you give no objective and vary no key of the case,
    `propeller.thickness_scale` is varied from 0.4 to 2.
    """
    maximize: str | None = None
    """The name of the figure to maximise, in place of `minimize`."""
    limits: Annotated[tuple[str, ...], BeforeValidator(listed)] = ()
    """The constraints that a design must meet, such as `"safety_factor >= 2.5"` or `"max_deflection
    <= 15 mm"`. With none, those of `[require]` apply. At least one is needed if you give no
    objective.
    """
    evaluations: Annotated[int, whole(10, 2000)] | None = left_out(words="40 for each variable")
    """The approximate maximum number of designs to analyse for each material."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.minimize:
            self.refuse("maximize", because="beside minimize")
        return self
