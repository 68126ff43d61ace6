"""The unsteady lifting surface against Sears, Theodorsen and the steady solution's slope."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.special import hankel2
from support import claims
from support.cases import example

from geometry.forms import STATIONS, SectionForms
from geometry.naca import naca_section
from geometry.properties import gauss_rule
from geometry.table import RadialTable, table_blade
from hydro.cavitation import keller_area_ratio, suction
from hydro.lattice import Lattice
from hydro.lifting_line import LiftingLine
from hydro.lifting_surface import LiftingSurface
from hydro.pressure import harmonic_pressure
from hydro.unsteady import MOTION_STATIONS, UnsteadySurface, cesaro_sum
from hydro.wake import Wake
from propfea.case.shape import shape_of


def helicoid(chord, thickness=1e-5, forms=None):
    ones = np.ones(2)
    table = RadialTable(
        np.array([0.2, 1]), chord * ones, ones, 0 * ones, 0 * ones, thickness * ones, 0 * ones
    )
    return table_blade(table, forms or naca_section("NACA66").forms, 1, 2, edge_thickness=1e-7)


def axial_wave(order):
    amplitudes = np.zeros((2, 2, order + 1), complex)
    amplitudes[:, 0, order] = 1
    return Wake(np.array([0.0, 1]), amplitudes)


@cache
def solvers(name):
    blade = helicoid(0.002) if name == "slender" else shape_of(example(name)).blade
    return blade, UnsteadySurface(blade), LiftingLine(blade, 1e7)


@pytest.mark.parametrize("wanted", [0.1, 0.5, 1, 2, 4])
def test_a_slender_blade_gives_sears_function(wanted):
    blade, surface, steady = solvers("slender")
    x = surface.lattice.radius_ratios[9]
    speed = np.hypot(np.pi * x, 1)
    order = round(wanted * speed / (np.pi * 0.002))
    k = order * np.pi * 0.002 / speed
    first, second = surface.solve(axial_wave(order), order, steady.solve(1)).amplitudes[9, :2]
    lift = (first / 2 + second / 4) / (-speed * np.cos(blade.pitch_angle(x)))
    ratio = lift / (2 / (np.pi * k * (hankel2(0, k) - 1j * hankel2(1, k))))
    assert abs(ratio) == pytest.approx(1, abs=0.03)
    assert abs(np.angle(ratio, deg=True)) < 3
    claims.within("sears-amplitude", abs(ratio) - 1)
    claims.within("sears-phase", np.angle(ratio, deg=True))


@pytest.mark.parametrize("wanted", [0.5, 1, 2, 3.5, 5])
@pytest.mark.parametrize("motion", ["plunge", "pitch"])
def test_a_slender_blade_has_theodorsens_damping(motion, wanted):
    """NACA Report 496, strip by strip. Pitch is about the quarter chord, where lift has no moment.

    For a unit span and density, the damping is 2 pi U b F(k) in plunge and pi U b^3 in pitch.
    """
    blade, surface, _ = solvers("slender")
    x, half_chord = surface.lattice.radius_ratios, 0.001
    speed, along_span = np.hypot(np.pi * x, 1), np.sin(np.pi * (x - 0.2) / 0.8) ** 2
    order = wanted * np.hypot(np.pi * 0.6, 1) / (2 * np.pi * half_chord)
    k = 2 * np.pi * order * half_chord / speed
    if motion == "plunge":
        section = np.ones(len(MOTION_STATIONS))
        lag = hankel2(1, k) / (hankel2(1, k) + 1j * hankel2(0, k))
        strips = 2 * np.pi * speed * half_chord * lag.real
    else:
        section = 2 * half_chord * (MOTION_STATIONS - 0.25)
        strips = np.pi * speed * half_chord**3
    expected = (strips * along_span**2) @ np.diff(surface.lattice.edges) * blade.radius
    reaction = surface.reactions(np.outer(along_span, section)[None], None)
    assert surface.damping(reaction, order) == pytest.approx([expected], rel=0.1)
    claims.agree("theodorsen", surface.damping(reaction, order), expected)


@pytest.mark.parametrize(
    ("name", "j", "allowed"), [("flat", 1, (0.02, 0.02)), ("dtmb4119", 0.833, (0.03, 0.1))]
)
def test_zero_frequency_gives_the_slope_of_the_steady_solution(name, j, allowed):
    """On a loaded blade the steady wake also changes its pitch, which linear theory leaves out.

    That puts the torque's slope of DTMB 4119 off, by as much as docs/validation.md says.
    """
    blade = helicoid(0.35) if name == "flat" else solvers(name)[0]
    surface, steady = UnsteadySurface(blade), LiftingSurface(blade, 1e7)
    load = surface.solve(axial_wave(0), 0, steady.solve(j))
    x, (s, widths) = load.radius_ratios[:, None], gauss_rule(0, 1, 100)
    pressure, step = harmonic_pressure(blade, load, 1), np.minimum(s, 1 - s) / 10
    rise = (blade.mean_line(s + step, x) - blade.mean_line(s - step, x)) / (2 * step)
    jump, angle = pressure.jump(s, x).real, blade.pitch_angle(x[:, 0])
    normal, along = (
        jump @ widths * blade.chord(x[:, 0]),
        -(jump * rise) @ widths - load.suction.real,
    )
    spans = blade.blades * np.diff(surface.lattice.edges) * blade.radius / blade.diameter**4 / j
    kt = (normal * np.cos(angle) - along * np.sin(angle)) @ spans
    kq = (normal * np.sin(angle) + along * np.cos(angle)) @ (spans * x[:, 0] / 2)
    above, below = steady.solve(j + 0.005), steady.solve(j - 0.005)
    assert kt == pytest.approx((above.kt - below.kt) / 0.01, rel=allowed[0])
    assert kq == pytest.approx((above.kq - below.kq) / 0.01, rel=allowed[1])
    claims.agree("steady-slope", kt, (above.kt - below.kt) / 0.01)
    claims.agree(
        "steady-slope" if name == "flat" else "steady-slope-kq", kq, (above.kq - below.kq) / 0.01
    )


@pytest.mark.parametrize("modes", [3, 8])
def test_the_two_families_give_the_same_load(modes):
    _, surface, steady = solvers("dtmb4118")
    chebyshev, birnbaum = (
        surface.solve(axial_wave(3), 3, steady.solve(0.833), modes, family).amplitudes
        for family in ("chebyshev", "birnbaum")
    )
    assert np.abs(chebyshev - birnbaum).max() < 1e-9 * np.abs(birnbaum).max()


def test_the_default_chordwise_modes_give_nearly_the_load_of_twelve():
    blade, surface, steady = solvers("dtmb4118")
    given = axial_wave(3), 3, steady.solve(0.833)
    usual, many = surface.solve(*given), surface.solve(*given, 12)
    smoothed = replace(usual, amplitudes=cesaro_sum(usual.amplitudes))
    s = np.linspace(0.05, 0.95, 91)
    plain, summed, converged = (
        harmonic_pressure(blade, load, 1).jump(s, np.full(91, 0.7))
        for load in (usual, smoothed, many)
    )
    size = np.linalg.norm(converged)
    claims.within("chordwise-load", np.linalg.norm(plain - converged) / size)
    claims.within("chordwise-cesaro", np.linalg.norm(summed - converged) / size)


def test_a_cesaro_sum_keeps_the_lift_and_damps_the_last_mode():
    amplitudes = np.random.default_rng(5).standard_normal(6)
    summed = cesaro_sum(amplitudes)
    assert 2 * summed[0] + summed[1] == pytest.approx(2 * amplitudes[0] + amplitudes[1])
    assert summed[-1] == pytest.approx(amplitudes[-1] / 6)


@pytest.mark.parametrize("angle", [0, 0.05])
def test_suction_on_a_thin_ellipse_is_the_exact_one(angle):
    ratio, (s, _) = 0.04, gauss_rule(0, 1, 60)
    ellipse = SectionForms.uniform(2 * np.sqrt(STATIONS * (1 - STATIONS)), 0 * STATIONS)
    found = suction(
        helicoid(0.2, 0.2 * ratio, ellipse), np.array([0.5]), s, np.array([[2 * angle]])
    )
    sine, cosine = 2 * np.sqrt(s * (1 - s)), 1 - 2 * s
    speed = (
        (1 + ratio)
        * (sine * np.cos(angle) + (1 + cosine) * np.sin(angle))
        / np.hypot(sine, ratio * cosine)
    )
    assert found[1].max() == pytest.approx((speed**2 - 1).max(), rel=0.1)
    assert found[1, 0, 30] == pytest.approx(speed[30] ** 2 - 1, rel=0.03)


def test_the_suction_round_the_nose_stays_on_the_back():
    """Exactly, the face of an ellipse at incidence is slower than the stream ahead of mid-chord."""
    s, _ = gauss_rule(0, 0.3, 60)
    ellipse = SectionForms.uniform(2 * np.sqrt(STATIONS * (1 - STATIONS)), 0 * STATIONS)
    blade = helicoid(0.2, 0.008, ellipse)
    face, back = suction(blade, np.array([0.5]), s, np.array([[0.2]]))[:, 0]
    assert back.max() > 10
    assert face.max() < 0


def test_kellers_formula():
    assert keller_area_ratio(4, 100e3, 2, 125e3, single_screw=True) == pytest.approx(0.7)
    assert keller_area_ratio(4, 100e3, 2, 125e3, single_screw=False) == pytest.approx(0.6)


@pytest.mark.parametrize("ducted", [False, True])
def test_a_nozzle_keeps_the_load_of_a_gust_up_to_the_tip(ducted):
    """Against Prandtl's lifting line on a narrow blade, with Wrench's induction and its images."""
    blade = helicoid(0.01)
    surface = UnsteadySurface(blade, ducted=ducted)
    load, advance = surface.solve(axial_wave(0), 0, None), float(blade.pitch(0.7))
    x = load.radius_ratios
    chord, angle = blade.chord(x), blade.pitch_angle(x)
    lattice = Lattice(blade, len(x), 2, hub_wall=True, tip_wall=ducted)
    axial, swirl = lattice.line_induction(advance / (2 * np.pi))
    wash = np.cos(angle)[:, None] * axial + np.sin(angle)[:, None] * swirl
    expected = np.linalg.solve(np.diag(1 / (np.pi * chord)) + wash, -advance * np.cos(angle))
    lift = chord * np.pi / 2 * (load.amplitudes[:, 0] + load.amplitudes[:, 1] / 2).real
    circulation = lift / np.hypot(np.pi * blade.diameter * x, advance)
    holds = (x > 0.3) & (ducted | (x < 0.95))  # a lifting line fails within a chord of a free end
    assert circulation[holds] == pytest.approx(expected[holds], rel=0.02)
    assert (circulation[-1] / circulation.min() > 0.8) == ducted
