"""The rules' formulas.

No worked example of the ice rule is published. Its expected values were computed apart from this
code, from chapter 6 of the Finnish-Swedish Ice Class Regulations (2021).
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from support import claims

from materials.alloys import ALLOYS
from materials.sn_curve import SNCurve
from propfea.rules.ice import CLASSES, IceScrew, reference_stresses
from propfea.rules.thickness import RatedSection, ccs_thickness, rina_thickness

SCREW = IceScrew(CLASSES["IA"], 4, 1.2, 0.6, 4, 150, ducted=False, controllable=True)


def near(value):
    return pytest.approx(value, rel=0.002)


@pytest.mark.parametrize(
    ("name", "sizes", "ducted", "fixed", "backward", "forward"),
    [
        ("IA", (4, 1.2, 0.6, 4, 150), False, False, 460.41, 600.00),
        ("IC", (4, 0.8, 0.6, 4, 150), False, True, 232.92, 375.00),
        ("IA Super", (1.6, 0.32, 0.6, 4, 400), False, True, 183.08, 96.00),
        ("IB", (3, 0.9, 0.7, 4, 200), True, False, 254.03, 393.75),
        ("IC", (4.5, 1.35, 0.7, 4, 130), True, False, 474.99, 562.50),
        ("IA Super", (6, 1.8, 0.55, 4, 110), False, False, 892.48, 1031.25),
    ],
)
def test_each_branch_of_the_ice_forces(name, sizes, ducted, fixed, backward, forward):
    screw = IceScrew(CLASSES[name], *sizes, ducted=ducted, controllable=not fixed)
    assert [screw.backward_force, screw.forward_force] == near([1e3 * backward, 1e3 * forward])
    claims.agree(
        "ice-forces", [screw.backward_force, screw.forward_force], [1e3 * backward, 1e3 * forward]
    )


@pytest.mark.parametrize("name", CLASSES)
@pytest.mark.parametrize("ducted", [False, True])
def test_the_branches_meet_at_their_limit_diameters(name, ducted):
    """The regulation's rounded constants leave steps of up to 0.3 %."""
    ice = CLASSES[name].thickness
    limits = {
        "backward_force": 4 * ice if ducted else 0.85 * ice**1.4,
        "forward_force": 2 * ice / 0.7,
    }
    for force, limit in limits.items():
        below, above, beyond = (
            getattr(IceScrew(CLASSES[name], d, 0.3 * d, 0.6, 4, 150, ducted, True), force)
            for d in limit * np.array([1 - 1e-9, 1 + 1e-9, 1.1])
        )
        assert above == pytest.approx(below, rel=0.003)
        claims.agree("ice-branches", above, below)
        assert beyond / above < 1.1 ** (1.01 if force == "forward_force" else 1.71)


def test_the_figures_of_an_open_controllable_screw_in_class_ia():
    plastic, allowed = reference_stresses(245e6, 590e6)
    failure_load, strength = SCREW.failure_load(0.7, 1, 0.19, plastic), 0.67 * 0.75**2 * 110e6
    impacts = SCREW.impacts(3.5, "centre", azimuthing=False)
    factor = SCREW.two_slope_factor(150e6, strength, impacts)
    assert [allowed, SCREW.root_moment(0.7), SCREW.root_stress(0.7, 1, 0.19)] == near(
        [383e6, 480e3, 212.7e6]
    )
    assert [SCREW.least_spindle_torque(1.5), failure_load] == near([225e3, 2304.4e3])
    assert SCREW.failure_spindle_torque(failure_load, 0.6, 0.8) == near(809.4e3)
    assert [impacts, SCREW.exempting_strength(allowed, impacts)] == near([1.2e7, 80.3e6])
    assert [factor, strength / (factor * 150e6)] == near([0.06445, 4.29])
    assert reference_stresses(550e6, 750e6) == near((630e6, 525e6))


@pytest.mark.parametrize(
    ("depth", "immersion"), [(2.5, 1.3), (4.5, 0.6), (5.5, 0.4), (7.5, 0.2), (12, 0.1)]
)
def test_ice_loads_grow_fewer_with_depth(depth, immersion):
    count = SCREW.impacts(depth, "wing", azimuthing=True)
    assert count == pytest.approx(2 * immersion * 1.2 * 6e6 * 2.5)


@pytest.mark.parametrize("ducted", [False, True])
@pytest.mark.parametrize("impacts", [5e6, 1e8])
def test_the_waiver_is_where_a_blade_at_its_allowed_stress_just_passes(ducted, impacts):
    screw = replace(SCREW, ducted=ducted)
    strength, amplitude = 0.67 * 0.75**2 * screw.exempting_strength(383e6, impacts), 383e6 / 1.3
    factor = strength / (screw.two_slope_factor(amplitude, strength, impacts) * amplitude)
    assert factor == pytest.approx(1.5, rel=0.005)


