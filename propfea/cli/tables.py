"""Results on the terminal: the answer on one screen, or everything."""

from collections.abc import Iterable, Sequence
from itertools import batched
from pathlib import Path
from typing import TYPE_CHECKING

from propfea.cli.console import print_table, printable, quoted, say, say_wrapped, screen_width, warn

if TYPE_CHECKING:
    from propfea import Result
    from propfea.wording.rows import Row

_MOST_COLUMNS = 3  # of materials, in a table that must fit the screen


def show_results(name: str, results: Sequence[Result], *, details: bool) -> None:
    from propfea.presentation.answer.outcome import FAILURE
    from propfea.presentation.answer.summary import summary
    from propfea.presentation.loading import loads_line

    answer = summary(results)
    say_wrapped(name)
    say_wrapped(loads_line(results[0]))
    say()
    for text in answer.sentences:
        say_wrapped(text, alarm=text.startswith(FAILURE))
    say()
    if details:
        _show_details(results)
        show_warnings(results)
    else:
        show_short_table(results)
        warn(answer.warnings, wrapped=True)


def show_short_table(results: Sequence[Result], *, limited: bool = False) -> None:
    from propfea.presentation.answer.table import LEGEND, short_table

    for some in batched(results, _MOST_COLUMNS, strict=False):
        _side_by_side(LEGEND, some, [short_table(some, limited=limited)], screen_width())
        say()


def point_to_details(results: Path) -> None:
    say_wrapped(f"All figures, sources and limits: propfea show {quoted(results)} --details")


def show_warnings(results: Sequence[Result]) -> None:
    from propfea.presentation.caveats import warning_lines

    warn(warning_lines(results))


def _show_details(results: Sequence[Result]) -> None:
    from propfea.presentation.caveats import LIMITS_HEADINGS, LIMITS_TITLE, sources_and_limits
    from propfea.presentation.full_table import full_table
    from propfea.presentation.loading import HELM_HEADINGS, helm_rows, load_case_lines
    from propfea.presentation.verdict import findings

    if lines := load_case_lines(results[0]):
        say("\n".join(map(printable, lines)) + "\n")
    if results[0].rudder:
        print_table(HELM_HEADINGS, [helm_rows(results[0].rudder)], left=0)
        say()
    _side_by_side("", results, full_table(results).values())
    say("\n" + "\n".join(map(printable, findings(results))))
    say(f"\n{LIMITS_TITLE}\n")
    print_table(LIMITS_HEADINGS, [sources_and_limits(results)], left=3, width=screen_width())
    say()


def _side_by_side(
    corner: str,
    results: Sequence[Result],
    groups: Iterable[Sequence[Row]],
    width: int | None = None,
) -> None:
    cells = ([["  " * row.detail + row.label, *row.cells] for row in rows] for rows in groups)
    headings = [corner, *(result.material for result in results)]
    print_table(headings, cells, left=len(headings), width=width)
