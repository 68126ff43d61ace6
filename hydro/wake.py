"""A ship's wake, as harmonics of the inflow at each radius.

The angle runs from the top with the rotation. The tangential velocity is positive against it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from geometry.properties import gauss_rule

ASSUMED_DECAY = 1.5
"""Where no wake is known, the amplitude of each order is taken to fall with this power of it."""

_RESAMPLED = 360


@dataclass(frozen=True, eq=False)
class Wake:
    """The velocity is the real part of the sum of amplitude x exp(i order angle)."""

    radius_ratios: np.ndarray  # (radii,) rising, at least two; the end values apply beyond
    amplitudes: np.ndarray  # (radii, 2, orders) axial and tangential, from order 0

    @classmethod
    def from_samples(
        cls, radius_ratios: np.ndarray, angles: np.ndarray, velocities: np.ndarray
    ) -> Wake:
        """From velocities (radii, 2, angles), at rising angles (rad) within one turn."""
        closed = np.append(angles, angles[0] + 2 * np.pi)
        if np.ptp(np.diff(closed)) > 1e-4:
            repeated = np.concatenate([velocities, velocities[..., :1]], axis=-1)
            angles = np.arange(_RESAMPLED) * 2 * np.pi / _RESAMPLED
            velocities = CubicSpline(closed, repeated, axis=-1, bc_type="periodic")(angles)
        orders = np.arange((len(closed)) // 2)
        weights = np.exp(-1j * np.outer(angles, orders)) * np.where(orders, 2, 1) / len(angles)
        return cls(radius_ratios, velocities @ weights)

    @classmethod
    def of_inclined_shaft(cls, angle: float) -> Wake:
        """The upward cross-flow that is added by a shaft sloping down aft by `angle` (rad)."""
        return cls(np.array([0.0, 1]), np.array([[[0, 0], [0, -1j * np.tan(angle)]]] * 2))

    @classmethod
    def assumed(cls, highest_order: int) -> Wake:
        """One sharp dip in axial speed at the top of the disc, as behind a single screw's hull."""
        amplitudes = np.zeros((2, 2, highest_order + 1), complex)
        amplitudes[:, 0] = [1, *(-0.25 / np.arange(1, highest_order + 1) ** ASSUMED_DECAY)]
        return cls(np.array([0.0, 1]), amplitudes)

    @property
    def sizes(self) -> np.ndarray:
        """The largest amplitude (orders,) of each order, at any radius."""
        return np.asarray(np.abs(self.amplitudes).max(axis=(0, 1)))

    @property
    def orders(self) -> list[int]:
        """The orders that have an amplitude, without the mean (order 0)."""
        return [order for order, size in enumerate(self.sizes) if order and size > 1e-9]

    @property
    def highest_order(self) -> int:
        return int(self.amplitudes.shape[-1]) - 1

    def harmonic(self, order: int, radius_ratios: np.ndarray) -> np.ndarray:
        """Axial and tangential amplitudes (2, radii)."""
        if order > self.highest_order:
            return np.zeros((2, len(radius_ratios)), complex)
        inside = np.clip(radius_ratios, self.radius_ratios[0], self.radius_ratios[-1])
        values = self.amplitudes[..., order]
        real, imaginary = (
            PchipInterpolator(self.radius_ratios, v)(inside) for v in (values.real, values.imag)
        )
        return np.asarray(real + 1j * imaginary).T

    def volume_mean(self, hub_ratio: float) -> float:
        """The mean axial velocity over the disc outside the hub, in the unit of the amplitudes."""
        x, widths = gauss_rule(hub_ratio, 1, 32)
        return float(self.harmonic(0, x)[0].real @ (x * widths) / (x @ widths))
