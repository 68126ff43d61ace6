"""A propeller's open-water curves, and the advance ratios that give a required thrust or torque."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq, minimize_scalar

from hydro.regression import Regression
from hydro.steady import SteadyFlow

SLACK = 1e-3
"""By which a figure may pass an end of the curves, as a rounded one will."""

_ZERO = 1e-9  # a KT that the search for zero thrust leaves
# Shares of the way to zero thrust. The short steps at the ends show which way a curve starts.
_SCAN = np.array([0, 0.005, *np.arange(1, 12) / 12, 0.995, 1])


@dataclass(frozen=True, eq=False)
class OpenWaterTable:
    """A propeller's own curves, from a model test or from another program.

    They pass through every row, and do not overshoot between them.
    """

    name: ClassVar[str] = "open-water table"

    advance_ratios: np.ndarray  # (rows,) rising
    coefficients: np.ndarray  # (rows, 3) KT with a nozzle's part, KQ, and that part

    @property
    def reach(self) -> tuple[float, float]:
        """The least and the greatest advance ratio that it serves. None of them is astern."""
        return max(float(self.advance_ratios[0]), 0.0), float(self.advance_ratios[-1])

    def nearest(self, advance_ratio: float) -> float:
        """The advance ratio within its reach."""
        return float(np.clip(advance_ratio, *self.reach))

    def at(self, advance_ratio: float) -> np.ndarray:
        """The coefficients (3,), within its reach."""
        return np.asarray(self._curves(advance_ratio))

    def shifted(self, kt: float, kq: float) -> Self:
        return replace(self, coefficients=self.coefficients + np.array([kt, kq, 0]))

    @cached_property
    def _curves(self) -> PchipInterpolator:
        return PchipInterpolator(self.advance_ratios, self.coefficients)


AheadTests = Regression | OpenWaterTable
"""What gives KT and KQ going ahead, in place of the computed flow."""


class Curves(ABC):
    """KT and KQ against J, going ahead. KT includes the thrust of a nozzle."""

    @abstractmethod
    def ahead(self, advance_ratio: float) -> np.ndarray:
        """KT, KQ and the nozzle's part of KT (3,)."""

    @property
    @abstractmethod
    def zero_thrust(self) -> float:
        """The advance ratio J at zero thrust; 0 if there is no thrust even at bollard pull."""

    def coefficients(self, advance_ratio: float) -> tuple[float, float]:
        """Thrust and torque coefficients, KT and KQ."""
        kt, kq, _ = self.ahead(advance_ratio)
        return float(kt), float(kq)

    @property
    def rows(self) -> np.ndarray:
        """The advance ratios of any table behind the curves, at which they may turn sharply."""
        return np.empty(0)

    def turning_points(self, which: int) -> tuple[np.ndarray, np.ndarray]:
        """J, and KT (`which` is 0) or KQ (1), at bollard pull, zero thrust and each turn between.

        Between two of them the curve only rises or only falls.
        """
        rows = self.rows[(self.rows > 0) & (self.rows < self.zero_thrust)]
        j = np.union1d(self.zero_thrust * _SCAN, rows)
        j = j[np.diff(j, prepend=-1) > _ZERO]
        values = np.array([self.coefficients(each)[which] for each in j])
        rises = np.diff(values) > 0
        turns = [(0.0, values[0]), (self.zero_thrust, values[-1])]
        for k in np.flatnonzero(rises[:-1] != rises[1:]) + 1:
            sign = 1 if rises[k] else -1
            found = minimize_scalar(
                lambda at, sign=sign: sign * self.coefficients(at)[which],
                bounds=(j[k - 1], j[k + 1]),
                options={"xatol": 1e-4 * self.zero_thrust},
            )
            better = found.fun < sign * values[k]
            turns.append((found.x, sign * found.fun) if better else (j[k], values[k]))
        places, extremes = np.transpose(sorted(turns))
        return places, extremes

    def advance_ratios_for(self, which: int, target: float) -> list[float]:
        """Every J, rising, from bollard pull to zero thrust at which KT or KQ has this value.

        A turning point counts if it misses the value by no more than rounding would, and by no
        more than its neighbours.
        """
        j, values = self.turning_points(which)
        excess = values - target
        crosses = excess[:-1] * excess[1:] < 0
        found = [self._root(which, target, j[k], j[k + 1]) for k in np.flatnonzero(crosses)]
        beside_root = np.append(crosses, False) | np.append(False, crosses)
        miss = np.pad(np.abs(excess), 1, constant_values=np.inf)
        touches = miss[1:-1] <= np.min(
            [SLACK * np.abs(values) + _ZERO, miss[:-2], miss[2:]], axis=0
        )
        return sorted([*found, *map(float, j[touches & ~beside_root])])

    def _zero_thrust_near(self, guess: float) -> float:
        if self.coefficients(0)[0] <= 0:
            return 0.0
        while self.coefficients(guess)[0] > 0:
            guess *= 1.3
        return self._root(0, 0.0, 0.0, guess)

    def _root(self, which: int, target: float, low: float, high: float) -> float:
        def excess(advance_ratio: float) -> float:
            return self.coefficients(advance_ratio)[which] - target

        return float(brentq(excess, low, high, xtol=1e-10))


@dataclass(frozen=True, eq=False)
class OpenWater(Curves):
    """From the tests if there are any, otherwise from the flow.

    Beyond an end of a table, the curves go on from its last row as the flow's own do.
    """

    flow: SteadyFlow
    tests: AheadTests | None = None

    @property
    def source(self) -> str:
        return (self.tests or self.flow).name

    def ahead(self, advance_ratio: float) -> np.ndarray:
        if self.tests is None:
            return self.flow.solve(advance_ratio).coefficients
        if isinstance(self.tests, Regression):
            return self.tests.at(advance_ratio)
        if (end := self.tests.nearest(advance_ratio)) == advance_ratio:
            return self.tests.at(end)
        beyond, last = (self.flow.solve(j).coefficients for j in (advance_ratio, end))
        return np.asarray(self.tests.at(end) + beyond - last)

    @cached_property
    def zero_thrust(self) -> float:
        if isinstance(self.tests, Regression):
            return self.tests.zero_thrust
        blade = self.flow.lattice.blade
        return self._zero_thrust_near(float(blade.pitch(0.7)) / blade.diameter)


def efficiency(advance_ratio: float, kt: float, kq: float) -> float:
    return advance_ratio * kt / (2 * np.pi * kq) if kt > 0 and kq > 0 else 0.0
