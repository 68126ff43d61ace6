"""`propfea inspect`."""

from pathlib import Path
from typing import Annotated

import typer

import propfea
from propfea.cli.console import print_json, print_table, printable, progress, say, warn
from propfea.cli.options import AsJson, CaseFile, Force, folder_for


def inspect(
    case: CaseFile,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The output folder. Default: ./CASE-inspect."),
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Show the blade as it was understood, and draw it. Nothing is solved."""
    from propfea.api.inspection import PAGE
    from propfea.presentation import inspection_tables as tables
    from propfea.writers.results import record_document

    loaded, folder = propfea.load_case(case), folder_for(case, out, "inspect")
    with progress() as step:
        step("Reading the blade")
        found = propfea.inspect(loaded, folder, force=force)
    if as_json:
        print_json(record_document(found))
    else:
        print_table([found.name, ""], [tables.particulars(found)])
        for left, (headings, rows) in enumerate(
            [tables.radial_table(found), tables.mass_table(found)]
        ):
            say()
            print_table(headings, [rows], left=left, tight=True)
        say("\n" + "\n".join([*map(printable, found.assumptions), f"Open {folder / PAGE}"]))
    warn(found.warnings)
