"""A mesh of quadratic tetrahedra."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse as sparse

from fea.elements import FACES


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: np.ndarray  # (nodes, 3)
    cells: np.ndarray  # (cells, 10)
    zones: np.ndarray  # (cells,) which material each cell is of

    @cached_property
    def skin(self) -> np.ndarray:
        """The outer faces (faces, 6), anticlockwise from outside."""
        faces = self.cells[:, FACES].reshape(-1, 6)
        # Two edges fix a face, and a mid-side node names an edge.
        edges = np.sort(faces[:, 3:], axis=1).astype(np.int64)
        keys = edges[:, 0] * len(self.nodes) + edges[:, 1]
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        return np.asarray(faces[first[counts == 1]])

    def faces_within(self, chosen: np.ndarray) -> np.ndarray:
        """The outer faces all of whose nodes are among those of a mask (nodes,)."""
        return np.asarray(self.skin[chosen[self.skin].all(axis=1)])

    @cached_property
    def stress_nodes(self) -> StressNodes:
        keys, cells = np.unique(
            self.zones[:, None] * len(self.nodes) + self.cells, return_inverse=True
        )
        zones, nodes = np.divmod(keys, len(self.nodes))
        return StressNodes(nodes, zones, cells.reshape(self.cells.shape))


@dataclass(frozen=True, eq=False)
class StressNodes:
    """The points that have a stress: every node, once for each zone that it touches.

    Stress jumps from one material to the next, so it is never averaged across them.
    """

    nodes: np.ndarray  # (stress nodes,)
    zones: np.ndarray  # (stress nodes,)
    cells: np.ndarray  # (cells, 10) of stress nodes

    def average(self, per_cell: np.ndarray) -> np.ndarray:
        """The mean (stress nodes, k) of what the cells round each one give (cells, 10, k)."""
        stress_nodes = self.cells.ravel()
        gather = sparse.csc_array(
            (np.ones(len(stress_nodes)), stress_nodes, np.arange(len(stress_nodes) + 1))
        )
        sums = gather @ per_cell.reshape(len(stress_nodes), -1)
        return np.asarray(sums / np.bincount(stress_nodes)[:, None])
