"""The ply book of a blade with real plies."""

import os
from pathlib import Path

import pandas as pd

from geometry.blade import Blade
from materials.layup import Layup
from materials.stacking import SIDES
from propfea.analysis.computing import computing
from propfea.analysis.running import Progress
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.subjects import propeller_of, subject_of
from propfea.api.export import _loaded_model
from propfea.case.case import Case
from propfea.case.layups import Catalogue
from propfea.diagnostics import Diagnostic
from propfea.errors import InputError
from propfea.keys.values import shown
from propfea.moulding.ply_book import Moulding, moulding_of
from propfea.moulding.unloaded import unloaded_blade
from propfea.report.mould import mould_page
from propfea.results.ply_book import PlyBook
from propfea.writers.patterns import write_patterns
from propfea.writers.results import record_document, write_json
from propfea.writers.staging import check_folder, staged
from propfea.writers.tables import write_table

PAGES = tuple(f"{side}.html" for side in SIDES)
TABLE, PATTERNS, _BOOK = "plies.csv", "plies.dxf", "plybook.json"
_OTHERS = {PATTERNS: "Flat patterns", TABLE: "Table of plies", _BOOK: "All the figures"}
_FILES = *PAGES, *_OTHERS
_SHEAR_LIMITS = 1, 55  # degrees. The draping itself jams a little above them.


def plybook(
    case: Case,
    material: str | None = None,
    out: str | os.PathLike[str] | None = None,
    *,
    unloaded: bool = False,
    shear_limit: float | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> PlyBook:
    """Lists the plies to cut for one composite blade, and draws their flat patterns.

    Parameters
    ----------
    case : Case
        A case with a propeller or a rudder.
    material : str, optional
        A material of the case that has a `skin`. By default it is the first such material.
    out : str or path, optional
        A folder for plies.csv, the patterns in plies.dxf, a page for each mould, and plybook.json.
        By default nothing is written.
    unloaded : bool, default False
        Whether the plies are for the shape that the main load bends into the design shape.
    shear_limit : float, optional
        The shear of the fabric (degrees) beyond which a ply gets a warning. By default it is 30.
    progress : callable, optional
        It is called with a short text at each step. `print` will do.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Returns
    -------
    PlyBook
        It has these attributes.

        - `name`, `material`, `core`: the names of the case, the material, and a solid core or None.
        - `unloaded`, `shear_limit` (degrees): as they were used.
        - `draped`: whether the analysis takes its fibre directions from the draping.
        - `ply_mass`, `core_mass`, `blade_mass` (kg): the plies, a solid core, and their sum.
        - `core_volume` (m³): of a solid core.
        - `solid_mass` (kg): of the blade as it is analysed, whose plies taper to nothing.
        - `assumptions`, `warnings`: lists of sentences.
        - `diagnostics`: the same, each with a `code`, a `severity` and a `text`.
        - `plies`: one for each ply, with the attributes below.

        Each ply has these.

        - `side`, `ply`, `part`: "face" or "back", its number from that mould, and "skin" or "core".
        - `material`, `angle` (degrees), `thickness` (m), `mass` (kg), and the number of `pieces`.
        - `area`, `pattern_area` (m²): on the blade, and laid flat.
        - `from_radius_ratio`, `to_radius_ratio`: the r/R of its ends.
        - `datum_radius_ratio`, `datum_chord_fraction`: the datum point of its largest piece.
          There the fibres lie at `datum_angle` (degrees) from the span.
        - `shear`, `mean_shear` (degrees): the peak shear, and its mean by area.
        - `area_past_limit` (m²): where the shear is beyond the limit.
        - `deviation`, `mean_deviation` (degrees): likewise, of the angle between the pattern's
          fibres and those of the analysis.

    Raises
    ------
    InputError
        If the material has no real plies, or they do not fit in the blade.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("dtmb4119")[0])
    >>> built = {"skin": "CFRP[45/-45]", "ply_thickness": "0.3 mm", "core": "NAB"}
    >>> book = propfea.plybook(case.changed({"materials.built": built}), "built")
    >>> [(ply.ply, ply.angle) for ply in book.plies if ply.side == "face"]
    [(1, 45.0), (2, -45.0)]
    """
    low, high = _SHEAR_LIMITS
    if shear_limit is not None and not (
        isinstance(shear_limit, int | float) and low <= shear_limit <= high
    ):
        raise InputError(
            f"the shear limit {shown(shear_limit)} is out of range. Give {low} to {high} degrees"
        )
    layup, folder = _real_plies(case, material), None if out is None else Path(out)
    if folder:
        for name in (name for name in _FILES if case.reads(folder / name)):
            raise InputError(f"{folder / name} is an input of this case. Choose another folder")
        check_folder(folder, _FILES, force)
    say = progress or (lambda _: None)
    with computing(case):
        say("Finding the shape to mould")
        blade, known = _shape(case, layup, unloaded)
        moulding = moulding_of(
            case, blade, layup, known, unloaded=unloaded, shear_limit=shear_limit, progress=say
        )
    if folder:
        say("Drawing")
        _write(moulding, folder, force)
    return moulding.book


def _real_plies(case: Case, material: str | None) -> Layup:
    catalogue = Catalogue(case)
    own = [name for name in case.materials if name in catalogue.ready]
    names = [material] if material else [*case.compare, *own]
    layups = [catalogue.layup(name) for name in names]
    for layup in layups:
        if layup.stacking:
            return layup
    built = [name for name in own if catalogue.layup(name).stacking]
    cure = 'Define a material with skin = "CFRP[45/-45/0_2]4" and ply_thickness = "0.3 mm", say'
    raise InputError(
        f"material {shown(layups[0].name)} has no real plies, and so no ply book. "
        + (f"Use {' or '.join(built)}" if built else cure)
    )


def _shape(case: Case, layup: Layup, unloaded: bool) -> tuple[Blade, list[Diagnostic]]:
    if not unloaded:
        subject = subject_of(case)
        return subject.blade, [*subject.diagnostics, *check_fit(case, subject.blade, layup)]
    propeller = propeller_of(
        case, "has no unloaded shape, because it is loaded to either side. Leave out --unloaded"
    )
    found = [*propeller.diagnostics, *check_fit(case, propeller.blade, layup)]
    model, loads = _loaded_model(case, layup.name)
    found += loads[0].condition.diagnostics
    return unloaded_blade(propeller.blade, model, loads[0]), found


def _write(moulding: Moulding, folder: Path, force: bool) -> None:
    contents = record_document(moulding.book)
    with staged(folder, last=_BOOK, force=force) as scratch:
        write_table(pd.DataFrame(contents["plies"]), scratch / TABLE)
        write_patterns(moulding, scratch / PATTERNS)
        for side, name in enumerate(PAGES):
            (scratch / name).write_text(mould_page(moulding, side, PAGES, _OTHERS), "utf-8")
        write_json(contents, scratch / _BOOK)
