"""The operating point that a speed, an advance ratio, a thrust or a power fixes."""

import math
from dataclasses import dataclass, replace

from hydro.any_flow import advance_angle
from hydro.quadrants import SLACK, Quadrants
from propfea.diagnostics import Diagnostic, warning
from propfea.keys.values import KeyProblem
from propfea.loads.operation import HIGHEST_ADVANCE_RATIO, Operation

_FAR_FROM_CURVES = 0.15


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
    diagnostics: tuple[Diagnostic, ...] = ()

    @property
    def advance_ratio(self) -> float:
        """Of a shaft that turns."""
        assert self.motion.advance_ratio is not None
        return self.motion.advance_ratio

    def efficiency(self, thrust: float, torque: float) -> float | None:
        """With these totals. None unless the shaft drives the ship the way that it is going."""
        useful, power = thrust * self.motion.advance_speed, torque * self.motion.rpm * math.pi / 30
        if not self.speed_known:
            return None
        if useful >= 0 and power > 0:
            return useful / power + 0.0
        return 0.0 if self.ahead else None


def efficiency(advance_ratio: float, kt: float, kq: float) -> float:
    return advance_ratio * kt / (2 * math.pi * kq) if kt > 0 and kq > 0 else 0.0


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


def given_motion(section: str, demand: Operation, diameter: float) -> Motion | None:
    """None if a thrust or a power must fix the speed. `section` is where the demand stands."""
    rpm, speed = demand.rpm or 0.0, demand.advance_speed
    if rpm <= 0:
        for key in demand.given("thrust", "power", *["advance_ratio"] * (rpm == 0)):
            state = "turning astern" if rpm else "locked"
            problem = f"cannot fix the operating point with the shaft {state}"
            raise KeyProblem(f"{section}.{key}", f"{problem}. Give an advance_speed in its place")
    if demand.advance_ratio is not None:
        speed = demand.advance_ratio * rpm / 60 * diameter
    if speed is None:
        return None
    if not (rpm or speed):
        problem = "is 0, and so is the advance speed, so no water flows past the blade"
        raise KeyProblem(f"{section}.rpm", f"{problem}. Give one of them another value")
    return Motion(rpm, speed, diameter)


def operating_point(
    section: str, demand: Operation, curves: Quadrants, density: float
) -> OperatingPoint:
    """`section` is the part of the case in which the demand stands."""
    motion = given_motion(section, demand, curves.blade.diameter)
    forward = motion is None or (motion.rpm > 0 and motion.advance_speed >= 0)
    if forward and not curves.turned.setting and not curves.goes_ahead(0):
        raise KeyProblem("propeller", "gives no thrust at any speed. Check its pitch and camber")
    if motion:
        point = point_in(curves, motion, density)
    else:
        assert demand.rpm
        j = _advance_ratio_for(section, demand, curves, density)
        point = point_on(curves, j, demand.rpm, density)
    if demand.thrust is None or demand.power is None:
        return point
    if not point.ahead:
        raise KeyProblem(
            f"{section}.thrust",
            "and power can be given only between bollard pull and zero thrust, going ahead. "
            "Leave them out, or change the speed",
        )
    given = replace(point, speed_known=motion is not None)
    return _pinned(section, given, demand.thrust, demand.power, curves, density)


def _advance_ratio_for(section: str, demand: Operation, curves: Quadrants, density: float) -> float:
    """At which the propeller gives the thrust, or else takes the power."""
    rpm, key = demand.rpm, demand.given("thrust", "power")[0]
    assert rpm
    if curves.zero_thrust == 0:
        problem = "is out of reach: at this pitch setting there is no thrust ahead"
        raise KeyProblem(f"{section}.{key}", f"{problem}. Give an advance_speed in its place")
    bollard, idle = (point_on(curves, j, rpm, density) for j in (0, curves.zero_thrust))
    scale = density * (rpm / 60) ** 2 * curves.blade.diameter**4
    if key == "thrust":
        low, high, unit = 0.0, bollard.thrust * (2 if demand.power else 1), "kN"
    else:
        low, high, unit = (
            idle.torque * rpm * math.pi / 30,
            bollard.torque * rpm * math.pi / 30,
            "kW",
        )
    value: float = getattr(demand, key)
    if not low * (1 - SLACK) <= value <= high * (1 + SLACK):
        raise KeyProblem(
            f"{section}.{key}",
            f"= {value / 1e3:.4g} {unit} is out of reach: between bollard pull and zero thrust "
            f"at {rpm:g} rpm this propeller has {low / 1e3:.4g} to {high / 1e3:.4g} {unit}. "
            "Give a value in that range, with its unit, or change the rpm",
        )
    if key == "thrust":
        return curves.advance_ratio_for_thrust(value / scale)
    return curves.advance_ratio_for_torque(
        value / (rpm * math.pi / 30 * scale * curves.blade.diameter)
    )


def _pinned(
    section: str,
    own: OperatingPoint,
    thrust: float,
    power: float,
    curves: Quadrants,
    density: float,
) -> OperatingPoint:
    """The point with both totals given. A nozzle's thrust moves in proportion to the blades'."""
    rpm, turning = own.motion.rpm, own.motion.rpm * math.pi / 30
    speed = own.motion.advance_speed if own.speed_known else 0
    loading = thrust / (density * math.pi * curves.blade.radius**2)
    if nozzle := curves.flow.elements.nozzle:
        jet = (speed + math.sqrt(speed**2 + 4 * loading / nozzle.exit_area_ratio)) / 2
    else:
        jet = math.sqrt(speed**2 + 2 * loading)
    ideal, bollard = thrust * (speed + jet) / 2, point_on(curves, 0, rpm, density).torque * turning
    if not ideal <= power <= 3 * bollard:
        raise KeyProblem(
            f"{section}.power",
            f"= {power / 1e3:.4g} kW cannot go with that thrust: momentum theory needs at "
            f"least {ideal / 1e3:.4g} kW, and bollard pull takes "
            f"{bollard / 1e3:.4g} kW. Correct one of them, or give only one",
        )
    pairs, found = ((thrust, own.thrust), (power, own.torque * turning)), []
    if any(abs(given - usual) > _FAR_FROM_CURVES * abs(usual) for given, usual in pairs):
        text = (
            "the given thrust and power are far from this propeller's own at J = "
            f"{own.advance_ratio:.3f}, {own.thrust / 1e3:.4g} kN and "
            f"{own.torque * turning / 1e3:.4g} kW"
        )
        found.append(warning("totals-off-curves", text))
    share = own.nozzle_thrust / own.thrust if own.nozzle_thrust > 0 else 0
    return replace(
        own,
        thrust=thrust,
        torque=power / turning,
        nozzle_thrust=own.nozzle_thrust + share * (thrust - own.thrust),
        source="given",
        diagnostics=tuple(found),
    )
