"""The finite-element model of a blade: its mesh, lay-up and boundary conditions."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fea.assembly import Assembler
from fea.body import Body
from fea.meshing.blade import BladeMesh
from fea.plies.bodies import laid_body
from fea.plies.shell import Shell
from fea.ply_points import PlySampler
from fea.regions import Regions, regions_of
from fea.solid_body import SolidBody
from fea.structure import Structure
from fea.surface import node_normals
from geometry.drape import fibre_turn
from materials.elastic import Solid
from materials.layup import Layup
from materials.voigt import stress_rotation

_FIELDS_AT_ONCE = 4


@dataclass(frozen=True, eq=False)
class BladeModel:
    """`hub` is the isotropic solid of the hub's zone, where the mesh has one."""

    meshed: BladeMesh
    assembler: Assembler
    layup: Layup
    supports: np.ndarray  # (nodes, 3) mask of the directions that are fixed
    node_axes: np.ndarray  # (nodes, 3, 3) the laminate's frame
    hub: Solid | None = None

    @cached_property
    def body(self) -> Body:
        meshed = self.meshed
        if not self.layup.follows_surface:
            normals = node_normals(meshed.mesh.nodes, np.vstack([meshed.face, meshed.back]))
            wetted = meshed.coordinates[:, 1:2] > meshed.blade.root_ratio
            return SolidBody(
                self.assembler, self.layup, self.hub, self.node_axes[0], normals * wetted
            )
        places = meshed.coordinates[:, :2]
        shell = Shell(meshed.slab, self.assembler, self.node_axes, places, lambda: meshed.depths)
        return laid_body(shell, self.layup, self.hub)

    @cached_property
    def structure(self) -> Structure:
        return Structure(self.assembler, self.body.elasticity, self.body.density, self.supports)

    @cached_property
    def without_hub(self) -> Structure:
        """With only the blade's mass."""
        if self.hub is None:
            return self.structure
        return replace(self.structure, density=self.structure.density * self.meshed.in_blade)

    @cached_property
    def regions(self) -> Regions:
        return regions_of(self.meshed, has_joint=self.layup.follows_surface)

    @cached_property
    def assessed(self) -> PlySampler:
        """The points that count in a safety factor."""
        return self.body.sampler.within(~self.regions.joint)

    def laminate_stress(self, displacement: np.ndarray, pressure: np.ndarray) -> np.ndarray:
        """`Body.cell_stresses` (cells, 10, 6) of one displacement and pressure."""
        return self.body.cell_stresses(displacement[..., None], pressure[:, None])[..., 0]

    def nodal_stresses(self, displacements: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        """Averaged nodal stress (k, stress nodes, 6) in Pa, in the laminate's frame.

        `displacements` have shape (nodes, 3, k), and `pressures` (nodes, k).
        """
        stress_nodes, count = self.meshed.mesh.stress_nodes, pressures.shape[1]
        stresses = np.empty((count, len(stress_nodes.nodes), 6))
        for start in range(0, count, _FIELDS_AT_ONCE):
            own = slice(start, start + _FIELDS_AT_ONCE)
            in_cells = self.body.cell_stresses(displacements[..., own], pressures[:, own])
            stresses[own] = np.moveaxis(
                stress_nodes.average(in_cells).reshape(len(stress_nodes.nodes), 6, -1), -1, 0
            )
        return stresses

    def in_space(self, stress: np.ndarray) -> np.ndarray:
        """Stress (stress nodes, 6) in global axes, from that in the laminate's frame."""
        return np.asarray(
            (stress_rotation(self.stress_axes.swapaxes(1, 2)) @ stress[..., None])[..., 0]
        )

    @property
    def stress_axes(self) -> np.ndarray:
        """The frame (stress nodes, 3, 3) of each stress. A laminate's hub has the global one."""
        stress_nodes = self.meshed.mesh.stress_nodes
        axes = self.node_axes[stress_nodes.nodes]
        if self.layup.follows_surface:
            axes[stress_nodes.cells[~self.meshed.in_blade]] = np.eye(3)
        return np.asarray(axes)


def clamped_model(
    meshed: BladeMesh, assembler: Assembler, layup: Layup, hub: Solid | None = None
) -> BladeModel:
    """Fixed at its root, or at the bore of its hub."""
    frames = laminate_frames(meshed, layup)
    return BladeModel(meshed, assembler, layup, meshed.fixed_directions, frames, hub)


def laminate_frames(meshed: BladeMesh, layup: Layup) -> np.ndarray:
    """The axes (nodes, 3, 3) of a lay-up at each node."""
    if not layup.follows_surface:
        axes = np.eye(3) if layup.fixed_axes is None else layup.fixed_axes
        return np.broadcast_to(axes, (len(meshed.coordinates), 3, 3))
    if not (layup.stacking and layup.stacking.draped):
        return meshed.fibre_axes
    axes, count = meshed.fibre_axes.copy(), len(meshed.slab.points)
    turn = np.exp(1j * fibre_turn(meshed.blade)(*meshed.coordinates[:count, :2].T))[:, None]
    turned = (axes[:count, 0] + 1j * axes[:count, 1]) / turn
    axes[:count, 0], axes[:count, 1] = turned.real, turned.imag
    return axes
