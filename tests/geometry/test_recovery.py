"""Blades recovered from triangles, against the definitions that the triangles were made from."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support import foreign
from support.blades import random_case
from support.recovered import BLADES, first_frequency, section_errors

from fea.fluid.panels import box_panels
from fea.meshing.blade import mesh_blade
from fea.meshing.skin import closed_skin
from geometry.errors import GeometryError
from geometry.fillet import with_fillet
from geometry.forms import cosine_spacing
from geometry.mau import mau_blade
from geometry.radial import RadialCurve
from geometry.recovery import Given, recover
from geometry.recovery.deviation import largest_deviation
from propfea.case.shape import shape_of

RADII = np.linspace(0.3, 0.9, 25)
MODELS = {"whole": foreign.propeller(), "lone": foreign.blade()}
AFT = Given(np.array([1.0, 0, 0]))


def codes(found):
    return [warning.code for warning in found.warnings]


@cache
def skin(name):
    return closed_skin(BLADES[name], None)


def assert_is_the_foreign_blade(found):
    blade = found.blade(5)
    assert found.diameter == pytest.approx(1, rel=1e-3)
    assert found.right_handed
    assert not found.face_pitch
    for name in "chord", "pitch", "thickness":
        assert getattr(blade, name)(RADII) == pytest.approx(getattr(foreign, name)(RADII), rel=0.01)


@pytest.mark.parametrize(("name", "face_pitch"), [("MAU", True), ("B", True), ("NACA", False)])
def test_a_lone_blade_at_any_angle_and_place_along_the_shaft(name, face_pitch):
    source = BLADES[name]
    found = recover(foreign.turned(skin(name), 3.0) + np.array([5, 0, 0]))
    blade, root = found.blade(source.blades), source.hub_ratio
    assert (found.blades, found.right_handed, found.face_pitch) == (None, False, face_pitch)
    assert found.warnings == ()
    assert (found.diameter, found.hub_ratio) == pytest.approx((source.diameter, root), rel=1e-3)
    assert found.fillet_radius == pytest.approx(source.fillet_radius, rel=0.02)
    assert found.clear_ratio > source.fillet_ratio
    assert section_errors(blade, source).max() < 0.01
    assert found.deviation < source.edge_thickness
    assert (found.table.skew[0], found.table.rake[0]) == (0, 0)
    assert blade.skew(RADII) == pytest.approx(source.skew(RADII), abs=np.radians(0.5))
    rake = source.rake(RADII) - source.rake(root)
    assert blade.rake(RADII) == pytest.approx(rake, abs=0.002 * source.diameter)


def test_a_square_tip_and_a_root_with_no_fillet():
    chord = RadialCurve([0.2, 1], [0.3, 0.5])
    source = replace(BLADES["MAU"], chord=chord, fillet_radius=0)
    found = recover(closed_skin(source, None))
    assert found.fillet_radius == 0
    assert found.diameter == pytest.approx(source.diameter, rel=1e-6)
    assert found.table.chord[-1] * found.diameter == pytest.approx(0.5, rel=0.01)


def test_a_rounded_tip_is_known_through_coarse_facets():
    source = BLADES["B"]
    radii = np.linspace(source.hub_ratio, source.tip_ratio, 20)
    found = recover(box_panels(source.point, [cosine_spacing(17), radii, np.arange(2.0)]).corners)
    assert found.diameter == pytest.approx(source.diameter, rel=1e-3)


def test_a_root_too_thick_to_tabulate_on_its_face_is_still_the_same_solid():
    source = mau_blade(1, 7, 1, 0.35)
    assert source.thickness(0.2) / source.chord(0.2) > 0.5
    found = recover(closed_skin(source, None))
    assert section_errors(found.blade(7), source).max() < 0.01
    assert found.deviation < source.edge_thickness


@pytest.mark.parametrize("seed", range(3))
def test_a_foreign_propeller_that_is_coarse_disordered_and_holed(seed):
    found = recover(foreign.spoiled(foreign.propeller(seed=seed), seed=seed))
    assert_is_the_foreign_blade(found)
    assert (found.blades, found.fillet_radius) == (5, 0)
    assert found.hub_ratio == pytest.approx(foreign.HUB_RATIO, rel=0.01)
    assert set(codes(found)) - {"cad-sections-differ"} == {"cad-hub-taper"}
    assert mesh_blade(with_fillet(found.blade(5)), -1).jacobian_ratios.min() > 0


def test_one_foreign_blade_on_a_hub_with_a_quarter_round_fillet():
    found = recover(np.concatenate([foreign.blade(fillet=0.025, rows=40), foreign.hub(taper=0)]))
    assert_is_the_foreign_blade(found)
    assert found.blades is None
    assert found.fillet_radius == pytest.approx(0.025, rel=0.1)


def test_a_root_sawn_off_flat_is_not_taken_for_a_narrow_one():
    triangles = foreign.blade(root=0.15, around=120, rows=120)
    sawn = triangles[triangles[..., 2].min(axis=1) > 0.11]
    with pytest.raises(GeometryError, match="give shaft_axis and cad_origin"):
        recover(sawn)
    found = recover(sawn, given=AFT)
    assert found.blade(5).chord(0.24) == pytest.approx(foreign.chord(0.24), rel=0.01)
    assert "cad-shaft-assumed" in codes(found)


@pytest.mark.parametrize("hub_ratio", [0.18, 0.28])
def test_a_given_hub_ratio_moves_the_root_and_nothing_else(hub_ratio):
    found = recover(MODELS["whole"], hub_ratio)
    assert found.hub_ratio == found.table.radius_ratio[0] == hub_ratio
    assert_is_the_foreign_blade(found)


@pytest.mark.parametrize(("hub_ratio", "cause"), [(0.1, "too far inside"), (18, "cannot be 18")])
def test_an_impossible_hub_ratio_is_refused(hub_ratio, cause):
    with pytest.raises(GeometryError, match=cause):
        recover(MODELS["whole"], hub_ratio)


def test_deviation_is_the_distance_from_the_surface():
    blade, step = BLADES["NACA"], 1e-5
    here = blade.point(0.4, 0.6, 1)
    normal = np.cross(
        blade.point(0.4 + step, 0.6, 1) - here, blade.point(0.4, 0.6 + step, 1) - here
    )
    normal *= -np.sign(normal[0]) / np.linalg.norm(normal)
    points = np.vstack([blade.point(np.linspace(0, 1, 9), 0.8, 0), here + 1e-3 * normal])
    assert largest_deviation(blade, points) == pytest.approx((1e-3, 0.6), rel=0.01)


def test_a_bump_that_the_table_misses_is_reported_where_it_is():
    triangles = skin("MAU").copy()
    radii = np.linalg.norm(triangles[..., 1:], axis=-1) / BLADES["MAU"].radius
    found = recover(triangles)
    rows = found.table.radius_ratio[8:10]
    row = radii.flat[np.abs(radii - rows.mean()).argmin()]
    triangles[np.abs(radii - row) < 1e-9, 0] += 0.01
    bumped = recover(triangles)
    followed = bumped.blade(4).point(0.5, row, 0)[0] - found.blade(4).point(0.5, row, 0)[0]
    assert 0.008 < bumped.deviation + followed < 0.0105
    assert bumped.deviation_ratio == pytest.approx(row, abs=0.005)
    assert "cad-deviation" in codes(bumped)


@pytest.mark.parametrize("name", ["MAU", "NACA"])
def test_a_blade_turned_end_for_end_is_noticed(name):
    found = recover(foreign.turned(skin(name), np.pi, axis=2), given=AFT)
    assert not found.right_handed
    assert any("back faces aft" in text for code, text in found.warnings if code == "cad-backward")


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("axis", [1, 2])
def test_a_wrong_axis_is_refused(model, axis):
    with pytest.raises(GeometryError, match="shaft axis is wrong") as refusal:
        recover(foreign.turned(MODELS[model], np.pi / 2, axis), given=AFT)
    assert refusal.value.parameter == "shaft_axis"


@pytest.mark.parametrize("model", MODELS)
def test_a_tilted_model_keeps_its_own_shaft(model):
    found = recover(foreign.turned(MODELS[model], np.radians(3), axis=1), given=AFT)
    assert_is_the_foreign_blade(found)
    assert "3.0 degrees" in dict(found.warnings)["cad-tilted"]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("offset", [(0, 0.005, 0), (0, 0, -0.11), (1, 3, 4)])
def test_a_model_off_the_origin_has_its_shaft_found(model, offset):
    found = recover(MODELS[model] + offset, given=AFT)
    assert_is_the_foreign_blade(found)
    assert found.shaft.point[1:] == pytest.approx(offset[1:], abs=5e-4)


@pytest.mark.parametrize(
    "triangles",
    [
        foreign.hub(),
        foreign.hub() + np.array([0, 0, 0.3]),
        foreign.blade().reshape(2, -1, 48, 3, 3)[:, :, :24].reshape(-1, 3, 3),
        np.random.default_rng(0).random((300, 3, 3)),
        np.zeros((10, 3, 3)),
        np.zeros((0, 3, 3)),
    ],
    ids=["hub", "lump", "one side", "noise", "point", "nothing"],
)
def test_what_is_not_a_blade_is_refused(triangles):
    with pytest.raises(GeometryError, match=r"not a blade|no surface|no shaft"):
        recover(triangles)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(18))
def test_random_propellers_come_back(seed, tmp_path):
    shape = shape_of(random_case(seed, tmp_path))
    source, whole = shape.blade, seed % 2
    found = recover(closed_skin(source, shape.hub if whole else None))
    blade = with_fillet(found.blade(source.blades), found.fillet_radius)
    assert found.blades == (source.blades if whole else None)
    assert found.right_handed == source.right_handed
    assert section_errors(blade, source).max() < 0.01
    assert first_frequency(blade) == pytest.approx(first_frequency(source), rel=0.02)
