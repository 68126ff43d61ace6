"""Features that meet: a wake with a duct or a pitch setting, and every pair of features."""

import itertools
import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support import claims
from support.cases import example, subject, told, warned

import propfea
from propfea.analysis.setup import subjects
from propfea.api.examples import FOLDER
from propfea.writers.results import document

ROUGH = {"mesh.resolution": -2, "modes.count": 2}
WAKE = {"file": FOLDER / "single-screw-wake.csv", "angle_sense": "with-rotation"}
WAKE |= {"highest_order": 8}


def test_a_ducted_blade_has_a_life_from_its_hours_of_free_running():
    duty = {"wake": WAKE, "load.hours": 500, "loads.free.hours": 2500}
    result = propfea.run(example("ducted-tug", ROUGH | duty), "CU3")
    assert [(share.load_case, share.count) for share in result.life.shares] == [("free", 36e6)]
    assert result.wake.alternating_place.load_case == "free"
    assert "load main" in warned(result)["life-left-out"] and "wake-in-nozzle" in told(result)
    assert not {"still-wake", "as-if-open"} & set(told(result))


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_blade_at_a_pitch_setting_feels_the_wake_as_one_built_at_that_pitch(hand, monkeypatch):
    keys = ROUGH | {"wake": WAKE, "propeller.hand": hand, "load.totals": "computed"}
    keys |= {"operation": {"rpm": 393, "advance_speed": 7}, "modes.wet": False}
    case = example("reference", keys | {"operation.pitch_setting": 12})
    cut = subject(case).propulsor(case).turned(12).cut
    turned, shape = propfea.run(case, "NAB").wake, subjects.shape_of(case)
    monkeypatch.setattr(subjects, "shape_of", lambda _: replace(shape, blade=cut))
    built = propfea.run(example("reference", keys), "NAB").wake
    for name, order in ("force_x_N", 4), ("moment_x_Nm", 4), ("moment_y_Nm", 4), ("force_y_N", 4):
        one, other = (
            next(
                h.amplitude * np.exp(1j * np.radians(h.phase))
                for h in each.shaft_loads[name].harmonics
                if h.order == order
            )
            for each in (turned, built)
        )
        claims.agree("setting-in-wake", abs(one), abs(other))
        assert np.angle(one / other, deg=True) == pytest.approx(0, abs=3)
    assert turned.max_alternating_stress == pytest.approx(built.max_alternating_stress, rel=0.05)


def test_an_elastic_hub_adds_as_much_deflection_at_a_pitch_setting_as_at_the_design_pitch():
    keys = ROUGH | {"modes.wet": False, "operation": {"rpm": 393, "advance_speed": 3}}
    keys |= {"loads.eased": {"pitch_setting": -4}}
    rigid, elastic = (
        propfea.run(example("reference", keys | {"hub.elastic": each}), "NAB")
        for each in (False, True)
    )
    design, eased = (
        soft.max_deflection / stiff.max_deflection
        for soft, stiff in zip(elastic.load_cases, rigid.load_cases, strict=True)
    )
    assert design > 1.01 and eased == pytest.approx(design, rel=0.01)
    assert elastic.load_cases[1].thrust == pytest.approx(rigid.load_cases[1].thrust)
    assert "design-pitch" in told(elastic)


def test_two_occurrences_of_a_rudders_helm_load_are_one_reversed_cycle():
    """Miner's sum by hand. A reversed cycle has no mean stress."""
    curve = {"cycles": 1e7, "slopes": [5], "strength_factor": 1}
    steel = {"base": "NAB", "fatigue_strength": 30e6, "sn_curve": curve}
    keys = {"modes.wet": False, "load.occurrences": 4e4, "materials.own": steel}
    result = propfea.run(example("rudder", ROUGH | keys), "own")
    cycles = 1e7 * (30e6 / result.max_von_mises) ** 5
    assert result.life.years == pytest.approx(cycles / 2e4, rel=1e-6)
    assert "life-left-out" in warned(result)


