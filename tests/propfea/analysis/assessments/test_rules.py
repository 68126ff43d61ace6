"""Ice and thickness rules, from a case to its verdict and its sheet."""

import json
import re
from functools import cache

import numpy as np
import pytest
from support.cases import checked, conditions, example, told
from support.cli import propfea as command

import propfea
from propfea.case.shape import shape_of
from propfea.presentation.requirements import shortfall
from propfea.presentation.study_tables import as_text, tally
from propfea.presentation.verdict import verdict
from propfea.report.rule_sheet import sheets_of
from propfea.wording.rows import with_error
from propfea.wording.rules import rule_lines

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
CONTROLLABLE = {"propeller.hub_ratio": 0.3, "ice.controllable_pitch": True, "rules": None}
BOTH = {"rules.thickness": ["RINA", "CCS"]}
MATERIALS = {
    "m": {"density": 7800, "young_modulus": 2e11, "poisson_ratio": 0.3, "yield_strength": 3e8},
    "knocked": {"base": "CU3", "knockdown": {"water": 0.8, "manufacture": 0.9}},
    "slope-8": {"base": "CU3", "sn_curve": {"slopes": 8, "cycles": 1e7}},
    "slope-10": {"base": "CU3", "sn_curve": {"slopes": 10}},
    "slopes-10-10": {"base": "CU3", "sn_curve": {"slopes": [10, 10]}},
}


def run(changes=None, material="CU3", name="ice-class"):
    return propfea.run(example(name, ROUGH | (changes or {})), material)


@cache
def shared():
    """The shipped case in each of these materials, on one mesh and under one flow."""
    names = ["CU3", "NAB", *MATERIALS]
    results = propfea.compare(example("ice-class", ROUGH | {"materials": MATERIALS}), names)
    return dict(zip(names, results, strict=True))


def in_ice(material="CU3"):
    return shared()[material]


def check(result, quantity):
    (found,) = (each for each in result.rule_checks if each.quantity.startswith(quantity))
    return found


def test_a_case_gives_the_rules_figures():
    """Those of test_rule_formulas.py."""
    own = {"materials.own": {"base": "CU3", "fatigue_strength": "110 MPa"}}
    result = run(CONTROLLABLE | own, "own")
    stored = result.model_dump(mode="json")["ice"]
    keys = "backward_force_N", "forward_force_N", "impacts", "reference_stress_Pa"
    assert [stored[key] for key in (*keys, "fatigue_strength_Pa")] == pytest.approx(
        [460.41e3, 600e3, 1.2e7, 383e6, 41.46e6], rel=0.002
    )
    assert [load.load_case for load in result.load_cases] == ["main", *(f"ice-{k}" for k in "1234")]


@pytest.mark.parametrize(("hand", "sign"), [("right", 1), ("left", -1)])
def test_each_ice_load_is_the_rules_force_normal_to_the_chord(hand, sign):
    """A backward force pushes the blade aft. The direction is worked out here from the pitch."""
    result = in_ice() if hand == "right" else run({"propeller.hand": hand})
    blade = shape_of(example("ice-class")).blade
    pitch, swept = np.arctan(0.9 / (0.7 * np.pi)), float(blade.skew(0.7))
    against_rotation = np.array([0, -sign * np.cos(swept), -np.sin(swept)])
    aft = np.cos(pitch) * np.array([1, 0, 0]) - np.sin(pitch) * against_rotation
    back, forward = 460.41e3 * 0.85**0.7, 562.5e3
    found = [-np.array(load.reactions.force) @ aft for load in result.load_cases[1:]]
    assert found == pytest.approx(
        [back, back / 2, -forward, -forward / 2, -0.6 * forward], rel=2e-3
    )
    assert result.load_cases[1].thrust == pytest.approx(result.load_cases[1].reactions.force[0])


