"""A propeller's motion through the water, and its thrust and torque there."""

import math
from dataclasses import dataclass, replace

from hydro.any_flow import advance_angle
from hydro.quadrants import Quadrants

HIGHEST_ADVANCE_RATIO = 5


@dataclass(frozen=True)
class Motion:
    """Of a propeller through the water. Both speeds are negative astern."""

    rpm: float
    advance_speed: float
    diameter: float

    @property
    def rate(self) -> float:
        """The revolutions a second that scale its load: its own, unless it nearly stands."""
        least = abs(self.advance_speed) / (HIGHEST_ADVANCE_RATIO * self.diameter)
        return max(abs(self.rpm) / 60, least)

    @property
    def scaled(self) -> tuple[float, float]:
        """Its revolutions a second and its advance speed, over that rate."""
        return self.rpm / 60 / self.rate, self.advance_speed / self.rate

    @property
    def advance_ratio(self) -> float | None:
        """None with the shaft locked."""
        return 60 * self.advance_speed / (self.rpm * self.diameter) + 0.0 if self.rpm else None

    @property
    def advance_angle(self) -> float:
        """In degrees."""
        return math.degrees(advance_angle(self.rpm / 60, self.advance_speed, self.diameter))


@dataclass(frozen=True)
class OperatingPoint:
    """The whole propeller's thrust, with that of its nozzle, and torque.

    `source` says where they come from. A point `ahead` is between bollard pull and zero thrust.
    """

    motion: Motion
    thrust: float
    torque: float
    nozzle_thrust: float
    source: str
    ahead: bool
    speed_known: bool = True

    @property
    def advance_ratio(self) -> float:
        """Of a shaft that turns."""
        assert self.motion.advance_ratio is not None
        return self.motion.advance_ratio

    @property
    def power(self) -> float:
        return self.torque * self.motion.rpm * math.pi / 30

    def with_totals(self, thrust: float, power: float) -> OperatingPoint:
        """Given in place of its own. A nozzle's thrust moves in proportion to the blades'."""
        share = self.nozzle_thrust / self.thrust if self.nozzle_thrust > 0 else 0
        of_nozzle = self.nozzle_thrust + share * (thrust - self.thrust)
        torque = power / (self.motion.rpm * math.pi / 30)
        return replace(self, thrust=thrust, torque=torque, nozzle_thrust=of_nozzle, source="given")

    def efficiency(self, thrust: float, torque: float) -> float | None:
        """With these totals. None unless the shaft drives the ship the way that it is going."""
        useful, power = thrust * self.motion.advance_speed, torque * self.motion.rpm * math.pi / 30
        if not self.speed_known:
            return None
        if useful >= 0 and power > 0:
            return useful / power + 0.0
        return 0.0 if self.ahead else None


def point_on(curves: Quadrants, advance_ratio: float, rpm: float, density: float) -> OperatingPoint:
    """On the curves for going ahead."""
    n, diameter = rpm / 60, curves.blade.diameter
    thrust, torque, of_nozzle = density * n**2 * diameter**4 * curves.ahead(advance_ratio)
    motion = Motion(rpm, advance_ratio * n * diameter, diameter)
    source = curves.source_ahead_at(advance_ratio)
    return OperatingPoint(motion, thrust, torque * diameter, of_nozzle, source, True)


def point_in(curves: Quadrants, motion: Motion, density: float) -> OperatingPoint:
    """In any quadrant."""
    j = motion.advance_ratio
    if j is not None and motion.rpm > 0 and curves.goes_ahead(j):
        return point_on(curves, j, motion.rpm, density)
    thrust, torque, of_nozzle = density * motion.rate**2 * curves.totals(*motion.scaled)
    return OperatingPoint(motion, thrust, torque, of_nozzle, curves.source(*motion.scaled), False)


def ideal_power(curves: Quadrants, thrust: float, speed: float, density: float) -> float:
    """The least (W) that gives this thrust at this advance speed, by momentum theory."""
    loading = thrust / (density * math.pi * curves.blade.radius**2)
    if nozzle := curves.flow.elements.nozzle:
        jet = (speed + math.sqrt(speed**2 + 4 * loading / nozzle.exit_area_ratio)) / 2
    else:
        jet = math.sqrt(speed**2 + 2 * loading)
    return thrust * (speed + jet) / 2
