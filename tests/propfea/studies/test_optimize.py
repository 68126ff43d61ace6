"""Optimisation. The search is held to problems with exact answers, and the winner to a run."""

import json

import numpy as np
import pytest
from support.cases import QUICK, example
from support.cli import propfea as command

import propfea
from propfea.analysis.requirements.limits import figure_named, limit_from
from propfea.studies.goal import Goal
from propfea.studies.search import Search
from propfea.studies.variables import Variable

THICKNESS, ANGLE = Variable("propeller.t", (), (0.3, 3.0)), Variable("a", (), (-90.0, 90.0))


def best(limits, values, variables, seed=0):
    goal = Goal(figure_named("blade_mass"), False, tuple(map(limit_from, limits)))
    search = Search(goal, variables, lambda points: [values(*p.values()) for p in points])
    return list(search.best(seed, None).settings.values())


def test_the_search_finds_a_plates_least_thickness_and_best_angle():
    def plate(t, a):
        return np.array([t, 4 * t**2 * np.cos(np.radians(a - 25)) ** 2, 0.01 / t**3])

    t, a = best(["safety_factor >= 2", "max_deflection <= 50 mm"], plate, [THICKNESS, ANGLE])
    assert t == pytest.approx(0.5**0.5, rel=0.01) and a == pytest.approx(25, abs=6)


def test_the_search_crosses_a_resonance_and_steps_round_designs_that_fail():
    def blade(t):
        return None if t > 2.5 else np.array([t, 4 * t**2, abs(t / 0.9 - 1), t / 0.9])

    (t,) = best(["safety_factor >= 1", "resonance_margin >= 20%"], blade, [THICKNESS])
    assert t == pytest.approx(0.5, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_the_best_island_among_resonances(seed):
    """Against a fine grid. The modes are about those of the reference blade in carbon."""

    def blade(t, a):
        stiffness = np.cos(np.radians(0.6 * (a - 15 - 3 * seed)))
        modes = np.array([44 * stiffness, 90 + 0.2 * a, 140 + 0.1 * a]) * t**1.3
        ratios = np.array([modes / (6.55 * order) for order in (4, 8, 12)]).reshape(9, *np.shape(t))
        return np.array([t, 4 * (t * stiffness) ** 2, np.abs(ratios - 1).min(axis=0), *ratios])

    limits = ["safety_factor >= 2.5", "resonance_margin >= 10%"]
    t, _ = best(limits, blade, [THICKNESS, ANGLE], seed)
    grid = blade(*np.meshgrid(np.geomspace(0.3, 3, 900), np.linspace(-90, 90, 361)))
    assert t == pytest.approx(grid[0][(grid[1] >= 2.5) & (grid[2] >= 0.1)].min(), rel=0.02)


@pytest.mark.parametrize(
    ("text", "name", "bound"),
    [
        ("max_deflection<=5mm", "max_deflection_m", 0.005),
        ("wet_frequency_2 ≥ 0.1 kHz", "wet_frequency_2_Hz", 100),
        ("propeller_mass_kg < 0.4 t", "propeller_mass_kg", 400),
        ("torque <= 18 kN m", "torque_Nm", 18e3),
        ("wake.fatigue_factor > 1.5", "wake.fatigue_factor", 1.5),
        ("pitch_change >= -0.5 deg", "pitch_change_deg", -0.5),
    ],
)
def test_a_limit_takes_any_figure_in_any_unit(text, name, bound):
    limit = limit_from(text)
    assert (limit.figure.name, limit.bound) == (name, pytest.approx(bound))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "optimize.limits is missing"),
        ({"limits": ["safety_factor = 3"]}, "is not a limit"),
        ({"limits": ["safty_factor > 3"]}, "Did you mean safety_factor"),
        ({"limits": ["max_deflection < 3 kg"]}, "is not a length"),
        ({"limits": ["max_deflection < 15"]}, 'means 15 m. Write the unit, as in "15 mm"'),
        ({"limits": ["max_von_mises < 100"]}, "100 MPa"),
        ({"limits": ["resonance_margin > 10"]}, "10 %"),
        ({"maximize": "thrust", "vary": {"blades": {"from": 3, "to": 6}}}, "only whole numbers"),
        ({"maximize": "thrust"}, "has no range"),
        ({"maximize": "thrust", "minimize": "torque"}, "beside minimize"),
        ({"maximize": "thrust", "vary": {"rpm": [300, 400]}}, "is a list"),
        ({"maximize": "thrust", "vary": {"skew": {"from": 0, "to": 200}}}, "out of range"),
        ({"limits": ["wet_frequency_1 > 9"], "vary": {"material": "NAB"}}, "has no wet_freq"),
    ],
)
def test_an_optimisation_that_cannot_work_says_why(arguments, cause):
    with pytest.raises(propfea.InputError, match=cause):
        propfea.optimize(example("reference", QUICK), workers=1, **arguments)


@pytest.mark.slow
def test_each_material_gets_its_own_thickness_and_a_case_that_runs(tmp_path, open_report):
    (case, _) = propfea.init("dtmb4119", tmp_path / "given")
    case.write_text(case.read_text() + "[modes]\nwet = false\ncount = 1\n")
    limit = "--limit", "max_deflection <= 0.02 mm", "--resolution=-2"
    done = command("optimize", case, *limit, "-m", "NAB", "-m", "GFRP", "--json", cwd=tmp_path)
    bronze, glass = json.loads(done.stdout)["optima"]
    assert glass["settings"]["propeller.thickness_scale"] > 1.2 * max(bronze["settings"].values())
    (tmp_path / "given").rename(tmp_path / "gone")
    for optimum in bronze, glass:
        result = propfea.run(propfea.load_case(tmp_path / optimum["case_file"]))
        assert 0.98 * 2e-5 < result.max_deflection <= 2e-5
        assert result.blade_mass == pytest.approx(optimum["value"])
        assert optimum["feasible"] and optimum["limits"][0]["binds"]
    page = open_report(tmp_path / "dtmb4119-optimize" / "report.html")
    assert (
        "limited by the required deflection of at most 0.02 mm"
        in page.locator("section").first.inner_text()
    )
    assert "All figures of the best designs" in page.locator("summary").all_inner_texts()


def test_with_no_feasible_design_it_names_the_limit_that_binds(tmp_path):
    keys = {"mesh.resolution": -2, "modes.count": 1, "optimize.evaluations": 10}
    (optimum,) = propfea.optimize(
        example("reference", QUICK | keys),
        {"material": ["NAB"], "thickness_scale": {"from": 0.8, "to": 1}},
        limits=["safety_factor >= 1", "max_deflection <= 1 mm"],
        out=tmp_path,
        workers=1,
    )
    nearest = propfea.load_case(optimum.case_file)
    assert not optimum.feasible and nearest.name.endswith("outside the limits")
    assert [check.binds for check in optimum.limits] == [False, True]
    assert "breaks the required deflection of at most 1 mm" in str(optimum)
    assert optimum.at_range_end == ["propeller.thickness_scale"]
    with pytest.raises(propfea.InputError, match="would be replaced"):
        propfea.optimize(nearest, limits=["safety_factor >= 1"], out=tmp_path)


def test_designs_that_fail_are_told_of():
    keys = {"mesh.resolution": -2, "modes.count": 1, "optimize.evaluations": 10}
    vary = {"material": "NAB", "rpm": {"from": 300, "to": 450}}
    (optimum,) = propfea.optimize(
        example("reference", QUICK | keys), vary, maximize="thrust", workers=1
    )
    assert "that failed" in str(optimum) and "out of reach" in optimum.failures[0]
