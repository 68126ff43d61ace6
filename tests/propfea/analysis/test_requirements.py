"""Requirements. Each bound is set from the result's own figure, on one side of it or the other."""

import json
import re

import pytest
from support.cases import PRESSURE, all_rows, example, told
from support.cli import propfea as command
from support.cli import refusal

import propfea
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.requirements.judging import judged
from propfea.analysis.requirements.limits import limit_from
from propfea.presentation.verdict import verdict
from propfea.writers.cases import write_case

ROUGH = {"mesh.resolution": -2, "modes.count": 1, "modes.wet": False}


def case_with(*limits, changes=None, name="reference"):
    return example(name, ROUGH | {"require.limits": limits} | (changes or {}))


@pytest.fixture(scope="module")
def bronze():
    return propfea.run(example("reference", ROUGH | PRESSURE), "NAB")


def outcome(result, limit):
    (found,) = judged(result, case_with(limit)).requirements
    return found


def test_a_case_without_requirements_invents_none(bronze):
    assert bronze.requirements == []
    assert verdict([bronze])[0].endswith("; no requirement is stated.")
    assert not any("equire" in row.label for row in all_rows([bronze]))


def test_each_requirement_stands_beside_what_was_found(tmp_path):
    limits = "least_factor >= 0.25", "max_deflection <= 0.1 mm", "life >= 25"
    case = case_with(*limits, changes=PRESSURE | {"load.occurrences": 1000})
    bronze, carbon = results = propfea.compare(case, ["CU3", "CFRP"])
    assert [(each.limit, each.found, each.passed) for each in bronze.requirements] == [
        (limits[0], bronze.least_factor, True),
        (limits[1], bronze.max_deflection, False),
        (limits[2], bronze.life.years, True),
    ]
    assert (carbon.requirements[2].found, carbon.requirements[2].passed) == (None, False)
    assert "Give CFRP a fatigue_strength" in told(carbon)["requirement-not-evaluated"]
    rows = {row.label: row.cells for row in all_rows(results)}
    deflection = f"{1e3 * bronze.max_deflection:#.3g} mm"
    assert rows["Required: deflection at most 0.1 mm"][0] == f"{deflection}, NOT MET"
    assert rows["Required: fatigue life at least 25 years"][1] == "cannot be evaluated"
    assert f"required deflection of at most 0.1 mm, with {deflection}" in verdict(results)[0]
    propfea.save_results(case, results, tmp_path)
    assert "Required: fatigue life at least 25 years" in (tmp_path / "report.html").read_text(
        "utf-8"
    )
    assert propfea.load_results(tmp_path)[1].requirements == carbon.requirements


@pytest.mark.parametrize(
    ("limit", "why"),
    [
        ("life >= 25", "hours or its occurrences"),
        ("wet_frequency_1 >= 9", "modes.wet = true"),
        ("dry_frequency_2 >= 9", "Raise modes.count"),
        ("fatigue_factor >= 1", "[wake]"),
        ("rule_margin >= 0", "[ice] or [rules]"),
        ("stock_torque <= 9 kN m", "does not apply to a propeller"),
    ],
)
def test_a_figure_that_is_absent_does_not_pass_and_has_its_reason(bronze, limit, why):
    result = judged(bronze, case_with(limit))
    assert not result.requirements[0].passed and why in told(result)["requirement-not-evaluated"]
    assert any("is not shown to meet" in line for line in verdict([result]))


@pytest.mark.parametrize("name", ["least_factor", "max_deflection", "dry_frequency_1"])
def test_an_outcome_within_the_error_estimate_is_in_doubt(bronze, name):
    errors = bronze.error_estimates
    value, error = {
        "least_factor": (bronze.least_factor, errors.safety_factor),
        "max_deflection": (bronze.max_deflection, errors.max_deflection),
        "dry_frequency_1": (bronze.dry_frequencies[0], errors.dry_frequencies[0]),
    }[name]
    limits = (f"{name} >= {value * (1 + share * error)}" for share in (-1.1, -0.9, 0.9, 1.1))
    found = [outcome(bronze, limit) for limit in limits]
    assert [each.passed for each in found] == [True, True, False, False]
    assert ["error estimate" in each.remark for each in found] == [False, True, True, False]
    assert "but by less than" in " ".join(verdict([judged(bronze, case_with(found[1].limit))]))


def test_a_singularity_or_a_check_that_is_left_out_is_a_doubt():
    changes = {"propeller.fillet_radius": 0, "wake": {"inclination": 8, "highest_order": 1}}
    case = case_with("root_safety_factor >= 0.01", "least_factor >= 0.01", changes=changes)
    bronze, carbon = propfea.compare(case, ["NAB", "CFRP"])
    assert bronze.requirements[0].passed and "singularity" in bronze.requirements[0].remark
    assert "requirement-in-doubt" in told(bronze)
    assert "leaves out fatigue" in carbon.requirements[1].remark
    assert "leaves out" not in outcome(carbon, "least_factor >= 100").remark


def test_a_limit_that_is_met_only_by_its_unit_or_by_a_sign_is_in_doubt(bronze):
    kilo, pressed = bronze.thrust / 1e3, -bronze.min_principal
    assert outcome(bronze, f"thrust >= {2 * kilo}").remark == "the bound has no unit, so it is in N"
    for plain in f"{2 * kilo} N", kilo / 2, 500 * kilo:
        assert outcome(bronze, f"thrust >= {plain}").remark == ""
    cap = f"min_principal <= {pressed / 2}"
    assert outcome(bronze, cap).remark == "only because the figure is negative"
    both = judged(bronze, case_with(cap, f"min_principal >= {-3 * pressed}")).requirements
    assert [each.remark for each in both] == ["", ""]


