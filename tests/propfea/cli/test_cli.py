"""The command line's contract, and the safety of what it writes."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import meshio
import pytest
from support.cases import compared, example
from support.cli import propfea as command
from support.cli import refusal

import propfea
from propfea.api import results as saving
from propfea.writers.names import file_stems

PROMISED = {
    "material", "dofs", "blade_mass_kg", "advance_ratio", "thrust_N", "torque_Nm",
    "max_deflection_m", "max_von_mises_Pa", "max_principal_Pa", "safety_factor",
    "dry_frequencies_Hz", "wet_frequencies_Hz", "checks", "warnings",
}  # fmt: skip


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_init_then_compare(tmp_path):
    command("init", cwd=tmp_path)
    done = command("compare", "reference.toml", "--resolution", "coarse", "--json", cwd=tmp_path)
    printed, folder = json.loads(done.stdout), tmp_path / "reference-results"
    assert printed == json.loads((folder / "results.json").read_text())
    assert printed["format"] == 1
    assert "warning: CFRP: the safety factor depends on an assumed strength" in done.stderr
    for result in printed["results"]:
        assert result.keys() >= PROMISED
        assert result["checks"]["kumai"].keys() == {"dry_Hz", "wet_Hz"}
        assert result["checks"]["taylor"][0].keys() >= {"radius_ratio", "beam_Pa", "fe_Pa"}
        fields = meshio.read(folder / f"{result['material']}.vtu").point_data
        assert fields["von_mises_Pa"].max() == result["max_von_mises_Pa"]
        assert fields.keys() >= {"pressure_Pa", "stress_Pa", "fibre_direction", "wet_mode_6"}


@pytest.mark.slow
def test_run_prints_a_table_even_on_a_terminal_without_unicode(tmp_path):
    command("init", "b-series", "--out", tmp_path / "a.toml")
    arguments = "run", "a.toml", "-m", "sandwich", "--resolution", "-1.5", "--out", "deep/er"
    arguments += ("--details",)
    table = command(*arguments, cwd=tmp_path, environment={"PYTHONIOENCODING": "ascii"}).stdout
    (result,) = propfea.load_results(tmp_path / "deep/er")
    assert f"{result.blade_mass:.1f}" in table
    assert "Load bollard" in table


def test_openwater_and_materials(tmp_path):
    command("init", "dtmb4119", cwd=tmp_path)
    arguments = "openwater", tmp_path / "dtmb4119.toml", "-j", 0.5, "-j", 0.7
    points = json.loads(command(*arguments, "--json").stdout)["points"]
    assert [point["advance_ratio"] for point in points] == [0.5, 0.7]
    assert points[0].keys() >= {"kt", "kq", "efficiency"}
    assert f"{points[0]['kt']:.4f}" in command(*arguments).stdout
    assert "40 assumed" in command("materials").stdout
    (sheet,) = json.loads(command("materials", "-m", "CFRP[0/60/-60]", "--json").stdout)[
        "materials"
    ]
    assert sheet["properties"]["e1"] == pytest.approx(sheet["properties"]["e2"])


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "dtmb4119.csv").write_text("mine")
    assert "dtmb4119.csv exists" in refusal("init", "dtmb4119", cwd=tmp_path)
    assert contents(tmp_path) == {"dtmb4119.csv": b"mine"}


def test_bad_input_exits_with_two_and_writes_nothing(tmp_path):
    command("init", "dtmb4119", cwd=tmp_path)
    table = tmp_path / "dtmb4119.csv"
    table.write_text(table.read_text().replace("0.43920", "-0.43920"))
    before = contents(tmp_path)
    line = refusal("compare", "dtmb4119.toml", cwd=tmp_path)
    assert "propeller.table: dtmb4119.csv: c/D = -0.4392 at r/R = 0.5: make the chord" in line
    assert "does not exist" in refusal("run", "nothing.toml", cwd=tmp_path)
    assert "is a file" in refusal("run", "dtmb4119.toml", "--out", "dtmb4119.csv/x", cwd=tmp_path)
    assert contents(tmp_path) == before


def test_missing_system_libraries_get_the_command_that_installs_them(tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open shared object')")
    command("init", cwd=tmp_path)
    done = command(
        "run", "reference.toml", cwd=tmp_path, status=1, environment={"PYTHONPATH": str(tmp_path)}
    )
    assert "apt-get install -y libglu1-mesa" in done.stderr


def test_results_come_back_whole(tmp_path):
    propfea.save_results(example(), compared(), tmp_path)
    assert propfea.load_results(tmp_path) == compared()


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_write_leaves_the_earlier_results_whole(fault, tmp_path, monkeypatch):
    propfea.save_results(example(), compared(), tmp_path)
    before = contents(tmp_path)

    def fail(_, path):
        path.write_text("half")
        raise fault

    monkeypatch.setattr(saving, "write_vtu", fail)
    with pytest.raises((KeyboardInterrupt, propfea.ComputationError)):
        propfea.save_results(example(), compared(), tmp_path)
    assert contents(tmp_path) == before


def test_an_interruption_among_the_renames_waits_for_the_last(tmp_path, monkeypatch):
    rename = Path.replace

    def interrupted(path, target):
        os.kill(os.getpid(), signal.SIGINT)
        return rename(path, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        propfea.save_results(example(), compared(), tmp_path)
    assert propfea.load_results(tmp_path) == compared()


def test_a_name_cannot_steer_a_path_or_enter_a_deck(tmp_path):
    assert file_stems(["../../x", "X", "a/b", "a\\b", "..", "NUL"]) == [
        "x", "X-2", "a_b", "a_b-2", "material", "NUL-2",
    ]  # fmt: skip
    name = "x\n*BOUNDARY\nNALL, 1, 3"
    changes = {"name": name, "materials": {name: {"base": "NAB"}}, "loads": {name: {}}}
    propfea.export(
        example("reference", changes | {"mesh.resolution": -2}), tmp_path / "a.inp", name
    )
    assert (tmp_path / "a.inp").read_text().count("*BOUNDARY") == 1


def test_help_loads_no_heavy_library():
    code = "import sys, propfea.cli; print({'numpy', 'pydantic', 'pint'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_users_own_materials_file_is_named(tmp_path):
    (tmp_path / "materials.py").write_text("")
    done = subprocess.run(
        [sys.executable, "-c", "import propfea"], cwd=tmp_path, capture_output=True
    )
    assert f"{tmp_path / 'materials.py'} hides" in done.stderr.decode()
