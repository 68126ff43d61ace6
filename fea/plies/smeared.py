"""A body of smeared laminates whose plies follow its surfaces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.body import Body
from fea.plies.interlaminar import InterlaminarRecovery
from fea.plies.shell import Shell
from materials.laminate import ACROSS, is_soft, stress_of_state
from materials.voigt import strain_from_gradient


@dataclass(frozen=True, eq=False)
class SmearedBody(Body):
    """The cells give the strain along the plies, and the stress across them is recovered."""

    shell: Shell

    @cached_property
    def elasticity(self) -> np.ndarray:
        outward = self.shell.outward
        return np.asarray(outward @ self.local_stiffness @ outward.swapaxes(2, 3))

    @property
    def cell_axes(self) -> np.ndarray:
        return self.shell.axes_at(np.full((3, 1), 0.25))[:, 0]

    def cell_stresses(self, displacements: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        assembler, count = self.assembler, pressures.shape[1]
        of_gradient = strain_from_gradient(np.eye(9).reshape(9, 3, 3)).T
        strain = of_gradient @ assembler.displacement_gradients(displacements)
        state = self.shell.outward.swapaxes(2, 3) @ strain
        state[:, :, ACROSS] = across = self._stress_across(state)
        state = assembler.to_nodes(state.reshape(len(state), 4, -1)).reshape(-1, 10, 6, count)
        recovered = self.recovery(across, pressures)[self.shell.cells]
        state[: len(recovered), :, ACROSS] = self._across(state[:, :, ACROSS], recovered)
        return np.asarray(self._to_stress @ state)

    def _stress_across(self, strain: np.ndarray) -> np.ndarray:
        """(cells, 4, 3, k), from the strain (cells, 4, 6, k) at the integration points."""
        return np.asarray(self.local_stiffness[:, :, ACROSS] @ strain)

    def _moduli(self, pairs: np.ndarray, shares: np.ndarray) -> np.ndarray:
        zones = np.searchsorted(self.layup.interfaces, self.shell.slab.levels[pairs].mean(axis=1))
        moduli = np.array([each.mixed.diagonal()[:2] for each in self.layup.laminates])
        return np.repeat(moduli[zones, None], len(shares) - 1, axis=1)

    def _across(self, own: np.ndarray, recovered: np.ndarray) -> np.ndarray:
        """The stress across the plies (slab's cells, 10, 3, k), from the cells' own or recovered.

        A soft layer keeps its own, which is even through its depth but rises at a free edge.
        """
        slab, count = self.shell.slab, len(recovered)
        if not (soft := self.soft_zones):
            return recovered
        inside = ~np.isin(slab.levels[self.shell.cells], (0, 1))
        kept = np.isin(slab.mesh.zones[:count, None], soft) & inside
        return np.where(kept[..., None, None], own[:count], recovered)

    @property
    def soft_zones(self) -> list[int]:
        laminates = self.layup.laminates
        stiffest = min((each.mixed for each in laminates), key=lambda mixed: mixed[5, 5])
        return [zone for zone, each in enumerate(laminates) if is_soft(each.mixed, stiffest)]

    @cached_property
    def _softness(self) -> np.ndarray:
        return np.ones(len(self.assembler.mesh.cells))

    @cached_property
    def _to_stress(self) -> np.ndarray:
        """From the state at each cell's nodes to the laminate's stress."""
        each = stress_of_state(np.array([laminate.mixed for laminate in self.laminates]))
        return np.asarray(each[self.assembler.mesh.zones, None])

    @cached_property
    def local_stiffness(self) -> np.ndarray:
        """As `elasticity`, in the laminate's frame."""
        return self.cell_stiffness[:, None]

    @cached_property
    def recovery(self) -> InterlaminarRecovery:
        return InterlaminarRecovery(self.shell, self._moduli, self._softness)