def test_the_pressure_lies_on_the_side_and_the_area_of_its_load_case():
    fields = in_ice().fields
    s, x, depth = (fields[f"{k}"] for k in ("chord_fraction", "radius_ratio", "thickness_fraction"))
    areas = {
        1: (depth == 1) & (x >= 0.6) & (s <= 0.2),
        4: (depth == 0) & (x >= 0.9),
        5: (depth == 0) & (x >= 0.6) & (s >= 0.8),
    }
    for number, area in areas.items():
        assert np.array_equal(fields[f"load_ice_{number}_pressure_Pa"] > 0, area)


def test_the_checks_take_the_worst_stress_of_the_whole_blade():
    result = in_ice()
    fields, strength, fatigue = result.fields, check(result, "Strength"), check(result, "Fatigue")
    peak = max(fields[f"load_ice_{k}_von_mises_Pa"].max() for k in range(1, 6))
    assert (strength.required, strength.found) == (1.3, pytest.approx(383e6 / peak))
    swing = max(
        (fields[f"load_ice_{a}_max_principal_Pa"] - fields[f"load_ice_{b}_min_principal_Pa"]).max()
        for a, b in ((3, 1), (1, 3), (4, 2), (2, 4))
    )
    amplitude, endured = swing / 2e6, 0.67 * 0.75**2 * 120
    rho = 0.000747 * amplitude**0.0645 * endured**-0.0565 * np.log10(1.2e7) ** 2.22
    assert (fatigue.required, fatigue.found) == (1.5, pytest.approx(endured / rho / amplitude))
    assert {(c.edition, c.source) for c in result.rule_checks[:3]} == {("2021", "own text")}


def test_the_failure_load_and_the_spindle_torques():
    ice, blade = in_ice().ice, shape_of(example("ice-class")).blade
    x = ice.root_radius_ratio
    assert x == pytest.approx(blade.fillet_ratio, abs=0.02) and x >= blade.fillet_ratio
    load = 300 * blade.chord(x) * blade.thickness(x) ** 2 * 383 / (3.2 - 4 * x)
    assert ice.failure_load == pytest.approx(1e3 * load)
    # The generator line of a B screw lies 0.463 of the 0.8R chord behind the leading edge.
    lever = max(0.463, 0.8 * 0.537) * blade.chord(0.8)
    assert ice.failure_spindle_torque == pytest.approx(0.5488 * lever * 1e3 * load, rel=0.02)
    floor = 0.25 * 562.5e3 * blade.chord(0.7)
    assert ice.spindle_torque == pytest.approx(
        max(floor, *(abs(c.spindle_torque) for c in ice.loads))
    )


def test_a_ducted_screw_has_its_own_load_cases():
    ice = {"class": "ia super", "shaft_depth": 3, "rpm": 400}
    result = run({"ice": ice, "hub.elastic": True}, name="ducted-tug")
    assert [load.load_case for load in result.ice.loads] == ["ice-1", "ice-3", "ice-5"]
    assert result.ice.loads[1].chord == (0, 0.5)
    assert all(load.place.side != "hub" for load in result.ice.loads)
    assert "fixed" in told(result)["ice-pitch"] and "ice-rpm" not in told(result)


def test_yield_that_the_rule_allows_is_not_called_a_failure():
    allowed, thin = (run({"propeller.thickness_scale": scale}) for scale in (1.25, 1.1))
    assert allowed.safety_factor < 1 and check(allowed, "Strength").passed
    assert not any(each.severity == "failure" for each in allowed.diagnostics)
    assert verdict([allowed])[0].startswith("In CU3 the blade passes all 8 rule checks")
    assert "some yield under ice that the rule allows" in verdict([allowed])[0]
    assert thin.rule_margin < 0 < allowed.rule_margin
    assert {"fails", "rule-not-met"} <= told(thin).keys()
    assert "fails 1 of 8 rule checks, on strength factor under ice" in verdict([thin])[0]


def test_a_check_that_lacks_a_constant_asks_for_it_and_has_not_passed():
    result = in_ice("NAB")
    fatigue = check(result, "Fatigue")
    assert (fatigue.passed, fatigue.found, result.rule_margin) == (False, None, None)
    assert fatigue.needs == "materials.NAB.fatigue_strength"
    assert "is not shown to meet the rules" in verdict([result])[0]
    assert "give materials.NAB.fatigue_strength" in " ".join(verdict([result]))
    assert "materials.NAB.elongation" in told(result)["ice-elongation"]
    assert shortfall(result).endswith("elongation")

    needs = {each.needs for each in in_ice("m").rule_checks}
    keys = "tensile_strength", "fatigue_strength", "rina_factor", "ccs_factor"
    assert needs == {f"materials.m.{key}" for key in keys}


