"""Astern, locked and windmilling loads, and the crash stop."""

import json
from functools import cache

import numpy as np
import pytest
from support import claims
from support.cases import all_rows, checked, conditions, example
from support.cli import propfea as command
from support.screws import LOCKED

import propfea
from propfea.analysis.requirements.limits import limit_from
from propfea.api.examples import FOLDER
from propfea.presentation.loading import load_case_lines
from propfea.presentation.verdict import verdict
from propfea.results.factors import check_name
from propfea.studies.variables import space_of

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
LOADS = {
    "windmilling": {"rpm": 60, "advance_speed": 8},
    "locked": {"rpm": 0, "advance_speed": 5},
    "reversing": {"rpm": -80, "advance_speed": 5},
    "bollard": {"rpm": -128, "advance_speed": 0},
    "astern": {"rpm": -128, "advance_ratio": 0.3},
    "fourth": {"rpm": 100, "advance_speed": -4},
}
STOP = {"kind": "crash-stop", "ship_speed": 8, "wake_fraction": 0.25, "astern_rpm": 80}


def run(changes, material=None):
    return propfea.run(example("crash-stop", ROUGH | changes), material)


@cache
def all_round(hand):
    result = run({"loads": LOADS, "propeller.hand": hand})
    return result, {load.load_case: load for load in result.load_cases}


def codes(result):
    return {each.code for each in result.diagnostics}


