"""The JSON Schemas, judged by the jsonschema package, and the files in which users get them."""

import json
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from support.cli import propfea as command
from support.cli import refusal

import propfea
from propfea.api.examples import FOLDER, examples
from propfea.api.schema import schema_text, write_schema

ROOT = Path(__file__).parents[3]
SCHEMA = "propfea-case.schema.json"
SCREW = {
    "propeller": {"series": "B", "diameter": 2, "blades": 4, "pitch_ratio": 1, "area_ratio": 0.6},
    "operation": {"rpm": 200, "advance_ratio": 0.5},
}


@cache
def validator(design=False):
    return Draft7Validator(json.loads(schema_text(design=design)))


def problems(keys, design=False):
    return [error.message for error in validator(design).iter_errors(keys)]


def shipped(name):
    return tomllib.loads((FOLDER / f"{name}.toml").read_text("utf-8"))


def with_screw(text):
    keys = tomllib.loads(text)
    return keys | {name: section | keys.get(name, {}) for name, section in SCREW.items()}


def misspelt(value):
    """Copies in each of which one key has a letter too many. A name of the user's has no slip."""
    if isinstance(value, list):
        for place, item in enumerate(value):
            yield from ([*value[:place], each, *value[place + 1 :]] for each in misspelt(item))
    for key, item in value.items() if isinstance(value, dict) else ():
        yield {f"{key}q" if name == key else name: each for name, each in value.items()}
        if key in ("loads", "materials", "vary"):
            for name, own in item.items():
                yield from ({key: {name: each}} for each in misspelt(own))
        else:
            yield from ({key: each} for each in misspelt(item))


@pytest.mark.parametrize("design", [False, True])
def test_a_schema_is_valid_draft_7(design):
    Draft7Validator.check_schema(validator(design).schema)


@pytest.mark.parametrize("name", examples())
def test_an_example_passes_and_a_slip_in_any_of_its_keys_does_not(name):
    keys = shipped(name)
    design = "design" in keys
    assert problems(keys, design) == []
    slips = list(misspelt(keys))
    assert len(slips) > 5
    assert [each for each in slips if validator(design).is_valid(each)] == []


def test_the_toml_in_the_manual_passes():
    pages = [page.read_text("utf-8") for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))]
    blocks = [text for page in pages for text in re.findall(r"(?ms)^```toml\n(.*?)^```", page)]
    assert len(blocks) > 15
    for text in blocks:
        keys = tomllib.loads(text)
        assert problems(keys, "design" in keys) == [], text


def test_a_case_that_propfea_stored_passes():
    text = (ROOT / "tests/promises/format-1/case.toml").read_text("utf-8")
    assert problems(tomllib.loads(text)) == []
    case = propfea.load_case(FOLDER / "carbon.toml")
    assert problems(tomllib.loads(case.as_toml(lambda file: file.name))) == []


@pytest.mark.parametrize(
    "text",
    [
        'compare = "NAB"',
        'propeller = { series = "wageningen", hand = "LEFT", rake = "\N{MINUS SIGN}5 deg" }',
        'propeller = { blades = "4", area_ratio = "55 %", fillet_radius = 0 }',
        'load = { kind = "Lifting Surface", flexible = true }',
        'load = { kind = "crash_stop", ship_speed = "14 kn", astern_rpm = -100 }',
        "loads.astern = { rpm = -150, advance_speed = 0 }",
        'mesh = { resolution = "Fine", tolerance = "2 %" }',
        "mesh.resolution = -1.5",
        'ice = { class = "1A Super", shaft_depth = 4, position = "center" }',
        'rules.thickness = "rina"',
        'materials.mine = { base = "CFRP", E1 = "130 GPa", Xt = "1 GPa" }',
        'materials.mine = { base = "CFRP", fibre_direction = "shaft" }',
        'materials.mine.skin = ["CFRP[0/90]", { plies = "CFRP[0]", radii = [0, "60 %"] }]',
        "wake.harmonics = [{ order = 4, radii = [0.2, 1], axial = [0.1, 0.2], tangential = 0 }]",
        'sweep.vary = { propeller.skew = { from = 0, to = "30 deg" }, material = "NAB" }',
    ],
)
def test_the_other_spellings_that_the_reader_takes_pass(text):
    propfea.Case.from_dict(keys := with_screw(text))
    assert problems(keys) == []


