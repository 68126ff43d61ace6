"""Each check under each load. The reference is a run of each load by itself."""

from functools import cache

import numpy as np
import pytest
from support.cases import conditions, example, told, warned

import propfea
from propfea.analysis.dynamic.speeds import runs_of
from propfea.api.examples import FOLDER
from propfea.presentation.full_table import full_table
from propfea.presentation.verdict import verdict

WAKE = {"file": FOLDER / "single-screw-wake.csv", "angle_sense": "with-rotation"}
ROUGH = {"mesh.resolution": -2, "modes.count": 3, "cavitation.shaft_depth": 2.6}
POINT = "rpm", "advance_speed", "pitch_setting"
LOADS = {
    "eco": {"rpm": 200, "advance_speed": 2.8, "hours": 3000},
    "towing": {"rpm": 270, "advance_speed": 1.2, "hours": 500},
    "full": {"rpm": 290, "advance_speed": 5.0, "hours": 3000},
    "astern": {"rpm": -150, "advance_speed": 0},
}


def run(loads, main, changes=None, material="CU3", screw=(4, 0.55, 0.75)):
    keys = dict(zip(("blades", "area_ratio", "pitch_ratio"), screw, strict=True))
    case = {
        "propeller": {"series": "B", "diameter": 2.1, "thickness_scale": 0.85} | keys,
        "operation": {k: v for k, v in loads[main].items() if k in POINT},
        "load": {k: v for k, v in loads[main].items() if k not in POINT},
        "loads": {name: load for name, load in loads.items() if name != main},
        "wake": WAKE | {"highest_order": 12},
    }
    return propfea.run(propfea.Case.from_dict(case).changed(ROUGH | (changes or {})), material)


@cache
def together():
    return run(LOADS, "astern")


@cache
def alone(name):
    return run({name: LOADS[name]}, name)


def cells(result):
    return [(row.label, row.cells[0]) for rows in full_table([result]).values() for row in rows]


@pytest.mark.parametrize(
    ("record", "figure", "worst"),
    [
        ("wake", "least_safety_factor", min),
        ("wake", "fatigue_factor", min),
        ("wake", "goodman_factor", min),
        ("wake", "max_alternating_stress", max),
        ("cavitation", "suction_over_limit", max),
        ("cavitation", "nose_suction_over_limit", max),
        ("cavitation", "keller_area_ratio", max),
    ],
)
def test_each_figure_is_the_worst_of_the_loads_by_themselves(record, figure, worst):
    each = {name: getattr(getattr(alone(name), record), figure) for name in list(LOADS)[:3]}
    found = getattr(together(), record)
    assert getattr(found, figure) == pytest.approx(worst(each.values()), rel=2e-3)
    own = {load.load_case: getattr(load, figure) for load in found.load_cases}
    assert own == pytest.approx(each, rel=2e-3)


def test_the_worst_load_is_named_and_so_is_one_that_is_left_out():
    result = together()
    assert result.least_factor == pytest.approx(alone("towing").least_factor, rel=2e-3)
    assert result.factors[0].place.load_case == result.cavitation.load_case == "towing"
    assert result.wake.alternating_place.load_case == result.resonance.response.load_case == "full"
    assert any("over a turn, in load case towing" in line for line in verdict([result]))
    assert "towing" in warned(result)["cavitation"]
    assert all("load main:" in told(result)[f"{each}-left-out"] for each in ("wake", "cavitation"))
    fields = result.nodal_fields()
    assert fields["alternating_stress_Pa"].max() == result.wake.max_alternating_stress
    assert 1 / fields["fatigue_index"].max() == pytest.approx(result.wake.fatigue_factor)


def test_the_margins_are_the_nearest_at_the_speed_of_any_load():
    """By hand, from the frequencies at rest, which rotation raises by less than 1 %."""
    resonance, frequencies = together().resonance, np.array(together().wet_frequencies)
    assert resonance.running_range == (45, 290)
    for found, order in zip(resonance.blade_rate_margins, (4, 8, 12), strict=True):
        each = {name: frequencies / (order * abs(k["rpm"]) / 60) - 1 for name, k in LOADS.items()}
        name = min(each, key=lambda name: np.abs(each[name]).min())
        assert found.load_case == {"astern": "main"}.get(name, name)
        assert 1 + found.margin == pytest.approx(1 + each[name][found.mode - 1], rel=0.01)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(k, marks=pytest.mark.slow) for k in range(1, 6))]
)
def test_it_does_not_matter_which_load_is_the_main_one(seed):
    random = np.random.default_rng(seed)
    screw = int(random.integers(3, 6)), random.uniform(0.5, 0.7), random.uniform(0.7, 1.1)
    loads = {}
    for name in "abc":
        rpm, share = random.uniform(150, 300), random.uniform(0.2, 0.75)
        loads[name] = {"rpm": rpm, "advance_speed": share * screw[2] * 2.1 * rpm / 60}
        loads[name] |= {"hours": random.uniform(500, 2500), "pitch_setting": 0}
    loads["b"]["pitch_setting"] = (0, -3, 2)[seed % 3]
    if seed % 2:
        loads["c"] = {"rpm": -200, "advance_speed": 0, "pitch_setting": 0}
    curve = {"cycles": 1e8, "slopes": [10]}
    changes = {"materials.CFRP": {"fatigue_strength": 3e8, "sn_curve": curve}}
    changes |= {"resonance.highest_rpm": 320} if seed > 2 else {}
    material = "CFRP[0/+-45/0]s" if seed in (2, 3) else "CU3"
    found = [
        (r.least_factor, r.cavitation.suction_over_limit, r.life.years, r.dynamic_amplification)
        for r in (run(loads, main, changes, material, screw) for main in loads)
    ]
    assert np.ptp(found, axis=0) / np.min(found, axis=0) == pytest.approx(0, abs=1e-3)


