"""The Campbell diagram, and under it the alternating stress against the same shaft speeds."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from propfea.report.page import GREY, Chart, chart, line
from propfea.results.resonance import Resonance
from propfea.results.result import Result

Assessed = Sequence[tuple[str, Resonance]]


def campbell_charts(results: Sequence[Result]) -> list[Chart]:
    assessed = [(result.material, result.resonance) for result in results if result.resonance]
    if not assessed:
        return []
    return [
        _campbell(assessed, results[0].blades),
        *_response(assessed, bool(results[0].load_cases)),
    ]


def _campbell(assessed: Assessed, blades: int) -> Chart:
    resonances, last = [resonance for _, resonance in assessed], _last_speed(assessed)
    orders = sorted(
        {k for r in resonances for k in (*r.orders, *(r.response.orders if r.response else ()))}
    )
    lowest = max(resonance.campbell_frequencies[-1][0] for _, resonance in assessed)
    top = 1.15 * max(orders[-1] * last / 60, lowest)
    traces = [
        line("", [0, last], [0, k * last / 60], GREY, width=0.5 if k % blades else 1.2)
        for k in orders
    ]
    labels: list[dict[str, Any]] = []
    for order in sorted(orders, key=lambda order: order % blades != 0):
        if all(abs(order * last / 60 - label["y"]) > top / 16 for label in labels):
            place = {"x": last, "y": order * last / 60, "xanchor": "left"}
            labels.append(place | {"text": f"order {order}", "showarrow": False})
    for k, (material, resonance) in enumerate(assessed):
        for mode, row in enumerate(np.transpose(resonance.campbell_frequencies)):
            name = "" if mode else material
            traces.append(line(name, resonance.campbell_speeds, row, k, legendgroup=str(k)))
        speeds = np.array([crossing.rpm for crossing in resonance.crossings])
        heights = speeds / 60 * [crossing.order for crossing in resonance.crossings]
        style = {"mode": "markers", "legendgroup": str(k), "marker": {"size": 5}}
        traces.append(line("", speeds, heights, k, **style))
    title = (
        "Campbell diagram: wet modes and orders, with the running range shaded. "
        f"The blade rate is order {blades}"
    )
    ranges = {resonance.running_range for resonance in resonances}
    layout = {"yaxis": {"range": [0, top]}, "annotations": labels}
    return _against_speed(ranges, last, title, "Hz", traces, **layout)


def _response(assessed: Assessed, named: bool) -> list[Chart]:
    traces, assumed = [], False
    for k, (material, resonance) in enumerate(assessed):
        if response := resonance.response:
            stresses, assumed = response.alternating_stresses, response.assumed_wake
            values = np.array(stresses) / 1e6 if stresses else np.array(response.amplifications)
            worst = values[response.speeds.index(response.worst_rpm)]
            name = material + f", load {response.load_case}" * named
            traces += [
                line(name, response.speeds, values, k, legendgroup=str(k)),
                line("", [response.worst_rpm], [worst], k, mode="markers", legendgroup=str(k)),
            ]
    wake = "an assumed wake" if assumed else "the wake"
    title = f"Largest alternating stress in {wake}, with the worst speed in the range marked"
    unit = "Ratio to the quasi-static stress at top speed" if assumed else "MPa"
    from_zero = {"rangemode": "tozero"}
    ranges = {r.response.running_range or r.running_range for _, r in assessed if r.response}
    last = _last_speed(assessed)
    return [_against_speed(ranges, last, title, unit, traces, yaxis=from_zero)] if traces else []


def _last_speed(assessed: Assessed) -> float:
    return max(resonance.campbell_speeds[-1] for _, resonance in assessed)


def _against_speed(
    ranges: set[tuple[float, float]],
    last: float,
    title: str,
    unit: str,
    traces: list[dict[str, Any]],
    **layout: Any,
) -> Chart:
    """Flexible blades may run at different speeds, so each running range has a band."""
    band = {"type": "rect", "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    band |= {"fillcolor": f"rgba(0,0,0,{0.06 / len(ranges):.3f})", "line": {"width": 0}}
    return chart(
        title,
        "Shaft speed, rpm",
        unit,
        traces,
        wide=True,
        xaxis={"range": [0, last]},
        margin={"l": 60, "r": 65, "t": 10, "b": 45},
        shapes=[band | {"x0": low, "x1": high} for low, high in sorted(ranges)],
        **layout,
    )
