"""The manual's commands, programs and case files, run page by page as a reader would."""

import json
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import claims
from support.cases import conditions, example
from support.cli import propfea as command
from support.surface import surface

import propfea

ROOT = Path(__file__).parents[1]
PAGES = {path.stem: path for path in [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]}
TEXT = {name: path.read_text("utf-8") for name, path in PAGES.items()}


def blocks(page):
    """Those marked `console` need a cluster or the reader's own files, and are not run."""
    return re.findall(r"^```(sh|python|toml)\n(.*?)^```", TEXT[page], re.MULTILINE | re.DOTALL)


def carbon_table(folder):
    bronze, carbon = both = propfea.load_results(folder / "carbon-results")
    claims.rounds_to("carbon-mass", [each.blade_mass for each in both])
    claims.rounds_to("carbon-deflection", [each.max_deflection * 1e3 for each in both])
    claims.rounds_to("carbon-body", [each.body_safety_factor for each in both])
    claims.rounds_to("carbon-root", [each.root_safety_factor for each in both])
    claims.rounds_to("carbon-least", [each.least_factor for each in both])
    assert carbon.safety_factor > bronze.safety_factor
    assert carbon.least_factor < bronze.least_factor


def skew_astern(folder):
    (result,) = propfea.load_results(folder / "crash-stop-results")
    ahead, astern, _ = result.load_cases
    assert 0 < -astern.thrust < ahead.thrust
    assert astern.max_von_mises > 2 * ahead.max_von_mises
    assert astern.peaks.von_mises.chord_fraction > 0.75
    assert astern.peaks.von_mises.radius_ratio > 0.8


def lightest_blades(folder):
    optima = json.loads((folder / "optimize-optimize/optimum.json").read_text("utf-8"))["optima"]
    binding = [[each["limit"].split()[0] for each in o["limits"] if each["binds"]] for o in optima]
    assert binding == [["safety_factor"], ["max_deflection"]]
    bronze, carbon = (optimum["result"] for optimum in optima)
    assert carbon["blade_mass_kg"] < bronze["blade_mass_kg"] / 4
    assert carbon["propeller_mass_kg"] > bronze["propeller_mass_kg"] / 2


# What a page says of the results of its own commands.
SAYS = {"carbon": carbon_table, "quadrants": skew_astern, "studies": lightest_blades}


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)])
def test_a_page_runs(page, tmp_path):
    propfea.init("dtmb4119", tmp_path / "given")
    (tmp_path / "given" / "dtmb4119.csv").rename(tmp_path / "dtmb4119.csv")
    for kind, text in blocks(page):
        if kind == "python":
            subprocess.run([sys.executable, "-c", text], cwd=tmp_path, check=True)
        elif kind == "toml":
            keys = example().model_dump(exclude_defaults=True) | tomllib.loads(text)
            if "series" not in keys["propeller"]:
                keys["operation"] = {"rpm": 400, "advance_ratio": 0.4}
            conditions(propfea.Case.from_dict(keys, tmp_path))
        else:
            for program, *words in map(shlex.split, text.replace("\\\n", "").splitlines()):
                assert program == "propfea"
                rough = ["--resolution=-2"] if words[0] in ("sweep", "optimize") else []
                command(*words, *rough, cwd=tmp_path)
    if page in SAYS:
        SAYS[page](tmp_path)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", TEXT[page]):
        target = PAGES[page].parent / file if file else PAGES[page]
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_export_flag_and_key_is_in_the_manual():
    words = set(re.findall(r"--[\w-]+|\w+", " ".join(TEXT.values())))
    pattern = (
        r"(?:export |command \w+ (?=--)|key (?:case|brief)[\w.]*\.|key Result\.(?:\w+ )?)([\w-]+)"
    )
    offered = {match[1] for line in surface() if (match := re.fullmatch(pattern, line))}
    assert offered - words == set()
