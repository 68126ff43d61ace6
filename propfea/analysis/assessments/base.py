"""What every assessment can say. Each part has a default, so it says only what it has to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from materials.layup import Layup
from propfea.analysis.error_estimates import stress_error
from propfea.analysis.setup.subjects import Subject
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic
from propfea.loads.base import Condition
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import STRENGTH, Figure
from propfea.results.record import Factor, Place, Record
from propfea.results.result import Result
from propfea.wording.rows import Line


class Setup(NamedTuple):
    """What is known of a design before it is meshed. `loads` start with the main one."""

    case: Case
    subject: Subject
    loads: Sequence[Condition]
    layup: Layup


class Peak(NamedTuple):
    """A figure that the mesh affects. At a singular `place` it gets no error estimate."""

    value: float
    place: Place | None = None
    least_error: float = 0.0


@dataclass(frozen=True, eq=False)
class Assessment:
    """One check of one solution. `found` is what its `assess` returned."""

    solution: Solution
    found: Any

    key: ClassVar[str] = ""  # of its record in a result, which is null where it does not apply
    record: ClassVar[type[Record] | None] = None  # that record's type, unless `Result` states it
    figures: ClassVar[tuple[Figure, ...]] = ()  # rows, columns of a sweep, and limits
    group: ClassVar[str] = STRENGTH  # of the table, for its `rows`
    why_full: ClassVar[str | None] = "a check of this case is not made on a reduced basis"

    @staticmethod
    def applies(case: Case) -> bool:
        return True

    @staticmethod
    def validate(setup: Setup) -> None:
        """Raises `case.error` for what would stop it later."""

    @staticmethod
    def assess(solution: Solution) -> Any:
        """Does its numerical work, under each load of `solution.loaded`."""

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterable[Line]:
        return ()

    def peaks(self) -> dict[str, Peak]:
        """By their names in `ErrorEstimates`. With any, it is run on the coarser mesh too."""
        return {}

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        return {
            name: None
            if name not in coarser or (place and place.singular)
            else max(stress_error(value, coarser[name]), least)
            for name, (value, place, least) in self.peaks().items()
        }

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        return {self.key: self.found} if self.key else {}

    def factors(self) -> Iterable[Factor]:
        """Safety factors that count toward the result's lowest."""
        return ()

    def arrays(self) -> dict[str, np.ndarray]:
        """Fields at the stress nodes, named with their units."""
        return {}

    def diagnose(self, result: Result) -> Iterable[Diagnostic]:
        return ()
