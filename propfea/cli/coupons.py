"""`propfea coupons`."""

from pathlib import Path
from typing import Annotated

import typer

import propfea
from propfea.cli.console import complain, print_json, print_table, say
from propfea.cli.materials import unit_of
from propfea.cli.options import AsJson
from propfea.wording.phrases import figure

Records = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="A record of this test. Repeat it for more."),
]


def coupons(
    tension: Records = None,
    compression: Records = None,
    shear: Records = None,
    flexure: Records = None,
    transverse_tension: Records = None,
    transverse_compression: Records = None,
    name: Annotated[str, typer.Option(help="The new material's name.")] = "tested",
    base: Annotated[
        str, typer.Option(help="The material that gives the untested constants.")
    ] = "CFRP",
    as_json: AsJson = False,
) -> None:
    """Turn coupon test records into a material for a case file."""
    records = {
        "tension": tension,
        "compression": compression,
        "shear": shear,
        "flexure": flexure,
        "transverse_tension": transverse_tension,
        "transverse_compression": transverse_compression,
    }
    material = propfea.read_coupons(
        {test: files or [] for test, files in records.items()}, name, base
    )
    for each in material.diagnostics:
        complain(each.severity, each.text)
    if as_json:
        print_json(material)
        return
    rows = []
    for key, found in material.properties.items():
        unit, size = unit_of(key)
        scatter = ["", ""]
        if found.standard_deviation is not None and found.coefficient_of_variation is not None:
            scatter = [
                figure(found.standard_deviation / size),
                f"{found.coefficient_of_variation:.1%}",
            ]
        rows.append([key + unit, str(len(found.values)), figure(found.mean / size, 4), *scatter])
    print_table(["", "Specimens", "Mean", "Deviation", "Variation"], [rows])
    say("\n" + material.block)
