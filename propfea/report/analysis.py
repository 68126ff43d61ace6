"""The report of `run` and `compare`."""

from collections.abc import Iterator, Sequence
from typing import Any

from geometry.propeller import PropellerBlade
from propfea.analysis.setup.subjects import subject_of
from propfea.case.case import Case
from propfea.presentation.loading import operating_line, warning_lines
from propfea.presentation.summary import error_rows, headline, summary
from propfea.report import charts
from propfea.report.campbell import campbell_charts
from propfea.report.flow import flow_sections
from propfea.report.governing import load_case_sections
from propfea.report.page import Section, Table, folded, page, table_html
from propfea.report.plies import ply_sections
from propfea.report.rudder import rudder_sections
from propfea.report.rule_sheet import sheets_of, sheets_page
from propfea.report.scene import scene_of
from propfea.results.result import Result
from propfea.wording.rows import Row


def analysis_pages(
    case: Case, results: Sequence[Result], index: dict[str, Any]
) -> tuple[str, str | None]:
    """The report, and its sheets of rule checks alone. `index` is what results.json holds."""
    subject, names = subject_of(case), _names(results)
    blade, sheets = subject.blade, []
    scene = scene_of(results) if all(result.fields is not None for result in results) else None
    if isinstance(blade, PropellerBlade):
        sheets = sheets_of(case.name, blade, results, index["versions"].get("propfea", ""))
        stresses = [*charts.radial_load(results), charts.taylor(results), *campbell_charts(results)]
        view, own = (
            "The propeller",
            [
                Section("Load, stress and resonance", charts=stresses),
                *flow_sections(results),
                Section(
                    "The blade's shape",
                    charts=[charts.outline(blade, subject.nozzle), charts.sections(blade)],
                ),
            ],
        )
    else:
        view, own = "The rudder", rudder_sections(blade, results)
    opening = [
        *warnings_section(warning_lines(results)),
        Section("Verdict", index["verdict"], [Table(names, {"": headline(results)})]),
        *([Section(view, scene=scene)] if scene else []),
    ]
    details = [
        *load_case_sections(blade, results),
        *own,
        *ply_sections(results),
        Section("All figures", tables=[Table(names, summary(results))]),
        inputs_section(index["case"]),
        Section(
            "Assumptions", bullets=list(dict.fromkeys(a for r in results for a in r.assumptions))
        ),
        Section(
            "Error estimates",
            ["These are the errors of the mesh, without those of the load and the material."],
            [Table(names, {"": error_rows(results)})],
        ),
        versions_section(index["versions"]),
    ]
    report = page(case.name, operating_line(results[0]), [*opening, *folded(details)], sheets)
    return report, sheets_page(sheets) if sheets else None


def notebook_table(results: Sequence[Result]) -> str:
    if not results:
        return ""
    warnings = [Row(warning, [""] * len(results)) for warning in warning_lines(results)]
    return table_html(Table(_names(results), summary(results) | {"Warnings": warnings}))


def warnings_section(warnings: Sequence[str]) -> list[Section]:
    return [Section("Warnings", bullets=warnings)] if warnings else []


def inputs_section(keys: dict[str, Any]) -> Section:
    rows = [Row(key, [text]) for key, text in _flattened(keys)]
    table = Table(["Value"], {"": rows})
    return Section("Inputs", ["In SI units, degrees and rpm."], [table], folded=True)


def versions_section(versions: dict[str, str]) -> Section:
    listed = ", ".join(f"{name} {version}" for name, version in versions.items())
    return Section("Versions", [listed], folded=True)


def _names(results: Sequence[Result]) -> list[str]:
    return [result.material for result in results]


def _flattened(keys: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in keys.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, _text(value)


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return " ".join(map(_text, value.values()))
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.6g}" if isinstance(value, float) else str(value)
