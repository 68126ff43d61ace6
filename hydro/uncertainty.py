"""How uncertain the thrust and torque of an operating point are, from what they rest on.

The function for each source gives that of the blades' thrust and of the torque (2,), as
coefficients. The sizes for the lattice, the regression and blade elements were set so that nine in
ten of the errors in docs/validation.md lie within them. They change no load.
"""

import math
from dataclasses import dataclass

import numpy as np

from geometry.propeller import PropellerBlade
from hydro.any_flow import joins, onset_speed
from hydro.propulsor import Propulsor
from hydro.quadrants import Quadrants
from hydro.stall import ramp
from hydro.viscous import MODEL_REYNOLDS

SPREAD, SPREAD_AWAY = 0.03, 0.1
"""Of a blade's bending moment at given totals: going ahead, and elsewhere. Both are assumed."""

_PER_DEGREE, _MOST_OF_SETTING = 0.01, 0.4  # of a pitch setting; assumed
_TABLE_FADES = 0.2  # the step in J beyond a table at which it is no more help; assumed
_MOST = 10.0  # a fraction of a thrust near zero would have no limit
_THICK, _WIDE, _HEAVY = 0.05, 0.4, 0.4  # t/c, c/D and the lift coefficient, at 0.7R


@dataclass(frozen=True)
class Uncertainty:
    """Of the whole thrust, the torque and the blades' own thrust, in the units of the totals."""

    thrust: float = 0.0
    torque: float = 0.0
    blade_thrust: float = 0.0

    def fractions(self, thrust: float, torque: float) -> tuple[float, float]:
        """Of these totals."""
        return _fraction(self.thrust, thrust), _fraction(self.torque, torque)

    def scaled(self, of_thrust: float, of_torque: float) -> Uncertainty:
        return Uncertainty(
            of_thrust * self.thrust, of_torque * self.torque, of_thrust * self.blade_thrust
        )


def uncertainty_at(
    propulsor: Propulsor, curves: Quadrants, motion: tuple[float, float], rpm: float | None
) -> Uncertainty:
    """That of `curves.totals` at a scaled `motion`. `rpm` is the true one."""
    spin, speed = motion
    diameter = curves.blade.diameter
    sizes = diameter ** np.array([4, 5, 4])
    thrust, torque, of_nozzle = curves.totals(spin, speed)
    own, found = np.array([thrust - of_nozzle, torque, of_nozzle]) / sizes, np.zeros(3)
    if share := _ahead_share(curves, spin, speed):
        j, coefficients = speed / (spin * diameter), own / spin**2
        if tested := _tested_share(curves, j):
            found += tested * _of_tests(propulsor, curves, coefficients, rpm)
        if tested < 1:
            found += (1 - tested) * of_flow(curves, j, coefficients)
        found *= share * spin**2
    if share < 1:
        pressure = math.pi / 8 * (onset_speed(spin, speed, diameter) / diameter) ** 2
        found += (1 - share) * pressure * _away(curves, own / pressure)
    turned = min(_PER_DEGREE * abs(math.degrees(curves.turned.setting)), _MOST_OF_SETTING)
    blades, of_torque, nozzle = np.hypot(found, turned * own) * sizes
    return Uncertainty(blades + nozzle, of_torque, blades)


def of_flow(curves: Quadrants, advance_ratio: float, coefficients: np.ndarray) -> np.ndarray:
    """Of the lattice. It and `coefficients` (3,) are the blades' KT, KQ and the nozzle's KT."""
    blade, (_, kq, nozzle_kt) = curves.blade, coefficients
    strips = curves.flow.solve(1, advance_ratio * blade.diameter)
    lift = float(np.interp(0.7, strips.radius_ratios, strips.lift_coefficient))
    thrust, torque = _of_lattice(blade, coefficients[:2], lift)
    if curves.flow.elements.nozzle is None:
        return np.array([thrust, torque, 0])
    nozzle, more = _of_computed_nozzle(nozzle_kt, advance_ratio, kq)
    return np.array([thrust, math.hypot(torque, more), nozzle])


def _of_tests(
    propulsor: Propulsor, curves: Quadrants, coefficients: np.ndarray, rpm: float | None
) -> np.ndarray:
    """The effect of scale counts in full, whether it is left out or is only estimated."""
    own, model_reynolds = coefficients[:2], propulsor.model_reynolds
    if propulsor.table:
        found = _of_table(own)
    else:
        found = _of_regression(curves.blade, own)
        if propulsor.reshaped:
            found = np.maximum(found, _of_lattice(curves.blade, own, 0))
        model_reynolds = model_reynolds or MODEL_REYNOLDS
    if model_reynolds:
        found = np.hypot(found, propulsor.scale_correction(model_reynolds, rpm))
    return np.append(found, min(_fraction(found[0], own[0]), 0.1) * abs(coefficients[2]))


