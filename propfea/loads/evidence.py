"""What a load from the flow rests on, and where there is little evidence for it."""

from collections.abc import Iterator

import numpy as np

from geometry.spindle import TurnedBlade
from hydro.open_water import SLACK
from hydro.operating_point import OperatingPoint
from hydro.propulsor import Propulsor
from hydro.quadrants import SERIES_SOURCE, Quadrants
from hydro.series import SERIES
from hydro.steady import RadialLoad
from hydro.uncertainty import of_flow
from hydro.viscous import SHIP_REYNOLDS, ship_share
from propfea.diagnostics import Diagnostic, note, warning
from propfea.loads.distribution import is_attached

_STALL = 1.0  # lift coefficient
_SMALL_SETTING = np.radians(10)

_UNCHECKED = (
    "The computed flow includes vortex lift at a sharp leading edge (Kulfan; Polhamus). That "
    "formula and its limits on the edge's radius were recalled by a language model, and are not "
    "checked against the papers."
)
_ELEMENTS = (
    "Away from going ahead at the design pitch, blade-element theory spreads the load over the "
    "blade. No measured pressures check it. Its angles of stall are assumed, and its formulas for "
    "a stalled section and a vortex ring come from public programs, not from the papers."
)
_SERIES = (
    "MARIN's four-quadrant series gives mean loads, measured on models of the series' own shape. "
    "It does not allow for a changed skew, rake or section."
)
_TURNED = (
    "At a pitch setting, the blade turns rigidly about the z axis, and is cut again for the flow. "
    "No tests of a turned blade check that load."
)
_NOZZLE = (
    "The nozzle acts on the blades as a wall with no gap, and as a uniform added speed. Its own "
    "strength is not analysed."
)


def about_load(
    propulsor: Propulsor, curves: Quadrants, point: OperatingPoint, strips: RadialLoad, tested: bool
) -> Iterator[Diagnostic]:
    """`tested` says that the totals were wanted from a series' model tests."""
    yield from about_totals(propulsor, curves, point.motion.scaled, point.ahead, tested)
    yield from about_table(curves, point.motion.scaled)
    yield from about_scale(propulsor, curves, point.motion.rpm)
    lift = float(np.interp(0.7, strips.radius_ratios, strips.lift_coefficient))
    if not is_attached(curves, point):
        yield note("blade-elements", _ELEMENTS)
    elif lift > _STALL and curves.tests(1, 0) is None:
        yield warning(
            "stall",
            f"the lift coefficient at 0.7R is {lift:.2f}. Real sections stall there, so the load "
            "is probably overstated",
        )
    if curves.turned.setting:
        yield note("pitch-setting", _TURNED)
    if _must_collide(curves.turned):
        yield warning(
            "blades-collide",
            "the blades are wider than the space between them, so they could not turn through "
            "zero pitch to this setting. Each is analysed as if they could",
        )
    if propulsor.nozzle:
        yield note("nozzle", _NOZZLE)
    yield note("unchecked-formula", _UNCHECKED)


def about_totals(
    propulsor: Propulsor, curves: Quadrants, motion: tuple[float, float], ahead: bool, tested: bool
) -> Iterator[Diagnostic]:
    """At a scaled `motion`, which is `ahead` if it lies between bollard pull and zero thrust."""
    tests = curves.tests(1, 0) if ahead and not curves.turned.setting else curves.tests(*motion)
    if ahead and tested and propulsor.series and not (propulsor.regression or propulsor.table):
        yield warning(
            "outside-regression",
            f"this propeller is outside the range of the {propulsor.series} regression"
            f"{_other_nozzle(propulsor)}, so thrust and torque come from the {curves.ahead_source}",
        )
    if tests == SERIES_SOURCE:
        yield note("four-quadrant-series", _SERIES)
        if propulsor.quadrants and propulsor.quadrants.interpolated:
            yield warning(
                "interpolated-series",
                "this is not one of the 14 B-series propellers that were measured in all "
                "quadrants. Away from going ahead, its thrust and torque are interpolated between "
                "them",
            )
    if not ahead and (tests is None or curves.turned.setting):
        yield warning(
            "computed-quadrant",
            "away from going ahead, thrust and torque are computed. On the B series that method "
            "gives a thrust up to 26 % low with the shaft locked, up to 45 % low near it, and "
            "from 33 % low to 107 % high in a crash stop",
        )
    if abs(curves.turned.setting) > _SMALL_SETTING:
        yield warning(
            "large-pitch-setting",
            "no measurements check the load at a pitch setting of more than a few degrees. Take "
            "it, and above all its spindle torque, as an estimate",
        )
    if propulsor.nozzle and not ahead:
        yield warning(
            "untested-nozzle",
            "no measurements check a ducted propeller away from going ahead, so take its load as "
            "an estimate. While it drives the water forward, the nozzle is assumed to give no "
            "thrust",
        )
    elif propulsor.nozzle and tests is None:
        yield warning(
            "ideal-nozzle",
            "the nozzle's thrust is from momentum theory. For Ka 4-70 that is up to 20 % high at "
            "bollard pull, and at light load it misses the nozzle's drag",
        )


