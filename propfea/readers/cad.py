"""The surface in a CAD file, as triangles in metres."""

import math
import re
from dataclasses import dataclass, field, replace

import numpy as np

from fea.meshing.gmsh_library import load_gmsh
from propfea.readers.meshes import read_3mf, read_obj, read_ply
from propfea.readers.opencascade import KernelError, run_kernel
from propfea.readers.packed import gunzipped, unpacked_name
from propfea.readers.scratch import scratch_folder
from propfea.readers.stl import read_stl
from propfea.readers.text import InputFile

MOST_TRIANGLES = 2_000_000

_UNITLESS = {".stl": read_stl, ".obj": read_obj, ".ply": read_ply}
_KERNEL_UNIT = 1e-3  # OpenCASCADE converts whatever a file states to millimetres
_FARTHEST = 1e6  # metres
_RECORD = 80  # columns of IGES

_PREFIXES = {"": 1.0, "KILO": 1e3, "DECI": 0.1, "CENTI": 0.01, "MILLI": 1e-3, "MICRO": 1e-6}
# By the unit flag of the IGES global section. Flag 3 defers to the name beside it.
_IGES = {
    1: ("IN", 0.0254), 2: ("MM", 1e-3), 4: ("FT", 0.3048), 5: ("MI", 1609.344), 6: ("M", 1.0),
    7: ("KM", 1e3), 8: ("MIL", 2.54e-5), 9: ("UM", 1e-6), 10: ("CM", 0.01), 11: ("UIN", 2.54e-8),
}  # fmt: skip
_UNIT_FLAG = 13  # its place among the global parameters


@dataclass(frozen=True, eq=False)
class CadModel:
    """In the file's own axes, and in metres."""

    triangles: np.ndarray  # (n, 3, 3)
    unit: float  # the metres in the file's own unit
    states_unit: bool = True
    damaged: np.ndarray = field(default_factory=lambda: np.zeros((0, 3)))  # round any lost faces


def read_cad(file: InputFile, unit: float | None) -> CadModel:
    """From STL, OBJ, PLY, 3MF, STEP or IGES, gzipped or not.

    `unit` is metres per unit of the file. The first three need it; for the others, which state
    their own, it is only checked.
    """
    if unit is not None and not 0 < unit < _FARTHEST:
        raise file.error(f"its unit cannot be {unit:g} m. Give a length such as a millimetre")
    file = gunzipped(file)
    if not file.data.strip():
        raise file.error("is empty. Export it again")
    with np.errstate(over="ignore", invalid="ignore"):
        model = _read(file, unit)
    if not len(model.triangles):
        raise file.error("has no triangles. Export the blade's solid or its surfaces")
    if len(model.triangles) > MOST_TRIANGLES:
        raise file.error(
            f"has {len(model.triangles):,} triangles, over the limit of {MOST_TRIANGLES:,}. "
            "Export one blade, or coarser facets"
        )
    if not (np.abs(model.triangles) < _FARTHEST).all():
        raise file.error("has a coordinate that is not a number or is huge. Export it again")
    return model


def _read(file: InputFile, unit: float | None) -> CadModel:
    suffix = unpacked_name(file).suffix.lower()
    if suffix in _UNITLESS:
        if unit is None:
            kind = suffix[1:].upper()
            raise file.error(f'{kind} does not state its unit. Give cad_unit, as in "mm"')
        return CadModel(unit * _UNITLESS[suffix](file), unit, states_unit=False)
    if suffix == ".3mf":
        triangles, stated = read_3mf(file)
        return CadModel(stated * triangles, _unit(file, unit, [stated]))
    if suffix in (".step", ".stp"):
        text = _ascii(file.text).strip() + "\n"
        _require(file, "STEP", "ISO-10303-21" in text[:1000], "END-ISO-10303-21" in text[-1000:])
        unit, faces = _unit(file, unit, _step_units(text)), re.findall(r"=\s*ADVANCED_FACE", text)
        return _tessellated(replace(file, data=text.encode()), "model.step", unit, len(faces))
    if suffix in (".iges", ".igs"):
        text = _iges_records(file)
        starts, ends = re.search(r"[SG][ 0]{6}1", text[:200]), re.search(r"T[ 0]{6}1", text[-200:])
        _require(file, "IGES", bool(starts), bool(ends))
        unit = _unit(file, unit, _iges_units(text))
        return _tessellated(replace(file, data=text.encode()), "model.iges", unit)
    raise file.error("has no known extension. Use .stl, .obj, .ply, .3mf, .step or .iges")


def _ascii(text: str) -> str:
    """Only names have other letters."""
    return text.encode("ascii", "replace").decode()


