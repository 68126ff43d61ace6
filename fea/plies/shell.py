"""A slab, with what plies need to know of it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from fea.assembly import Assembler
from fea.elements import GAUSS_POINTS, shape_functions
from fea.meshing.slab import Slab
from materials.voigt import stress_rotation


@dataclass(frozen=True, eq=False)
class Shell:
    """`places` and `depths` are those of `materials.stacking`, at the slab's nodes.

    The mesh may go on beyond the slab, into a hub.
    """

    slab: Slab
    assembler: Assembler
    node_axes: np.ndarray  # (nodes, 3, 3) the laminate's frame
    places: np.ndarray  # (nodes, 2)
    find_depths: Callable[[], np.ndarray]  # only real plies ask
    _kept: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    def once[T](self, name: str, key: Hashable, make: Callable[[], T]) -> T:
        """What was last made under this name if it had this key, for bodies that share a shell."""
        if name not in self._kept or self._kept[name][0] != key:
            self._kept[name] = key, make()
        made: T = self._kept[name][1]
        return made

    @cached_property
    def depths(self) -> np.ndarray:
        return self.find_depths()

    @property
    def cells(self) -> np.ndarray:
        """The slab's own."""
        return self.slab.mesh.cells[: len(self.slab.cell_levels)]

    @cached_property
    def point_axes(self) -> np.ndarray:
        """The laminate's frame (cells, 4, 3, 3) at the integration points."""
        return self.axes_at(GAUSS_POINTS)

    @cached_property
    def outward(self) -> np.ndarray:
        """(cells, 4, 6, 6): from stress in the laminate's frame to stress in global axes."""
        return stress_rotation(self.point_axes.swapaxes(2, 3))

    def axes_at(self, points: np.ndarray) -> np.ndarray:
        """The frame (cells, n, 3, 3) at reference points (3, n). A hub has the global one."""
        cells = self.slab.mesh.cells
        axes = np.tile(np.eye(3), (len(cells), points.shape[1], 1, 1))
        at_nodes = self.node_axes[self.cells, 1:].reshape(-1, 10, 6)
        second, third = np.split(shape_functions(points)[0].T @ at_nodes, 2, axis=-1)
        first = np.cross(second, third)
        frames = np.stack([first, np.cross(third, first), third], axis=-2)
        axes[: len(self.cells)] = frames / np.linalg.norm(frames, axis=-1, keepdims=True)
        return axes
