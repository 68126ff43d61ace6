"""An elastic body with its boundary conditions: one factorisation for statics and modes."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse as sparse

from fea.assembly import Assembler
from fea.solver import Factorisation

_X = np.array([1.0, 0, 0])


@dataclass(frozen=True, eq=False)
class Static:
    displacement: np.ndarray  # (nodes, 3)
    reactions: np.ndarray  # (nodes, 3) from the supports; zero elsewhere


@dataclass(frozen=True, eq=False)
class Structure:
    """Nodal vectors have shape (nodes, 3, ...); `gather` keeps their free degrees of freedom.

    A body with no supports needs a `shift` (1/s2), of the order of its first eigenvalue, which
    adds that multiple of the mass to the matrix that is factorised.
    """

    assembler: Assembler
    elasticity: np.ndarray  # in global axes, as the assembler takes it
    density: np.ndarray  # (cells,)
    fixed: np.ndarray  # (nodes, 3) mask
    shift: float = 0.0

    @cached_property
    def stiffness(self) -> sparse.bsr_array:
        return self.assembler.stiffness(self.elasticity)

    @cached_property
    def mass(self) -> sparse.csr_array:
        """The mass matrix (nodes, nodes) in kg, the same in each direction."""
        return self.assembler.mass(self.density)

    def factorise(self) -> Factorisation:
        """Assembles and factorises the stiffness matrix, the first time that it is asked."""
        return self._factorisation

    @cached_property
    def _factorisation(self) -> Factorisation:
        with ThreadPoolExecutor(1) as beside:
            beside.submit(lambda: self.assembler.equations(self.fixed).find_order())
            blocks, mass = self.stiffness.data, self.mass
        if self.shift:
            blocks = blocks + self.shift * mass.data[:, None, None] * np.eye(3)
        equations = self.assembler.equations(self.fixed)
        return Factorisation(equations.lower_triangle(blocks), equations.ordering)

    @cached_property
    def _free(self) -> np.ndarray:
        return self.assembler.equations(self.fixed).free

    @property
    def dofs(self) -> int:
        return len(self._free)

    def gather(self, nodal: np.ndarray) -> np.ndarray:
        return np.asarray(
            np.take(nodal.reshape(self.fixed.size, *nodal.shape[2:]), self._free, axis=0)
        )

    def scatter(self, free: np.ndarray) -> np.ndarray:
        nodal = np.zeros((self.fixed.size, *free.shape[1:]), free.dtype)
        nodal[self._free] = free
        return nodal.reshape(*self.fixed.shape, *free.shape[1:])

    def inertia(self, nodal: np.ndarray) -> np.ndarray:
        """The mass matrix times nodal vectors."""
        return in_each_direction(self.mass, nodal)

    def centrifugal_force(self, angular_speed: float, shaft: np.ndarray = _X) -> np.ndarray:
        """Centrifugal nodal forces (nodes, 3) in N, at a speed (rad/s) about a unit vector."""
        return self.inertia(angular_speed**2 * self.assembler.mesh.nodes @ _across(shaft))

    def spin_stiffness(self, shaft: np.ndarray = _X) -> Callable[[np.ndarray], np.ndarray]:
        """The stiffness (N/m) that rotation at 1 rad/s adds: stress stiffening and spin softening.

        It is returned as its product with nodal vectors (nodes, 3, k).
        """
        displacement = self.solve(self.centrifugal_force(1, shaft)).displacement
        tension = self.assembler.stress_stiffness(
            self.assembler.stress(self.elasticity, displacement)
        )
        across = _across(shaft)
        return lambda nodal: in_each_direction(tension, nodal) - across @ self.inertia(nodal)

    def solve(self, forces: np.ndarray) -> Static:
        """Displacements (m) and reactions (N) under nodal forces (nodes, 3)."""
        displacement = self.scatter(self.factorise().solve(self.gather(forces)))
        internal = (self.stiffness @ displacement.ravel()).reshape(-1, 3)
        return Static(displacement, np.where(self.fixed, internal - forces, 0))

    def cell_stress(self, displacement: np.ndarray) -> np.ndarray:
        """The stress (cells, 10, 6) that each cell gives at its own nodes."""
        return self.assembler.to_nodes(self.assembler.stress(self.elasticity, displacement))


def _across(shaft: np.ndarray) -> np.ndarray:
    """The projection (3, 3) on the plane that is square to a unit vector."""
    return np.asarray(np.eye(3) - np.outer(shaft, shaft))


def in_each_direction(matrix: sparse.csr_array, nodal: np.ndarray) -> np.ndarray:
    """A (nodes, nodes) matrix times nodal vectors (nodes, 3, ...)."""
    return np.asarray(matrix @ nodal.reshape(len(nodal), -1)).reshape(nodal.shape)
