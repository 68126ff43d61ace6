"""Printing. Results go to standard output; progress, warnings and errors to standard error."""

import io
import json
import math
import os
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from propfea.studies.progress import Count

_WIDTH = 100
_LEAST_STRIDE = 10  # designs from one count in a log to the next


def use_utf8() -> None:
    """For output to a file or a pipe, which Windows would write in a code page that lacks letters.

    A terminal keeps its encoding, and PYTHONIOENCODING is obeyed.
    """
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            kept = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=stream.encoding if kept else "utf-8", errors="replace")


def say(text: str = "") -> None:
    """Prints even where the terminal cannot show every character."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


def say_wrapped(text: str, *, alarm: bool = False) -> None:
    """An `alarm` is bold and red, where the terminal shows colour."""
    text = _wrapped(text)
    if alarm and sys.stdout.isatty():
        from rich.console import Console

        Console().print(text, style="bold red", markup=False, highlight=False, emoji=False)
    else:
        say(text)


def complain(kind: str, message: str, *, wrapped: bool = False) -> None:
    sys.stdout.flush()  # so that a pipe which takes both has them in order
    print((_wrapped if wrapped else printable)(f"{kind}: {message}"), file=sys.stderr)


def warn(warnings: Iterable[str], *, wrapped: bool = False) -> None:
    for warning in dict.fromkeys(warnings):
        complain("warning", warning, wrapped=wrapped)


def screen_width() -> int:
    return min(shutil.get_terminal_size().columns, _WIDTH) if sys.stdout.isatty() else _WIDTH


def _wrapped(text: str) -> str:
    """A path stays whole, so that it can be copied."""
    return textwrap.fill(
        printable(text),
        screen_width(),
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def quoted(path: os.PathLike[str]) -> str:
    """As a word of a command, in any shell."""
    return f'"{path}"' if " " in str(path) else str(path)


def printable(text: str) -> str:
    """One line, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=1, default=lambda record: record.model_dump(mode="json")))


def print_table(
    headings: Sequence[str],
    groups: Iterable[Iterable[Sequence[str]]],
    left: int = 1,
    tight: bool = False,
    width: int | None = None,
) -> None:
    """Groups of rows, with a rule between them. The first `left` columns are set to the left.

    Cells are folded to fit the `width`, or else the terminal.
    """
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    columns = [
        Column(Text(printable(heading)), justify="left" if k < left else "right", overflow="fold")
        for k, heading in enumerate(headings)
    ]
    table = Table(
        *columns, box=box.HORIZONTALS, show_edge=False, pad_edge=False, collapse_padding=tight
    )
    for rows in groups:
        for row in rows:
            table.add_row(*(Text(printable(cell)) for cell in row))
        table.add_section()
    console = Console(width=width or (None if sys.stdout.isatty() else 1000))
    with console.capture() as captured:
        console.print(table)
    text = "\n".join(line.rstrip() for line in captured.get().splitlines())
    # PowerShell may read a pipe in a code page, and would then garble each rule.
    say(text.replace("─", "-") if sys.platform == "win32" and not sys.stdout.isatty() else text)


@contextmanager
def progress(*, logged: bool = False) -> Iterator[Callable[[str], None]]:
    """A function that shows the present step on a terminal; if `logged`, elsewhere too."""
    if not sys.stderr.isatty():
        yield _log() if logged else lambda _: None
        return
    from rich.console import Console
    from rich.progress_bar import ProgressBar
    from rich.table import Table
    from rich.text import Text

    def show(step: str) -> None:
        line, width = Table.grid(padding=(0, 1)), status.console.width // 4
        bar = [ProgressBar(step.total, step.done, width)] if isinstance(step, Count) else []
        line.add_row(*bar, Text(printable(step)))
        status.update(line)

    with Console(stderr=True).status("Starting") as status:
        yield show


def _log() -> Callable[[str], None]:
    """Writes every step, but of counts only the first, the last, and one for each quarter."""
    written: int | None = None

    def log(step: str) -> None:
        nonlocal written
        if isinstance(step, Count):
            stride = max(step.total / 4, _LEAST_STRIDE) if step.total else math.inf
            if written is not None and step.done != step.total and step.done < written + stride:
                return
            written = step.done
        complain("progress", step)

    return log
