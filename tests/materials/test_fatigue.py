"""Goodman's line for cycles whose mean and amplitude are known."""

from dataclasses import replace

import numpy as np
import pytest

from fea.cyclic import cycles, histories, swings
from fea.ply_points import PlySampler, smeared_points
from fea.strength import Strength
from materials.fatigue import cycle_of, goodman_index, widest_swing
from materials.laminate import Laminate, Ply
from materials.library import BUILT_IN
from materials.voigt import von_mises

WAVE = np.cos(np.linspace(0, 2 * np.pi, 73))[:, None, None]


@pytest.mark.parametrize(("mean", "expected"), [(160e6, 40 / 80 + 160 / 640), (-160e6, 40 / 80)])
def test_a_metal_is_harmed_by_a_tensile_mean_only(mean, expected):
    bronze = replace(BUILT_IN["NAB"], fatigue_strength=80e6, yield_strength=600e6)
    assert goodman_index(bronze, (mean + 40e6 * WAVE) * np.eye(6)[:1]) == pytest.approx(expected)


def test_a_ply_tires_across_its_fibres_in_proportion():
    ply = replace(BUILT_IN["T300"], fatigue_strength=750e6)
    assert goodman_index(ply, (10e6 + 5e6 * WAVE) * np.eye(6)[1:2]) == pytest.approx(
        5 / 20 + 10 / 40
    )


def test_a_plys_widest_swing_is_measured_against_its_strengths():
    """On this ellipse, 20 MPa across the fibres is half their strength; 100 along them is 7 %."""
    turn = np.linspace(0, 2 * np.pi, 73)[:, None, None]
    history = 100e6 * np.cos(turn) * np.eye(6)[:1] + 20e6 * np.sin(turn) * np.eye(6)[1:2]
    assert abs(cycle_of(history, BUILT_IN["T300"])[1][0, :2]) == pytest.approx([0, 20e6], abs=1)
    assert abs(cycle_of(history)[1][0, 0]) == pytest.approx(100e6, rel=0.01)


def test_a_metal_that_yields_in_the_first_cycle_has_that_index():
    bronze = replace(BUILT_IN["NAB"], fatigue_strength=80e6, yield_strength=250e6)
    metal = PlySampler(tuple(smeared_points([Laminate((Ply(bronze, 0, 1),))], np.zeros(1), 1)))
    found = cycles(metal, np.array([-400e6, 10e6])[:, None, None] * np.eye(6)[:1], np.arange(2))
    assert (found.fatigue.values, found.fatigue.cause.mode) == (pytest.approx(410 / 250), "yield")
    assert found.goodman.values == pytest.approx(10 / 80)


def test_a_plys_stresses_interact_in_fatigue_as_in_static_failure():
    """Two reversed shears, each 0.3 of its strength: the quadratic criteria give 0.3 root 2."""
    ply = replace(BUILT_IN["T300"], fatigue_strength=750e6)
    shears = 0.3 * np.array([0, 0, 0, ply.all_strengths["s12"], 0, ply.all_strengths["s13"]])
    assert goodman_index(ply, WAVE * shears) == pytest.approx(2 * 0.3 * np.sqrt(2))


@pytest.mark.parametrize("seed", range(30))
def test_the_fatigue_factor_never_exceeds_the_static_factor_of_the_peak(seed):
    random = np.random.default_rng(seed)
    name = ("CFRP", "GFRP", "T300", "NAB")[seed % 4]
    solid = replace(BUILT_IN[name], fatigue_strength=random.uniform(50e6, 200e6))
    angles = random.uniform(-90, 90, 1 if name == "NAB" else random.integers(1, 5))
    laminates = (Laminate(tuple(Ply(solid, angle, 1 / len(angles)) for angle in angles)),)
    orders, zones = np.array([0, *random.choice(6, 3, replace=False) + 1]), np.zeros(40, int)
    sizes = 10 ** random.uniform(-2, 0, (4, 40, 1)) * [100e6, 30e6, 5e6, 20e6, 5e6, 5e6]
    stresses = sizes * (random.standard_normal((4, 40, 6, 2)) @ [1, 1j])
    sampler = PlySampler(tuple(smeared_points(laminates, zones, 1)))
    found = cycles(sampler, stresses, orders)
    turn = np.exp(1j * np.outer(np.arange(72) * np.pi / 36, orders))
    instants = np.tensordot(turn, stresses, axes=1).real
    static = np.min([Strength(sampler, each).ratios for each in instants], axis=0)
    assert 1 / found.peak.values == pytest.approx(static)
    assert np.all(1 / found.fatigue.values <= static * (1 + 1e-12))


def test_no_fatigue_strength_gives_no_index():
    assert goodman_index(BUILT_IN["NAB"], WAVE * np.ones(6)) is None


def test_the_quick_search_finds_the_widest_swing_of_the_whole_history():
    random, orders = np.random.default_rng(0), np.arange(13)
    sizes = np.append(300, 20 / orders[1:] ** 1.5)[:, None, None] * 1e6
    stresses = sizes * (random.standard_normal((13, 500, 6, 2)) @ [1, 1j])
    (history,) = histories(stresses, orders)
    quick, plain = swings(stresses, orders), widest_swing(history)
    assert von_mises(quick[0] - quick[1]) == pytest.approx(von_mises(plain[0] - plain[1]), rel=1e-5)
    assert quick.sum(axis=0) == pytest.approx(plain.sum(axis=0), abs=2e6)
