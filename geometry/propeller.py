"""A propeller's blade, whose sections lie on helices.

Space: x along the shaft, positive aft; z along the blade's generator line; y to starboard.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geometry.blade import FIRST_ORDINATE, Blade
from geometry.radial import RadialCurve

EDGE_THICKNESS_RATIO = 0.001
"""The least thickness of an edge, over the diameter, unless another is given."""


@dataclass(frozen=True, eq=False)
class PropellerBlade(Blade):
    """Skew is in radians."""

    diameter: float
    blades: int
    hub_ratio: float
    pitch: RadialCurve
    rake: RadialCurve
    skew: RadialCurve
    right_handed: bool = True
    rake_is_total: bool = False

    @property
    def length(self) -> float:
        return self.radius

    @property
    def root_ratio(self) -> float:
        return self.hub_ratio

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def hub_radius(self) -> float:
        return self.hub_ratio * self.radius

    @property
    def hand(self) -> int:
        """+1 for a right-handed propeller, which turns about -x; -1 for a left-handed one."""
        return 1 if self.right_handed else -1

    def pitch_angle(self, radius_ratio: ArrayLike) -> np.ndarray:
        circumference = np.pi * self.diameter * np.asarray(radius_ratio)
        return np.asarray(np.arctan2(self.pitch(radius_ratio), circumference))

    def tail_radius(self, radius_ratio: ArrayLike) -> np.ndarray:
        """As `nose_radius`, for the trailing edge, which leads when the blade turns astern."""
        return self._edge_radius(1 - FIRST_ORDINATE, radius_ratio)

    def total_rake(self, radius_ratio: ArrayLike) -> np.ndarray:
        """How far aft the mid-chord point lies (m), the rake that skew induces included."""
        rake = self.rake(radius_ratio)
        if self.rake_is_total:
            return rake
        return np.asarray(rake + self.skew(radius_ratio) * self.pitch(radius_ratio) / (2 * np.pi))

    def wrap(self, along: ArrayLike, height: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        """The place in space (..., 3) of a point of a flat section laid on its helix."""
        pitch_angle = self.pitch_angle(radius_ratio)
        sine, cosine = np.sin(pitch_angle), np.cos(pitch_angle)
        radius = np.asarray(radius_ratio) * self.radius
        axial = self.total_rake(radius_ratio) + along * sine - height * cosine
        angle = self.skew(radius_ratio) + (along * cosine + height * sine) / radius
        return self.from_cylindrical(axial, radius, angle)

    def unwrap(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The inverse of `wrap`, for points (..., 3) within half a turn of the blade's helix."""
        axial, radius, angle = self.to_cylindrical(points)
        x = radius / self.radius
        sine, cosine = np.sin(self.pitch_angle(x)), np.cos(self.pitch_angle(x))
        aft, on_helix = axial - self.total_rake(x), self.helix_angle(axial, x)
        turn = (angle - on_helix + np.pi) % (2 * np.pi) - np.pi
        around = (on_helix + turn - self.skew(x)) * radius
        return aft * sine + around * cosine, around * sine - aft * cosine, x

    def helix_angle(self, axial: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        """The angle against rotation at which a section's pitch line passes this x."""
        turns = (axial - self.total_rake(radius_ratio)) / self.pitch(radius_ratio)
        return np.asarray(self.skew(radius_ratio) + 2 * np.pi * turns)

    def radius_ratio_of(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(np.hypot(points[..., 1], points[..., 2]) / self.radius)

    def to_cylindrical(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        axial, y, z = np.moveaxis(points, -1, 0)
        return axial, np.hypot(y, z), np.arctan2(-self.hand * y, z)

    def from_cylindrical(self, axial: ArrayLike, radius: ArrayLike, angle: ArrayLike) -> np.ndarray:
        """Points (..., 3) from x, radius, and the angle from the z axis against rotation."""
        angle = np.asarray(angle)
        y, z = -self.hand * np.sin(angle) * radius, np.cos(angle) * radius
        return np.stack(np.broadcast_arrays(axial, y, z), axis=-1)

    def section_axes(self, points: np.ndarray) -> np.ndarray:
        radial = points * [0, 1, 1]
        radius = np.linalg.norm(radial, axis=-1, keepdims=True)
        radial = radial / radius
        aft = np.array([1.0, 0, 0])
        against_rotation = self.hand * np.cross(aft, radial)
        pitch_angle = self.pitch_angle(radius / self.radius)
        sine, cosine = np.sin(pitch_angle), np.cos(pitch_angle)
        tail = sine * aft + cosine * against_rotation
        back = sine * against_rotation - cosine * aft
        return np.stack([tail, back, radial], axis=-2)

    def thrust_and_torque(self, force: np.ndarray, moment: np.ndarray) -> np.ndarray:
        return np.array([-self.blades * force[0], self.blades * self.hand * moment[0]])


def blade_turns(blades: int) -> np.ndarray:
    """Rotations (blades, 3, 3) about the shaft: `points @ turn` are another blade's points."""
    angles = 2 * np.pi * np.arange(blades) / blades
    return np.array(
        [[[1, 0, 0], [0, np.cos(a), np.sin(a)], [0, -np.sin(a), np.cos(a)]] for a in angles]
    )
