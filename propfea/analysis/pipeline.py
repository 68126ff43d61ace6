"""From a case and its materials to their results."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor

from materials.layup import Layup
from propfea.analysis.assessments.damage import check_duty
from propfea.analysis.assessments.resonance import dynamics_of
from propfea.analysis.collection import result_of
from propfea.analysis.computing import computing
from propfea.analysis.dynamic.campbell import running_range
from propfea.analysis.dynamic.water import panel_level
from propfea.analysis.error_estimates import estimate_errors
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.limits import fits, refuse_if_too_large, side_by_side
from propfea.analysis.setup.rule_basis import rating
from propfea.analysis.solution import Figures, Solution, solve
from propfea.analysis.waiting import awaited
from propfea.case.case import Case
from propfea.results.result import Result

Progress = Callable[[str], None]

MOST_MATERIALS = 24


def analyse_all(case: Case, names: Sequence[str], progress: Progress) -> list[Result]:
    if not 1 <= len(names) <= MOST_MATERIALS:
        raise case.error("compare", f"has {len(names)} materials. Give 1 to {MOST_MATERIALS}")
    with computing(case):
        prepared = PreparedCase(case)
        layups = [checked_layup(prepared, name) for name in names]
        return _side_by_side(prepared, layups, progress)


def checked_layup(prepared: PreparedCase, material: str) -> Layup:
    """Refuses, before any long step, whatever would stop this material's analysis."""
    layup = prepared.catalogue.layup(material)
    running_range(prepared.case)
    check_duty(prepared.case)
    if prepared.case.rules:
        rating(prepared.case, prepared.conditions[0])
    prepared.hub_solid(layup)
    check_fit(prepared.case, prepared.subject.blade, layup)
    refuse_if_too_large(prepared.case, prepared.planform_points, layup)
    return layup


def _side_by_side(prepared: PreparedCase, layups: list[Layup], progress: Progress) -> list[Result]:
    """In threads, as many as there are cores and memory for. The heavy steps release the GIL."""
    workers = side_by_side(prepared.case, prepared.planform_points, layups)
    if workers == 1:
        return [analyse(prepared, layup, progress) for layup in layups]
    pool, ahead = ThreadPoolExecutor(workers), ThreadPoolExecutor(1)
    spare = pool if workers > len(layups) else None
    try:
        if spare:
            spare.submit(prepared.entrained_water)  # while another thread meshes
        else:  # while the coarser meshes are solved, so that no thread need wait for these later
            for step in prepared.shared_steps(layups[0]):
                ahead.submit(step)
        futures = [pool.submit(analyse, prepared, layup, progress, spare) for layup in layups]
        return list(map(awaited, futures))
    finally:
        for each in pool, ahead:
            each.shutdown(wait=False, cancel_futures=True)


def analyse(
    prepared: PreparedCase, layup: Layup, progress: Progress, spare: Executor | None = None
) -> Result:
    """Solves on the case's mesh and the next coarser, and on finer ones if a tolerance asks.

    With `spare` threads, the first two are solved at once.
    """
    return analyse_with_solution(prepared, layup, progress, spare)[0]


def analyse_with_solution(
    prepared: PreparedCase, layup: Layup, progress: Progress, spare: Executor | None = None
) -> tuple[Result, Solution]:
    case, subject = prepared.case, prepared.subject
    level, tolerance = case.mesh.level, case.mesh.tolerance

    def on_coarser_mesh(level: float = level) -> Figures:
        progress(f"{layup.name}: solving on a coarser mesh, for the error estimate")
        return solve(
            case, prepared.problem(layup, level - 1, panel_level(case.modes, level))
        ).figures

    coarser = spare.submit(on_coarser_mesh) if spare else on_coarser_mesh()
    while True:
        progress(f"{layup.name}: solving at mesh level {level:g}")
        panels = panel_level(case.modes, level)
        solution = solve(case, problem := prepared.problem(layup, level, panels))
        coarser = awaited(coarser) if isinstance(coarser, Future) else coarser
        errors = estimate_errors(
            solution, coarser, prepared.water(level, layup.layering, panels - 1)
        )
        settled = tolerance is None or errors.largest <= tolerance
        if settled or not fits(case, prepared.planform_points, layup, level + 1):
            break
        coarser, level = solution.figures, level + 1
        del solution, problem
    progress(f"{layup.name}: resonance and checks")
    dynamics = dynamics_of(case, problem, solution, subject.blades, errors)
    errors = errors.model_copy(update={"dynamic_amplification": dynamics.error})
    hub, water = prepared.hub_solid(layup), prepared.entrained_water()
    return result_of(case, subject, solution, dynamics, errors, hub, water), solution
