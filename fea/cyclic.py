"""Static and fatigue failure indices of a finite-element model, under a periodic stress."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from fea.ply_points import PlyPoints, PlySampler
from materials.elastic import Isotropic, Solid
from materials.failure import Cause, Strengths, cause_of_failure, criteria_for, strengths_of
from materials.fatigue import (
    cycle_of,
    goodman_index,
    has_fatigue_strength,
    peak_index,
    widest_swing,
)

_INSTANTS = 12  # in a cycle of the highest order, and 72 in a turn at least
_NODES_AT_ONCE = 1000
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


def cycles(sampler: PlySampler, stresses: np.ndarray, orders: np.ndarray) -> Cycles:
    """The stress cycle at each node, from complex stresses (orders, nodes, 6) with the mean.

    Every point is checked at the two ends of its largest stress range, and the worst points again
    at every instant. Fatigue leaves out a hub, and needs the strengths of all the other plies.
    """
    count = stresses.shape[1]
    middle, amplitude = np.concatenate(list(map(cycle_of, histories(stresses, orders))), axis=1)
    tires = all(has_fatigue_strength(g.ply.solid) for g in sampler.groups if not g.in_hub)
    hub, blade, tiring = (_Worst(index, count) for index in (peak_index, peak_index, goodman_index))
    source = sampler.source(stresses)
    for group in sampler.groups:
        own = group.stress(source)
        swings = [widest_swing(history, group.ply.solid) for history in histories(own, orders)]
        ends = np.concatenate(swings, axis=1)
        for worst in [hub] if group.in_hub else [blade, tiring][: 1 + tires]:
            points = np.argsort(worst.add(group, ends))[-_CHECKED_IN_FULL:]
            worst.add(group.only(points), next(histories(own[:, points], orders)))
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
