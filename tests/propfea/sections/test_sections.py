import json

import numpy as np
import pytest
from support import claims
from support.cases import example, quick
from support.cli import propfea as command
from support.cli import refusal
from support.foils import naca4412, write_points

import propfea
from propfea.api.examples import FOLDER

FIGURES = "cl", "cd", "cm", "cp_min", "transition_back", "transition_face"


def figures(section, alpha=2, **given):
    (point,) = propfea.analyse_section(section, alpha, 3e6, **given).points
    return [getattr(point, name) for name in FIGURES]


def test_the_command_prints_what_python_returns_and_says_when_it_stalls():
    done = command("section", "NACA4412", "-a", 2, "-a", 25, "--reynolds", 3e6, "--json")
    attached, stalled = json.loads(done.stdout)["points"]
    assert [attached[name] for name in FIGURES] == pytest.approx(figures("NACA4412"), rel=1e-3)
    assert (stalled["alpha_deg"], stalled["status"]) == (25, "stalled")
    assert [stalled[name] for name in FIGURES] == [None] * len(FIGURES)
    assert "stalled at 25 degrees" in done.stderr


@pytest.mark.slow
def test_the_shipped_case_from_init_to_its_report(tmp_path, open_report):
    assert "propfea section section.toml" in command("init", "section", cwd=tmp_path).stdout
    printed = command("section", "section.toml", "--out", "out", cwd=tmp_path).stdout
    table = [line for line in printed.splitlines() if line.endswith(("Flow", "attached"))]
    assert len(table) > 10
    assert max(map(len, table)) <= 80
    assert json.loads((tmp_path / "out/section.json").read_text("utf-8"))["points"][0]["cp"]
    page = open_report(tmp_path / "out/section.html")
    assert page.locator(".js-plotly-plot").count() == 7


def test_a_case_gives_the_reynolds_and_cavitation_numbers_of_a_hand_calculation():
    """From the speeds of rotation and advance, to which the induced flow is nearly square."""
    result = propfea.analyse_section(example("section"), 0, radius=0.7)
    speed = 3.5 * 2.4 * np.hypot(0.7 * np.pi, 0.833)
    pressure = 101_325 - 1670 + 1025 * 9.81 * (3 - 0.7 * 1.2)
    assert result.reynolds == pytest.approx(speed * 0.4622 * 2.4 / 1.189e-6, rel=0.01)
    assert result.sigma == pytest.approx(pressure / (1025 * speed**2 / 2), rel=0.02)
    shape = result.section.thickness_ratio, result.section.camber_ratio
    assert shape == pytest.approx((0.05418, 0.02003), rel=0.005)


@pytest.mark.parametrize(
    ("points", "places"),
    [(naca4412(18), 4), (naca4412(100), 4), (naca4412(100), 6), (250 * naca4412(40)[::-1], 2)],
    ids=["coarse", "rounded", "fine", "reversed, in mm"],
)
def test_a_file_gives_the_figures_of_the_section_that_it_tabulates(tmp_path, points, places):
    read, named = figures(write_points(tmp_path / "a.dat", points, places)), figures("NACA4412")
    assert read[:4] == pytest.approx(named[:4], rel=0.02)
    assert read[4:] == pytest.approx(named[4:], abs=0.02)


