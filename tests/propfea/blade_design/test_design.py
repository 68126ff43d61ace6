"""From a brief to a case that runs."""

import json
import tomllib

import pytest
from support.cli import propfea as command
from support.cli import refusal

import propfea
from propfea.api.examples import FOLDER

BRIEF = tomllib.loads((FOLDER / "design.toml").read_text())["design"]


@pytest.mark.slow
def test_the_designed_case_runs_unchanged_and_gives_its_thrust(tmp_path, open_report):
    command("init", "design", cwd=tmp_path)
    design = json.loads(command("design", "design.toml", "--json", cwd=tmp_path).stdout)
    assert design["thrust_N"] == pytest.approx(1100e3 / (26 * 1852 / 3600) / 0.92, rel=1e-3)
    assert max(row["peak_stress_Pa"] for row in design["sections"]) == pytest.approx(55e6, rel=0.01)
    done = command("run", "design-results/case.toml", "--resolution=coarse", "--json", cwd=tmp_path)
    (result,) = json.loads(done.stdout)["results"]
    assert result["thrust_N"] == pytest.approx(design["analysed_thrust_N"], rel=0.005)
    assert result["thrust_N"] == pytest.approx(design["thrust_N"], rel=0.07)
    assert result["power_W"] == pytest.approx(design["analysed_power_W"], rel=0.005)
    assert result["power_W"] == pytest.approx(design["power_W"], rel=0.015)
    assert result["wake"] is None
    assert open_report(tmp_path / "design-results" / "report.html").get_by_text("P/D").count()
    assert "propfea design" in refusal("run", "design.toml", cwd=tmp_path)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"diameter": 1600}, 'write "1600 mm"'),
        ({"shaft_depth": 0.3}, "design.shaft_depth: .* break the surface"),
        ({"thrust": "90 kN"}, "design.thrust: .*either"),
        ({"wake": [0.1, 0.2]}, "design.wake .* pairs"),
        ({"wake": 20}, "design.wake"),
        ({"rmp": 1}, "Did you mean rpm"),
    ],
)
def test_a_bad_brief_names_its_cause(changes, cause):
    with pytest.raises(propfea.InputError, match=cause):
        propfea.design({"design": BRIEF | changes})
