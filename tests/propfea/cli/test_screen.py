"""The answer fits one screen. A feature adds a line to it only if it changes the answer."""

import json
import os
import pty
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest
from support.cases import compared, example
from support.cli import COMMAND, refusal
from support.cli import propfea as command

import propfea
from propfea.api.examples import FOLDER
from propfea.diagnostics import failure

ANALYSES = sorted({path.stem for path in FOLDER.glob("*.toml")} - {"design", "section"})
RELEASED = Path(__file__).parents[2] / "promises" / "format-1"


@pytest.mark.parametrize(
    "name",
    [
        name if name == "reference" else pytest.param(name, marks=pytest.mark.slow)
        for name in ANALYSES
    ],
)
def test_every_shipped_case_fits_one_screen_and_is_shown_again_the_same(name, tmp_path):
    done = command("compare", FOLDER / f"{name}.toml", cwd=tmp_path)
    lines = (done.stdout + done.stderr).splitlines()
    assert len(lines) <= (30 if name == "reference" else 45)
    assert max(map(len, lines)) <= 100

    stored = json.loads((tmp_path / f"{name}-results" / "results.json").read_text("utf-8"))
    assert " ".join(stored["summary"]) in " ".join(done.stdout.split())
    assert len(stored["summary"]) <= 6
    again = command("show", f"{name}-results", cwd=tmp_path)
    assert done.stdout.startswith(again.stdout) and done.stderr == again.stderr


def test_the_details_lose_no_fact(results_folder):
    done = command("show", results_folder, "--details")
    for label in "Wet mode 6, Hz", "Root torsion, kN m", "Taylor; FE at 0.6R", "Sources and limits":
        assert label in done.stdout
    words = set(done.stdout.split())
    for result in compared():
        assert all(set(text.split()) <= words for text in result.assumptions)
        assert all(done.stderr.count(text) == 1 for text in result.warnings)


@pytest.mark.parametrize("path", ["results", "sweep/designs/72491ef3c507352ae2b20587.json"])
@pytest.mark.parametrize("flags", [[], ["--details"]])
def test_the_results_of_the_first_release_are_shown_with_their_warnings(path, flags):
    done = command("show", RELEASED / path, *flags)
    (result,) = propfea.load_results(RELEASED / path)
    assert f"In {result.material} the lowest safety factor is" in done.stdout
    assert all(text in " ".join(done.stderr.split()) for text in result.warnings)


def test_show_names_what_is_wrong_with_its_input(tmp_path):
    assert "results.json does not exist" in refusal("show", tmp_path)
    (tmp_path / "results.json").write_text('{"format": 1, "results": []}')
    assert "holds a study" in refusal("show", RELEASED / "sweep")
    assert "holds no results" in refusal("show", tmp_path)
    assert "is not a results.json" in refusal("show", FOLDER / "reference.toml")


def test_many_materials_keep_to_the_width_and_a_failure_is_red_on_a_terminal(tmp_path):
    carbon = compared()[1].model_copy(update={"fields": None})
    results = [
        carbon.model_copy(update={"material": f"CFRP[0/+-{a}/0]s"}) for a in range(10, 70, 10)
    ]
    results[-1] = results[-1].with_diagnostics([failure("divergence", "it would diverge")])
    propfea.save_results(example(), results, tmp_path)
    plain = command("show", ".", cwd=tmp_path).stdout
    assert max(map(len, plain.splitlines())) <= 100 and "\x1b" not in plain
    assert plain.count("Blade, kg") == 2 and plain.count("16.1") == len(results)

    ours, theirs = pty.openpty()
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | {"TERM": "xterm"}
    shown = b""
    with subprocess.Popen([*COMMAND, "show", tmp_path], stdout=theirs, env=environment):
        os.close(theirs)
        with suppress(OSError):  # which is how Linux says that the other end has closed
            while more := os.read(ours, 4096):
                shown += more
    os.close(ours)
    assert b"\n\x1b[1;31mFAILS:" in shown
