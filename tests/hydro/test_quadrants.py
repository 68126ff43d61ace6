from dataclasses import replace

import numpy as np
import pytest
from support import claims
from support.screws import LOCKED, ducted, screw

import propfea
from geometry.nozzle import NozzleProfile
from geometry.properties import gauss_rule
from geometry.radial import parabolic_skew
from geometry.spindle import end_for_end
from geometry.wageningen import wageningen_blade
from hydro.blade_elements import BladeElements
from hydro.lifting_line import LiftingLine
from hydro.momentum import ducted_loading, nozzle_thrust, transport_speed
from hydro.pressure import section_pressure
from hydro.quadrant_series import wageningen_quadrants
from hydro.sections import Edges

SKEWED = replace(wageningen_blade(1, 4, 1, 0.7), skew=parabolic_skew(np.radians(50), 0.167))


@pytest.fixture(scope="module")
def elements():
    return BladeElements(SKEWED, Edges(SKEWED, ducted=False), 2e6)


def test_the_series_meets_the_published_locked_screws():
    for (blades, area, pitch), published in LOCKED.items():
        series = wageningen_quadrants(blades, pitch, area)
        assert series.coefficients(np.pi / 2) == pytest.approx(published, abs=0.001)
        claims.within("locked-series", np.subtract(series.coefficients(np.pi / 2), published))
        assert not series.interpolated


def test_between_the_measured_screws_it_is_interpolated_and_beyond_them_it_is_not_used():
    (locked,) = propfea.four_quadrants(screw(4, 0.625, 1.0), [90])
    assert locked.ct == pytest.approx((-0.58 - 0.7719) / 2, abs=0.001)
    assert any("interpolated" in warning for warning in locked.warnings)
    (beyond,) = propfea.four_quadrants(screw(4, 0.7, 1.5), [90])
    assert beyond.method == "blade-element"
    assert any("are computed" in warning for warning in beyond.warnings)


def test_a_narrow_screw_of_low_pitch_keeps_its_thrust_astern():
    """The change from B4-70 to B4-40 at P/D 1, added as it stands, would leave a seventh."""
    narrow, wide = (wageningen_quadrants(4, 0.5, a).coefficients(np.pi)[0] for a in (0.4, 0.7))
    assert 0.6 < narrow / wide < 0.9


@pytest.mark.parametrize(
    "case",
    [screw(), screw(changes={"load.totals": "computed"}), screw(4, 0.6, 0.8, series="MAU")],
    ids=["series", "computed", "MAU"],
)
def test_the_curves_join_those_for_going_ahead(case):
    method = "lifting-line" if case.load.totals else "auto"
    ahead = propfea.open_water(case, [0, 0.5], method)
    angles = np.degrees(np.arctan([0, 0.5 / (0.7 * np.pi)]))
    for point, starred in zip(ahead, propfea.four_quadrants(case, angles), strict=True):
        scale = np.pi / 8 * (point.advance_ratio**2 + (0.7 * np.pi) ** 2)
        assert scale * np.array([starred.ct, starred.cq]) == pytest.approx([point.kt, point.kq])
    # No step of a quarter of a degree is much steeper than the curve's usual 0.004.
    points = propfea.four_quadrants(case, np.r_[-11:1:0.25, 20:43:0.25])
    assert np.delete(np.abs(np.diff([p.ct for p in points])), 47).max() < 0.0065


def test_astern_the_blade_elements_agree_with_the_lifting_line_of_the_reversed_blade(
    elements, monkeypatch
):
    astern, turned = elements.solve(-1, 0), LiftingLine(end_for_end(SKEWED), 2e6).solve(0)
    assert [-astern.kt, -astern.kq] == pytest.approx([turned.kt, turned.kq], rel=0.1)
    claims.agree("reversed-blade", [-astern.kt, -astern.kq], [turned.kt, turned.kq])
    # Strip by strip they are compared with the same rules for a nose, which matter at the very tip.
    monkeypatch.setattr("hydro.steady.holding_radius", lambda radius: radius)
    monkeypatch.setattr("hydro.steady.vortex_share", np.ones_like)
    turned = LiftingLine(end_for_end(SKEWED), 2e6).solve(0)
    assert -astern.thrust == pytest.approx(turned.thrust, abs=0.1 * turned.thrust.max())


@pytest.mark.parametrize(
    ("spin", "speed", "centre", "sign"),
    [(1, 0, (0.25, 0.5), 1), (-1, 0, (0.75, 1), -1), (0, 2, (0.499, 0.501), -1)],
    ids=["ahead", "astern", "locked"],
)
def test_the_load_lies_toward_the_edge_that_leads_or_is_even(elements, spin, speed, centre, sign):
    """Thin-aerofoil theory has a flat plate's a quarter chord behind it. Camber moves it aft."""
    load = elements.solve(spin, speed)
    (s, widths), x = gauss_rule(0, 1, 200), load.radius_ratios[11]
    jump = section_pressure(SKEWED, load, 1).jump(s, np.full(200, x))
    assert centre[0] < (s * jump) @ widths / (jump @ widths) < centre[1]
    angle = SKEWED.pitch_angle(x)
    normal = load.thrust[11] * np.cos(angle) + load.resistance[11] * np.sin(angle)
    assert SKEWED.chord(x) * (jump @ widths) == pytest.approx(normal, rel=1e-3)
    assert sign * normal > 0


def test_momentum_is_rankines_where_the_slipstream_is_orderly():
    inflow, induced = np.array([[0, 2, 2, -2, -2], [1, 1, -0.5, -1, 0.5]])
    assert transport_speed(inflow, induced) == pytest.approx(np.abs(inflow + induced))
    assert transport_speed(np.array(1.0), np.array(-1.0)) > 0.3  # a disc that stops the flow
    # In a straight pipe the blades' pressure is the gain in head: (3^2 - 2^2) / 2.
    assert ducted_loading(2, 1) == pytest.approx(2.5)


@pytest.mark.parametrize("inflow", [2, -2])
def test_an_idle_nozzle_is_dragged_along_with_the_water(inflow):
    """By hand, for a straight pipe with D = 1 m, L = 0.5 m and t/L = 0.1, at Re = 1e6.

    ITTC 1978 gives a drag coefficient of 2 (1 + 2 t/L) (0.044 / Re^(1/6) - 5 / Re^(2/3)), which is
    2.4 (0.0044 - 0.0005) = 0.00936. It acts on the area pi D L.
    """
    pipe = NozzleProfile(0.5, inner=((0, 0), (1, 0)), outer=((0, 0.1), (1, 0.1)))
    drag = 0.00936 * np.pi * 0.5 * 2**2 / 2
    thrust = nozzle_thrust(pipe, SKEWED, inflow, thrust=0, reynolds_scale=1e6)
    assert thrust == pytest.approx(-np.sign(inflow) * drag)


def test_oostervelds_polynomials_meet_their_check_values():
    points = propfea.open_water(ducted(), [0, 0.5])
    assert [(p.kt, p.nozzle_kt, p.kq) for p in points] == [
        pytest.approx((0.52568, 0.26882, 0.04424), abs=1e-5),
        pytest.approx((0.24876, 0.05299, 0.03506), abs=1e-5),
    ]


@pytest.mark.parametrize(
    "case",
    [screw(series="Ka"), screw(changes={"duct.nozzle": "19a"}), ducted(1, {"propeller.blades": 5})],
    ids=["Ka open", "B ducted", "Ka 5-70"],
)
def test_tests_in_another_nozzle_or_of_another_screw_are_not_used(case):
    assert propfea.open_water(case, [0.2])[0].method == "lifting-line"
