"""Fatigue life. Expected values are Miner's sum by hand, on the stresses in the result's fields."""

import re
from functools import cache

import numpy as np
import pytest
from support.cases import PRESSURE, checked, example, told

import propfea
from materials.voigt import principal, von_mises
from propfea.analysis.requirements.limits import limit_from
from propfea.presentation.verdict import verdict

ROUGH = {"mesh.resolution": -2, "modes.count": 2}
CURVE = {"fatigue_strength": "40 MPa", "sn_curve": {"cycles": 1e8, "slopes": 6}}
BASE = ROUGH | {"materials.NAB": CURVE, "operation": {"rpm": 393, "advance_ratio": 0.4}}
INCLINED = {"wake.inclination": 12}  # which loads the blade once in a turn, as a sine
ASTERN = {"rpm": -275, "advance_speed": 0}


def run(changes, material="NAB"):
    return propfea.run(example("reference", BASE | changes), material)


@cache
def in_wake():
    return run(INCLINED | {"load.hours": 6000})


def damage(one, other):
    """Of a cycle between two stresses (nodes, 6)."""
    mean = np.maximum(principal((one + other) / 2)[:, 0], 0)
    return (von_mises((one - other) / 2) / (1 - mean / 640e6) / 40e6) ** 6 / 1e8


def test_starts_and_reversals_are_cycles_from_rest_and_from_the_main_load():
    result = run({"load.occurrences": 3000, "loads.astern": ASTERN | {"occurrences": 200}})
    ahead, astern = result.fields["stress_Pa"], result.fields["load_astern_stress_Pa"]
    parts = np.array(
        [3000 * damage(ahead, 0), 200 * np.maximum(damage(ahead, astern), damage(astern, 0))]
    )
    total, life = parts.sum(axis=0), result.life
    assert result.fields["damage_per_year"] == pytest.approx(total, rel=1e-6, abs=1e-30)
    assert life.years == pytest.approx(1 / total.max())
    assert life.place.radius_ratio == result.fields["radius_ratio"][total.argmax()]
    shares = dict(zip(("main", "astern"), parts[:, total.argmax()] / total.max(), strict=True))
    assert {each.load_case: each.share for each in life.shares} == pytest.approx(shares)
    assert "leaves out the wake's cycles" in " ".join(verdict([result]))


def test_a_wake_gives_a_cycle_in_each_turn():
    result = in_wake()
    fields, turns = result.fields, 6000 * 60 * 393
    node = fields["damage_per_year"].argmax()
    mean = max(fields["max_principal_Pa"][node], 0)
    equivalent = fields["alternating_stress_Pa"][node] / (1 - mean / 640e6)
    assert result.life.years == pytest.approx(1e8 / turns / (equivalent / 40e6) ** 6, rel=0.01)
    assert [(s.cause, s.count, s.share) for s in result.life.shares] == [("wake", turns, 1)]
    assert result.life.years / result.life.years_at_higher_stress > 1.1**6
    assert "life-left-out" not in told(result)


def test_hours_at_another_speed_do_the_damage_of_a_run_at_that_speed():
    slow = {"rpm": 330, "advance_ratio": 0.5}
    alone = run(INCLINED | {"operation": slow, "load.hours": 2000}).fields["damage_per_year"]
    both = run(INCLINED | {"load.hours": "250 days", "loads.slow": slow | {"hours": 2000}})
    added = both.fields["damage_per_year"] - in_wake().fields["damage_per_year"]
    assert added.max() == pytest.approx(alone.max(), rel=0.02)
    assert {share.load_case for share in both.life.shares} == {"main", "slow"}


def test_a_start_reaches_the_peak_of_the_turn():
    still, swinging = (run(wake | {"load.occurrences": 1000}).life.years for wake in ({}, INCLINED))
    assert swinging < 0.7 * still


def test_a_laminate_has_a_life_if_each_of_its_materials_has_a_curve():
    built = {"skin": "CFRP[0/45/-45/0]4", "ply_thickness": "0.3 mm", "core": "GFRP[0/90]"}
    curve = {"fatigue_strength": "300 MPa", "sn_curve": {"cycles": 1e7, "slopes": 14}}
    materials = {
        "materials.CFRP": curve,
        "materials.glass": {"base": "GFRP"} | curve,
        "materials.lacking": built,
        "materials.whole": built | {"core": "glass[0/90]"},
    }
    case = example("reference", BASE | INCLINED | materials | {"load.hours": 5000})
    lacking, result = propfea.compare(case, ["lacking", "whole"])
    assert lacking.life is None and re.search(
        "GFRP.*fatigue_strength", told(lacking)["no-sn-curve"]
    )
    assert "CFRP" not in told(lacking)["no-sn-curve"]
    assert result.life.material in ("CFRP", "glass")
    assert result.life.years == pytest.approx(1 / result.fields["damage_per_year"].max())


