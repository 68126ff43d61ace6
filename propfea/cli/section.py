"""`propfea section`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import propfea
from propfea.cli.console import print_json, print_table, printable, progress, say, warn
from propfea.cli.options import AsJson, Force
from propfea.errors import InputError

if TYPE_CHECKING:
    from propfea.sections.result import SectionAnalysis, SectionRedesign

Number = float | None

_NAMES = "NACA4412, NACA23012, NACA16-012, NACA66, MAU, B, Ka, Joukowski, a .dat or a case file."


def section(
    name: Annotated[str, typer.Argument(metavar="SECTION", help=_NAMES)],
    alphas: Annotated[
        list[float] | None,
        typer.Option(
            "--alpha",
            "-a",
            help="Angle of attack in degrees. Repeat it for more. Default: a range.",
        ),
    ] = None,
    reynolds: Annotated[
        Number, typer.Option(help="Reynolds number on the chord. Default: the case's.")
    ] = None,
    thickness: Annotated[Number, typer.Option(help="t/c of a named section.")] = None,
    camber: Annotated[Number, typer.Option(help="f/c of a NACA or Joukowski section.")] = None,
    radius: Annotated[Number, typer.Option(help="r/R in a case or a series. Default: 0.7.")] = None,
    trip: Annotated[Number, typer.Option(help="Force transition at or before this x/c.")] = None,
    sigma: Annotated[
        Number, typer.Option(help="Cavitation number, for the cavitation-free range of lift.")
    ] = None,
    redesign: Annotated[
        bool, typer.Option("--redesign", help="Reshape it for a wider cavitation-free range.")
    ] = False,
    lift: Annotated[Number, typer.Option(help="Design lift coefficient of the redesign.")] = None,
    to: Annotated[
        Path | None, typer.Option(metavar="FILE.dat", help="Where to write the new section.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a report here.")] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Analyse or redesign a section. It gives lift, drag, transition and cavitation inception."""
    from propfea.writers.staging import check_folder

    if out:
        check_folder(out, ["section.html", "section.json"], force)
    given: dict[str, Any] = {"alphas": alphas, "reynolds": reynolds, "trip": trip}
    given |= {"thickness": thickness, "camber": camber, "radius": radius}
    if not redesign and (lift is not None or to):
        raise InputError("--lift and --to belong to a redesign. Add --redesign")
    if redesign and lift is None:
        raise InputError("a redesign needs a design lift. Give it, as in --lift 0.5")
    with progress() as step:
        step("Redesigning" if redesign else "Analysing")
        result = (
            propfea.analyse_section(name, sigma=sigma, **given)
            if lift is None
            else propfea.redesign_section(name, lift, sigma, to=to, force=force, **given)
        )
    if out:
        from propfea.api.sections import write_section_report

        out = write_section_report(result, out, force)
    _show(result, as_json)
    for path in filter(None, () if as_json else (to, out)):
        say(f"Wrote {printable(str(path))}")


def _show(result: SectionAnalysis | SectionRedesign, as_json: bool) -> None:
    """The points of a redesign are those of the new section."""
    from propfea.presentation import section_tables as tables
    from propfea.sections.result import SectionAnalysis

    analysis = result if isinstance(result, SectionAnalysis) else result.redesigned.analysis
    title = printable(f"{analysis.section.name}: {tables.conditions(analysis)}")
    if as_json:
        print_json(_brief({"points": analysis.model_dump()["points"]} | result.model_dump()))
    elif isinstance(result, SectionAnalysis):
        say("\n".join([title, *tables.range_sentences(result), ""]))
        cells = (tables.point_cells(point, tables.BRIEF) for point in result.points)
        print_table(tables.BRIEF, [cells], left=0, tight=True)
        say("\n".join(["", tables.KEY, *result.assumptions]))
    else:
        say(f"{title}\n{tables.gain_sentence(result)}\n")
        rows = ([label, *cells] for label, cells in tables.rating_rows(result).items())
        print_table(["", *tables.RATING_HEADINGS], [rows])
    warn([*result.warnings, *(analysis.warnings if as_json else ())])


def _brief(value: Any) -> Any:
    """Without the outline and the pressures, which `--out` writes."""
    if isinstance(value, dict):
        long = ("cp", "chord_fractions", "points" if "thickness_ratio" in value else "")
        return {key: _brief(item) for key, item in value.items() if key not in long}
    return [_brief(item) for item in value] if isinstance(value, tuple) else value
