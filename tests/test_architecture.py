"""The seams of docs/architecture.md: its examples work, and nothing falls through."""

import inspect
import json
import pkgutil
import re
import shutil
from collections import Counter
from pathlib import Path

import grimp
import networkx as nx
import pandas as pd
import pytest
from support.cases import example
from support.cli import propfea as command

import propfea
from propfea.analysis import pipeline, prepared
from propfea.analysis.assessments.base import Assessment
from propfea.case.document import Affects
from propfea.loads.kinds import KINDS

ROOT = Path(__file__).parents[1]
PACKAGES = "propfea", "fea", "hydro", "geometry", "materials"
CASE = """
[propeller]
series = "TB"
diameter = 2
blades = 4
pitch_ratio = 1
area_ratio = 0.5
[load]
kind = "ramp"
tip_pressure = "30 kPa"
[loads.uniform]
kind = "pressure"
pressure = "30 kPa"
[mesh]
resolution = -2
[modes]
wet = false
count = 1
"""


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """Runs a command with a copy of the source to which the page's examples are applied."""
    source = tmp_path_factory.mktemp("source")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, source / package)
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    for kind, name, text in re.findall(r"^```(py|diff)\n# (\S+)\n(.*?)^```", page, re.M | re.S):
        if kind == "diff":
            hunks = re.findall(r"^ (.*\n)((?:\+.*\n)+)", text, re.M)
            text = (source / name).read_text("utf-8")
            for context, added in hunks:
                assert text.count(f"\n{context}") == 1, context
                text = text.replace(f"\n{context}", "\n" + context + re.sub(r"(?m)^\+", "", added))
        (source / name).write_text(text, "utf-8")
    return lambda *words, **more: command(*words, environment={"PYTHONPATH": str(source)}, **more)


def test_the_pages_load_kind_series_and_figure_work_with_no_other_change(extended, tmp_path):
    (tmp_path / "a.toml").write_text(CASE)
    assert "Blade thrust, kN" in extended("run", "a.toml", "--details", cwd=tmp_path).stdout
    assert "Blade thrust, kN" in (tmp_path / "a-results/report.html").read_text("utf-8")
    (result,) = json.loads((tmp_path / "a-results/results.json").read_text())["results"]
    ramp, uniform = result["load_cases"]
    assert ramp["load_source"] == "ramp"
    assert 0.55 < ramp["thrust_N"] / uniform["thrust_N"] < 0.7  # the r/R of the area's centroid

    flags = "-m", "NAB", "--vary", "series=B,TB", "--workers", 1
    extended("sweep", "a.toml", *flags, cwd=tmp_path)
    table = pd.read_csv(tmp_path / "a-sweep/sweep.csv")
    assert table["blade_thrust_N"][1] == pytest.approx(ramp["thrust_N"] / 4)
    assert table["blade_mass_kg"][1] > 1.4 * table["blade_mass_kg"][0]


def test_the_pages_assessment_reaches_the_table_the_report_json_and_a_fast_sweep(
    extended, tmp_path
):
    (tmp_path / "a.toml").write_text(CASE)
    printed = extended("run", "a.toml", "--details", cwd=tmp_path).stdout
    (result,) = json.loads((tmp_path / "a-results/results.json").read_text())["results"]
    found, peak = result["compression"], result["peaks"]["min_principal"]
    assert found["stress_Pa"] == pytest.approx(-result["min_principal_Pa"])
    assert found["place"] == peak and peak["load_case"] == "uniform"
    assert 0 < result["error_estimates"]["compression"] < 0.5
    assert re.search(rf"Compression, MPa +{found['stress_Pa'] / 1e6:.1f} ±", printed)
    assert "Compression, MPa" in (tmp_path / "a-results/report.html").read_text("utf-8")

    flags = "-m", "CFRP[{a}]", "--vary", "a=0,10,20,30", "--fast", "--workers", 1
    tables = []
    for _ in "computed", "read from the store":
        extended("sweep", "a.toml", *flags, cwd=tmp_path)
        tables.append(pd.read_csv(tmp_path / "a-sweep/sweep.csv"))
    assert set(tables[0]["solution"]) == {"full"}
    assert set(tables[0]["why_full"]) == {Assessment.why_full}
    assert (tables[0]["compression_Pa"] > 0).all()
    assert tables[1]["compression_Pa"].equals(tables[0]["compression_Pa"])


def test_the_page_shows_the_job_as_the_source_has_it():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    stages = re.findall(r"(?m)^\| \w[^|]*\| `(\w+)`", page.split("## One run")[1].split("\n## ")[0])
    source = inspect.getsource(pipeline.analyse)
    places = [source.index(f"{stage}(") for stage in stages]
    assert len(stages) > 8 and places == sorted(places)


def test_no_files_import_each_other_in_a_circle():
    """Imports inside functions and for type checking count."""
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = nx.DiGraph({m: graph.find_modules_directly_imported_by(m) for m in graph.modules})
    assert len(imports) > 400
    assert [each for each in nx.strongly_connected_components(imports) if len(each) > 1] == []


def test_no_folder_has_more_than_25_modules_and_the_tests_mirror_the_folders():
    sizes = Counter(path.parent for path in (ROOT / "propfea").rglob("*.py"))
    assert max(sizes.values()) <= 25
    tested = {
        path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/propfea/**/*.py")
    }
    assert {ROOT / folder for folder in tested} <= set(sizes) - {ROOT / "propfea"}


@pytest.mark.parametrize("key", ["load.kind", "loads.other.kind", "propeller.series"])
def test_an_unknown_kind_or_series_is_an_error(key):
    with pytest.raises(propfea.InputError, match=f'{key} = "other" is not known'):
        example("reference", {key: "other"})


def test_kinds_that_share_a_key_give_it_the_same_type():
    types = {}
    for kind in KINDS.values():
        for key, field in kind.model_fields.items():
            assert types.setdefault(key, field.rebuild_annotation()) == field.rebuild_annotation()


@pytest.mark.parametrize("section", propfea.Case.model_fields)
def test_every_section_of_a_case_is_classed_for_the_cache(section):
    assert sum(section in propfea.Case.sections(each) for each in Affects) == 1


def test_a_cached_stage_cannot_read_a_section_that_its_cache_is_not_kept_for(monkeypatch):
    monkeypatch.setattr(prepared, "subject_of", lambda case: case.operation)
    with pytest.raises(AttributeError, match="operation"):
        prepared.PreparedCase(example()).loft()


def test_there_are_few_loose_modules_and_none_hides_a_public_name():
    assert len(list((ROOT / "propfea").glob("*.py"))) <= 8
    assert not {each.name for each in pkgutil.iter_modules(propfea.__path__)} & {*propfea.__all__}
