"""Which ply lies where, counted by hand; foams, fabrics and knock-downs."""

import numpy as np
import pytest
from support.cases import example

import propfea
from materials.failure import cause_of_failure, core_failure, criteria_for, strengths_of
from materials.fatigue import goodman_index
from materials.library import BUILT_IN
from propfea.case.layups import Catalogue

MM = {"ply_thickness": "1 mm"}


def layup(keys, **others):
    return Catalogue(example("reference", {"materials": {"it": keys, **others}})).layup("it")


def section(keys, thickness, place=(0.5, 0.5), **others):
    """Each layer from face to back: its angle, or the name of a core, and its thickness in mm."""
    layers = layup(keys, **others).at(place, thickness / 1e3)
    plies = [laminate.plies[0] for laminate in layers.laminates]
    return [
        (ply.angle if ply.solid.ply_thickness else ply.solid.name, round(share * thickness, 6))
        for ply, share in zip(plies, layers.shares, strict=True)
    ]


@pytest.mark.parametrize(
    ("text", "angles"),
    [
        ("CFRP[0/+-45_2]s", [0, 45, -45, 45, -45, -45, 45, -45, 45, 0]),
        ("CFRP[10/20]2s", [10, 20, 10, 20, 20, 10, 20, 10]),
        ("CFRP[10/20]s2", [10, 20, 20, 10, 10, 20, 20, 10]),
        ("CFRP[-+30/(0/90)2]", [-30, 30, 0, 90, 0, 90]),
        ("IM7/8552[0/AS4/3501-6:45/woven-glass:10/90]", [0, 45, 10, 90]),
    ],
)
def test_a_sequence_keeps_its_order(text, angles):
    (laminate,) = Catalogue().layup(text).laminates
    assert [laminate.plies[k].angle for k in laminate.order or range(len(angles))] == angles


def test_the_skin_repeats_to_the_middle_and_a_thin_blade_has_only_the_outer_plies():
    keys = MM | {"skin": "CFRP[10/20]"}
    assert section(keys, 1.5) == [(10, 0.75), (10, 0.75)]
    half = [(10, 1), (20, 1), (10, 1), (20, 0.5)]
    assert section(keys, 7) == half + half[::-1]


def test_a_core_fills_what_the_skins_leave():
    keys = MM | {"face": "CFRP[10/20/30]", "back": "CFRP[40]"}
    face = [(10, 1), (20, 1), (30, 1)]
    assert section(keys | {"core": "H100"}, 9) == [*face, ("H100", 1.5), ("H100", 3.5), (40, 1)]
    of_plies = [*face, (50, 1), (50, 1), (60, 1), (50, 1), (40, 1)]
    assert section(keys | {"core": "CFRP[50/60]"}, 8) == of_plies


def test_a_deeper_skin_goes_past_the_middle_before_any_core_is_laid():
    keys = MM | {"face": "CFRP[10/20/30]", "back": "CFRP[40]", "core": "H100"}
    assert section(keys, 3.5) == [(10, 1), (20, 1), (30, 0.5), (40, 1)]


def test_a_group_covers_its_range_and_the_plies_under_it_come_up_elsewhere():
    patch = {"plies": "CFRP[20]", "radii": [0.3, 0.6], "chord": [0, 0.4], "ply_thickness": "2 mm"}
    keys = MM | {"skin": ["CFRP[10]", patch, "CFRP[30]"]}
    assert section(keys, 10, (0.2, 0.5))[:4] == [(10, 1), (20, 2), (30, 1), (10, 1)]
    for place in (0.5, 0.5), (0.2, 0.7):
        assert section(keys, 10, place)[:4] == [(10, 1), (30, 1), (10, 1), (30, 1)]
    pieces = layup(keys).stacking.pieces(np.array([[0.5, 0.5]]), np.array([[[0, 6e-3], [6e-3, 0]]]))
    assert pieces.numbers.tolist() == [1, 3, 4, 1, 3, 4]


