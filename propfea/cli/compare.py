"""`propfea compare`, and `propfea run` for one material."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import propfea
from propfea.cli.console import complain, print_json, progress, quoted, say_wrapped
from propfea.cli.options import (
    AsJson,
    CaseFile,
    Details,
    Force,
    Material,
    Materials,
    Out,
    Resolution,
    Tolerance,
    folder_for,
    with_mesh,
)
from propfea.cli.tables import point_to_details, show_results, show_warnings

if TYPE_CHECKING:
    from propfea import Case

Check = Annotated[
    bool,
    typer.Option(
        "--check",
        help="Exit with status 3 unless every material meets every requirement and rule.",
    ),
]

_NOT_MET = 3


def run(
    case: CaseFile,
    material: Material = None,
    resolution: Resolution = None,
    tolerance: Tolerance = None,
    out: Out = None,
    as_json: AsJson = False,
    force: Force = False,
    check: Check = False,
    details: Details = False,
) -> None:
    """Analyse a blade in one material."""
    loaded = with_mesh(propfea.load_case(case), resolution, tolerance)
    _analyse(
        loaded,
        [material] if material else loaded.compare[:1],
        folder_for(case, out),
        force,
        as_json,
        check,
        details,
    )


def compare(
    case: CaseFile,
    materials: Materials = None,
    resolution: Resolution = None,
    tolerance: Tolerance = None,
    out: Out = None,
    as_json: AsJson = False,
    force: Force = False,
    check: Check = False,
    details: Details = False,
) -> None:
    """Analyse a blade in several materials, side by side."""
    loaded = with_mesh(propfea.load_case(case), resolution, tolerance)
    _analyse(
        loaded, materials or loaded.compare, folder_for(case, out), force, as_json, check, details
    )


def _analyse(
    case: Case,
    materials: Sequence[str],
    folder: Path,
    force: bool,
    as_json: bool,
    check: bool,
    details: bool,
) -> None:
    from propfea.api.results import RULE_SHEET, files_of
    from propfea.presentation.requirements import shortfall
    from propfea.writers.names import file_stems
    from propfea.writers.results import document
    from propfea.writers.staging import check_folder

    if check and not (case.ice or case.rules or (case.require and case.require.limits)):
        raise case.error(
            "require.limits",
            "is missing, and there are no rules, so --check has nothing to check. Add [require] "
            'with limits such as "least_factor >= 2.5"',
        )
    fields = [f"{stem}.vtu" for stem in file_stems(materials)]
    check_folder(folder, [*files_of(case), *fields], force)
    with progress() as step:
        results = propfea.compare(case, materials, progress=step)
        step("Writing the results")
        propfea.save_results(case, results, folder, force=force)
    if as_json:
        print_json(document(case, results))
        show_warnings(results)
    else:
        show_results(case.name, results, details=details)
        if not details:
            point_to_details(folder)
        say_wrapped(f"Open {folder / 'report.html'}, or run: propfea view {quoted(folder)}")
        if RULE_SHEET in files_of(case):
            say_wrapped(f"The sheet of rule checks to print is {folder / RULE_SHEET}")
    if check and (unmet := list(filter(None, map(shortfall, results)))):
        for line in unmet:
            complain("check", line)
        raise typer.Exit(_NOT_MET)
