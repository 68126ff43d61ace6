"""Each export is in the manual. All but the returned types have a full docstring and an example."""

import doctest
import inspect
import re
from operator import attrgetter
from pathlib import Path
from typing import get_args, get_type_hints

import griffe
import pytest
from pydantic import BaseModel
from support.cli import propfea as command

import propfea

ROOT = Path(__file__).parents[1]
OWN_PACKAGES = "propfea", "fea", "hydro", "geometry", "materials"
PAGE = (ROOT / "docs" / "api.md").read_text("utf-8")
RETURNED = re.findall(r"(?m)^\| `(\w+)` \|", PAGE.partition("## Returned types")[2])
DESCRIBED = [name for name in propfea.__all__ if name not in RETURNED]


@pytest.fixture(scope="module")
def package():
    """From the source, with nothing imported."""
    return griffe.load("propfea", search_paths=[ROOT], allow_inspection=False)


def attributes(kind):
    """Of the records in a type. A case and a result have reference pages of their own."""
    if kind in (propfea.Case, propfea.Result):
        return set()
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        fields = kind.model_fields
        return set(fields).union(*(attributes(field.annotation) for field in fields.values()))
    return set().union(*map(attributes, get_args(kind)))


@pytest.mark.parametrize("name", DESCRIBED)
def test_a_docstring_has_a_summary_its_parameters_what_it_returns_and_an_example(
    name, package, caplog
):
    export, docstring = getattr(propfea, name), package[name].docstring
    sections = {each.kind.value: each.value for each in docstring.parse("numpy")}
    assert not caplog.records
    assert re.match(r"[A-Z].{15,}\.\n\n", docstring.value)
    assert ">>> " in "".join(text for _, text in sections["examples"])
    if not inspect.isfunction(export):
        return
    described = [each.name for each in sections["parameters"] if each.description]
    assert described == list(inspect.signature(export).parameters)
    returned = get_type_hints(export)["return"]
    assert ("returns" in sections) == (returned is not type(None))
    named = set(
        re.findall(r"`(\w+)`", " ".join(r.description for r in sections.get("returns", ())))
    )
    if name == "redesign_section":
        named |= attributes(get_type_hints(propfea.analyse_section)["return"])
    assert attributes(returned) - named == set()


@pytest.mark.slow
@pytest.mark.parametrize("name", [*DESCRIBED, "Case.from_dict", "Case.changed"])
def test_an_example_runs_in_an_empty_folder(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, report = inspect.getdoc(attrgetter(name)(propfea)), []
    example = doctest.DocTestParser().get_doctest(text, {"propfea": propfea}, name, None, 0)
    outcome = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert outcome.attempted
    assert not outcome.failed, "".join(report)


def test_the_reference_page_has_every_export_once():
    described = re.findall(r"(?m)^### `(\w+)`$", PAGE)
    assert sorted(described + RETURNED) == sorted(propfea.__all__) == dir(propfea)
    assert all(inspect.isclass(getattr(propfea, name)) for name in RETURNED)


def own_types(kind):
    own = inspect.isclass(kind) and kind.__module__.partition(".")[0] in OWN_PACKAGES
    return {kind} if own else set().union(*map(own_types, get_args(kind)))


def test_every_type_of_ours_that_a_function_returns_is_exported():
    exports = {getattr(propfea, name) for name in propfea.__all__}
    hints = [get_type_hints(each)["return"] for each in exports if inspect.isfunction(each)]
    returned = set().union(*map(own_types, hints))
    assert {propfea.Results, propfea.Optimum} <= returned
    assert returned - exports == set(), "add it to propfea/__init__.pyi"


def test_the_package_the_command_and_the_changelog_state_one_version():
    newest = re.search(r"(?m)^## (\d+\.\d+\.\d+)", (ROOT / "CHANGELOG.md").read_text("utf-8"))[1]
    assert propfea.__version__ == newest
    assert command("--version").stdout == f"propfea {newest}\n"
