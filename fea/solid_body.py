"""A body whose material's axes are fixed in space: a metal, or fibres in one direction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.body import Body
from materials.voigt import stiffness_in_space, strain_from_gradient, stress_rotation


@dataclass(frozen=True, eq=False)
class SolidBody(Body):
    """On the wetted surface the traction is known, so only the strain along it is the cells'."""

    axes: np.ndarray  # (3, 3)
    normals: np.ndarray  # (nodes, 3) outward on the wetted surface, and zero off it

    @cached_property
    def elasticity(self) -> np.ndarray:
        return stiffness_in_space(self.cell_stiffness, self.axes)

    @property
    def cell_axes(self) -> np.ndarray:
        return np.broadcast_to(self.axes, (len(self.assembler.mesh.cells), 3, 3))

    def cell_stresses(self, displacements: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        cells = self.assembler.mesh.cells
        stress = self._from_gradient[:, None] @ self.assembler.displacement_gradients(displacements)
        stress = self.assembler.to_nodes(stress.reshape(len(cells), 4, -1))
        stress = stress.reshape(len(cells), 10, 6, -1)
        wetted, without_traction, of_pressure = self._surface
        stress[wetted] = (
            without_traction @ stress[wetted] + of_pressure * pressures[cells[wetted], None]
        )
        return stress

    @cached_property
    def _from_gradient(self) -> np.ndarray:
        """(cells, 6, 9): from a displacement gradient to the stress in the material's axes."""
        strains = strain_from_gradient(np.eye(9).reshape(9, 3, 3)).T
        return np.asarray(stress_rotation(self.axes) @ self.elasticity @ strains)

    @cached_property
    def _surface(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """A mask (cells, 10) of wetted nodes, and two matrices that impose the traction there.

        The first (6, 6) removes a stress's traction, and the second (6, 1) is the stress of a unit
        pressure. Neither changes the strain along the surface.
        """
        cells = self.assembler.mesh.cells
        wetted = np.asarray(self.normals.any(axis=1))[cells]
        normals = self.normals[cells[wetted]] @ self.axes.T
        strains = strain_from_gradient(np.eye(3)[:, :, None] * normals[:, None, None])
        stresses = self.cell_stiffness[np.nonzero(wetted)[0]] @ strains.swapaxes(1, 2)
        of_traction = stresses @ np.linalg.inv(strains @ stresses)
        return wetted, np.eye(6) - of_traction @ strains, -of_traction @ normals[..., None]
