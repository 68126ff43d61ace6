"""A quantity tabulated against radius."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator


class RadialCurve:
    """A curve through values at rising r/R that never overshoots them, straight beyond its ends.

    A rounded tip closes like sqrt(1 - r/R), which no polynomial in r/R follows; with
    `rounded_tip` the curve is interpolated against that root.
    """

    def __init__(self, radius_ratios: ArrayLike, values: ArrayLike, *, rounded_tip: bool = False):
        x, y = np.asarray(radius_ratios, float), np.asarray(values, float)
        self._table, self._rounded_tip = (x, y), rounded_tip
        self._ends = x[0], x[-1]
        self._slopes = (y[1] - y[0]) / (x[1] - x[0]), (y[-1] - y[-2]) / (x[-1] - x[-2])
        self._curve = PchipInterpolator(self._abscissa(x), y)

    def __call__(self, radius_ratio: ArrayLike) -> np.ndarray:
        x = np.asarray(radius_ratio, float)
        inside = np.clip(x, *self._ends)
        slope = np.where(x < inside, *self._slopes)
        return np.asarray(self._curve(self._abscissa(inside)) + slope * (x - inside))

    @property
    def radius_ratios(self) -> np.ndarray:
        """Those at which it is tabulated."""
        return self._table[0]

    def scaled(self, factor: float) -> RadialCurve:
        x, y = self._table
        return RadialCurve(x, factor * y, rounded_tip=self._rounded_tip)

    def _abscissa(self, x: np.ndarray) -> np.ndarray:
        return -np.sqrt(1 - x) if self._rounded_tip else x


def straight_rake(angle: float, diameter: float) -> RadialCurve:
    """Rake (m) of a straight generator line that leans aft by `angle` (rad)."""
    return RadialCurve([0, 1], [0, diameter / 2 * np.tan(angle)])


def parabolic_skew(tip_skew: float, hub_ratio: float) -> RadialCurve:
    """Skew (rad) that grows with the square of the distance from the hub."""
    span = np.linspace(0, 1, 41)
    return RadialCurve(hub_ratio + (1 - hub_ratio) * span, tip_skew * span**2)
