"""The blade that bends under its load."""

import numpy as np
import pytest
from support import claims
from support.cases import QUICK, example, quick, warned

import propfea
from fea.benchmarks.blocks import block, brick
from materials.laminate import Ply
from materials.library import BUILT_IN
from propfea.presentation.verdict import verdict

FLEXIBLE = {"load.flexible": True, "load.centrifugal": False, "propeller.skew": 0}
SKEWED = {"load.flexible": True, "propeller.skew": 50, "mesh.resolution": -2, "modes.count": 1}
GLASS = "GFRP[0/+-45/0]s"


def test_a_very_stiff_blade_gives_the_rigid_result():
    changes = {"materials.NAB.young_modulus": "1e6 GPa"}
    flexible, rigid = (
        quick(changes | FLEXIBLE),
        quick(changes | FLEXIBLE | {"load.flexible": False}),
    )
    for figure in "thrust", "torque", "efficiency", "max_von_mises":
        assert getattr(flexible, figure) == pytest.approx(getattr(rigid, figure), rel=1e-4)


@pytest.mark.parametrize("angle", [25, -25])
def test_a_plate_twists_as_lamination_theory_says(angle):
    """It bends toward +z. Its nose is at +y, where a positive angle turns the fibres' far end."""
    plate = block(brick(20, 1, 0.05), 80, 4, 1)
    ply = Ply(BUILT_IN["CFRP"], angle)
    structure = plate.structure([ply], [plate.u == 0] * 3)
    tip = plate.surface(plate.u == 1)
    motion = structure.solve(tip.traction_forces(np.array([0, 0, 1.0]))).displacement[:, 2]
    nose_up = motion[plate.node(1, 1, 0.5)] - motion[plate.node(1, 0, 0.5)]
    compliance = np.linalg.inv(structure.elasticity[0])
    per_deflection = compliance[0, 3] / compliance[0, 0] * 3 / (4 * 20)
    assert nose_up / motion[plate.node(1, 0.5, 0.5)] == pytest.approx(per_deflection, rel=0.05)
    assert np.sign(nose_up) == -np.sign(angle)


def test_fibres_toward_the_nose_shed_load_and_fibres_away_gain_it():
    """Against fibres along the span, since bending also adds camber to all three."""
    changes = FLEXIBLE | {"operation": {"rpm": 393, "advance_ratio": 0.155}}
    toward, along, away = (quick(changes, f"CFRP[{angle}]") for angle in (25, 0, -25))
    assert toward.pitch_change < 0 < away.pitch_change
    assert toward.thrust < along.thrust < away.thrust
    assert toward.thrust == pytest.approx(94.2e3 + toward.hydroelastic.thrust_change, rel=1e-3)


@pytest.mark.parametrize("kind", ["lifting-line", "lifting-surface"])
@pytest.mark.parametrize(
    "asked", [{"thrust": 70e3}, {"power": 600e3}, {"thrust": 70e3, "power": 600e3}], ids=str
)
def test_a_flexible_blade_delivers_what_was_asked(asked, kind):
    result = quick(SKEWED | {"load.kind": kind, "operation": {"rpm": 393} | asked}, GLASS)
    assert result.hydroelastic.thrust_change < -0.05 * result.thrust
    for total, value in asked.items():
        assert getattr(result, total) == pytest.approx(value, rel=0.001)
        claims.agree("flexible-demand", getattr(result, total), value)


def test_the_speed_that_meets_a_thrust_gives_that_thrust_when_it_is_the_input():
    asked = quick(SKEWED | {"operation": {"rpm": 393, "thrust": 70e3}}, GLASS)
    point = {"rpm": 393, "advance_ratio": asked.advance_ratio}
    given = quick(SKEWED | {"operation": point}, GLASS)
    assert given.thrust == pytest.approx(70e3, rel=0.001)
    assert given.safety_factor == pytest.approx(asked.safety_factor, rel=0.001)


def test_a_thrust_that_only_a_rigid_blade_could_give_is_a_failure():
    bollard = quick({"operation": {"rpm": 393, "advance_ratio": 0}, "propeller.skew": 50}).thrust
    result = quick(SKEWED | {"operation": {"rpm": 393, "thrust": 0.99 * bollard}}, GLASS)
    assert result.advance_ratio == 0
    assert result.hydroelastic.demand_missed_by == pytest.approx(result.thrust / bollard / 0.99 - 1)
    assert ("demand-not-met", "failure") in [(d.code, d.severity) for d in result.diagnostics]
    assert any("misses the thrust" in line for line in verdict([result]))


