"""Which load case governs where on the blade, and the course of a crash stop."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from geometry.blade import Blade
from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade
from propfea.report.charts import TO_SCALE
from propfea.report.materials import EVERY, under_load
from propfea.report.page import Chart, Section, Table, chart, distinct_colour, line
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.wording.phrases import figure
from propfea.wording.rows import NONE, Row, stress_and_factor

_STATIONS, _RADII = cosine_spacing(33), np.linspace(0, 1, 41)
_MAP_KEY = (
    "Each place on a map has the colour of the load that brings it nearest to failure, however "
    "narrowly. The sections are laid flat and centred, so no skew or sweep shows. The leading "
    "edge is to the left. A dot is where a load has its lowest safety factor."
)
_STOP_KEY = "At an advance angle of 90° the shaft is locked, and at 180° the ship is at rest."
_COLUMNS = (
    "rpm",
    "Speed, m/s",
    "Pitch setting",
    "Thrust, kN",
    "Torque, kN\N{NO-BREAK SPACE}m",
    "Spindle torque, kN\N{NO-BREAK SPACE}m",
    "von Mises, MPa",
    "At",
    "Safety factor",
)


def load_case_sections(blade: Blade, results: Sequence[Result]) -> Iterator[Section]:
    if any(result.load_cases for result in results):
        mapped = [r for r in results if r.fields is not None and "governing_load" in r.fields]
        maps = [_map(blade, result) for result in mapped]
        yield Section("Load cases", [_MAP_KEY] * bool(maps), [_table(results)], charts=maps)
    for load in results[0].load_cases or results[:1]:
        if load.crash_stop:  # whose blades are taken as rigid
            yield Section(
                f"Crash stop (load case {load.load_case})",
                [_STOP_KEY, *[f"The mean loads are the same in {EVERY}."] * (len(results) > 1)],
                charts=list(_crash_stop(load, results)),
            )


def _table(results: Sequence[Result]) -> Table:
    cells = {r.material: {load.load_case: _cells(load) for load in r.load_cases} for r in results}
    rows = [row for loads in cells.values() for row in loads.values()]
    kept = [k for k in range(len(_COLUMNS)) if any(row[k] != NONE for row in rows)]
    groups = {
        f"In {material}": [Row(name, [row[k] for k in kept]) for name, row in loads.items()]
        for material, loads in cells.items()
    }
    return Table([_COLUMNS[k] for k in kept], groups, "Load case")


def _cells(load: Response) -> list[str]:
    def shown(value: float | None, scale: float = 1) -> str:
        return NONE if value is None else figure(scale * value)

    turns = load.spindle_torque is not None
    stress, factor = stress_and_factor(load)
    return [
        shown(load.rpm if turns else None),
        shown(load.advance_speed),
        f"{load.pitch_setting:+g}°" if load.pitch_setting else NONE,
        *(shown(total if turns else None, 1e-3) for total in (load.thrust, load.torque)),
        shown(load.largest_spindle_torque, 1e-3),
        stress,
        str(load.peaks.von_mises),
        factor,
    ]


def _map(blade: Blade, result: Result) -> Chart:
    """Of the expanded blade. Through the thickness, the point nearest to failure counts."""
    fields = result.nodal_fields().of_blade()
    s, x = fields["chord_fraction"], fields["radius_ratio"]
    keys = fields["envelope_von_mises_Pa"], fields["envelope_failure_index"]
    order = np.lexsort(keys)[::-1]
    places, worst = np.unique(np.column_stack([s, x])[order].round(6), axis=0, return_index=True)
    governing = fields["governing_load"][order][worst]

    def flat(s: np.ndarray, x: np.ndarray) -> np.ndarray:
        return np.stack(np.broadcast_arrays((s - 0.5) * blade.chord(x), x * blade.length), axis=-1)

    radii = blade.root_ratio + (blade.tip_ratio - blade.root_ratio) * _RADII
    grid = flat(_STATIONS, radii[:, None])
    corners = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
    owners = governing[KDTree(flat(*places.T)).query(corners.mean(axis=2))[1]]
    traces = []
    for k in np.unique(owners).astype(int):
        cells = corners[owners == k]
        outlines = np.concatenate([cells, cells[:, :1], np.nan * cells[:, :1]], axis=1)
        along, up = outlines.reshape(-1, 2).round(5).T
        name, ink = result.load_cases[k].load_case, distinct_colour(k)
        traces.append(line(name, along, up, ink, fill="toself", fillcolor=ink, width=1))
    traces += _weakest(result, flat)
    title = f"The load case that governs in {result.material}"
    across = "From mid-chord, m"
    span = "Radius, m" if isinstance(blade, PropellerBlade) else "From the root, m"
    return chart(title, across, span, traces, yaxis=TO_SCALE, showlegend=True)


def _weakest(result: Result, flat: Callable[..., np.ndarray]) -> Iterator[dict[str, Any]]:
    """A dot for each load. One that lies under others is larger, so that it shows round them."""
    dots = [
        (k, load, flat(np.array([place.chord_fraction]), np.array([place.radius_ratio])))
        for k, load in enumerate(result.load_cases)
        if load.governing and (place := load.governing.place).chord_fraction is not None
    ]
    for k, load, at in dots:
        over = sum(n > k and np.allclose(at, other) for n, _, other in dots)
        marker = {"size": 11 + 11 * min(over, 3), "line": {"color": "#fff", "width": 1.5}}
        name = f"{load.load_case}: factor {stress_and_factor(load)[1]}"
        yield line(name, at[:, 0], at[:, 1], distinct_colour(k), mode="markers", marker=marker)


def _crash_stop(load: Response, results: Sequence[Result]) -> Iterator[Chart]:
    stop, angle = load.crash_stop, "Advance angle, degrees"
    assert stop
    angles = stop.advance_angles
    moments, torques = (np.array(values) / 1e3 for values in (stop.root_moments, stop.torques))
    traces = [
        line("On one blade's root", angles, moments, 0),
        line("Shaft torque", angles, torques, 1),
    ]
    worst = under_load(results, load.load_case, lambda own: own.advance_angle)
    for k, (whose, at) in enumerate(worst.items(), len(traces)):
        name = f"Worst for {whose or results[0].material}"
        traces.append(line(name, [at], [np.interp(at, angles, moments)], k, mode="markers"))
    ticks, thrusts = {"dtick": 30}, np.array(stop.thrusts) / 1e3
    yield chart("Mean moments, with no peak factor", angle, "kN m", traces, xaxis=ticks)
    yield chart("Mean thrust", angle, "kN", [line("", angles, thrusts)], xaxis=ticks)
