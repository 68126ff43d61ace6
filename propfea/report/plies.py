"""The part of a report that tells of real plies."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from materials.stacking import SIDES
from propfea.report.page import GREY, Section, Table, chart, distinct_colour, line
from propfea.results.result import Result
from propfea.results.structure import PlyResult
from propfea.wording.rows import Row, found_at

_LISTED = 6
_SYMBOLS = dict(zip(SIDES, ("circle", "x-thin-open"), strict=True))
_SCOPE = (
    "Each ply where it is nearest to failure, under the steady loads. The joint with the hub is "
    "not assessed, so a ply that lies only there is left out."
)


def ply_sections(results: Sequence[Result]) -> Iterator[Section]:
    for result in results:
        plies = [ply for ply in result.plies if ply.safety_factor]
        if not plies:
            continue
        rows = [
            Row(
                f"{ply.place}" + f", under {ply.place.load_case}" * bool(result.load_cases),
                [
                    f"{ply.material}, {ply.angle:g}°",
                    found_at(ply.safety_factor or 0, ply.place),
                    ply.mode or "",
                    "; ".join(f"{round(value / 1e6, 1) + 0:.1f}" for value in ply.stress),
                ],
            )
            for ply in sorted(plies, key=lambda ply: ply.safety_factor or 0)[:_LISTED]
        ]
        headings = "Ply", "Safety factor", "Mode", "Stress 11; 22; 33; 12; 23; 13, MPa"
        axes = "Ply, from the surface inward", "Failure index (fails at 1)"
        yield Section(
            f"The plies of {result.material}",
            [_SCOPE],
            [Table(headings, {"": rows}, "The weakest")],
            charts=[
                chart("Ply by ply", *axes, _traces(plies), wide=True, yaxis={"rangemode": "tozero"})
            ],
        )


def _traces(plies: Sequence[PlyResult]) -> list[dict[str, Any]]:
    """A colour for each material and angle, and a symbol for each side."""
    traces = []
    for k, kind in enumerate(dict.fromkeys((ply.material, ply.angle) for ply in plies)):
        name = "{}, {:g}°".format(*kind)
        sides = {
            s: [p for p in plies if (p.material, p.angle, p.side) == (*kind, s)] for s in SIDES
        }
        for n, (side, own) in enumerate(each for each in sides.items() if each[1]):
            numbers = [ply.number for ply in own]
            indices = [1 / (ply.safety_factor or 1) for ply in own]
            style: dict[str, Any] = {"legendgroup": str(k), "showlegend": n == 0} | _marked(side)
            traces.append(line(name, numbers, indices, distinct_colour(k), **style))
    return traces + [
        line(s.capitalize(), [math.nan], [math.nan], GREY, **_marked(s)) for s in SIDES
    ]


def _marked(side: str) -> dict[str, Any]:
    return {
        "mode": "markers",
        "marker": {
            "symbol": _SYMBOLS[side],
            "size": 7,
            "line": {"width": 1.5 * (side != SIDES[0])},
        },
    }
