"""Wakes as users give them, and the loads and stresses that they cause."""

from functools import cache

import numpy as np
import pytest
from support import samples
from support.cases import QUICK, example, quick, warned

import propfea
from propfea.readers.text import InputFile
from propfea.readers.wake import read_wake

FREE = {"operation": {"rpm": 393, "advance_ratio": 0.43}}


def harmonic(order):
    return FREE | {"wake.harmonics": [{"order": order, "axial": 0.1}]}


def in_harmonic(order, changes=None):
    return quick(harmonic(order) | (changes or {}))


@cache
def in_second_order():
    """In NAB, and in NAB with a fatigue strength, and so strong that no mean stress matters."""
    strengths = {"fatigue_strength": "80 MPa", "yield_strength": 1e10, "tensile_strength": 2e10}
    changes = QUICK | harmonic(2) | {"materials.strong": {"base": "NAB"} | strengths}
    return propfea.compare(example("reference", changes), ["NAB", "strong"])


@pytest.mark.parametrize(
    "text",
    [
        samples.propan(),
        samples.wake_table(range(-180, 180, 15)),
        samples.wake_table(range(0, 181, 10)),
        samples.wake_table([*range(0, 60, 2), *range(60, 360, 5)]),
    ],
    ids=["PROPAN", "table", "half", "uneven"],
)
@pytest.mark.parametrize("with_rotation", [True, False])
def test_a_file_gives_the_harmonics_that_it_was_made_from(text, with_rotation):
    """This wake is symmetric, so it is the same in either sense."""
    wake = read_wake(InputFile("wake", text.encode()), with_rotation=with_rotation)
    expected = np.zeros((2, 8), complex)
    expected[0, 0], expected[0, 3], expected[1, 1] = 0.8, 0.06, 0.05j
    assert wake.amplitudes[1, :, :8] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("sense", ["with-rotation", "against-rotation"])
def test_a_propan_file_that_is_read_in_the_other_sense_is_warned_of(sense, tmp_path):
    (tmp_path / "wake.inp").write_text(samples.propan())
    wake = {"file": tmp_path / "wake.inp", "angle_sense": sense}
    found = warned(quick(FREE | {"wake": wake, "mesh.resolution": -2}))
    assert ("wake-sense" in found) == (sense == "with-rotation")
    assert "wake-sense" not in found or "wake.angle_sense" in found["wake-sense"]


@pytest.mark.parametrize("order", [2, 3, 4, 5])
def test_the_shaft_feels_only_multiples_of_blade_rate_and_their_neighbours(order):
    loads = (in_second_order()[0] if order == 2 else in_harmonic(order)).wake.shaft_loads
    for name, load in loads.items():
        felt = order == 4 if "_x_" in name else order in (3, 5)
        assert [each.order for each in load.harmonics] == [4] * felt, name


@pytest.mark.parametrize("hand", ["right", "left"])
def test_an_inclined_shaft_loads_the_blade_that_goes_down(hand):
    result = quick(FREE | {"wake.inclination": 10, "propeller.hand": hand, "propeller.skew": 0})
    moment, loads = result.wake.blade_moment, result.wake.shaft_loads
    assert 45 < moment.angles[np.argmax(moment.moments)] < 135
    assert loads["force_z_N"].mean > 0
    # A right-handed blade goes down on the starboard side, so the thrust stands there.
    assert np.sign(loads["moment_z_Nm"].mean) == (1 if hand == "right" else -1)
    assert -loads["force_x_N"].mean == pytest.approx(result.thrust)


def test_stress_follows_the_moment_far_below_resonance_and_damping_limits_it_there():
    stiff = {"materials.NAB.young_modulus": "1e5 GPa", "load.centrifugal": False, "modes.wet": True}
    wake = in_harmonic(1, stiff).wake
    swing = wake.blade_moment.harmonics[0].amplitude / wake.blade_moment.mean
    assert wake.max_alternating_stress / wake.mean_stress_there == pytest.approx(swing, rel=0.1)

    tuned = {"modes.wet": True, "operation": {"rpm": 60 * 62.5 / 8, "advance_ratio": 0.43}}
    light, heavy = (in_harmonic(8, tuned | {"wake.damping": d}).wake for d in (0.03, 0.06))
    assert light.max_alternating_stress / heavy.max_alternating_stress == pytest.approx(2, rel=0.05)


def test_the_fatigue_factor_needs_a_strength_and_scales_with_it():
    lacking, result = in_second_order()
    assert "fatigue_strength" in warned(lacking)["no-fatigue-strength"]
    assert result.wake.fatigue_factor == pytest.approx(
        80e6 / result.wake.max_alternating_stress, rel=0.05
    )
    assert result.wake.least_safety_factor < result.safety_factor


def test_a_slower_mean_wake_at_the_root_moves_the_load_inward():
    def centre(result):
        load = result.radial_load
        return (
            np.trapezoid(np.multiply(load.thrust, load.radius_ratios), load.radius_ratios)
            / result.thrust
        )

    slow_root = quick(FREE | {"wake.harmonics": [{"order": 0, "axial": [0.4, 0.9]}]})
    uniform = quick(FREE)
    assert slow_root.thrust == pytest.approx(uniform.thrust)
    assert centre(slow_root) < centre(uniform)


def test_a_model_propeller_cavitates_only_when_the_pressure_is_low():
    deep, low = (
        quick({"cavitation": {"shaft_depth": 0.3, "air_pressure": air}}, name="dtmb4119").cavitation
        for air in (1e5, 2000)
    )
    speed = np.hypot(0.833, 0.95 * np.pi) * 10 * 0.3048
    number = (1e5 - 1670 + 999.1 * 9.80665 * (0.3 - 0.95 * 0.1524)) / (999.1 * speed**2 / 2)
    assert deep.cavitation_numbers[-1] == pytest.approx(number, rel=0.02)
    assert (deep.cavitates, deep.area_share) == (False, 0)
    assert (low.cavitates, low.side) == (True, "back")


@pytest.mark.slow
def test_the_shipped_wake_case_is_stored_and_reported(tmp_path, open_report):
    case = example("reference-wake", QUICK | {"modes.wet": True})
    results = propfea.compare(case)
    propfea.save_results(case, results, tmp_path)
    assert propfea.load_results(tmp_path) == results
    headings = open_report(tmp_path / "report.html").locator("h2").all_inner_texts()
    assert {"In the wake", "The flexible blade", "Cavitation"} <= set(headings)
