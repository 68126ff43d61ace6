"""Nodal forces from loads given on a blade's surface, in blade coordinates."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fea.meshing.blade import BladeMesh
from fea.surface import Surface, resultant
from geometry.blade import Blade

Field = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""A value (Pa), or a complex amplitude, at each chord fraction and r/R."""


@dataclass(frozen=True)
class SurfaceLoad:
    """Pressure on each side, and a traction toward the tail on both."""

    face: Field | None = None
    back: Field | None = None
    drag: Field | None = None

    @classmethod
    def on_side(cls, side: Literal["face", "back"], pressure: Field) -> SurfaceLoad:
        return cls(**{side: pressure})

    @classmethod
    def of_jump(cls, jump: Field, drag: Field | None = None) -> SurfaceLoad:
        """Half of a pressure jump pushes on the face, and half sucks on the back."""
        return cls(lambda s, x: jump(s, x) / 2, lambda s, x: -jump(s, x) / 2, drag)


class WettedSurface:
    """The face and back of a mesh, ready to take any number of loads."""

    def __init__(self, meshed: BladeMesh) -> None:
        self.meshed = meshed
        self._sides = []
        for faces in meshed.face, meshed.back:
            surface = Surface(meshed.mesh.nodes, faces)
            s, x, _ = np.moveaxis(surface.interpolate(meshed.coordinates), -1, 0)
            normals = surface.outward / surface.areas[..., None]
            tail = meshed.blade.section_axes(surface.points)[..., 0, :]
            along = tail - normals * (tail * normals).sum(axis=-1, keepdims=True)
            self._sides.append((surface, np.clip(s, 0, 1), x, along))

    def forces(self, load: SurfaceLoad) -> np.ndarray:
        """Nodal forces (nodes, 3) in N."""
        forces = np.zeros_like(self.meshed.mesh.nodes)
        for (surface, s, x, along), pressure in zip(
            self._sides, (load.face, load.back), strict=True
        ):
            if pressure is not None:
                forces = forces + surface.pressure_forces(pressure(s, x))
            if load.drag is not None:
                forces = forces + surface.traction_forces(load.drag(s, x)[..., None] * along)
        return forces

    def nodal_pressure(self, load: SurfaceLoad) -> np.ndarray:
        """Pressure (nodes,) in Pa; zero at nodes that are not on the face or the back."""
        s, x, depth = self.meshed.coordinates.T
        pressure = np.zeros(len(s))
        for side, field in enumerate((load.face, load.back)):
            if field is not None:
                values = field(s[depth == side], x[depth == side])
                pressure = pressure.astype(np.result_type(pressure, values))
                pressure[depth == side] = values
        return pressure


def thrust_and_torque(blade: Blade, points: np.ndarray, forces: np.ndarray) -> np.ndarray:
    """The propeller's thrust (N) and torque (N m), from forces (n, 3) at one blade's points."""
    return blade.thrust_and_torque(*resultant(points, forces))
