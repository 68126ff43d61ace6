"""The response to a wake's orders against shaft speed, and the damping that limits it."""

from functools import cache

import numpy as np
import pytest
from scipy.signal import find_peaks
from support import claims
from support.cases import QUICK, compared, example, quick, told

import propfea
from hydro.unsteady import UnsteadySurface
from hydro.wake import Wake
from propfea.presentation.verdict import verdict

ROUGH = {"modes.wet": True, "mesh.resolution": -2, "modes.count": 2}
# The load bends a narrow, straight blade into nearly the shape of its first mode.
NARROW = {
    "propeller": {"series": "B", "diameter": 1.72, "blades": 4, "pitch_ratio": 0.8},
    "propeller.area_ratio": 0.2,
    "propeller.skew": 0,
    "propeller.rake": 0,
    "load.centrifugal": False,
    "modes.count": 1,
}


def wake_case(rpm, orders, changes=None):
    harmonics = [{"order": order, "axial": 0.2 / order} for order in orders]
    keys = {"operation": {"rpm": rpm, "advance_ratio": 0.43}, "wake.harmonics": harmonics}
    return example("reference", QUICK | ROUGH | keys | (changes or {}))


def in_wake(rpm, orders, changes=None):
    return propfea.run(wake_case(rpm, orders, changes), "NAB")


@cache
def crossings_of_6_and_8():
    return in_wake(900, [6, 8]).resonance.crossings


def meeting(order):
    """The rpm at which the first mode meets an order."""
    crossings = crossings_of_6_and_8()
    return next(each.rpm for each in crossings if (each.mode, each.order) == (1, order))


@cache
def narrow(damping):
    return in_wake(2000, [2], NARROW | {"wake.damping": damping})


@cache
def bronze_and_carbon():
    return propfea.compare(wake_case(393, [6]), ["NAB", "CFRP[0/+-45/0]s"])


def codes(result):
    return [each.code for each in result.diagnostics]


def test_a_mode_on_an_order_that_is_no_multiple_of_blade_rate_is_found():
    result = in_wake(1.002 * meeting(6), range(1, 9), {"wake.damping": 0.02})
    nearest = result.resonance.margins[0]
    assert (nearest.nearest_order, round(nearest.margin, 3)) == (6, -0.002)
    (near,) = (each for each in result.diagnostics if each.code == "resonance")
    assert near.severity == "warning" and "mode 1" in near.text and "order 6" in near.text
    assert result.dynamic_amplification > 1.5
    said = " ".join(verdict([result]))
    assert f"the worst speed is {result.resonance.response.worst_rpm:.0f} rpm" in said
    assert result.resonance.response.worst_rpm == pytest.approx(meeting(6), rel=0.003)
    assert "wet mode 1 meets order 6" in said


def test_an_inclined_shaft_has_only_the_first_order():
    point = {"operation": {"rpm": meeting(8), "advance_ratio": 0.43}, "wake.inclination": 12}
    result = quick(ROUGH | point)
    assert result.resonance.response.orders == [1] and result.resonance.orders == [1, 4, 8, 12]
    assert {"few-orders", "blade-rate-not-in-wake"} <= set(codes(result))
    assert not {"resonance", "damped-resonance"} & set(codes(result))
    assert result.dynamic_amplification == pytest.approx(1 / (1 - 1 / 8**2), rel=0.01)


@pytest.mark.parametrize("orders", [(5, 7), (6,), (7, 9, 10)])
def test_the_response_peaks_at_each_crossing_and_nowhere_else(orders):
    resonance = in_wake(640, orders, {"wake.damping": 0.01}).resonance
    speeds, stresses = resonance.response.speeds, resonance.response.alternating_stresses
    assert (speeds[0], speeds[-1]) == pytest.approx((0.3 * 640, 1.25 * 640))
    assert {crossing.order for crossing in resonance.crossings} == {*orders, 8, 12}
    driven = [crossing.rpm for crossing in resonance.crossings if crossing.order in orders]
    peaks = np.array(speeds)[find_peaks(stresses)[0]]
    assert peaks == pytest.approx(driven, rel=0.02)


@pytest.mark.parametrize("damping", [0.02, 0.1])
def test_one_mode_responds_as_an_oscillator(damping):
    """Its amplitude is the static one over the root of (1 - r^2)^2 + (2 zeta r)^2."""
    result = narrow(damping)
    response = result.resonance.response
    speeds = np.array(response.speeds)
    ratio = 2 * speeds / 60 / result.wet_frequencies[0]
    assert ratio[0] < 0.4 < 1.1 < ratio[-1]
    expected = (speeds / 2000) ** 2 / np.hypot(1 - ratio**2, 2 * damping * ratio)
    assert response.amplifications == pytest.approx(expected, rel=0.03)
    claims.agree("oscillator", response.amplifications, expected)