FEATURES = {
    "wake": {"wake": WAKE},
    "cavitation": {"cavitation.shaft_depth": 3},
    "duct": {"duct.nozzle": "19A"},
    "pitch setting": {"operation.pitch_setting": -3},
    "elastic hub": {"hub.elastic": True},
    "flexible": {"load.flexible": True},
    "lifting surface": {"load.kind": "lifting-surface"},
    "pressure": {"load.kind": "pressure", "load.pressure": 3e4},
    "astern": {"operation.rpm": -200, "operation.advance_speed": -1},
    "bollard": {"operation.advance_speed": 0},
    "further load": {"loads.fast": {"rpm": 300, "advance_speed": 5, "pitch_setting": 2}},
    "crash stop": {"loads.stop": {"kind": "crash-stop", "ship_speed": 5, "astern_rpm": 200}},
    "hours": {"load.hours": 3000},
    "occurrences": {"load.occurrences": 500},
    "ice": {"ice": {"class": "IB", "shaft_depth": 3, "rpm": 300}},
    "rules": {"rules": {"thickness": ["RINA"], "power": 9e5, "rpm": 300}},
    "range": {"resonance.highest_rpm": 330},
    "dry": {"modes.wet": False},
    "other blades": {"modes.other_blades": True},
    "left-handed": {"propeller.hand": "left"},
    "laminate": {"compare": ["CFRP[0/+-45/0]s"]},
    "real plies": {"compare": ["plies"]},
    "requirements": {"require.limits": ["least_factor >= 2", "life >= 25"]},
}
MATERIALS = {
    "CFRP": {"fatigue_strength": 3e8, "sn_curve": {"cycles": 1e8, "slopes": [10]}},
    "plies": {"skin": "CFRP[45/-45/0_2]4", "ply_thickness": 1e-3},
}


def groups(seed=0, size=6):
    """Seeded groups of features, among which every pair meets unless its keys clash."""
    keys = {name: set(changes) for name, changes in FEATURES.items()}
    pairs = set(map(frozenset, itertools.combinations(FEATURES, 2)))
    clash = {pair for pair in pairs if set.intersection(*(keys[name] for name in pair))}
    left, random = pairs - clash - set(REFUSED), np.random.default_rng(seed)
    yield from map(sorted, REFUSED)
    while left:
        group = list(min(map(sorted, left)))
        while len(group) < size:
            meets = {
                name: [frozenset((name, k)) for k in group]
                for name in FEATURES
                if name not in group
            }
            names = [name for name in meets if not {*meets[name]} & (clash | set(REFUSED))]
            if "hours" in group and "wake" not in group:
                names = [name for name in names if name == "wake"] or names
            group.append(
                max(random.permutation(names).tolist(), key=lambda k: len(left & {*meets[k]}))
            )
        left -= set(map(frozenset, itertools.combinations(group, 2)))
        # Hours with no cycles to count are refused, and then none of the group's pairs would run.
        yield group + ["occurrences"] * (
            "hours" in group and not {"wake", "occurrences"} & {*group}
        )


REFUSED = [
    frozenset((check, load)) for check in ("wake", "cavitation") for load in ("pressure", "astern")
] + [frozenset(("pressure", "flexible")), frozenset(["hours"])]


@pytest.mark.slow
@pytest.mark.parametrize("group", list(groups()), ids="+".join)
def test_features_run_together_or_are_refused_by_a_key_that_the_manual_lists(group):
    screw = {"series": "Ka" if "duct" in group else "B", "diameter": 2.1, "blades": 4}
    case = {"propeller": screw | {"pitch_ratio": 1, "area_ratio": 0.7}, "compare": ["CU3"]}
    case |= {"operation": {"rpm": 260, "advance_speed": 4}, "materials": MATERIALS}
    changes = {key: value for name in group for key, value in FEATURES[name].items()}
    try:
        case = propfea.Case.from_dict(case).changed(ROUGH | changes)
        results = propfea.compare(case)
    except propfea.InputError as error:
        manual = (Path(__file__).parents[3] / "docs/combinations.md").read_text("utf-8")
        listed = re.findall(r"(?m)^\| `\[?([\w.]+)", manual.split("## Refused")[1])
        assert re.match(r"case: ([\w.]+)", str(error))[1] in listed, error
        assert frozenset(group) in REFUSED, error
        return
    assert frozenset(group) not in REFUSED
    (stored,) = json.loads(json.dumps(document(case, results), allow_nan=False))["results"]
    assert 0 < stored["least_factor"] <= stored["safety_factor"]
    assert all((stored[key] is not None) == (key in group) for key in ("wake", "cavitation", "ice"))