def test_a_cap_on_a_figure_of_the_main_load_is_in_doubt_if_another_load_is_over_it():
    """At one advance ratio, the power goes as the cube of the speed."""
    loads = {"operation": {"rpm": 200, "advance_ratio": 0.4}, "load.totals": "computed"}
    loads |= {"loads.full": {"rpm": 400, "advance_ratio": 0.4}}
    result = propfea.run(example("reference", ROUGH | loads), "NAB")
    power = result.load_cases[1].power
    assert power == pytest.approx(8 * result.power, rel=0.05)
    capped = outcome(result, f"power <= {2e-3 * result.power} kW")
    assert capped.passed and capped.remark.endswith(f"load full has {power / 1e3:.0f} kW")
    assert outcome(result, f"power <= {1.01 * power} W").remark == ""
    assert outcome(result, f"thrust >= {result.thrust / 2} N").remark == ""


@pytest.mark.parametrize(
    ("limit", "cure"),
    [
        ("life >= 20000 h", "may mean running hours"),
        ("life>=2e4Hours", "may mean running hours"),
        ("cavitation.area_share <= 5", '"5 %"'),
        ("error_estimates.safety_factor <= 5", '"5 %"'),
    ],
)
def test_a_bound_that_would_pass_by_being_misread_is_refused(limit, cure):
    with pytest.raises(propfea.InputError, match=cure):
        limit_from(limit)


@pytest.mark.parametrize(
    ("limit", "value", "text"),
    [
        ("power <= 1450 kW", 1243753, "1244 kW"),
        ("wake.max_alternating_stress <= 20 MPa", 50079269, "50.1 MPa"),
        ("min_principal >= \N{MINUS SIGN}2e2 N/mm2", -1.5e8, "-150 N/mm2"),
        ("cavitation.area_share <= 5 %", 0.0238, "2.38%"),
        ("max_deflection <= .5 in", 0.0254, "1.00 in"),
        ("rule_margin >= 0", 0.0959, "9.59%"),
    ],
)
def test_a_value_is_shown_in_the_unit_of_its_bound(limit, value, text):
    assert limit_from(limit).shown(value) == text


def test_a_bound_is_told_in_its_own_unit():
    bounds = "power <= 1450 kW", "thrust > 400", "resonance_margin >= 10 %", "life >= 25"
    texts = ["at most 1450 kW", "over 0.4 kN", "at least 10%", "at least 25 years"]
    assert [limit_from(each).bound_text for each in bounds] == texts


def test_a_bound_is_met_at_equality_unless_it_is_strict(bronze):
    signs = ">=", "<=", "≥", ">", "<"
    passed = [outcome(bronze, f"blades {sign} 4").passed for sign in signs]
    assert passed == [True, True, True, False, False]


def test_rounding_does_not_put_a_value_on_the_wrong_side_of_its_bound():
    assert limit_from("least_factor >= 2.5").shown(2.4996) == "2.4996"
    assert limit_from("max_deflection <= 15 mm").shown(0.01502) == "15.02 mm"
    assert limit_from("life >= 25").shown(24.97) == "24.97 years"


def test_a_rudder_has_requirements_too():
    case = case_with("stock_torque <= 1e6 kN m", "efficiency >= 50 %", name="rudder")
    result = propfea.run(case)
    torque, efficiency = result.requirements
    assert torque.passed and torque.found == max(abs(h.stock_torque) for h in result.rudder.helm)
    assert not efficiency.passed and "does not apply to a rudder" in efficiency.remark


@pytest.mark.parametrize("study", [propfea.run, propfea.sweep, propfea.optimize])
@pytest.mark.parametrize("limit", ["leest_factor >= 2", "life = 25", "max_deflection <= 15"])
def test_a_bad_limit_is_refused_before_the_blade_is_made(study, limit, monkeypatch):
    monkeypatch.setattr(PreparedCase, "loft", None)
    own = {"sweep.vary": {"rpm": [400]}, "optimize.limits": ["safety_factor >= 1"]}
    with pytest.raises(propfea.InputError, match=r"reference\.toml: require\.limits: "):
        study(case_with(limit, changes=own))


def test_check_sets_the_status_and_still_writes_the_files(tmp_path, bronze):
    limit = f"blade_mass <= {bronze.blade_mass / 2:.0f} kg"
    path = write_case(case_with(limit, changes=PRESSURE), tmp_path / "a.toml")
    both = "compare", path, "-m", "CFRP", "-m", "NAB", "--json"
    done = command(*both, "--check", cwd=tmp_path, status=3)
    assert re.findall("^check: .*", done.stderr, re.M) == [
        f"check: NAB is not shown to meet {limit}"
    ]
    stored = json.loads((tmp_path / "a-results" / "results.json").read_text())
    assert stored == json.loads(done.stdout)
    assert [each["requirements"][0]["passed"] for each in stored["results"]] == [True, False]
    command("run", path, "-m", "CFRP", "--check", cwd=tmp_path)
    command("run", path, "-m", "NAB", cwd=tmp_path)


def test_check_counts_a_rule_that_could_not_be_checked(tmp_path):
    path = write_case(case_with(changes={"rules.thickness": "CCS"}), tmp_path / "a.toml")
    done = command("run", path, "-m", "CFRP", "--check", cwd=tmp_path, status=3)
    assert "check: CFRP is not shown to meet CCS" in done.stderr


def test_check_with_nothing_to_check_is_refused(tmp_path):
    path = write_case(case_with(), tmp_path / "a.toml")
    assert "nothing to check" in refusal("run", path, "--check", cwd=tmp_path)