def test_the_load_cases_are_those_of_the_regulations_tables():
    def cases(**kind):
        screw = replace(SCREW, **kind)
        forces = {screw.backward_force: "Fb", screw.backward_force / 2: "Fb/2"}
        forces |= {600e3: "Ff", 300e3: "Ff/2", 360e3: "0.6 Ff"}
        return [(p.number, forces[p.force], p.side, p.inner, p.chord) for p in screw.patches]

    fixed = [
        (1, "Fb", "back", 0.6, (0, 0.2)),
        (2, "Fb/2", "back", 0.9, (0, 1)),
        (3, "Ff", "face", 0.6, (0, 0.2)),
        (4, "Ff/2", "face", 0.9, (0, 1)),
        (5, "0.6 Ff", "face", 0.6, (0.8, 1)),
    ]
    assert cases(controllable=False) == fixed and cases() == fixed[:4]
    ducted = [fixed[0], (3, "Ff", "face", 0.6, (0, 0.5))]
    assert cases(ducted=True) == ducted
    assert cases(ducted=True, controllable=False) == [*ducted, fixed[4]]


def test_a_polar_class_scales_the_backward_force_alone():
    polar = replace(SCREW, ice=CLASSES["PC5"])
    plain = replace(SCREW, ice=replace(CLASSES["IA"], thickness=2.0))
    assert polar.backward_force == pytest.approx(1.1 * plain.backward_force)
    assert polar.forward_force == plain.forward_force


@pytest.mark.parametrize(("ducted", "shape"), [(False, 0.75), (True, 1)])
@pytest.mark.parametrize(("slope", "impacts"), [(3, 5e6), (8, 1.2e7), (10, 1e8)])
def test_the_one_slope_factor_is_miners_sum_over_the_rules_spectrum(ducted, shape, slope, impacts):
    """The rule's amplitudes follow Weibull's law, and the largest comes once (6.5.1.8)."""
    edges = np.linspace(0, 4, 4001)
    counts = -np.diff(impacts * np.exp(-(edges**shape) * math.log(impacts)))
    damage = counts @ SNCurve(1e8, (slope,)).damage((edges[1:] + edges[:-1]) / 2)
    factor = replace(SCREW, ducted=ducted).one_slope_factor(slope, impacts)
    assert factor == pytest.approx(damage ** (1 / slope), rel=0.001)
    claims.agree("ice-one-slope", factor, damage ** (1 / slope))
    twice = SNCurve(1e7, (slope, slope), knee=1e6, strength_factor=0.5)
    summed = replace(SCREW, ducted=ducted).summed_factor(twice, impacts)
    assert summed == pytest.approx(factor, rel=0.001)


def miner_over_formula(curve):
    """For blades that just pass by the formula at their allowed stress, over its whole range."""
    found, amplitude = [], 383e6 / 1.3
    for screw in SCREW, replace(SCREW, ducted=True):
        for impacts in 5e6, 1.2e7, 3e7, 1e8:
            strength = 0.67 * 0.75**2 * screw.exempting_strength(383e6, impacts)
            by_formula = screw.two_slope_factor(amplitude, strength, impacts)
            found.append(screw.summed_factor(curve, impacts) / by_formula)
    return np.array(found)


@pytest.mark.parametrize("name", ALLOYS)
def test_the_class_alloys_have_the_knee_that_the_rules_two_slope_formula_implies(name):
    ratios = miner_over_formula(ALLOYS[name].sn_curve)
    claims.rounds_to("ice-two-slopes", [ratios.min(), ratios.max()])


def test_a_knee_at_ten_million_cycles_is_far_from_that_formula():
    ratios = miner_over_formula(SNCurve(1e8, (4.5, 10), knee=1e7))
    claims.rounds_to("ice-early-knee", [ratios.min(), ratios.max()])


TUG = RatedSection(
    radius_ratio=0.25,
    chord=0.4927,
    pitch=2.27,
    mean_pitch=2.27,
    pitch_at_07=2.27,
    rake=0,
    diameter=1.93,
    blades=4,
    area_ratio=0.7,
    power=759e3,
    rpm=257.5,
    density=7950,
    tensile_strength=470e6,
)


def test_a_tugs_rina_calculation_sheet():
    """It prints 59.8 and 30.1 mm."""
    sections = TUG, replace(TUG, radius_ratio=0.6, chord=0.6862)
    found = [1e3 * rina_thickness(each, 9.0, TUG.chord) for each in sections]
    assert [round(each, 1) for each in found] == [59.8, 30.1]
    claims.rounds_to("rina-sheet", found)


def test_the_ccs_formula_has_no_answer_where_centrifugal_force_takes_all_the_strength():
    assert ccs_thickness(replace(TUG, rpm=3000), 1.04) is None
