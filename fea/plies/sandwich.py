"""A body of real plies round a core that is much softer than they are."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.plies.built import BuiltBody
from materials.laminate import ACROSS


@dataclass(frozen=True, eq=False)
class SandwichBody(BuiltBody):
    """The core keeps its cells' own stress, which a profile shaped by stiffness would flatten."""

    @cached_property
    def _parts(self) -> tuple[np.ndarray, np.ndarray]:
        """Where the core ends within a cell, the skins meet beside it and carry the shear.

        That part of the core is one more kind, with the skins' stiffness across the plies.
        """
        shell, core, moments = self.shell, self.stacking.core, self._moments.copy()
        assert core is not None
        corners = shell.cells[:, :4]
        gaps = (shell.depths[corners] - self.stacking.skin_depths(shell.places[corners])).sum(2)
        closed = np.maximum(-gaps, 0).sum(axis=1) / np.abs(gaps).sum(axis=1).clip(1e-30)
        mixed, of_skins = self._mixed, self.layup.laminates[0].mixed
        bonded = np.where(ACROSS & ACROSS[:, None], of_skins, mixed[core])
        stiffening = closed * mixed[core, 5, 5] / of_skins[5, 5]
        share = np.pad(stiffening / (stiffening + 1 - closed), (0, len(moments) - len(closed)))
        moved = moments[:, [core]] * share[:, None, None, None]
        moments[:, [core]] -= moved
        return np.hstack([moments, moved]), np.vstack([mixed, bonded[None]])

    def _across(self, own: np.ndarray, recovered: np.ndarray) -> np.ndarray:
        stress_nodes, count = self.assembler.mesh.stress_nodes, len(recovered)
        weights = np.broadcast_to(self._softness[:, None, None, None], own.shape)
        means = stress_nodes.average(own * weights) / stress_nodes.average(weights)
        cells = stress_nodes.cells[:count]
        in_core = self.shares[cells, self.stacking.core, None, None] > 0
        return np.where(in_core, means[cells].reshape(recovered.shape), recovered)

    @cached_property
    def _softness(self) -> np.ndarray:
        """So steep that beside cells of core alone, those with some skin hardly count."""
        moments, mixed = self._parts
        return np.asarray((moments.sum(axis=(2, 3)) @ mixed[:, 5, 5]) ** 2)
