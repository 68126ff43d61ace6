"""RINA's clauses, each against a calculation written out from Pt C Ch 1 Sec 8 (2026)."""

import math
from functools import cache

import numpy as np
import pytest
from support.cases import example, told

import propfea
from materials.alloys import ALLOYS
from propfea.case.shape import shape_of
from propfea.presentation.verdict import verdict
from propfea.rules.rina import grade_of

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
# A 2 m screw of 1000 kW at 300 rpm. Its pitch falls from 2.4 m at the axis by 0.5 m to the tip.
RADII = np.array([0.2, 0.25, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9, 1])
CHORDS = np.array([420, 450, 510, 600, 660, 640, 600, 520, 400])
THICKNESSES = np.array([110, 100, 80, 60, 50, 40, 30, 20, 10])
TORQUE = 9.55 * 1000 / 300
RAKE = 100  # mm at the tip
IN_NOZZLE = {"operation.power": "400 kW", "duct.nozzle": "19A", "rules.thickness": "RINA"}


def near(value):
    return pytest.approx(value, rel=0.001)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rina")

    def run(changes=None, material="CU3", skew=0, first=0):
        skews = skew * ((RADII - 0.2) / 0.8) ** 2
        rows = np.column_stack(
            [RADII, CHORDS, 2400 - 500 * RADII, THICKNESSES, RAKE * RADII, skews]
        )
        table = folder / f"blade-{skew}-{first}.csv"
        heading = "r/R,chord (mm),pitch (mm),thickness (mm),rake (mm),skew (deg)"
        np.savetxt(table, rows[first:], delimiter=",", header=heading, comments="")
        (folder / "case.toml").write_text(
            f'[propeller]\ntable = "{table.name}"\ndiameter = 2\nblades = 4\nsection = "naca66"\n'
            '[operation]\nrpm = 300\npower = "1000 kW"\n[rules]\nthickness = "RINA"\n'
        )
        case = propfea.load_case(folder / "case.toml").changed(ROUGH | (changes or {}))
        return propfea.run(case, material)

    return run


@pytest.fixture(scope="module")
def plain(run):
    return run()


def required(result):
    return {each.quantity.split()[-1]: 1e3 * each.required for each in result.rule_checks}


def by_hand(result, a, b, pitch, root_chord, chord, f=8.3, density=7.6, rm=590):
    """The rule's formula, in its own units."""
    area_ratio = result.rule_inputs.area_ratio
    of_mass = b * density * (2 / 100) ** 3 * area_ratio * root_chord * 300**2 * RAKE
    return a * math.sqrt(f * (1.5e6 * 2 / pitch * TORQUE + of_mass) / (chord * 4 * rm))


def solid(result, hub=0.2, **material):
    mean_pitch = 2.4 - 0.5 * 2 / 3 * (1 - hub**3) / (1 - hub**2)
    return (
        by_hand(result, 3.2, 51, mean_pitch, 450, 450, **material),
        by_hand(result, 1.9, 18.4, 2.1, 450, 660, **material),
    )


def built_up(result, pitch=2.05):
    return by_hand(result, 2.7, 41, pitch, 510, 510), by_hand(result, 1.9, 18.4, 2.1, 510, 660)


def test_a_solid_screw_takes_the_roots_chord_in_the_rake_term_at_both_radii(plain):
    root, outer = solid(plain)
    assert required(plain) == near({"0.25R": root, "0.6R": outer, "radius": 0.75 * root})
    assert [1e3 * each.found for each in plain.rule_checks] == near([100, 50, 0.75 * 110])
    assert "gives no fillet_radius" in plain.rule_checks[2].remark
    assert "Rm = 590 MPa, as in Tab 3" in plain.rule_checks[0].remark
    assert not [code for code in told(plain) if code.startswith("rule")]


def test_a_built_up_screw_is_checked_at_035r(run):
    result = run({"rules.built_up": True})
    root, outer = built_up(result)
    assert required(result) == near({"0.35R": root, "0.6R": outer, "radius": 0.75 * root})
    assert "flange and its studs are not checked" in " ".join(verdict([result]))


