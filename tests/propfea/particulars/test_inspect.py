"""What was understood of a blade, and the warnings that every command must pass on."""

import json
import math

import numpy as np
import pytest
from support.browser import unfold
from support.cases import QUICK, example
from support.cli import propfea as command

import propfea

TABLE = "r/R,c/D,P/D,skew [deg],rake/D,t/c,f/c\n" + "".join(
    f"{x},0.25,1.2,{40 * (x - 0.2) - 5:.1f},{0.02 * x:.3f},0.1,{{camber}}\n" for x in (0.2, 0.6, 1)
)
CASE = """compare = ["NAB"]
[propeller]
table = "blade.csv"
section = "NACA0012"
diameter = 2
blades = 3
hand = "left"
fillet_radius = 0
[operation]
rpm = 300
advance_ratio = 0.7
[mesh]
resolution = -2
[modes]
wet = false
count = 1
"""


def case_in(folder, camber):
    (folder / "blade.csv").write_text(TABLE.format(camber=camber))
    (folder / "case.toml").write_text(CASE)
    return folder / "case.toml"


def test_the_particulars_are_those_of_the_table(tmp_path):
    """A four-digit section's area is 0.685 t c, and its half-thickness at 0.3c is t / 2."""
    found = json.loads(command("inspect", case_in(tmp_path, 0), "--json", cwd=tmp_path).stdout)
    assert found == json.loads((tmp_path / "case-inspect" / "inspect.json").read_text())
    assert (found["diameter_m"], found["blades"], found["hand"]) == (2, 3, "left")
    assert (found["pitch_ratio"], found["skew_deg"]) == pytest.approx((1.2, 32))
    assert found["area_ratio"] == pytest.approx(3 * 0.5 * 0.8 / math.pi)
    assert found["blade_volume_m3"] == pytest.approx(0.685 * 0.05 * 0.5 * 0.8, rel=0.015)
    assert found["masses"][0]["blade_mass_kg"] == pytest.approx(7640 * found["blade_volume_m3"])
    (section,) = (each for each in found["sections"] if each["radius_ratio"] == 0.6)
    assert section["total_rake_m"] == pytest.approx(2 * 0.012 + 11 / 360 * 2.4)
    at = found["stations"].index(0.3)
    assert (section["face_m"][at], section["back_m"][at]) == pytest.approx(
        (-0.025, 0.025), rel=2e-3
    )


@pytest.mark.parametrize("name", ["reference", "rudder"])
def test_the_mass_is_that_of_the_mesh(name):
    case = example(name, QUICK)
    (found, *_), result = propfea.inspect(case).masses, propfea.run(case)
    assert found.blade_mass == pytest.approx(result.blade_mass, rel=0.003)
    assert (found.propeller_mass or 0) == pytest.approx(result.propeller_mass or 0, rel=0.003)


@pytest.mark.slow
def test_the_page_shows_a_cad_model_beside_its_blade(tmp_path, open_report):
    propfea.export(example("b-series"), tmp_path / "b.stl", whole=True)
    keys = {"propeller": {"cad": "b.stl", "cad_unit": "mm", "shaft_axis": "x"}}
    found = propfea.inspect(propfea.Case.from_dict(keys, tmp_path), tmp_path)
    assert 0 < found.cad_deviation < 0.002 * found.diameter
    page = open_report(tmp_path / "inspect.html")
    assert {"Drawing", "Against the CAD model", "Offsets"} <= {
        *page.locator("h2").all_inner_texts()
    }
    assert page.locator(".chart .scatterlayer").count() == page.locator(".chart").count() >= 10
    unfold(page)
    cells = page.locator("tr:has(th:text-is('0.7R back')) td").all_inner_texts()
    (section,) = (each for each in found.sections if each.radius_ratio == 0.7)
    assert np.array(cells, float) == pytest.approx(1e3 * np.array(section.back), abs=0.051)


@pytest.mark.parametrize(
    "words",
    [
        "inspect",
        "run",
        "openwater -j 0.5",
        "openwater -j 0.5 --json",
        "export --to out.csv",
        "export --to out.inp",
        "section -a 0",
        "sweep --vary rpm=300,310 --workers 1",
    ],
)
def test_every_command_that_reads_a_blade_shows_its_warnings(words, tmp_path):
    name, *flags = words.split()
    done = command(name, case_in(tmp_path, -0.02), *flags, cwd=tmp_path)
    assert done.stderr.count("warning: the camber bulges toward the face") == 1
