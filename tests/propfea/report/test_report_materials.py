"""The report's tables and charts cover every material, or say that all are alike."""

import numpy as np
import pytest
from support.cases import QUICK, example

import propfea
from propfea.analysis.setup.subjects import subject_of
from propfea.report.charts import radial_load
from propfea.report.flow import flow_sections
from propfea.report.governing import load_case_sections

ROUGH = QUICK | {"mesh.resolution": -2, "modes.count": 2}


def curves(chart):
    return {trace["name"]: trace for trace in chart.traces}


@pytest.fixture(scope="module")
def stopped():
    case = example("crash-stop", ROUGH)
    return subject_of(case).blade, propfea.compare(case, ["NAB", "CFRP"])


@pytest.fixture(scope="module")
def flexible():
    """The main load is rigid, and the other, which cavitates more, is flexible."""
    hard = {"kind": "lifting-surface", "flexible": True, "rpm": 420, "advance_speed": "8 kn"}
    keys = {"load.flexible": False, "loads.hard": hard, "modes.wet": True}
    return propfea.compare(example("reference-wake", ROUGH | keys), ["NAB", "CFRP[0/30]s"])


def test_each_of_many_materials_has_its_load_cases_and_its_map(stopped):
    blade, (bronze, carbon) = stopped
    results = [*(bronze.model_copy(update={"material": name}) for name in "abcd"), carbon]
    section = next(load_case_sections(blade, results))
    for result, chart in zip(results, section.charts, strict=True):
        factors = [
            float(row.cells[-1]) for row in section.tables[0].groups[f"In {result.material}"]
        ]
        assert factors == [float(f"{load.safety_factor:.3g}") for load in result.load_cases]
        assert chart.title.endswith(f" in {result.material}")


def test_a_crash_stop_marks_the_worst_point_of_each_material(stopped):
    blade, (bronze, carbon) = stopped
    assert bronze.load_cases[2].crash_stop.torques == carbon.load_cases[2].crash_stop.torques
    loads = [*carbon.load_cases[:2], carbon.load_cases[2].model_copy(update={"advance_angle": 99})]
    _, stop = load_case_sections(blade, [bronze, carbon.model_copy(update={"load_cases": loads})])
    marks = curves(stop.charts[0])
    assert marks["Worst for NAB"]["x"] == pytest.approx([bronze.load_cases[2].advance_angle])
    assert marks["Worst for CFRP"]["x"] == [99]
    assert "the same in every material" in stop.sentences[-1]


def test_a_load_that_all_share_is_drawn_once(stopped):
    bronze = stopped[1][0]
    (chart,) = radial_load([bronze, bronze.model_copy(update={"material": "other"})])
    assert list(curves(chart)) == ["main", "astern", "stop"]
    assert chart.title.endswith("the same in every material")
    assert "material" not in radial_load([bronze])[0].title


@pytest.mark.slow
def test_flexible_blades_each_have_their_own_curves(flexible):
    wake, bent, cavitation = flow_sections(flexible)
    radial = curves(radial_load(flexible)[0])
    assert list(radial) == ["main, every material", "hard, NAB", "hard, CFRP[0/30]s"]
    for result in flexible:
        name, hard = result.material, result.load_cases[1]
        assert radial[f"hard, {name}"]["y"] == pytest.approx(
            np.divide(hard.radial_load.thrust, 1e3)
        )
        pitch = curves(bent.charts[0])[f"hard, {name}"]["y"]
        assert pitch == pytest.approx(hard.hydroelastic.pitch_changes)
        suction = curves(cavitation.charts[0])[f"Back, {name}"]["y"]
        assert suction == pytest.approx(result.cavitation.load_cases[1].back_suction)

        aft = result.wake.shaft_loads["force_x_N"]
        at_top = aft.mean + sum(h.amplitude * np.cos(np.radians(h.phase)) for h in aft.harmonics)
        assert curves(wake.charts[1])[f"{name}, load main"]["y"][0] == pytest.approx(-at_top)
        cell = wake.tables[0].groups[f"{name}, load main"][0].cells[1]
        assert float(cell.split()[0]) == pytest.approx(aft.harmonics[0].amplitude, 5e-3)
