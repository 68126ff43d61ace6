"""One design solved on its family's bases: its error, and what the bases lack to lessen that."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from fea.modes import Operator
from fea.reduced.basis import ReducedBasis, Work
from fea.reduced.inertia import SpinningModes
from fea.reduced.reference import Unsettled
from fea.reduced.structure import ReducedModes, ReducedStatics, ReducedStructure
from propfea.analysis.dynamic.campbell import STRONG_ORDERS, Campbell, campbell_of
from propfea.analysis.dynamic.speeds import runs_of
from propfea.case.case import Case
from propfea.studies.reduced.family import Family, ReducedModel

TOLERANCE = 0.01
"""The largest error that a design on the basis may state."""

PEAK_OVER_ENERGY = 2.0
"""A peak stress is taken to be this much less accurate than the whole field is in energy.

It is empirical: the largest ratio seen on the reference blade in unbalanced carbon laminates.
"""

_OF_MODES = 0.005  # in frequency
_OF_WAKE, _OF_SPIN = 0.05, 0.1  # in energy
_NEW = 0.3  # the share of a correction that must be new to the basis
_FIELDS_AT_ONCE = 16


@dataclass(frozen=True, eq=False)
class Shortfall:
    """A field of a design whose error is `excess` times too large.

    `forces` (nodes, 3, 1) are its load; a mode has its `inertia`, times its frequency squared.
    """

    model: ReducedModel
    basis: ReducedBasis
    weights: np.ndarray  # (size, 1)
    excess: float
    forces: np.ndarray | Operator

    def unsettled(self) -> Unsettled:
        nodal = self.basis.nodal(self.weights)
        forces = self.forces(nodal) if callable(self.forces) else self.forces
        return Unsettled(self.model.body, nodal, forces)


class Projection:
    """`statics` has a column for each load state. Weights are of the bases as they then were."""

    def __init__(self, case: Case, model: ReducedModel) -> None:
        self._case, self.model, self.family = case, model, model.loading.family
        self.runs = runs_of(case, [load.condition for load in model.loading.loads])
        self.shortfalls: list[Shortfall] = []

    def solve(self) -> None:
        """On both bases at first, and then on whichever fell short, which has grown since."""
        short, self.shortfalls = {shortfall.basis for shortfall in self.shortfalls}, []
        if not short or self.family.steady in short:
            self._solve_steady()
        if not short or self.family.vibrating in short:
            self._solve_vibration()

    def _solve_steady(self) -> None:
        basis, work = self.family.steady, self.model.weighed.steady
        self.statics = ReducedStructure(basis, self.model.body).solve(work.values)
        self._note(basis, work, self.statics, TOLERANCE / PEAK_OVER_ENERGY)

    def _solve_vibration(self) -> None:
        case, model = self._case, self.model
        self._structure = ReducedStructure(self.family.vibrating, model.body)
        self._masses = {False: self.family.masses(model.body.density)}
        if self.family.added_mass:
            self._masses[True] = self._masses[False] + self.family.added_mass.matrix
        self.dry = self._modes(case.modes.count, wet=False)
        self.wet = self._modes(case.modes.count, wet=True) if self.family.added_mass else None
        self.frequency_error = max(m.frequency_errors.max() for m in (self.dry, self.wet) if m)
        self.campbell: Campbell | None = None
        self.of_wake: ReducedStatics | None = None
        if self.wet and self.runs:
            self._spin(case)

    @property
    def error(self) -> float:
        """The most, as a fraction, in a deflection, peak stress, safety factor or frequency."""
        return float(max(PEAK_OVER_ENERGY * self.statics.errors.max(), self.frequency_error))

    def _spin(self, case: Case) -> None:
        model, basis = self.model, self.family.vibrating
        spun = self._structure.solve(model.weighed.spun.values)
        self._note(basis, model.weighed.spun, spun, _OF_SPIN)

        def spinning(count: int, most: float) -> SpinningModes:
            assert self.wet
            still = self.wet if count == self.wet.count else self._modes(count, wet=True)
            parts = self._structure, model.body, self._masses[True], still, spun, most
            modes = model.loading.spin.modes(*parts)
            self.frequency_error = max(self.frequency_error, modes.error)
            return modes

        self.campbell = campbell_of(self.runs, case.modes.count, spinning, STRONG_ORDERS)
        if wake := model.loading.wake:
            self.of_wake = self._structure.solve(wake.work.values)
            parts = np.linalg.norm(wake.loads.weights, axis=0) * self.of_wake.sizes
            self._note(basis, wake.work, self.of_wake, _OF_WAKE * parts.max() / parts)

    def _modes(self, count: int, *, wet: bool) -> ReducedModes:
        mass, structure, water = self._masses[wet], self.model.structure, self.family.water
        modes = self._structure.modes(mass, count, self.family.first_shapes(mass, count, wet=wet))

        def inertia(square: float) -> Operator:
            return lambda x: square * (structure.inertia(x) + (water(x) if wet and water else 0))

        self.shortfalls += [
            Shortfall(
                self.model,
                self.family.vibrating,
                modes.weights[:, [mode]],
                np.sqrt(error / _OF_MODES),
                inertia(modes.squares[mode]),
            )
            for mode, error in enumerate(modes.frequency_errors)
            if error > _OF_MODES
        ]
        return modes

    def _note(
        self, basis: ReducedBasis, work: Work, found: ReducedStatics, allowed: np.ndarray | float
    ) -> None:
        self.shortfalls += [
            Shortfall(self.model, basis, found.weights[:, [k]], excess, work.forces[..., [k]])
            for k, excess in enumerate(found.errors / allowed)
            if excess > 1
        ]


def make_up(family: Family, solutions: Sequence[Projection]) -> None:
    """Grows each basis by corrections to the worst of these solutions' fields.

    The two grow side by side, since a family's worker often has the other cores to itself.
    """

    def grow(basis: ReducedBasis) -> None:
        if chosen := list(_worst(basis, solutions))[:_FIELDS_AT_ONCE]:
            unsettled = [shortfall.unsettled() for shortfall in chosen]
            basis.extend(family.reference.corrections(unsettled), _NEW)

    with ThreadPoolExecutor(1) as other:
        steady = other.submit(grow, family.steady)
        grow(family.vibrating)
        steady.result()


def _worst(basis: ReducedBasis, solutions: Sequence[Projection]) -> Iterator[Shortfall]:
    """Each design's worst field, then each one's second, and so on: their own are much alike."""
    each = (
        sorted((s for s in solution.shortfalls if s.basis is basis), key=lambda s: -s.excess)
        for solution in solutions
    )
    ranked = [(rank, -s.excess, s) for own in each for rank, s in enumerate(own)]
    return (shortfall for *_, shortfall in sorted(ranked, key=lambda item: item[:2]))
