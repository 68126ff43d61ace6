"""A body of real plies, each at its own depth."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.plies.columns import Columns
from fea.plies.smeared import SmearedBody
from fea.plies.stiffness import coupled_stiffness, ply_moments
from fea.ply_points import PlyPoints, PlySampler
from materials.laminate import ACROSS, exchanged, state_of_stress, stress_of_state
from materials.stacking import Stacking

_NEAR = 0.05  # of a skin's depth: a node of the core's own layer this near to the core is in it


@dataclass(frozen=True, eq=False)
class BuiltBody(SmearedBody):
    """The laminate's stress at a node is that of the skin or the core there, smeared."""

    stacking: Stacking

    @cached_property
    def elasticity(self) -> np.ndarray:
        outward, count = self.shell.outward, len(self.shell.outward)
        rows = outward @ self.local_stiffness.reshape(count, 4, 6, 24)
        columns = rows.reshape(count, 24, 4, 6).swapaxes(1, 2) @ outward.swapaxes(2, 3)
        return np.asarray(columns.swapaxes(1, 2).reshape(count, 4, 6, 4, 6))

    @cached_property
    def density(self) -> np.ndarray:
        roots = np.sqrt(self.assembler.weights / self.assembler.weights.sum(1, keepdims=True))
        amounts = np.einsum("ckpq,cp,cq->ck", self._moments, roots, roots)
        return np.asarray(amounts @ [ply.solid.density for ply in self.kinds])

    @cached_property
    def shares(self) -> np.ndarray:
        stacking, own = self.stacking, self.columns.stress_nodes
        nodes = self.assembler.mesh.stress_nodes
        places, depths = self.shell.places[nodes.nodes[own]], self.shell.depths[nodes.nodes[own]]
        on_back = stacking.past_parting(places, depths)[:, None] > 0
        limits = stacking.skin_depths(places)
        if stacking.core is not None:
            limits = limits * np.where(nodes.zones[own, None] == 1, 1 - _NEAR, 1 + _NEAR)
        face, back = (
            np.where(
                (depths < limits)[:, [side]],
                stacking.skin_amounts(side, places),
                stacking.fill_amounts(side),
            )
            for side in (0, 1)
        )
        amounts = np.where(on_back, back, face)
        return self._with_hub(amounts / amounts.sum(axis=1, keepdims=True), len(nodes.nodes), 1)

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.shell, self.stacking)

    @cached_property
    def sampler(self) -> PlySampler:
        groups = list(self.columns.points(extremes=True))
        if self.hub:
            nodes, ply = np.arange(len(self.columns.stress_nodes), len(self.shares)), self.kinds[-1]
            groups.append(PlyPoints(ply, ply.stress_of_state, nodes, in_hub=True))
        return PlySampler(tuple(groups), state_of_stress(self._node_mixed))

    @property
    def shown_kinds(self) -> np.ndarray:
        """That of the ply at the node."""
        kinds = np.full(len(self.shares), len(self.kinds) - 1)
        kinds[self.columns.stress_nodes] = self.columns.kinds_at_nodes()
        return kinds

    @property
    def cell_stiffness(self) -> np.ndarray:
        """Along the plies, each counts by its part in the blade's bending."""
        weights, count = self.assembler.weights, len(self.shell.cells)
        arms = np.ones_like(weights)
        arms[:count] = self.assembler.at_points(self.shell.slab.depths[self.shell.cells]) - 0.5
        moments, mixed = self._parts
        plain, bending = (
            np.tensordot(each / each.sum(axis=1, keepdims=True), mixed, axes=1)
            for each in (
                moments.sum(axis=(2, 3)),
                np.einsum("ckpq,cp,cq->ck", moments, arms, arms),
            )
        )
        return exchanged(np.where(ACROSS | ACROSS[:, None], plain, bending))

    def _stress_across(self, strain: np.ndarray) -> np.ndarray:
        rows = self.local_stiffness[:, :, ACROSS].reshape(len(strain), 12, 24)
        return np.asarray(rows @ strain.reshape(len(strain), 24, -1)).reshape(len(strain), 4, 3, -1)

    def _moduli(self, pairs: np.ndarray, shares: np.ndarray) -> np.ndarray:
        depths = np.array([1 - shares, shares]).T @ self.shell.depths[pairs]
        ends = np.stack([depths[:, :-1], depths[:, 1:]], axis=2).reshape(-1, 2, 2)
        places = np.repeat(self.shell.places[pairs[:, 0]], len(shares) - 1, axis=0)
        moduli = np.array([ply.mixed.diagonal()[:2] for ply in self.stacking.kinds])
        amounts = self.stacking.moments(places, ends)[..., 0]
        return np.asarray(amounts @ moduli).reshape(len(pairs), -1, 2)

    @cached_property
    def _to_stress(self) -> np.ndarray:
        return np.asarray(stress_of_state(self._node_mixed)[self.assembler.mesh.stress_nodes.cells])

    @cached_property
    def local_stiffness(self) -> np.ndarray:
        return coupled_stiffness(*self._parts, self.assembler.weights)

    @cached_property
    def symmetric_stiffness(self) -> np.ndarray:
        """(cells, 24, 24): the same, for strain and stress times the roots of the volumes."""
        roots = np.repeat(np.sqrt(self.assembler.weights), 6, axis=1)
        scales = roots[:, :, None] / roots[:, None]
        return np.asarray(self.local_stiffness.reshape(-1, 24, 24) * scales)

    @cached_property
    def _parts(self) -> tuple[np.ndarray, np.ndarray]:
        """The moments and the mixed matrices that make the cells' stiffness."""
        return self._moments, self._mixed

    @cached_property
    def _moments(self) -> np.ndarray:
        def make() -> np.ndarray:
            own = ply_moments(self.shell, self.stacking)
            return self._with_hub(own, len(self.assembler.mesh.cells), np.eye(4))

        return self.shell.once("moments", self.stacking.pattern, make)

    @property
    def _mixed(self) -> np.ndarray:
        return np.array([ply.mixed for ply in self.kinds])

    @property
    def _node_mixed(self) -> np.ndarray:
        return np.tensordot(self.shares, self._mixed, axes=1)

    def _with_hub(self, own: np.ndarray, rows: int, of_hub: np.ndarray | float) -> np.ndarray:
        """The slab's values (n, kinds, ...), with the rows and the kind of any hub after them."""
        whole = np.zeros((rows, len(self.kinds), *own.shape[2:]))
        whole[: len(own), : own.shape[1]], whole[len(own) :, -1] = own, of_hub
        return whole
