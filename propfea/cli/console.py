"""Printing. Results go to standard output; progress, warnings and errors to standard error."""

import io
import json
import os
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_WIDTH = 100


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
        yield lambda step: complain("progress", step) if logged else None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Starting") as status:
        yield lambda step: status.update(Text(printable(step)))
