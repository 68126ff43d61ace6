"""The job, for one material on one mesh: loft, mesh, load, solve, find the modes, check."""

from functools import partial

from materials.layup import Layup
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.assessments.registry import assess, assessments_for
from propfea.analysis.dynamic.modes import find_modes, turn_in_wake
from propfea.analysis.dynamic.water import panel_level
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.requirements.judging import required_by
from propfea.analysis.setup.limits import refuse_if_too_large
from propfea.analysis.solution import FullSolution
from propfea.analysis.static.hydroelastic import bend_loads
from propfea.analysis.static.statics import find_stresses, worst_states


def analyse(
    prepared: PreparedCase, layup: Layup, level: float, *, coarser: bool = False
) -> tuple[FullSolution, list[Assessment]]:
    """With `coarser`, it is on the mesh one level down, and does only what error estimates need.

    The stages of `prepared` are those that materials share. It keeps what each gives.
    """
    case, hub = prepared.case, prepared.hub_solid(layup)
    subject = prepared.loft()
    conditions = prepared.find_loads(subject)
    mesh = prepared.mesh(subject, level - coarser, layup.layering)
    rigid_loads = prepared.load(mesh, conditions)
    model = prepared.fill(mesh, layup)
    solver = model.structure.factorise()
    loads = bend_loads(model, mesh.wetted, rigid_loads)
    statics = {state: state.solve(model.structure) for load in loads for state in load.states}
    loaded = worst_states(loads, lambda state: find_stresses(model, state, statics[state]))
    water = prepared.immerse(subject, mesh, panel_level(case.modes, level))
    modes = find_modes(model, water, case.modes.count)
    excitation = partial(prepared.excite, subject, mesh)
    vibration = turn_in_wake(case, loaded, modes, excitation, may_assume=not coarser)
    solution = FullSolution(
        case, subject, conditions, level - coarser, model, hub, loaded, vibration, solver, modes
    )
    return solution, assess(solution, only_peaks=coarser)


def checked_layup(prepared: PreparedCase, material: str) -> Layup:
    """Refuses, before any long step, whatever would stop this material's analysis."""
    required_by(prepared.case)
    case, subject = prepared.case, prepared.loft()
    conditions = prepared.find_loads(subject)
    layup = prepared.catalogue.layup(material)
    prepared.hub_solid(layup)
    for each in assessments_for(case):
        each.validate(Setup(case, subject, conditions, layup))
    refuse_if_too_large(case, prepared.count_points(subject), layup)
    return layup
