"""A finished design."""

from dataclasses import dataclass

import numpy as np

from geometry.propeller import PropellerBlade
from geometry.table import RadialTable
from hydro.design.requirements import Requirements
from hydro.design.stress import BeamStresses


@dataclass(frozen=True, eq=False)
class Sections:
    """The flow at each row of the blade's table. Arrays have shape (rows,); angles are radians."""

    radius_ratio: np.ndarray
    flow_angle: np.ndarray  # beta_i
    goldstein_factor: np.ndarray  # with no hub, as Goldstein defined it
    circulation: np.ndarray  # G = Gamma / (pi D V), on the ship's speed
    lift_coefficient: np.ndarray
    cavitation_number: np.ndarray  # on the speed past the section, with the blade upright
    suction: np.ndarray  # the least pressure coefficient, negated
    camber_ratio: np.ndarray  # f/c as built


@dataclass(frozen=True, eq=False)
class Design:
    """SI units. J, CT and the efficiency are on the volume mean of the inflow."""

    requirements: Requirements
    table: RadialTable
    blade: PropellerBlade  # of that table: right-handed, with no fillet
    sections: Sections
    stresses: BeamStresses
    thrust: float
    analysed_thrust: float  # of the blade as built, by the lifting surface
    torque: float
    analysed_torque: float  # likewise
    area_ratio: float  # expanded
    axis_thickness_ratio: float  # t0/D
    warnings: tuple[str, ...]

    @property
    def section(self) -> str:
        return self.requirements.section

    @property
    def mean_line(self) -> float:
        return self.requirements.mean_line

    @property
    def advance_speed(self) -> float:
        return self.requirements.advance_speed

    @property
    def advance_ratio(self) -> float:
        return 60 * self.advance_speed / (self.requirements.rpm * self.requirements.diameter)

    @property
    def pitch_ratio(self) -> float:
        """P/D at 0.7R."""
        return float(self.blade.pitch(0.7)) / self.blade.diameter

    @property
    def power(self) -> float:
        """Power delivered to the propeller (W)."""
        return self.torque * self.requirements.angular_speed

    @property
    def analysed_power(self) -> float:
        return self.analysed_torque * self.requirements.angular_speed

    @property
    def efficiency(self) -> float:
        return self.thrust * self.advance_speed / self.power

    @property
    def thrust_loading(self) -> float:
        """Thrust loading coefficient CT = T / (rho/2 pi R^2 Va^2)."""
        given = self.requirements
        return self.thrust / (
            given.water_density / 2 * np.pi * (given.radius * self.advance_speed) ** 2
        )
