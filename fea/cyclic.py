"""Static and fatigue failure indices of a finite-element model, under a periodic stress."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from fea.ply_points import PlyPoints, PlySampler
from materials.elastic import Isotropic, Solid
from materials.failure import Cause, Strengths, cause_of_failure, criteria_for, strengths_of
from materials.fatigue import (
    goodman_index,
    has_fatigue_strength,
    peak_index,
    swing_axes,
)

_INSTANTS = 12  # in a cycle of the highest order, and 72 in a turn at least
_NODES_AT_ONCE, _IN_CACHE = 1000, 200
_CHECKED_IN_FULL = 150  # nodes for each ply and index

Index = Callable[[Solid, np.ndarray, Strengths | None], np.ndarray | None]


@dataclass(frozen=True, eq=False)
class CyclicIndex:
    """The failure index (1 / safety factor) at each node, and the cause where it is largest."""

    values: np.ndarray
    cause: Cause
    point: PlyPoints


@dataclass(frozen=True, eq=False)
class Cycles:
    """Mean stress, amplitude and failure indices. An index is None if its strengths are missing.

    `fatigue` is the larger of `goodman` and the blade's static index at the worst instant.
    """

    middle: np.ndarray  # (nodes, 6)
    amplitude: np.ndarray  # (nodes, 6)
    peak: CyclicIndex | None
    goodman: CyclicIndex | None
    fatigue: CyclicIndex | None


def instants(highest_order: int) -> np.ndarray:
    """Blade angles (rad), spaced closely enough to find the extremes of a revolution."""
    count = max(72, _INSTANTS * highest_order)
    return np.arange(count) * 2 * np.pi / count


def over_a_turn(amplitudes: np.ndarray, orders: np.ndarray, angles: np.ndarray) -> np.ndarray:
    """Values (angles, ...) from complex amplitudes (orders, ...)."""
    phases = np.outer(angles, orders)
    waves, parts = np.hstack([np.cos(phases), -np.sin(phases)]), [amplitudes.real, amplitudes.imag]
    return np.tensordot(waves, np.concatenate(parts), axes=1)


def histories(amplitudes: np.ndarray, orders: np.ndarray) -> Iterator[np.ndarray]:
    """Stresses (instants, points, 6) through a turn, a few points at a time."""
    angles = instants(int(orders.max())) if orders.any() else np.zeros(1)
    for chunk in np.array_split(amplitudes, amplitudes.shape[1] // _NODES_AT_ONCE + 1, axis=1):
        yield over_a_turn(chunk, orders, angles)


def swings(amplitudes: np.ndarray, orders: np.ndarray, solid: Solid | None = None) -> np.ndarray:
    """As `widest_swing` (2, points, 6) of the turn, from complex stresses (orders, points, 6).

    The two instants are sought in single precision, and without the mean, which moves no range.
    """
    if not orders.any():
        return np.array([amplitudes.real.sum(axis=0)] * 2)
    phases = np.outer(instants(int(orders.max())), orders)
    waves = np.hstack([np.cos(phases), -np.sin(phases)])
    quick, axes = (waves * np.tile(orders > 0, 2)).astype(np.float32), swing_axes(solid)
    ends = []
    for chunk in np.array_split(amplitudes, amplitudes.shape[1] // _IN_CACHE + 1, axis=1):
        parts, points = np.concatenate([chunk.real, chunk.imag]), np.arange(chunk.shape[1])
        turned = (axes @ parts.swapaxes(1, 2)).astype(np.float32)  # (2 orders, 6, points)
        places = np.tensordot(quick, turned, axes=1)
        halves = np.einsum("tkp,tkp->tp", places, places) / 2
        found = [halves.argmax(axis=0)]
        for _ in range(
            2
        ):  # the farthest from the last: |x - e|^2 / 2 is halves - x.e, plus a constant
            along = np.einsum("qkp,pk->qp", turned, places[found[-1], :, points])
            found.append((halves - quick @ along).argmax(axis=0))
        ends.append([np.einsum("pq,qpk->pk", waves[when], parts) for when in found[:0:-1]])
    return np.concatenate(ends, axis=1)


def cycles(sampler: PlySampler, stresses: np.ndarray, orders: np.ndarray) -> Cycles:
    """The stress cycle at each node, from complex stresses (orders, nodes, 6) with the mean.

    Every point is checked at the two ends of its largest stress range, and the worst points again
    at every instant. Fatigue leaves out a hub, and needs the strengths of all the other plies.
    """
    count = stresses.shape[1]
    one, other = whole = swings(stresses, orders)
    middle, amplitude = (one + other) / 2, (one - other) / 2
    tires = all(has_fatigue_strength(g.ply.solid) for g in sampler.groups if not g.in_hub)
    hub, blade, tiring = (_Worst(index, count) for index in (peak_index, peak_index, goodman_index))
    source = sampler.source(stresses)
    for group in sampler.groups:
        solid = group.ply.solid
        if (
            isinstance(solid, Isotropic)
            and source is stresses
            and np.allclose(group.matrix, np.eye(6))
        ):
            ends = group.stress(whole)
        else:
            ends = swings(group.stress(source), orders, solid)
        for worst in [hub] if group.in_hub else [blade, tiring][: 1 + tires]:
            few = group.only(np.argsort(worst.add(group, ends))[-_CHECKED_IN_FULL:])
            worst.add(few, next(histories(few.stress(source), orders)))
    static, goodman = blade.found(), tiring.found("fatigue")
    fatigue = goodman and _larger(goodman, static)
    return Cycles(middle, amplitude, _larger(static, hub.found()), goodman, fatigue)


def _larger(*indices: CyclicIndex | None) -> CyclicIndex | None:
    if not (known := [index for index in indices if index]):
        return None
    worst = max(known, key=lambda index: index.values.max())
    return replace(worst, values=np.max([index.values for index in known], axis=0))


class _Worst:
    """The largest index at each node so far, and the history behind the largest of all."""

    def __init__(self, index: Index, nodes: int) -> None:
        self._index, self._values = index, np.zeros(nodes)
        self._governing: tuple[PlyPoints, np.ndarray] | None = None

    def add(self, group: PlyPoints, history: np.ndarray) -> np.ndarray:
        values = self._index(group.ply.solid, history, None)
        assert values is not None
        if values.max(initial=0) > self._values.max():
            worst = [int(values.argmax())]
            self._governing = group.only(worst), history[:, worst]
        np.maximum.at(self._values, group.nodes, values)
        return values

    def found(self, mode_of_metal: str | None = None) -> CyclicIndex | None:
        if self._governing is None:
            return None
        point, history = self._governing
        solid = point.ply.solid

        def ratio(history: np.ndarray, strengths: Strengths) -> np.ndarray:
            return np.asarray(1 / np.squeeze(np.asarray(self._index(solid, history, strengths))))

        if not isinstance(solid, Isotropic):
            return CyclicIndex(self._values, cause_of_failure(solid, ratio, history), point)
        first = min(
            criteria_for(solid).values(), key=lambda c: c(history, strengths_of(solid)).min()
        )
        static = cause_of_failure(solid, first, history)
        return CyclicIndex(self._values, Cause(mode_of_metal or static.mode, {}), point)
