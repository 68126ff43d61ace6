"""The stresses that the ice rule checks, over the whole blade and none of the hub."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propfea.analysis.static.statics import LoadedModel
from propfea.loads.ice import IceCondition
from propfea.results.record import Place
from propfea.rules.ice import FATIGUE_PAIRS


@dataclass(frozen=True, eq=False)
class IceStress:
    """`loaded` and `von_mises` are by the number of the load case. Arrays are (stress nodes,)."""

    loaded: dict[int, LoadedModel]
    von_mises: dict[int, np.ndarray]
    amplitudes: dict[tuple[int, int], np.ndarray]

    def peak(self, number: int | None = None) -> tuple[float, Place]:
        """The largest von Mises stress of one load case, or of them all."""
        number = number or max(self.von_mises, key=lambda k: self.von_mises[k].max())
        values = self.von_mises[number]
        return float(values.max()), self.loaded[number].place(values.argmax())

    def largest_amplitude(self) -> tuple[float, Place, tuple[int, int]]:
        """With the two load cases between which it swings."""
        pair = max(self.amplitudes, key=lambda each: self.amplitudes[each].max())
        values = self.amplitudes[pair]
        return float(values.max()), self.loaded[pair[0]].place(values.argmax()), pair


def ice_stress(solved: Sequence[LoadedModel]) -> IceStress | None:
    loaded = {
        each.load.condition.patch.number: each
        for each in solved
        if isinstance(each.load.condition, IceCondition)
    }
    if not loaded:
        return None
    of_blade = solved[0].model.regions.of_blade
    amplitudes = {
        (one, other): of_blade * stress_amplitude(loaded[one].principal, loaded[other].principal)
        for one, other in FATIGUE_PAIRS
        if one in loaded
    }
    return IceStress(loaded, {k: of_blade * v.von_mises for k, v in loaded.items()}, amplitudes)


def stress_amplitude(forward: np.ndarray, backward: np.ndarray) -> np.ndarray:
    """Half the range from one load's largest principal stress (n, 3) to the other's least."""
    ranges = forward[:, 0] - backward[:, 2], backward[:, 0] - forward[:, 2]
    return np.asarray(np.maximum(*ranges) / 2)
