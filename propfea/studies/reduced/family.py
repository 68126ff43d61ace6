"""What the designs of one shape share: two bases, and all else that no lay-up affects."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from fea.meshing.blade import BladeMesh
from fea.model import BladeModel
from fea.plies.bodies import laid_body
from fea.plies.smeared import SmearedBody
from fea.reduced.basis import Mapped, Projected, ReducedBasis, Work
from fea.reduced.inertia import Masses, Spin
from fea.reduced.reference import Reference
from fea.reduced.stress import NodalStresses, has_linear_stress
from fea.reduced.structure import first_shapes
from fea.regions import Regions
from fea.shapes import mode_namer, pitch_changer
from fea.structure import Structure
from propfea.analysis.dynamic.excitation import Excite, NodalExcitation
from propfea.analysis.dynamic.forced_response import mean_line_heights
from propfea.analysis.prepared import Meshed
from propfea.analysis.solution import FullSolution
from propfea.analysis.static.applied import AppliedLoad
from propfea.analysis.static.statics import PITCH_RADIUS
from propfea.loads.base import Condition
from propfea.results.accuracy import ErrorEstimates

_OF_STATICS, _OF_MODES = 1e-3, 0.03  # the share of a full solution that a basis may leave out
_DENSITIES_KEPT = 4


class Family:
    """One basis holds the steady displacements, and the other the vibration, which needs less care.

    Making one takes a full solution for its mesh alone. `mesh_errors` are those of the full
    solutions that it has learnt from.
    """

    def __init__(self, solution: FullSolution) -> None:
        model = solution.model
        self.reference, self.regions = Reference(model), model.regions
        self.supports, self.node_axes = model.supports, model.node_axes
        self.steady, self.vibrating = ReducedBasis(self.reference), ReducedBasis(self.reference)
        self.mesh_errors: list[ErrorEstimates] = []
        self.masses = Masses(self.vibrating)
        self.water = solution.modes.water[0] if solution.modes.water else None
        self.added_mass = Projected(self.vibrating, self.water) if self.water else None
        motion, self.mode_names = mode_namer(model.meshed)
        self.motions = Mapped(self.vibrating, motion)
        self.pitch_change = pitch_changer(model.meshed, np.array([PITCH_RADIUS]))
        self._stresses: dict[ReducedBasis, NodalStresses] = {}
        self._starts: dict[tuple[bool, int], tuple[int, np.ndarray]] = {}
        self._loading: Loading | None = None
        self._spin: tuple[tuple[float, ...], Spin] | None = None
        self._wake: AssumedWake | None = None

    def learn(self, solution: FullSolution, errors: ErrorEstimates) -> None:
        steady = [each.static.displacement for each in solution.loaded]
        self.steady.extend(np.stack(steady, axis=-1), _OF_STATICS)
        self.vibrating.extend(solution.modes.basis.found_shapes(), _OF_MODES)
        self.mesh_errors.append(errors)

    def loading(
        self, mesh: Meshed, loads: list[AppliedLoad], excitation: Excite, leading: Condition
    ) -> Loading:
        if self._loading is None or self._loading.loads is not loads:
            self._loading = Loading(self, mesh, loads, excitation, leading)
        return self._loading

    def spin(self, shaft: np.ndarray) -> Spin:
        if self._spin is None or self._spin[0] != tuple(shaft):
            self._spin = tuple(shaft), Spin(self.vibrating, shaft)
        return self._spin[1]

    def wake(self, meshed: BladeMesh, loads: NodalExcitation) -> AssumedWake:
        if self._wake is None or self._wake.loads is not loads:
            heights = Mapped(self.vibrating, mean_line_heights(meshed, loads))
            self._wake = AssumedWake(loads, Work(self.vibrating, loads.forces), heights)
        return self._wake

    def first_shapes(self, mass: np.ndarray, count: int, *, wet: bool) -> np.ndarray:
        """Any design's mass will do for them, so they are found once for each size of the basis."""
        if self._starts.get((wet, count), (0,))[0] != len(mass):
            self._starts[wet, count] = len(mass), first_shapes(mass, count)
        return self._starts[wet, count][1]

    def stresses(
        self, model: ReducedModel, basis: ReducedBasis, weights: np.ndarray, pressures: np.ndarray
    ) -> np.ndarray:
        """As `BladeModel.nodal_stresses`, from weights (size, k)."""
        if not has_linear_stress(model.body):
            return model.nodal_stresses(basis.nodal(weights), pressures)
        if basis not in self._stresses:
            self._stresses[basis] = NodalStresses(basis, model.body)
        return self._stresses[basis](model.body, weights, pressures)


@dataclass(frozen=True, eq=False)
class Loading:
    """The family under one set of loads."""

    family: Family
    mesh: Meshed
    loads: list[AppliedLoad]
    excitation: Excite
    leading: Condition
    _weighed: list[Weighed] = field(default_factory=list)

    @cached_property
    def states(self) -> list[AppliedLoad]:
        """Each load, followed by its rivals."""
        return [state for load in self.loads for state in load.states]

    @cached_property
    def spin(self) -> Spin:
        return self.family.spin(self.leading.shaft)

    @cached_property
    def wake(self) -> AssumedWake | None:
        loads = self.excitation([self.leading]) if self.leading.goes_ahead else []
        return self.family.wake(self.mesh.blade, loads[0]) if loads else None

    def weighed(self, density: np.ndarray) -> Weighed:
        for known in self._weighed:
            if np.abs(known.structure.density / density - 1).max() < 1e-12:
                return known
        new = Weighed(
            self, Structure(self.mesh.assembler, np.zeros(0), density, self.family.supports)
        )
        self._weighed[:] = new, *self._weighed[: _DENSITIES_KEPT - 1]
        return new


@dataclass(frozen=True, eq=False)
class AssumedWake:
    loads: NodalExcitation
    work: Work
    heights: Mapped


@dataclass(frozen=True, eq=False)
class Weighed:
    """What follows from a loading and a density. Its `structure` has a mass, and no stiffness.

    `figures` holds those of each load state, once a design has worked them out, and `with_hub`
    those of the whole propeller, by the name and density of its hub.
    """

    loading: Loading
    structure: Structure
    figures: dict[AppliedLoad, dict[str, Any]] = field(default_factory=dict)
    with_hub: dict[tuple[str, float], dict[str, Any]] = field(default_factory=dict)

    @cached_property
    def steady(self) -> Work:
        each = [
            k.forces + k.condition.centrifugal_force(self.structure) for k in self.loading.states
        ]
        return Work(self.loading.family.steady, np.stack(each, axis=-1))

    @cached_property
    def spun(self) -> Work:
        """The centrifugal force at 1 rad/s."""
        forces = self.structure.centrifugal_force(1, self.loading.leading.shaft)
        return Work(self.loading.family.vibrating, forces[..., None])


@dataclass(frozen=True, eq=False, kw_only=True)
class ReducedModel(BladeModel):
    """It takes from its family what it would otherwise make for itself, and assembles nothing."""

    loading: Loading

    @cached_property
    def body(self) -> SmearedBody:
        return laid_body(self.loading.family.reference.shell, self.layup, self.hub)

    @cached_property
    def weighed(self) -> Weighed:
        return self.loading.weighed(self.body.density)

    @cached_property
    def structure(self) -> Structure:
        return self.weighed.structure

    @cached_property
    def regions(self) -> Regions:
        return self.loading.family.regions
