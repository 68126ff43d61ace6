"""Ply counts, angles and thickness as the variables of a study."""

from itertools import product

import numpy as np
import pytest
from support.cases import QUICK, example

import propfea
from propfea.case.layups import Catalogue
from propfea.case.studies import OptimizeSettings
from propfea.studies.goal import goal_of
from propfea.studies.placeholders import filled
from propfea.studies.search import Search
from propfea.studies.trials import trial_of
from propfea.studies.variables import Variable, space_of

BUILT = {
    "face": [{"plies": "CFRP[+-{a}/0_{n}]{m}"}, {"plies": "CFRP[90_{n}]", "radii": [0, 0.5]}],
    "back": "CFRP[(0/{a}){m}]",
    "core": "CFRP[0_{n}/-{a}]",
    "ply_thickness": "1 mm",
}
ROUGH = QUICK | {"mesh.resolution": -2}


def space(vary, material=BUILT):
    case = example(changes={"materials.built": material, "compare": ["built"]})
    case = case.changed({"sweep.vary": vary})
    return case, space_of(case, "sweep", case.sweep.vary)


@pytest.mark.parametrize(
    ("text", "given", "left_open"),
    [
        ("CFRP[+-{n}/0_{n}]{n}s", "CFRP[+-3/0_3]3s", "CFRP[+-0/0_1]1s"),
        ("CFRP[(0/{n}){n}]s{n}", "CFRP[(0/3)3]s3", "CFRP[(0/0)1]s1"),
        ("CFRP[GFRP:{n}x{n}, 0*{n}]_{n}", "CFRP[GFRP:3x3, 0*3]_3", "CFRP[GFRP:0x1, 0*1]_1"),
    ],
)
def test_a_count_is_known_by_its_place(text, given, left_open):
    assert (filled(text, {"n": 3}), filled(text, {})) == (given, left_open)


def test_skins_groups_and_core_are_filled():
    case, _ = space({"a": [30], "n": [2], "m": [3]})
    trial = trial_of(case, "built", {"a": 30.0, "n": 2, "m": 3})
    stacking = Catalogue(trial.case).layup("built").stacking
    face, back = stacking.sides
    written = [*(group.plies for group in face.skin + back.skin), face.fill]
    assert [[stacking.kinds[k].angle for k in plies] for plies in written] == [
        [30, -30, 0, 0] * 3,
        [90, 90],
        [0, 30] * 3,
        [0, 0, -30],
    ]
    assert face.skin[1].radii == (0, 0.5)
    assert trial_of(case, "NAB", {}).case.materials["built"].core == "CFRP[0_1/0]"


def test_a_range_of_counts_is_whole():
    _, found = space({"a": [0], "n": {"from": 2, "to": 5}, "m": {"from": 1, "to": 4, "steps": 3}})
    _, n, m = found.variables
    assert (n.values, m.values) == ((2, 3, 4, 5), (1, 2, 4))
    assert [n.at(share) for share in (0, 0.24, 0.26, 0.6, 0.76, 1)] == [2, 2, 3, 4, 5, 5]


@pytest.mark.parametrize("n", [[1.5], [0], [True], ["2 deg"], {"from": 1, "to": 2.5}])
def test_only_whole_counts_are_taken(n):
    with pytest.raises(propfea.InputError, match=r"sweep.vary.n = .* is not a count of plies"):
        space({"a": [0], "n": n, "m": [1]})


def test_ply_thickness_and_knockdowns_are_keys():
    vary = {
        "ply_thickness": {"from": "0.5 mm", "to": "1 mm", "steps": 2},
        "knockdown.water": {"from": 0.8, "to": 1, "steps": 2},
    }
    case, found = space(vary, {"skin": "CFRP[0/90]"})
    assert {each.name: each.values for each in found.variables} == {
        "materials.built.ply_thickness": (0.0005, 0.001),
        "materials.built.knockdown.water": (0.8, 1),
    }
    names = [each.name for each in found.variables]
    points = product(*(each.values for each in found.variables))
    trials = [trial_of(case, "built", dict(zip(names, point, strict=True))) for point in points]
    assert len({trial.fingerprint for trial in trials}) == 4


def searched(variables, mass, strength, seed):
    goal = goal_of(example(), OptimizeSettings(limits=["safety_factor >= 3"]))

    def evaluate(points):
        assert all(isinstance(point[name], int) for point in points for name in "nm")
        return [np.array([mass(**point), strength(**point)]) for point in points]

    return Search(goal, variables, evaluate).best(seed, None)


@pytest.mark.parametrize("most", [8, pytest.param(40, marks=pytest.mark.slow)])
def test_the_search_finds_the_counts_that_trying_all_finds(most):
    def mass(n, m):
        return 2 * n + 3.1 * m

    def strength(n, m):
        return 6 * n**0.6 * m**0.5 / most

    every = product(range(1, most + 1), repeat=2)
    lightest = min(mass(*each) for each in every if strength(*each) >= 3)
    counts = [Variable(name, (), (1, most), whole=True) for name in "nm"]
    assert searched(counts, mass, strength, 0).values[0] == lightest


@pytest.mark.slow
def test_the_search_takes_counts_beside_a_real_number():
    """Exact: the limit gives the size for each pair of counts."""

    def mass(n, m, size):
        return 10 * size + n + 1.7 * m

    def strength(n, m, size):
        return size**2 * n**0.7 * m**0.4 / 4

    every = product(range(1, 13), repeat=2)
    lightest = min(mass(*each, np.sqrt(3 / strength(*each, 1))) for each in every)
    counts = [Variable(name, (), (1, 12), whole=True) for name in "nm"]
    best = searched([*counts, Variable("size", (), (0.5, 4))], mass, strength, 0)
    assert best.values[0] == pytest.approx(lightest, rel=0.005)
    assert best.values[1] >= 3


@pytest.mark.slow
def test_the_optimum_of_a_count_runs_by_itself(tmp_path):
    sandwich = {"skin": "CFRP[0/+-45]{n}", "core": "H200", "ply_thickness": "1 mm"}
    case = example(changes=ROUGH | {"materials": {"built": sandwich, "idle": BUILT}})
    vary = {"material": ["built"], "n": {"from": 1, "to": 4}}
    table = propfea.sweep(case, vary, workers=1)
    assert (np.diff(table["blade_mass_kg"]) > 0).all()
    limit = f"max_deflection <= {1e3 * table['max_deflection_m'][1:3].mean()} mm"
    (optimum,) = propfea.optimize(
        case, vary, limits=[limit], minimize="blade_mass", out=tmp_path, workers=1
    )
    assert optimum.settings == {"n": 3}
    again = propfea.run(propfea.load_case(optimum.case_file))
    assert again.blade_mass == pytest.approx(table["blade_mass_kg"][2])
