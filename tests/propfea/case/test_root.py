"""A fillet that has no room, and a series on another hub."""

import numpy as np
import pytest
from support.cases import QUICK, example, told, warned
from support.screws import ducted, screw

import propfea
from hydro.hub_effect import hub_effect
from hydro.series import SERIES
from propfea.api.examples import FOLDER
from propfea.case.shape import shape_of

THICK = {"propeller.thickness_scale": 1.937}
CODES = {"fillet-reduced", "area-mismatch"}


def shape(changes):
    return shape_of(screw(4, 0.55, 0.75, changes))


@pytest.mark.parametrize("more", [{}, {"propeller.fillet_radius": 0.1}])
def test_a_fillet_that_is_cut_is_warned_of(more):
    """The B series' t/D is 0.0366 at 0.2R and more at the hub, which sets the default fillet."""
    found = shape(THICK | more)
    assert found.blade.fillet_radius < 0.5 * 0.75 * 0.0366 * 2 * 1.937
    assert "fillet-reduced" in warned(found)


def test_a_fillet_that_the_span_cuts_is_warned_of():
    case = screw(2, 0.3, 1.4, {"propeller.hub_ratio": 0.6, "propeller.thickness_scale": 4})
    assert shape_of(case).blade.fillet_radius == pytest.approx(0.25 * 0.4)
    assert "fillet-reduced" in warned(shape_of(case))


def test_a_slight_cut_of_the_default_is_only_a_note():
    found = shape_of(screw(5, 0.4, 0.5, series="MAU"))
    assert "fillet-reduced" in told(found) and "fillet-reduced" not in warned(found)


def test_the_printed_radius_ends_the_warning():
    printed = float(f"{shape(THICK).blade.fillet_radius:.4g}")
    for radius in printed, 0:
        assert "fillet-reduced" not in told(shape(THICK | {"propeller.fillet_radius": radius}))


@pytest.mark.parametrize("name", sorted(path.stem for path in FOLDER.glob("*.toml")))
def test_no_example_is_warned_of_its_root(name):
    if name not in ("design", "rudder"):
        assert not CODES & set(warned(shape_of(example(name))))


@pytest.mark.slow
def test_the_fillet_warning_reaches_a_sweep_and_the_winner():
    keys = QUICK | {"operation.rpm": 280, "operation.power": "600 kW", "compare": ["CU1"]}
    case, key = screw(4, 0.55, 0.75, keys), "propeller.thickness_scale"
    (text,) = propfea.inspect(case.changed(THICK)).warnings
    for fast in False, True:
        table = propfea.sweep(case, {key: [1, 1.937]}, workers=1, fast=fast)
        assert [text in each for each in table.sort_values(key)["warnings"]] == [False, True]
    vary = {key: {"from": 1.8, "to": 1.937}}
    (best,) = propfea.optimize(case, vary, limits=["safety_factor >= 1"], workers=1)
    assert "fillet-reduced" in warned(best.result)


def test_a_larger_hub_is_warned_of_with_the_area_that_is_left():
    """Simpson's rule on Oosterveld and van Oossanen's chords to 0.9R, and a parabolic tip."""
    chords = np.array([1.882, 2.05, 2.152, 2.187, 2.144, 1.97, 1.582])
    area = 2 / np.pi * 0.55 * (chords @ [1, 4, 2, 4, 2, 4, 1] / 30 + 2 / 3 * 0.1 * chords[-1])
    case = screw(4, 0.55, 1, {"propeller.hub_ratio": 0.3})
    found = propfea.inspect(case)
    assert found.area_ratio == pytest.approx(area, rel=0.01)
    assert f"{found.area_ratio:.3f}" in warned(shape_of(case))["area-mismatch"]
    assert propfea.open_water(case, [0.5])[0].warnings


@pytest.mark.parametrize("hub_ratio", [0.3, 0.6])
@pytest.mark.parametrize(
    "case", [screw(), screw(series="MAU"), screw(6, series="MAU"), screw(series="Ka"), ducted()]
)
def test_any_series_on_a_far_hub_is_warned_of(case, hub_ratio):
    assert "area-mismatch" not in told(shape_of(case))
    assert "area-mismatch" in warned(shape_of(case.changed({"propeller.hub_ratio": hub_ratio})))


def test_a_smaller_hub_is_told_of_too():
    assert "area-mismatch" in told(shape({"propeller.hub_ratio": 0.1}))


def test_the_effect_of_a_hub_is_that_of_the_computed_curves():
    """Those have a lattice with five times as many vortices."""
    usual, other = (SERIES["B"].blade(2, 4, 1, 0.55, hub, None) for hub in (None, 0.3))
    (before,), (after,) = (
        propfea.open_water(screw(4, 0.55, 1, changes), [0.7], "lifting-surface")
        for changes in ({}, {"propeller.hub_ratio": 0.3})
    )
    expected = after.kt / before.kt - 1, after.kq / before.kq - 1
    assert hub_effect(usual, other, 0.7, None) == pytest.approx(expected, abs=0.005)