def _iges_records(file: InputFile) -> str:
    """IGES goes by columns, which one program counts in letters and another in bytes."""
    lines = [line.rstrip() for line in file.text.split("\n") if line.strip()]
    if len(lines) == 1:
        lines = re.findall(f".{{1,{_RECORD}}}", lines[0])
    return "".join(_ascii(_widened(line)) + "\n" for line in lines)


def _widened(line: str) -> str:
    """A record that is short for having been counted in bytes, with a column for each."""
    if len(line) >= _RECORD:
        return line
    in_utf8 = len(line.encode()) == _RECORD
    return re.sub(r"[^\0-\x7f]", lambda c: "?" * (len(c[0].encode()) if in_utf8 else 2), line)


def _require(file: InputFile, kind: str, starts: bool, ends: bool) -> None:
    """The kernel would read what there is of half a file, and say nothing."""
    if not starts:
        raise file.error(f"is not {kind}. Export it again")
    if not ends:
        raise file.error(f"is cut short: it lacks the last line of {kind}. Export it again")


def _unit(file: InputFile, unit: float | None, stated: list[float]) -> float:
    if not stated:
        raise file.error("states no unit of length that is known. Export it again in millimetres")
    if unit is not None and not any(math.isclose(unit, one, rel_tol=1e-4) for one in stated):
        raise file.error(
            f"states that its unit is {1e3 * stated[0]:g} mm, but {1e3 * unit:g} mm was given. "
            "Leave the unit out, or export it again in the right one"
        )
    return unit or stated[0]


def _tessellated(file: InputFile, name: str, unit: float, faces: int = 0) -> CadModel:
    """The kernel passes over a face that it cannot build, so they are counted."""
    load_gmsh()  # for its advice on missing libraries
    with scratch_folder() as scratch:
        path = scratch / name
        path.write_bytes(file.data)
        try:
            result = run_kernel("tessellate", path, faces=faces)
        except KernelError as error:
            raise file.error(f"cannot be read ({error}). Export it again, or as STL") from None
    if result["lost"] and not len(result["damaged"]):
        raise file.error(f"has {result['lost']} damaged face(s). Repair it, or export it as STL")
    triangles, damaged = (_KERNEL_UNIT * result[key] for key in ("triangles", "damaged"))
    return CadModel(triangles, unit, damaged=damaged)


def _step_units(text: str) -> list[float]:
    """One for each context that assigns a unit: an assembly may mix them."""
    statements = (part.partition("=") for part in "".join(text.split()).split(";"))
    entities = {
        name.rpartition("#")[2]: body
        for name, _, body in statements
        if "UNIT" in body or "MEASURE" in body
    }
    assigned = re.findall(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([#\d,]*)", ";".join(entities.values()))
    bodies = [entities.get(name, "") for name in re.findall(r"\d+", ",".join(assigned))]
    units = [_step_unit(body, entities) for body in bodies if "LENGTH_UNIT" in body]
    return [unit for unit in units if unit]


def _step_unit(body: str, entities: dict[str, str]) -> float:
    """Zero if it is not known. An inch is a multiple of another unit."""
    factor = 1.0
    for _ in range(4):
        if metric := re.search(r"SI_UNIT\((?:\$|\.(\w+)\.),\.METRE\.", body):
            return factor * _PREFIXES.get(metric[1] or "", 0.0)
        based = re.search(r"CONVERSION_BASED_UNIT\('[^']*',#(\d+)", body)
        measure = entities.get(based[1], "") if based else ""
        multiple = re.search(r"\((\d+(?:\.\d*)?(?:[Ee][+-]?\d+)?)\)?,#(\d+)", measure)
        if not multiple:
            break
        factor, body = factor * float(multiple[1]), entities.get(multiple[2], "")
    return 0.0


def _iges_units(text: str) -> list[float]:
    """The one unit of the file, if it is known."""
    section = "".join(line[:72] for line in text.split("\n") if line[72:73] == "G")
    flag, name = (_iges_parameters(section) + [""] * (_UNIT_FLAG + 2))[_UNIT_FLAG : _UNIT_FLAG + 2]
    flag, name = flag.lstrip("0") or "1", name.upper().replace("INCH", "IN")
    return [
        metres
        for number, (known, metres) in _IGES.items()
        if flag == str(number) or (flag == "3" and name == known)
    ]


def _iges_parameters(section: str) -> list[str]:
    """A string is written as its length, H and its characters, which may include the delimiter."""
    delimiter = section[2:3] if section.startswith("1H") else ","
    parameters: list[str] = []
    while section and len(parameters) < _UNIT_FLAG + 2:
        string = re.match(r" *([0-9]{1,6})H", section)
        start, end = (string.end(), string.end() + int(string[1])) if string else (0, 0)
        rest, _, following = section[end:].partition(delimiter)
        parameters.append((section[start:end] + rest).strip())
        section = following
    return parameters
