"""The points at which each kind of ply is checked, and its stress there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from materials.laminate import Laminate, Ply


@dataclass(frozen=True, eq=False)
class PlyPoints:
    """Each point lies a `share` of the way from its own stress node to a neighbour.

    A smeared ply is at every node, and has no `numbers` or `sides`.
    """

    ply: Ply
    matrix: np.ndarray  # (6, 6) to the ply's stress in its own axes, from `PlySampler.source`
    nodes: np.ndarray  # (points,)
    neighbours: np.ndarray | None = None
    shares: np.ndarray | None = None
    numbers: np.ndarray | None = None
    sides: np.ndarray | None = None
    in_hub: bool = False

    def only(self, chosen: np.ndarray | Sequence[int]) -> PlyPoints:
        names = "nodes", "neighbours", "shares", "numbers", "sides"
        arrays = {name: getattr(self, name) for name in names}
        return replace(self, **{k: a[chosen] for k, a in arrays.items() if a is not None})

    def stress(self, source: np.ndarray) -> np.ndarray:
        """(..., points, 6), from values (..., stress nodes, 6)."""
        values = source[..., self.nodes, :]
        if self.neighbours is not None and self.shares is not None:
            values = values + self.shares[:, None] * (source[..., self.neighbours, :] - values)
        return np.asarray(values @ self.matrix.T)


@dataclass(frozen=True, eq=False)
class PlySampler:
    """Real plies are sampled from the laminate's state, which `to_state` (nodes, 6, 6) gives."""

    groups: tuple[PlyPoints, ...]
    to_state: np.ndarray | None = None

    def source(self, stress: np.ndarray) -> np.ndarray:
        """What the groups take, from the laminate's stress (..., stress nodes, 6)."""
        if self.to_state is None:
            return stress
        return np.asarray(np.einsum("nij,...nj->...ni", self.to_state, stress))

    def within(self, nodes: np.ndarray) -> PlySampler:
        """With the points of a mask (stress nodes,) alone."""
        groups = (group.only(nodes[group.nodes]) for group in self.groups)
        return replace(self, groups=tuple(group for group in groups if len(group.nodes)))


def smeared_points(
    laminates: Sequence[Laminate], zones: np.ndarray, blade_zones: int
) -> Iterator[PlyPoints]:
    """Every ply of each zone's laminate, at the stress nodes whose `zones` are given."""
    for zone, laminate in enumerate(laminates):
        for ply, to_ply in zip(laminate.plies, laminate.ply_stress_maps, strict=True):
            yield PlyPoints(ply, to_ply, np.flatnonzero(zones == zone), in_hub=zone >= blade_zones)
