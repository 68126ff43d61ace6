"""A series of designs of one family, each on the bases if it can be, and otherwise in full."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from fea.errors import SolutionError
from materials.layup import Layup
from propfea.analysis.dynamic.water import panel_level
from propfea.analysis.pipeline import analyse_with_solution
from propfea.analysis.prepared import PreparedCase
from propfea.results.result import Result
from propfea.studies.reduced.collection import reduced_result
from propfea.studies.reduced.family import Family, ReducedModel
from propfea.studies.reduced.solution import TOLERANCE, ReducedSolution, make_up

FIRST_IN_FULL = 3

_MOST_ROUNDS = 8  # of growth, for one design


@dataclass(eq=False)
class Design:
    """While it waits for the bases to grow, it has the `solution` that was not good enough."""

    prepared: PreparedCase
    layup: Layup
    solution: ReducedSolution | None = None
    rounds: int = 0


class Series:
    """Growth is cheaper for several designs at once, so the caller gathers those that need it."""

    def __init__(self) -> None:
        self._family: Family | None = None

    def attempt(self, design: Design) -> Result | None:
        """None if the design must wait for `grow`."""
        family = self._family
        if family is None or self._is_new:
            return self._in_full(design)
        try:
            if solution := design.solution:
                solution.again()
            else:
                case = design.prepared.case
                solution = design.solution = ReducedSolution(case, _model(family, design))
        except SolutionError:
            return self._in_full(design)
        if not solution.shortfalls and solution.error <= TOLERANCE:
            return reduced_result(design.prepared, solution)
        design.rounds += 1
        can_grow = solution.shortfalls and not any(s.basis.is_full for s in solution.shortfalls)
        return None if can_grow and design.rounds <= _MOST_ROUNDS else self._in_full(design)

    def grow(self, waiting: Sequence[Design]) -> None:
        assert self._family
        make_up(self._family, [design.solution for design in waiting if design.solution])

    @property
    def _is_new(self) -> bool:
        return self._family is None or len(self._family.mesh_errors) < FIRST_IN_FULL

    def _in_full(self, design: Design) -> Result:
        prepared, layup = design.prepared, design.layup
        with ThreadPoolExecutor(1) as thread:
            # Two meshes at once are quicker, but a grown basis has taken the memory for that.
            spare = thread if self._is_new else None
            result, solution = analyse_with_solution(prepared, layup, lambda _: None, spare)
        self._family = self._family or Family(solution)
        self._family.learn(solution, result.error_estimates)
        return result


def _model(family: Family, design: Design) -> ReducedModel:
    case = design.prepared.case
    level = case.mesh.level
    problem = design.prepared.problem(design.layup, level, panel_level(case.modes, level))
    plain = problem.model
    return ReducedModel(
        plain.meshed, plain.assembler, plain.layup, plain.hub, loading=family.loading(problem)
    )
