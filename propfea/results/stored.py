"""Results as they were stored, read back."""

import json
import platform
from importlib import metadata
from pathlib import Path

import meshio

from propfea.errors import InputError
from propfea.results.fields import Fields

FORMAT = 1


INDEX = "results.json"

FILE_KEYS = {
    "format": f"The version of the file format, which is {FORMAT}. Later releases will read it, "
    "and may add keys.",
    "name": "The name of the case.",
    "verdict": "The sentences that sum up the comparison.",
    "results": "One result for each material.",
    "case": "The case that was analysed, in SI units, degrees and rpm.",
    "versions": "The versions of Python, propfea and the main libraries.",
}
"""The descriptions of the keys at the top of results.json."""

ADDED_KEYS = {"fields_file": "The name of the VTU file that holds the mesh and its fields."}
"""Of those that a stored result may have beside the fields of `Result`."""

DIAGNOSTIC_KEYS = {
    "code": 'A fixed name for a program to test, such as `"flutter"`.',
    "severity": '`"failure"` if the blade does not do its job, `"warning"` if a figure may '
    'mislead, or `"note"` for what a figure rests on.',
    "text": "The message for the reader. Its wording may change between releases.",
}
"""Of those of each of its `diagnostics`."""

_LIBRARIES = "propfea", "gmsh", "scikit-fem", "rslab", "numpy", "scipy"


def listed_in(path: Path, entries: str, key: str) -> set[str]:
    """The texts under a key in each entry of a stored list; none if the file is gone or damaged."""
    try:
        return {str(entry[key]) for entry in json.loads(path.read_bytes())[entries] if entry[key]}
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return set()


def versions() -> dict[str, str]:
    found = {"python": platform.python_version()}
    for name in _LIBRARIES:
        try:
            found[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            continue
    return found


def read_vtu(path: Path) -> Fields:
    try:
        mesh = meshio.vtu.read(path)
        return Fields(mesh.points, mesh.cells_dict["tetra10"], mesh.point_data)
    except Exception as error:  # meshio passes on whatever its XML and base64 readers raise
        raise InputError(
            f"{path} is not a VTU file as propfea wrote it. Run the case again"
        ) from error
