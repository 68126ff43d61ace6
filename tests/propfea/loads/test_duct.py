import numpy as np
import pytest
from support.cases import checked, conditions, example

import propfea

ROUGH = {"mesh.resolution": -2, "modes.wet": False, "modes.count": 1}
DUCT = {"duct.nozzle": "19A"}


def main_load(name, changes):
    return conditions(example(name, {"loads": {}} | changes))[0]


def test_the_blades_carry_the_thrust_that_the_nozzle_leaves():
    """Oosterveld's polynomials at P/D 1 and bollard pull."""
    result, scale = propfea.run(example("ducted-tug", ROUGH)), 1025 * (220 / 60) ** 2 * 2.6**4
    totals = [result.thrust, result.nozzle_thrust, result.torque / 2.6]
    assert totals == pytest.approx(scale * np.array([0.52568, 0.26882, 0.04424]), rel=2e-4)
    assert 4 * result.reactions.force[0] == pytest.approx(result.propeller_thrust)
    assert result.propeller_thrust + result.nozzle_thrust == pytest.approx(result.thrust)
    assert "recalled-outline" in {each.code for each in result.diagnostics}


@pytest.mark.parametrize("rpm", [220, -220])
def test_the_tip_stays_loaded(rpm):
    ducted, free = (
        np.abs(main_load("ducted-tug", {"operation.rpm": rpm} | more).radial[0].circulation)
        for more in ({}, {"duct": None})
    )
    assert ducted[-1] > 0.6 * ducted.max()
    assert free[-1] < 0.3 * free.max()


def test_a_thrust_that_is_asked_includes_the_nozzles():
    point = main_load("ducted-tug", {"operation": {"rpm": 220, "thrust": "250 kN"}}).point
    assert point.thrust == pytest.approx(250e3) and 0 < point.nozzle_thrust < 125e3
    both = {"operation": {"rpm": 220, "thrust": "320 kN", "power": "1650 kW"}}
    assert main_load("ducted-tug", both).point.nozzle_thrust == pytest.approx(160e3, rel=0.03)


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        ("dtmb4119", DUCT, "ideal-nozzle"),
        ("b-series", DUCT, "outside-regression"),
        ("ducted-tug", {"operation.rpm": -200}, "untested-nozzle"),
    ],
)
def test_a_load_with_no_tests_behind_it_says_so(name, changes, code):
    assert code in {each.code for each in main_load(name, changes).diagnostics}


@pytest.mark.slow
def test_the_nozzle_adds_to_the_water_that_the_blade_moves():
    wet = {"mesh.resolution": "coarse", "modes.count": 1, "loads": {}}
    ducted, wide, free = (
        propfea.run(example("ducted-tug", wet | more))
        for more in ({}, {"duct.clearance": "50 mm"}, {"duct": None})
    )
    assert ducted.dry_frequencies == pytest.approx(free.dry_frequencies)
    assert ducted.wet_frequencies[0] < wide.wet_frequencies[0] < 0.99 * free.wet_frequencies[0]
    assert ducted.entrained_water.axial_mass > 1.1 * free.entrained_water.axial_mass


@pytest.mark.slow
def test_a_flexible_ducted_blade_delivers_the_whole_thrust_that_is_asked():
    asked = {"operation": {"rpm": 220, "thrust": "250 kN"}, "load.flexible": True, "loads": {}}
    result = propfea.run(example("ducted-tug", ROUGH | asked), "CFRP[0/+-45/0]s")
    assert result.thrust == pytest.approx(250e3, rel=1e-3)
    assert 4 * result.reactions.force[0] == pytest.approx(250e3 - result.nozzle_thrust, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "changes", "line"),
    [
        ("ducted-tug", {"duct.nozzle": "37"}, 'Write "19A"'),
        ("ducted-tug", {"duct": {"clearance": 0.01}}, "duct.nozzle is missing"),
        ("ducted-tug", {"duct.clearance": 0.2}, "duct.clearance = 0.2 m does not suit"),
        ("rudder", DUCT, "duct does not apply to a rudder"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(name, changes, line):
    with pytest.raises(propfea.InputError, match=line):
        checked(example(name, changes))