def test_the_joint_of_a_laminate_does_not_count_in_its_life():
    """By hand, for a pressure that reverses, so that its cycle has no mean stress.

    The amplitude is the static strength of 1000 MPa over the safety factor, which leaves out the
    joint. The S-N curve gives the cycles at that amplitude.
    """
    curve = {"fatigue_strength": "300 MPa", "sn_curve": {"cycles": 1e7, "slopes": 10}}
    tape = {"base": "CFRP", "xt": "1500 MPa", "xc": "1000 MPa"} | curve
    back = {"kind": "pressure", "pressure": "40 kPa", "centrifugal": False, "occurrences": 500}
    changes = {"load.pressure": "-40 kPa", "loads.back": back, "materials.tape": tape}
    result = run(PRESSURE | changes, "tape[0/+-45/0]s")
    factor = min(load.safety_factor for load in result.load_cases)
    assert result.clamp_factor < 0.9 * factor
    assert result.life.years == pytest.approx(1e7 * (300 * factor / 1000) ** 10 / 500)
    in_joint = result.fields["region"] == 2
    assert in_joint.any() and not result.fields["damage_per_year"][in_joint].any()


def test_the_verdict_says_where_and_by_what_and_what_is_left_out():
    changes = {"load.hours": 6000, "loads.astern": ASTERN | {"hours": 20}}
    result = run(
        INCLINED | changes | {"propeller.thickness_scale": 0.65, "wake.inclination": 30}, "CU3"
    )
    said = " ".join(verdict([result]))
    assert re.search(
        r"fatigue life is [\d.]+ \w+, at 0\.\d\dR.*100% from the wake at load main", said
    )
    assert (
        "hours of load astern add nothing" in said and "S-N curve of CU3 that was recalled" in said
    )


def test_a_load_past_yield_ends_the_life_and_a_changed_curve_stays_in_doubt():
    curve = {"fatigue_strength": "100 MPa", "sn_curve": {"strength_factor": 1}}
    changes = {"materials.CU3": curve, "propeller.thickness_scale": 0.4, "load.occurrences": 50}
    result = run(changes, "CU3")
    assert result.safety_factor < 1 and result.life.years == pytest.approx(1 / 50)
    said = " ".join(verdict([result]))
    for words in "to first failure", "shape is inferred", "curve of CU3 as it is":
        assert words in said


def test_life_is_a_limit_in_any_unit_of_time():
    assert [limit_from(f"life >= {t}").bound for t in ("25", "25 years", "300 months")] == [25] * 3
    assert limit_from("life >= 25").figure.of(in_wake()) == in_wake().life.years


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"load.hours": 5000}, "load.hours counts the cycles in a wake, and the case has none"),
        ({"load.hours": 100000}, "load.hours brings the hours of all loads to 100000"),
        ({"load.hours": 5000, "loads.a": {"rpm": 300, "hours": 4000}}, "more than a year has"),
        ({"load.hours": "5 m"}, "is not a time"),
        ({"load.occurrences": -1}, "load.occurrences = -1 is out of range"),
        ({"materials.NAB.fatigue_strength": None}, "NAB.fatigue_strength is missing"),
        ({"materials.NAB.sn_curve.cycles": None}, "NAB.sn_curve.cycles is missing"),
        ({"materials.NAB.sn_curve.slopes": [4, 10]}, "NAB.sn_curve.knee is missing"),
        ({"materials.NAB.sn_curve.knee": 1e7}, "knee does not apply to one slope"),
        ({"materials.CU3.sn_curve.slopes": [10, 4]}, "CU3.sn_curve.slopes must not fall"),
        ({"materials.CU3.sn_curve.slopes": [3, 4, 5]}, "has 3. Give one or two"),
        ({"materials.CU3.sn_curve.slopes": -0.1}, "is out of range"),
    ],
)
def test_bad_duties_and_curves_are_refused_by_name(changes, words):
    with pytest.raises(propfea.InputError, match=re.escape(words)):
        checked(example("reference", BASE | changes), "NAB")


@pytest.mark.slow
def test_the_optimiser_thins_a_blade_to_its_life():
    case = example("reference", BASE | INCLINED | {"load.hours": 6000, "compare": ["NAB"]})
    (best,) = propfea.optimize(case, limits=["life >= 25 years"], workers=1)
    assert best.feasible and 25 <= best.result.life.years < 30 and best.limits[0].binds
