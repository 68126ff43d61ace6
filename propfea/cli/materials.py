"""`propfea materials`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import propfea
from propfea.cli.console import print_json, print_table, say
from propfea.cli.options import AsJson

if TYPE_CHECKING:
    from propfea.api.materials import MaterialSheet

_COLUMNS = 4
_KINDS = {
    "isotropic": "Metals",
    "orthotropic": "Plies",
    "foam": "Foams",
    "laminate": "Laminates",
    "layers": "Layers",
    "skin": "Skins, without their cores",
}


def materials(
    case: Annotated[
        Path | None, typer.Argument(help="A case file, whose materials are also shown.")
    ] = None,
    names: Annotated[
        list[str] | None,
        typer.Option("--material", "-m", help="Show only this material or laminate."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show the materials, or a laminate's equivalent constants."""
    sheets = propfea.list_materials(propfea.load_case(case) if case else None, names)
    if as_json:
        print_json({"materials": sheets})
        return
    for kind in dict.fromkeys(sheet.kind for sheet in sheets):
        alike = [sheet for sheet in sheets if sheet.kind == kind]
        for start in range(0, len(alike), _COLUMNS):
            _print_sheets(_KINDS[kind], alike[start : start + _COLUMNS])
            say()
    say("\n".join(f"{sheet.name}: {sheet.source}" for sheet in sheets))


def _print_sheets(title: str, sheets: list[MaterialSheet]) -> None:
    rows = []
    for key in dict.fromkeys(k for s in sheets for k in (*s.properties, *s.assumed_strengths)):
        unit, size = unit_of(key)
        cells = [
            f"{s.properties[key] / size:.4g}"
            if key in s.properties
            else f"{s.assumed_strengths[key] / size:.4g} assumed"
            if key in s.assumed_strengths
            else ""
            for s in sheets
        ]
        rows.append([key + unit, *cells])
    print_table([title, *(sheet.name for sheet in sheets)], [rows])


def unit_of(key: str) -> tuple[str, float]:
    if key == "density":
        return ", kg/m3", 1
    if key == "ply_thickness":
        return ", mm", 1e-3
    if key == "elongation":
        return ", %", 0.01
    if key.startswith(("nu", "poisson", "knockdown", "sn_curve")) or key.endswith("factor"):
        return "", 1
    return (", GPa", 1e9) if key.endswith("modulus") or key[0] in "eg" else (", MPa", 1e6)
