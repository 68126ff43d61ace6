"""The stresses and safety factors of a reduced solution, steady and in the assumed wake."""

from typing import Any

import numpy as np

from fea.modes import Operator
from fea.reduced.structure import ReducedModes
from fea.screening import critical_nodes
from fea.strength import Strength
from fea.structure import Static
from materials.voigt import principal_by_cubic, von_mises
from propfea.analysis.dynamic.campbell import Campbell
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.speed_response import amplification_error
from propfea.analysis.solution import worst_state
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.results.resonance import SpeedResponse
from propfea.studies.reduced.family import AssumedWake, ReducedModel
from propfea.studies.reduced.solution import PEAK_OVER_ENERGY, ReducedSolution


class ReducedLoad(LoadedModel):
    """Its strength ratios are known only where a figure can come from, and are infinite elsewhere.

    It has no stresses in the cells, and so no `scatter`.
    """

    model: ReducedModel

    def __init__(
        self, model: ReducedModel, state: int, displacement: np.ndarray, stress: np.ndarray
    ) -> None:
        self.model, self.load, self.rivals = model, model.loading.states[state], ()
        self.stress_nodes, regions = model.meshed.mesh.stress_nodes, model.regions
        self.centrifugal = model.weighed.centrifugal[state]
        # Only their resultant is reported, and that balances the load.
        self.static = Static(displacement, -model.weighed.steady.forces[..., state])
        self.deflection = np.sqrt(displacement**2 @ np.ones(3))[self.stress_nodes.nodes]
        self.stress = stress = np.asfortranarray(stress, float)
        self.von_mises, self.principal = von_mises(stress), principal_by_cubic(stress)
        regular = ~model.meshed.singular[self.stress_nodes.nodes] & ~regions.joint
        parts = regions.body, regions.root, regions.joint, regular
        critical = critical_nodes(model.body.sampler, stress, ~regions.joint, parts)
        critical[regions.crossings] = True
        self.strength = Strength(model.body.sampler.within(critical), stress)
        self.ratios = np.where(regions.joint, np.inf, self.strength.ratios)

    def load_figures(self) -> dict[str, Any]:
        known = self.model.weighed.figures
        if self.load not in known:
            known[self.load] = super().load_figures()
        return known[self.load]

    def twist(self) -> float:
        return float(self.model.loading.family.pitch_change(self.static.displacement)[0])


def loaded_of(solution: ReducedSolution) -> list[LoadedModel]:
    """The worst state of each load case."""
    model, family, weights = solution.model, solution.family, solution.statics.weights
    pressures = np.column_stack([state.pressure for state in model.loading.states])
    stresses = family.stresses(model, family.steady, weights, pressures)
    displacements = family.steady.nodal(weights)
    states = (ReducedLoad(model, k, displacements[..., k], s) for k, s in enumerate(stresses))
    return [
        worst_state([next(states) for _ in range(1 + len(load.rivals))])
        for load in model.loading.problem.loads
    ]


class ReducedVibration(ForcedVibration):
    """It has no `forces`, which only a wake of the case's own asks for."""

    def __init__(
        self,
        case: Case,
        mean: LoadedModel,
        campbell: Campbell,
        solution: ReducedSolution,
        wake: AssumedWake,
    ) -> None:
        self._solution, self._wake = solution, wake
        super().__init__(case, mean, campbell, None, wake.loads)

    def _solve(self, modes: ReducedModes, water: Operator | None) -> tuple[np.ndarray, ...]:
        solution, wake, shapes = self._solution, self._wake, modes.shapes
        assert solution.of_wake
        weights = np.hstack([solution.of_wake.weights, shapes])
        pressures = np.pad(wake.loads.pressures, [(0, 0), (0, modes.count)])
        family = solution.family
        self.stresses = family.stresses(solution.model, family.vibrating, weights, pressures)
        self._errors = np.append(solution.of_wake.errors, modes.errors[: modes.count])
        known = len(shapes)
        participation = shapes.T @ wake.work.values[:known]
        heights = wake.heights.values[..., :known] @ shapes
        return 1 / modes.squares[: modes.count], participation, heights

    def error(self, response: SpeedResponse) -> float:
        """That of the dynamic amplification, as a fraction of it.

        The frequencies' error shifts each resonance. The stress that the modes add is no surer
        than their shapes, nor than the quasi-static stress by which it is divided.
        """
        highest, shapes = self.campbell.running_range[1], self.loads.weights.shape[1]
        (worst,) = self.weights(np.array([response.worst_rpm]))
        (calm,) = self.weights(np.array([highest]), quasi_static=True)
        peaks = self.von_mises.max(axis=1)
        modal, static = (np.linalg.norm(each, axis=0) * peaks for each in (worst, calm))
        modal[:shapes] = 0
        of_static = np.linalg.norm(static * self._errors) / np.linalg.norm(static)
        of_stress = np.linalg.norm(modal * (self._errors + of_static)) / np.linalg.norm(static)
        of_stress *= PEAK_OVER_ENERGY / response.worst_amplification
        shifted = amplification_error(response, highest, self._solution.frequency_error)
        return float(of_stress + shifted)