def test_only_the_fastest_load_goes_on_to_the_highest_speed():
    """At a fixed advance ratio every steady stress goes as the speed squared."""
    loads = {name: LOADS[name] | {"hours": None} for name in ("eco", "full")}
    result = run(loads, "eco", {"wake": None, "resonance.highest_rpm": 320, "modes.wet": False})
    (top,) = (factor for factor in result.factors if factor.rpm == 320)
    assert top.place.load_case == "full"
    assert top.value == pytest.approx(result.load_cases[1].safety_factor * (290 / 320) ** 2)


@pytest.mark.parametrize(
    ("other", "tops"),
    [
        ({"kind": "pressure", "pressure": 0, "rpm": 340}, [340, 340]),
        ({"rpm": 300, "advance_speed": 0}, [340, 340]),
        ({"rpm": 360, "advance_speed": 6}, [340, 360]),
        ({"rpm": -320, "advance_speed": 0}, [340, 320]),
    ],
)
def test_no_other_load_keeps_the_free_running_one_from_the_highest_speed(other, tops):
    keys = {"operation": {"rpm": 290, "advance_speed": 5}, "loads.other": other}
    case = example("b-series", {"loads": {}, "resonance.highest_rpm": 340}).changed(keys)
    assert [run.highest for run in sorted(runs_of(case, conditions(case)))] == tops


def test_a_resonance_is_not_called_harmless_under_a_load_with_no_response():
    loads = {"a": {"rpm": 200, "advance_speed": 3.5}, "b": {"rpm": -305, "advance_speed": 0}}
    result = run(loads, "a", {"propeller.thickness_scale": 0.5})
    nearest = result.resonance.blade_rate_margins[0]
    assert (nearest.mode, nearest.load_case) == (1, "b") and abs(nearest.margin) < 0.1
    assert "damped-resonance" not in told(result)
    assert "load b" in warned(result)["resonance-not-computed"]
    assert any("from 60 to 200 rpm" in line for line in verdict([result]))


@pytest.mark.parametrize(
    ("main", "changes"),
    [("astern", {"load.occurrences": 500}), ("full", {"wake": {"inclination": 0}})],
)
def test_cycles_that_the_life_leaves_out_are_warned_of(main, changes):
    result = run({k: LOADS[k] for k in ("full", "astern")}, main, changes | {"modes.wet": False})
    assert "load " + {"astern": "full", "full": "main"}[main] in warned(result)["life-left-out"]


def test_the_fatigue_row_says_when_yield_sets_it_and_gives_goodmans_own():
    """Goodman's line by hand, on the fields: 120 and 590 MPa are CU3's strengths."""
    result = alone("full")
    wake, fields = result.wake, result.nodal_fields()
    index = fields["alternating_stress_Pa"] / 120e6 + fields["max_principal_Pa"].clip(0) / 590e6
    assert wake.goodman_factor == pytest.approx(1 / index.max(), rel=0.1)
    assert wake.fatigue_factor == wake.least_safety_factor < 0.9 * wake.goodman_factor
    assert ("set by", f"yield; Goodman's is {wake.goodman_factor:.2f}") in cells(result)
    tired = run({"a": LOADS["full"]}, "a", {"materials.CU3.fatigue_strength": 20e6})
    assert tired.wake.fatigue_factor == tired.wake.goodman_factor < tired.wake.least_safety_factor
    assert "set by" not in dict(cells(tired)) and tired.factors[0].mode == "fatigue"


@pytest.mark.parametrize("changes", [{"wake": {"inclination": 10}}, {"resonance.orders": [1]}, {}])
def test_nearness_to_the_blade_rate_shows_whatever_the_orders(changes):
    rough = {"mesh.resolution": -2, "modes.count": 2, "propeller.thickness_scale": 0.5}
    rough |= {"operation": {"rpm": 393, "advance_ratio": 0.5}}
    result = propfea.run(example("reference", rough | changes), "NAB")
    resonance, by_hand = result.resonance, result.resonance.margins[0].frequency / (393 / 15) - 1
    assert {4, 8, 12} <= set(resonance.orders) and abs(by_hand) < 0.1
    assert resonance.blade_rate_margins[0].margin == pytest.approx(by_hand)
    assert abs(resonance.nearest.margin) <= abs(by_hand)
    assert dict(cells(result))["Margin to 1; 2; 3 × blade rate"].startswith(f"{by_hand:+.1%}; ")
    lacking = {"few-orders", "blade-rate-not-in-wake"}
    assert lacking & set(warned(result)) == (lacking if "wake" in changes else set())


def test_the_shipped_wake_has_every_order_to_three_times_the_blade_rate():
    assert alone("full").resonance.response.orders == list(range(1, 13))
    assert "few-orders" not in told(alone("full"))


@pytest.mark.parametrize(
    ("other", "warns"),
    [
        ({}, True),
        ({"flexible": True, "kind": "lifting-surface"}, True),
        ({"flexible": True}, False),
    ],
)
def test_a_load_that_is_solved_unlike_a_flexible_main_one_is_warned_of(other, warns):
    loads = {
        "eco": LOADS["eco"] | {"flexible": True, "hours": None},
        "b": {"rpm": 250, "advance_speed": 4},
    }
    loads["b"] |= other
    result = run(loads, "eco", {"wake": None, "cavitation": None, "modes.wet": False})
    assert ("mixed-loads" in warned(result)) == warns
