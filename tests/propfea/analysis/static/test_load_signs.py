"""The direction of every steady load, for either hand, against statics done by hand.

docs/conventions.md gives the axes. On top, a right-handed blade moves to starboard (+y), so its
nose is forward and to starboard, and its back looks forward and to port.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from support.cases import quick

from fea.loads import SurfaceLoad, WettedSurface, thrust_and_torque
from fea.meshing.blade import mesh_blade
from fea.surface import Surface, node_normals, resultant
from geometry.beam import BeamSection
from geometry.forms import STATIONS, SectionForms, cosine_spacing
from geometry.properties import gauss_rule
from geometry.table import RadialTable, table_blade
from hydro.pressure import harmonic_pressure, section_pressure
from hydro.steady import RadialLoad
from hydro.unsteady import HarmonicLoad
from propfea.readers.cloud import read_pressure_cloud
from propfea.readers.text import InputFile

HANDS = {"right": 1, "left": -1}
CHORD, THICKNESS, PITCH = 0.3, 0.01, 0.75 * np.pi
SINE, COSINE = 0.6, 0.8  # of the pitch angle at 0.5R

either_hand = pytest.mark.parametrize("hand", HANDS)


def plank(hand="right", camber=0):
    """Three blades of unit radius, with one pitch and one rectangular section."""
    sizes = np.outer([CHORD, PITCH, 0, 0, THICKNESS, camber], [0.5, 0.5])
    forms = SectionForms.uniform(1 + 0 * STATIONS, 4 * STATIONS * (1 - STATIONS))
    blade = table_blade(RadialTable(np.array([0.3, 1]), *sizes), forms, 2, 3)
    return replace(blade, right_handed=hand == "right")


@cache
def wetted(hand):
    return WettedSurface(mesh_blade(plank(hand), -2))


def totals(hand, load):
    return resultant(wetted(hand).meshed.mesh.nodes, wetted(hand).forces(load))


def over_the_span(integrand):
    """Of a function of the radius, and the sine and cosine of the pitch angle."""
    radii, widths = gauss_rule(0.3, 1, 20)
    angles = np.arctan(PITCH / (2 * np.pi * radii))
    return integrand(radii, np.sin(angles), np.cos(angles)) @ widths


def run(hand, load, changes=None):
    small = {"mesh.resolution": -2, "modes.count": 1, "propeller.hand": hand}
    return quick(small | {"load": load} | (changes or {}))


def test_a_pressure_pushes_into_a_face_and_a_traction_pulls_along_itself():
    """A triangle of area 3 that looks up, with its centroid at (1, 2/3, 1)."""
    nodes = np.array([[0, 0, 1], [3, 0, 1], [0, 2, 1], [1.5, 0, 1], [1.5, 1, 1], [0, 1, 1]])
    faces = np.arange(6)[None]
    surface = Surface(nodes, faces)
    assert node_normals(nodes, faces) == pytest.approx(np.tile([0, 0, 1], (6, 1)))
    pushed = resultant(nodes, surface.pressure_forces(2))
    assert np.ravel(pushed) == pytest.approx([0, 0, -6, -4, 6, 0], abs=1e-4)
    pulled = resultant(nodes, surface.traction_forces(np.array([1, 0, 0])))
    assert np.ravel(pulled) == pytest.approx([3, 0, 0, 0, 3, -2], abs=1e-4)


@either_hand
def test_a_pressure_jump_drives_a_screw_forward_and_resists_its_turning(hand):
    """No pressure works on a helicoid that screws along itself, so 2 pi Q = P T."""
    forces = wetted(hand).forces(SurfaceLoad.of_jump(lambda s, x: 1 + 0 * s))
    nodes = wetted(hand).meshed.mesh.nodes
    thrust = CHORD * over_the_span(lambda r, sine, cosine: cosine)
    torque = thrust * PITCH / (2 * np.pi)
    force, moment = resultant(nodes, forces)
    assert (force[0], moment[0]) == pytest.approx((-thrust, HANDS[hand] * torque), rel=0.01)
    found = thrust_and_torque(plank(hand), nodes, forces)
    assert found == pytest.approx([3 * thrust, 3 * torque], rel=0.01)


def test_half_of_a_jump_pushes_on_the_face_and_half_sucks_on_the_back():
    pressure = wetted("right").nodal_pressure(SurfaceLoad.of_jump(lambda s, x: 2 + s))
    s, _, depth = wetted("right").meshed.coordinates.T
    assert pressure == pytest.approx((1 + s / 2) * (1.0 * (depth == 0) - (depth == 1)))


@either_hand
def test_drag_pulls_both_sides_aft_and_against_the_rotation(hand):
    force, moment = totals(hand, SurfaceLoad(drag=lambda s, x: 1 + 0 * s))
    aft = 2 * CHORD * over_the_span(lambda r, sine, cosine: sine)
    torque = 2 * CHORD * over_the_span(lambda r, sine, cosine: r * cosine)
    assert (force[0], moment[0]) == pytest.approx((aft, HANDS[hand] * torque), rel=0.01)


def test_drag_lies_in_a_cambered_surface():
    """On a slope a, a unit traction toward the tail keeps cos a, over an area of 1 / cos a.

    The parabola's slope is 0.6 u for u from -1 to 1, so the mean of cos a is asinh(0.6) / 0.6.
    """
    meshed = mesh_blade(plank(camber=0.15 * CHORD), -2)
    forces = WettedSurface(meshed).forces(SurfaceLoad(drag=lambda s, x: 1 + 0 * s))
    aft = 2 * CHORD * over_the_span(lambda r, sine, cosine: sine) * np.arcsinh(0.6) / 0.6
    assert forces[:, 0].sum() == pytest.approx(aft, rel=0.02)


def test_pressure_and_shear_on_a_cambered_section_sum_to_its_thrust_and_resistance():
    blade, one = plank(camber=0.05 * CHORD), np.ones(2)
    glauert = np.outer(one, [0.5, 2])
    load = RadialLoad(1, 0, 0, np.array([0.5, 1]), one, 5 * one, one, 8 * one, 7 * one, glauert)
    pressure, (s, widths) = section_pressure(blade, load, 10), gauss_rule(0, 1, 200)
    jump, slope = pressure.jump(s, np.array(0.5)), 0.2 * (1 - 2 * s)
    to_back = CHORD * jump @ widths
    to_tail = CHORD * (2 * pressure.drag(np.array(0.5)) - (jump * slope) @ widths)
    assert to_back * COSINE - to_tail * SINE == pytest.approx(80, rel=1e-3)
    assert to_back * SINE + to_tail * COSINE == pytest.approx(70, rel=1e-3)


def test_a_section_at_its_ideal_angle_has_the_elliptic_load_of_thin_aerofoil_theory():
    """The jump is 2 U A1 sin a, and its integral pi c U A1 / 2."""
    one, lift = np.ones(2), np.pi * CHORD * 5 * 2 / 2
    forces = lift * COSINE * one, lift * SINE * one
    load = RadialLoad(
        1, 0, 0, np.array([0.5, 1]), one, 5 * one, one, *forces, np.outer(one, [0, 2])
    )
    jump = section_pressure(plank(), load, 1).jump(np.array([0.1, 0.5, 0.8]), np.array(0.5))
    assert jump == pytest.approx(20 * np.array([0.6, 1, 0.8]))


def test_a_harmonic_keeps_its_phase_and_its_suction_pulls_toward_the_nose():
    amplitudes, suction = np.array([[0, 1 + 2j]] * 2), np.array([3 - 1j] * 2)
    pressure = harmonic_pressure(
        plank(), HarmonicLoad(1, np.array([0.3, 1]), amplitudes, suction), 10
    )
    assert pressure.jump(np.array(0.5), np.array(0.5)) == pytest.approx(10 + 20j)
    assert 2 * CHORD * pressure.drag(np.array(0.5)) == pytest.approx(-30 + 10j)


def corner_stresses(radial, to_tail, to_back):
    """N / A + M / W on the rectangle: nose and tail of the face, then of the back.

    The side toward which the beam is bent is in compression.
    """
    edgewise = to_tail / (THICKNESS * CHORD**2 / 6) * np.array([1, -1, 1, -1])
    flatwise = to_back / (CHORD * THICKNESS**2 / 6) * np.array([1, 1, -1, -1])
    return radial / (CHORD * THICKNESS) + edgewise + flatwise


@either_hand
def test_a_beam_section_bears_the_forces_outside_it(hand):
    """A force 0.4 m further out: 5 N forward, 2 N against the rotation, and 300 N outward."""
    section, corners = BeamSection(plank(hand), 0.5), np.array([[0, 1, 0, 1], [0, 0, 1, 1]])
    points = np.array([[0, 0, 0.9], [0, 0, 0.4]])
    forces = np.array([[-5, -2 * HANDS[hand], 300], [70, 80, 90]])
    bending = 0.4 * (2 * COSINE - 5 * SINE), 0.4 * (5 * COSINE + 2 * SINE)
    found = section.stress(section.load_of(points, forces), *corners)
    assert found == pytest.approx(corner_stresses(300, *bending))
    found = section.stress(section.load_of_moments(5 * 0.4, 2 * 0.4), *corners)
    assert found == pytest.approx(corner_stresses(0, *bending))


@either_hand
@pytest.mark.parametrize(("turn", "up_was"), [(0, "z"), (90, "y"), (-90, "-y")])
def test_a_cloud_is_turned_from_y_toward_z_whatever_the_hand(hand, turn, up_was):
    """That is the right-hand rule about x. The pressure is linear in r/R and the root of s."""
    blade = plank(hand)
    s, x = np.meshgrid(cosine_spacing(15), np.linspace(0.31, 1, 15))
    rows = []
    for side, pressure in (0, 100 + 20 * np.sqrt(s) + 10 * x), (1, -50 * x):
        aft, y, z = blade.point(s, x, side).reshape(-1, 3).T
        across = {"z": (y, z), "y": (z, -y), "-y": (-z, y)}[up_was]
        rows += np.column_stack([aft, *across, pressure.ravel()]).tolist()
    text = "x,y,z,pressure\n" + "\n".join(",".join(map(str, row)) for row in rows)
    face, back, warnings = read_pressure_cloud(InputFile("cloud", text.encode()), blade, turn)
    place = np.array([0.16]), np.array([0.7])
    assert (*face(*place), *back(*place)) == pytest.approx((115, -35))
    assert not warnings


@either_hand
@pytest.mark.parametrize(("side", "aft"), [("face", -1), ("back", 1)])
def test_a_patch_at_the_nose_pushes_into_its_own_side(hand, side, aft):
    """The nose of an unskewed blade leads, so a force along x there has a moment about z."""
    patch = {"kind": "patch", "force": 1e3, "radii": [0.6, 0.8], "chord": [0.1, 0.3], "side": side}
    result = run(hand, patch | {"centrifugal": False}, {"propeller.skew": 0})
    (x, y, _), (_, _, about_z) = result.surface_load.force, result.surface_load.moment
    assert np.sign([x, y, about_z]).tolist() == [aft, aft * HANDS[hand], -aft * HANDS[hand]]
    fields = result.fields
    pressed = fields["pressure_Pa"] != 0
    assert set(fields["thickness_fraction"][pressed]) == {side == "back"}
    assert fields["pressure_Pa"][pressed].min() > 0
    assert np.sign(fields["displacement_m"][fields["deflection_m"].argmax(), 0]) == aft


@either_hand
def test_spin_flings_a_skewed_blade_outward_and_stands_a_raked_one_up(hand):
    """Its mass lies aft and behind the generator line. Radial forces have no thrust or torque."""
    result = run(hand, {"kind": "pressure", "pressure": 1e-3}, {"propeller.rake": 15})
    (x, y, z), (about_x, about_y, _) = result.centrifugal_load.force, result.centrifugal_load.moment
    assert (x, about_x) == pytest.approx((0, 0), abs=1e-9 * z)
    assert np.sign([y, z, about_y]).tolist() == [-HANDS[hand], 1, -1]
    points = result.checks.taylor[1].points
    assert points["face"].fe > 0 > points["back"].fe
    assert points["face"].beam > 0 > points["back"].beam
