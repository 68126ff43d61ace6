from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support import claims
from support.cases import checked, conditions, example, subject
from support.screws import screw

import propfea
from geometry.properties import volume_rule
from geometry.radial import RadialCurve
from geometry.spindle import turned_blade
from hydro.lifting_line import LiftingLine
from hydro.regression import wageningen_regression
from propfea.case.shape import shape_of

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
POINT = {"operation": {"rpm": 300, "advance_ratio": 0.4}}


def run(changes, pitch_ratio=1.0):
    return propfea.run(screw(4, 0.55, pitch_ratio, ROUGH | POINT | changes))


@cache
def turned(hand):
    loads = {str(k): {"pitch_setting": k} for k in (0, 1e-4, 3, -45)}
    return run({"propeller.hand": hand, "operation.pitch_setting": -20, "loads": loads})


def about_z(degrees):
    return Rotation.from_euler("z", degrees, degrees=True)


def test_no_setting_gives_the_blade_as_built_and_a_tiny_one_nearly_so():
    plain, (_, none, tiny, *_) = run({}), turned("right").load_cases
    for name in "thrust", "torque", "max_von_mises", "max_deflection", "spindle_torque":
        assert getattr(none, name) == pytest.approx(getattr(plain, name), rel=1e-9)
        assert getattr(tiny, name) == pytest.approx(getattr(plain, name), rel=2e-3)


def test_three_degrees_agree_with_the_series_screw_of_that_pitch_angle():
    pitch_ratio = 0.7 * np.pi * np.tan(np.arctan(1 / (0.7 * np.pi)) + np.radians(3))
    built, setting = run({}, pitch_ratio), turned("right").load_cases[3]
    assert [setting.thrust, setting.torque] == pytest.approx([built.thrust, built.torque], rel=0.03)


@pytest.mark.parametrize("degrees", [-3, 3, 5])
def test_at_light_load_too_a_setting_follows_the_regression_of_that_pitch_angle(degrees):
    """Oosterveld and van Oossanen (1975), at four fifths of the J of zero thrust."""
    pitch_ratio = 0.7 * np.pi * np.tan(np.arctan(1 / (0.7 * np.pi)) + np.radians(degrees))
    point = {"operation": {"rpm": 300, "advance_ratio": 0.8 * 1.09 * pitch_ratio}}
    built, setting = (
        conditions(case)[0].point
        for case in (
            screw(4, 0.55, pitch_ratio, point),
            screw(4, 0.55, 1, point | {"operation.pitch_setting": degrees}),
        )
    )
    assert [setting.thrust, setting.torque] == pytest.approx([built.thrust, built.torque], rel=0.03)
    claims.agree(
        "setting-regression", [setting.thrust, setting.torque], [built.thrust, built.torque]
    )


@pytest.mark.parametrize("degrees", [-3, 3])
def test_a_few_degrees_agree_with_a_blade_whose_every_section_has_them(degrees):
    blade, x = shape_of(screw()).blade, np.linspace(0.167, 1, 30)
    pitch = 2 * np.pi * x * np.tan(blade.pitch_angle(x) + np.radians(degrees))
    built = replace(blade, pitch=RadialCurve(x, pitch))
    cut = turned_blade(blade, np.radians(degrees)).cut
    totals = []
    for each in built, cut:
        load = LiftingLine(each, 1e6).solve(0.8 / each.diameter)
        totals.append([load.kt * each.diameter**4, load.kq * each.diameter**5])
    assert totals[1] == pytest.approx(totals[0], rel=0.03)
    claims.agree("setting-sections", totals[1], totals[0])


@pytest.mark.parametrize("hand", ["right", "left"])
def test_centrifugal_spindle_torque_is_the_rate_at_which_the_turn_adds_kinetic_energy(hand):
    """By virtual work, with the inertia integrated over the blade's definition and no mesh."""
    result, blade = turned(hand), shape_of(screw(4, 0.55, 1, {"propeller.hand": hand})).blade
    points, volumes = volume_rule(blade, blade.hub_ratio)

    def inertia(degrees):
        return volumes @ (about_z(blade.hand * degrees).apply(points)[:, 1:] ** 2).sum(1)

    density = propfea.inspect(screw(4, 0.55, 1)).masses[0].blade_mass / volumes.sum()
    for load in result.load_cases:
        rate = (inertia(load.pitch_setting + 0.01) - inertia(load.pitch_setting - 0.01)) / 0.02
        expected = density * (10 * np.pi) ** 2 / 2 * np.degrees(rate)
        assert load.centrifugal_spindle_torque == pytest.approx(expected, rel=0.01)
        claims.agree("spindle-torque", load.centrifugal_spindle_torque, expected)
        assert load.spindle_torque == load.water_spindle_torque + load.centrifugal_spindle_torque
        assert blade.hand * load.reactions.moment[2] == pytest.approx(-load.spindle_torque)
        assert abs(load.centrifugal_load.force[0]) < 1e-9 * load.centrifugal_load.force[2]
        assert 4 * load.reactions.force[0] == pytest.approx(load.thrust)
    assert result.load_cases[1].centrifugal_spindle_torque < 0  # it would flatten the pitch


