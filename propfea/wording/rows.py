"""The rows of a table that has a column for each material."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from propfea.results.figures import FIGURES, Figure
from propfea.results.record import Place
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.wording.phrases import figure

NONE = "-"

Cell = Callable[[Result], object]
"""Gives a text, or something false where the result has no such figure."""


@dataclass(frozen=True)
class Row:
    """`detail` rows say more about the row above."""

    label: str
    cells: list[str]
    detail: bool = False


@dataclass(frozen=True)
class Line:
    """How a row is made. `figure` names the `Figure` that it shows, if any."""

    label: str
    cell: Cell
    detail: bool = False
    figure: str | None = None


def detail(label: str, cell: Cell) -> Line:
    return Line(label, cell, detail=True)


def figure_line(which: Figure | str, label: str | None = None) -> Line:
    shown = FIGURES[which] if isinstance(which, str) else which

    def cell(result: Result) -> str | None:
        if (value := shown.of(result)) is None:
            return None
        if shown.error:
            return with_error(shown.scale * value, shown.error(result))
        return (
            format(shown.scale * value, shown.form) if shown.form else figure(shown.scale * value)
        )

    label = ", ".join(filter(None, (label or shown.short or shown.label, shown.unit)))
    return Line(label, cell, figure=shown.name)


def rows_of(results: Sequence[Result], lines: Iterable[Line]) -> list[Row]:
    """A row that no material has is left out."""
    rows = []
    for line in lines:
        if any(cells := [line.cell(result) for result in results]):
            texts = [str(cell or NONE) for cell in cells]
            rows.append(Row(line.label, texts, line.detail))
    return rows


def with_error(value: float, error: float | None) -> str:
    """The error is a fraction, and is rounded up. None means a singularity."""
    if error is None:
        return f"{figure(value)} (singular)"
    return f"{figure(value)} ±{error_text(error)}"


def error_text(error: float) -> str:
    percent = math.ceil(1000 * error) / 10
    return f"{max(percent, 0.1):.{0 if percent >= 10 else 1}f}%"


def found_at(value: float, place: Place) -> str:
    """A stress or a factor with no error estimate of its own, marked if it does not converge."""
    return with_error(value, None) if place.singular else figure(value)


def stress_and_factor(load: Response) -> tuple[str, str]:
    """One load case's peak von Mises stress in MPa, and its safety factor."""
    weakest = load.governing
    return (
        found_at(load.max_von_mises / 1e6, load.peaks.von_mises),
        found_at(weakest.safety_factor, weakest.place) if weakest else NONE,
    )