def test_a_lednicer_file_is_read_as_its_selig_twin(tmp_path):
    points = naca4412(30)
    lednicer = np.concatenate([[30 + 30j], points[29::-1], points[29:]])
    selig = figures(write_points(tmp_path / "a.dat", points))
    assert figures(write_points(tmp_path / "b.dat", lednicer)) == pytest.approx(selig, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "given", "warning"),
    [
        ("NACA0012", {"reynolds": 1e5}, "the drag is understated"),
        ("NACA66", {"thickness": 0.03, "alphas": 3}, "long bubble at 3 degrees"),
        ("NACA0012", {"reynolds": 1e8}, "understates drag"),
        ("NACA0035", {}, "thicker than the method"),
        ("NACA0012", {"sigma": 100}, "set by stall, not by cavitation"),
    ],
)
def test_a_doubtful_figure_comes_with_a_warning(name, given, warning):
    result = propfea.analyse_section(name, **{"alphas": 0, "reynolds": 3e6} | given)
    assert warning in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("section", "given", "message"),
    [
        ("Clark", {}, '"Clark" is not a known section'),
        ("NACA 66-12", {}, "is not a known section"),
        ("NACA66", {}, "states no thickness"),
        ("NACA66", {"thickness": 12}, "as 0.12 for 12 %"),
        ("MAU", {"thickness": 0.002}, "thinner than the edges"),
        ("MAU", {"thickness": 0.05, "camber": 0.02}, "camber of a flat face"),
        ("NACA0012", {"radius": 0.7}, "the same at every radius"),
        ("NACA0012", {"reynolds": None}, "the Reynolds number is missing"),
        ("NACA0012", {"reynolds": -1}, "reynolds = -1 is out of range"),
        ("NACA0012", {"alphas": float("nan")}, "alpha = nan is out of range"),
        ("NACA0012", {"trip": 5}, "a fraction of the chord"),
        ("NACA0012", {"sigma": 0}, "sigma = 0 is out of range"),
        ("missing.dat", {}, "does not exist"),
        (FOLDER / "dtmb4119.csv", {}, "is not a Selig or Lednicer section"),
        (FOLDER / "section.toml", {"radius": 0.1}, "is off the blade"),
        (FOLDER / "section.toml", {"thickness": 0.1}, "has its own thickness"),
        (FOLDER / "rudder.toml", {}, "Name its section"),
    ],
)
def test_bad_input_is_named(section, given, message):
    with pytest.raises(propfea.InputError, match=message):
        propfea.analyse_section(section, **{"reynolds": 1e6} | given)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--to a.dat", "Add --redesign"),
        ("--redesign --sigma 1", "needs a design lift"),
        ("--redesign --lift 0.5", "needs a cavitation number"),
        ("--redesign --lift 0.5 --sigma 1 --to b.txt", "ends in .dat"),
        ("--redesign --lift 0.5 --sigma 1 --to a.dat", "Write to another file"),
    ],
)
def test_a_bad_redesign_is_refused_in_one_line(tmp_path, flags, message):
    write_points(tmp_path / "a.dat", naca4412(30))
    assert message in refusal("section", "a.dat", "--reynolds", 1e6, *flags.split(), cwd=tmp_path)


@pytest.mark.slow
def test_a_redesigned_file_keeps_its_figures_and_serves_a_blade(tmp_path, open_report):
    flags = "--thickness 0.06 --reynolds 3e6 --redesign --lift 0.25 --sigma 0.5 --to new.dat -a 1"
    done = command("section", "MAU", *flags.split(), "--out", "out", "--json", cwd=tmp_path)
    result, file = json.loads(done.stdout), tmp_path / "new.dat"
    assert result["gain"] > 0
    assert "Redesigned" in open_report(tmp_path / "out/section.html").inner_text("body")
    designed = [result["points"][0][name] for name in FIGURES]
    assert figures(file, 1) == pytest.approx(designed, rel=0.01)

    # A table with no thickness or camber takes those of the file.
    (tmp_path / "blade.csv").write_text(
        "r/R,c/D,P/D\n0.2,0.3,1\n0.5,0.4,1\n0.8,0.4,1\n1.0,0.1,1\n", "utf-8"
    )
    keys = {"table": str(tmp_path / "blade.csv"), "section": str(file), "edge_thickness": "0.25 mm"}
    changes = {f"propeller.{key}": value for key, value in keys.items()} | {"load.drag": None}
    on_blade = figures(example("section", changes), 1)
    assert on_blade[:4] == pytest.approx(designed[:4], rel=0.03)
    assert quick(changes, name="section").thrust > 0


@pytest.mark.slow
def test_section_drag_reaches_the_open_water_curves_and_the_loads():
    """Jessup (1989) measured KT 0.15 and KQ 0.028 on DTMB 4119, whose layers are partly laminar."""
    (friction,), (section,) = (
        propfea.open_water(example("dtmb4119", {"load.drag": drag}), [0.833])
        for drag in ("friction", "section")
    )
    assert section.kq < friction.kq
    assert (section.kt, section.kq) == pytest.approx((0.15, 0.028), rel=0.05)
    claims.agree("dtmb4119-section-drag", (section.kt, section.kq), (0.146, 0.028))  # Koyama, 1993
    result = quick({"load.drag": "section"}, name="dtmb4119")
    assert result.torque == pytest.approx(section.kq * 999.1 * 10**2 * 0.3048**5, rel=1e-3)
