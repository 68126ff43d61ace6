"""Directions and phases of the loads in a wake, for either hand, on a blade too stiff to vibrate.

The expected values follow by hand from docs/conventions.md. Seen from aft, a right-handed blade
goes from the top (+z) to starboard (+y), and a left-handed one to port.
"""

from functools import cache

import numpy as np
import pytest
from support.cases import quick

HANDS = {"right": 1, "left": -1}
STIFF = {
    "mesh.resolution": -2,
    "modes.count": 1,
    "materials.NAB.young_modulus": "1e5 GPa",
    "propeller.skew": 0,
    "operation": {"rpm": 393, "advance_ratio": 0.43},
    "wake.highest_order": 7,
}


@cache
def slowest_at(angle, hand):
    """In a wake whose every order has a trough at this angle."""
    waves = [{"order": n, "axial": -0.05, "axial_phase": -(n * angle % 360)} for n in (1, 4, 5, 7)]
    return quick(STIFF | {"propeller.hand": hand, "wake.harmonics": waves})


def amplitude(load, order):
    (wave,) = (each for each in load.harmonics if each.order == order)
    return wave.amplitude * np.exp(1j * np.radians(wave.phase))


def bearing(result, name, hand):
    """Of a mean load across the shaft: exp(i angle), from the top with the rotation."""
    y, z = (result.wake.shaft_loads[name.format(axis)].mean for axis in "yz")
    return np.exp(1j * np.arctan2(HANDS[hand] * y, z))


@pytest.mark.parametrize("hand", HANDS)
def test_the_water_pushes_the_shaft_forward_and_against_its_rotation(hand):
    """A right-handed propeller turns about -x."""
    result = slowest_at(50, hand)
    assert result.wake.shaft_loads["force_x_N"].mean == pytest.approx(-result.thrust)
    torque = result.power / (393 * np.pi / 30)
    assert result.wake.shaft_loads["moment_x_Nm"].mean == pytest.approx(HANDS[hand] * torque)


@pytest.mark.parametrize("hand", HANDS)
def test_a_blade_bears_most_in_the_slowest_water(hand):
    """To the right quadrant, since unsteady lift has a phase of its own.

    A blade at 50 degrees is held back toward -40. Its arm crossed with a force along -x points
    to -40 too if it is right-handed, and the other way if not.
    """
    result = slowest_at(50, hand)
    directions = [
        amplitude(result.wake.blade_moment, 1).conjugate() / np.exp(1j * np.radians(50)),
        bearing(result, "force_{}_N", hand) / np.exp(1j * np.radians(-40)),
        bearing(result, "moment_{}_Nm", hand) / np.exp(1j * np.radians(-40)) * HANDS[hand],
    ]
    assert np.abs(np.angle(directions, deg=True)).max() < 45
    assert result.wake.blade_moment.mean > 0


def test_a_wake_turned_with_the_rotation_is_met_later():
    first, later = slowest_at(50, "right"), slowest_at(70, "right")
    lag = np.exp(-1j * np.radians(20))
    for order in 1, 4, 5, 7:
        before, after = (amplitude(each.wake.blade_moment, order) for each in (first, later))
        assert after == pytest.approx(before * lag**order)
    for name in "force_x_N", "moment_x_Nm":
        before, after = (amplitude(each.wake.shaft_loads[name], 4) for each in (first, later))
        assert after == pytest.approx(before * lag**4)
    for name in "force_{}_N", "moment_{}_Nm":
        assert bearing(later, name, "right") == pytest.approx(bearing(first, name, "right") / lag)


@pytest.mark.parametrize("hand", HANDS)
@pytest.mark.parametrize("name", ["force_{}_N", "moment_{}_Nm"])
def test_side_loads_whirl_with_the_shaft_from_the_order_below_and_against_it_from_above(name, hand):
    """Order n on a turning blade is exp(i (1 + n) a) and exp(i (1 - n) a) to the ship.

    Four blades keep exp(8 i a) of order 7, and exp(-4 i a) of order 5.
    """
    y, z = (slowest_at(50, hand).wake.shaft_loads[name.format(axis)] for axis in "yz")
    assert HANDS[hand] * amplitude(y, 8) == pytest.approx(-1j * amplitude(z, 8))
    assert HANDS[hand] * amplitude(y, 4) == pytest.approx(1j * amplitude(z, 4))


def test_the_blade_moment_over_a_turn_is_the_sum_of_its_stated_cosines():
    moment = slowest_at(50, "right").wake.blade_moment
    waves = (
        each.amplitude * np.cos(np.radians(each.order * np.array(moment.angles) + each.phase))
        for each in moment.harmonics
    )
    assert moment.moments == pytest.approx(moment.mean + sum(waves))