def test_the_blade_moment_and_the_shaft_feel_the_vibration():
    """On resonance an oscillator's support bears its force over 2 zeta, a quarter period late."""
    rpm = 60 / 4 * narrow(0.02).wet_frequencies[0]
    rigid = {"materials.rigid": {"base": "NAB", "young_modulus": "1e5 GPa"}}
    case = wake_case(rpm, [4], NARROW | rigid | {"wake.damping": 0.05})
    elastic, stiff = propfea.compare(case, ["NAB", "rigid"])

    def amplitudes(wake):
        waves = wake.blade_moment.harmonics[0], wake.shaft_loads["force_x_N"].harmonics[0]
        return np.array([w.amplitude * np.exp(1j * np.radians(w.phase)) for w in waves])

    moment, thrust = amplitudes(elastic.wake) / amplitudes(stiff.wake)
    assert abs(moment) == pytest.approx(10, rel=0.1)
    assert np.angle(moment, deg=True) == pytest.approx(-90, abs=10)
    assert abs(thrust) > 5


def test_a_worse_speed_below_the_running_one_sets_the_least_factor():
    changes = {"wake.damping": 0.01, "materials.NAB.fatigue_strength": "85 MPa"}
    result = in_wake(1.1 * meeting(6), [6], changes)
    least = result.factors[0]
    assert (least.check, least.rpm) == ("fatigue", pytest.approx(meeting(6), rel=0.002))
    assert least.value < 0.7 * result.wake.fatigue_factor
    assert f"in fatigue at {least.rpm:.0f} rpm" in " ".join(verdict([result]))


def test_the_flow_damps_a_light_blade_more_and_a_given_damping_replaces_it():
    bronze, carbon = (each.wake for each in bronze_and_carbon())
    assert 0 < 2 * bronze.modal_damping[0] < carbon.modal_damping[0]
    assert bronze.damping == pytest.approx(bronze.modal_damping[0] + 0.005)

    computed = in_wake(meeting(6), [6]).wake
    same, half = (
        in_wake(meeting(6), [6], {"wake.damping": share * computed.damping}).wake
        for share in (1, 0.5)
    )
    assert same.max_alternating_stress == pytest.approx(computed.max_alternating_stress, rel=0.01)
    assert half.max_alternating_stress / same.max_alternating_stress == pytest.approx(2, rel=0.05)


def test_a_flow_that_feeds_a_mode_is_warned_of_as_flutter(monkeypatch):
    assert "flutter" not in codes(bronze_and_carbon()[0])
    damping = UnsteadySurface.damping
    monkeypatch.setattr(UnsteadySurface, "damping", lambda *given: -damping(*given))
    result = in_wake(393, [6])
    assert result.wake.modal_damping[0] < 0
    assert (result.diagnostics[0].code, result.diagnostics[0].severity) == ("flutter", "failure")
    assert any("may flutter" in line for line in verdict([result]))


def test_a_first_mode_on_blade_rate_is_named_even_if_the_flow_damps_it():
    soft = {"propeller.skew": 50, "propeller.thickness_scale": 0.9, "operation.power": "600 kW"}
    result = quick(ROUGH | soft, "CFRP[45/45/0/-45]s")
    assert abs(result.resonance.margins[0].frequency / (4 * 393 / 60) - 1) < 0.1
    assert result.dynamic_amplification < 1.05
    assert any("order 4 (blade rate)" in line for line in verdict([result]))


def test_with_no_wake_every_order_of_an_assumed_one_counts_and_no_stress_is_claimed():
    bronze, carbon = compared()
    response = bronze.resonance.response
    assert (response.assumed_wake, response.alternating_stresses) == (True, None)
    assert response.orders == list(range(1, 21))
    assert told(bronze)["assumed-wake"] in bronze.assumptions
    assert any(line.startswith("In an assumed wake") for line in verdict([bronze, carbon]))


def test_the_assumed_wake_is_the_dip_that_the_manual_states():
    axial, tangential = Wake.assumed(20).amplitudes[0]
    assert axial[[0, 4, 9, 16]] / [1, *[axial[1]] * 3] == pytest.approx([1, 1 / 8, 1 / 27, 1 / 64])
    assert (len(axial), axial[1].real < 0, tangential.any()) == (21, True, False)


def test_the_assumed_wake_gives_what_the_stated_spectrum_gives_as_a_case():
    spectrum = [{"order": order, "axial": -0.25 * order**-1.5} for order in range(1, 21)]
    point = {"operation": {"rpm": 700, "advance_ratio": 0.6}}
    assumed, given = (quick(ROUGH | point | wake) for wake in ({}, {"wake.harmonics": spectrum}))
    assert assumed.dynamic_amplification > 1.03
    assert assumed.dynamic_amplification == pytest.approx(given.dynamic_amplification, rel=0.02)
