"""The strains of a basis, from which the stiffness of any lay-up on that basis follows.

A *strain* here is (cells, 24, k): six components in the laminate's frame at each of four points,
times the root of that point's volume. A *stiffness* is (cells, 6, 6), or (cells, 24, 24) for real
plies. It is symmetric, and strain times stiffness times strain is twice the energy.
"""

import numpy as np
import scipy.sparse as sparse

from fea.plies.built import BuiltBody
from fea.plies.shell import Shell
from fea.plies.smeared import SmearedBody
from materials.laminate import Ply
from materials.voigt import stress_rotation

_CELLS_AT_ONCE = 64


class Straining:
    """From displacements to strains, and from stresses back to forces."""

    def __init__(self, shell: Shell) -> None:
        assembler, self._cells = shell.assembler, shell.assembler.mesh.cells
        self._outward, self._roots = shell.outward, np.sqrt(assembler.weights)[..., None, None]
        matrices = (self._roots * shell.outward.swapaxes(2, 3)) @ assembler.strain_matrices()
        self._matrices, size = matrices.reshape(-1, 24, 30), self._cells.size
        self._gather = sparse.csc_array((np.ones(size), self._cells.ravel(), np.arange(size + 1)))

    def strains(self, displacements: np.ndarray) -> np.ndarray:
        """Of displacements (nodes, 3, k)."""
        in_cells = displacements[self._cells].reshape(len(self._cells), 30, -1)
        return np.asarray(self._matrices @ in_cells)

    def forces(self, stresses: np.ndarray) -> np.ndarray:
        """The nodal forces (nodes, 3, k) that hold them."""
        in_cells = (self._matrices.swapaxes(1, 2) @ stresses).reshape(self._cells.size, -1)
        return np.asarray(self._gather @ in_cells).reshape(-1, 3, stresses.shape[-1])

    def plain(self, scaled: np.ndarray) -> np.ndarray:
        """Strain or stress (cells, 4, 6, k), without the roots of the volumes."""
        return np.asarray(scaled.reshape(len(scaled), 4, 6, -1) / self._roots)

    def in_space(self, stresses: np.ndarray) -> np.ndarray:
        """Plain stress in global axes."""
        return np.asarray(self._outward @ self.plain(stresses))


def stiffness_of(body: SmearedBody, cells: np.ndarray | slice = slice(None)) -> np.ndarray:
    if isinstance(body, BuiltBody):
        return np.asarray(body.symmetric_stiffness[cells])
    return np.asarray(zone_stiffnesses(body)[body.assembler.mesh.zones[cells]])


def zone_stiffnesses(body: SmearedBody) -> np.ndarray:
    return np.array([laminate.stiffness for laminate in body.laminates])


def times(stiffness: np.ndarray, strains: np.ndarray) -> np.ndarray:
    """The stresses, in the shape and scale of the strains."""
    blocks = strains.reshape(len(strains), -1, stiffness.shape[-1], strains.shape[-1])
    return np.asarray(stiffness.astype(strains.dtype, copy=False)[:, None] @ blocks).reshape(
        strains.shape
    )


def stresses_in(body: SmearedBody, strains: np.ndarray) -> np.ndarray:
    if body.layup.stacking or len(body.laminates) > 1:
        return times(stiffness_of(body), strains)
    points = strains.reshape(-1, 6, strains.shape[-1])
    stresses = np.tensordot(points, body.laminates[0].stiffness, axes=(1, 1))
    return stresses.swapaxes(1, 2).reshape(strains.shape)


def evened(body: SmearedBody) -> np.ndarray:
    """Its stiffness, averaged over all the angles by which the whole laminate can be turned."""
    stiffness, solid = stiffness_of(body), body.kinds[0].solid
    turns = (
        np.kron(np.eye(stiffness.shape[-1] // 6), stress_rotation(Ply(solid, angle).axes))
        for angle in range(0, 360, 72)  # five serve for a tensor of the fourth order
    )
    return np.asarray(sum(turn @ stiffness @ turn.T for turn in turns) / 5)


class Strains:
    """Those of all the vectors of a basis. `cells` are a few, at which they are kept at hand."""

    def __init__(self, zones: np.ndarray, cells: np.ndarray, *, smeared: bool) -> None:
        self._blocks: list[np.ndarray] = []
        self._cells, self.sample = cells, np.zeros((len(cells), 24, 0), np.float32)
        self._zones = [zones == zone for zone in range(zones.max() + 1)] if smeared else []
        # For each zone and pair of components, their products (n, n) summed over the zone.
        self._products = np.zeros((len(self._zones), 6, 6, 0, 0))

    def add(self, strains: np.ndarray) -> None:
        self._blocks.append(strains)
        self.sample = np.concatenate([self.sample, strains[self._cells]], axis=-1)
        if not self._zones:
            return
        known, count = self._products.shape[-1], strains.shape[-1]
        self._products = np.pad(self._products, [(0, 0)] * 3 + [(0, count)] * 2)
        for products, zone in zip(self._products, self._zones, strict=True):
            new = (strains * zone[:, None, None]).reshape(-1, 6 * count)
            each = [
                (block.reshape(len(new), -1).T @ new).reshape(6, -1, 6, count)
                for block in self._blocks
            ]
            columns = np.concatenate(each, axis=1).transpose(0, 2, 1, 3)
            products[..., known:], products[:, :, known:] = columns, columns.transpose(1, 0, 3, 2)

    def work(self, stresses: np.ndarray) -> np.ndarray:
        """That (n, k) of some stresses on each vector."""
        flat = stresses.reshape(-1, stresses.shape[-1])
        return np.vstack([block.reshape(len(flat), -1).T @ flat for block in self._blocks])

    def stiffness_matrix(self, body: SmearedBody) -> np.ndarray:
        """(n, n). For a smeared laminate its cost does not depend on the mesh."""
        if self._zones:
            return np.tensordot(zone_stiffnesses(body), self._products, axes=3)
        stiffness, size = stiffness_of(body), self.sample.shape[-1]
        matrix = np.zeros((size, size))
        for start in range(0, len(stiffness), _CELLS_AT_ONCE):
            own = slice(start, start + _CELLS_AT_ONCE)
            strains = np.concatenate([block[own] for block in self._blocks], axis=-1)
            # A product with its own transpose costs half as much as any other.
            halves = times(np.linalg.cholesky(stiffness[own]).swapaxes(1, 2), strains)
            matrix += halves.reshape(-1, size).T @ halves.reshape(-1, size)
        return matrix
