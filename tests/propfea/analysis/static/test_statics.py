"""Loads and stresses of whole runs, on physical grounds."""

import numpy as np
import pytest
from support import claims
from support.cases import PRESSURE, QUICK, compared, example, quick, warned

import propfea
from geometry.forms import cosine_spacing
from geometry.propeller import blade_turns
from geometry.properties import gauss_rule, volume_rule
from propfea.case.shape import shape_of

ICE = {"kind": "patch", "force": "30 kN", "radii": [0.8, 1], "chord": [0, 0.3], "side": "back"}


def test_full_power_is_absorbed_where_the_mau4_regression_says():
    bronze, _ = compared()
    assert bronze.load_source == "regression"
    assert bronze.advance_ratio == pytest.approx(0.155, abs=0.002)
    assert bronze.thrust == pytest.approx(94e3, rel=0.005)
    assert bronze.power == pytest.approx(736e3)


def test_thrust_points_forward_the_blade_bends_forward_and_the_face_is_in_tension():
    for result in compared():
        fields, section = result.fields, result.checks.taylor[1]
        assert result.surface_load.force[0] < 0
        assert fields["displacement_m"][fields["deflection_m"].argmax(), 0] < 0
        assert section.points["face"].fe > 0 > section.points["back"].fe
        middle = (abs(fields["chord_fraction"] - 0.5) < 0.2) & (
            abs(fields["radius_ratio"] - 0.7) < 0.1
        )
        assert fields["pressure_Pa"][middle & (fields["thickness_fraction"] == 0)].min() > 0
        assert fields["pressure_Pa"][middle & (fields["thickness_fraction"] == 1)].max() < 0


@pytest.mark.parametrize("name", ["reference", "dtmb4119"])
def test_the_load_sums_to_the_open_water_totals_and_the_reactions_balance_it(name):
    case, result = example(name), quick(name=name)
    (point,) = propfea.open_water(case, [result.advance_ratio])
    scale = case.water.density * (result.rpm / 60) ** 2 * case.propeller.diameter**4
    assert -result.blades * result.surface_load.force[0] == pytest.approx(point.kt * scale)
    torque = point.kq * scale * case.propeller.diameter
    assert result.blades * result.surface_load.moment[0] == pytest.approx(torque)
    for part in "force", "moment":
        loads = np.add(getattr(result.surface_load, part), getattr(result.centrifugal_load, part))
        assert getattr(result.reactions, part) == pytest.approx(-loads, rel=1e-6)


def test_mass_inertia_and_centrifugal_force_are_the_integrals_of_the_blades_definition():
    shape, (bronze, _) = shape_of(example()), compared()
    points, volumes = volume_rule(shape.blade, 0.18)
    masses, hub_mass = 7640 * volumes, 7640 * shape.hub.volume
    inertia = 4 * masses @ (points[:, 1:] ** 2).sum(axis=1) + hub_mass * shape.hub.gyration_squared
    assert bronze.propeller_mass == pytest.approx(4 * masses.sum() + hub_mass, rel=1e-3)
    assert bronze.polar_inertia == pytest.approx(inertia, rel=1e-3)
    centrifugal = (393 * np.pi / 30) ** 2 * masses @ points * [0, 1, 1]
    assert bronze.centrifugal_load.force == pytest.approx(centrifugal, abs=1e-3 * centrifugal[2])


def test_each_way_of_giving_the_operating_point_finds_the_same_one():
    first = quick()
    speed = first.advance_ratio * 393 / 60 * 1.72
    for demand in {"advance_speed": speed}, {"thrust": first.thrust}:
        assert quick({"operation": {"rpm": 393} | demand}).power == pytest.approx(736e3)


def test_thrust_and_power_together_pin_both():
    result = quick({"operation.thrust": "85 kN"})
    assert (result.thrust, result.power) == pytest.approx((85e3, 736e3))
    assert (result.load_source, result.efficiency) == ("given", None)


def test_outside_the_regression_the_lifting_line_gives_the_totals_and_says_so():
    result = quick({"propeller.blades": 3})
    assert result.load_source == "lifting-line"
    assert "outside-regression" in warned(result)


@pytest.mark.parametrize("material", ["NAB", "CFRP[30]"])
def test_a_left_handed_blade_gives_the_right_handed_ones_figures(material):
    right, left = (
        quick({"propeller.hand": hand, "modes.wet": True}, material) for hand in ("right", "left")
    )
    for figure in "torque", "max_deflection", "pitch_change", "safety_factor", "wet_frequencies":
        assert getattr(left, figure) == pytest.approx(getattr(right, figure), rel=1e-5)
    assert dict(left.entrained_water) == pytest.approx(dict(right.entrained_water))
    assert left.surface_load.force[1] == pytest.approx(-right.surface_load.force[1])


def test_solid_and_beam_agree_at_three_tenths_on_an_unskewed_blade():
    section = propfea.run(
        example("reference", {"propeller.skew": 0, "modes.wet": False})
    ).checks.taylor[1]
    assert section.radius_ratio == 0.3
    assert section.fe == pytest.approx(section.beam, rel=0.15)
    claims.agree("taylor-beam", section.fe, section.beam)
    assert section.beam_centrifugal > 0


def test_a_blade_far_from_a_beam_is_warned_of():
    result = quick({"propeller.skew": 80, "propeller.thickness_scale": 0.3})
    assert {"kumai-disagrees", "beam-disagrees"} <= warned(result).keys()
    assert not compared()[0].warnings