def test_a_laminate_cannot_pass_the_ice_rule_however_thick():
    result = run({"propeller.thickness_scale": 3, "ice.class": "IC"}, "IM7[0/+-45/0]s")
    strength = check(result, "Strength")
    assert strength.found > 1.3 and not (strength.passed or strength.applicable)
    assert [each.quantity for each in result.rule_checks if each.applicable] == ["Elongation"]
    assert result.rule_margin == -1
    assert re.search("fails the one rule.*other 7 are not applicable", " ".join(verdict([result])))
    assert result.ice.failure_load is None


def test_a_thickness_rule_is_not_applicable_to_a_laminate():
    case = example("reference", ROUGH | BOTH | {"propeller.skew": 30})
    result = propfea.run(case, "CFRP")
    assert {(c.applicable, c.passed, c.required) for c in result.rule_checks} == {
        (False, False, None)
    }
    said = " ".join(verdict([result]))
    assert "rule checks (RINA and CCS) are not applicable" in said and "passes" not in said
    assert result.rule_margin is None
    assert {code for code in told(result) if code.startswith("rule")} == {"rule-not-checked"}
    assert {line.cell(result) for line in rule_lines([result])} == {False, "not applicable"}
    (sheet,) = sheets_of("", shape_of(case).blade, [result], "")
    assert not sheet.passed and {row["outcome"] for row in sheet.checks} == {"not applicable"}


def test_a_sweep_neither_passes_nor_fails_a_laminate():
    case = example("reference", ROUGH | BOTH)
    table = propfea.sweep(case, {"material": ["CU1", "CU3", "CFRP"]}, workers=1)
    assert table["rules_passed"].tolist() == [False, True, None]
    assert table["rule_outcome"].tolist() == ["fails", "passes", "not applicable"]
    assert "not applicable to 1. All the rule checks are passed in 1." in tally(table)
    assert "pass" not in tally(table[2:])


def test_the_sheet_has_each_margin_and_marks_the_lowest_of_the_design():
    result = in_ice()
    (sheet,) = sheets_of("", shape_of(example("ice-class")).blade, [result], "")
    elongation, (marked,) = sheet.checks[0], [row for row in sheet.checks if row["mark"]]
    assert elongation["margin"] == "+6.7%" and "does not count" in elongation["remark"]
    assert marked["margin"] == f"{result.rule_margin:+.1%}" and result.rule_margin > 0.067
    assert "Apart from the material's elongation, the lowest margin" in sheet.outcome


def test_one_stress_has_one_mesh_error():
    """On this mesh the von Mises stress happens to change less than the principal one."""
    result = run({"mesh.resolution": "coarse"})
    strength, error = check(result, "Strength"), result.error_estimates.max_von_mises
    assert strength.found == pytest.approx(383e6 / result.max_von_mises)
    assert strength.error == error
    assert f"(mesh error {with_error(1, error).split('±')[1]})" in strength.remark


def test_one_slope_takes_the_rules_other_factor():
    ice = in_ice("slope-8").ice
    assert ice.fatigue_strength == pytest.approx(0.67 * 0.75**2 * 120e6 / 10 ** (1 / 8))
    rho = (1.78358e7 * 0.12) ** (1 / 8) / np.log(1.2e7) ** (4 / 3)  # gamma(35 / 3) = 1.78358e7
    assert ice.equivalent_amplitude / ice.stress_amplitude == pytest.approx(rho, rel=1e-3)


def test_knock_downs_lower_the_fatigue_strength_under_ice():
    """By hand: CU3's 120 MPa, times knock-downs of 0.8 and 0.9, times the rule's reductions."""
    ice = in_ice("knocked").ice
    assert ice.mean_fatigue_strength == pytest.approx(86.4e6)
    assert ice.fatigue_strength == pytest.approx(0.67 * 0.75**2 * 86.4e6)


