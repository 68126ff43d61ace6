"""The steady response to harmonic forces, exp(i omega t), by the mode-acceleration method.

The static response is exact, and the modes add only their dynamic excess over it. So modes far
above the force's frequency need not be summed.
"""

from dataclasses import dataclass

import numpy as np

from fea.modes import Modes, Operator
from fea.structure import Structure


@dataclass(frozen=True, eq=False)
class ModalResponse:
    """The displacement is `static + shapes @ (participation * dynamic_excess)`."""

    static: np.ndarray  # (nodes, 3, loads)
    participation: np.ndarray  # (modes, loads) each mode's part in the static response
    masses: np.ndarray  # (modes,) with any added mass
    elastic_forces: np.ndarray  # (nodes, 3, modes) that hold the body in each mode's shape


def modal_response(
    structure: Structure, modes: Modes, added_mass: Operator | None, forces: np.ndarray
) -> ModalResponse:
    """Static displacement (m) and modal participation under real forces (nodes, 3, loads) in N.

    They serve every frequency, with `dynamic_excess`.
    """
    static = structure.scatter(structure.factorise().solve(structure.gather(forces)))
    shapes, squares = modes.shapes, (2 * np.pi * modes.frequencies) ** 2
    inertia = structure.inertia(shapes) + (added_mass(shapes).real if added_mass else 0)
    masses = (shapes * inertia).sum(axis=(0, 1))
    work = np.tensordot(shapes, forces, axes=([0, 1], [0, 1]))
    return ModalResponse(static, work / (masses * squares)[:, None], masses, inertia * squares)


def dynamic_excess(ratio: np.ndarray, damping: np.ndarray | float) -> np.ndarray:
    """The complex dynamic amplification of a one-degree-of-freedom oscillator, minus one.

    The amplification is the response over the static one. `ratio` is the forcing frequency over the
    natural frequency, and `damping` is the damping ratio, a fraction of critical.
    """
    return np.asarray(1 / (1 - ratio**2 + 2j * damping * ratio) - 1)
