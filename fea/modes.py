"""Natural frequencies and mode shapes, dry, wet or rotating, from one factorised stiffness.

Block Davidson (1975) iteration: the modes are approximated in a basis that grows by the static
response to each mode's residual force. The basis of the dry modes is reused for the wet and
rotating ones, and grows until they too pass the same residual test.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from fea.errors import SolutionError
from fea.structure import Structure

Operator = Callable[[np.ndarray], np.ndarray]
"""A Hermitian matrix, as its product with nodal vectors (nodes, 3, k)."""

RESIDUAL = 1e-7
"""The strain energy of a mode's unbalanced force, over the mode's own, at which it is accepted."""

_GUARDS = 2  # further modes carried along, so that none of those wanted is missed
_MOST_STEPS = 60
_ROWS_AT_ONCE = 8  # of a product, whose several copies would otherwise set the peak of memory
_ROOM = 12  # times the first block, to which it can grow before it is copied
_INDEPENDENT = 1e-10  # a new vector with less than this share of its energy left is dropped


@dataclass(frozen=True, eq=False)
class Modes:
    frequencies: np.ndarray  # (modes,) Hz
    shapes: np.ndarray  # (nodes, 3, modes), with a largest displacement of one


class ModalBasis:
    """Vectors of free degrees of freedom, orthonormal in strain energy, and their inertia."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self.size = 0
        self._room = np.empty((3, 0, structure.dofs))
        self._vectors, self._forces, self._inertia = self._room
        self._found: list[np.ndarray] = []

    def modes(
        self,
        count: int,
        added_mass: Operator | None = None,
        added_stiffness: Operator | None = None,
        scale: float = 1.0,
    ) -> Modes:
        """The lowest natural frequencies (Hz) and mode shapes, with any added mass and stiffness.

        `scale` multiplies the added stiffness.
        """
        problem = self._settled(count, added_mass, added_stiffness, scale)
        return self._checked(*_lowest(*problem, count))

    def varying(
        self, count: int, added_mass: Operator | None, added_stiffness: Operator, most: float
    ) -> VaryingModes:
        """The lowest modes for any multiple, up to `most`, of an added stiffness.

        The basis is converged at the largest multiple, and is used unchanged for the smaller ones.
        """
        stiffness, mass = self._settled(count, added_mass, added_stiffness, most)
        own = self._vectors @ self._forces.T
        return VaryingModes(
            self._structure, count, self._vectors, mass, own, (stiffness - own) / most
        )

    def found_shapes(self) -> np.ndarray:
        """The shapes (nodes, 3, k) of all the modes found so far, and roughly those of the next."""
        shapes = [self._vectors[: len(weights)].T @ weights for weights in self._found]
        return self._structure.scatter(np.hstack(shapes))

    def _settled(
        self,
        count: int,
        added_mass: Operator | None,
        added_stiffness: Operator | None,
        scale: float,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The reduced stiffness and mass matrices, once the basis has converged for these modes."""
        structure, block = self._structure, count + _GUARDS
        if self.size < block:
            noise = np.random.default_rng(0).standard_normal((block, structure.dofs))
            self._extend(self._times(structure.inertia, noise))
        masses: list[np.ndarray] = []  # the rows of each step
        stiffnesses: list[np.ndarray] = []
        reduced = np.zeros((2, 0, 0))
        for _ in range(_MOST_STEPS):
            fresh = slice(reduced.shape[1], self.size)
            mass, stiffness = self._inertia[fresh], self._forces[fresh]
            if added_mass is not None:
                more_mass = self._times(added_mass, self._vectors[fresh])
                if structure.shift:
                    stiffness = stiffness + structure.shift * more_mass
                mass = np.add(more_mass, mass, out=more_mass)
            if added_stiffness is not None:
                more = self._times(added_stiffness, self._vectors[fresh])
                more *= scale
                stiffness = stiffness + more
            masses.append(mass)
            stiffnesses.append(stiffness)
            reduced = _bordered(reduced, [self._vectors @ rows.T for rows in (stiffness, mass)])
            values, weights = _lowest(reduced[0], reduced[1], block)
            parts = np.split(weights, np.cumsum([len(rows) for rows in masses])[:-1])
            unbalanced = np.asarray(
                sum(
                    part.T @ stiffness - (part * values).T @ mass
                    for part, stiffness, mass in zip(parts, stiffnesses, masses, strict=True)
                )
            )
            response = self._respond(unbalanced)
            energy = np.abs((unbalanced.conj() * response).sum(axis=1))
            if energy[:count].max() < RESIDUAL:
                self._found.append(weights)
                return reduced[0], reduced[1]
            unsettled = energy >= RESIDUAL
            self._extend(_real_rows(unbalanced[unsettled]), _real_rows(response[unsettled]))
        raise SolutionError(f"the natural modes did not settle in {_MOST_STEPS} steps")

    def _checked(self, values: np.ndarray, weights: np.ndarray) -> Modes:
        """The modes, checked against the matrix, since the iteration trusts its factorisation."""
        structure, shapes = self._structure, self._vectors.T @ weights
        forces = self._forces.T @ weights
        energy = (shapes.conj() * structure.factorise().times(shapes)).sum(axis=0)
        if not np.allclose(energy, (shapes.conj() * forces).sum(axis=0), rtol=1e-4, atol=0):
            raise SolutionError("the natural modes failed their check against the stiffness")
        return _scaled(structure, values, shapes)

    def _extend(self, forces: np.ndarray, vectors: np.ndarray | None = None) -> None:
        """Adds the static responses to forces (k, dofs), which need no product with K."""
        if vectors is None:
            vectors = self._structure.factorise().solve(forces.T).T
        energy = (vectors * forces).sum(axis=1)
        scale = np.sqrt(energy[energy > 0])[:, None]
        vectors, forces = vectors[energy > 0] / scale, forces[energy > 0] / scale
        overlap = forces @ self._vectors.T
        vectors, forces = vectors - overlap @ self._vectors, forces - overlap @ self._forces
        energies, directions = np.linalg.eigh(vectors @ forces.T)
        kept = energies > _INDEPENDENT
        mix = (directions[:, kept] / np.sqrt(energies[kept])).T
        new = slice(self.size, self.size + len(mix))
        if new.stop > self._room.shape[1]:  # room costs no memory until it is written
            room = np.empty((3, (2 if self.size else _ROOM) * new.stop, self._room.shape[2]))
            room[:, : self.size] = self._room[:, : self.size]
            self._room = room
        self._room[0, new], self._room[1, new] = mix @ vectors, mix @ forces
        self._room[2, new] = self._times(self._structure.inertia, self._room[0, new])
        self.size = new.stop
        self._vectors, self._forces, self._inertia = self._room[:, : self.size]

    def _respond(self, forces: np.ndarray) -> np.ndarray:
        rows = self._structure.factorise().solve_unchecked(_real_rows(forces).T).T
        return rows[: len(forces)] + 1j * rows[len(forces) :] if np.iscomplexobj(forces) else rows

    def _times(self, operator: Operator, rows: np.ndarray) -> np.ndarray:
        structure, starts = self._structure, range(0, len(rows), _ROWS_AT_ONCE)
        blocks = (structure.scatter(rows[start : start + _ROWS_AT_ONCE].T) for start in starts)
        return np.vstack([structure.gather(operator(block)).T for block in blocks] or [rows])


@dataclass(frozen=True, eq=False)
class VaryingModes:
    """An eigenvalue problem on a converged basis, with a variable multiple of added stiffness."""

    structure: Structure
    count: int
    vectors: np.ndarray
    mass: np.ndarray
    stiffness: np.ndarray
    added_stiffness: np.ndarray

    def frequencies(self, scales: np.ndarray) -> np.ndarray:
        """Natural frequencies (scales, modes) in Hz, at each multiple of the added stiffness."""
        return np.asarray(np.sqrt([self._lowest(scale)[0] for scale in scales]) / (2 * np.pi))

    def modes(self, scale: float) -> Modes:
        values, weights = self._lowest(scale)
        return _scaled(self.structure, values, self.vectors.T @ weights)

    def _lowest(self, scale: float) -> tuple[np.ndarray, np.ndarray]:
        return _lowest(self.stiffness + scale * self.added_stiffness, self.mass, self.count)


def _bordered(matrices: np.ndarray, columns: list[np.ndarray]) -> np.ndarray:
    """Hermitian matrices (k, n, n), each with further columns and the rows that match them."""
    new, known = np.array(columns), matrices.shape[1]
    rows = new[:, :known].conj().swapaxes(1, 2)
    return np.concatenate([np.concatenate([matrices, rows], axis=1), new], axis=2)


def _scaled(structure: Structure, values: np.ndarray, shapes: np.ndarray) -> Modes:
    largest = shapes[np.abs(shapes).argmax(axis=0), np.arange(len(values))]
    nodal = structure.scatter((shapes / largest).real)
    frequencies = np.sqrt(np.maximum(values - structure.shift, 0)) / (2 * np.pi)
    return Modes(frequencies, nodal / np.linalg.norm(nodal, axis=1).max(axis=0))


def _lowest(stiffness: np.ndarray, mass: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Eigenvalues, and eigenvectors of unit strain energy, of a small problem."""
    size = len(mass)
    try:
        inverse, weights = eigh(mass, stiffness, subset_by_index=(max(size - count, 0), size - 1))
    except np.linalg.LinAlgError as error:
        raise SolutionError("the spinning blade is unstable: its stiffness is used up") from error
    return 1 / inverse[::-1], weights[:, ::-1]


def _real_rows(rows: np.ndarray) -> np.ndarray:
    return np.vstack([rows.real, rows.imag]) if np.iscomplexobj(rows) else rows
