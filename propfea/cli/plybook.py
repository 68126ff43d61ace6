"""`propfea plybook`."""

from pathlib import Path
from typing import Annotated

import typer

import propfea
from propfea.cli.console import print_json, print_table, printable, progress, say, warn
from propfea.cli.options import AsJson, CaseFile, Force, Resolution, folder_for, with_mesh


def plybook(
    case: CaseFile,
    material: Annotated[
        str | None,
        typer.Option("--material", "-m", help="A material with a skin. Default: the first one."),
    ] = None,
    unloaded: Annotated[
        bool,
        typer.Option("--unloaded", help="Use the shape that the load bends into the design shape."),
    ] = False,
    shear_limit: Annotated[
        float | None,
        typer.Option(
            metavar="DEGREES",
            help="Warn above this fabric shear. Default: 30, recalled by a language model.",
        ),
    ] = None,
    resolution: Resolution = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The output folder. Default: ./CASE-plybook."),
    ] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Write the ply book. It has a table, flat patterns, and a page for each mould."""
    from propfea.api.plybook import PAGES, PATTERNS, TABLE
    from propfea.presentation import ply_tables as tables
    from propfea.writers.results import record_document

    loaded = with_mesh(propfea.load_case(case), resolution)
    folder = folder_for(case, out, "plybook")
    with progress() as step:
        book = propfea.plybook(
            loaded,
            material,
            folder,
            unloaded=unloaded,
            shear_limit=shear_limit,
            progress=step,
            force=force,
        )
    if as_json:
        print_json(record_document(book))
    else:
        headings, rows = tables.side_table(book)
        say(printable(tables.title(book)) + "\n")
        print_table(headings, [rows])
        say("\n" + "\n".join(map(printable, [tables.mass_sentence(book), *book.assumptions])))
        say(f"Open {' and '.join(str(folder / page) for page in PAGES)}")
        say(f"{TABLE} and {PATTERNS} are beside them.")
    warn(book.warnings)
