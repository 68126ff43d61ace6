"""What the load's uncertainty does to the figures, against runs under a changed load."""

import math
from functools import cache

import numpy as np
import pytest
from support.cases import PRESSURE, QUICK, all_rows, example, quick
from support.screws import screw

import propfea
from hydro.uncertainty import SPREAD
from propfea.presentation.verdict import verdict

ROUGH = {"mesh.resolution": -2}
MATERIALS = "NAB", "CFRP[0/+-45/0]s"


def at(j, changes=None):
    return quick(ROUGH | {"operation": {"rpm": 393, "advance_ratio": j}} | (changes or {}))


@cache
def in_each_material(**point):
    case = example("reference", QUICK | ROUGH | {"operation": {"rpm": 393} | point})
    return dict(zip(MATERIALS, propfea.compare(case, MATERIALS), strict=True))


def usual(material="NAB"):
    return in_each_material(advance_ratio=0.3)[material]


@pytest.mark.parametrize("material", MATERIALS)
def test_the_ends_are_those_of_runs_with_that_much_less_and_more_load(material):
    result = usual(material)
    share = math.hypot((result.kt_uncertainty + result.kq_uncertainty) / 2, SPREAD)
    less, more = (
        in_each_material(thrust=factor * result.thrust)[material]
        for factor in (1 - share, 1 + share)
    )
    ranges = result.load_ranges
    assert ranges.max_von_mises == pytest.approx((less.max_von_mises, more.max_von_mises), rel=0.02)
    assert ranges.safety_factor == pytest.approx((more.safety_factor, less.safety_factor), rel=0.02)
    assert ranges.max_deflection == pytest.approx(
        (less.max_deflection, more.max_deflection), rel=0.03
    )


def test_the_centrifugal_part_of_the_stress_is_certain():
    spinning, still = usual(), at(0.3, {"load.centrifugal": False})
    assert spinning.max_von_mises > 1.15 * still.max_von_mises
    width, other = (np.ptp(each.load_ranges.max_von_mises) for each in (spinning, still))
    assert width == pytest.approx(other, rel=0.05)


def test_near_zero_thrust_the_fraction_is_large_but_the_stress_is_not_in_much_doubt():
    result = at(0.745)
    assert 1 < result.kt_uncertainty <= 10
    assert result.load_ranges.max_von_mises[1] < 1.5 * result.max_von_mises
    assert "over 100%" in " ".join(verdict([result]))


def test_given_totals_leave_only_the_doubt_about_their_spread():
    totals = {"rpm": 393, "thrust": "94 kN", "power": "736 kW"}
    result = quick(ROUGH | {"operation": totals, "load.centrifugal": False})
    assert (result.kt_uncertainty, result.kq_uncertainty) == (0, 0)
    low, high = np.divide(result.load_ranges.max_von_mises, result.max_von_mises)
    assert (1 - low, high - 1) == pytest.approx((SPREAD, SPREAD), rel=1e-3)


def test_a_given_pressure_has_none():
    result = quick(ROUGH | PRESSURE)
    assert (result.kt_uncertainty, result.load_ranges) == (None, None)
    assert "uncertain" not in " ".join(verdict([result]))


def test_the_load_that_governs_sets_the_range_and_is_named():
    result = at(0.5, {"loads.astern": {"rpm": -393, "advance_speed": 3}})
    astern = result.load_cases[1]
    assert astern.kt_uncertainty > 0.35 > 2 * result.kt_uncertainty
    assert result.load_ranges.safety_factor[0] < 0.8 * astern.safety_factor
    assert (
        f"astern is uncertain: its thrust coefficient by {math.ceil(100 * astern.kt_uncertainty)}%"
        in " ".join(verdict([result]))
    )


def test_a_given_load_that_governs_has_no_range_to_flatter_it():
    patch = {"kind": "patch", "force": "60 kN", "radii": [0.8, 1], "chord": [0, 1]}
    result = at(0.3, {"loads.debris": patch})
    text = " ".join(verdict([result]))
    assert "Load case debris is taken as it is given" in text
    assert " may be " not in text
    assert ["load as given"] in [row.cells for row in all_rows([result])]
    assert "Pitch change at 0.7R (main load), deg" in [row.label for row in all_rows([result])]


def test_table_and_verdict_show_it_apart_from_the_mesh_error():
    result = usual()
    low, high = result.load_ranges.safety_factor
    rows = all_rows([result])
    under = rows[[row.label for row in rows].index("Safety factor") + 1]
    assert (under.label, under.cells) == ("range from the load", [f"{low:.2f} to {high:.2f}"])
    assert f"may be {low:.2f} to {high:.2f} in NAB." in " ".join(verdict([result]))
    assert "may fail" not in " ".join(verdict([result]))


def test_a_factor_just_over_one_may_fail():
    rpm = 393 * math.sqrt(usual().safety_factor / 1.02)
    result = quick(ROUGH | {"operation": {"rpm": rpm, "advance_ratio": 0.3}})
    assert result.safety_factor > 1
    assert "may fail: within its uncertainty" in verdict([result])[0]


def test_it_grows_with_heavy_load_thick_sections_and_many_blades():
    def of(j, changes=None, blades=4, pitch=1.0):
        (point,) = propfea.open_water(screw(blades, 0.45, pitch, changes), [j], "lifting-line")
        return point.kt_uncertainty

    assert of(0, pitch=1.4) > 1.3 * of(0.7, pitch=1.4)
    assert of(0.7, {"propeller.thickness_scale": 1.8}) > 1.15 * of(0.7)
    assert of(0.7, blades=7) > 1.3 * of(0.7)


@pytest.mark.parametrize(
    "changes", [{}, {"load.totals": "computed"}, {"operation.pitch_setting": 8}]
)
def test_it_has_no_jump_round_the_circle(changes):
    points = propfea.four_quadrants(example(changes=changes), np.arange(-15, 40, 0.5))
    sizes = [abs(p.ct) * p.ct_uncertainty for p in points if p.ct_uncertainty < 10]
    assert np.abs(np.diff(sizes)).max() < 0.01
