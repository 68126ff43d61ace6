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

_LIBRARIES = "propfea", "gmsh", "scikit-fem", "rslab", "numpy", "scipy"


def listed_in(path: Path, entries: str, key: str) -> set[str]:
    """The texts under a key in each entry of a stored list; none if the file is gone or damaged."""
    try:
        return {str(entry[key]) for entry in json.loads(path.read_bytes())[entries] if entry[key]}
    except OSError, ValueError, LookupError, TypeError, RecursionError:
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
