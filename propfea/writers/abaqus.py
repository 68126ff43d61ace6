"""An input deck that Abaqus and CalculiX both run: a static step for each load, then modes.

Units are SI. Nodes and elements keep their order, counted from one.
"""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from fea.model import BladeModel
from materials.elastic import Isotropic
from materials.laminate import Laminate
from materials.voigt import stiffness_in_space
from propfea.analysis.static.applied import AppliedLoad

_ORDER = [0, 1, 2, 3, 5, 4]  # the deck has the 13 shear before the 23


def deck(title: str, model: BladeModel, loads: Sequence[AppliedLoad], modes: int) -> Iterator[str]:
    """The deck's lines."""
    mesh = model.meshed.mesh
    yield from ("*HEADING", _harmless(f"propfea: {title}, {model.layup.name}. Units: m, kg, s, Pa"))
    yield "*NODE, NSET=NALL"
    yield from (f"{n}, {_numbers(point)}" for n, point in enumerate(mesh.nodes, 1))
    for zone in range(mesh.zones.max() + 1):
        yield f"*ELEMENT, TYPE=C3D10, ELSET=ZONE{zone + 1}"
        for cell in np.flatnonzero(mesh.zones == zone):
            yield ", ".join(map(str, [cell + 1, *(mesh.cells[cell] + 1)]))
    yield from ("*ELSET, ELSET=EALL, GENERATE", f"1, {len(mesh.cells)}, 1", "*NSET, NSET=HELD")
    yield from (f"{node + 1}," for node in np.flatnonzero(model.supports.all(axis=1)))
    yield from _cell_materials(model) if model.layup.stacking else _zone_materials(model)
    yield from ("*BOUNDARY", "HELD, 1, 3")
    for load in loads:
        for state in load, *load.rivals:
            yield from _static_step(model, state)
    yield from ("*STEP", "*FREQUENCY", str(modes), "*NODE FILE", "U", "*END STEP")


def _zone_materials(model: BladeModel) -> Iterator[str]:
    laminates = model.body.laminates
    if not all(map(_is_isotropic, laminates)):
        yield from _frames(model.body.cell_axes)
    for number, laminate in enumerate(laminates, 1):
        yield from _material(number, laminate)


def _cell_materials(model: BladeModel) -> Iterator[str]:
    body = model.body
    yield "** Each element has its own plies, smeared, in global axes. Its stress is their mean."
    stiffnesses = stiffness_in_space(body.cell_stiffness, body.cell_axes)
    for n, (stiffness, density) in enumerate(zip(stiffnesses, body.density, strict=True), 1):
        yield from (f"*ELSET, ELSET=CELL{n}", f"{n},", f"*MATERIAL, NAME=PLIES{n}")
        yield from (*_anisotropic(stiffness), "*DENSITY", _numbers([density]))
        yield f"*SOLID SECTION, ELSET=CELL{n}, MATERIAL=PLIES{n}"


def _anisotropic(stiffness: np.ndarray) -> Iterator[str]:
    constants = stiffness[np.ix_(_ORDER, _ORDER)][np.tril_indices(6)]
    yield "*ELASTIC, TYPE=ANISOTROPIC"
    yield from (_numbers(constants[start : start + 8]) for start in (0, 8, 16))


def _frames(axes: np.ndarray) -> Iterator[str]:
    yield from ("*DISTRIBUTION TABLE, NAME=AXES", "COORD3D, COORD3D")
    yield from (
        "*DISTRIBUTION, NAME=FRAMES, LOCATION=ELEMENT, TABLE=AXES",
        ", 1., 0., 0., 0., 1., 0.",
    )
    yield from (f"{n}, {_numbers(frame[:2].ravel())}" for n, frame in enumerate(axes, 1))
    yield from ("*ORIENTATION, NAME=FIBRES", "FRAMES")


def _material(number: int, laminate: Laminate) -> Iterator[str]:
    yield f"*MATERIAL, NAME=SOLID{number}"
    solid, frame = laminate.plies[0].solid, ""
    if _is_isotropic(laminate) and isinstance(solid, Isotropic):
        yield from ("*ELASTIC", _numbers([solid.young_modulus, solid.poisson_ratio]))
    else:
        yield from _anisotropic(laminate.stiffness)
        frame = ", ORIENTATION=FIBRES"
    yield from ("*DENSITY", _numbers([laminate.density]))
    yield f"*SOLID SECTION, ELSET=ZONE{number}, MATERIAL=SOLID{number}{frame}"


def _static_step(model: BladeModel, load: AppliedLoad) -> Iterator[str]:
    condition, forces, spin = load.condition, load.forces, load.condition.spin
    state = f", {condition.rpm:.4g} rpm" if load.crash_stop else ""
    if condition.pitch_setting:
        # CalculiX drops, with no warning, a CENTRIF load whose axis differs from an earlier step's.
        forces, spin = forces + condition.centrifugal_force(model.structure), 0.0
        state += f", pitch setting {condition.pitch_setting:g}, centrifugal force in CLOAD"
    yield from (
        f"** {_harmless('Load: ' + condition.name + state)}",
        "*STEP",
        "*STATIC",
        "*CLOAD, OP=NEW",
    )
    for node, axis in np.argwhere(forces):
        yield f"{node + 1}, {axis + 1}, {_numbers([forces[node, axis]])}"
    yield "*DLOAD, OP=NEW"
    if spin:
        yield f"EALL, CENTRIF, {_numbers([spin**2, 0, 0, 0, 1, 0, 0])}"
    yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def _is_isotropic(laminate: Laminate) -> bool:
    solids = [ply.solid for ply in laminate.plies]
    return isinstance(solids[0], Isotropic) and all(solid == solids[0] for solid in solids)


def _numbers(values: Sequence[float] | np.ndarray) -> str:
    """No field may be over 20 characters, and no line over 132."""
    digits = 12 if len(values) <= 3 else 7
    return ", ".join(f"{value:.{digits}e}" for value in values)


def _harmless(text: str) -> str:
    """One line of ASCII, which cannot be read as a keyword. Other letters become their codes."""
    plain = re.sub(r"[^\w .,:/+\[\]-]", " ", text.replace("±", "+-"))
    return re.sub(r"[^ -~]", lambda letter: f"<U+{ord(letter[0]):04X}>", plain)[:78]
