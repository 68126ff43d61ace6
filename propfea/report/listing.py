"""The data of a study's table of designs, which the reader can sort and filter."""

from typing import Any

import pandas as pd

from propfea.presentation.study_tables import as_text, figures_shown
from propfea.studies.table import variables_in

_JOINT = "; "  # between the warnings of a row, but also inside some


def listing_of(table: pd.DataFrame, *, with_front: bool) -> dict[str, Any]:
    """For listing.js. The rows are in the table's order, unless the front is to come first."""
    table = table.reset_index(drop=True)
    if with_front:
        table = table.sort_values(["pareto", "blade_mass_kg"], ascending=[False, True])
    common = table.attrs.get("warnings", [])
    failed = table["status"] == "failed"
    notes = table["error"].where(failed, table["warnings"].map(lambda text: _own(text, common)))
    states = [
        "failed" if lost else "warned" if note else "common" if common else "clear"
        for lost, note in zip(failed, notes, strict=True)
    ]
    # Thousands of designs repeat the same few phrases, so each is stored once.
    phrases: dict[str, int] = {}
    numbered = [
        [phrases.setdefault(part, len(phrases)) for part in note.split(_JOINT) if part]
        for note in notes
    ]
    return {
        "columns": _columns(table),
        "front": table["pareto"].astype(int).tolist() if with_front else None,
        "states": states,
        "notes": numbered,
        "phrases": list(phrases),
    }


def _own(warnings: str, common: list[str]) -> str:
    text = f"{_JOINT}{warnings}{_JOINT}"
    for each in common:
        text = text.replace(f"{_JOINT}{each}{_JOINT}", _JOINT)
    return text.removeprefix(_JOINT).removesuffix(_JOINT)


def _columns(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Numbers are sorted by their `ranks`, since rounding makes many of their texts the same."""
    headings, rows = as_text(table)
    names = {name: name for name in variables_in(table)}
    names |= {figure.heading: name for name, figure in figures_shown(table).items()}
    columns: list[dict[str, Any]] = [{"heading": "No.", "texts": (table.index + 1).tolist()}]
    for heading, texts in zip(headings, zip(*rows, strict=True), strict=True):
        column: dict[str, Any] = {"heading": heading, "texts": texts}
        if heading in names:
            numbers = pd.to_numeric(table[names[heading]], errors="coerce")
            column["ranks"] = numbers.rank(method="dense").fillna(0).astype(int).tolist()
        columns.append(column)
    return columns
