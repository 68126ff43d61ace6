"""The report of `run` and `compare`."""

from collections.abc import Iterator, Sequence
from typing import Any

from geometry.propeller import PropellerBlade
from propfea.analysis.setup.subjects import subject_of
from propfea.case.case import Case
from propfea.presentation.caveats import (
    LIMITS_HEADINGS,
    LIMITS_TITLE,
    sources_and_limits,
    warning_lines,
)
from propfea.presentation.full_table import error_rows, full_table
from propfea.presentation.loading import loads_line
from propfea.presentation.verdict import findings
from propfea.report import charts
from propfea.report.campbell import campbell_charts
from propfea.report.flow import flow_sections
from propfea.report.governing import load_case_sections
from propfea.report.opening import opening_of
from propfea.report.page import Section, Table, folded, page, rendered
from propfea.report.plies import ply_sections
from propfea.report.rudder import rudder_sections
from propfea.report.rule_sheet import sheets_of, sheets_page
from propfea.report.scene import scene_of
from propfea.results.result import Result
from propfea.wording.phrases import sentence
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
        own = [
            Section("Load, stress and resonance", charts=stresses),
            *flow_sections(results),
            Section(
                "The blade's shape",
                charts=[charts.outline(blade, subject.nozzle), charts.sections(blade)],
            ),
        ]
    else:
        own = rudder_sections(blade, results)
    warnings = list(map(sentence, warning_lines(results)))
    details = [
        Section(LIMITS_TITLE, tables=[_limits(results)]),
        *[Section("All warnings", bullets=warnings)] * bool(warnings),
        Section("All figures", findings(results), [Table(names, full_table(results))]),
        *load_case_sections(blade, results),
        *own,
        *ply_sections(results),
        inputs_section(index["case"]),
        Section("Errors of the mesh", tables=[Table(names, {"": error_rows(results)})]),
        versions_section(index["versions"]),
    ]
    opening = opening_of(results, scene)
    report = page(case.name, loads_line(results[0]), folded(details), sheets, opening)
    return report, sheets_page(sheets) if sheets else None


def notebook_table(results: Sequence[Result]) -> str:
    if not results:
        return ""
    tables = {
        "All figures": Table(_names(results), full_table(results)),
        LIMITS_TITLE: _limits(results),
    }
    return rendered(
        "notebook.html", opening=opening_of(results), tables=tables, warnings=warning_lines(results)
    )


def warnings_section(warnings: Sequence[str]) -> list[Section]:
    return [Section("Warnings", bullets=warnings)] if warnings else []


def inputs_section(keys: dict[str, Any]) -> Section:
    rows = [Row(key, [text]) for key, text in _flattened(keys)]
    table = Table(["Value"], {"": rows})
    return Section("Inputs", ["In SI units, degrees and rpm."], [table], folded=True)


def versions_section(versions: dict[str, str]) -> Section:
    listed = ", ".join(f"{name} {version}" for name, version in versions.items())
    return Section("Versions", [listed], folded=True)


def _limits(results: Sequence[Result]) -> Table:
    return Table.of(LIMITS_HEADINGS, sources_and_limits(results))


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
