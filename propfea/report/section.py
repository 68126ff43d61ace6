"""The report on a section, or on a section and its redesign."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from propfea.presentation import section_tables as tables
from propfea.report.analysis import warnings_section
from propfea.report.page import GREY, Chart, Section, Table, chart, line, page
from propfea.sections.result import SectionAnalysis, SectionPoint, SectionRedesign
from propfea.wording.rows import Row

_MOST_PRESSURES = 4
_DEEPEST = 50.0  # the cavitation number shown where no angle has a figure
_ANGLE = "Angle of attack, degrees"

Named = dict[str, SectionAnalysis]


def section_report(result: SectionAnalysis | SectionRedesign) -> str:
    return _of_analysis(result) if isinstance(result, SectionAnalysis) else _of_redesign(result)


def _of_analysis(analysis: SectionAnalysis) -> str:
    named = {"": analysis}
    solved = [point for point in analysis.points if point.cp]
    attached = [point for point in solved if point.status == "attached"] or solved
    if len(attached) > 2 * _MOST_PRESSURES:  # the outermost peaks would flatten the other curves
        mildest = sorted(attached, key=lambda point: -min(point.cp))[: 2 * _MOST_PRESSURES]
        attached = sorted(mildest, key=lambda point: point.alpha_deg)
    chosen = np.linspace(0, len(attached) - 1, min(len(attached), _MOST_PRESSURES)).round()
    pressures = [(f"{p.alpha_deg:g}°", analysis, p) for p in (attached[int(k)] for k in chosen)]
    charts = [_shape(named), _pressure(pressures), _bucket(named), *_polars(named)]
    sections = [
        Section("Flow", tables.range_sentences(analysis), charts=charts),
        *warnings_section(analysis.warnings),
        _figures("Figures at each angle", analysis),
    ]
    return page(analysis.section.name, tables.conditions(analysis), sections)


def _of_redesign(result: SectionRedesign) -> str:
    ratings = dict(zip(tables.RATING_HEADINGS, (result.original, result.redesigned), strict=True))
    named = {name: rating.analysis for name, rating in ratings.items()}
    pressures = [
        (f"{name}, cl {result.lift:.3g}", rating.analysis, rating.design)
        for name, rating in ratings.items()
        if rating.design
    ]
    rows = [Row(label, cells) for label, cells in tables.rating_rows(result).items()]
    table, new = Table(tables.RATING_HEADINGS, {"": rows}), result.redesigned.analysis
    sections = [
        Section("Outcome", [tables.gain_sentence(result)], [table], bullets=result.warnings),
        Section(
            "Flow", charts=[_shape(named), _pressure(pressures), _bucket(named), *_polars(named)]
        ),
        *warnings_section(
            [f"{name}: {text}" for name, analysis in named.items() for text in analysis.warnings]
        ),
        *(_figures(f"{name}: figures at each angle", analysis) for name, analysis in named.items()),
    ]
    return page(new.section.name, tables.conditions(new), sections)


def _figures(title: str, analysis: SectionAnalysis) -> Section:
    headings = tables.FULL[1:]
    rows = [Row(f"{p.alpha_deg:z.2f}°", tables.point_cells(p, headings)) for p in analysis.points]
    key = f"{tables.KEY} H is the largest turbulent shape factor."
    return Section(title, [key, *analysis.assumptions], [Table(headings, {"": rows})], folded=True)


def _shape(named: Named) -> Chart:
    traces = []
    for k, (name, each) in enumerate(named.items()):
        x, y = np.transpose([*each.section.points, each.section.points[0]])
        traces.append(line(name, x, y, k))
    title = "Shape, leading edge to the left and back on top"
    return chart(title, "x/c", "y/c", traces, wide=True, yaxis={"scaleanchor": "x"})


def _pressure(curves: Sequence[tuple[str, SectionAnalysis, SectionPoint]]) -> Chart:
    traces = []
    for k, (name, analysis, point) in enumerate(curves):
        x, suction = analysis.chord_fractions, np.negative(point.cp)
        nose = int(np.argmin(x))
        traces.append(line(name, x[: nose + 1], suction[: nose + 1], k))
        traces.append(line("", x[nose:], suction[nose:], k, dash="dash"))
    return chart("Pressure, with the face dashed", "x/c", "-Cp", traces)


def _bucket(named: Named) -> Chart:
    traces, axis, title = [], {}, "Cavitation bucket: the water cavitates below the curve"
    for k, (name, each) in enumerate(named.items()):
        lifts, suctions = _column(each, "cl"), -_column(each, "cp_min")
        traces.append(line(name, lifts, suctions, k, mode="lines+markers", marker={"size": 5}))
        if each.sigma and (free := each.free_range):
            ends, height = [free.low, free.high], [each.sigma] * 2
            traces.append(line("", ends, height, k, mode="markers", marker={"symbol": "diamond"}))
        # The walls of a thin section's bucket rise so high that its bottom would be lost.
        depth = max(each.sigma or 0, np.nanmin(suctions, initial=_DEEPEST))
        axis = {"range": [0, max(3 * depth, 1.5)]}
        if each.sigma:
            traces.append(line("", lifts, np.full(len(lifts), each.sigma), GREY, dash="dot"))
    return chart(title, "cl", "Cavitation number", traces, yaxis=axis)


def _polars(named: Named) -> list[Chart]:
    lift = _curves(named, "alpha_deg", "cl") + _curves(named, "alpha_deg", "inviscid_cl", "dot")
    places = [
        trace
        for side, dash in (("back", "solid"), ("face", "dash"))
        for trace in _curves(named, "alpha_deg", f"transition_{side}", dash)
    ]
    drag, moment = _curves(named, "cl", "cd"), _curves(named, "alpha_deg", "cm")
    from_zero, chord = {"rangemode": "tozero"}, {"range": [0, 1.03]}
    return [
        chart("Lift, with the inviscid lift dotted", _ANGLE, "cl", lift),
        chart("Drag", "cl", "cd", drag, yaxis=from_zero),
        chart("Moment about the quarter chord", _ANGLE, "cm", moment, yaxis=from_zero),
        chart("Transition, with the face dashed", _ANGLE, "x/c", places, yaxis=chord),
    ]


def _curves(named: Named, x: str, y: str, dash: str = "solid") -> list[dict[str, Any]]:
    style: dict[str, Any] = {"mode": "lines+markers", "marker": {"size": 5}, "dash": dash}
    return [
        line(name if dash == "solid" else "", _column(each, x), _column(each, y), k, **style)
        for k, (name, each) in enumerate(named.items())
    ]


def _column(analysis: SectionAnalysis, name: str) -> np.ndarray:
    """By rising angle, with NaN where there is no figure."""
    points = sorted(analysis.points, key=lambda point: point.alpha_deg)
    return np.array([getattr(point, name) for point in points], float)