@pytest.mark.parametrize(
    "text",
    [
        "propeller.diameter = 1720",
        'propeller.diameter = "large"',
        "propeller.blades = 4.5",
        'propeller.series = "C"',
        'hub.elastic = "yes"',
        "load.pressure = 1e4",
        'load.kind = "pressure"',
        'loads.hit = { kind = "pressure", pressure = 1e4, flexible = true }',
        'loads.hit = { kind = "patch", force = 1e4, radii = [0.8], chord = [0, 1] }',
        "ice.shaft_depth = 4",
        "mesh.resolution = 5",
        "sweep.vary.skew = { from = 0, steps = 3 }",
    ],
)
def test_a_value_that_the_reader_refuses_does_not_pass(text):
    with pytest.raises(propfea.InputError):
        propfea.Case.from_dict(keys := with_screw(text))
    assert problems(keys)


def test_a_table_may_stand_in_the_case():
    columns = {"r/R": [0.2, 0.6, 1], "c/D": [0.3, 0.4, 0], "P/D": [1, 1, 1]}
    keys = {"table": columns, "section": "NACA4412", "diameter": 1, "blades": 3}
    case = propfea.Case.from_dict({"propeller": keys})
    assert problems(tomllib.loads(case.as_toml(lambda file: file.name))) == []
    assert problems({"propeller": {"offsets": columns}}) == []
    for table in {}, {"r/R": 0.2}, {"r/R": ["0.2"]}, [[0.2, 0.3]]:
        assert problems({"propeller": keys | {"table": table}}), table


def test_an_editor_is_told_the_meaning_the_unit_and_the_default():
    told = validator().schema["definitions"]["Water"]["properties"]["density"]
    assert told["default"] == 1025
    assert told["description"].splitlines() == [
        "The density of the water.",
        "",
        "Unit of a bare number: kg/m3. Values: 500 to 2000. Default: `1025`.",
    ]


@pytest.mark.parametrize("name", ["reference", "design"])
def test_init_names_a_schema_beside_the_case_that_the_case_passes(name, tmp_path):
    (case,) = propfea.init(name, tmp_path / "deep" / "my case.toml")
    directive, path = case.read_text("utf-8").splitlines()[0].split()
    assert directive == "#:schema"
    keys = tomllib.loads(case.read_text("utf-8"))
    assert keys == shipped(name)
    Draft7Validator(json.loads((case.parent / path).read_bytes())).validate(keys)


def test_cases_share_a_schema_and_that_of_another_release_is_replaced(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr("propfea.api.schema.schema_text", lambda design: "{}")
        write_schema(tmp_path / SCHEMA)
    propfea.init("reference", tmp_path), propfea.init("rudder", tmp_path)
    assert [path.name for path in tmp_path.glob("*.schema.json")] == [SCHEMA]
    assert (tmp_path / SCHEMA).read_text("utf-8") == schema_text()


def test_init_keeps_a_users_own_schema_even_with_force(tmp_path):
    (tmp_path / SCHEMA).write_text("mine")
    (case,) = propfea.init("reference", tmp_path, force=True)
    assert (tmp_path / SCHEMA).read_text() == "mine"
    assert case.read_text("utf-8").startswith("#:schema ./propfea-case-2.schema.json\n")
    assert (tmp_path / "propfea-case-2.schema.json").read_text("utf-8") == schema_text()


@pytest.mark.slow
def test_the_command_prints_or_writes_the_schema(tmp_path):
    assert command("schema", environment={"PYTHONIOENCODING": "ascii"}).stdout == schema_text()
    (path := tmp_path / "a.json").write_text("mine")
    assert "may be your own file" in refusal("schema", "--out", path)
    assert path.read_text() == "mine"
    command("schema", "--design", "--out", path, "--force")
    assert path.read_text("utf-8") == schema_text(design=True)