@pytest.mark.parametrize("operation", [{"advance_speed": 4}, {"thrust": 70e3}], ids=str)
def test_the_verdict_says_when_the_thrusts_differ(operation):
    case = example("reference", QUICK | SKEWED | {"operation": {"rpm": 393} | operation})
    said = " ".join(verdict(propfea.compare(case, ["NAB", GLASS])))
    assert ("The thrusts differ" in said) == ("advance_speed" in operation)


@pytest.mark.parametrize("flexible", [False, True])
def test_a_load_case_that_gives_only_an_rpm_keeps_the_advance_speed(flexible):
    changes = {"load.flexible": flexible, "operation.power": "600 kW", "loads.over.rpm": 413}
    main, over = quick(SKEWED | changes, GLASS).load_cases
    assert over.advance_ratio * 413 == pytest.approx(main.advance_ratio * 393)
    assert over.thrust > 1.05 * main.thrust
    assert (over.hydroelastic is not None) == flexible


@pytest.mark.parametrize("flexible", [False, True])
def test_a_load_case_a_little_faster_is_close_to_given_totals(flexible):
    point = {"rpm": 393, "thrust": 70e3, "power": 600e3, "advance_speed": 4.5}
    changes = {"operation": point, "loads.over.rpm": 394, "load.flexible": flexible}
    _, over = quick(SKEWED | changes, GLASS).load_cases
    assert 1 < over.thrust / 70e3 < 1.015
    assert 1 < over.power / 600e3 < 1.015


def test_a_load_case_too_slow_for_the_main_advance_speed_keeps_the_ratio_and_says_so():
    result = quick({"operation": {"rpm": 400, "advance_ratio": 0.5}, "loads.slow.rpm": 200})
    assert result.load_cases[1].thrust == pytest.approx(result.thrust / 4)
    assert "advance-ratio-kept" in warned(result)


@pytest.mark.slow
def test_divergence_is_found_and_is_where_the_deflection_runs_away():
    def at(rpm, highest=None):
        changes = {
            "operation": {"rpm": rpm, "advance_ratio": 0.6},
            "propeller.thickness_scale": 0.5,
            "resonance.highest_rpm": highest,
        }
        return quick(FLEXIBLE | changes, "CFRP[-25]")

    slow = at(50)
    limit = at(150).hydroelastic.divergence_rpm
    near = at(0.85 * limit)
    assert near.hydroelastic.divergence_rpm == pytest.approx(limit, rel=0.01)
    assert near.max_deflection / near.rpm**2 > 1.3 * slow.max_deflection / slow.rpm**2
    said = " ".join(verdict([at(0.5 * limit, 1.1 * limit)]))
    assert "rpm, inside the running range" in said
    assert "Confirm it by a run at that speed" in said
    with pytest.raises(propfea.ComputationError, match="diverges"):
        at(1.2 * limit)


def test_the_unloaded_shape_bends_into_the_design_shape(tmp_path):
    point = {"operation": {"rpm": 393, "advance_ratio": 0.3}, "load.totals": "computed"}
    design = example("reference", QUICK | point)
    propfea.export(design, tmp_path / "built.dat", "CFRP[20]", unloaded=True)
    built = design.changed({"propeller": {"table": tmp_path / "built.dat"}, "load.flexible": True})
    plain = propfea.run(design.changed({"load.flexible": True}), "CFRP[20]").hydroelastic
    missed = propfea.run(built, "CFRP[20]").thrust - plain.rigid_thrust
    assert plain.thrust_change < -0.05 * plain.rigid_thrust
    assert abs(missed) < 0.15 * abs(plain.thrust_change)


def test_an_unloaded_shape_says_which_material_it_took_if_there_was_a_choice(tmp_path):
    case = example("reference", QUICK | {"compare": ["NAB", "CFRP"]})
    (warning,) = propfea.export(case, tmp_path / "first.dat", unloaded=True)
    assert "unloaded shape in NAB" in warning
    assert propfea.export(case, tmp_path / "named.dat", "NAB", unloaded=True) == []
    assert (tmp_path / "first.dat").read_text() == (tmp_path / "named.dat").read_text()
