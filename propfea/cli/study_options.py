"""The flags that `sweep` and `optimize` share."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import propfea
from propfea.cli.console import complain, progress
from propfea.cli.options import with_mesh
from propfea.errors import InputError

Vary = Annotated[
    list[str] | None,
    typer.Option(
        metavar="KEY=VALUES",
        help="A list such as rpm=300,350, or low:high:steps such as thickness_scale=0.6:1.2:4. "
        "Repeat it for more keys. Default: those in the case.",
    ),
]
Seed = Annotated[int | None, typer.Option(help="Random seed of the samples. Default: 0.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to run on.")
]
Workers = Annotated[
    int | None,
    typer.Option(
        help="The number of local processes. Default: one for each core, if memory allows."
    ),
]
StudyOut = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The output folder. Default: ./CASE-COMMAND.")
]


def with_flags(
    path: Path,
    section: str,
    vary: list[str] | None,
    materials: list[str] | None,
    seed: int | None,
    resolution: str | None,
) -> propfea.Case:
    from propfea.studies.placeholders import placeholders_of

    case = with_mesh(propfea.load_case(path), resolution)
    settings = getattr(case, section)
    variables = {} if vary or not settings else dict(settings.vary)
    for text in vary or ():
        name, equals, values = (part.strip() for part in text.partition("="))
        if not (name and equals and values):
            raise InputError(
                f'--vary "{text}" has no values. Write KEY=a,b,c or KEY=low:high:steps'
            )
        if name in variables or (name == "material" and materials):
            raise InputError(f"--vary names {name} twice. Give all its values at once")
        variables[name] = _values(values)
    if materials:
        before, after = (
            {placeholder for name in names for placeholder in placeholders_of(case, str(name))}
            for names in (variables.get("material", case.compare), materials)
        )
        idle = set() if vary else before - after
        variables = {k: v for k, v in variables.items() if k not in idle} | {"material": materials}
    changes = {f"{section}.vary": variables} | ({} if seed is None else {f"{section}.seed": seed})
    return case.changed(changes)


def _values(text: str) -> Any:
    """A list, or a range. Separators within a laminate's brackets are the laminate's own."""
    parts = [_value(part) for part in re.split(r":(?![^][]*\])", text)]
    if len(parts) == 1:
        return _in_one_unit([_value(part) for part in re.split(r",(?![^][]*\])", text)], text)
    if len(parts) > 3 or "," in text:
        raise InputError(f'--vary "{text}" is not a range. Write low:high:steps, as in 0.6:1.2:4')
    parts[:2] = _in_one_unit(parts[:2], text)
    return dict(zip(("from", "to", "steps"), parts, strict=False))


def _in_one_unit(values: list[Any], text: str) -> list[Any]:
    """A unit after the last of some bare numbers is that of them all."""
    units = [re.fullmatch(r"[-+\d.]+\s*([^\d\s.].*)", v) for v in values if isinstance(v, str)]
    if len(units) == len(values) or not any(units):
        return values
    if len(units) > 1 or not (units[0] and isinstance(values[-1], str)):
        raise InputError(f'--vary "{text}" has a unit on some values only. Give it on each')
    return [*(f"{value} {units[0][1]}" for value in values[:-1]), values[-1]]


def _value(text: str) -> Any:
    for kind in int, float, json.loads:
        try:
            return kind(text.lower())
        except ValueError:
            continue
    return text.strip()


@contextmanager
def resumable(folder: Path) -> Iterator[Callable[[str], None]]:
    try:
        with progress(logged=True) as step:
            yield step
    except KeyboardInterrupt:
        complain("stopped", f"finished designs are kept in {folder}. Run this again to resume")
        raise
