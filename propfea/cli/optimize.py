"""`propfea optimize`."""

from typing import Annotated

import typer

import propfea
from propfea.cli.console import print_json, printable, say, say_wrapped
from propfea.cli.options import AsJson, CaseFile, Force, Materials, Resolution, folder_for
from propfea.cli.study_options import (
    Scheduler,
    Seed,
    StudyOut,
    Vary,
    Workers,
    resumable,
    with_flags,
)
from propfea.cli.tables import show_short_table, show_warnings
from propfea.errors import ComputationError


def optimize(
    case: CaseFile,
    limits: Annotated[
        list[str] | None,
        typer.Option(
            "--limit",
            help='Such as "safety_factor >= 3". Repeat it for more. Default: those in the case.',
        ),
    ] = None,
    vary: Vary = None,
    materials: Materials = None,
    minimize: Annotated[
        str | None, typer.Option(metavar="FIGURE", help="What to minimise. Default: blade_mass.")
    ] = None,
    maximize: Annotated[
        str | None,
        typer.Option(metavar="FIGURE", help="What to maximise, such as wet_frequency_1."),
    ] = None,
    seed: Seed = None,
    resolution: Resolution = None,
    scheduler: Scheduler = None,
    workers: Workers = None,
    out: StudyOut = None,
    as_json: AsJson = False,
    force: Force = False,
    full: Annotated[
        bool, typer.Option("--full", help="Solve every design in full, with no reduced basis.")
    ] = False,
) -> None:
    """Find the lightest blade in each material. The same limits apply to all."""
    from propfea.api.studies import document
    from propfea.presentation.verdict import rule_notes

    loaded = with_flags(case, "optimize", vary, materials, seed, resolution)
    folder = folder_for(case, out, "optimize")
    with resumable(folder) as step:
        optima = propfea.optimize(
            loaded,
            limits=limits or None,
            minimize=minimize,
            maximize=maximize,
            out=folder,
            scheduler=scheduler,
            workers=workers,
            progress=step,
            force=force,
            fast=not full,
        )
    results = [optimum.result for optimum in optima if optimum.feasible]
    if as_json:
        print_json(document(optima))
    else:
        say(printable(loaded.name) + "\n")
        if results:
            show_short_table(results, limited=True)
        for optimum in optima:
            say_wrapped(str(optimum) + (f" See {optimum.case_file}" if optimum.feasible else ""))
        for text in rule_notes(results):
            say_wrapped(text)
        say(f"Open {folder / 'report.html'}")
    show_warnings(results or [optimum.result for optimum in optima])
    if not results:
        raise ComputationError(" ".join(map(str, optima)))
