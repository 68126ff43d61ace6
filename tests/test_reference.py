"""The reference pages: no key lacks a description, and what they say of a key is so."""

import json
import re
import runpy
from dataclasses import asdict
from pathlib import Path

import pytest
from pydantic import TypeAdapter, ValidationError
from support.cases import compared, example

import propfea
from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.api.examples import FOLDER
from propfea.blade_design.brief import Brief
from propfea.case.descriptions import description
from propfea.case.keys import keys_of
from propfea.case.layups import Catalogue
from propfea.case.materials import Material
from propfea.loads.kinds import KINDS, Load
from propfea.results.inspection import Inspection
from propfea.results.ply_book import PlyBook

ROOT = Path(__file__).parents[1]
REFERENCE = runpy.run_path(str(ROOT / "docs/reference.py"))
SENTENCES = r"(?s)[A-Z`].{7,}\."


def models_in(*outermost):
    found = list(outermost)
    for model in found:
        for field in model.model_fields.values():
            found += [
                each for each in REFERENCE["records_in"](field.annotation) if each not in found
            ]
    return found


SECTIONS = models_in(propfea.Case, Brief, *KINDS.values())
RECORDS = models_in(propfea.Result, Inspection, PlyBook)


def listed_in(page):
    return set(re.findall(r"(?m)^(?:\| `|## `\[)(\w+)", (ROOT / "docs" / page).read_text("utf-8")))


def defaults(section, *names):
    return {key.name: key.default for key in keys_of(section) if key.name in names}


def test_the_pages_are_current():
    for name, text in REFERENCE["pages"]().items():
        assert (ROOT / "docs" / name).read_text("utf-8") == text, "run: make manual"


def test_every_key_of_a_case_or_a_brief_is_described_and_listed():
    of_kinds = {name for kind in KINDS.values() for name in kind.model_fields}
    keys = [
        (section, name)
        for section in SECTIONS
        for name in section.model_fields
        if not (issubclass(section, Load) and name in of_kinds)  # its kind describes it
    ]
    assert [key for key in keys if not re.fullmatch(SENTENCES, description(*key))] == []
    assert {name for _, name in keys} == listed_in("case-keys.md")


def test_every_key_of_a_result_is_described_and_listed():
    listed = listed_in("result-keys.md")
    for record in RECORDS:
        for name, field in record.model_fields.items():
            text = description(record, name)
            assert re.fullmatch(SENTENCES, text), (record, name)
            assert field.exclude or (field.alias or name) in listed


def test_a_key_whose_name_differs_from_its_attribute_has_a_known_unit():
    aliases = {field.alias for record in RECORDS for field in record.model_fields.values()}
    assert [key for key in aliases - {None} if not REFERENCE["unit_of"](key)] == []


def test_every_figure_is_described():
    rows = re.findall(r"(?m)^\| `(.*?)` \|.*?\| (.*?) \|", REFERENCE["pages"]()["figures.md"])
    assert [name for name, text in rows if re.fullmatch(SENTENCES, text)] == list(ALL_FIGURES)


@pytest.mark.slow
def test_the_keys_that_a_file_has_beside_those_of_a_result_are_listed(tmp_path):
    propfea.save_results(example(), compared(resolution="coarse"), tmp_path)
    stored = json.loads((tmp_path / "results.json").read_text("utf-8"))
    assert {*stored, *stored["results"][0]} - listed_in("result-keys.md") == set()


def test_a_stated_range_and_unit_are_those_of_the_reader():
    ranges = {
        (section.model_fields[key.name].rebuild_annotation(), key.form.unit, *ends.groups())
        for section in SECTIONS
        for key in keys_of(section)
        if (ends := re.fullmatch(r"(?:0, or )?(\S+) to (\S+)", key.form.words))
    }
    assert len(ranges) > 80
    for kind, unit, *ends in ranges:
        read, (low, high) = TypeAdapter(kind).validate_python, map(float, ends)
        assert (read(low), read(high)) == (low, high)
        inside = low / 4 + 3 * high / 4
        assert read(f"{inside} {unit}") == pytest.approx(inside)
        for beyond in low - max(abs(low) / 100, 1e-12), high * 1.01:
            with pytest.raises(ValidationError):
                read(beyond)


# A default that is applied after reading is stated by hand, so these compare it with the code's.


def test_the_stated_defaults_of_a_ply_are_those_that_it_gets():
    ply = {"density": 1600, "e1": 1e11, "e2": 8e9, "g12": 5e9, "nu12": 0.3}
    ply |= {"xt": 1e9, "xc": 9e8, "s12": 9e7}
    stated = defaults(Material, "nu23", "yt", "yc", "s23")
    stated |= {"e3": 8e9, "g13": 5e9, "nu13": 0.3, "g23": 8e9 / (2 + 2 * stated["nu23"])}
    stated |= {"zt": stated["yt"], "zc": stated["yc"], "s13": 9e7}
    catalogue = Catalogue(example(changes={"materials": {"bare": ply, "full": ply | stated}}))
    bare, full = catalogue.solid("bare"), catalogue.solid("full")
    assert not full.assumed_strengths
    assert bare.all_strengths == pytest.approx(full.all_strengths)
    assert bare.compliance == pytest.approx(full.compliance, rel=1e-12, abs=0)


def test_the_stated_defaults_of_a_brief_are_those_that_it_gets():
    brief = Brief.from_file(FOLDER / "design.toml")
    keys = [key for key in keys_of(type(brief.design)) if key.default is not None]
    bare = brief.changed({f"design.{key.name}": None for key in keys})
    full = brief.changed({f"design.{key.name}": key.default for key in keys})
    assert len(keys) > 10
    left_out, given = bare.design.requirements(), full.design.requirements()
    assert asdict(left_out) | {"wake": None} == asdict(given) | {"wake": None}
    assert left_out.advance_speed == given.advance_speed  # a wake of one number is read as pairs


def test_the_stated_mean_line_is_that_which_a_blade_gets():
    bare = example("dtmb4119", {"propeller.mean_line": None})
    (stated,) = defaults(type(bare.propeller), "mean_line").values()
    faces = [
        propfea.inspect(bare.changed({"propeller.mean_line": a})).sections[3].face
        for a in (None, stated, stated + 0.1)
    ]
    assert faces[0] == faces[1] != faces[2]