def test_a_ply_material_may_have_its_own_thickness():
    cloth = {"base": "woven-glass", "ply_thickness": "0.5 mm"}
    assert section(MM | {"skin": "CFRP[cloth:45/0]"}, 3, cloth=cloth)[:2] == [(45, 0.5), (0, 1)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"skin": "CFRP[0]"}, "it.ply_thickness is missing. Give it here or to CFRP"),
        ({"skin": "CFRP[0]", "ply_thickness": 0.3}, 'For millimetres write "0.3 mm"'),
        (MM | {"face": "CFRP[0]"}, "it.back is missing"),
        ({"base": "CFRP", "core": "H100"}, "it.core does not apply without a skin"),
        (MM | {"skin": "CFRP[0]", "xt": 1e9}, "Give it to the plies' material"),
        (MM | {"skin": []}, "has 0 groups"),
        (MM | {"skin": "it"}, "is made of itself"),
        (MM | {"skin": "CFRP[0]", "core": "H10"}, "Did you mean H100"),
        (MM | {"skin": {"plies": "CFRP[0]", "radii": [0.6, 0.3]}}, "radii covers nothing"),
        (MM | {"skin": {"plies": "CFRP[0]", "radii": [0, 0.6]}}, "it.core is missing"),
        (MM | {"skin": "CFRP[{a}]"}, "has words in braces"),
        ({"base": "CFRP", "knockdown": {"water": 85}}, 'write "85 %"'),
        ({"base": "NAB", "shear_modulus": 1e9}, "does not suit its base, which is a metal"),
        ({"young_modulus": 1e8, "density": 90, "shear_strength": 1e6}, "shear_modulus is missing"),
    ],
)
def test_a_wrong_material_is_refused_by_name(keys, message):
    with pytest.raises(propfea.InputError) as refusal:
        layup(keys)
    assert message in str(refusal.value)


def test_a_whole_material_of_the_users_keeps_a_name_that_is_also_built_in():
    own = {"young_modulus": 1e8, "poisson_ratio": 0.3, "density": 99, "yield_strength": 2e6}
    solid = layup({"base": "H100"}, H100=own).solid
    assert (solid.density, solid.yield_strength) == (99, 2e6)
    assert layup({"base": "H100"}, H100={"density": 99}).solid.shear_modulus == 35e6


@pytest.mark.parametrize(
    ("stress", "ratio", "mode"),
    [
        ([0, 0, 0, 0, 0.6, -0.8], 1.6, "core shear"),
        ([0, 0, -1, 0, 0, 0], 2.0, "core crushing"),
        ([0, 0, 1, 0, 0, 0], 3.5, "core tension"),
    ],
)
def test_a_foam_fails_at_its_own_strengths(stress, ratio, mode):
    foam, stress = BUILT_IN["H100"], 1e6 * np.array(stress)
    assert list(criteria_for(foam)) == ["core"]
    assert core_failure(stress, strengths_of(foam)) == pytest.approx(ratio)
    assert cause_of_failure(foam, core_failure, stress).mode == mode
    assert 1 / np.diag(foam.compliance)[[2, 4, 5]] == pytest.approx([135e6, 35e6, 35e6])


def test_a_fabric_is_not_assumed_as_strong_through_its_thickness_as_along_its_weft():
    assert BUILT_IN["woven-carbon"].assumed_strengths["zt"] == 40e6
    assert "Hashin" not in criteria_for(BUILT_IN["woven-glass"])
    assert BUILT_IN["IM7/8552"].assumed_strengths["zt"] == pytest.approx(62.3e6)


@pytest.mark.parametrize("base", ["NAB", "CFRP", "H100"])
def test_knockdowns_multiply_every_strength_static_or_in_fatigue(base):
    keys = {"base": base, "fatigue_strength": "0.5 MPa"}
    plain = layup(keys).solid
    wet = layup(keys | {"knockdown": {"water": 0.8, "manufacture": "50 %"}}).solid
    assert strengths_of(wet) == pytest.approx({k: 0.4 * v for k, v in strengths_of(plain).items()})
    history = np.array([1, -0.3])[:, None, None] * np.array([9, 2, 1, 3, 1, 2]) * 1e4
    assert goodman_index(wet, history) == pytest.approx(goodman_index(plain, history) / 0.4)


def test_a_laminates_knockdown_never_raises_a_plys_strength():
    wet = {"base": "IM7", "knockdown": {"water": 0.5, "manufacture": 0.8}}
    (solid,) = layup({"base": "wet[0/45]", "knockdown": {"water": 0.9}}, wet=wet).solids
    assert solid.knockdown == pytest.approx(0.4)


def test_a_soft_orthotropic_core_is_one_block():
    balsa = {"e1": 1e8, "e2": 1e8, "e3": 3e9, "g12": 3e7, "g13": 1.6e8, "g23": 1.6e8}
    balsa |= {"nu12": 0.3, "nu13": 0.01, "nu23": 0.01, "density": 150}
    keys = MM | {"skin": "CFRP[10]", "core": "balsa"}
    assert section(keys, 6, balsa=balsa) == [(10, 1), ("balsa", 2), ("balsa", 2), (10, 1)]
    assert layup(keys, balsa=balsa).is_sandwich
    assert layup(keys | {"core": "GFRP"}).stacking.core is None
