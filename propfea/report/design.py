"""The report of `design`."""

from hydro.design import Design
from propfea.blade_design.brief import Brief
from propfea.blade_design.result import DesignResult
from propfea.presentation.design_tables import HEADINGS, section_rows, sentences
from propfea.report import charts
from propfea.report.analysis import inputs_section, versions_section
from propfea.report.page import Section, Table, chart, line, page
from propfea.results.stored import versions
from propfea.wording.rows import Row


def design_report(brief: Brief, design: Design, result: DesignResult) -> str:
    flow, x = design.sections, design.table.radius_ratio
    rows = [Row(f"{radius}R", cells) for radius, *cells in section_rows(result)]
    limits = [
        line("Cavitation number", x, flow.cavitation_number),
        line("Largest suction, -Cp", x, flow.suction, 1),
    ]
    curves = [
        chart("Circulation", "r/R", "G", [line("", x, flow.circulation)]),
        chart("Cavitation", "r/R", "", limits, yaxis={"rangemode": "tozero"}),
        chart("Pitch", "r/R", "P/D", [line("", x, design.table.pitch)]),
        chart("Beam stress", "r/R", "MPa", [line("", x, design.stresses.peak / 1e6)]),
    ]
    sections = [
        Section("The design", sentences(result), bullets=result.warnings),
        Section("The blade", charts=[charts.outline(design.blade), charts.sections(design.blade)]),
        Section("Along the radius", charts=curves),
        Section(
            "The figures of each section", tables=[Table(HEADINGS[1:], {"": rows})], folded=True
        ),
        inputs_section(brief.model_dump(mode="json", exclude_none=True)),
        versions_section(versions()),
    ]
    return page(brief.name, "Lifting-line design", sections)
