"""The design's parts against exact results, and designed blades against the analysis."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq
from support.panels import lift_and_suction

from fea.meshing.blade import mesh_blade
from geometry.beam import BeamSection
from geometry.errors import GeometryError
from geometry.fillet import with_fillet
from geometry.forms import STATIONS, SectionForms
from geometry.naca import naca_section
from geometry.properties import volume_rule
from geometry.table import table_blade
from hydro.design import Requirements, design_propeller
from hydro.design.cavitation import cavitation_number, suction, thickness_speed
from hydro.design.goldstein import goldstein_factor
from hydro.design.loading import flow_at, meet_thrust
from hydro.lifting_line import LiftingLine

WAKE = ((0.2, 0.55), (0.4, 0.4), (0.6, 0.27), (0.8, 0.2), (1.0, 0.17))
CRAFT = {
    "tug": Requirements(
        ship_speed=2,
        rpm=220,
        diameter=2.6,
        blades=4,
        shaft_depth=2.8,
        thrust=220e3,
        wake=0.15,
        hub_ratio=0.3,
        allowable_stress=48e6,
    ),
    "dinghy": Requirements(
        ship_speed=3,
        rpm=1500,
        diameter=0.2,
        blades=2,
        shaft_depth=0.4,
        thrust=120,
        allowable_stress=80e6,
    ),
    "patrol boat": Requirements(
        ship_speed=17,
        rpm=900,
        diameter=1.1,
        blades=5,
        shaft_depth=1.2,
        thrust=40e3,
        wake=0.03,
        allowable_stress=60e6,
        rake=0.15,
        section="NACA16",
        pitch_distribution=((0.2, 0.95), (0.6, 1.0), (1.0, 0.93)),
    ),
    "submarine": Requirements(
        ship_speed=12,
        rpm=150,
        diameter=4.5,
        blades=7,
        shaft_depth=50,
        thrust=5e5,
        wake=0.25,
        hub_ratio=0.25,
        allowable_stress=50e6,
        skew=0.8,
    ),
    "liner": Requirements(
        ship_speed=12.3,
        rpm=90,
        diameter=9,
        blades=5,
        shaft_depth=8,
        effective_power=28e6,
        thrust_deduction=0.17,
        wake=WAKE,
        hub_ratio=0.18,
        allowable_stress=50e6,
        skew=0.35,
    ),
}
UNIFORM = [name for name in CRAFT if name != "liner"]


@cache
def designed(name):
    return design_propeller(CRAFT[name])


def test_goldsteins_factor_tends_to_prandtls_at_fine_pitch():
    x, advance = np.array([0.5, 0.9, 0.97]), 0.05
    exponent = 3 * (1 - x) * np.hypot(1, advance) / (2 * advance)
    prandtl = 2 / np.pi * np.arccos(np.exp(-exponent))
    assert goldstein_factor(3, x, np.full(3, advance)) == pytest.approx(prandtl, rel=0.01)


def test_goldsteins_factor_tends_to_a_spinning_plates_at_coarse_pitch():
    x = np.array([0.3, 0.6, 0.9])
    plate = np.sqrt(1 - x**2) / (np.pi * x)
    assert goldstein_factor(2, x, np.full(3, 100.0)) == pytest.approx(plate, rel=0.01)


def test_an_ellipse_speeds_the_flow_by_its_thickness_ratio():
    ellipse = SectionForms.uniform(np.sqrt(STATIONS * (1 - STATIONS)), 0 * STATIONS)
    assert thickness_speed(ellipse) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("name", ["tug", "patrol boat"])
def test_suction_matches_a_panel_method_at_the_same_lift(name):
    design = designed(name)
    forms, sections = CRAFT[name].forms, design.sections
    for row in 1, 8, -3:
        thickness, lift = design.table.thickness / design.table.chord, sections.lift_coefficient

        def flow(ideal_lift, thickness=thickness[row]):
            return lift_and_suction(
                forms, thickness, 0.0679 * ideal_lift, np.radians(1.54) * ideal_lift
            )

        ideal_lift = brentq(lambda cl, lift=lift[row]: flow(cl)[0] - lift, -1, 1, xtol=1e-3)
        # Thin-aerofoil theory leaves out terms in (t/c)^2, and roots reach a t/c of 0.2.
        assert sections.suction[row] == pytest.approx(flow(ideal_lift)[1], rel=0.05)


@pytest.mark.parametrize("name", UNIFORM)
def test_the_analysis_finds_the_design_thrust_and_no_peak_at_the_nose(name):
    design, given = designed(name), CRAFT[name]
    revolutions = given.rpm / 60
    load = LiftingLine(design.blade, revolutions / 1.19e-6).solve(design.advance_ratio)
    scale = given.water_density * revolutions**2 * given.diameter**4
    assert load.kt * scale == pytest.approx(given.thrust, rel=0.07)
    assert design.analysed_thrust == pytest.approx(given.thrust, rel=0.07)
    assert load.kq * scale * given.diameter == pytest.approx(design.torque, rel=0.07)
    working = (load.radius_ratios > given.hub_ratio + 0.1) & (load.radius_ratios < 0.95)
    assert np.degrees(np.abs(load.glauert[:, 0] / load.speed)[working]).max() < 0.5


@pytest.mark.parametrize("name", CRAFT)
def test_the_design_has_the_efficiency_that_the_lifting_surface_finds(name):
    """The lattice finds its own circulation and induced flow, so it is an independent check."""
    design = designed(name)
    shares = design.analysed_thrust / design.thrust, design.analysed_power / design.power
    assert shares[0] / shares[1] == pytest.approx(1, abs=0.015)


def test_a_given_drag_that_hides_power_is_warned_of():
    design = design_propeller(replace(CRAFT["patrol boat"], drag_coefficient=0.005))
    assert design.analysed_thrust == pytest.approx(design.thrust, rel=0.07)
    assert design.analysed_power > 1.07 * design.power
    assert design.warnings and not designed("patrol boat").warnings


@pytest.mark.parametrize("name", CRAFT)
def test_a_design_meets_its_requirements(name):
    design, given = designed(name), CRAFT[name]
    assert design.thrust == pytest.approx(given.required_thrust, rel=1e-6)
    assert design.efficiency < 2 / (1 + np.sqrt(1 + design.thrust_loading))
    assert design.stresses.peak.max() < 1.001 * given.allowable_stress
    if design.axis_thickness_ratio > 0.025:
        assert design.stresses.peak.max() > 0.999 * given.allowable_stress
    # Further out, camber can lift the middle of a thin section's face above its centroid.
    assert np.all(design.stresses.face[design.table.radius_ratio <= 0.9] > 0)
    assert np.all(design.stresses.back[:-1] < 0)

    blade, x = design.blade, np.linspace(given.hub_ratio, 1, 161)
    flow = flow_at(given, meet_thrust(given, blade).flow_angle, x)
    share = suction(given, flow, blade.thickness(x), blade.chord(x)) / cavitation_number(
        given, flow
    )
    assert share.max() < 1.01 * given.cavitation_margin  # between the rows too


@pytest.mark.parametrize("name", CRAFT)
def test_the_table_builds_a_blade_that_meshes(name):
    design, given = designed(name), CRAFT[name]
    forms = naca_section(design.section, design.mean_line).forms
    blade = table_blade(design.table, forms, given.diameter, given.blades)
    assert mesh_blade(with_fillet(blade), -1).jacobian_ratios.min() > 0


def test_effective_power_and_thrust_deduction_set_the_thrust():
    assert designed("liner").thrust * (1 - 0.17) * 12.3 == pytest.approx(28e6)


@pytest.mark.parametrize("name", ["dinghy", "liner"])
def test_the_optimum_takes_less_torque_than_a_pitch_tilted_either_way(name):
    given, x = replace(CRAFT[name], drag_coefficient=0), np.linspace(0.18, 1, 42)

    def torque(tilt):
        pitch = np.sqrt(1 - given.wake_fraction(x)) * (1 + tilt * (x - 0.7))
        tilted = replace(given, pitch_distribution=tuple(zip(x, pitch, strict=True)))
        loading = meet_thrust(tilted if tilt else given, None)
        return loading.resistance @ loading.radius_ratio

    assert torque(0) < min(torque(-0.3), torque(0.3))


def test_the_peak_stress_matches_the_beam_check_on_a_raked_blade():
    design, given = designed("patrol boat"), CRAFT["patrol boat"]
    blade, row = design.blade, 2
    x, loading = design.table.radius_ratio[row], meet_thrust(given, design.blade)
    points, volumes = volume_rule(blade, x)
    spin = given.material_density * given.angular_speed**2 * volumes[:, None] * points * [0, 1, 1]
    on_line = blade.wrap(0.0, 0.0, loading.radius_ratio)
    water = np.column_stack([-loading.thrust, -loading.resistance, 0 * loading.thrust])
    beam = BeamSection(blade, x)
    load = beam.load_of(np.vstack([points, on_line]), np.vstack([spin, water]))
    peak = np.abs(beam.stress(load, STATIONS, np.array([[0], [1]]))).max()
    assert design.stresses.peak[row] == pytest.approx(peak, rel=0.01)


def test_a_given_thickness_and_root_chord_are_kept_and_an_excess_of_stress_is_told():
    design = design_propeller(
        replace(CRAFT["tug"], axis_thickness_ratio=0.03, root_chord_ratio=0.5)
    )
    assert design.table.chord[0] == 0.5
    assert design.table.thickness[0] == pytest.approx(0.003 + 0.665 * 0.027)
    assert any("above the allowable 48 MPa" in warning for warning in design.warnings)


def test_a_design_that_the_analysis_does_not_bear_out_says_so():
    design = design_propeller(replace(CRAFT["submarine"], drag_coefficient=0.03, thrust=1e5))
    assert design.analysed_thrust > 1.07 * design.thrust
    assert any("off the design's" in warning for warning in design.warnings)


@pytest.mark.parametrize(
    ("change", "parameter", "words"),
    [
        ({"thrust": 5e6}, "thrust", "no pitch gives"),
        ({"rpm": 900}, "rpm", "free of cavitation"),
        ({"rpm": 50, "ship_speed": 10, "thrust": 1e3}, "rpm", "P/D = 4"),
        ({"allowable_stress": 2e6, "shaft_depth": 100}, "allowable_stress", "Allow more"),
        ({"allowable_stress": 48}, "allowable_stress", "out of range"),
        ({"allowable_stress": None}, "allowable_stress", "nothing sets"),
        ({"root_chord_ratio": 0.04}, "root_chord_ratio", "as thick as"),
        ({"blades": 9, "hub_ratio": 0.1, "axis_thickness_ratio": 0.05}, "blades", "cut into"),
        ({"shaft_depth": 1}, "shaft_depth", "break the surface"),
        ({"ship_speed": 0}, "ship_speed", "out of range"),
        ({"diameter": np.nan}, "diameter", "out of range"),
        ({"effective_power": 1e5}, "thrust", "either"),
        ({"thrust_deduction": 0.1}, "thrust_deduction", "does nothing"),
        ({"wake": 15}, "wake", "out of range"),
        ({"wake": WAKE[:3]}, "wake", "covers only"),
        ({"wake": WAKE[::-1]}, "wake", "do not rise"),
        ({"pitch_distribution": ((0.3, 1.5), (1, 0.38))}, "pitch_distribution", "not angles"),
        ({"section": "NACA4412"}, "section", "NACA16"),
    ],
)
def test_an_impossible_demand_names_its_cause_and_cure(change, parameter, words):
    with pytest.raises(GeometryError, match=words) as caught:
        design_propeller(replace(CRAFT["tug"], **change))
    assert caught.value.parameter == parameter
    assert ". " in str(caught.value)
    assert "\n" not in str(caught.value)
