"""What a released propfea offered or wrote still works."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.surface import RECORD, surface

import propfea
from propfea.studies import trials

STORED = Path(__file__).parent / "format-1"


def test_nothing_promised_is_gone_and_all_that_is_offered_is_recorded():
    promised = set(RECORD.read_text().splitlines())
    assert promised - surface() == set()
    assert surface() - promised == set(), "run: python tests/support/surface.py"


def holds(new, old):
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old, strict=True))
    return new == old


def test_stored_results_open_whole():
    (result,) = propfea.load_results(STORED / "results")
    (written,) = json.loads((STORED / "results" / "results.json").read_text())["results"]
    del written["fields_file"]
    assert holds(result.model_dump(mode="json"), written)
    assert result.fields["von_mises_Pa"].max() == pytest.approx(result.max_von_mises)


def test_a_stored_sweep_is_taken_up_from_its_case_file(tmp_path, monkeypatch):
    monkeypatch.setattr(trials, "REVISION", 1)
    shutil.copytree(STORED / "sweep", tmp_path, dirs_exist_ok=True)
    steps = []
    table = propfea.sweep(
        propfea.load_case(STORED / "case.toml"), out=tmp_path, progress=steps.append
    )
    assert steps == ["0 of 1 designs to compute"]
    (stored,) = propfea.load_results(STORED / "sweep" / "designs" / f"{table['design'][0]}.json")
    assert table["safety_factor"][0] == stored.safety_factor


@pytest.mark.slow
def test_a_program_for_the_first_release_runs(tmp_path):
    script = Path(__file__).with_name("script_0_1_0.py")
    subprocess.run([sys.executable, script], cwd=tmp_path, check=True)
