"""`propfea design`."""

from pathlib import Path
from typing import Annotated

import typer

import propfea
from propfea.cli.console import print_json, print_table, printable, progress, say, warn
from propfea.cli.options import AsJson, Force, Out, folder_for


def design(
    brief: Annotated[Path, typer.Argument(help="A file like that of `propfea init design`.")],
    out: Out = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Design a cavitation-free blade, and write it as a case."""
    from propfea.api.design import CASE
    from propfea.presentation.design_tables import HEADINGS, section_rows, sentences
    from propfea.writers.results import record_document

    folder = folder_for(brief, out)
    with progress() as step:
        step("Designing")
        result = propfea.design(brief, folder, force=force)
    if as_json:
        print_json(record_document(result))
    else:
        say(printable(result.name) + "\n")
        print_table(HEADINGS, [section_rows(result)], left=0)
        say("\n" + "\n".join(sentences(result)))
        say(f"Open {folder / 'report.html'}, or run: propfea compare {folder / CASE}")
    warn(result.warnings)
