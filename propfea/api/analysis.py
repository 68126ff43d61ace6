"""The results of a case: computed, or read back."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

from pydantic import ValidationError

from propfea.analysis.assessments.registry import restored
from propfea.analysis.running import Progress, analyse_all, quiet
from propfea.case.case import Case
from propfea.errors import InputError
from propfea.readers.text import InputFile
from propfea.results.result import Result, Results
from propfea.results.stored import FORMAT, INDEX, read_vtu


def run(case: Case, material: str | None = None, *, progress: Progress | None = None) -> Result:
    """Computes the stress, deflection and natural frequencies of a blade in one material.

    Nothing is printed or written, so read the result's `warnings`.

    Parameters
    ----------
    case : Case
        The propeller or rudder, with its loads.
    material : str, optional
        A material such as "NAB", or a laminate such as "CFRP[0/+-45/0]s". By default it is the
        first that the case compares.
    progress : callable, optional
        It is called with a short text at each step. `print` will do.

    Returns
    -------
    Result
        Its attributes include `blade_mass` (kg), `max_deflection` (m), `max_von_mises` (Pa),
        `safety_factor`, `dry_frequencies` and `wet_frequencies` (Hz), and `warnings`.

    Raises
    ------
    InputError
        If the material is not known, or the case cannot be analysed as it is given.
    ComputationError
        If the solution fails its own check, or memory runs out.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.count": 1, "modes.wet": False})
    >>> result = propfea.run(case, "NAB")
    >>> print(f"{result.blade_mass:.0f} kg")
    77 kg
    """
    names = case.compare[:1] if material is None else [material]
    return compare(case, names, progress=progress)[0]


def compare(
    case: Case, materials: Sequence[str] | None = None, *, progress: Progress | None = None
) -> Results:
    """Analyses one blade in several materials, under the same loads.

    This is faster than a `run` of each, because the materials share the mesh and the flow.

    Parameters
    ----------
    case : Case
        The propeller or rudder, with its loads.
    materials : sequence of str, optional
        From 1 to 24 materials or laminates. By default they are those of the case's `compare`.
    progress : callable, optional
        It is called with a short text at each step. `print` will do.

    Returns
    -------
    list of Result
        One for each material, in the order given. A notebook shows the list as a table.

    Raises
    ------
    InputError
        If a material is not known, or the case cannot be analysed as it is given.
    ComputationError
        If a solution fails its own check, or memory runs out.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.count": 1, "modes.wet": False})
    >>> bronze, carbon = propfea.compare(case, ["NAB", "CFRP[0/+-45/0]s"])
    >>> print(f"{carbon.blade_mass / bronze.blade_mass:.1f}")
    0.2
    """
    names = [materials] if isinstance(materials, str) else materials
    names = case.compare if names is None else names
    return Results(analyse_all(case, names, progress or quiet))


def load_results(path: str | os.PathLike[str]) -> Results:
    """Reads the results that `save_results`, a command or a study has stored.

    Parameters
    ----------
    path : str or path
        A results folder, its results.json, or the JSON file of one design of a study.

    Returns
    -------
    list of Result
        One result for each material. A result whose VTU file is gone has no fields.

    Raises
    ------
    InputError
        If the file is missing or damaged, or has the format of a later release.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> case = case.changed({"mesh.resolution": -2, "modes.wet": False})
    >>> result = propfea.run(case, "NAB")
    >>> saved = propfea.save_results(case, [result], "bronze")
    >>> (stored,) = propfea.load_results("bronze")
    >>> stored.material, stored.safety_factor == result.safety_factor
    ('NAB', True)
    """
    return stored_results(path)[1]


def stored_results(
    path: str | os.PathLike[str], *, with_fields: bool = True
) -> tuple[str, Results]:
    """The name of the case, and its results."""
    index = Path(path) / INDEX if Path(path).is_dir() else Path(path)
    if not index.exists() and (designs := Path(path, "designs")).is_dir():
        raise InputError(f"{path} holds a study. Open its report.html, or give a file in {designs}")
    file = InputFile.read(index)
    try:
        stored = json.loads(file.text)
        if stored["format"] > FORMAT:
            raise file.error(f"has format {stored['format']}, from a later propfea. Upgrade")
        results = Results()
        for entry in stored["results"]:
            vtu = index.parent / Path(entry.pop("fields_file", None) or "").name
            fields = read_vtu(vtu) if with_fields and vtu.is_file() else None
            results.append(restored(entry | {"fields": fields}))
        return str(stored.get("name") or stored.get("case", {}).get("name", "")), results
    except InputError:
        raise
    except ValueError, ValidationError, LookupError, TypeError, AttributeError, RecursionError:
        raise file.error("is not a results.json as propfea wrote it. Run the case again") from None
