"""Modes in water and in rotation, and resonance."""

import numpy as np
import pytest
from scipy.linalg import eigh
from support import claims
from support.cases import compared, example, quick

import propfea
from propfea.analysis.dynamic.campbell import Campbell, margins_of
from propfea.analysis.dynamic.speeds import Run
from propfea.analysis.pipeline import analyse
from propfea.analysis.prepared import PreparedCase

WET = {"modes.wet": True}


def test_water_turns_the_ranking_over():
    """The ratios are those of a separate panel program, with 20 dry modes and 950 panels."""
    bronze, carbon = compared()
    assert bronze.wet_frequencies[0] / bronze.dry_frequencies[0] == pytest.approx(0.57, abs=0.01)
    assert carbon.wet_frequencies[0] / carbon.dry_frequencies[0] == pytest.approx(0.28, abs=0.01)
    assert carbon.dry_frequencies[0] > bronze.dry_frequencies[0]
    assert carbon.wet_frequencies[0] < bronze.wet_frequencies[0]
    assert bronze.dry_mode_names[:2] == bronze.wet_mode_names[:2] == ["flap 1", "torsion 1"]


@pytest.mark.parametrize("change", [{"modes.panel_scale": 2}, {"modes.count": 16}])
@pytest.mark.slow
def test_doubling_the_panels_or_the_basis_changes_little(change):
    for usual, doubled in zip(
        compared(), propfea.compare(example("reference", change)), strict=True
    ):
        growth = (
            doubled.mesh.panels / usual.mesh.panels,
            doubled.mesh.modal_basis / usual.mesh.modal_basis,
        )
        assert max(growth) > 1.75
        assert doubled.wet_frequencies[:6] == pytest.approx(usual.wet_frequencies, rel=0.015)
        claims.agree("doubled-panels", doubled.wet_frequencies[:6], usual.wet_frequencies)


def test_a_sum_of_many_dry_modes_approaches_the_wet_frequencies_from_above():
    prepared = PreparedCase(example())
    solution, _ = analyse(prepared, prepared.catalogue.layup("CFRP"), -1)
    dry = solution.modes.basis.modes(50)
    shapes = dry.shapes.reshape(-1, 50)
    own, added = (
        shapes.T @ inertia(dry.shapes).reshape(-1, 50)
        for inertia in (solution.model.structure.inertia, solution.modes.water[0])
    )
    summed = np.sqrt(eigh(np.diag(np.diag(own) * dry.frequencies**2), own + added)[0][:6])
    assert np.all(summed >= solution.modes.wet.frequencies)
    assert summed == pytest.approx(solution.modes.wet.frequencies, rel=0.005)


def test_walls_add_mass_and_blades_in_step_add_the_most():
    alone, walled = quick(WET), quick(WET | {"modes.hub_wall": True})
    whole = quick(WET | {"modes.hub_wall": True, "modes.other_blades": True})
    assert 0.99 < walled.wet_frequencies[0] / alone.wet_frequencies[0] < 1
    in_step, one, two = (row[0] for row in whole.nodal_diameter_frequencies)
    assert in_step == pytest.approx(whole.wet_frequencies[0])
    assert in_step < walled.wet_frequencies[0] < two
    assert in_step < one < two


def test_entrained_water_is_that_of_a_screw():
    """A thin helicoid that advances one pitch in a turn moves no water."""
    thin = {"propeller.thickness_scale": 0.2, "propeller.skew": 0, "propeller.hub_ratio": 0.12}
    water, advance = quick(WET | thin).entrained_water, 0.6628 * 1.72 / (2 * np.pi)
    assert water.coupling == pytest.approx(-water.axial_mass * advance, rel=0.05)
    assert water.polar_inertia == pytest.approx(water.axial_mass * advance**2, rel=0.05)


def test_spinning_stiffens_the_first_mode_like_the_square_of_the_speed():
    resonance, at_rest = compared()[0].resonance, compared()[0].wet_frequencies
    table = np.array(resonance.campbell_frequencies)
    assert table[0] == pytest.approx(at_rest, rel=1e-6)
    gain = table[[10, 20], 0] ** 2 - table[0, 0] ** 2
    assert gain[0] > 0
    assert gain[1] / gain[0] == pytest.approx(4, rel=0.01)
    assert resonance.margins[0].frequency == pytest.approx(table[20, 0])


def test_margins_and_crossings_of_known_lines():
    speeds = np.linspace(0, 500, 26)
    lines = np.column_stack([np.full(26, 12.0), 40 + speeds / 60])
    campbell = Campbell(None, speeds, lines, {300: np.array([12.0, 45])})
    resonance = margins_of(campbell, [Run(0, "main", 300, 100, 300)], 2, 4, [1])
    crossings = [(c.mode, c.order, round(c.rpm, 6), c.in_range) for c in resonance.crossings]
    assert crossings == [
        (1, 12, 60, False),
        (1, 8, 90, False),
        (1, 4, 180, True),
        (2, 12, round(2400 / 11, 6), True),
        (2, 8, round(2400 / 7, 6), False),
    ]
    to_blade_rates = [(each.mode, each.margin) for each in resonance.blade_rate_margins]
    assert to_blade_rates == [(1, pytest.approx(-0.4)), (2, 0.125), (2, -0.25)]
    assert (resonance.nearest.mode, resonance.nearest.nearest_order) == (2, 8)
    assert resonance.nearest.margin == pytest.approx(0.125)
    assert resonance.first_mode_over_shaft_rate == pytest.approx(2.4)
    assert not resonance.three_times_rule_met
