"""Whole commands on a simulated Windows, which support/windows describes, in a code page."""

import codecs
import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress

import pandas as pd
import psutil
import pytest
from support.cli import COMMAND
from support.cli import propfea as command
from support.processes import AS_ON_WINDOWS, is_alive, printed_by, started, until

import propfea
from propfea.api.examples import FOLDER

pytestmark = pytest.mark.slow

LOADS = "Rückwärts", "후진"
CASE = """
name = "Schlepper Größe 2, 예인선"
compare = ["청동", "CFRP[0/±30]s"]
[propeller]
series = "B"
diameter = 2
blades = 4
pitch_ratio = 1
area_ratio = 0.55
[operation]
rpm = 200
advance_ratio = 0.6
[loads."Rückwärts"]
kind = "pressure"
pressure = "30 kPa"
[loads."후진"]
kind = "pressure"
pressure = "200 kPa"
[materials."청동"]
base = "NAB"
[mesh]
resolution = -2
[modes]
count = 1
"""


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    """The environment of a German Windows; or of an ASCII one, if no locale can be compiled."""
    folder, name = tmp_path_factory.mktemp("locales"), "de_DE.CP1252"
    if shutil.which("localedef"):
        compiling = "localedef", "-i", "de_DE", "-f", "CP1252", folder / name
        subprocess.run(compiling, capture_output=True)
    locale = {
        "LOCPATH": str(folder),
        "LC_ALL": name if (folder / name / "LC_CTYPE").exists() else "C",
    }
    environment = AS_ON_WINDOWS | locale | {"PYTHONUTF8": "0", "PYTHONIOENCODING": ""}
    encoding = printed_by("print(open('/dev/null').encoding)", environment).strip()
    assert codecs.lookup(encoding).name in ("cp1252", "ascii")
    return environment


@pytest.fixture
def on_windows(windows, tmp_path):
    """Runs a command beside a case file that Notepad saved."""
    (tmp_path / "a.toml").write_text(CASE, "utf-8-sig", newline="\r\n")
    return lambda *words, **more: command(*words, cwd=tmp_path, environment=windows, **more)


def test_the_simulation_reaches_our_code_and_no_other(windows):
    program = """
import os, sys, fea.machine
for file in fea.machine.__file__, "other.py":
    exec(compile("print(sys.platform == 'win32', hasattr(os, 'sysconf'))", file, "exec"))
"""
    assert printed_by(program, windows).split() == ["True", "False", "False", "True"]


def test_a_comparison_keeps_german_and_korean_names(on_windows, tmp_path):
    import pyvista

    said = on_windows("compare", "a.toml", "--details").stdout
    assert all(name in said for name in (*LOADS, "청동", "예인선"))
    folder = tmp_path / "a-results"
    assert all(name in (folder / "report.html").read_text("utf-8") for name in LOADS)
    fields = {f"load_{name}_von_mises_Pa" for name in LOADS}
    for path in folder.glob("*.vtu"):
        assert fields <= set(pyvista.read(path).point_data)
    there = propfea.load_results(folder)
    assert [fields <= set(result.fields) for result in there] == [True, True]
    here = propfea.run(propfea.load_case(tmp_path / "a.toml"))
    assert there[0].safety_factor == pytest.approx(here.safety_factor, rel=1e-6)


def test_a_sweep_writes_for_excel_and_knows_its_own_table_again(on_windows, tmp_path):
    for _ in range(2):
        done = on_windows("sweep", "a.toml", "--vary", "thickness_scale=0.9,1.1")
    assert "0 of 4 designs to compute" in done.stderr
    path = tmp_path / "a-sweep/sweep.csv"
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    table = pd.read_csv(path)
    assert list(table["status"]) == ["ok"] * 4 and "청동" in set(table["material"])


def test_an_optimum_is_saved_with_its_names(on_windows, tmp_path):
    keys = '[optimize]\nevaluations = 10\nlimits = ["safety_factor >= 1"]\n'
    (tmp_path / "b.toml").write_text(CASE + keys, "utf-8")
    done = on_windows("optimize", "b.toml", "-m", "NAB", "--workers", 1, "--json")
    (optimum,) = json.loads(done.stdout)["optima"]
    assert tuple(propfea.load_case(tmp_path / optimum["case_file"]).loads) == LOADS


@pytest.mark.parametrize(
    ("name", "start"), [("a.inp", b"*"), ("a.csv", b"r/R,"), ("Flügel.step", b"ISO-10303")]
)
def test_exports_work(name, start, on_windows, tmp_path):
    name = name.encode("cp1252")  # as that locale spells it
    on_windows("export", "a.toml", "--to", os.fsdecode(name))
    assert (tmp_path / os.fsdecode(name)).read_bytes().startswith(start)


def test_a_killed_sweep_leaves_no_worker(windows, tmp_path):
    sweep = *COMMAND, "sweep", FOLDER / "reference.toml", "--resolution=-2", "--vary=skew=0:30:40"
    with started(*sweep, "--workers=2", "--out", tmp_path, env=os.environ | windows) as process:
        until(lambda: any(tmp_path.glob("designs/*.json")))
        workers = process.children(recursive=True)
    try:
        assert len(workers) >= 2
        until(lambda: not any(map(is_alive, workers)), seconds=60)
    finally:
        for worker in workers:
            with suppress(psutil.NoSuchProcess):
                worker.kill()


def test_ctrl_c_ends_a_run_without_waiting_for_its_threads(windows, tmp_path):
    program = f"""
import signal, sys, threading, time
from propfea.analysis import running
from propfea.cli import main

def endless(*_):
    time.sleep(0.2)
    signal.raise_signal(signal.SIGINT)  # in this thread, as on Windows it wakes no other
    threading.Event().wait()

signal.signal(signal.SIGINT, signal.default_int_handler)
running.refine, running.side_by_side = endless, lambda *_: 2
sys.argv[1:] = "run", {str(FOLDER / "reference.toml")!r}, "--resolution=-2"
main()
"""
    with started(sys.executable, "-c", program, cwd=tmp_path, env=os.environ | windows) as process:
        assert process.wait(120) == 130
    assert not any(tmp_path.iterdir())
