"""What wraps the job: a thread for each material, and a second mesh or more for its errors."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import partial

from materials.layup import Layup
from propfea.analysis.assessments.base import Assessment
from propfea.analysis.collection import result_of, with_assessed_errors
from propfea.analysis.computing import computing
from propfea.analysis.dynamic.water import panel_level
from propfea.analysis.error_estimates import Figures, estimate_errors, figures_of
from propfea.analysis.pipeline import analyse, checked_layup
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.setup.limits import fits, side_by_side
from propfea.analysis.solution import FullSolution
from propfea.analysis.waiting import awaited
from propfea.case.case import Case
from propfea.results.result import Result

Progress = Callable[[str], None]

MOST_MATERIALS = 24

_Kept = tuple[Figures, dict[str, float]]  # of a coarser mesh, with its assessments' peaks


def quiet(_: str) -> None:
    pass


def analyse_all(case: Case, names: Sequence[str], progress: Progress = quiet) -> list[Result]:
    """In threads, as many as there are cores and memory for. The heavy steps release the GIL."""
    if not 1 <= len(names) <= MOST_MATERIALS:
        raise case.error("compare", f"has {len(names)} materials. Give 1 to {MOST_MATERIALS}")
    with computing(case):
        prepared = PreparedCase(case)
        layups = [checked_layup(prepared, name) for name in names]
        workers = side_by_side(case, prepared.count_points(prepared.loft()), layups)
        if workers == 1:
            return [refine(prepared, layup, progress)[0] for layup in layups]
        pool, ahead = ThreadPoolExecutor(workers), ThreadPoolExecutor(1)
        spare = pool if workers > len(layups) else None
        try:
            # Begun while the coarser meshes are solved, so that no thread need wait for them later.
            steps = _shared_steps(prepared, layups[0])
            for step in steps[-1:] if spare else steps:
                (spare or ahead).submit(step)
            each = [
                pool.submit(lambda k: refine(prepared, k, progress, spare)[0], k) for k in layups
            ]
            return list(map(awaited, each))
        finally:
            for threads in pool, ahead:
                threads.shutdown(wait=False, cancel_futures=True)


def refine(
    prepared: PreparedCase, layup: Layup, progress: Progress = quiet, spare: Executor | None = None
) -> tuple[Result, FullSolution]:
    """Solves on the case's mesh and the next coarser, and on finer ones if a tolerance asks.

    With `spare` threads, the first two are solved at once.
    """
    case, subject = prepared.case, prepared.loft()
    level, tolerance = case.mesh.level, case.mesh.tolerance

    def on_coarser_mesh() -> _Kept:
        progress(f"{layup.name}: solving on a coarser mesh, for the error estimate")
        return _kept(*analyse(prepared, layup, case.mesh.level, coarser=True))

    coarser = spare.submit(on_coarser_mesh) if spare else on_coarser_mesh()
    while True:
        progress(f"{layup.name}: solving at mesh level {level:g}")
        solution, assessed = analyse(prepared, layup, level)
        figures, peaks = awaited(coarser) if isinstance(coarser, Future) else coarser
        mesh = prepared.mesh(subject, level, layup.layering)
        fewer = prepared.immerse(subject, mesh, panel_level(case.modes, level) - 1)
        errors = with_assessed_errors(estimate_errors(solution, figures, fewer), assessed, peaks)
        settled = tolerance is None or errors.largest <= tolerance
        if settled or not fits(case, prepared.count_points(subject), layup, level + 1):
            break
        coarser, level = _kept(solution, assessed), level + 1
        del solution, assessed
    progress(f"{layup.name}: collecting the results")
    return result_of(solution, assessed, errors, prepared.entrained_water(subject)), solution


def _kept(solution: FullSolution, assessed: Sequence[Assessment]) -> _Kept:
    peaks = {name: peak.value for each in assessed for name, peak in each.peaks().items()}
    return figures_of(solution), peaks


def _shared_steps(prepared: PreparedCase, layup: Layup) -> list[Callable[[], object]]:
    """Work that any material with this one's layers needs, in the order of its need.

    Each step's result is kept. One that fails will fail again where it is needed.
    """
    case, subject = prepared.case, prepared.loft()
    mesh = partial(prepared.mesh, subject, case.mesh.level, layup.layering)
    return [
        lambda: prepared.load(mesh(), prepared.find_loads(subject)),
        lambda: mesh().assembler.equations(mesh().blade.fixed_directions).find_order(),
        lambda: prepared.immerse(subject, mesh(), panel_level(case.modes, case.mesh.level)),
        lambda: prepared.entrained_water(subject),
    ]
