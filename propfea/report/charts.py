"""The charts of an analysis."""

from collections.abc import Sequence

import numpy as np

from geometry.forms import STATIONS, cosine_spacing
from geometry.nozzle import Nozzle
from geometry.propeller import PropellerBlade
from propfea.report.materials import EVERY, by_load, label
from propfea.report.page import Chart, chart, line
from propfea.results.result import Result

TO_SCALE = {"scaleanchor": "x"}


def radial_load(results: Sequence[Result]) -> list[Chart]:
    curves = by_load(results, lambda load: load.radial_load)
    same = all(whose == EVERY for _, whose, _ in curves)
    traces = [
        line(label(load, "" if same else whose), r.radius_ratios, np.array(r.thrust) / 1e3, k)
        for k, (load, whose, r) in enumerate(curves)
    ]
    title = "Thrust along one blade" + f", the same in {EVERY}" * same
    return [chart(title, "r/R", "kN per metre", traces)] if traces else []


def taylor(results: Sequence[Result]) -> Chart:
    traces = []
    for k, result in enumerate(results):
        x, solid, beam = np.transpose(
            [(s.radius_ratio, s.fe / 1e6, s.beam / 1e6) for s in result.checks.taylor]
        )
        traces += [
            line(f"{result.material}, FE", x, solid, k, mode="lines+markers"),
            line(f"{result.material}, {result.beam_name}", x, beam, k, dash="dash"),
        ]
    title = "Largest radial tension in each section"
    return chart(title, "r/R", "MPa", traces, yaxis={"rangemode": "tozero"})


def outline(blade: PropellerBlade, nozzle: Nozzle | None = None) -> Chart:
    x = blade.hub_ratio + (blade.tip_ratio - blade.hub_ratio) * cosine_spacing(60)
    across = cosine_spacing(30)
    s = np.concatenate([0 * x, across, 0 * x + 1, across[::-1]])
    x = np.concatenate([x, 0 * across + x[-1], x[::-1], 0 * across + x[0]])
    aft, starboard, up = blade.point(s, x, 0.5).T
    traces = [line("From aft", starboard, up, 0), line("From port", aft, up, 1, dash="dot")]
    if nozzle:
        aft, up = nozzle.outline().T
        traces.append(line(f"Nozzle {nozzle.name}, from port", aft, up, 2))
    return chart("Outline", "To starboard, or aft, m", "m", traces, yaxis=TO_SCALE)


def sections(blade: PropellerBlade) -> Chart:
    traces = []
    for x in np.linspace(0.3, 0.9, 7)[np.linspace(0.3, 0.9, 7) > blade.hub_ratio]:
        s, depth = (
            np.concatenate([STATIONS, STATIONS[::-1], [0]]),
            np.repeat([0, 1, 0], [65, 65, 1]),
        )
        along, height = blade.section_point(s, x, depth)
        traces.append(line("", along, height + x * blade.radius, fill="toself", width=1))
    title = "Sections, leading edge to the left and back on top"
    return chart(title, "From mid-chord, m", "Radius, m", traces, yaxis=TO_SCALE)
