"""The worked example in D.-J. Eom, Design of High-Speed Craft Propellers (in Korean)."""

import numpy as np
import pytest
from scipy.constants import foot, g, hp, knot, lbf, psi, slug
from support import claims

from geometry.table import RadialTable, table_blade
from hydro.design import Requirements, design_propeller
from hydro.design.loading import meet_thrust
from hydro.design.stress import beam_stresses
from hydro.lifting_surface import LiftingSurface

# The root and the tip have no published camber, and are given none.
X, TAN_BETA_I, GOLDSTEIN, THICKNESS, SIGMA, CHORD, CAMBER, PITCH = np.transpose([
    (0.2, 1.5301, 1.125, 0.0540, 0.5194, 0.2280, 0.0000, 1.036),
    (0.3, 1.1380, 1.000, 0.0461, 0.3839, 0.3468, 0.0056, 1.159),
    (0.4, 0.9035, 0.925, 0.0387, 0.2815, 0.4661, 0.0115, 1.230),
    (0.5, 0.7486, 0.868, 0.0317, 0.2093, 0.5880, 0.0142, 1.274),
    (0.6, 0.6376, 0.810, 0.0253, 0.1591, 0.6821, 0.0150, 1.302),
    (0.7, 0.5552, 0.742, 0.0193, 0.1237, 0.7425, 0.0151, 1.322),
    (0.8, 0.4879, 0.643, 0.0135, 0.0982, 0.7106, 0.0144, 1.328),
    (0.9, 0.4307, 0.485, 0.0081, 0.0795, 0.5702, 0.0132, 1.318),
    (1.0, 0.3809, 0.132, 0.0055, 0.0654, 0.2877, 0.0000, 1.292),
])  # fmt: skip
MOMENTS = 4352, 2670, 1189, 244, 2798, 1653, 701, 138  # lbf ft, of thrust and then of torque
STRESSES = -6915, -4839, -2894  # psi
DENSITY = 1.9905 * slug / foot**3
EXAMPLE = Requirements(
    ship_speed=35 * knot,
    rpm=925,
    diameter=3.7767 * foot,
    blades=3,
    shaft_depth=39.11 * foot
    - (101_325 - 1700) / (DENSITY * g),  # from the head above vapour pressure
    thrust=13_545.7 * lbf,
    water_density=DENSITY,
    pitch_distribution=tuple(zip(X, X * TAN_BETA_I, strict=True)),
    axis_thickness_ratio=0.0677,
    root_chord_ratio=0.228,
    cavitation_margin=1.0,
    drag_coefficient=0.008,  # Eckhardt and Morgan's
)


@pytest.fixture(scope="module")
def design():
    return design_propeller(EXAMPLE)


def at_published_radii(design, values):
    return np.interp(X, design.table.radius_ratio, values)


def test_hubless_goldstein_factors(design):
    computed = at_published_radii(design, design.sections.goldstein_factor)
    assert computed[1:-1] == pytest.approx(GOLDSTEIN[1:-1], rel=0.03)
    claims.agree("eom-goldstein", computed[1:-1], GOLDSTEIN[1:-1])


def test_thrust_loading_power_and_efficiency(design):
    computed = design.thrust_loading, design.power / hp, design.efficiency
    published = 0.3470, 2091, 0.694
    assert computed == pytest.approx(published, rel=0.03)
    claims.agree("eom-power", computed, published)


def test_cavitation_numbers_and_thickness(design):
    sigma = at_published_radii(design, design.sections.cavitation_number)
    assert sigma == pytest.approx(SIGMA, rel=0.01)
    # The last published thickness is what the formula gives at 0.95R, not at the tip.
    thickness = at_published_radii(design, design.table.thickness)
    assert thickness[:-1] == pytest.approx(THICKNESS[:-1], abs=1e-4)


def test_area_ratio(design):
    assert design.area_ratio == pytest.approx(0.824, rel=0.15)
    claims.agree("eom-area", design.area_ratio, 0.824)


def test_final_pitch(design):
    assert design.pitch_ratio == pytest.approx(1.322, rel=0.08)
    claims.agree("eom-pitch", design.pitch_ratio, 1.322)


def test_the_published_root_chord_is_too_short_to_be_free_of_cavitation(design):
    # Even an ellipse of its t/c, the least suction for a thickness, exceeds the published sigma.
    assert (1 + THICKNESS[0] / CHORD[0]) ** 2 - 1 > SIGMA[0]
    assert any("cavitates at r/R = 0.2," in warning for warning in design.warnings)


def test_moments_and_stresses_with_the_published_chords():
    table = RadialTable(X, CHORD, PITCH, 0 * X, 0 * X, THICKNESS, CAMBER * CHORD)
    blade = table_blade(table, EXAMPLE.forms, EXAMPLE.diameter, EXAMPLE.blades)
    beam = beam_stresses(EXAMPLE, blade, meet_thrust(EXAMPLE, blade), X)
    moments = np.r_[beam.thrust_moment[:7:2], beam.torque_moment[:7:2]] / (lbf * foot)
    assert moments == pytest.approx(MOMENTS, rel=0.04)
    assert beam.back[2:7:2] / psi == pytest.approx(STRESSES, rel=0.08)
    claims.agree("eom-moments", moments, MOMENTS)
    claims.agree("eom-stresses", beam.back[2:7:2] / psi, STRESSES)


def test_the_designed_blade_gives_its_thrust(design):
    revolutions = EXAMPLE.rpm / 60
    kt = LiftingSurface(design.blade, revolutions / 1.19e-6).solve(design.advance_ratio).kt
    thrust = kt * DENSITY * revolutions**2 * EXAMPLE.diameter**4
    assert thrust == pytest.approx(EXAMPLE.thrust, rel=0.07)
    claims.agree("eom-thrust", thrust, EXAMPLE.thrust)