def test_two_other_slopes_do_not_take_the_formula_for_the_rules_own():
    one, two = (check(in_ice(name), "Fatigue") for name in ("slope-10", "slopes-10-10"))
    assert two.found == pytest.approx(one.found, rel=1e-3) and "Miner's sum" in two.remark
    assert two.found < 0.5 * check(in_ice(), "Fatigue").found


def test_a_table_has_the_area_ratio_of_its_chords_whatever_is_stated():
    ice = {"ice": {"class": "IA", "shaft_depth": 3}}
    plain, stated = (
        conditions(example("dtmb4119", ice | more))[-3].patch.force
        for more in ({}, {"propeller.area_ratio": 0.45})
    )
    assert stated == plain


def test_inputs_that_make_a_pass_easier_are_in_the_verdict():
    easier = {"rules.power": "2 MW", "ice.rpm": 15, "ice.size_factor": 1}
    said = " ".join(verdict([run(easier | {"propeller.fillet_radius": 0})]))
    for words in "load main takes 3500 kW", "up to 150 rpm", "sets size_factor", "has no fillet":
        assert words in said


def test_a_sweep_counts_the_designs_that_pass():
    """The first fails the rule without yielding, and the last passes though it yields."""
    case, key = example("ice-class", ROUGH), "propeller.thickness_scale"
    steel = propfea.sweep(case, {"material": ["13Cr4Ni"], key: [0.92, 1.2]}, workers=1)
    bronze = propfea.sweep(case, {"material": ["CU3"], key: [1.1, 1.25]}, workers=1)
    assert "fails" not in tally(steel) and "are passed in 1." in tally(steel)
    assert "In 1 the blade fails" in tally(bronze) and (bronze["least_factor"] < 1).all()
    assert as_text(steel)[0][-1] == "Rule margin, %"


def test_a_polar_class_is_marked_as_recalled_and_its_constants_are_the_users():
    result = run({"ice.class": "PC5", "ice.ice_thickness": 1.5, "ice.safety_factor": 1.5})
    assert result.ice.backward_force == pytest.approx(1.1 * in_ice().ice.backward_force)
    assert (check(result, "Strength").required, check(result, "Strength").source) == (
        1.5,
        "recalled",
    )
    said = " ".join(verdict([result]))
    assert "PC5 is recalled" in said and "sets ice_thickness and safety_factor" in said


def test_a_light_class_with_its_tip_in_the_ice_takes_the_loads_of_ia():
    for depth, force in (2.5, 562.5e3), (2.7, 450e3):
        case = example("ice-class", {"ice.class": "1B", "ice.shaft_depth": depth})
        _, first, _, third, *_ = conditions(case)
        assert third.patch.force == pytest.approx(force)
        assert [each.code for each in first.diagnostics] == ["shallow-tip"] * (depth == 2.5)


def test_thickness_of_the_reference_blade():
    """The required values were computed apart from this code."""
    result = run(BOTH, name="reference")
    checks = [each for each in result.rule_checks if each.quantity.startswith("Thickness")]
    required, found = ([1e3 * getattr(c, name) for c in checks] for name in ("required", "found"))
    assert required == pytest.approx([64.52, 30.54, 57.28, 27.85], rel=0.002)
    assert found == pytest.approx([65.8, 37.5] * 2, rel=0.002)
    assert result.rule_margin == pytest.approx(65.8 / 64.52 - 1, abs=0.002)
    assert [c.source for c in checks] == ["own text"] * 2 + ["second-hand"] * 2
    assert not {"rule-skew", "rated-power"} & told(result).keys()


