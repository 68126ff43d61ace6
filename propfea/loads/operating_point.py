"""The operating point that a speed, an advance ratio, a thrust or a power fixes."""

import math
from dataclasses import replace

from geometry.errors import GeometryError
from geometry.spindle import TurnedBlade
from hydro.operating_point import Motion, OperatingPoint, ideal_power, point_in, point_on
from hydro.propulsor import Propulsor
from hydro.quadrants import Quadrants
from propfea.diagnostics import Diagnostic, warning
from propfea.keys.values import KeyProblem
from propfea.loads.operation import Operation

_FAR_FROM_CURVES = 0.15


def checked_turn(section: str, propulsor: Propulsor, setting: float) -> TurnedBlade:
    """At a pitch setting in degrees, which stands in that `section` of the case."""
    try:
        return propulsor.turned(setting)
    except GeometryError as error:
        problem = f"= {setting:g} {error}. No flow is known for that. Give a smaller turn"
        raise KeyProblem(f"{section}.pitch_setting", problem) from None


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
) -> tuple[OperatingPoint, list[Diagnostic]]:
    """With any warning about it. `section` is the part of the case in which the demand stands."""
    motion = given_motion(section, demand, curves.blade.diameter)
    forward = motion is None or (motion.rpm > 0 and motion.advance_speed >= 0)
    if forward and not curves.turned.setting and not curves.goes_ahead(0):
        raise KeyProblem("propeller", "gives no thrust at any speed. Check its pitch and camber")
    found: list[Diagnostic] = []
    if motion:
        point = point_in(curves, motion, density)
    else:
        point, found = _point_for(section, demand, curves, density)
    if demand.thrust is None or demand.power is None:
        return point, found
    if not point.ahead:
        raise KeyProblem(
            f"{section}.thrust",
            "and power can be given only between bollard pull and zero thrust, going ahead. "
            "Leave them out, or change the speed",
        )
    point = replace(point, speed_known=motion is not None)
    thrust, power = demand.thrust, demand.power
    least = ideal_power(curves, thrust, point.motion.advance_speed if motion else 0, density)
    bollard = point_on(curves, 0, point.motion.rpm, density).power
    if not least <= power <= 3 * bollard:
        raise KeyProblem(
            f"{section}.power",
            f"= {power / 1e3:.4g} kW cannot go with that thrust: momentum theory needs at "
            f"least {least / 1e3:.4g} kW, and bollard pull takes "
            f"{bollard / 1e3:.4g} kW. Correct one of them, or give only one",
        )
    return point.with_totals(thrust, power), _off_curves(point, thrust, power)


def _point_for(
    section: str, demand: Operation, curves: Quadrants, density: float
) -> tuple[OperatingPoint, list[Diagnostic]]:
    """At which the propeller gives the thrust, or else takes the power.

    Neither need fall as J rises. Of several points, this is the one nearest to a power that is
    given too, or else the most heavily loaded.
    """
    rpm, key = demand.rpm, demand.given("thrust", "power")[0]
    assert rpm
    if curves.zero_thrust == 0:
        problem = "is out of reach: at this pitch setting there is no thrust ahead"
        raise KeyProblem(f"{section}.{key}", f"{problem}. Give an advance_speed in its place")
    diameter, value, power = curves.blade.diameter, getattr(demand, key), demand.power
    scale = density * (rpm / 60) ** 2 * diameter**4
    which, unit = (0, "kN") if key == "thrust" else (1, "kW")
    if key == "power":
        scale *= diameter * rpm * math.pi / 30
    if not (ratios := curves.advance_ratios_for(which, value / scale)):
        turns, values = curves.turning_points(which)
        low, high = (0 if key == "thrust" else scale * values.min()), scale * values.max()
        if not (key == "thrust" and power and value <= 2 * high):
            raise KeyProblem(
                f"{section}.{key}",
                f"= {value / 1e3:.4g} {unit} is out of reach: between bollard pull and zero thrust "
                f"at {rpm:g} rpm this propeller has {low / 1e3:.4g} to {high / 1e3:.4g} {unit}. "
                "Give a value in that range, with its unit, or change the rpm",
            )
        ratios = [float(turns[values.argmax()])]
    points = [point_on(curves, j, rpm, density) for j in ratios]
    if key == "thrust" and power is not None:
        return min(points, key=lambda each: abs(each.power - power)), []
    other, other_unit = ("power", "kW") if key == "thrust" else ("thrust", "kN")
    point = max(points, key=lambda each: getattr(each, other))
    if len(points) == 1:
        return point, []
    places = " and at ".join(
        f"J = {each.advance_ratio:.3f} ({getattr(each, other) / 1e3:z.4g} {other_unit})"
        for each in points
    )
    text = (
        f"{section}.{key} = {value / 1e3:.4g} {unit} is met at {places}. J = "
        f"{point.advance_ratio:.3f} is used, which has the most {other}. To choose another, give "
        f"an advance_ratio in place of the {key}"
    )
    return point, [warning("several-points", text)]


def _off_curves(own: OperatingPoint, thrust: float, power: float) -> list[Diagnostic]:
    pairs = (thrust, own.thrust), (power, own.power)
    if not any(abs(given - usual) > _FAR_FROM_CURVES * abs(usual) for given, usual in pairs):
        return []
    text = (
        "the given thrust and power are far from this propeller's own at J = "
        f"{own.advance_ratio:.3f}, {own.thrust / 1e3:.4g} kN and {own.power / 1e3:.4g} kW"
    )
    return [warning("totals-off-curves", text)]
