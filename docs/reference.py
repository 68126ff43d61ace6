"""Writes the manual's reference pages from the descriptions in the source."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from pathlib import Path
from typing import Any, get_args

import griffe
from pydantic import BaseModel

import propfea
from propfea.analysis.assessments.registry import ALL_FIGURES, RECORDS
from propfea.blade_design.brief import Brief
from propfea.case.case import Case
from propfea.case.descriptions import description, summary
from propfea.case.keys import Key, keys_of
from propfea.diagnostics import Diagnostic
from propfea.diagnostics.codes import SUBJECTS
from propfea.keys.values import Section
from propfea.loads.kinds import KINDS, Load, LoadCase
from propfea.results.figures import Figure
from propfea.results.inspection import Inspection
from propfea.results.ply_book import PlyBook
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.results.stored import FORMAT

FOLDER = Path(__file__).parent

_MARK = "<!-- Written by `make manual`, from the descriptions in the source. -->"

FILE_KEYS = {
    "format": f"The version of the file format, which is {FORMAT}. Later releases will read it, "
    "and may add keys.",
    "name": "The name of the case.",
    "summary": "The answer, in at most six sentences. Their wording may change between releases.",
    "verdict": "Those sentences, then the further findings and the caveats on them.",
    "results": "One result for each material.",
    "case": "The case that was analysed, in SI units, degrees and rpm.",
    "versions": "The versions of Python, propfea and the main libraries.",
}
"""The descriptions of the keys at the top of results.json."""

ADDED_KEYS = {"fields_file": "The name of the VTU file that holds the mesh and its fields."}
"""Of those that a stored result may have beside the fields of `Result`."""


def pages() -> dict[str, str]:
    """The text of each page, by the name of its file."""
    each = {
        "case-keys.md": ("Case keys", _case_keys()),
        "result-keys.md": ("Result keys", _result_keys()),
        "figures.md": ("Figures", _figures()),
        "warning-codes.md": ("Warning codes", _codes()),
        "api.md": ("Python reference", _exports()),
    }
    return {
        name: "\n\n".join([f"# {title}", _MARK, *parts]) + "\n"
        for name, (title, parts) in each.items()
    }


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def _link(heading: str) -> str:
    """To a heading of the same page. GitHub and MkDocs make the same anchor of these."""
    kept = "".join(c for c in heading.lower() if c.isalnum() or c in "_- ")
    return f"[{heading}](#{kept.replace(' ', '-')})"


# The case file


def _case_keys() -> Iterator[str]:
    yield (
        "This page lists every key of a [case file](case-file.md) and of a "
        "[design brief](design.md). A bare number has the unit in the table. A text such as "
        '`"1720 mm"`, `"35 kn"` or `"2 %"` carries its own unit. A file name is relative to the '
        "case file. A key with no default is optional, unless its description says that it is "
        "needed."
    )
    yield (
        "An editor can [show these descriptions](case-file.md#completion-in-an-editor) as you type."
    )
    yield "## Top-level keys"
    yield "These stand above the first section. A design brief takes only `format` and `name`."
    yield _keys_table([key for key in keys_of(Case) if not key.form.sections], {})
    for key in [*keys_of(Case), *keys_of(Brief)]:
        if key.form.sections:
            named = "additionalProperties" in key.form.schema
            yield from _section(f"{key.name}.NAME" if named else key.name, key)


def _section(path: str, key: Key) -> Iterator[str]:
    (section,) = key.form.sections
    yield f"## `[{path}]`"
    most = key.form.schema.get("maxProperties")
    yield key.description + (f" A case may have at most {most}." if most else "")
    if section is LoadCase:
        return
    keys, inner = keys_of(section), {}
    for each in keys:
        for nested in each.form.sections:
            inner.setdefault(nested, f"`{path}.{each.name}`")
    yield _keys_table(keys, inner)
    for nested, heading in inner.items():
        yield from (f"### {heading}", summary(nested), _keys_table(keys_of(nested), {}))
    if section is Load:
        yield from _kinds()


def _kinds() -> Iterator[str]:
    first_with: dict[str, str] = {}
    for name, kind in KINDS.items():
        heading, table = f'Kind `"{name}"`', _keys_table(keys_of(kind), {})
        yield f"### {heading}"
        yield summary(kind) + (" It also applies to a rudder." if kind.suits_rudder else "")
        first = first_with.setdefault(table, heading)
        yield table if first == heading else f"It has the same keys as {_link(first)}."


def _keys_table(keys: Iterable[Key], inner: dict[type[Section], str]) -> str:
    return _table(
        ["Key", "Meaning", "Unit", "Default", "Range"],
        (
            [
                f"`{key.name}`",
                key.description + "".join(f" See {_link(inner[s])}." for s in key.form.sections),
                key.form.unit,
                "required" if key.required else key.default_text,
                key.form.words,
            ]
            for key in keys
        ),
    )


# Results

_UNITS = {
    "m_per_s": "m/s",
    "N_per_m": "N/m",
    "kg_per_m3": "kg/m3",
    "per_year": "1/year",
    "Nm": "N m",
    "kgm2": "kg m2",
    "kgm": "kg m",
    "years_at_10_percent_more_stress": "years",
} | {unit: unit for unit in ("m", "m2", "m3", "kg", "N", "W", "Pa", "Hz", "deg", "rpm", "years")}
_COLUMNS = "Key", "Attribute", "Unit", "Meaning"


def unit_of(key: str) -> str:
    """That in which a key of a result ends; none for a ratio, a count or a text."""
    return next((unit for end, unit in _UNITS.items() if f"_{key}".endswith(f"_{end}")), "")


def records_in(kind: Any) -> list[type[BaseModel]]:
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return [kind]
    return [record for inner in get_args(kind) for record in records_in(inner)]


def _result_keys() -> Iterator[str]:
    yield (
        "This page lists every key of `results.json`, `inspect.json` and `plybook.json`. A key "
        "ends in its unit. In Python, the same value is an attribute with no unit in its name. A "
        "value that does not apply is `null` in JSON and `None` in Python. A ratio or a share is "
        "a fraction, and not a percentage. [Conventions](conventions.md) gives the axes and signs."
    )
    yield "## `results.json`"
    yield _table(["Key", "Meaning"], ([f"`{key}`", text] for key, text in FILE_KEYS.items()))
    told: set[type[BaseModel]] = {Response}
    own = [name for name in _stored(Result) if name not in Response.model_fields]
    added = [[f"`{key}`", "", "", text] for key, text in ADDED_KEYS.items()]
    added += [[f"`{k}`", f"`{k}`", "", f"See {_link(v.__name__)}."] for k, v in RECORDS.items()]
    yield "## Result"
    yield f"Each of `results` has these keys, and all those of a {_link('Response')}."
    yield _table(_COLUMNS, [*_rows(Result, own), *added])
    yield "## Response"
    yield (
        "Each of `load_cases` has these keys, and so has the result itself. In the result, the "
        "deflection, the stresses and the safety factors are the worst of all the load cases, "
        "and the other values are those of the main load."
    )
    yield _table(_COLUMNS, _rows(Response, _stored(Response)))
    yield from _inner_records(Result, told)
    for kind in RECORDS.values():
        yield from _record(kind, told)
    for name, record in ("inspect.json", Inspection), ("plybook.json", PlyBook):
        yield from (
            f"## `{name}`",
            summary(record),
            _table(_COLUMNS, _rows(record, _stored(record))),
        )
        yield from _inner_records(record, told)


def _inner_records(record: type[BaseModel], told: set[type[BaseModel]]) -> Iterator[str]:
    """Each under its name in Python, once, after the record that first holds it."""
    for name in _stored(record):
        for inner in records_in(record.model_fields[name].annotation):
            if inner not in told:
                yield from _record(inner, told)


def _record(record: type[BaseModel], told: set[type[BaseModel]]) -> Iterator[str]:
    told.add(record)
    rows = _rows(record, _stored(record))
    yield from (f"### {record.__name__}", summary(record), _table(_COLUMNS, rows))
    yield from _inner_records(record, told)


def _stored(record: type[BaseModel]) -> list[str]:
    return [name for name, field in record.model_fields.items() if not field.exclude]


def _rows(record: type[BaseModel], names: Iterable[str]) -> Iterator[list[str]]:
    for name in names:
        field = record.model_fields[name]
        key = field.alias or name
        text = description(record, name)
        links = "".join(f" See {_link(inner.__name__)}." for inner in records_in(field.annotation))
        if record is Diagnostic and name == "code":
            links = " See [Warning codes](warning-codes.md)."
        yield [f"`{key}`", f"`{name}`", unit_of(key), text + links]


# Figures

_IN_A_SWEEP = {
    "if found": "if a design has it",
    True: "yes",
    False: "",
    "blade": "for a propeller",
    "rudder": "for a rudder",
}


def _figures() -> Iterator[str]:
    yield (
        "You can use these names in the limits and objectives of [trade studies](studies.md), "
        "with or without their unit. You can also use `wet_frequency_N` and `dry_frequency_N` for "
        "the natural frequency of mode N, and any other single number of "
        "[`results.json`](result-keys.md), with dots where it is nested."
    )
    yield (
        "Values are in SI units and degrees, and a ratio is a fraction. With several load cases, "
        "the deflection, the stresses and the safety factors are the worst of them all. The other "
        "figures of a load are those of the main load, unless their meaning says otherwise."
    )
    yield _table(
        ["Name", "Label", "Meaning", "Column of a sweep"],
        (
            [f"`{each.name}`", each.label, _meaning(each), _IN_A_SWEEP[each.column]]
            for each in ALL_FIGURES.values()
        ),
    )


def _meaning(figure: Figure) -> str:
    if figure.description:
        return f"{figure.description}."
    *outer, name = figure.attributes
    record: type[BaseModel] = Result
    for step in outer:
        (record,) = records_in(record.model_fields[step].annotation)
    return description(record, name)


# Warning codes


def _codes() -> Iterator[str]:
    yield (
        "Each failure, warning and note in the [`diagnostics`](result-keys.md#diagnostic) of a "
        "result has one of these codes. A program should test the code, because the text may "
        "change. A later release may add codes, but does not rename or remove any."
    )
    yield (
        "A **failure** says that the blade does not do its job. A **warning** says that a figure "
        "may mislead. A **note** says what a figure rests on. The message itself gives the "
        "numbers and the place."
    )
    yield (
        "A warning that is marked *minor* is printed only with `--details`, unless it could change "
        "the [summary](summary.md). The notes make up the table of sources and limits."
    )
    for subject, codes in SUBJECTS.items():
        yield f"## {subject}"
        yield _table(
            ["Code", "Severity", "Meaning", "What to do"],
            (
                [f"`{c.name}`", " or ".join(c.severities) + ", minor" * c.minor, c.meaning, c.cure]
                for c in codes
            ),
        )


# The Python reference

_TOPICS = {
    "Cases": "init load_case Case Case.from_dict Case.changed",
    "The blade": "inspect blade_geometry mass_properties export",
    "Stress and vibration": "run compare",
    "Results": "Result Result.to_pyvista save_results load_results view export_fields",
    "Trade studies": "sweep optimize",
    "Hydrodynamics and design": "open_water four_quadrants analyse_section redesign_section design",
    "Materials and plies": "list_materials read_coupons plybook",
    "Checks and errors": "verify InputError ComputationError",
}
_RETURNED = [
    (
        "`Results`",
        "`compare`, `load_results`",
        "A list of `Result`, which a notebook shows as a table",
    ),
    ("`Inspection`", "`inspect`", "The blade as propfea understood it"),
    ("`BladeGeometry`", "`blade_geometry`", "The blade's table and offsets"),
    ("`MassProperties`", "`mass_properties`", "Volume, mass and inertia"),
    ("`Optimum`", "`optimize`, in a list", "The best design in one material"),
    ("`OpenWaterPoint`", "`open_water`, in a list", "Thrust and torque at one advance ratio"),
    ("`QuadrantPoint`", "`four_quadrants`, in a list", "Thrust and torque at one advance angle"),
    ("`SectionAnalysis`", "`analyse_section`", "The flow round a foil section"),
    ("`SectionRedesign`", "`redesign_section`", "A new section, compared with the old"),
    ("`DesignResult`", "`design`", "A designed blade"),
    ("`MaterialSheet`", "`list_materials`, in a list", "The properties of one material"),
    ("`CouponMaterial`", "`read_coupons`", "A material from test records"),
    ("`PlyBook`", "`plybook`", "The plies to cut for one blade"),
    ("`Benchmark`", "`verify`, in a list", "A computed value and its reference"),
    (
        "`Diagnostic`",
        "`Result.diagnostics`, in a list",
        "A failure, warning or note, with its [code](warning-codes.md)",
    ),
    ("`Fields`", "`Result.fields`", "Arrays at the nodes of the mesh, by name"),
]
_WIDTH = 80  # of a signature


def _exports() -> Iterator[str]:
    yield (
        "This page describes everything that `propfea` exports. [Python](python.md) is the guide "
        "to it. The keys of a case are listed in [Case keys](case-keys.md), and the figures of a "
        "result in [Result keys](result-keys.md)."
    )
    yield (
        "Each example runs in an empty folder, after `import propfea`. Several use the coarsest "
        "mesh so that they are quick. Use the default mesh for real work."
    )
    yield _table(
        ["Topic", "Names"],
        (
            [topic, ", ".join(_link(f"`{name}`") for name in names.split())]
            for topic, names in _TOPICS.items()
        ),
    )
    for topic, names in _TOPICS.items():
        yield f"## {topic}"
        for name in names.split():
            yield from _export(name)
    yield "## Returned types"
    yield "Import these for type annotations and `isinstance`. You need not make them yourself."
    yield _table(["Type", "Comes from", "Holds"], _RETURNED)


def _export(name: str) -> Iterator[str]:
    export = attrgetter(name)(propfea)
    yield f"### `{name}`"
    if not inspect.isclass(export):
        yield f"```py\n{_signature(name, export)}\n```"
    for section in griffe.Docstring(export.__doc__).parse("numpy"):
        match section.kind.value:
            case "text":
                yield section.value
            case "parameters" | "attributes" as kind:
                yield _table(
                    [kind.capitalize()[:-1], "Type", "Meaning"],
                    (
                        [f"`{each.name}`", _cell(each.annotation), _cell(each.description)]
                        for each in section.value
                    ),
                )
            case "returns" | "raises" as kind:
                for each in section.value:
                    yield f"**{kind.capitalize()}** `{each.annotation}`. {each.description.strip()}"
            case "admonition":
                yield section.value.description
            case "examples":
                for part, text in section.value:
                    yield text if part.value == "text" else f"```pycon\n{text}\n```"
            case kind:
                raise ValueError(f"the docstring of {name} has a section of the kind {kind}")


def _signature(name: str, function: Any) -> str:
    """With no annotations, because the table gives the types in words."""
    parameters = inspect.signature(function).parameters
    kept = [p.replace(annotation=p.empty) for p in parameters.values() if p.name != "self"]
    called = name.lower() if "self" in parameters else f"propfea.{name}"
    listed = inspect.Signature(kept).format(max_width=_WIDTH - len(called))
    return called + listed.replace("'", '"')  # as ruff would format it


def _cell(text: object) -> str:
    return " ".join(str(text or "").split()).replace("|", r"\|")


if __name__ == "__main__":
    for name, text in pages().items():
        (FOLDER / name).write_text(text, "utf-8", newline="\n")
