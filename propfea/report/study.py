"""The reports of `sweep` and `optimize`."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import pandas as pd

from propfea.case.case import Case
from propfea.presentation.answer.table import LEGEND, short_table
from propfea.presentation.caveats import warning_lines
from propfea.presentation.full_table import full_table
from propfea.presentation.study_tables import design_label, tally
from propfea.presentation.verdict import rule_notes
from propfea.report.analysis import inputs_section, versions_section, warnings_section
from propfea.report.listing import listing_of
from propfea.report.maps import maps
from propfea.report.page import Chart, Section, Table, chart, folded, line, page, plain
from propfea.results.stored import versions
from propfea.studies.front import AIMS
from propfea.studies.optimum import Optimum
from propfea.studies.table import records, variables_in

_MOST_POINTS = 2000
_MOST_CURVES = 40  # in one chart, beyond which points are not joined


def sweep_report(case: Case, table: pd.DataFrame) -> str:
    common = table.attrs["warnings"]
    sections = [
        _designs(table),
        *([Section("Warnings common to all the designs", bullets=common)] if common else []),
        *_trade_offs(table),
        *folded([*_maps(table), *_trends(_drawn(table))]),
    ]
    return page(case.name, "Sweep", [*sections, *_ending(case)])


def optimum_report(case: Case, optima: Sequence[Optimum], table: pd.DataFrame) -> str:
    results = [optimum.result for optimum in optima]
    names = [o.material + ("" if o.feasible else ", outside the limits") for o in optima]
    best = Section(
        "The best design in each material",
        [*map(str, optima), *rule_notes(results)],
        [Table(names, {"": short_table(results, limited=True)}, LEGEND)],
    )
    details = [
        Section("All figures of the best designs", tables=[Table(names, full_table(results))]),
        Section(
            "The designs tried",
            [tally(table)],
            charts=_trades(table, ringed=False),
            listing=listing_of(table, with_front=False),
        ),
        *_maps(table),
    ]
    sections = [best, *warnings_section(warning_lines(results)), *folded(details), *_ending(case)]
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


def _designs(table: pd.DataFrame) -> Section:
    sentences = [tally(table)]
    if count := table["pareto"].sum():
        sentences.append(
            f"The Pareto front has {count}: no other design is at once as light, as strong, as "
            "stiff and as little amplified by resonance. The table starts with the front, lightest "
            "first."
        )
    if "basis_error" in table and table["basis_error"].max() > 0:
        sentences.append(
            "A design that is beaten only within the error of the basis stays on the front."
        )
    if table.attrs["warnings"]:
        sentences.append(
            "The warnings that are common to all the designs stand once, under the table."
        )
    return Section("The designs", sentences, listing=listing_of(table, with_front=True))


def _trade_offs(table: pd.DataFrame) -> list[Section]:
    sentences = ["The designs on the Pareto front are circled."]
    if len(drawn := _drawn(table)) < len(table):
        sentences.append(
            f"These charts and the trends show the front and a random sample, {len(drawn)} "
            "designs in all. The table and the maps include every design."
        )
    charts = _trades(drawn, ringed=True)
    return [Section("Trade-offs", sentences, charts=charts)] if charts else []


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
        names = names.map(lambda name: name.partition("[")[0])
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


def _ending(case: Case) -> Iterator[Section]:
    yield inputs_section(case.model_dump(mode="json", exclude_none=True))
    yield versions_section(versions())