def _away(curves: Quadrants, starred: np.ndarray) -> np.ndarray:
    """Nothing checks a nozzle there, so all of its thrust is in doubt."""
    blade, own = curves.blade, starred[:2]
    found = _of_blade_elements(blade, own)
    if series := (curves.design or curves).series:
        tested = _of_quadrant_series(blade, own, interpolated=series.interpolated)
        found = found + curves.tests_weight * (tested - found)
    return np.append(found, abs(starred[2]))


def _ahead_share(curves: Quadrants, spin: float, speed: float) -> float:
    """1 where the curves for going ahead give the totals. It fades as their weight does."""
    if spin <= 0 or not curves.flow.share:
        return 0.0
    diameter = curves.blade.diameter
    j = speed / (spin * diameter)
    if curves.goes_ahead(j) or 0 <= j <= curves.highest_tested:
        return curves.flow.share
    ends = joins(spin, speed, diameter, curves.highest_tested)
    return curves.flow.share * max((weight for *_, weight in ends), default=0)


def _tested_share(curves: Quadrants, advance_ratio: float) -> float:
    tested, spin = curves.as_tested(1)
    if tested.ahead_tests is None:
        return 0.0
    j = advance_ratio / spin
    beyond = abs(j - tested.table.nearest(j)) if tested.table else 0.0
    return curves.tests_weight * float(ramp(beyond, _TABLE_FADES, 0))


def _fraction(part: float, whole: float) -> float:
    return float(min(part / abs(whole), _MOST)) if whole else _MOST


def _of_lattice(blade: PropellerBlade, coefficients: np.ndarray, lift: float) -> np.ndarray:
    """`coefficients` (2,) are KT and KQ, and `lift` is the lift coefficient at 0.7R.

    A part does not fall with the load: an error in the angle of zero lift, which grows with the
    number of blades and with their thickness, and one in the drag, which grows with their area.
    Heavily loaded blades come out high, since no section stalls. Wide ones come out low.
    """
    chord = float(blade.chord(0.7))
    thickness, width = max(float(blade.thickness(0.7)) / chord / _THICK, 1), chord / blade.diameter
    of_torque = max(0.0005 * thickness, 0.0015 * width) * _pitch_ratio(blade)
    fixed = blade.blades * np.array([0.0035 * thickness, of_torque])
    heavy = max(abs(lift) - _HEAVY, 0) / 6
    wide = 0.4 * max(width - _WIDE, 0) * min(abs(lift) / 0.3, 1)
    return np.asarray(np.hypot(np.linalg.norm([0.07, heavy, wide]) * coefficients, fixed))


def _of_regression(blade: PropellerBlade, coefficients: np.ndarray) -> np.ndarray:
    """From how far MARIN's two test campaigns on the B series differ."""
    return np.asarray(np.hypot(0.06 * coefficients, [0.01, 0.0015 * _pitch_ratio(blade)]))


def _of_blade_elements(blade: PropellerBlade, starred: np.ndarray) -> np.ndarray:
    """In CT* and CQ*, as `starred` (2,) is."""
    return np.asarray(np.hypot(0.45 * starred, [0.03, 0.005 * _pitch_ratio(blade)]))


def _of_quadrant_series(
    blade: PropellerBlade, starred: np.ndarray, *, interpolated: bool
) -> np.ndarray:
    """In CT* and CQ*. It is assumed: no second measurement was found away from going ahead."""
    share = 0.15 if interpolated else 0.1
    return np.asarray(np.hypot(share * starred, [0.015, 0.0025 * _pitch_ratio(blade)]))


def _of_table(coefficients: np.ndarray) -> np.ndarray:
    """It is assumed, as that of a good model test."""
    return np.asarray(np.hypot(0.02 * coefficients, [0.002, 0.0003]))


def _of_computed_nozzle(nozzle_kt: float, advance_ratio: float, kq: float) -> np.ndarray:
    """That of a nozzle's own KT, and what the nozzle adds to that of KQ. From Ka 4-70 in 19A."""
    return np.array([0.2 * abs(nozzle_kt) + 0.1 * advance_ratio**2, 0.08 * abs(kq)])


def _pitch_ratio(blade: PropellerBlade) -> float:
    """A flat blade still has the torque of its drag."""
    return max(abs(float(blade.pitch(0.7))) / blade.diameter, 0.5)
