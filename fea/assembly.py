"""Stiffness, mass and body loads. Degree of freedom 3 n + k is component k at node n.

scikit-fem's scalar basis supplies gradients and weights. Batched products then give all the
element matrices at once, several times faster than its vector forms, which the tests compare.
"""

import threading
from functools import cached_property

import numpy as np
import scipy.sparse as sparse
from skfem import Basis, ElementTetP2, MeshTet2
from skfem.quadrature import get_quadrature_tet

from fea.elements import GAUSS_POINTS, NODE_PLACES, jacobians, shape_functions
from fea.mesh import Mesh
from fea.solver import Ordering
from materials.voigt import INDEX, strain_from_gradient, to_tensor

STIFFNESS_ORDER = 2  # four points, as in the C3D10 element
MASS_ORDER = 5

_CELLS_AT_ONCE = 256  # whose matrices fit in the cache


class Equations:
    """The degrees of freedom that the boundary conditions leave free, and their part of a matrix.

    Made once for a mesh and its boundary conditions, and shared by every material.
    """

    def __init__(self, columns: np.ndarray, starts: np.ndarray, fixed: np.ndarray) -> None:
        """From the pattern of a matrix (nodes, nodes) by rows, and a mask (nodes, 3)."""
        self.free = np.flatnonzero(~fixed.ravel())
        self.ordering = Ordering()
        # The upper triangle by rows is the lower one by columns. Each entry holds its own place
        # among the blocks, counted from one so that none is dropped as a zero.
        rows = np.repeat(np.arange(len(fixed)), np.diff(starts))
        blocks = np.flatnonzero(columns >= rows)
        row, column = rows[blocks], columns[blocks]
        kept = ~fixed[row][:, :, None] & ~fixed[column][:, None, :]
        kept[row == column] &= np.triu(np.ones((3, 3), bool))
        places = 9 * blocks.astype(np.int32)[:, None] + np.arange(1, 10, dtype=np.int32)
        places = places.reshape(-1, 3, 3) * kept
        block_starts = np.searchsorted(row, np.arange(len(fixed) + 1)).astype(np.int32)
        upper = sparse.bsr_array((places, column, block_starts), shape=(fixed.size,) * 2).tocsr()
        upper.eliminate_zeros()
        numbers = np.cumsum(~fixed.ravel(), dtype=np.int32) - 1
        self._places = upper.data - 1
        self._pattern = (
            numbers[upper.indices],
            np.append(upper.indptr[self.free], upper.indptr[-1:]).astype(np.int32),
        )

    def find_order(self) -> None:
        """That of elimination. It needs no matrix, so it can be found while one is assembled."""
        self.ordering.prepare(lambda: self._matrix(np.ones(len(self._places))))

    def lower_triangle(self, blocks: np.ndarray) -> sparse.csc_array:
        """The free part's lower triangle, from a symmetric matrix's blocks (entries, 3, 3)."""
        return self._matrix(blocks.ravel()[self._places])

    def _matrix(self, entries: np.ndarray) -> sparse.csc_array:
        return sparse.csc_array((entries, *self._pattern), (len(self.free),) * 2)


