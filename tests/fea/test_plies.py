"""Real plies in few elements, against exact solutions and a mesh with a layer for each ply."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from support import claims

from fea.benchmarks.blocks import block, brick
from fea.benchmarks.plate_theory import reduced_stiffness
from fea.benchmarks.plies import ORDERS, TAPE, laid, opened_bend, stacking_of
from fea.modes import ModalBasis
from fea.plies.stiffness import ply_moments
from geometry.depths import Depths
from geometry.forms import STATIONS, forms_from_ordinates
from geometry.rudder import tapered_rudder
from materials.laminate import Ply

BLOCKS = [np.repeat(order, 4) for order in ([0, 90, 90, 0], [90, 0, 0, 90])]
TOO_HIGH = pytest.mark.xfail(reason="the peak is 3.4 % high in two layers", strict=True)


def test_a_cell_holds_each_ply_by_its_exact_volume_and_height():
    angles = [0, 45, 45, 90, 0, 0, 90, 45, 90, 90]
    plate = block(brick(1, 1, 1), 1, 1, 3)
    body = laid(plate, stacking_of(angles, 1), 1).body
    moments = ply_moments(body.shell, body.stacking)
    assert np.abs(moments.sum(axis=1) - np.eye(4)).max() < 1e-5
    heights = body.assembler.at_points(plate.w[plate.slab.mesh.cells])
    second = np.einsum("ckpq,cp,cq,cp->k", moments, heights, heights, body.assembler.weights)
    of_plies = np.diff(np.linspace(0, 1, 11) ** 3) / 3
    assert second == pytest.approx([of_plies[np.equal(angles, a)].sum() for a in (0, 45, 90)], 1e-5)


def test_thick_elements_of_unlike_plies_stretch_evenly():
    """The patch test: an even strain leaves no force at an inner node."""
    plate = block(brick(0.5, 0.5, 1), 2, 2, 2)
    model = laid(plate, stacking_of([45, -45, 0, 0] * 5 + [0, 90], 1), 1)
    structure = model.structure([plate.u < 0] * 3)
    nodes = plate.slab.mesh.nodes
    forces = (structure.stiffness @ (nodes * [1, 0, 0]).ravel()).reshape(-1, 3)
    inner = (np.abs(nodes[:, :2] - 0.25) < 0.24).all(axis=1)
    assert np.abs(forces[inner, :2]).max() < 2e-3 * np.abs(forces).max()


@pytest.mark.parametrize("order", ["[90_2/-45_2/45_2/0_2]s", "[0_4/90_4/-45_4/45_4]"])
def test_a_thick_plate_agrees_with_a_layer_for_each_ply(order):
    angles, size = list(ORDERS[order]), (0.2, 0.1, 0.008)
    few = block(brick(*size), 8, 4, 2)
    many = block(brick(*size), 8, 4, 16, tuple(np.arange(1, 16) / 16))
    structures = (
        laid(few, stacking_of(angles, size[2]), size[2]).structure([few.u == 0] * 3),
        many.structure([Ply(TAPE, angle) for angle in angles], [many.u == 0] * 3),
    )
    found = []
    for plate, structure in zip((few, many), structures, strict=True):
        top = plate.surface(plate.w == 1)
        motion = structure.solve(top.pressure_forces(top.points[..., 1])).displacement
        one, other = (motion[plate.node(1, v, 0.5), 2] for v in (0, 1))
        found.append([one + other, one - other, *ModalBasis(structure).modes(3).frequencies])
    assert found[0] == pytest.approx(found[1], rel=0.02)


@pytest.mark.parametrize(
    ("angles", "w", "tolerance"),
    [
        pytest.param(BLOCKS[0], [0, 0.25, 0.5, 0.75, 1], 0.03, id="stiff outside"),
        pytest.param(BLOCKS[1], [0, 0.25, 0.75, 1], 0.03, id="stiff inside"),
        pytest.param(BLOCKS[1], [0.5], 0.03, id="stiff inside, at the middle", marks=TOO_HIGH),
        pytest.param(BLOCKS[1], [0.5], 0.05, id="that miss does not grow"),
    ],
)
def test_interlaminar_shear_follows_the_order_of_the_plies(angles, w, tolerance):
    """Jourawski's formula: the shear force times the first moment of stiffness above the cut."""
    beam = block(brick(30, 0.5, 1), 20, 2, 2)
    model = laid(beam, stacking_of(list(angles), 1), 1)
    forces = beam.surface(beam.u == 1).traction_forces(np.array([0, 0, 1.0]))
    stress = model.stress(model.structure([beam.u == 0] * 3).solve(forces).displacement)
    heights = np.linspace(-0.5, 0.5, 1601)
    moduli = np.where(angles[np.minimum(np.arange(1601) // 100, 15)] == 0, TAPE.e1, TAPE.e2)
    exact = -cumulative_trapezoid(moduli * heights, heights, initial=0)
    exact /= np.trapezoid(moduli * heights**2, heights)
    found = stress[[beam.node(0.5, 0.5, each) for each in w], 5]
    assert found == pytest.approx(np.interp(w, heights + 0.5, exact), abs=tolerance * exact.max())
    errors = (found - np.interp(w, heights + 0.5, exact)) / exact.max()
    claims.within("jourawski-peak" if w == [0.5] else "jourawski", errors)


def test_the_23_shear_follows_the_stiffness_along_axis_2():
    """Jourawski's formula for a beam along that axis, in which the 90 degree plies are stiff."""
    angles, w = BLOCKS[1], [0, 0.25, 0.5, 0.75, 1]
    beam = block(brick(0.5, 30, 1), 2, 20, 2)
    model = laid(beam, stacking_of(list(angles), 1), 1)
    forces = beam.surface(beam.v == 1).traction_forces(np.array([0, 0, 1.0]))
    stress = model.stress(model.structure([beam.v == 0] * 3).solve(forces).displacement)
    # The outer quarters have the modulus e1, and the middle half has e2.
    rigidity = TAPE.e1 * 7 / 96 + TAPE.e2 / 96
    quarter = TAPE.e1 * 3 / 32 / rigidity
    middle = quarter + TAPE.e2 / 32 / rigidity
    found = stress[[beam.node(0.5, 0.5, each) for each in w], 4]
    assert found == pytest.approx([0, quarter, middle, quarter, 0], abs=0.03 * middle)


@pytest.mark.parametrize("angles", BLOCKS, ids=["stiff outside", "stiff inside"])
def test_interlaminar_tension_in_a_bend_follows_the_order_of_the_plies(angles):
    """Winkler's curved beam: the hoop strain is a + b / r, and r times the tension its integral."""
    radii, across = opened_bend(list(angles), 5)
    r = np.linspace(5, 6, 1601)
    moduli = np.where(angles[np.minimum(np.arange(1601) // 100, 15)] == 0, TAPE.e1, TAPE.e2)
    hoop = moduli * (1 / r - np.trapezoid(moduli / r, r) / np.trapezoid(moduli, r))
    exact = cumulative_trapezoid(hoop, r, initial=0) / r / -np.trapezoid(hoop * r, r)
    assert across == pytest.approx(np.interp(radii, r, exact), abs=0.06 * exact.max())
    assert across[[0, -1]].tolist() == [0, 0]


def test_each_ply_has_the_stress_of_its_own_depth():
    """Laminate theory for a strip in pure bending, at both faces of every ply."""
    angles = list(ORDERS["[0_4/90_4/-45_4/45_4]"])
    plate = block(brick(40, 40, 1), 4, 4, 2)
    model = laid(plate, stacking_of(angles, 1), 1)
    x, y, z = plate.slab.mesh.nodes.T
    bent = np.stack([x * (z - 0.3), 0 * y, -(x**2) / 2], axis=1)
    fixed = [plate.u >= 0, plate.u >= 0, plate.w == 0.5]
    structure = model.structure(fixed)
    forces = -(structure.stiffness @ bent.ravel()).reshape(-1, 3)
    stress = model.stress(bent + structure.solve(forces).displacement)
    source, checked = model.body.sampler.source(stress), set()
    for group in model.body.columns.points():
        own = group.only((plate.u[group.nodes] == 0.5) & (plate.v[group.nodes] == 0.5))
        heights = z[own.nodes] + own.shares * (z[own.neighbours] - z[own.nodes])
        exact = np.outer(heights - 0.3, reduced_stiffness(TAPE, own.ply.angle)[0][:, 0])
        assert np.abs(own.stress(source)[:, [0, 1, 3]] - exact).max() < 0.01 * np.abs(exact).max()
        depths = 16 * np.where(own.sides == 0, heights, 1 - heights)
        assert np.abs(depths - own.numbers + 0.5) == pytest.approx(0.5, abs=1e-6)
        checked |= set(zip(own.sides, own.numbers, strict=True))
    assert len(checked) == 16


def test_plies_are_springs_in_series_in_shear():
    plate = block(brick(1, 1, 1), 1, 1, 2)
    structure = laid(plate, stacking_of([0, 90] * 100, 1), 1).structure([plate.u < 0] * 3)
    sheared = np.outer(plate.w, [1, 0, 0]).ravel()
    in_series = 2 / (1 / TAPE.g13 + 1 / TAPE.g23)
    assert sheared @ (structure.stiffness @ sheared) == pytest.approx(in_series, rel=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_the_first_and_last_ply_of_each_kind_find_the_worst_of_them_all(seed):
    plate = block(brick(1, 1, 1), 1, 1, 2)
    body = laid(plate, stacking_of([0, 45, 90] * 14, 1), 1).body
    state = np.random.default_rng(seed).standard_normal((len(plate.w), 6))
    for few, every in zip(body.sampler.groups, body.columns.points(), strict=True):
        assert len(few.nodes) < len(every.nodes) / 2
        assert few.stress(state).max(axis=0) == pytest.approx(every.stress(state).max(axis=0))


def plank(fillet):
    even = np.full((2, len(STATIONS)), 0.05)
    forms = forms_from_ordinates(np.array([0, 1]), even, -even)[0]
    return replace(tapered_rudder(1, (1, 1), 0, 0.3, 0.1, forms), fillet_radius=fillet)


def test_depth_in_a_fillet_is_the_distance_to_its_arc():
    blade, below, across = plank(0.08), np.array([[0.01], [0.04]]), np.array([0.05, 0.3, 0.5])
    y = blade.point(0.5, 0.08 - below, across)[..., 1]
    exact = np.hypot(y + 0.05 + 0.08, below) - 0.08
    assert Depths(blade)(0.5, 0.08 - below, across)[..., 0] == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize(("fillet", "x", "slope"), [(0.08, 0.04, 30), (0.08, 0.5, 0), (0, 0, 0)])
def test_plies_follow_the_surface(fillet, x, slope):
    span = plank(fillet).fibre_axes(0.5, x, np.array([0, 0.5, 1]))[:, 0]
    assert np.degrees(np.arctan2(span[:, 1], -span[:, 2])) == pytest.approx(
        [slope, 0, -slope], abs=0.1
    )
