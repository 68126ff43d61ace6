"""What the verdict says, and that it leaves out nothing that would change a reader's mind."""

import re
from functools import cache
from pathlib import Path

import pytest
from support.cases import quick

import propfea
from propfea.presentation.full_table import full_table
from propfea.presentation.verdict import verdict
from propfea.wording.phrases import figure

ROUGH = {"mesh.resolution": -2, "modes.count": 1}
WAKE = {
    "operation": {"rpm": 393, "advance_ratio": 0.43},
    "wake.harmonics": [{"order": 1, "axial": -0.25}, {"order": 2, "axial": -0.15}],
}
ICE = {"kind": "patch", "force": "40 kN", "radii": [0.7, 0.9], "chord": [0.2, 0.8]}


def said(*results):
    return " ".join(verdict(results))


@cache
def sandwich(**core):
    skin = {"material": "CFRP[0/+-45/0]s", "share": 0.3}
    materials = {
        "foam": {"young_modulus": "250 MPa", "poisson_ratio": 0.32, "density": 200} | core,
        "sandwich": {"layers": [skin, {"material": "foam", "share": 0.4}, skin]},
    }
    return quick({"materials": materials, "modes.count": 1}, "sandwich")


@pytest.mark.parametrize(
    ("changes", "least", "words"),
    [
        ({}, lambda r: r.safety_factor, "under the mean load"),
        (WAKE, lambda r: r.wake.least_safety_factor, "over a turn"),
        (
            WAKE | {"materials.NAB.fatigue_strength": "60 MPa"},
            lambda r: r.wake.fatigue_factor,
            "in fatigue",
        ),
        (WAKE | {"loads.ice": ICE}, lambda r: r.load_cases[1].safety_factor, "in load case ice"),
    ],
    ids=["mean", "turn", "fatigue", "load case"],
)
def test_the_least_of_all_the_factors_is_quoted_and_named(changes, least, words):
    result = quick(ROUGH | changes)
    others = result.wake and (result.wake.least_safety_factor, result.wake.fatigue_factor)
    assert result.least_factor == least(result)
    assert least(result) == min(filter(None, [result.safety_factor, *(others or ())]))
    assert f"the lowest safety factor is {figure(least(result))}, {words}." in said(result)
    assert "fails" not in said(result)


@pytest.mark.parametrize("wake", [{}, WAKE], ids=["mean", "turn"])
def test_the_top_of_the_running_range_is_checked_as_a_run_there_would_be(wake):
    def at(rpm):
        point = {"operation": {"rpm": rpm, "advance_ratio": 0.43}, "resonance.highest_rpm": 1100}
        return quick(ROUGH | wake | point | {"modes.wet": True})

    slow = at(393)
    assert slow.least_factor == pytest.approx(at(1100).least_factor, rel=0.02)
    assert re.match(
        r"FAILS: in NAB the blade has a safety factor of only [^;]* at 1100 rpm", said(slow)
    )


def test_a_wake_at_bollard_pull_gives_no_amplification_and_says_why():
    bollard = {"operation": {"rpm": 393, "advance_ratio": 0}, "modes.wet": True}
    result = quick(ROUGH | WAKE | bollard)
    assert result.dynamic_amplification is None
    assert "at bollard pull it gives no load" in said(result)


def test_a_failing_core_is_the_first_thing_said():
    result = sandwich(yield_strength="5.4 MPa")
    place = str(result.governing.place)
    assert result.safety_factor < 1
    assert verdict([result])[0] == (
        f"FAILS: in sandwich the blade has a safety factor of only {figure(result.safety_factor)} "
        f"under the mean load, by yield at {place}."
    )
    assert (result.diagnostics[0].code, result.diagnostics[0].severity) == ("fails", "failure")
    (singular,) = (each.text for each in result.diagnostics if each.code == "singularity")
    assert f"the safety factor at {place}" in singular
    assert "is smeared" in said(result)


def test_a_factor_that_leaves_a_material_out_says_so():
    assert "foam has no strength, so no safety factor covers it" in said(sandwich())


def test_a_heavily_loaded_face_does_not_cavitate_and_the_headline_is_not_on_the_nose():
    propeller = {"series": "B", "diameter": 7.5, "blades": 5, "pitch_ratio": 0.98}
    changes = {
        "propeller": propeller | {"area_ratio": 0.78},
        "operation": {"rpm": 104, "advance_ratio": 0.45},
        "cavitation.shaft_depth": 7.2,
    }
    found = quick(ROUGH | changes).cavitation
    assert all(map(float.__lt__, found.face_suction, found.cavitation_numbers, strict=True))
    assert max(found.face_suction[-4:]) < 0.1
    assert (found.side, found.chord_fraction >= 0.0125) == ("back", True)
    assert found.nose_suction_over_limit > found.suction_over_limit


def test_a_result_stored_without_its_factors_still_has_a_verdict():
    (result,) = propfea.load_results(Path(__file__).parents[2] / "promises/format-1/results")
    assert not result.factors
    assert f"is {figure(result.wake.least_safety_factor)}, over a turn" in said(result)


def test_each_root_load_has_a_row_that_names_the_root():
    """The terminal prints no headings above its groups of rows."""
    result = sandwich()
    loads = result.largest_root_loads
    rows = {row.label: row.cells for rows in full_table([result]).values() for row in rows}
    for label, value in {
        "Root tension, kN": loads.pull,
        "Root shear, flapwise, kN": loads.flapwise_shear,
        "Root shear, edgewise, kN": loads.edgewise_shear,
        "Root bending, flapwise, kN m": loads.flapwise_moment,
        "Root bending, edgewise, kN m": loads.edgewise_moment,
        "Root torsion, kN m": loads.torsion,
    }.items():
        assert rows[label] == [figure(value / 1e3)]
