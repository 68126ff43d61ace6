"""A result's values at the nodes of its mesh, and the load that each is of."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.propeller import blade_turns
from materials.voigt import stress_rotation

ENVELOPE = "envelope_"

_STEADY = (
    "displacement_m",
    "deflection_m",
    "pressure_Pa",
    "stress_Pa",
    "von_mises_Pa",
    "max_principal_Pa",
    "min_principal_Pa",
    "failure_index",
)
_OF_A_TURN = "alternating_stress_Pa", "mean_stress_Pa", "fatigue_index"


@dataclass(frozen=True)
class Origin:
    """What an array holds: a `field`, under the load that `words` describe.

    `load` is the index of that load in `load_cases`. It is None if several loads count.
    """

    field: str
    words: str
    load: int | None = None


def load_prefixes(loads: Sequence[str]) -> list[str]:
    """How the names of each load's arrays begin. Those of the main load have no prefix."""
    prefixes = [""]
    for name in loads[1:]:
        prefix = f"load_{''.join(c if c.isalnum() else '_' for c in name)}_"
        while prefix in prefixes:
            prefix += "_"
        prefixes.append(prefix)
    return prefixes


class Fields(Mapping[str, np.ndarray]):
    """Arrays (points, ...) by name, on `cells` (cells, 10) of quadratic tetrahedra.

    A node between two materials is one point for each, since stress jumps there.
    `origins` has the load of each array that depends on one.
    """

    def __init__(
        self,
        points: np.ndarray,
        cells: np.ndarray,
        arrays: Mapping[str, np.ndarray],
        origins: Mapping[str, Origin] | None = None,
    ) -> None:
        self.points, self.cells, self._arrays = points, cells, dict(arrays)
        self.origins = dict(origins or {})

    def under(self, loads: Sequence[str], in_wake: Sequence[str]) -> Fields:
        """With `origins`, from the names of all the loads and of those that turn in the wake."""
        words = ["main load", *(f"load {name}" for name in loads[1:])]
        known = {
            prefix + field: Origin(field, words[k], k)
            for k, prefix in enumerate(load_prefixes(loads))
            for field in _STEADY
        }
        known |= {ENVELOPE + field: Origin(field, "worst of all loads") for field in _STEADY}
        several = {
            "ice_stress_amplitude_Pa": "worst pair of ice loads",
            "damage_per_year": "all loads of a year's service",
        }
        if in_wake:
            first = loads.index(in_wake[0])
            for name in self:
                if name in _OF_A_TURN or name.startswith("pressure_order_"):
                    known[name] = Origin(name, f"{words[first]} in the wake", first)
        if len(in_wake) > 1:
            several |= dict.fromkeys(_OF_A_TURN, "worst load in the wake")
            several["mean_stress_Pa"] = "load with the largest alternating stress"
        known |= {name: Origin(name, text) for name, text in several.items()}
        origins = {name: known[name] for name in self if name in known}
        return Fields(self.points, self.cells, self, origins)

    def field_data(self) -> dict[str, np.ndarray]:
        """`origins` for VTK: the index of the load, or -1, under a name that says it in words.

        The words are in the names because meshio cannot open a file with an array of texts.
        """
        return {
            f"{name}: {origin.words}": np.array([-1 if origin.load is None else origin.load])
            for name, origin in self.origins.items()
        }

    def of_blade(self) -> Fields:
        """Without the cells of an elastic hub."""
        cells = self.cells[(self["chord_fraction"][self.cells] >= 0).all(axis=1)]
        kept, numbers = np.unique(cells, return_inverse=True)
        arrays = {name: values[kept] for name, values in self.items()}
        return Fields(self.points[kept], numbers.reshape(cells.shape), arrays, self.origins)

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
        return Fields(repeated(self.points), cells, arrays, self.origins)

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
