"""What an optimisation finds for one material, and how it is said."""

from propfea.analysis.requirements.limits import limit_from
from propfea.results.record import Record
from propfea.results.result import Result
from propfea.wording.phrases import figure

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
        settings = "".join(f", {name} = {value:g}" for name, value in self.settings.items())
        binding = " and ".join(
            f"{check.limit} ({limit_from(check.limit).shown(check.value)})"
            for check in self.limits
            if check.binds
        )
        ends = "".join(f" {name} is at an end of its range." for name in self.at_range_end)
        if self.failures:
            ends += (
                f" A better design may lie among the {len(self.failures)} of {self.evaluations} "
                f"that failed, the first so: {self.failures[0]}."
            )
        if not self.feasible:
            return (
                f"No design in {self.material} was found within the limits. The nearest"
                f"{settings and settings + ','} breaks {binding}.{ends}"
            )
        limited = f"It is limited by {binding}." if binding else "No limit binds."
        found = f"{self.objective} = {figure(self.value, 4)}"
        return f"{self.material}{settings}: {found}. {limited}{ends}"
