"""Everything that a user's program may rely on, a line each. Run it to record what is new."""

import inspect
from pathlib import Path
from typing import get_args, get_type_hints

import typer
from pydantic import BaseModel

import propfea
from propfea.analysis.assessments.registry import RECORDS
from propfea.blade_design.brief import Brief
from propfea.cli import app
from propfea.diagnostics.codes import CODES

RECORD = Path(__file__).parents[1] / "promises" / "surface.txt"


def surface():
    keys = *_keys("case", propfea.Case), *_keys("brief", Brief)
    keys += tuple(line for kind in RECORDS.values() for line in _keys(kind.__name__, kind))
    keys += tuple(f"key Result.{key}" for key in RECORDS)
    return {*_python(), *_commands(), *keys, *(f"code {name}" for name in CODES)}


def _python():
    for name in propfea.__all__:
        yield f"export {name}"
        if inspect.isfunction(value := getattr(propfea, name)):
            yield from _signature(name, value)
            for model in _models(get_type_hints(value)["return"]):
                yield from () if model is propfea.Case else _keys(model.__name__, model)
    for owner, name in (
        (propfea.Case, "from_dict"),
        (propfea.Case, "changed"),
        (propfea.Result, "to_pyvista"),
    ):
        yield from _signature(f"{owner.__name__}.{name}", getattr(owner, name))


def _signature(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        default = "" if each.default is each.empty else f"={each.default!r}"
        position = "*" if each.kind is each.KEYWORD_ONLY else place
        yield f"argument {name} {position} {each.name}{default}"


def _commands():
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"command {name} {flag}" for each in command.params for flag in each.opts)


def _keys(title, model):
    """A model within another is listed once, under its own name if it is a result."""
    for name, field in model.model_fields.items():
        yield f"key {title}.{name}" + (f" {field.alias}" if field.alias else "")
        for inner in _models(field.annotation):
            yield from _keys(f"{title}.{name}" if title.islower() else inner.__name__, inner)


def _models(kind):
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return [kind]
    return [model for inner in get_args(kind) for model in _models(inner)]


if __name__ == "__main__":
    known = set(RECORD.read_text().splitlines()) if RECORD.exists() else set()
    RECORD.write_text("\n".join(sorted(known | surface())) + "\n")
