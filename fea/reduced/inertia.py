"""What a lay-up's density does on a basis: its mass, and its stiffness when it spins."""

from collections.abc import Callable
from functools import partial

import numpy as np

from fea.modes import Operator
from fea.plies.smeared import SmearedBody
from fea.reduced.basis import Projected, ReducedBasis
from fea.reduced.reference import PROBES
from fea.reduced.strains import stiffness_of, stresses_in, times
from fea.reduced.structure import ReducedModes, ReducedStatics, ReducedStructure, lowest
from fea.structure import in_each_direction

_SAME_DENSITY = 1e-9
_SPIN_ERROR = 1.5e-3  # of a frequency, beyond which a design's centrifugal stress is learnt
_MOST_STRESSES = 16


class Combination:
    """The matrix of an operator that is linear in a field, from those of earlier fields."""

    def __init__(self, basis: ReducedBasis) -> None:
        self._basis, self._fit = basis, np.zeros((0, 0))
        self._fields: list[np.ndarray] = []
        self._terms: list[Projected] = []

    def __len__(self) -> int:
        return len(self._terms)

    def add(self, field: np.ndarray, operator: Operator) -> None:
        self._fields.append(field.astype(float))
        self._terms.append(Projected(self._basis, operator))
        self._fit = np.linalg.pinv(np.transpose(self._fields))

    def nearest(self, field: np.ndarray) -> tuple[np.ndarray, float]:
        """The matrix of the nearest sum of those fields, and the share of this that it misses."""
        if not self._terms:
            return np.zeros((self._basis.size,) * 2), 1.0
        shares = self._fit @ field
        missed = np.linalg.norm(field - shares @ self._fields) / np.linalg.norm(field)
        matrix = sum(share * term.matrix for share, term in zip(shares, self._terms, strict=True))
        return np.asarray(matrix), float(missed)


class Masses:
    """The mass matrix of any density. With `across` (3, 3), it is that of such motion alone."""

    def __init__(self, basis: ReducedBasis, across: np.ndarray | None = None) -> None:
        self._assembler, self._known = basis.reference.shell.assembler, Combination(basis)
        self._across = np.eye(3) if across is None else across

    def __call__(self, density: np.ndarray) -> np.ndarray:
        matrix, missed = self._known.nearest(density)
        if missed < _SAME_DENSITY:
            return matrix
        mass = self._assembler.mass(density)
        self._known.add(density, lambda nodal: self._across @ in_each_direction(mass, nodal))
        return self._known.nearest(density)[0]


class Spin:
    """The modes of a blade that turns about a shaft, which is a unit vector (3,).

    Its stress stiffness is that of a sum of earlier designs' centrifugal stresses.
    """

    def __init__(self, basis: ReducedBasis, shaft: np.ndarray) -> None:
        self._basis, self._stresses = basis, Combination(basis)
        self._softening = Masses(basis, np.eye(3) - np.outer(shaft, shaft))

    def _tension(
        self, body: SmearedBody, displaced: np.ndarray, share: Callable[[np.ndarray], float]
    ) -> tuple[np.ndarray, float]:
        """The matrix that 1 rad/s adds, and the share of the stress that it misses.

        `displaced` (size, 1) is the displacement at that speed. `share` gives the most by which a
        matrix changes a frequency, as a fraction.
        """
        basis, reference = self._basis, self._basis.reference
        strains = basis.strains.sample.reshape(-1, basis.size) @ displaced.astype(np.float32)
        sample = times(stiffness_of(body, reference.cells), strains.reshape(-1, 24, 1))
        matrix, missed = self._stresses.nearest(sample.ravel())
        known = len(self._stresses)
        if not known or (missed * share(matrix) > _SPIN_ERROR and known < _MOST_STRESSES):
            stress = stresses_in(body, reference.straining.strains(basis.nodal(displaced)))
            tension = body.assembler.stress_stiffness(reference.straining.in_space(stress)[..., 0])
            self._stresses.add(sample.ravel(), partial(in_each_direction, tension))
            matrix, missed = self._stresses.nearest(sample.ravel())
        return matrix, missed

    def modes(
        self,
        structure: ReducedStructure,
        body: SmearedBody,
        mass: np.ndarray,
        still: ReducedModes,
        spun: ReducedStatics,
        most: float,
    ) -> SpinningModes:
        """`spun` is the displacement at 1 rad/s, and `most` the square of the highest speed."""

        def share(matrix: np.ndarray) -> float:
            of_squares = most * (still.shapes * (matrix @ still.shapes)).sum(axis=0)
            return float(np.abs(of_squares).max() / 2)

        tension, missed = self._tension(body, spun.weights, share)
        missed += spun.errors[0]
        added = tension - self._softening(body.density)
        return SpinningModes(structure, mass, still, added, most, missed * share(tension))


class SpinningModes:
    """At any square of the speed (rad/s) up to `most`, as sums of the modes at rest.

    `error` is that of their frequencies, of which `of_stress` comes from the centrifugal stress.
    """

    def __init__(
        self,
        structure: ReducedStructure,
        mass: np.ndarray,
        still: ReducedModes,
        added: np.ndarray,
        most: float,
        of_stress: float,
    ) -> None:
        self._structure, self._mass, self._still, self._added = structure, mass, still, added
        self._among = still.weights.T @ added @ still.weights
        self.error = float(self.modes(most).frequency_errors.max()) + of_stress

    def frequencies(self, scales: np.ndarray) -> np.ndarray:
        """Natural frequencies (scales, modes) in Hz."""
        roots = np.sqrt(self._still.squares)
        matrices = (np.eye(len(roots)) + scales[:, None, None] * self._among) * np.outer(
            roots, roots
        )
        return np.asarray(
            np.sqrt(np.linalg.eigvalsh(matrices)[:, : self._still.count]) / (2 * np.pi)
        )

    def modes(self, scale: float) -> ReducedModes:
        still, structure = self._still, self._structure
        among = np.eye(len(still.squares)) + scale * self._among
        squares, mix = lowest(among, np.diag(1 / still.squares))
        on_probes = structure.stiffness[:PROBES] + scale * self._added[:PROBES]
        return structure.checked(on_probes, self._mass, still.count, squares, still.weights @ mix)
