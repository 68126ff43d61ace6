"""What the designs of one shape share: two bases, and all else that no lay-up affects."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fea.lazy import lazy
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
from propfea.analysis.assessments.resonance import goes_ahead
from propfea.analysis.dynamic.excitation import NodalExcitation
from propfea.analysis.dynamic.forced_response import mean_line_heights
from propfea.analysis.solution import Problem, Solution
from propfea.analysis.static.applied import AppliedLoad
from propfea.analysis.static.statics import PITCH_RADIUS
from propfea.results.accuracy import ErrorEstimates

_OF_STATICS, _OF_MODES = 1e-3, 0.03  # the share of a full solution that a basis may leave out
_DENSITIES_KEPT = 4


class Family:
    """One basis holds the steady displacements, and the other the vibration, which needs less care.

    Making one takes a full solution for its mesh alone. `mesh_errors` are those of the full
    solutions that it has learnt from.
    """

    def __init__(self, solution: Solution) -> None:
        model = solution.model
        self.reference, self.regions = Reference(model), model.regions
        self.steady, self.vibrating = ReducedBasis(self.reference), ReducedBasis(self.reference)
        self.mesh_errors: list[ErrorEstimates] = []
        self.masses = Masses(self.vibrating)
        self.water = solution.water[0] if solution.water else None
        self.added_mass = Projected(self.vibrating, self.water) if self.water else None
        motion, self.mode_names = mode_namer(model.meshed)
        self.motions = Mapped(self.vibrating, motion)
        self.pitch_change = pitch_changer(model.meshed, np.array([PITCH_RADIUS]))
        self._stresses: dict[ReducedBasis, NodalStresses] = {}
        self._starts: dict[tuple[bool, int], tuple[int, np.ndarray]] = {}
        self._loading: Loading | None = None
        self._spin: tuple[tuple[float, ...], Spin] | None = None
        self._wake: AssumedWake | None = None

    def learn(self, solution: Solution, errors: ErrorEstimates) -> None:
        steady = [each.static.displacement for each in solution.loaded]
        self.steady.extend(np.stack(steady, axis=-1), _OF_STATICS)
        self.vibrating.extend(solution.basis.found_shapes(), _OF_MODES)
        self.mesh_errors.append(errors)

    def loading(self, problem: Problem) -> "Loading":
        if self._loading is None or self._loading.problem.loads is not problem.loads:
            self._loading = Loading(self, problem)
        return self._loading

    def spin(self, shaft: np.ndarray) -> Spin:
        if self._spin is None or self._spin[0] != tuple(shaft):
            self._spin = tuple(shaft), Spin(self.vibrating, shaft)
        return self._spin[1]

    def wake(self, meshed: BladeMesh, loads: NodalExcitation) -> "AssumedWake":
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
        self, model: "ReducedModel", basis: ReducedBasis, weights: np.ndarray, pressures: np.ndarray
    ) -> np.ndarray:
        """As `BladeModel.nodal_stresses`, from weights (size, k)."""
        if not has_linear_stress(model.body):
            return model.nodal_stresses(basis.nodal(weights), pressures)
        if basis not in self._stresses:
            self._stresses[basis] = NodalStresses(basis, model.body)
        return self._stresses[basis](model.body, weights, pressures)


@dataclass(frozen=True, eq=False)
class Loading:
    """The family under the loads of one problem, whose own material does not matter."""

    family: Family
    problem: Problem
    _weighed: list["Weighed"] = field(default_factory=list)

    @lazy
    def states(self) -> list[AppliedLoad]:
        """Each load, followed by its rivals."""
        return [state for load in self.problem.loads for state in (load, *load.rivals)]

    @lazy
    def spin(self) -> Spin:
        return self.family.spin(self.states[0].condition.shaft)

    @lazy
    def wake(self) -> "AssumedWake | None":
        main = self.states[0]
        loads = self.problem.excitation(main.condition) if goes_ahead(main) else None
        return self.family.wake(self.problem.model.meshed, loads) if loads else None

    def weighed(self, density: np.ndarray) -> "Weighed":
        for known in self._weighed:
            if np.abs(known.structure.density / density - 1).max() < 1e-12:
                return known
        model = self.problem.model
        fixed = model.meshed.fixed_directions
        new = Weighed(self, Structure(model.assembler, np.zeros(0), density, fixed))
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

    @lazy
    def centrifugal(self) -> list[np.ndarray]:
        """Of each load state."""
        return [each.condition.centrifugal_force(self.structure) for each in self.loading.states]

    @lazy
    def steady(self) -> Work:
        pairs = zip(self.loading.states, self.centrifugal, strict=True)
        forces = np.stack([state.forces + own for state, own in pairs], axis=-1)
        return Work(self.loading.family.steady, forces)

    @lazy
    def spun(self) -> Work:
        """The centrifugal force at 1 rad/s."""
        forces = self.structure.centrifugal_force(1, self.loading.states[0].condition.shaft)
        return Work(self.loading.family.vibrating, forces[..., None])


@dataclass(frozen=True, eq=False, kw_only=True)
class ReducedModel(BladeModel):
    """It takes from its family what it would otherwise make for itself, and assembles nothing."""

    loading: Loading

    @lazy
    def body(self) -> SmearedBody:
        return laid_body(self.loading.family.reference.shell, self.layup, self.hub)

    @lazy
    def weighed(self) -> Weighed:
        return self.loading.weighed(self.body.density)

    @lazy
    def structure(self) -> Structure:
        return self.weighed.structure

    @lazy
    def regions(self) -> Regions:
        return self.loading.family.regions
