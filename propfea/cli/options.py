"""What several commands take, and what they make of it."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from propfea import Case

Tolerance = Annotated[
    str | None,
    typer.Option(help="Refine the mesh until every error estimate is below this, such as 2%."),
]
CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON on standard output.")]
Details = Annotated[
    bool,
    typer.Option("--details", help="Print every figure and warning, and the sources and limits."),
]
Material = Annotated[
    str | None,
    typer.Option(
        "--material", "-m", help="A material or laminate. Default: the first in the case."
    ),
]
Materials = Annotated[
    list[str] | None,
    typer.Option(
        "--material",
        "-m",
        help="A material or laminate. Repeat it for more. Default: those in the case.",
    ),
]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The output folder. Default: ./CASE-results.")
]
Force = Annotated[
    bool, typer.Option("--force", help="Also replace files that you wrote or edited.")
]
Resolution = Annotated[
    str | None, typer.Option(help="The mesh: coarse, normal, fine, or a level from -2 to 4.")
]


def with_mesh(case: Case, resolution: str | None, tolerance: str | None = None) -> Case:
    from propfea.case.document import stated

    return case.changed(stated({"mesh.resolution": resolution, "mesh.tolerance": tolerance}))


def folder_for(case: Path, out: Path | None, ending: str = "results") -> Path:
    from propfea.writers.staging import check_folder

    folder = out or Path(f"{case.stem}-{ending}")
    check_folder(folder)
    return folder
