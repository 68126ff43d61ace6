"""What an optimisation finds for one material, and how it is said."""

import re

from propfea.analysis.requirements.limits import figure_named, limit_from, name_of
from propfea.results.record import Record
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined

NEAR = 0.03
"""A limit with less than this fraction to spare binds."""


class LimitCheck(Record):
    """`spare` is the fraction of the bound by which the design is inside it; negative outside."""

    limit: str
    value: float
    spare: float
    binds: bool


class Optimum(Record):
    """If no design was `feasible`, this is the nearest, and the limits that it breaks bind."""

    material: str
    feasible: bool
    settings: dict[str, float]
    at_range_end: list[str]
    objective: str
    value: float
    limits: list[LimitCheck]
    evaluations: int
    failures: list[str]
    case_file: str | None
    result: Result

    def __str__(self) -> str:
        values = [f"{_in_words(name)} {value:g}" for name, value in self.settings.items()]
        design = f", with {joined(values)}," if values else ""
        binding = [_beside_bound(check) for check in self.limits if check.binds]
        ends = "".join(
            f" The {_in_words(name)} is at an end of its range." for name in self.at_range_end
        )
        if self.failures:
            ends += (
                f" A better design may lie among the {len(self.failures)} of {self.evaluations} "
                f"that failed, the first so: {self.failures[0]}."
            )
        if not self.feasible:
            return (
                f"No design in {self.material} was found within the limits. The nearest{design} "
                f"breaks {joined(binding)}.{ends}"
            )
        aim = figure_named(self.objective)
        found = f"{figure(aim.scale * self.value, 4)} {aim.unit or aim.dimension.unit}".strip()
        limited = f"It is limited by {joined(binding)}." if binding else "No limit binds."
        best = f"In {self.material} the best design{design} has a {name_of(aim)} of {found}."
        return f"{best} {limited}{ends}"


def _in_words(variable: str) -> str:
    return re.sub(r"[._]", " ", variable.removeprefix("propeller."))


def _beside_bound(check: LimitCheck) -> str:
    limit = limit_from(check.limit)
    return f"the required {limit.name} of {limit.bound_text} (it has {limit.shown(check.value)})"