def test_a_push_on_the_face_near_the_leading_edge_would_raise_the_pitch():
    patch = {"kind": "patch", "force": 1e3, "radii": [0.4, 0.6], "chord": [0, 0.2]}
    assert 100 < run({"load": patch, "propeller.hand": "left"}).water_spindle_torque < 400


def test_reversed_pitch_thrusts_astern_and_still_takes_power():
    result = turned("right")
    astern = result.load_cases[-1]
    assert astern.thrust < 0 < astern.power
    assert astern.advance_speed == pytest.approx(result.advance_speed)
    assert {"large-pitch-setting", "mean-load"} <= {each.code for each in result.diagnostics}


def test_the_blade_is_drawn_at_the_main_setting():
    fields, blade = (
        turned("left").fields,
        shape_of(screw(4, 0.55, 1, {"propeller.hand": "left"})).blade,
    )
    places = (fields[name] for name in ("chord_fraction", "radius_ratio", "thickness_fraction"))
    assert np.median(np.abs(fields.points - about_z(20).apply(blade.point(*places)))) < 1e-6
    assert np.linalg.norm(fields["displacement_m"], axis=1) == pytest.approx(fields["deflection_m"])


@pytest.mark.slow
def test_thrust_falls_with_no_jump_from_full_ahead_to_full_astern():
    case = screw(4, 0.55, 1, POINT)
    propulsor = subject(case).propulsor(case)
    thrusts = [
        propulsor.curves(300, LiftingLine, tested=True, setting=k).ahead(0.2)[0]
        for k in range(4, -46, -1)
    ]
    steps = np.diff(thrusts)
    assert thrusts[0] > 0.4 and thrusts[-1] < -0.1
    assert steps.min() > -0.03 and steps.max() < 0.005


def test_a_power_is_met_at_a_setting():
    point = {"operation": {"rpm": 300, "power": "700 kW", "pitch_setting": -4}}
    (main,) = conditions(screw(4, 0.55, 1, point))
    assert main.point.torque * 10 * np.pi == pytest.approx(7e5)


@pytest.mark.parametrize(("area_ratio", "collide"), [(0.4, False), (1.0, True)])
def test_blades_that_could_not_pass_each_other_are_warned_of(area_ratio, collide):
    (main,) = conditions(screw(4, area_ratio, 1, POINT | {"operation.pitch_setting": -45}))
    assert any(each.code == "blades-collide" for each in main.diagnostics) == collide


def test_a_cloud_is_read_on_the_turned_blade(tmp_path):
    blade = replace(shape_of(screw(4, 0.55, 1)).blade, fillet_radius=0)
    s, x, side = np.meshgrid(np.linspace(0.01, 0.99, 30), np.linspace(0.18, 0.99, 30), [0, 1])
    points = about_z(-30).apply(blade.point(s, x, side).reshape(-1, 3))
    rows = np.column_stack([points, 1e4 * (x * (1 - side)).ravel()])
    np.savetxt(tmp_path / "a.csv", rows, delimiter=",", header="x,y,z,pressure", comments="")
    cloud = {"load": {"kind": "cloud", "file": tmp_path / "a.csv"}, "operation.pitch_setting": -30}
    (main,) = conditions(screw(4, 0.55, 1, cloud))
    face = main.surfaces[0].face(np.array([0.2, 0.8]), np.array([0.5, 0.8]))
    assert face == pytest.approx([5e3, 8e3], rel=0.01)


def test_in_a_deck_the_centrifugal_force_is_square_to_the_turned_shaft(tmp_path):
    spin = {"load": {"kind": "pressure", "pressure": 0}, "operation.pitch_setting": -30}
    case = screw(4, 0.55, 1, ROUGH | POINT | spin)
    assert "design pitch" in propfea.export(case, tmp_path / "a.inp")[0]
    step = (tmp_path / "a.inp").read_text().split("*CLOAD, OP=NEW\n")[1]
    _, axes, forces = np.loadtxt(step.split("*")[0].splitlines(), delimiter=",").T
    aft, _, up = about_z(-30).apply(np.bincount(axes.astype(int) - 1, forces))
    assert abs(aft) < 1e-6 * up and "CENTRIF" not in step


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({"loads.a.pitch_setting": 60}, "loads.a.pitch_setting = 60 lays a section along"),
        ({"operation.pitch_setting": -40}, "operation.power is out of reach: at this pitch"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(changes, line):
    with pytest.raises(propfea.InputError, match=line):
        checked(example("reference", changes))


@pytest.mark.parametrize("degrees", [-3, 3])
@pytest.mark.parametrize("particulars", [(4, 0.55, 0.8), (4, 0.7, 1.0), (5, 0.75, 1.2)])
def test_near_zero_thrust_a_setting_departs_from_that_regression(particulars, degrees):
    *outline, design = particulars
    pitch_ratio = 0.7 * np.pi * np.tan(np.arctan(design / (0.7 * np.pi)) + np.radians(degrees))
    zero = wageningen_regression(outline[0], pitch_ratio, outline[1]).zero_thrust
    point = {"operation": {"rpm": 300, "advance_ratio": 0.9 * zero}}
    built = screw(*outline, pitch_ratio, point)
    setting = screw(*particulars, point | {"operation.pitch_setting": degrees})
    thrusts = (conditions(case)[0].point.thrust for case in (setting, built))
    claims.agree("setting-light-thrust", *thrusts)
