"""The page of a propeller's curves in all four quadrants."""

from collections.abc import Sequence

from propfea.particulars.quadrants import QuadrantPoint
from propfea.presentation.loading import quadrant_table
from propfea.report.analysis import warnings_section
from propfea.report.page import GREY, Section, Table, chart, line, page

_KEY = (
    "The advance angle, beta, is that of the inflow to the section at 0.7R. It is 0 at bollard "
    "pull ahead, 90 and 270 with the shaft locked, and 180 at bollard pull astern.",
    "CT* is the thrust over the disc's area and that inflow's dynamic pressure. CQ* is the torque "
    "over those and the diameter. Positive thrust drives the ship ahead, and positive torque turns "
    "the shaft ahead.",
)
_QUADRANTS = ("ahead", "ahead"), ("ahead", "astern"), ("astern", "astern"), ("astern", "ahead")


def quadrants_report(name: str, points: Sequence[QuadrantPoint]) -> str:
    angles = [point.advance_angle for point in points]
    ducted = points[0].nozzle_ct is not None
    traces = [
        line(
            "CT*, with the nozzle" if ducted else "CT*", angles, [point.ct for point in points], 0
        ),
        line("10 CQ*", angles, [10 * point.cq for point in points], 1),
    ]
    if ducted:
        traces.append(line("CT* of the nozzle", angles, [p.nozzle_ct or 0 for p in points], 2))
    ticks = {"dtick": 45, "range": [0, 360]}
    labels = [
        {"text": f"Ship {ship},<br>shaft {shaft}", "x": 90 * k + 45, "showarrow": False}
        | {"yref": "paper", "y": 1 if k < 2 else 0, "font": {"color": GREY}}
        for k, (ship, shaft) in enumerate(_QUADRANTS)
    ]
    borders = [
        {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
        | {"line": {"color": GREY, "width": 1, "dash": "dot"}}
        for x in (90, 180, 270)
    ]
    axes = "Advance angle, degrees", "Coefficient"
    curves = chart(
        "Thrust and torque",
        *axes,
        traces,
        wide=True,
        xaxis=ticks,
        annotations=labels,
        shapes=borders,
    )
    sections = [
        Section("Four quadrants", _KEY, charts=[curves]),
        *warnings_section(list(dict.fromkeys(w for point in points for w in point.warnings))),
        Section("All figures", tables=[Table.of(*quadrant_table(points))], folded=True),
    ]
    return page(name, "Mean loads in open water", sections)
