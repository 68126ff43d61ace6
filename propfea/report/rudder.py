"""The sections of a report that are a rudder's own."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.blade import Blade
from geometry.forms import STATIONS
from propfea.presentation.loading import HELM_HEADINGS, helm_rows
from propfea.report.charts import TO_SCALE, taylor
from propfea.report.materials import EVERY
from propfea.report.page import Chart, Section, Table, chart, line
from propfea.results.flow import Steering
from propfea.results.result import Result
from propfea.wording.rows import Row

_DASHES = "solid", "dash", "dot"


def rudder_sections(rudder: Blade, results: Sequence[Result]) -> list[Section]:
    assert results[0].rudder
    return [
        _loads(results[0].rudder, several=len(results) > 1),
        Section("Stress", charts=[taylor(results)]),
        shape_section(rudder),
    ]


def _loads(loads: Steering, *, several: bool) -> Section:
    def curves(title: str, unit: str, key: str, scale: float = 1.0, *, wide: bool = False) -> Chart:
        values = [getattr(helm, key) for helm in loads.helm]
        angles, traces = [helm.angle for helm in loads.helm], []
        for k, name in enumerate(values[0]):
            curve = [scale * each.get(name, np.nan) for each in values]
            style = {"dash": _DASHES[k // 7], "mode": "lines+markers", "marker": {"size": 4}}
            traces.append(line(name, angles, curve, k, **style))
        return chart(title, "Helm angle, degrees", unit, traces, wide=wide)

    rows = [Row(f"{angle}°", cells) for angle, *cells in helm_rows(loads)]
    return Section(
        "Force and torque",
        [
            f"The table has the force by {loads.force_formula} and the centre of pressure by "
            f"{loads.centre_formula}. A positive torque turns the rudder back to midships.",
            *[f"These loads are the same in {EVERY}."] * several,
        ],
        [Table(HELM_HEADINGS[1:], {"": rows})],
        charts=[
            curves("Normal force, by every formula", "kN", "normal_forces", 1e-3, wide=True),
            curves("Centre of pressure", "Chord fraction", "pressure_centres"),
            curves("Stock torque, by each centre", "kN m", "stock_torques", 1e-3),
        ],
    )


def shape_section(rudder: Blade) -> Section:
    rudder = replace(rudder, fillet_radius=0)
    aft, _, up = rudder.point([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], 0.5).T
    outline = [line("", aft, up), line("Stock", [0, 0], [0, -rudder.span], 1, dash="dash")]
    s, depth = np.append(STATIONS, STATIONS[::-1]), np.repeat([0, 1], len(STATIONS))
    sections = [
        line(name, points[:, 0], points[:, 1], x, fill="toself")
        for x, name in enumerate(("Root", "Tip"))
        for points in [rudder.point(s, x, depth)]
    ]
    return Section(
        "The rudder's shape",
        charts=[
            chart("Outline", "Aft of the stock, m", "m", outline, yaxis=TO_SCALE),
            chart("Sections", "Aft of the stock, m", "m", sections, yaxis=TO_SCALE),
        ],
    )