@pytest.mark.parametrize("hand", ["right", "left"])
def test_in_each_quadrant_the_reactions_balance_the_series_totals(hand):
    result, loads = all_round(hand)
    angles = [load.advance_angle for load in result.load_cases]
    assert {angle // 90 for angle in angles} == {0, 1, 2, 3}
    points = propfea.four_quadrants(example("crash-stop"), angles)
    for load, point in zip(result.load_cases, points, strict=True):
        scale = (
            np.pi / 8 * 1025 * 4**2 * (load.advance_speed**2 + (2.8 * np.pi * load.rpm / 60) ** 2)
        )
        # The hub holds each blade back against its thrust, and drives it the way that it turns.
        assert 4 * load.reactions.force[0] == pytest.approx(scale * point.ct, rel=1e-6)
        driving = -4 * load.reactions.moment[0] * (1 if hand == "right" else -1)
        assert driving == pytest.approx(scale * 4 * point.cq, rel=1e-6)
        parts = load.surface_load, load.centrifugal_load, load.reactions
        for total in np.array([(part.force, part.moment) for part in parts]).swapaxes(0, 1):
            assert np.abs(total.sum(axis=0)).max() < 1e-6 * np.abs(total).max()
    published = np.pi / 8 * 1025 * 4**2 * 5**2 * np.array(LOCKED[4, 0.7, 1.0]) * [1, 4]
    assert [loads["locked"].thrust, loads["locked"].torque] == pytest.approx(published, rel=0.002)


def test_both_hands_have_the_same_stresses_and_spindle_torques():
    for right, left in zip(*(all_round(h)[0].load_cases for h in ("right", "left")), strict=True):
        assert left.max_von_mises == pytest.approx(right.max_von_mises, rel=1e-5)
        assert left.spindle_torque == pytest.approx(right.spindle_torque, rel=1e-5)


def test_power_efficiency_and_advance_ratio_keep_their_meanings():
    result, loads = all_round("right")
    locked, astern = loads["locked"], loads["astern"]
    assert (locked.advance_ratio, locked.power, locked.efficiency) == (None, 0, None)
    assert loads["windmilling"].power < 0 < loads["reversing"].power
    assert loads["windmilling"].efficiency is loads["reversing"].efficiency is None
    assert astern.advance_speed == pytest.approx(-0.3 * 128 / 60 * 4)
    assert (
        0 < astern.efficiency == pytest.approx(astern.thrust * astern.advance_speed / astern.power)
    )
    assert {"mean-load", "blade-elements", "four-quadrant-series"} <= codes(result)


def test_astern_the_peak_of_a_skewed_blade_moves_out_and_to_the_trailing_edge():
    result, loads = all_round("right")
    ahead, astern, fields = loads["main"], loads["bollard"], result.fields
    assert astern.peaks.von_mises.chord_fraction > 0.7
    assert astern.peaks.von_mises.radius_ratio > 0.75 > ahead.peaks.von_mises.radius_ratio
    assert astern.max_von_mises > 2 * ahead.max_von_mises
    back = (fields["thickness_fraction"] == 1) & (abs(fields["radius_ratio"] - 0.7) < 0.1)
    assert fields["chord_fraction"][back][fields["load_bollard_pressure_Pa"][back].argmax()] > 0.9
    worst = fields["envelope_failure_index"].argmax()
    assert result.load_cases[fields["governing_load"][worst]].load_case == "bollard"


def test_a_crash_stop_walks_the_manoeuvre_and_says_that_its_load_is_a_mean():
    result = run({"loads": {"stop": STOP, "peaks": STOP | {"peak_factor": 1.5}}})
    _, mean, peaks = result.load_cases
    walk = mean.crash_stop
    assert (walk.advance_speeds[0], walk.advance_speeds[-1], walk.rpms[-1]) == (6, 0, -80)
    assert walk.rpms[0] > 0 and 0 in walk.rpms and (np.diff(walk.rpms) <= 0).all()
    assert mean.thrust == pytest.approx(
        np.interp(mean.advance_angle, walk.advance_angles, walk.thrusts)
    )
    assert peaks.surface_load.force == pytest.approx(1.5 * np.array(mean.surface_load.force))
    assert peaks.centrifugal_load == mean.centrifugal_load
    assert peaks.crash_stop.thrusts == walk.thrusts
    told = [(each.severity, each.text) for each in result.diagnostics if each.code == "mean-load"]
    assert [severity for severity, _ in told] == ["warning", "note"]
    assert "peak_factor of 1.5" in told[1][1]


def test_a_crash_stop_has_the_worst_root_and_spindle_loads_of_all_its_points():
    corner = {"rpm": -80, "advance_speed": 8}
    result = run({"loads": {"stop": STOP | {"wake_fraction": 0}, "corner": corner}})
    _, stop, point = result.load_cases
    assert stop.advance_angle != pytest.approx(point.advance_angle)
    assert stop.root_safety_factor <= point.root_safety_factor * (1 + 1e-9)
    assert abs(stop.root_loads.flapwise_moment) >= abs(point.root_loads.flapwise_moment) - 1e-3
    assert stop.largest_spindle_torque >= point.spindle_torque - 1e-3 > stop.spindle_torque
    assert "mean torque up to -" in load_case_lines(result)[0]

    limit = limit_from("spindle_torque <= 20 kN m")
    assert result.spindle_torque < 0
    assert limit.figure.of(result) == max(-result.spindle_torque, stop.largest_spindle_torque)
    with pytest.raises(propfea.InputError, match="limits a size"):
        limit_from("spindle_torque >= -20 kN m")


def test_a_peak_load_is_not_called_the_mean_one():
    result = run({"loads": {}, "load": STOP | {"peak_factor": 2}})
    assert check_name(result.factors[0], result) == "under the main load"


def test_a_rigid_load_that_twists_the_blade_is_told_in_the_verdict():
    loads = {"bollard": LOADS["bollard"], "stop": STOP, "fast": LOADS["windmilling"]}
    result = run({"loads": loads}, "CFRP[0/+-45/0]s")
    said = " ".join(verdict([result]))
    for name in "bollard", "stop":
        assert f"The load of case {name} is that of a rigid blade" in said
    assert any("load case fast" in d.text for d in result.diagnostics if d.code == "windmilling")
    assert not any(
        each.code == "rigid-load" for each in run({"loads": loads}, "13Cr4Ni").diagnostics
    )


def test_a_flexible_blade_on_a_locked_shaft_has_a_table():
    result = run({"loads": {}, "operation": LOADS["locked"], "load.flexible": True})
    (row,) = (row for row in all_rows([result]) if row.label.startswith("Flexible"))
    assert row.cells[0].startswith("-; -")


def test_a_sweep_finds_a_key_that_only_a_load_case_has():
    case = example("crash-stop", {"loads": {"stop": STOP}})
    (variable,) = space_of(case, "sweep", {"astern_rpm": (80, 120)}).variables
    assert variable.name == "loads.stop.astern_rpm"


@pytest.mark.slow
@pytest.mark.parametrize(("skew", "rpm"), [(50, 80), (50, 30), (0, 130)])
@pytest.mark.parametrize("material", ["NAB", "CFRP[0/+-45/0]s"])
def test_a_crash_stop_keeps_the_worst_that_solving_every_point_finds(skew, rpm, material):
    shape = {"propeller.skew": skew}
    kept = run(shape | {"loads": {"stop": STOP | {"astern_rpm": rpm}}}, material).load_cases[1]
    points = zip(kept.crash_stop.rpms, kept.crash_stop.advance_speeds, strict=True)
    loads = [{"rpm": round(n, 6), "advance_speed": v} for n, v in points]
    factors = [
        load.safety_factor
        for half in (loads[::2], loads[1::2])
        for load in run(
            shape | {"loads": dict(zip(map(str, range(50)), half, strict=False))}, material
        ).load_cases[1:]
    ]
    assert kept.safety_factor == pytest.approx(min(factors), rel=0.02)
    claims.agree("crash-stop-points", kept.safety_factor, min(factors))


def test_a_load_case_with_only_an_rpm_keeps_the_main_speed_astern_and_locked():
    case = example("reference", {"loads": {"back": {"rpm": -200}, "held": {"rpm": 0}}})
    main, back, held = (each.point.motion for each in conditions(case))
    assert back.advance_speed == held.advance_speed == main.advance_speed > 0


def test_a_main_load_past_zero_thrust_is_warned_of():
    (main,) = conditions(
        example("reference", {"operation.power": None, "operation.advance_speed": "35 kn"})
    )
    assert main.point.thrust < 0
    assert {"windmilling", "computed-quadrant"} <= codes(main)
    (text,) = (each.text for each in main.diagnostics if each.code == "computed-quadrant")
    printed = {claim.name: claim for claim in claims.printed()}
    lowest = [printed[name].limits[0] for name in ("locked-thrust", "near-locked-thrust")]
    worst = *lowest, *printed["crash-stop-thrust"].limits
    assert claims.numbers(text) / 100 == pytest.approx(np.abs(worst))


@pytest.mark.slow
def test_astern_a_blade_has_the_same_campbell_diagram_and_no_claimed_amplification():
    wet = {"modes.wet": True, "loads": {}, "resonance.highest_rpm": 200}
    ahead, astern = (run(wet | {"operation": {"rpm": n, "advance_speed": 0}}) for n in (160, -160))
    assert astern.resonance.margins == ahead.resonance.margins
    assert astern.dynamic_amplification is None and "no-response" in codes(astern)
    assert astern.factors[0].rpm == -200
    assert astern.least_factor == pytest.approx(astern.safety_factor * 0.8**2)


@pytest.mark.slow
def test_a_flexible_skewed_blade_sheds_load_ahead_and_gains_it_astern():
    """Astern its tip is swept forward, and bending then raises the angle of attack."""
    astern = LOADS["bollard"] | {"flexible": True}
    loads = {"astern": astern, "locked": LOADS["locked"] | {"flexible": True}}
    ahead, astern, locked = run({"load.flexible": True, "loads": loads}).load_cases
    assert ahead.thrust < ahead.hydroelastic.rigid_thrust
    assert astern.thrust < 1.01 * astern.hydroelastic.rigid_thrust < 0
    assert locked.thrust == pytest.approx(locked.hydroelastic.rigid_thrust, rel=0.01)


ASTERN = {"operation.rpm": -100, "operation.advance_speed": 0}


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({"operation": {"rpm": -100, "power": "1 MW"}}, "operation.power cannot fix .* astern"),
        ({"loads.a": {"rpm": 0, "advance_ratio": 1}}, "loads.a.advance_ratio cannot fix .* locked"),
        ({"loads.a": {"rpm": 0, "advance_speed": 0}}, "loads.a.rpm is 0, and so is"),
        ({"operation.rpm": -0.5}, "minus sign for astern"),
        ({"resonance.lowest_rpm": -50}, "resonance.lowest_rpm = -50 is out of range"),
        ({"operation": {"rpm": 60, "advance_speed": 9, "thrust": 1, "power": 1}}, "only between"),
        (ASTERN | {"wake.inclination": 5}, "wake needs a load from the flow that goes ahead"),
        (
            ASTERN | {"cavitation.shaft_depth": 5},
            "cavitation needs a load from the flow that goes ahead",
        ),
        ({"load": STOP, "wake.inclination": 5}, "wake needs a load from the flow"),
        ({"loads.a": STOP | {"rpm": -80}}, "loads.a.rpm does not apply to a crash stop"),
        ({"loads.a": STOP | {"astern_rpm": 0}}, "astern_rpm is 0"),
        ({"loads.a": STOP | {"peak_factor": 0.5}}, "peak_factor = 0.5 is out of range"),
        ({"loads.a": STOP | {"pitch_setting": -45}}, "leaves no pitch ahead"),
        ({"loads.a": {"kind": "crash-stop", "astern_rpm": 80}}, "ship_speed is missing"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(changes, line):
    with pytest.raises(propfea.InputError, match=line):
        checked(example("crash-stop", {"loads": {}} | changes))


def test_a_section_is_not_given_the_speed_of_a_blade_that_goes_astern():
    with pytest.raises(propfea.InputError, match="operation is not between bollard pull"):
        propfea.analyse_section(example("crash-stop", ASTERN))


def test_openwater_tabulates_and_plots_the_quadrants(tmp_path):
    done = command("openwater", FOLDER / "crash-stop.toml", "--quadrants", "--json", cwd=tmp_path)
    points = {point["advance_angle_deg"]: point for point in json.loads(done.stdout)["points"]}
    assert list(points) == list(range(0, 361, 5))
    assert points[90]["ct"] == pytest.approx(LOCKED[4, 0.7, 1.0][0], abs=0.001)
    assert "10 CQ*" in (tmp_path / "crash-stop-quadrants/quadrants.html").read_text("utf-8")


@pytest.mark.slow
def test_the_report_maps_the_governing_load_case(tmp_path, open_report):
    case = example("crash-stop", ROUGH)
    propfea.save_results(case, [propfea.run(case)], tmp_path)
    page = open_report(tmp_path / "report.html")
    for title in "Load cases", "Crash stop":
        page.click(f"summary:has-text('{title}')")
    assert "The load case that governs in NAB" in page.inner_text("body")
    assert "Mean moments" in page.inner_text("body")
