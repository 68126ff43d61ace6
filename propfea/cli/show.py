"""`propfea show`."""

from pathlib import Path
from typing import Annotated

import typer

from propfea.cli.options import Details
from propfea.cli.tables import point_to_details, show_results
from propfea.errors import InputError


def show(
    results: Annotated[
        Path, typer.Argument(metavar="RESULTS", help="A results folder, or a stored JSON file.")
    ],
    details: Details = False,
) -> None:
    """Print stored results again, without solving anything."""
    from propfea.api.analysis import stored_results

    name, found = stored_results(results, with_fields=False)
    if not found:
        raise InputError(f"{results} holds no results. Run the case again")
    show_results(name, found, details=details)
    if not details:
        point_to_details(results)
