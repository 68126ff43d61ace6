"""A thrust or a power on curves that do not simply fall."""

import math

import numpy as np
import pytest
from support.cases import conditions, example, warned
from support.screws import screw

import propfea
from hydro.open_water import Curves

FORCE = 1025 * 4**2 * 2**4  # of a 2 m propeller at 240 rpm
POWER = FORCE * 2 * 8 * math.pi
ROWS = "J,KT,KQ\n0,0.3,0.04\n0.2,0.34,0.046\n0.4,0.3,0.05\n0.6,0.2,0.04\n0.8,0.1,0.02\n1,0,0.03\n"


class Hump(Curves):
    zero_thrust = 1.0

    def __init__(self, crest):
        self.crest = crest

    def ahead(self, j):
        return np.array([1 - j, 1 - (j - self.crest) ** 2, 0])


def main_load(case):
    return conditions(case)[0]


@pytest.fixture
def tabled(tmp_path):
    (tmp_path / "tank.csv").write_text(ROWS)
    keys = {"propeller.open_water": tmp_path / "tank.csv", "water.density": 1025}
    return lambda **given: screw(changes=keys | {"operation": {"rpm": 240} | given})


@pytest.mark.parametrize("crest", [0.02, 0.3, 0.54, 0.98])
def test_the_roots_and_the_crest_of_a_parabola_are_the_exact_ones(crest):
    curves = Hump(crest)
    assert curves.turning_points(1)[1].max() == pytest.approx(1)
    assert curves.advance_ratios_for(1, 1 - 0.01**2) == pytest.approx([crest - 0.01, crest + 0.01])
    assert curves.advance_ratios_for(1, 1.0005) == pytest.approx([crest], abs=1e-3)
    assert curves.advance_ratios_for(1, 1.002) == []
    assert curves.advance_ratios_for(0, 0) == [1]


@pytest.mark.parametrize(
    ("given", "j", "several"),
    [
        ({"power": 0.046 * POWER}, 0.2, True),  # above that of bollard pull
        ({"power": 0.04 * POWER}, 0, True),
        ({"power": 0.05002 * POWER}, 0.4, False),
        ({"power": 0.01999 * POWER}, 0.8, False),  # below that of zero thrust
        ({"thrust": 0.3 * FORCE}, 0.4, True),
        ({"thrust": 0.3401 * FORCE}, 0.2, False),
        ({"thrust": 0.2 * FORCE}, 0.6, False),
        ({"thrust": 0.3 * FORCE, "power": 0.041 * POWER}, 0, False),
    ],
)
def test_a_row_of_a_table_is_found_again(tabled, given, j, several):
    """The curves pass through each row, so its J is exact."""
    load = main_load(tabled(**given))
    assert load.point.advance_ratio == pytest.approx(j, abs=1e-4)
    assert ("several-points" in warned(load)) == several


@pytest.mark.parametrize(
    ("given", "low", "high"),
    [({"power": 0.06 * POWER}, 0.02 * POWER, 0.05 * POWER), ({"thrust": FORCE}, 0, 0.34 * FORCE)],
)
def test_a_refusal_gives_the_extremes_of_the_table(tabled, given, low, high):
    with pytest.raises(propfea.InputError, match=f"{low / 1e3:.4g} to {high / 1e3:.4g} k"):
        main_load(tabled(**given))


def test_a_nearly_flat_blade_takes_more_power_as_it_speeds_up():
    """The power at a given J needs no search."""
    keys = {"rpm": 173, "pitch_setting": -30}
    case = example("dtmb4119", {"propeller.diameter": 2.5, "load": {}})
    power = main_load(case.changed({"operation": keys | {"advance_ratio": 0.01}})).point.power
    found = main_load(case.changed({"operation": keys | {"power": power}})).point
    assert found.power == pytest.approx(power)
    assert found.advance_ratio == pytest.approx(0.01, abs=1e-4)