class Assembler:
    """Everything about a mesh that does not depend on its material."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._lock = threading.Lock()
        self._equations: dict[bytes, Equations] = {}
        basis = Basis(
            MeshTet2(np.ascontiguousarray(mesh.nodes.T), np.ascontiguousarray(mesh.cells.T)),
            ElementTetP2(),
            intorder=STIFFNESS_ORDER,
            disable_doflocs=True,
        )
        gradients = np.array([function[0].grad for function in basis.basis])
        self._gradients = np.ascontiguousarray(
            gradients.transpose(2, 3, 0, 1)
        )  # cell, point, 10, 3
        self.weights = basis.dx
        linear = np.vstack([np.ones(4), basis.X]), np.vstack([np.ones(10), NODE_PLACES])
        self._points_to_nodes = np.linalg.solve(*linear).T

        cells = mesh.cells.astype(np.int32)
        starts = np.arange(0, cells.size + 1, 10, dtype=np.int32)
        incidence = sparse.csr_array((np.ones(cells.size), cells.ravel(), starts))
        pattern = sparse.csr_array(incidence.T @ incidence).sorted_indices()
        pattern.data = np.arange(pattern.nnz, dtype=np.int32)
        self._pattern = pattern.indices, pattern.indptr
        # Where in the pattern each cell's 100 pairs of nodes lie.
        self._places = pattern[np.repeat(cells, 10), np.tile(cells, 10).ravel()].reshape(-1, 100)

    def equations(self, fixed: np.ndarray) -> Equations:
        """The free degrees of freedom, for a mask (nodes, 3) of those that are fixed."""
        with self._lock:
            if (key := fixed.tobytes()) not in self._equations:
                self._equations[key] = Equations(*self._pattern, fixed)
        return self._equations[key]

    def stiffness(self, elasticity: np.ndarray) -> sparse.bsr_array:
        """The stiffness matrix (N/m), from an elasticity in global axes.

        That is one for each cell (cells, 6, 6), one for each integration point (cells, 4, 6, 6), or
        one that joins the stress at each point to the strain at them all (cells, 4, 6, 4, 6).
        """
        blocks = np.zeros((len(self._pattern[0]), 9))
        for start in range(0, len(elasticity), _CELLS_AT_ONCE):
            own = slice(start, start + _CELLS_AT_ONCE)
            entries, places = np.unique(self._places[own].ravel(), return_inverse=True)
            gather = sparse.csc_array((np.ones(len(places)), places, np.arange(len(places) + 1)))
            blocks[entries] += gather @ self._cell_stiffness(own, elasticity[own]).reshape(-1, 9)
        return sparse.bsr_array((blocks.reshape(-1, 3, 3), *self._pattern))

    def mass(self, density: np.ndarray) -> sparse.csr_array:
        """The mass matrix (nodes, nodes) of any one direction, in kg, from densities (cells,)."""
        return self._scalar(density[:, None] * self._unit_mass)

    def stress_stiffness(self, stress: np.ndarray) -> sparse.csr_array:
        """Geometric stiffness (nodes, nodes) per direction in N/m, from stress (cells, 4, 6)."""
        weighted = self._gradients @ (to_tensor(stress) * self.weights[..., None, None])
        return self._scalar((weighted @ self._gradients.swapaxes(-1, -2)).sum(axis=1))

    def stress(self, elasticity: np.ndarray, displacement: np.ndarray) -> np.ndarray:
        """Stress (cells, 4, 6) at the integration points, from displacement (nodes, 3)."""
        gradient = displacement[self.mesh.cells].swapaxes(1, 2)[:, None] @ self._gradients
        return _stresses(elasticity, strain_from_gradient(gradient)[..., None])[..., 0]

    def displacement_gradients(self, displacements: np.ndarray) -> np.ndarray:
        """Gradients (cells, 4, 9, k) at the integration points, of displacements (nodes, 3, k)."""
        cells, count = len(self.mesh.cells), displacements.shape[-1]
        along = self._gradients.swapaxes(2, 3).reshape(cells, 12, 10)
        at_nodes = displacements[self.mesh.cells].reshape(cells, 10, -1)
        return np.asarray(along @ at_nodes).reshape(cells, 4, 9, count)

    def strain_matrices(self, cells: slice = slice(None)) -> np.ndarray:
        """(cells, 4, 6, 30): from a cell's nodal displacements to the strain at its points."""
        gradients = self._gradients[cells]
        strains = np.zeros((len(gradients), 4, 6, 10, 3))
        for i, j in np.ndindex(3, 3):
            strains[:, :, INDEX[i, j], :, i] = gradients[..., j]
        return strains.reshape(-1, 4, 6, 30)

    def to_nodes(self, at_points: np.ndarray) -> np.ndarray:
        """Nodal values (cells, 10, k), extrapolated from the integration points (cells, 4, k)."""
        return np.asarray(self._points_to_nodes @ at_points)

    def at_points(self, at_nodes: np.ndarray) -> np.ndarray:
        """Values (cells, 4) at the integration points, from each cell's own (cells, 10)."""
        return np.asarray(at_nodes @ shape_functions(GAUSS_POINTS)[0])

    @cached_property
    def volumes(self) -> np.ndarray:
        return np.asarray(self._unit_mass.sum(axis=1))

    def _cell_stiffness(self, cells: slice, elasticity: np.ndarray) -> np.ndarray:
        """(cells, node pairs, direction pairs), in any such shape."""
        if elasticity.ndim == 3:
            tensor = elasticity[:, INDEX[:, None, :, None], INDEX[None, :, None, :]]
            return np.asarray(self._gram(cells) @ tensor.reshape(-1, 9, 9))
        strains = self.strain_matrices(cells)
        forces = _stresses(elasticity, strains) * self.weights[cells, :, None, None]
        matrices = strains.reshape(-1, 24, 30).swapaxes(1, 2) @ forces.reshape(-1, 24, 30)
        return np.asarray(matrices.reshape(-1, 10, 3, 10, 3).swapaxes(2, 3))

    def _gram(self, cells: slice) -> np.ndarray:
        """(cells, node pairs, direction pairs): integrals of products of gradients."""
        flat = self._gradients[cells].reshape(-1, 4, 30)
        gram = (flat * self.weights[cells, :, None]).swapaxes(1, 2) @ flat
        return np.asarray(gram.reshape(-1, 10, 3, 10, 3).swapaxes(2, 3).reshape(-1, 100, 9))

    @cached_property
    def _unit_mass(self) -> np.ndarray:
        points, weights = get_quadrature_tet(MASS_ORDER)
        values, _ = shape_functions(points)
        products = (values[:, None] * values).reshape(100, -1) * weights
        return np.asarray(jacobians(self.mesh.nodes[self.mesh.cells], points) @ products.T)

    def _scalar(self, element_matrices: np.ndarray) -> sparse.csr_array:
        return sparse.csr_array(
            (np.bincount(self._places.ravel(), element_matrices.ravel()), *self._pattern)
        )


def _stresses(elasticity: np.ndarray, strains: np.ndarray) -> np.ndarray:
    """Both (cells, 4, 6, k)."""
    if elasticity.ndim == 5:
        flat = elasticity.reshape(-1, 24, 24) @ strains.reshape(len(strains), 24, -1)
        return np.asarray(flat.reshape(strains.shape))
    return np.asarray(elasticity.reshape(len(strains), -1, 6, 6) @ strains)
