"""A reduced solution's figures and warnings, collected into a result."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, cast

import numpy as np

from fea.reduced.reference import PROBES
from fea.reduced.structure import ReducedModes
from propfea.analysis.assessments.cavitation import cavitation_of
from propfea.analysis.assessments.hand_checks import disagreements
from propfea.analysis.assessments.laminate import laminate_diagnostics
from propfea.analysis.assessments.resonance import dynamics_from
from propfea.analysis.assessments.warnings import diagnostics_for
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.static.envelope import envelope, root_rows
from propfea.analysis.static.root_loads import largest
from propfea.diagnostics import Diagnostic, note, warning
from propfea.results.accuracy import Discretisation, ErrorEstimates
from propfea.results.checks import Checks
from propfea.results.factors import factors_of
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.studies.reduced.responses import ReducedVibration, loaded_of
from propfea.studies.reduced.solution import ReducedSolution

SOLVER = "reduced basis"


class ReducedResult(Result):
    """`basis_error` is how far, as a fraction, it may be from the full solution on the same mesh.

    That covers deflections, peak stresses, safety factors and frequencies. The dynamic
    amplification has `basis_error_of_amplification`.
    """

    basis_error: float
    basis_error_of_amplification: float | None


def reduced_result(prepared: PreparedCase, solution: ReducedSolution) -> ReducedResult:
    case, subject, model = prepared.case, prepared.subject, solution.model
    layup, loaded = model.layup, loaded_of(solution)
    main, responses = loaded[0], [each.response for each in loaded]
    worst = envelope(responses)
    errors = _mesh_errors(solution.family.mesh_errors, worst)
    campbell, forced = solution.campbell, None
    if campbell and (wake := model.loading.wake):
        forced = ReducedVibration(case, main, campbell, solution, wake)
    dynamics = dynamics_from(case, subject.blades, errors, main, forced or campbell)
    response = dynamics.resonance.response if dynamics.resonance else None
    errors = errors.model_copy(update={"dynamic_amplification": dynamics.error})
    factors = factors_of(responses, dynamics.factors, errors)
    result = ReducedResult(
        **dict(worst),
        **_of_mass(prepared, solution),
        **_of_modes(solution, "dry", solution.dry),
        **_of_modes(solution, "wet", solution.wet),
        basis_error=solution.error,
        basis_error_of_amplification=forced.error(response) if forced and response else None,
        material=layup.name,
        blades=subject.blades,
        dofs=model.structure.dofs,
        fillet_radius=subject.blade.fillet_radius,
        nodal_diameter_frequencies=[],
        resonance=dynamics.resonance,
        dynamic_amplification=dynamics.amplification,
        least_factor=factors[0].value if factors else None,
        factors=factors,
        largest_root_loads=largest(root_rows(responses)),
        knockdowns={s.name: dict(s.knockdowns) for s in layup.solids if s.knockdowns},
        entrained_water=prepared.entrained_water(),
        wake=None,
        cavitation=cavitation_of(case, main.load, main.response.thrust, []),
        error_estimates=errors,
        load_cases=responses if case.loads else [],
        mesh=_discretisation(solution),
        assumptions=[],
        warnings=[],
    )
    found = [
        note("reduced-basis", _rests_on(solution)),
        *subject.diagnostics,
        *(each for state in loaded for each in state.load.condition.diagnostics),
        *dynamics.diagnostics,
        *check_fit(case, subject.blade, layup),
        *laminate_diagnostics(result, subject.blade, layup),
        *_not_of_mesh(diagnostics_for(result, case, subject, layup), errors),
        *disagreements(result, subject.blade, layup),
    ]
    return cast(ReducedResult, result.with_diagnostics(found))


def _of_mass(prepared: PreparedCase, solution: ReducedSolution) -> dict[str, Any]:
    case, subject, model = prepared.case, prepared.subject, solution.model
    volumes = model.assembler.volumes * model.meshed.in_blade
    mass = float(model.structure.density @ volumes)
    kumai = subject.kumai(model.layup, mass / volumes.sum(), case.water.density)
    hub, known = prepared.hub_solid(model.layup), model.weighed.with_hub
    if (key := (hub.name, hub.density)) not in known:
        known[key] = subject.figures(case, model, mass, hub)
    return known[key] | {"blade_mass": mass, "checks": Checks(kumai=kumai, taylor=[])}


def _of_modes(solution: ReducedSolution, medium: str, modes: ReducedModes | None) -> dict[str, Any]:
    family, frequencies, names = solution.family, [], []
    if modes:
        motion = family.motions.values[..., : len(modes.shapes)] @ modes.shapes
        frequencies, names = modes.frequencies.tolist(), family.mode_names(motion)
    return {f"{medium}_frequencies": frequencies, f"{medium}_mode_names": names}


def _mesh_errors(known: Sequence[ErrorEstimates], worst: Response) -> ErrorEstimates:
    """The largest of the full solutions'. A figure on a singularity has none."""
    criteria = {
        "safety_factor": worst.governing,
        "body_safety_factor": worst.body_criterion,
        "root_safety_factor": worst.root_criterion,
    }
    places = {name: criterion and criterion.place for name, criterion in criteria.items()}
    places |= {"max_von_mises": worst.peaks.von_mises, "max_principal": worst.peaks.max_principal}
    of_any = max(each.largest for each in known)
    errors: dict[str, Any] = {
        name: np.max([getattr(each, name) for each in known], axis=0).tolist()
        for name in ("blade_mass", "max_deflection", "dry_frequencies", "wet_frequencies")
    }
    for name, place in places.items():
        own = max(filter(None, (getattr(each, name) for each in known)), default=of_any)
        errors[name] = own if place and not place.singular else None
    return ErrorEstimates(**errors)


def _not_of_mesh(found: Iterable[Diagnostic], errors: ErrorEstimates) -> Iterator[Diagnostic]:
    """Those that tell of the mesh's error would pass other designs' off as this one's."""
    for each in found:
        if each.code == "large-error":
            yield warning(
                each.code,
                f"other designs of this shape have an error estimate of up to {errors.largest:.0%}"
                ", and this one has none of its own. Run it by itself before relying on it",
            )
        elif each.code != "root-not-converged" or errors.root_safety_factor is None:
            yield each


def _discretisation(solution: ReducedSolution) -> Discretisation:
    meshed, water = solution.model.meshed, solution.family.water
    return Discretisation(
        level=solution.model.loading.problem.level,
        elements=len(meshed.mesh.cells),
        layers=meshed.slab.layers,
        least_jacobian_ratio=meshed.jacobian_ratios.min(),
        panels=len(water.matrix) if water else 0,
        modal_basis=len(solution.dry.weights) - PROBES,
        solver=SOLVER,
    )


def _rests_on(solution: ReducedSolution) -> str:
    return (
        f"This design is solved on a reduced basis, to within about {solution.error:.2%} of a full "
        "solution. The mesh's error estimates are not its own, but the largest of "
        f"{len(solution.family.mesh_errors)} other designs'. Taylor's check, the ranges from "
        "the load's uncertainty, and any list of plies are left out."
    )
