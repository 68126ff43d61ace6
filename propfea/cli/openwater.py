"""`propfea openwater`."""

from pathlib import Path
from typing import Annotated

import typer

import propfea
from propfea.cli.console import print_json, print_table, printable, say, warn
from propfea.cli.options import AsJson, CaseFile, Force, folder_for
from propfea.errors import InputError


def openwater(
    case: CaseFile,
    advance_ratios: Annotated[
        list[float] | None,
        typer.Option(
            "--advance-ratio", "-j", help="J. Repeat it for more. Default: the whole range."
        ),
    ] = None,
    method: Annotated[
        str, typer.Option(help="auto, lifting-line, lifting-surface, regression or table.")
    ] = "auto",
    as_json: AsJson = False,
    quadrants: Annotated[
        bool, typer.Option("--quadrants", help="CT* and CQ* in four quadrants, with a plot.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The plot's folder. Default: CASE-quadrants.")
    ] = None,
    force: Force = False,
) -> None:
    """Print the open-water curves. They give KT, KQ and efficiency against advance ratio."""
    if quadrants and advance_ratios:
        raise InputError("--quadrants covers every advance angle. Leave out -j")
    if quadrants:
        _quadrants(case, method, as_json, folder_for(case, out, "quadrants"), force)
        return
    if out:
        raise InputError("--out is for the plot of all four quadrants. Add --quadrants")
    from propfea.wording.phrases import uncertainties

    points = propfea.open_water(propfea.load_case(case), advance_ratios or None, method)
    warn(warning for point in points for warning in point.warnings)
    if as_json:
        print_json({"points": points})
        return
    ducted = any(point.nozzle_kt is not None for point in points)
    rows = (
        [
            f"{p.advance_ratio:.3f}",
            f"{p.kt:.4f}",
            *[f"{p.nozzle_kt or 0:.4f}"] * ducted,
            f"{10 * p.kq:.4f}",
            f"{p.efficiency:.3f}",
            uncertainties(p.kt_uncertainty, p.kq_uncertainty),
            p.method,
        ]
        for p in points
    )
    headings = [
        "J",
        "KT",
        *["Nozzle KT"] * ducted,
        "10 KQ",
        "Efficiency",
        "Uncertainty of KT; KQ",
        "Source",
    ]
    print_table(headings, [rows], left=0)


def _quadrants(file: Path, method: str, as_json: bool, folder: Path, force: bool) -> None:
    from propfea.api.quadrants import write_quadrants_report
    from propfea.presentation.loading import quadrant_table

    case = propfea.load_case(file)
    points = propfea.four_quadrants(case, method=method)
    path = write_quadrants_report(case.name, points, folder, force)
    warn(warning for point in points for warning in point.warnings)
    if as_json:
        print_json({"points": points})
        return
    headings, rows = quadrant_table(points)
    print_table(headings, [rows], left=0)
    say(f"Open {printable(str(path))}")