def test_controllable_pitch_takes_the_pitch_of_the_largest_thrust(run):
    loads = {"bollard": {"pitch_setting": -5, "advance_speed": 0}, "idle": {"pitch_setting": -8}}
    result = run({"loads": loads, "operation.power": "600 kW", "rules.power": "1000 kW"})
    assert max(result.load_cases, key=lambda load: load.thrust).load_case == "bollard"
    pitch = 1.4 * math.pi * math.tan(math.atan(2.05 / (1.4 * math.pi)) - math.radians(5))
    assert required(result)["0.35R"] == near(built_up(result, pitch)[0])
    assert "the pitch of load bollard" in " ".join(verdict([result]))
    assert "rule-controllable-pitch" not in told(result)


def test_skew_adds_thickness_and_a_check_at_09r(run):
    """At 40 degrees: 0.92 + 0.128, 0.9 + 0.16, 0.74 + 0.516 - 0.16, and 0.35 + 0.06."""
    result = run(skew=40)
    root, outer = solid(result)
    assert required(result) == near(
        {"0.25R": 1.048 * root, "0.6R": 1.096 * outer, "0.9R": 0.41 * outer}
        | {"radius": 0.75 * 1.048 * root}
    )
    assert result.rule_checks[2].found == near(0.02) and "rule-skew" not in told(result)
    result = run({"rules.built_up": True}, skew=40)
    assert required(result)["0.35R"] == near(1.06 * built_up(result)[0])


@pytest.mark.parametrize(("skew", "count"), [(25, 3), (26, 4), (50, 4), (51, 1)])
def test_the_limits_of_skew(run, skew, count):
    assert len(run(skew=skew).rule_checks) == count


def test_a_large_hub_has_its_thickness_carried_to_025r(run):
    """From 80 mm at 0.35R and 50 at 0.6R. The table's chords, carried in, give 450 mm too."""
    for result in run({"propeller.hub_ratio": 0.35}), run(first=2):
        assert result.rule_checks[0].found == near(0.092)
        assert required(result)["0.25R"] == near(solid(result, hub=0.35)[0])
        assert result.rule_margin is not None


def test_a_higher_strength_than_tab_3_is_named_and_a_recalled_density_gives_way(run):
    result = run(material="13Cr4Ni")
    assert required(result)["0.25R"] == near(solid(result, f=9, density=7.9, rm=750)[0])
    assert "750 MPa, where its Tab 3 has 440 for steel" in " ".join(verdict([result]))
    assert result.rule_inputs.recalled == []
    own = {"base": "13Cr4Ni", "density": 7000, "tensile_strength": "700 MPa"}
    result = run({"materials.own": own}, "own")
    assert required(result)["0.25R"] == near(solid(result, f=9, density=7, rm=700)[0])


def test_each_class_alloy_has_its_row_of_tab_3():
    rows = [grade_of(each.rina_factor, each.tensile_strength)[1:] for each in ALLOYS.values()]
    bronzes = [(440e6, 8300, 7.6), (440e6, 8300, 7.9), *[(590e6, 7600, 8.3)] * 2]
    assert rows == [*bronzes, *[(440e6, 7900, 9)] * 3]
    assert grade_of(7.6, 400e6) == ("common brass", 400e6, 8300, 7.6)
    assert ["30 % weaker" in each.source for each in ALLOYS.values()] == [True] * 4 + [False] * 3


@cache
def ducted(power, fillet=None, **rules):
    screw = {"series": "Ka", "diameter": 2.6, "blades": 4, "pitch_ratio": 1, "area_ratio": 0.7}
    changes = {
        "propeller": screw | ({"fillet_radius": fillet} if fillet else {}),
        "duct.nozzle": "19A",
        "operation": {"rpm": 220, "advance_speed": 0},
        "rules": {"thickness": "RINA", "power": power, "rpm": 220} | rules,
    }
    case = example("reference", ROUGH | changes)
    return propfea.run(case, "CU3"), shape_of(case).blade


def kaplan(a, power, chord):
    return a * math.sqrt(8.3 * 1.5e6 * 9.55 * power / 220 / (1e3 * chord * 4 * 590))


