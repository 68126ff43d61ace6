"""The blade as a cantilever beam, cut along its sections.

A section's load has shape (3,): the radial force (N), and the first moments (N m) of the radial
stress toward the trailing edge and toward the back.
"""

import numpy as np

from geometry.blade import Blade
from geometry.propeller import PropellerBlade
from geometry.properties import section_properties


class BeamSection[AnyBlade: Blade]:
    def __init__(self, blade: AnyBlade, radius_ratio: float) -> None:
        self.blade, self.radius_ratio = blade, radius_ratio
        self.properties = section_properties(blade, radius_ratio)
        along, height = self.properties.centroid
        self._centroid = blade.wrap(along, height, radius_ratio)

    def load_of_moments(
        self: BeamSection[PropellerBlade], of_thrust: float, of_torque: float
    ) -> np.ndarray:
        """The section's load (3,), from the bending moments (N m) of thrust and of torque.

        They are resolved on the chord as in Taylor's method (Kim, 2017). Their forces are positive
        forward and against the rotation.
        """
        angle = self.blade.pitch_angle(self.radius_ratio)
        sine, cosine = np.sin(angle), np.cos(angle)
        return np.array(
            [0, of_thrust * sine - of_torque * cosine, -of_thrust * cosine - of_torque * sine]
        )

    def load_of(self, points: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """The section's load (3,), from the `forces` (n, 3) at outboard `points` (n, 3)."""
        outboard = self.blade.radius_ratio_of(points) > self.radius_ratio
        arms, forces = points[outboard] - self._centroid, forces[outboard]
        tail, back, radial = self.blade.section_axes(self._centroid)
        first_moment = np.cross(radial, np.cross(arms, forces).sum(axis=0))
        return np.array([forces.sum(axis=0) @ radial, first_moment @ tail, first_moment @ back])

    def stress(
        self, load: np.ndarray, chord_fraction: np.ndarray, thickness_fraction: np.ndarray
    ) -> np.ndarray:
        """Radial stress (Pa) under a load (3,), tension positive (Euler-Bernoulli theory)."""
        section = self.properties
        place = self.blade.section_point(chord_fraction, self.radius_ratio, thickness_fraction)
        offsets = np.stack(np.broadcast_arrays(*place), axis=-1) - section.centroid
        bending = offsets @ np.linalg.solve(section.second_moments, load[1:])
        return np.asarray(load[0] / section.area + bending)
