"""A series of designs of one family, each on the bases if it can be, and otherwise in full."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from fea.errors import SolutionError
from materials.layup import Layup
from propfea.analysis.assessments.registry import assessments_for
from propfea.analysis.dynamic.speeds import runs_of
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.requirements.doubts import beyond_basis
from propfea.analysis.requirements.judging import is_undecided, required_by
from propfea.analysis.running import refine
from propfea.case.case import Case
from propfea.results.result import Result
from propfea.studies.reduced.family import Family, ReducedModel
from propfea.studies.reduced.projection import TOLERANCE, Projection, make_up
from propfea.studies.reduced.responses import reduced_result

FIRST_IN_FULL = 3

_MOST_ROUNDS = 8  # of growth, for one design


@dataclass(eq=False)
class Design:
    """While it waits for the bases to grow, it has the `solution` that was not good enough."""

    prepared: PreparedCase
    layup: Layup
    solution: Projection | None = None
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
            solution = design.solution or Projection(design.prepared.case, _model(family, design))
            design.solution = solution
            solution.solve()
        except SolutionError:
            return self._in_full(design)
        if not solution.shortfalls and solution.error <= TOLERANCE:
            result = reduced_result(design.prepared, solution)
            return self._in_full(design) if is_undecided(result, design.prepared.case) else result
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
            result, solution = refine(prepared, layup, spare=spare)
        self._family = self._family or Family(solution)
        self._family.learn(solution, result.error_estimates)
        return result


def beyond_scope(case: Case, layup: Layup) -> str | None:
    """Why this design needs a full solution, as a clause; None if it does not."""
    flexible = any(
        load.flow and load.flow.flexible for load in (case.load, *case.load_cases.values())
    )
    reasons = (
        not layup.follows_surface and "the material has no plies that follow the surface",
        flexible and "the blade is flexible",
        *(each.why_full for each in assessments_for(case)),
        bool(case.mesh.tolerance) and "the mesh has a tolerance",
        case.modes.other_blades and "the modes include the other blades",
        *(
            f"a reduced basis cannot judge the requirement {limit.text}"
            for limit in required_by(case)
            if beyond_basis(limit.figure)
        ),
    )
    return next((reason for reason in reasons if reason), None)


def _model(family: Family, design: Design) -> ReducedModel:
    prepared, layup, subject = design.prepared, design.layup, design.prepared.loft()
    mesh = prepared.mesh(subject, prepared.case.mesh.level, layup.layering)
    loads = prepared.load(mesh, conditions := prepared.find_loads(subject))
    leading = next(
        (conditions[run.place] for run in runs_of(prepared.case, conditions)), conditions[0]
    )
    return ReducedModel(
        *(mesh.blade, mesh.assembler, layup, family.supports, family.node_axes),
        hub=prepared.hub_solid(layup) if prepared.case.hub.elastic else None,
        loading=family.loading(mesh, loads, partial(prepared.excite, subject, mesh), leading),
    )
