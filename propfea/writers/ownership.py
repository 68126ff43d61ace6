"""Which files propfea may replace: those that it wrote, unless the user has edited them since.

A result shows by its contents that it is ours, whichever release wrote it. A file that can be an
input, to propfea or to another program, must also be unchanged. So its digest is kept in a list
beside it.
"""

import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path

from propfea.errors import InputError
from propfea.writers.replacing import all_or_none, refuse_open

LIST = ".propfea-written.json"
PICTURE_MARK = "Drawn by propfea"

_RESULTS = {
    ".html": rb'\A<!DOCTYPE html>.{0,400}<link rel="icon" href="data:,">.*<p class="subtitle">',
    ".json": rb'\A\{\r?\n "(format|section|lift)": .*"(blade_mass_kg|analysed_thrust_N|cp_min)": ',
    ".csv": rb"\A(\xef\xbb\xbf)?material,[^\n]*status,[^\n]*,pareto,warnings,error,design\r?\n",
    ".vtu": rb'created by meshio.*Name="(thickness_fraction|relative_motion|force_N)"',
    ".pvd": rb'<DataSet timestep="0.0" file="[^"]*-00.vtu" /><DataSet timestep="0.0625"',
} | dict.fromkeys((".png", ".jpg", ".gif"), PICTURE_MARK.encode())


def is_ours(path: Path) -> bool:
    """Whether nothing of the user's would be lost with this file."""
    try:
        data = path.read_bytes()
    except OSError:
        return False
    return _is_result(path, data) or _listed(path.parent).get(path.name) == _digest(data)


def refuse_foreign(paths: Iterable[Path]) -> None:
    for path in paths:
        if path.is_file() and not is_ours(path):
            edited = path.name in _listed(path.parent)
            why = "has been edited since propfea wrote it" if edited else "may be your own file"
            raise InputError(
                f"{path} {why}, and is left as it is. Choose another place, or give --force"
            )


def list_with(folder: Path, files: Iterable[Path]) -> str | None:
    """The text of a folder's list once these files are in it; None if they need no entry."""
    contents = ((path, path.read_bytes()) for path in files)
    new = {path.name: _digest(data) for path, data in contents if not _is_result(path, data)}
    kept = {name: digest for name, digest in _listed(folder).items() if (folder / name).exists()}
    return json.dumps(kept | new, indent=1) + "\n" if new else None


def remove_own(paths: Iterable[Path]) -> None:
    with all_or_none() as replacement:
        for path in paths:
            if is_ours(path):
                replacement.remove(path)


def remove_own_folder(folder: Path) -> None:
    """Only if all that it holds is ours."""
    files = [path for path in folder.iterdir() if path.name != LIST] if folder.is_dir() else []
    if files and not folder.is_symlink() and all(map(is_ours, files)):
        refuse_open(files)
        with all_or_none() as replacement:
            replacement.remove(folder)


def _is_result(path: Path, data: bytes) -> bool:
    mark = _RESULTS.get(path.suffix.lower())
    return bool(mark and re.search(mark, data, re.DOTALL))


def _listed(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / LIST).read_bytes()))
    except OSError, ValueError, TypeError, RecursionError:
        return {}


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
