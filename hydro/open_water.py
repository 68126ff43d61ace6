"""A propeller's open-water curves, and the advance ratio that gives a required thrust or torque."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from hydro.regression import Regression
from hydro.steady import SteadyFlow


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

    def advance_ratio_for_thrust(self, kt: float) -> float:
        """J for a KT between zero and the bollard value."""
        return self._advance_ratio_at(0, kt, self.zero_thrust)

    def advance_ratio_for_torque(self, kq: float) -> float:
        """J for a KQ between its values at zero thrust and at bollard pull."""
        return self._advance_ratio_at(1, kq, self.zero_thrust)

    def _zero_thrust_near(self, guess: float) -> float:
        if self.coefficients(0)[0] <= 0:
            return 0.0
        while self.coefficients(guess)[0] > 0:
            guess *= 1.3
        return self._advance_ratio_at(0, 0.0, guess)

    def _advance_ratio_at(self, which: int, target: float, limit: float) -> float:
        def excess(advance_ratio: float) -> float:
            return self.coefficients(advance_ratio)[which] - target

        if excess(0) <= 0:
            return 0.0
        return limit if excess(limit) >= 0 else float(brentq(excess, 0, limit, xtol=1e-10))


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
