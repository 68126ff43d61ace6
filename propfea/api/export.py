"""A case, handed on to another program in the format that a file's extension names."""

import os
from pathlib import Path

import numpy as np

from fea.model import BladeModel
from geometry.hub import Hub
from geometry.propeller import PropellerBlade
from propfea.analysis.computing import computing
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.limits import refuse_if_too_large
from propfea.analysis.setup.subjects import subject_of
from propfea.analysis.static.applied import AppliedLoad
from propfea.case.case import Case
from propfea.case.shape import shape_of
from propfea.diagnostics import warning, warnings_in
from propfea.errors import InputError
from propfea.moulding.unloaded import unloaded_blade
from propfea.results.fields import Fields
from propfea.writers.abaqus import deck
from propfea.writers.blades import write_propgeom, write_tables
from propfea.writers.msh import msh_lines
from propfea.writers.solids import write_step, write_stl
from propfea.writers.staging import staged_file
from propfea.writers.vtu import write_vtu

_MESHES = ".inp", ".msh", ".vtu"
_SOLIDS = ".step", ".stp", ".stl"
_SHAPES = *_SOLIDS, ".csv", ".dat", ".propgeom"


def export(
    case: Case,
    to: str | os.PathLike[str],
    material: str | None = None,
    *,
    whole: bool = False,
    unloaded: bool = False,
    force: bool = False,
) -> list[str]:
    """Writes a blade or its mesh for another program, in the format that the extension names.

    Parameters
    ----------
    case : Case
        A case with a propeller or a rudder. Of a rudder, only the mesh can be written.
    to : str or path
        For the mesh (m), a file that ends in .inp (Abaqus or CalculiX), .msh or .vtu. For a solid
        (mm), one that ends in .step or .stl. For the radial table with its offsets, .csv. For IST
        PROPGEOM, .dat.
    material : str, optional
        The material of the mesh, or of the unloaded shape. By default it is the first that the
        case compares.
    whole : bool, default False
        Whether a solid holds all the blades and the hub.
    unloaded : bool, default False
        Whether to write the shape to build, which the main load bends into the design shape.
        It does not apply to a mesh.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Returns
    -------
    list of str
        The warnings about the blade and its loads.

    Raises
    ------
    InputError
        If the format is not known or cannot hold what is asked, or a file of your own is in the
        way.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> propfea.export(case, "blade.stl")
    []
    """
    path, suffix = Path(to), Path(to).suffix.lower()
    if suffix not in (*_MESHES, *_SHAPES):
        raise InputError(
            f"{path} has no known extension. Use one of: {' '.join(_MESHES + _SHAPES)}"
        )
    if case.rudder and suffix not in _MESHES:
        raise InputError(f"{path} cannot hold a rudder. Use one of: {' '.join(_MESHES)}")
    if whole and suffix not in _SOLIDS:
        raise InputError(f"{path} cannot hold the whole propeller. Use .step or .stl")
    if unloaded and suffix in _MESHES:
        raise InputError(f"{path} cannot hold the unloaded shape. Use one of: {' '.join(_SHAPES)}")
    loads: list[AppliedLoad] = []
    with computing(case), staged_file(path, force=force) as scratch:
        found = subject_of(case).diagnostics
        if suffix in _MESHES:
            model, loads = _loaded_model(case, material)
            _write_mesh(case, model, loads, scratch)
        else:
            shape = shape_of(case)
            blade = shape.blade
            if unloaded:
                model, loads = _loaded_model(case, material)
                blade = unloaded_blade(blade, model, loads[0])
            _write_shape(blade, shape.hub if whole else None, case.name, scratch)
        for written in scratch.parent.iterdir():
            if case.reads(path.with_name(written.name)):
                raise InputError(f"{written.name} is an input of this case. Choose another name")
        if loads:
            found += tuple(check_fit(case, model.meshed.blade, model.layup))
    if unloaded and not material and len(case.compare) > 1:
        text = f"this is the unloaded shape in {case.compare[0]}, the first material of the case. "
        found += (warning("default-material", text + "For another, name it with --material"),)
    if case.operation.pitch_setting:
        text = "the blade is written at its design pitch, and not at the pitch setting"
        text += ". Each step has the loads of its setting, in the blade's axes" * (suffix == ".inp")
        found += (warning("design-pitch", text),)
    return warnings_in([*found, *(each for load in loads for each in load.condition.diagnostics)])


def _loaded_model(case: Case, material: str | None) -> tuple[BladeModel, list[AppliedLoad]]:
    prepared = PreparedCase(case)
    conditions = prepared.find_loads(subject := prepared.loft())
    layup = prepared.catalogue.layup(material or case.compare[0])
    check_fit(case, subject.blade, layup)
    refuse_if_too_large(case, prepared.count_points(subject), layup)
    mesh = prepared.mesh(subject, case.mesh.level, layup.layering)
    return prepared.fill(mesh, layup), prepared.load(mesh, conditions)


def _write_shape(blade: PropellerBlade, hub: Hub | None, title: str, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix in _SOLIDS:
        (write_stl if suffix == ".stl" else write_step)(blade, hub, path)
    elif suffix == ".csv":
        write_tables(blade, path)
    else:
        write_propgeom(blade, title, path)


def _write_mesh(case: Case, model: BladeModel, loads: list[AppliedLoad], path: Path) -> None:
    mesh = model.meshed.mesh
    if path.suffix.lower() == ".vtu":
        arrays = {"held": model.meshed.fixed.astype(np.uint8), "force_N": loads[0].forces}
        write_vtu(Fields(mesh.nodes, mesh.cells, arrays), path)
        return
    is_deck = path.suffix.lower() == ".inp"
    lines = deck(case.name, model, loads, case.modes.count) if is_deck else msh_lines(model.meshed)
    path.write_text("\n".join(lines) + "\n", encoding="ascii")