def about_table(curves: Quadrants, motion: tuple[float, float]) -> Iterator[Diagnostic]:
    """At a scaled `motion`. At a pitch setting, the table is read at the same slip."""
    tested, spin = curves.as_tested(motion[0])
    if (table := tested.table) is None or not curves.tests_weight:
        return
    low, high = table.reach
    j = motion[1] / (spin * curves.blade.diameter) if spin > 0 else None
    if j is None or abs(j - table.nearest(j)) > SLACK:
        where = "a shaft that is locked or astern" if j is None else f"J = {j:.3f}"
        yield warning(
            "outside-table",
            f"the open-water table runs from J = {low:g} to {high:g}, and does not cover {where}. "
            "Thrust and torque there are estimated, and are less certain",
        )
        return
    j = table.nearest(j)
    load = tested.flow.solve(1, j * curves.blade.diameter)
    own = np.array([load.kt, load.kq, load.nozzle_kt])
    kt, kq, of_nozzle = table.at(j)
    given = np.array([kt - of_nozzle, kq])
    if (np.abs(given - own[:2]) > of_flow(tested, j, own)[:2]).any():
        whose = "the blades' " * bool(load.nozzle_kt)
        yield warning(
            "table-disagrees",
            f"at J = {j:.3f} the open-water table has {whose}KT {given[0]:.4f} and 10 KQ "
            f"{10 * kq:.4f}, but the blade's shape gives {load.kt:.4f} and {10 * load.kq:.4f}. "
            "That is more than the method's uncertainty. Check its pitch, camber and number of "
            "blades, and that the table is this propeller's",
        )


def about_scale(propulsor: Propulsor, curves: Quadrants, rpm: float | None) -> Iterator[Diagnostic]:
    """What is known of the Reynolds number of the totals, and of the blade's roughness."""
    tests, model = (curves.design or curves).ahead_tests, propulsor.model_reynolds
    share = float(ship_share(propulsor.reynolds(rpm)))
    if tests and model:
        yield note(
            "scale",
            f"The {tests.name} is corrected from a Reynolds number of {model:.2g} by ITTC's 1978 "
            "method, which is taken from public programs.",
        )
    elif tests and share:
        text = f"The {tests.name} is used with no scale correction. For one, give model_reynolds."
        yield note("scale", text)
    if propulsor.given_roughness is None:
        return
    if tests and not model:
        why = f"the {tests.name} gives them. Give model_reynolds to correct it"
    elif propulsor.drag == "section" and not tests:
        why = 'drag = "section" is that of a smooth blade'
    elif share < 1:
        why = f"it acts in full only at a Reynolds number of {SHIP_REYNOLDS:.0e} or more at 0.75R"
    else:
        return
    text = f"propeller.roughness has too little effect on thrust and torque, or none: {why}"
    yield warning("roughness-unused", text)


def about_motion(
    curves: Quadrants, point: OperatingPoint, name: str | None
) -> Iterator[Diagnostic]:
    """`name` is that of a further load case."""
    motion, where = point.motion, f"in load case {name} " if name else ""
    pitch = float(curves.turned.cut.pitch(0.7))
    if motion.rpm * pitch * motion.advance_speed < 0:
        yield warning(
            "mean-load",
            f"{where}the propeller drives against the inflow, so its load is a mean one. A vortex "
            "ring forms and breaks there, with higher peaks",
        )
    elif not point.ahead and motion.rpm and point.thrust * motion.advance_speed < 0:
        yield warning(
            "windmilling",
            f"{where}at {motion.rpm:g} rpm and {motion.advance_speed:.3g} m/s the propeller is "
            "past zero thrust, and brakes the ship. If that is not meant, check the speed and its "
            "unit",
        )


def _must_collide(turned: TurnedBlade) -> bool:
    """At zero pitch, neighbouring sections lie on one circle."""
    cut, x = turned.cut, np.linspace(turned.cut.hub_ratio, 1, 30)
    overlap = cut.blades * cut.chord(x) > np.pi * cut.diameter * x
    return bool((overlap & (cut.pitch(x) < 0)).any())


def _other_nozzle(propulsor: Propulsor) -> str:
    """Words for a series that was tested in another nozzle than this propeller's, or in none."""
    assert propulsor.series
    tested = SERIES[propulsor.series].nozzle
    if tested == (propulsor.nozzle.name if propulsor.nozzle else None):
        return ""
    return f", which is for nozzle {tested}" if tested else ", which is for open propellers"
