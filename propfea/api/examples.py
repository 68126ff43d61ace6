"""The shipped example cases."""

import os
import tomllib
from pathlib import Path
from typing import Any

from propfea.errors import InputError
from propfea.keys.values import nearest
from propfea.writers.staging import staged

_PACKAGE = Path(__file__).parents[1]
FOLDER = _PACKAGE / "cases" if (_PACKAGE / "cases").is_dir() else _PACKAGE.parent / "cases"
"""Inside the package in a wheel; beside it in a checkout."""


def examples() -> dict[str, str]:
    """Each example's name, and the title in its file."""
    paths = sorted(FOLDER.glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text("utf-8"))["name"] for path in paths}


def command_for(example: Path) -> str:
    """The command that an example is meant for."""
    keys = tomllib.loads(example.read_text("utf-8"))
    usual = "section" if keys.get("load", {}).get("drag") == "section" else "compare"
    return next((name for name in ("design", "sweep", "optimize") if name in keys), usual)


def init(
    example: str = "reference", out: str | os.PathLike[str] = ".", *, force: bool = False
) -> list[Path]:
    """Writes a commented example case, with the tables that it names, for you to edit.

    A JSON Schema is written beside it, and the first line of the case points to that schema. An
    editor that knows TOML schemas then completes and checks the keys as you type them.

    Parameters
    ----------
    example : str, optional
        The name of the example. `propfea init --list` shows them all.
    out : str or path, optional
        A folder, or the name of a case file that ends in `.toml`.
    force : bool, optional
        If true, an existing case file or table is replaced.

    Returns
    -------
    list of pathlib.Path
        The case file, and then the tables that were written. The schema is not in the list.

    Raises
    ------
    InputError
        If the example is not known, or one of those files exists and `force` is false.

    Examples
    --------
    >>> [file.name for file in propfea.init("dtmb4119")]
    ['dtmb4119.toml', 'dtmb4119.csv']
    """
    from propfea.api.schema import provide_schema

    name = example.lower().removesuffix(".toml")
    if name not in (known := examples()):
        match = nearest(name, known)
        cure = f"Did you mean {match}?" if match else f"Use one of: {', '.join(known)}"
        raise InputError(f'"{example}" is not an example. {cure}')
    source, destination = FOLDER / f"{name}.toml", Path(out)
    target = destination if destination.suffix == ".toml" else destination / source.name
    tables = {}
    for table in _file_names(tomllib.loads(source.read_text("utf-8"))):
        path, data = target.parent / table, (FOLDER / table).read_bytes()
        if not (path.is_file() and path.read_bytes() == data):
            tables[path] = data
    for path in target, *tables:
        if not force and (path.exists() or path.is_symlink()):
            raise InputError(f"{path} exists, and is left as it is. Give --out, or --force")
    schema = provide_schema(target.parent, design=command_for(source) == "design")
    case = f"#:schema ./{schema.name}\n\n{source.read_text('utf-8')}"
    copies = {target: case.encode()} | tables
    with staged(target.parent, force=force, for_the_user=True) as scratch:
        for path, data in copies.items():
            (scratch / path.name).write_bytes(data)
    return list(copies)


def _file_names(value: Any) -> list[str]:
    if isinstance(value, dict):
        return [name for item in value.values() for name in _file_names(item)]
    return [value] if isinstance(value, str) and value.endswith(".csv") else []
