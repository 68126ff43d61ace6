"""A design's solution and result, from its projection on the bases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fea.reduced.reference import PROBES
from fea.screening import critical_nodes
from fea.strength import Strength
from fea.structure import Static
from materials.voigt import principal_by_cubic
from propfea.analysis.assessments.registry import assess
from propfea.analysis.collection import result_of, with_assessed_errors
from propfea.analysis.dynamic.forced_response import ForcedVibration, ResponseFields
from propfea.analysis.dynamic.modes import Vibration
from propfea.analysis.dynamic.speed_response import amplification_error
from propfea.analysis.dynamic.speeds import whole_range
from propfea.analysis.error_estimates import criteria_and_places
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.solution import Solution
from propfea.analysis.static.applied import AppliedLoad
from propfea.analysis.static.statics import LoadedModel, worst_states
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note
from propfea.results.accuracy import ErrorEstimates
from propfea.results.resonance import SpeedResponse
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.studies.reduced.family import ReducedModel
from propfea.studies.reduced.projection import PEAK_OVER_ENERGY, Projection

SOLVER = "reduced basis"


@dataclass(frozen=True, eq=False)
class ReducedLoad(LoadedModel):
    """Its strength ratios are known where a figure can come from, and are infinite elsewhere."""

    model: ReducedModel

    def load_figures(self) -> dict[str, Any]:
        known = self.model.weighed.figures
        if self.load not in known:
            known[self.load] = super().load_figures()
        return known[self.load]

    def twist(self) -> float:
        return float(self.model.loading.family.pitch_change(self.static.displacement)[0])


@dataclass(frozen=True, eq=False)
class ReducedSolution(Solution):
    model: ReducedModel
    projection: Projection

    reduced = True

    def subject_figures(self) -> dict[str, Any]:
        known = self.model.weighed.with_hub
        if (key := (self.hub.name, self.hub.density)) not in known:
            known[key] = super().subject_figures()
        return known[key]

    def named_modes(self, medium: str) -> tuple[list[float], list[str]]:
        family, modes = self.projection.family, getattr(self.projection, medium)
        if modes is None:
            return [], []
        motion = family.motions.values[..., : len(modes.shapes)] @ modes.shapes
        return modes.frequencies.tolist(), family.mode_names(motion)

    def records(self, arrays: Mapping[str, np.ndarray]) -> dict[str, Any]:
        water, size = self.projection.family.water, len(self.projection.dry.weights) - PROBES
        mesh = self.discretisation(len(water.matrix) if water else 0, size, SOLVER)
        return {
            "nodal_diameter_frequencies": [],
            "mesh": mesh,
            "basis_error": self.projection.error,
        }

    def diagnostics(self) -> list[Diagnostic]:
        text = (
            "This design is solved on a reduced basis, to within about "
            f"{self.projection.error:.2%} of a full solution. The mesh's error estimates are not "
            f"its own, but the largest of {len(self.projection.family.mesh_errors)} other "
            "designs'. Taylor's check, the ranges from the load's uncertainty, and any list of "
            "plies are left out."
        )
        return [note("reduced-basis", text)]


def reduced_result(prepared: PreparedCase, projection: Projection) -> Result:
    case, subject, model = prepared.case, prepared.loft(), projection.model
    loaded = _loaded(projection)
    forced, field_errors = _forced(case, loaded, projection)
    vibration = Vibration(projection.runs, projection.campbell, [forced] if forced else [])
    solution = ReducedSolution(
        *(case, subject, prepared.find_loads(subject), case.mesh.level, model),
        *(prepared.hub_solid(model.layup), loaded, vibration),
        projection,
    )
    assessed = assess(solution)
    errors = _mesh_errors(projection.family.mesh_errors, solution.envelope)
    errors = with_assessed_errors(errors, assessed, {})
    result = result_of(solution, assessed, errors, prepared.entrained_water(subject))
    if not (forced and result.resonance and (response := result.resonance.response)):
        return result
    error = _amplification_error(forced, field_errors, response, projection.frequency_error)
    return result.model_copy(update={"basis_error_of_amplification": error})


def _loaded(projection: Projection) -> list[LoadedModel]:
    model, family, weights = projection.model, projection.family, projection.statics.weights
    states, regions, meshed = model.loading.states, model.regions, model.meshed
    pressures = np.column_stack([state.pressure for state in states])
    stresses = family.stresses(model, family.steady, weights, pressures)
    displacements = family.steady.nodal(weights)
    regular = ~meshed.singular[meshed.mesh.stress_nodes.nodes] & ~regions.joint
    parts = regions.body, regions.root, regions.joint, regular

    def stressed(state: AppliedLoad) -> ReducedLoad:
        k = states.index(state)
        # Only the resultant of the reactions is reported, and that balances the load.
        static = Static(displacements[..., k], -model.weighed.steady.forces[..., k])
        stress = np.asfortranarray(stresses[k], float)
        critical = critical_nodes(model.body.sampler, stress, ~regions.joint, parts)
        critical[regions.crossings] = True
        strength = Strength(model.body.sampler.within(critical), stress)
        return ReducedLoad(model, state, static, None, stress, principal_by_cubic(stress), strength)

    return worst_states(model.loading.loads, stressed)


def _forced(
    case: Case, loaded: list[LoadedModel], projection: Projection
) -> tuple[ForcedVibration | None, np.ndarray]:
    """By the assumed wake, with the error of each of its fields."""
    family, campbell, statics = projection.family, projection.campbell, projection.of_wake
    if not (campbell and statics and (wake := projection.model.loading.wake)):
        return None, np.zeros(0)
    run = whole_range(projection.runs)
    modes = campbell.modes_in(run, projection.model.loading.leading)
    shapes, count = modes.shapes, modes.count
    weights = np.hstack([statics.weights, shapes])
    pressures = np.pad(wake.loads.pressures, [(0, 0), (0, count)])
    fields = ResponseFields(
        family.stresses(projection.model, family.vibrating, weights, pressures),
        masses=1 / modes.squares[:count],
        participation=shapes.T @ wake.work.values[: len(shapes)],
        heights=wake.heights.values[..., : len(shapes)] @ shapes,
    )
    forced = ForcedVibration(case, loaded[run.place], run, campbell, wake.loads, fields)
    return forced, np.append(statics.errors, modes.errors[:count])


def _amplification_error(
    forced: ForcedVibration, errors: np.ndarray, response: SpeedResponse, of_frequencies: float
) -> float:
    """That of the dynamic amplification, as a fraction of it.

    The frequencies' error shifts each resonance. The stress that the modes add is no surer
    than their shapes, nor than the quasi-static stress by which it is divided.
    """
    highest, shapes = forced.run.highest, forced.loads.weights.shape[1]
    (worst,) = forced.weights(np.array([response.worst_rpm]))
    (calm,) = forced.weights(np.array([highest]), quasi_static=True)
    peaks = forced.fields.von_mises.max(axis=1)
    modal, static = (np.linalg.norm(each, axis=0) * peaks for each in (worst, calm))
    modal[:shapes] = 0
    of_static = np.linalg.norm(static * errors) / np.linalg.norm(static)
    of_stress = np.linalg.norm(modal * (errors + of_static)) / np.linalg.norm(static)
    of_stress *= PEAK_OVER_ENERGY / response.worst_amplification
    shifted = amplification_error(response, highest, of_frequencies)
    return float(of_stress + shifted)


def _mesh_errors(known: Sequence[ErrorEstimates], worst: Response) -> ErrorEstimates:
    """The largest of the full solutions'. A figure on a singularity has none."""
    of_any = max(each.largest for each in known)
    errors: dict[str, Any] = {
        name: np.max([getattr(each, name) for each in known], axis=0).tolist()
        for name in ("blade_mass", "max_deflection", "dry_frequencies", "wet_frequencies")
    }
    for name, place in criteria_and_places(worst)[1].items():
        own = max(filter(None, (getattr(each, name) for each in known)), default=of_any)
        errors[name] = own if place and not place.singular else None
    return ErrorEstimates(**errors)
