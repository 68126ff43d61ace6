"""Results on the terminal."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from propfea.cli.console import print_table, printable, say, warn

if TYPE_CHECKING:
    from propfea import Result
    from propfea.wording.rows import Row


def show_results(results: Sequence[Result]) -> None:
    from propfea.presentation.loading import (
        HELM_HEADINGS,
        helm_rows,
        load_case_lines,
        operating_line,
    )
    from propfea.presentation.summary import summary
    from propfea.presentation.verdict import verdict

    lines = operating_line(results[0]), *load_case_lines(results[0])
    say("\n".join(map(printable, lines)) + "\n")
    if results[0].rudder:
        print_table(HELM_HEADINGS, [helm_rows(results[0].rudder)], left=0)
        say()
    show_side_by_side(results, summary(results).values())
    say("\n" + "\n".join(map(printable, verdict(results))))


def show_side_by_side(results: Sequence[Result], groups: Iterable[Sequence[Row]]) -> None:
    cells = ([["  " * row.detail + row.label, *row.cells] for row in rows] for rows in groups)
    print_table(["", *(result.material for result in results)], cells, left=len(results) + 1)


def show_warnings(results: Sequence[Result]) -> None:
    from propfea.presentation.loading import warning_lines

    warn(warning_lines(results))
