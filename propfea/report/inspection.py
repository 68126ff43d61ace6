"""The page of `inspect`: a drawing with an offset table, and a CAD model beside its blade."""

import numpy as np

from geometry.blade import Blade
from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade
from geometry.recovery import Recovery
from propfea.analysis.setup.subjects import Subject
from propfea.presentation import inspection_tables as tables
from propfea.report import charts
from propfea.report.analysis import versions_section, warnings_section
from propfea.report.page import GREY, Chart, Section, Table, chart, line, page
from propfea.report.rudder import shape_section
from propfea.results.inspection import Inspection
from propfea.results.stored import versions


def inspection_report(found: Inspection, subject: Subject) -> str:
    particulars = Table.of(["", ""], [list(row) for row in tables.particulars(found)])
    offsets = (
        "Heights in mm above the pitch line, toward the back, without the fillet. "
        "Stations are from the leading edge."
    )
    sections = [
        Section(
            "Particulars", found.assumptions, [particulars, Table.of(*tables.mass_table(found))]
        ),
        *warnings_section(found.warnings),
        _drawing(subject.hub.blade) if subject.hub else shape_section(subject.blade),
        *(
            [_against_model(subject.hub.blade, subject.recovery)]
            if subject.hub and subject.recovery
            else []
        ),
        Section("Along the span", tables=[Table.of(*tables.radial_table(found))], folded=True),
        Section("Offsets", [offsets], [Table.of(*tables.offset_table(found))], folded=True),
        versions_section(versions()),
    ]
    return page(found.name, "The blade as propfea understands it", sections)


def _drawing(blade: PropellerBlade) -> Section:
    x = blade.hub_ratio + (blade.tip_ratio - blade.hub_ratio) * cosine_spacing(60)
    pitch = [line("", x, blade.pitch(x) / blade.diameter)]
    whole = [
        charts.outline(blade),
        charts.sections(blade),
        chart("Pitch", "r/R", "P/D", pitch, wide=True, yaxis={"rangemode": "tozero"}),
    ]
    return Section("Drawing", charts=whole)


def _against_model(blade: PropellerBlade, recovery: Recovery) -> Section:
    """At the model's own scale."""
    scale = recovery.diameter / blade.diameter
    s, x, side, distance = recovery.deviations.T
    limit = 1e3 * max(np.abs(distance).max(initial=0), 1e-4 * recovery.diameter)
    places = 1e3 * scale * blade.point(s, x, side)
    maps = [
        _deviation_map(name, places[side == k], 1e3 * distance[side == k], limit)
        for k, name in enumerate(("face", "back"))
    ]
    return Section(
        "Against the CAD model",
        ["The blade that is analysed is rebuilt from cuts of the model. Here they are compared."],
        charts=[*maps, *(_cut(blade, x, points, scale) for x, points in recovery.cuts.items())],
    )


def _deviation_map(side: str, places: np.ndarray, distances: np.ndarray, limit: float) -> Chart:
    colours = {
        "color": distances.round(5).tolist(),
        "colorscale": "RdBu",
        "cmin": -limit,
        "cmax": limit,
    }
    marker = colours | {"size": 6, "colorbar": {"title": {"text": "mm"}, "thickness": 12}}
    points = line("", places[:, 1], places[:, 2], mode="markers", marker=marker)
    title = f"How far the model stands outside the {side}, seen from aft"
    return chart(title, "To starboard, mm", "mm", [points], yaxis=charts.TO_SCALE)


def _cut(blade: Blade, x: float, points: np.ndarray, scale: float) -> Chart:
    s = cosine_spacing(65)
    # The outline is closed, as a nose may be blunt.
    around, side = np.r_[s, s[::-1], 0], np.r_[0 * s, 0 * s + 1, 0]
    along, height = blade.section_point(around, x, side)
    traces = [
        line(
            "The model's cut",
            1e3 * points[:, 0],
            1e3 * points[:, 1],
            GREY,
            mode="markers",
            marker={"size": 4},
        ),
        line("Analysed", 1e3 * scale * along, 1e3 * scale * height, 1, width=1),
    ]
    return chart(
        f"Section at {x:.2g}R, with its height enlarged", "From mid-chord, mm", "mm", traces
    )
