"""A mesh filled with a lay-up: its elasticity, and its stress from a displacement."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.assembly import Assembler
from fea.ply_points import PlySampler, smeared_points
from materials.elastic import Solid
from materials.laminate import Laminate, Ply
from materials.layup import Layup


@dataclass(frozen=True, eq=False)
class Body(ABC):
    """`hub` is the isotropic solid of the mesh's last zone, where that is a hub."""

    assembler: Assembler
    layup: Layup
    hub: Solid | None

    @property
    @abstractmethod
    def elasticity(self) -> np.ndarray:
        """In global axes, in any shape that the `Assembler` takes."""

    @property
    @abstractmethod
    def cell_axes(self) -> np.ndarray:
        """The laminate's frame (cells, 3, 3) at each cell's middle."""

    @abstractmethod
    def cell_stresses(self, displacements: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        """The laminate's stress (cells, 10, 6, k) in Pa at each cell's nodes, in its own frame.

        `displacements` have shape (nodes, 3, k), and `pressures` (nodes, k). Averaging in global
        axes would leak fibre stress across the fibres; averaging in these frames does not.
        """

    @cached_property
    def laminates(self) -> tuple[Laminate, ...]:
        """The laminate of each zone."""
        return self.layup.laminates + (Layup.of(self.hub).laminates if self.hub else ())

    @property
    def kinds(self) -> tuple[Ply, ...]:
        return self.layup.plies + ((Ply(self.hub),) if self.hub else ())

    @cached_property
    def shares(self) -> np.ndarray:
        """Each kind's share (stress nodes, kinds) of the laminate there."""
        zones = np.repeat(range(len(self.laminates)), [len(each.plies) for each in self.laminates])
        own = self.assembler.mesh.stress_nodes.zones[:, None] == zones
        return np.asarray(own * [ply.share for ply in self.kinds])

    @cached_property
    def density(self) -> np.ndarray:
        """(cells,) in kg/m3."""
        of_zones = np.array([each.density for each in self.laminates])
        return np.asarray(of_zones[self.assembler.mesh.zones])

    @cached_property
    def sampler(self) -> PlySampler:
        zones = self.assembler.mesh.stress_nodes.zones
        return PlySampler(tuple(smeared_points(self.laminates, zones, len(self.layup.laminates))))

    @property
    def shown_kinds(self) -> np.ndarray:
        """The kind (stress nodes,) whose fibres are drawn: of a smeared laminate, the commonest."""
        return np.asarray(self.shares.argmax(axis=1))

    @property
    def cell_stiffness(self) -> np.ndarray:
        """One stiffness (cells, 6, 6) for each cell, in the laminate's frame."""
        of_zones = np.array([each.stiffness for each in self.laminates])
        return np.asarray(of_zones[self.assembler.mesh.zones])
