"""A directed line in space, as a candidate for the shaft."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Line:
    point: np.ndarray  # (3,)
    direction: np.ndarray  # (3,), of unit length

    @property
    def axes(self) -> np.ndarray:
        """Right-handed unit vectors (3, 3), the first along the line."""
        across = np.cross(np.eye(3)[2 if abs(self.direction[2]) < 0.9 else 0], self.direction)
        across /= np.linalg.norm(across)
        return np.array([self.direction, across, np.cross(self.direction, across)])

    def local(self, points: np.ndarray) -> np.ndarray:
        """Points (..., 3) in the frame in which this line is the x axis."""
        return np.asarray((points - self.point) @ self.axes.T)

    def radii(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(np.linalg.norm(self.local(points)[..., 1:], axis=-1))

    def nearest(self, point: np.ndarray) -> np.ndarray:
        return np.asarray(self.point + (point - self.point) @ self.direction * self.direction)

    def reversed(self) -> Line:
        return Line(self.point, -self.direction)

    def moved(self, step: np.ndarray) -> Line:
        """By a shift along its own y and z, and a small turn about each: `step` is (4,)."""
        across = self.axes[1:]
        direction = self.direction + np.cross(step[2:] @ across, self.direction)
        return Line(self.point + step[:2] @ across, direction / np.linalg.norm(direction))
