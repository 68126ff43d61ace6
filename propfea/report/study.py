"""The reports of `sweep` and `optimize`."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import pandas as pd

from propfea.case.case import Case
from propfea.presentation.loading import warning_lines
from propfea.presentation.study_tables import as_text, design_label, tally
from propfea.presentation.summary import headline
from propfea.presentation.verdict import rule_notes
from propfea.report.analysis import inputs_section, versions_section, warnings_section
from propfea.report.maps import maps
from propfea.report.page import Chart, Section, Table, chart, line, page, plain
from propfea.results.stored import versions
from propfea.studies.front import AIMS
from propfea.studies.optimum import Optimum
from propfea.studies.table import front_of, records, variables_in
from propfea.wording.rows import Row

_MOST_ROWS = 100
_MOST_POINTS = 2000
_MOST_CURVES = 40  # in one chart, beyond which points are not joined


def sweep_report(case: Case, table: pd.DataFrame) -> str:
    warnings = warnings_section(table.attrs["warnings"])
    sections = [*warnings, *_front(table), *_maps(table), *_trends(_drawn(table))]
    return page(case.name, "Sweep", [*sections, *_ending(case, table)])


def optimum_report(case: Case, optima: Sequence[Optimum], table: pd.DataFrame) -> str:
    results = [optimum.result for optimum in optima]
    names = [o.material + ("" if o.feasible else ", outside the limits") for o in optima]
    best = Section(
        "The best design in each material",
        [*map(str, optima), *rule_notes(results)],
        [Table(names, {"": headline(results)})],
    )
    tried = Section("The designs tried", [tally(table)], charts=_trades(table, ringed=False))
    warnings = warnings_section(warning_lines(results))
    sections = [*warnings, best, tried, *_maps(table), *_ending(case, table)]
    return page(case.name, "Optimisation", sections)


def _maps(table: pd.DataFrame) -> list[Section]:
    families = _families(table)
    return [
        section
        for name, rows in families
        for section in maps(rows, name if len(families) > 1 else "")
    ]


def _drawn(table: pd.DataFrame) -> pd.DataFrame:
    """The front and a random sample of the rest, if a browser would be slow to draw them all."""
    if len(table) <= _MOST_POINTS:
        return table
    return table[
        table["pareto"] | table.index.isin(table.sample(_MOST_POINTS, random_state=0).index)
    ]


def _front(table: pd.DataFrame) -> list[Section]:
    front = front_of(table)
    sentences = [tally(table)]
    if front.empty:
        return [Section("The designs", sentences)]
    sentences.append(
        f"{len(front)} are on the Pareto front, and are circled: no other design is at once as "
        "light, as strong, as stiff and as little amplified by resonance."
    )
    if "basis_error" in table and table["basis_error"].max() > 0:
        sentences.append("A design that is beaten only within the error of the basis stays on it.")
    if len(drawn := _drawn(table)) < len(table):
        sentences.append(
            f"These charts and the trends show the front and a random sample, {len(drawn)} "
            "designs in all. The maps and the CSV file include every design."
        )
    headings, rows = as_text(front.head(_MOST_ROWS))
    listing = Table(headings[1:], {"": [Row(name, cells) for name, *cells in rows]})
    return [
        Section("Trade-offs", sentences, charts=_trades(drawn, ringed=True)),
        Section("The Pareto front, lightest first", tables=[listing]),
    ]


def _trades(table: pd.DataFrame, *, ringed: bool) -> list[Chart]:
    """Against mass, unless all the designs weigh the same."""
    aims = [name for name in AIMS if table[name].astype("float32").nunique() > 1]
    charts = []
    for x, y in list(combinations(aims, 2))[:4]:
        traces = [_points(name, rows, x, y, k) for k, (name, rows) in enumerate(_families(table))]
        if ringed:
            ring = {"symbol": "circle-open", "size": 14}
            traces.append(_points("", table[table["pareto"]], x, y, "#000000", marker=ring))
        charts.append(chart(_title(y, x), AIMS[x].heading, AIMS[y].heading, traces))
    return charts


def _trends(table: pd.DataFrame) -> Iterator[Section]:
    variables = variables_in(table)
    for name in variables:
        if table[name].dropna().astype(str).nunique() < 2:
            continue
        others = [other for other in variables if other != name]
        charts = [
            chart(_title(aim, name), name, AIMS[aim].heading, _curves(table, name, others, aim))
            for aim in AIMS
            if table[aim].notna().any()
        ]
        yield Section(f"Trends with {name}", charts=charts)


def _curves(table: pd.DataFrame, x: str, others: list[str], y: str) -> list[dict[str, Any]]:
    """A line joins designs that differ in this variable alone."""
    traces = []
    for k, (family, rows) in enumerate(_families(table)):
        if (rows := rows.dropna(subset=x)).empty:
            continue
        traces.append(_points(family, rows, x, y, k, legendgroup=family))
        laminates = rows["material"] if "." in x else rows["status"]
        groups = rows.groupby([laminates, *(rows[other].map(str) for other in others)])
        if len(groups) <= _MOST_CURVES and pd.api.types.is_numeric_dtype(rows[x]):
            style = {"mode": "lines", "width": 1, "legendgroup": family}
            traces += [
                _points("", group.sort_values(x), x, y, k, **style)
                for _, group in groups
                if len(group) > 1 and group[x].is_unique
            ]
    return traces


def _families(table: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """All the laminates of one material together, unless they are few."""
    rows = table[table["status"] == "ok"]
    names = rows["material"]
    if names.nunique() > 4 or any("." not in name for name in variables_in(table)):
        names = names.str.partition("[")[0]
    return [(str(name), group) for name, group in rows.groupby(names, sort=False)]


def _points(
    name: str, rows: pd.DataFrame, x: str, y: str, colour: int | str, **style: Any
) -> dict[str, Any]:
    def column(key: str) -> Any:
        if key in AIMS:
            return rows[key] * AIMS[key].scale
        return rows[key] if rows[key].dtype.kind in "if" else [str(value) for value in rows[key]]

    variables = variables_in(rows)
    labels = [
        plain(design_label(row, variables)) for row in records(rows[["material", *variables]])
    ]
    return line(name, column(x), column(y), colour, **{"mode": "markers", "text": labels} | style)


def _title(y: str, x: str) -> str:
    against = AIMS[x].label.lower() if x in AIMS else x
    return f"{AIMS[y].label} against {against}"


def _ending(case: Case, table: pd.DataFrame) -> Iterator[Section]:
    failed = records(table[table["status"] == "failed"].head(_MOST_ROWS))
    if failed:
        reasons = [f"{design_label(row, variables_in(table))}: {row['error']}" for row in failed]
        yield Section("Designs that failed", bullets=reasons)
    yield inputs_section(case.model_dump(mode="json", exclude_none=True))
    yield versions_section(versions())