def test_what_a_thickness_rule_does_not_cover_is_said():
    changes = {"propeller.skew": 30, "propeller.hub_ratio": 0.3, "loads.a.pitch_setting": -5}
    result = run(BOTH | changes | {"operation": {"rpm": 393, "advance_speed": 5}}, name="reference")
    assert {"rule-skew", "rule-controllable-pitch", "rated-power"} <= told(result).keys()
    assert "0.25R is inside the hub" in told(result)["rule-not-checked"]
    assert result.rule_inputs.power == pytest.approx(result.power)
    assert result.rule_margin is None


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ice.shaft_depth": None}, "ice.shaft_depth is missing"),
        ({"ice.class": None}, "ice.class is missing"),
        ({"ice.class": "ID"}, 'ice.class = "ID" is not known'),
        ({"ice.shaft_depth": 3500}, "For millimetres"),
        ({"ice.ice_thickness": 1}, "ice.ice_thickness does not apply to class IA"),
        ({"operation": {"rpm": -100, "advance_speed": 0}}, "ice.rpm is missing"),
        ({"ice": None, "operation": {"rpm": 0, "advance_speed": 3}}, "rules.rpm is missing"),
        ({"rules.rpm": 160}, "rules.power is missing"),
        (
            {"operation": {"rpm": 150}, "load": {"kind": "pressure", "pressure": 1}},
            "rules.power is",
        ),
        ({"rules.thickness": "DNV"}, '"DNV" is not known'),
        ({"rules.thickness": []}, "rules.thickness names no rule"),
        ({"rules.wide_tip": True}, "rules.wide_tip is for a blade in a nozzle"),
        (
            {"rules.thickness": "CCS", "rules.stress_analysis": True},
            'rules.stress_analysis does not apply without "RINA"',
        ),
        (
            {"rules.built_up": False, "ice.controllable_pitch": True},
            "rules.built_up cannot be false with controllable pitch",
        ),
        ({"loads.ice-1.rpm": 140}, "loads.ice-1 has the name of a load case of [ice]"),
        ({"loads.a.pitch_setting": 5}, "cannot go with ice.controllable_pitch = false"),
        ({"materials.a": {"base": "CFRP", "elongation": 0.2}}, "elongation does not suit its base"),
    ],
)
def test_what_a_rule_needs_is_asked_for_by_name(changes, words):
    with pytest.raises(propfea.InputError, match=re.escape(words)):
        checked(example("ice-class", changes), "CU3")


def test_a_rudder_has_no_rules():
    with pytest.raises(propfea.InputError, match="ice does not apply to a rudder"):
        example("rudder", {"ice": {"class": "IA", "shaft_depth": 3}})


def test_the_sheet_prints_as_one_page_for_each_material(tmp_path, open_report):
    many = {"ice": {"class": "IB", "shaft_depth": 2.4}, "propeller.skew": 40, "load.occurrences": 9}
    many |= {"propeller.rake": 10, "rules.built_up": True, "rules.power": "3 MW"}
    case = example("ice-class", ROUGH | many | {"propeller.thickness_scale": 1.2})
    results = propfea.compare(case, ["CU4", "CFRP"])
    propfea.save_results(case, results, tmp_path)
    page = open_report(tmp_path / "rules.html")
    for paper in "A4", "Letter":
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 2
    text = page.locator(".rule-sheet").first.inner_text()
    for words in "6.6.2.2", "its own text", "recalled", "class society's approval", "562.5 kN":
        assert words in text
    assert text.count("% (lowest)") == 1
    assert (tmp_path / "report.html").read_text("utf-8").count('class="rule-sheet"') == 2
    assert propfea.load_results(tmp_path)[0].rule_checks == results[0].rule_checks

    plain = case.changed({"ice": None, "rules": None})
    propfea.save_results(plain, [propfea.run(plain)], tmp_path)
    assert not (tmp_path / "rules.html").exists()


@pytest.mark.slow
def test_the_lightest_blade_for_a_class_is_one_command(tmp_path):
    command("init", "ice-class", cwd=tmp_path)
    done = command("optimize", "ice-class.toml", "--resolution", "coarse", "--json", cwd=tmp_path)
    for optimum in json.loads(done.stdout)["optima"]:
        checks = optimum["result"]["rule_checks"]
        assert optimum["feasible"] and all(each["passed"] for each in checks)
        assert min(c["found"] / c["required"] for c in checks if not c["of_material"]) < 1.01
        assert (tmp_path / optimum["case_file"]).with_name("rules.html").is_file()