def test_a_uniform_pressure_pushes_on_the_projected_area():
    result = quick(PRESSURE | {"propeller.fillet_radius": 0})
    blade = shape_of(example("reference", {"propeller.fillet_radius": 0})).blade
    radii, widths = gauss_rule(0.18, blade.tip_ratio, 40)
    angles = blade.to_cylindrical(blade.point(np.array([[0], [1]]), radii, 0))[2]
    area = (np.ptp(angles, axis=0) * radii) @ widths * blade.radius**2
    assert result.thrust == pytest.approx(4 * 40e3 * area, rel=1e-3)
    assert result.advance_ratio is None


def test_a_peak_on_a_sharp_clamp_is_flagged_and_has_no_estimate():
    result = quick({"propeller.fillet_radius": 0})
    assert result.peaks.max_principal.singular
    assert result.error_estimates.max_principal is None
    assert "singularity" in warned(result)
    assert not compared()[0].peaks.max_principal.singular


def test_a_laminates_safety_factor_is_the_least_and_an_assumed_strength_is_flagged():
    _, carbon = compared()
    names = {"maximum stress", "Tsai-Wu", "Hashin", "interlaminar"}
    assert {criterion.name for criterion in carbon.criteria} == names
    assert carbon.safety_factor == min(criterion.safety_factor for criterion in carbon.criteria)
    assert carbon.safety_factor == pytest.approx(1 / carbon.fields["failure_index"].max())
    assert carbon.simple_safety_factors.von_mises == pytest.approx(882e6 / carbon.max_von_mises)
    assert carbon.governing.assumed_strengths == {"yt": 40e6}
    assert "assumed-strength" in warned(carbon)


def test_fibres_leaning_toward_the_nose_shed_pitch_under_thrust():
    """The blade bends along its fibres, so the tail, which they do not hold, goes further."""
    changes = PRESSURE | {"propeller.skew": 0}
    toward, along, away = (quick(changes, f"CFRP[{angle}]").pitch_change for angle in (25, 0, -25))
    assert toward < along < away


def test_an_elastic_hub_softens_the_blade_and_a_stiff_one_does_not():
    stiff = {"young_modulus": "1e5 GPa", "poisson_ratio": 0.3, "density": 7640}
    rigid, elastic = quick(), quick({"hub.elastic": True})
    hard = quick({"hub": {"elastic": True, "material": "hard"}, "materials.hard": stiff})
    assert hard.dry_frequencies == pytest.approx(rigid.dry_frequencies, rel=1e-3)
    assert 0.9 < elastic.dry_frequencies[0] / rigid.dry_frequencies[0] < 0.995
    assert elastic.propeller_mass == pytest.approx(rigid.propeller_mass)


def test_load_cases_equal_separate_runs_and_the_headline_is_their_envelope():
    both, main, ice = quick({"loads.ice": ICE}), quick(), quick({"load": ICE})
    assert np.linalg.norm(ice.surface_load.force) == pytest.approx(30e3)
    assert ice.thrust < 0
    for together, alone in zip(both.load_cases, (main, ice), strict=True):
        assert together.max_von_mises == pytest.approx(alone.max_von_mises)
    assert (
        both.max_von_mises == pytest.approx(ice.max_von_mises) != pytest.approx(main.max_von_mises)
    )
    assert both.fields["envelope_von_mises_Pa"].max() == both.max_von_mises
    assert (both.governing.place.load_case, both.thrust) == ("ice", pytest.approx(main.thrust))


def test_a_cloud_from_a_whole_propeller_gives_the_same_load_as_its_field(tmp_path):
    blade = shape_of(example()).blade
    s, x = cosine_spacing(40)[:, None], np.linspace(0.18, 0.995, 50)
    rows = [
        np.column_stack(
            [(blade.point(s, x, side) @ turn).reshape(-1, 3) * 1e3, [kpa * (k + 1)] * 2000]
        )
        for k, turn in enumerate(blade_turns(4))
        for side, kpa in ((0, 40), (1, 0))
    ]
    header = "x [mm],y [mm],z [mm],Static Pressure [kPa]"
    np.savetxt(tmp_path / "cloud.csv", np.vstack(rows), "%.6f", ",", header=header, comments="")
    cloud = {"kind": "cloud", "file": tmp_path / "cloud.csv", "centrifugal": False}
    uniform, first, second = (
        quick(PRESSURE),
        quick({"load": cloud}),
        quick({"load": cloud | {"turn": -90}}),
    )
    assert first.max_deflection == pytest.approx(uniform.max_deflection, rel=1e-3)
    assert second.thrust == pytest.approx(2 * uniform.thrust, rel=1e-3)
    with pytest.raises(propfea.InputError, match="do not cover"):
        quick({"load": cloud | {"turn": 45}})


def test_a_tolerance_refines_until_it_is_met():
    loose = quick()
    result = quick({"mesh.tolerance": "2%"})
    assert loose.error_estimates.largest > 0.02 >= result.error_estimates.largest
    assert result.dofs > loose.dofs


def test_a_tolerance_that_memory_forbids_is_warned_of(monkeypatch):
    monkeypatch.setattr("propfea.analysis.setup.limits.available_memory", lambda: 0.75e9)
    assert "tolerance-not-met" in warned(quick({"mesh.tolerance": 0.001}))
    with pytest.raises(propfea.InputError, match=r"mesh\.resolution would give about"):
        propfea.run(example("reference", QUICK | {"mesh.resolution": "fine"}))
