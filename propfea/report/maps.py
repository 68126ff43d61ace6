"""Maps of a study's safety factor, pitch change and resonance over each pair of its variables."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.presentation.study_tables import design_label
from propfea.report.page import Chart, Section, chart, plain
from propfea.results.figures import MARGIN
from propfea.studies.table import records, variables_in

_FEWEST_CELLS, _MOST_CELLS = 10, 24  # along a side. Larger ones would claim too much ground
_STRENGTH, _PITCH, _AMPLIFICATION = "least_factor", "pitch_change_deg", "dynamic_amplification"
_COLOURS: dict[str, dict[str, Any]] = {
    _STRENGTH: {"colorscale": "Viridis"},
    _PITCH: {"colorscale": "RdBu", "zmid": 0},
    _AMPLIFICATION: {"colorscale": "Viridis", "reversescale": True},
    MARGIN: {"colorscale": "Viridis"},
}


def maps(rows: pd.DataFrame, material: str) -> Iterator[Section]:
    """Of designs that have a result. `material` names them, if the study has others."""
    resonance = _AMPLIFICATION if rows[_AMPLIFICATION].notna().any() else MARGIN
    figures = [name for name in (_STRENGTH, _PITCH, resonance) if rows[name].notna().any()]
    varied = [name for name in variables_in(rows) if rows[name].dropna().map(str).nunique() > 1]
    for x, y in combinations(varied, 2):
        if (both := rows.dropna(subset=[x, y])).empty:
            continue
        (across, columns), (up, lines) = (_cells(both[name], len(both)) for name in (x, y))
        ranked = both.assign(_column=columns, _line=lines).sort_values(_STRENGTH, ascending=False)
        shown = ranked.drop_duplicates(["_column", "_line"])
        charts = [_map(shown, figure, (x, across), (y, up)) for figure in figures]
        title = f"Maps over {x} and {y}" + (f", in {material}" if material else "")
        yield Section(title, [_how_to_read(shown, len(both))], charts=charts)


def _how_to_read(shown: pd.DataFrame, designs: int) -> str:
    if len(shown) == designs:
        return "Each cell is one design. Point at it for its name."
    chosen = "the one with the highest safety factor" if shown[_STRENGTH].notna().any() else "one"
    return (
        f"Of the designs in each cell, all the maps show {chosen}. The others there may be much "
        "worse. Point at a cell for its design."
    )


def _cells(values: pd.Series, designs: int) -> tuple[list[Any], np.ndarray]:
    """The middle of each cell along a side, and the cell of each value."""
    if not pd.api.types.is_numeric_dtype(values) or pd.api.types.is_bool_dtype(values):
        places, names = pd.factorize(values.map(str))
        return [plain(name) for name in names], places
    different, places = np.unique(values.to_numpy(float), return_inverse=True)
    if len(different) <= _MOST_CELLS and 2 * len(different) <= designs:
        return different.tolist(), places
    count = int(np.clip(np.sqrt(designs / 5), _FEWEST_CELLS, _MOST_CELLS))
    edges = np.linspace(different[0], different[-1], count + 1)
    return ((edges[:-1] + edges[1:]) / 2).tolist(), np.digitize(values, edges[1:-1])


def _map(
    shown: pd.DataFrame, name: str, across: tuple[str, list[Any]], up: tuple[str, list[Any]]
) -> Chart:
    figure, variables = ALL_FIGURES[name], variables_in(shown)
    values, labels = (np.full((len(up[1]), len(across[1])), None) for _ in range(2))
    for row in records(shown[["material", *variables, name, "_column", "_line"]]):
        if row[name] is not None:
            cell = row["_line"], row["_column"]
            values[cell] = float(f"{figure.scale * row[name]:.4g}")
            labels[cell] = plain(design_label(row, variables))
    trace = {
        "type": "heatmap",
        "x": across[1],
        "y": up[1],
        "z": values.tolist(),
        "text": labels.tolist(),
        "hovertemplate": "%{text}<br>%{z}<extra></extra>",
        "hoverongaps": False,
        "colorbar": {"thickness": 14},
    }
    bare = {"showgrid": False, "zeroline": False}
    return chart(figure.heading, across[0], up[0], [trace | _COLOURS[name]], xaxis=bare, yaxis=bare)
