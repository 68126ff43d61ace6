"""`propfea view`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import propfea
from propfea.cli.console import say
from propfea.cli.options import Force
from propfea.errors import InputError

if TYPE_CHECKING:
    from propfea import Result

Folder = Annotated[Path, typer.Argument(metavar="RESULTS", help="A results folder.")]
Mode = Annotated[str | None, typer.Option(help="A mode shape, such as 2 (wet) or dry2.")]


def view(
    results: Folder,
    materials: Annotated[
        list[str] | None,
        typer.Option("--material", "-m", help="Show only this material. Repeat it for more."),
    ] = None,
    field: Annotated[
        str | None, typer.Option(help="The field, such as von_mises or deflection.")
    ] = None,
    load: Annotated[
        str | None, typer.Option(help="The load case of the field: its name, main or worst.")
    ] = None,
    mode: Mode = None,
    warp: Annotated[bool, typer.Option("--warp", help="Magnify the deflection.")] = False,
    fibres: Annotated[bool, typer.Option("--fibres", help="Show the fibre direction.")] = False,
    one_blade: Annotated[bool, typer.Option("--one-blade", help="Show one blade only.")] = False,
    from_ahead: Annotated[
        bool, typer.Option("--from-ahead", help="Look from ahead, at the suction sides.")
    ] = False,
    screenshot: Annotated[
        Path | None, typer.Option(help="Write a PNG, and open no window.")
    ] = None,
    gif: Annotated[
        Path | None, typer.Option(help="Write an animation, and open no window.")
    ] = None,
    force: Force = False,
) -> None:
    """Look at results in 3D, side by side."""
    propfea.view(
        chosen(results, materials or []),
        field=field,
        load=load,
        mode=mode,
        warp=warp,
        fibres=fibres,
        whole=not one_blade,
        from_ahead=from_ahead,
        screenshot=screenshot,
        gif=gif,
        force=force,
    )
    for path in filter(None, (screenshot, gif)):
        say(f"Wrote {path}")


def chosen(folder: Path, names: list[str]) -> list[Result]:
    results = propfea.load_results(folder)
    by_name = {result.material.lower(): result for result in results}
    for name in names:
        if name.lower() not in by_name:
            known = ", ".join(result.material for result in results)
            raise InputError(f'{folder} has no material "{name}". Use one of: {known}')
    return [by_name[name.lower()] for name in names] or results
