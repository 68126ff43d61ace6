"""A result's values at the nodes of its mesh."""

from collections.abc import Iterator, Mapping

import numpy as np

from geometry.propeller import blade_turns
from materials.voigt import stress_rotation


class Fields(Mapping[str, np.ndarray]):
    """Arrays (points, ...) by name, on `cells` (cells, 10) of quadratic tetrahedra.

    A node between two materials is one point for each, since stress jumps there.
    """

    def __init__(
        self, points: np.ndarray, cells: np.ndarray, arrays: Mapping[str, np.ndarray]
    ) -> None:
        self.points, self.cells, self._arrays = points, cells, dict(arrays)

    def of_blade(self) -> Fields:
        """Without the cells of an elastic hub."""
        cells = self.cells[(self["chord_fraction"][self.cells] >= 0).all(axis=1)]
        kept, numbers = np.unique(cells, return_inverse=True)
        arrays = {name: values[kept] for name, values in self.items()}
        return Fields(self.points[kept], numbers.reshape(cells.shape), arrays)

    def of_all_blades(self, blades: int) -> Fields:
        """The blade repeated round the shaft, with its vectors and tensors turned too."""
        return self.of_blade()._copies(blade_turns(blades))

    def turned(self, turn: np.ndarray) -> Fields:
        """With points, vectors and tensors rotated: `points @ turn`."""
        return self._copies(turn[None])

    def _copies(self, turns: np.ndarray) -> Fields:
        matrices = {(3,): turns, (6,): stress_rotation(turns.swapaxes(1, 2)).swapaxes(1, 2)}

        def repeated(values: np.ndarray) -> np.ndarray:
            if values.ndim == 1:
                return np.tile(values, len(turns))
            return np.concatenate(values @ matrices[values.shape[1:]], dtype=values.dtype)

        cells = np.concatenate([self.cells + k * len(self.points) for k in range(len(turns))])
        arrays = {name: repeated(values) for name, values in self.items()}
        return Fields(repeated(self.points), cells, arrays)

    def __getitem__(self, name: str) -> np.ndarray:
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Fields)
            and self.keys() == other.keys()
            and np.array_equal(self.points, other.points)
            and all(np.array_equal(self[name], other[name], equal_nan=True) for name in self)
        )
