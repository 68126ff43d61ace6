"""Whether a mesh will fit, judged before it is built.

`points` is the number in the blade's planform at normal resolution.
"""

import math

from fea.machine import address_space, address_space_unfilled, cores, memory
from fea.meshing.blade import expected_dofs
from materials.layup import Layup
from propfea.case.case import Case
from propfea.case.settings import HIGHEST_LEVEL

MOST_DOFS = 3_000_000

_USUAL_POINTS = 2000  # in the planform at normal resolution
_ICE_LOADS = 5
_IN_A_WAKE = 2  # the memory of a load, over that of a steady one

# Peak memory, from benchmarks/scaling.py.
_BYTES_AT_START = 0.4e9
_BYTES_PER_DOF = 17e3
_BYTES_PER_DOF_AND_MODE = 0.4e3


def fits(case: Case, points: int, layup: Layup, level: float) -> bool:
    dofs, needed = _size(case, points, layup, level)
    return level <= HIGHEST_LEVEL and dofs <= MOST_DOFS and needed <= available_memory()


def refuse_if_too_large(case: Case, points: int, layup: Layup) -> None:
    level = case.mesh.level
    if not fits(case, points, layup, level):
        dofs, needed = _size(case, points, layup, level)
        limited = available_memory() < min(needed, memory())
        raise case.error(
            "mesh.resolution",
            f"would give about {dofs:,.0f} degrees of freedom and need {needed / 1e9:.1f} GB. "
            f"The limits here are {MOST_DOFS:,} and {available_memory() / 1e9:.1f} GB. "
            f"Use a coarser one{', or raise the limit that ulimit sets on memory' * limited}",
        )


def side_by_side(case: Case, points: int, layups: list[Layup]) -> int:
    """How many meshes to solve at once, of two for each material.

    With a tolerance, each may need all the memory. Under `ulimit -v`, one could take the room that
    the other's solver has just counted on.
    """
    if case.mesh.tolerance is not None or address_space() < math.inf:
        return 1
    needed = max(_size(case, points, layup, case.mesh.level)[1] for layup in layups)
    return max(int(min(cores(), 2 * len(layups), available_memory() / (2 * needed))), 1)


def processes_for(case: Case) -> int:
    """How many designs like this case to solve at once, judged on a blade of usual form."""
    level = case.mesh.level + (2 if case.mesh.tolerance else 0)
    needed = _memory(case, expected_dofs(_USUAL_POINTS, level, (), case.hub.elastic))
    return max(int(min(cores(), memory() / (2 * needed))), 1)


def available_memory() -> float:
    """The bytes that one process may fill."""
    return max(min(memory(), address_space() - address_space_unfilled()), 0)


def _size(case: Case, points: int, layup: Layup, level: float) -> tuple[float, float]:
    dofs = expected_dofs(points, level, layup.layering.interfaces, case.hub.elastic)
    return dofs, _memory(case, dofs)


def _memory(case: Case, dofs: float) -> float:
    fields = (
        case.modes.count
        + len(case.loads) * (_IN_A_WAKE if case.wake else 1)
        + (_ICE_LOADS if case.ice else 0)
    )
    each = _BYTES_PER_DOF + _BYTES_PER_DOF_AND_MODE * fields
    return _BYTES_AT_START + each * dofs