def test_a_wide_tip_in_a_nozzle_needs_a_tenth_more():
    result, blade = ducted("2500 kW")
    root, outer = kaplan(3.2, 2500, blade.chord(0.25)), kaplan(1.9, 2500, blade.chord(0.6))
    assert required(result) == near(
        {"0.25R": 1.1 * root, "0.6R": 1.1 * outer, "radius": 0.825 * root}
    )
    assert [1.1 * root, 1.1 * outer] == near([104.8, 52.8])
    assert "fails 2 of 3" in verdict([result])[0]
    narrow, _ = ducted("2500 kW", wide_tip=False)
    assert required(narrow)["0.25R"] == near(root)
    assert "states that the tip is not wide" in " ".join(verdict([narrow]))


def test_a_rounded_tip_in_a_nozzle_is_taken_as_wide_and_that_is_said():
    result = propfea.run(example("reference", ROUGH | IN_NOZZLE), "CU3")
    assert "times 1.1 for the nozzle" in result.rule_checks[0].remark
    assert "set rules.wide_tip = false" in " ".join(verdict([result]))


def test_a_small_fillet_fails_unless_it_is_of_constant_stress():
    result, blade = ducted("1500 kW", 0.02)
    least = 0.75 * 1.1 * kaplan(3.2, 1500, blade.chord(0.25))
    assert result.rule_margin == near(20 / least - 1)
    assert "fails 1 of 3 rule checks, on fillet radius" in verdict([result])[0]
    waived, _ = ducted("1500 kW", 0.02, constant_stress_fillet=True)
    assert waived.rule_margin > 0 and "least radius is waived" in " ".join(verdict([waived]))


def test_a_stress_analysis_takes_the_worst_of_every_load(run):
    loads = {"astern": {"rpm": -330, "advance_speed": 0}}
    knocked = {"base": "CU3", "knockdown": {"manufacture": 0.7}}
    result = run({"rules.stress_analysis": True, "loads": loads, "materials.own": knocked}, "own")
    (check,) = result.rule_checks
    stress = max(result.max_von_mises, result.max_principal)
    assert (check.required, check.found) == (8, near(0.7 * 590e6 / stress))
    assert check.place.load_case == "astern"
    assert result.rule_margin == near(0.7 * 590e6 / stress / 8 - 1)
    said = told(result)["rule-analysis"]
    assert said.endswith("main and astern, and leaves out the variation of the load over a turn.")


def test_a_stress_analysis_covers_each_state_of_a_crash_stop(run):
    stop = {"kind": "crash-stop", "astern_rpm": -300, "ship_speed": "12 kn"}
    result = run({"rules.stress_analysis": True, "loads.stop": stop})
    stress = max(result.max_von_mises, result.max_principal)
    assert result.rule_checks[0].found == near(590e6 / stress)
    assert "going astern" not in told(result)["rule-analysis"]


@pytest.mark.parametrize(("skew", "changes"), [(30, {"rules.stress_analysis": True}), (55, {})])
def test_high_skew_needs_a_factor_of_nine_and_what_is_left_out_is_named(run, skew, changes):
    ice = {"ice": {"class": "IA", "shaft_depth": 3}, "load.centrifugal": False}
    result = run(changes | ice, skew=skew)
    check, main = result.rule_checks[-1], result.load_cases[0]
    stress = max(main.max_von_mises, main.max_principal)
    assert (check.required, check.found) == (9, near(590e6 / stress))
    assert ("recalled" in check.remark) == (skew == 30)
    (said,) = (text for text in result.warnings if "stress analysis" in text)
    for words in "the ice loads", "centrifugal force of load main", "going astern":
        assert words in said


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rules.power": "1100 kW"}, "Add one of 1100 kW at 300 rpm"),
        ({"rules.power": "1000 kW", "rules.rpm": 280}, "Add one of 1000 kW at 280 rpm"),
        ({"propeller.fillet_radius": 0}, "Give propeller.fillet_radius"),
    ],
)
def test_a_stress_analysis_that_proves_nothing_is_not_made(run, changes, words):
    result = run({"rules.stress_analysis": True} | changes)
    assert result.rule_margin is None and not result.rule_checks[0].passed
    assert words in told(result)["rule-not-checked"]
