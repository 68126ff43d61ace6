"""The alternating stress against shaft speed, and the resonances that raise it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fea.cyclic import instants, over_a_turn
from materials.voigt import VON_MISES_AXES
from propfea.analysis.dynamic.campbell import BEYOND, crossings_of
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.modes import Vibration
from propfea.analysis.dynamic.speeds import Run, running_range
from propfea.results.resonance import NearResonance, SpeedResponse

_SPEEDS = 100  # evenly spaced, beside those of the crossings
_NODES_FOLLOWED = 8  # at each speed
_NODES_AT_ONCE = 2000
_WORTH_NAMING = 0.05  # what a resonance must add, over the quasi-static stress


@dataclass(frozen=True, eq=False)
class Curve:
    """One load's alternating stress against speed. `calm` is the quasi-static one at its top."""

    forced: ForcedVibration
    speeds: np.ndarray
    stresses: np.ndarray
    calm: float

    @property
    def worst(self) -> int:
        """The place of the largest stress in the running range."""
        return int(np.where(self.speeds <= self.forced.run.highest, self.stresses, -1).argmax())

    def calm_at(self, rpm: float) -> float:
        return self.calm * (rpm / self.forced.run.highest) ** 2


def curves_of(vibration: Vibration) -> list[Curve]:
    if not vibration.revolutions:
        return [_curve(forced, None) for forced in vibration.forced]
    nodes = [each.worst_node for each in vibration.revolutions]
    return list(map(_curve, vibration.forced, nodes, strict=True))


def _curve(forced: ForcedVibration, node: int | None) -> Curve:
    """`node` is one that must not be passed over."""
    known, run = forced.campbell.speeds, forced.run
    rpm, lowest, highest = run.rpm, run.lowest, run.highest
    even = np.linspace(lowest, BEYOND * highest, _SPEEDS)
    crossings = crossings_of(
        known, forced.frequencies(known), forced.orders.tolist(), (lowest, even[-1])
    )
    marked = np.array([rpm, highest, *(each.rpm for each in crossings if each.in_range)])
    apart = np.abs(even[:, None] - marked).min(axis=1) > (even[1] - even[0]) / 4
    speeds = np.union1d(even[apart & (even > 0)], marked)
    weights = forced.weights(speeds), forced.weights(np.array([highest]), quasi_static=True)
    *stresses, calm = _largest_amplitudes(forced, np.concatenate(weights), node)
    return Curve(forced, speeds, np.array(stresses), calm)


def speed_response(
    curves: Sequence[Curve], every_run: Sequence[Run], margin: float
) -> SpeedResponse:
    """That of the load with the largest alternating stress. Within `margin`, a mode is near.

    Each is measured against the largest quasi-static stress, so a light load counts for little.
    """
    worst, quasi_static = (
        max(curves, key=lambda c: c.stresses[c.worst]),
        max(c.calm for c in curves),
    )
    forced, worst_rpm = worst.forced, float(worst.speeds[worst.worst])
    assumed = forced.loads.source.assumed
    runs = [(curve, curve.forced.run) for curve in curves]
    if assumed:
        runs = [(worst, run) for run in every_run if run.ahead]
    usual = max(curve.calm_at(run.rpm) for curve, run in runs)
    running = [near for c, run in runs for near in _near_resonances(c, run, margin, usual)]
    at_worst = forced.run._replace(rpm=worst_rpm)
    return SpeedResponse(
        load_case=forced.run.name,
        running_range=running_range([c.forced.run for c in curves if c.calm] or [forced.run]),
        assumed_wake=assumed,
        orders=forced.orders.tolist(),
        speeds=worst.speeds.tolist(),
        amplifications=(worst.stresses / (quasi_static or 1)).tolist(),
        alternating_stresses=None if assumed else worst.stresses.tolist(),
        worst_rpm=worst_rpm,
        at_worst_speed=_near_resonances(worst, at_worst, margin, worst.calm_at(worst_rpm)),
        at_running_speed=sorted(running, key=lambda near: -near.added_share),
        modal_damping=forced.flow_damping(forced.run.rpm).tolist(),
        structural_damping=forced.structural_damping,
        given_damping=forced.given_damping,
    )


def amplification_error(response: SpeedResponse, highest: float, frequency_error: float) -> float:
    """How far the amplification moves, as a fraction, if all the frequencies are so far out.

    That has the same effect as a running range that ends so much higher or lower.
    """
    speeds, values = np.array(response.speeds), np.array(response.amplifications)

    def ending_at(share: float) -> float:
        at_end = np.interp(share * highest, speeds, values)
        return float(values[speeds <= share * highest].max(initial=at_end) / share**2)

    moved = (ending_at(1 + sign * min(frequency_error, 0.2)) for sign in (-1, 1))
    return max(abs(value / (ending_at(1) or 1) - 1) for value in moved)


def _largest_amplitudes(
    forced: ForcedVibration, weights: np.ndarray, node: int | None
) -> list[float]:
    """The von Mises amplitude at the worst node, for each row of weights (rows, orders, fields).

    The mean square over a turn is cheap. Only the nodes where it is largest are followed through
    the turn.
    """
    products = (weights.conj().swapaxes(1, 2) @ weights).real
    likely = np.union1d(_likely_nodes(forced, products), [] if node is None else [node]).astype(int)
    squares = _mean_squares(forced, products, likely)
    squares[:, likely == node] = np.inf
    nodes = likely[np.argpartition(squares, -_NODES_FOLLOWED, axis=1)[:, -_NODES_FOLLOWED:]]
    places = np.moveaxis(forced.fields.stresses[:, nodes] @ VON_MISES_AXES.T, 0, -1)
    turning = over_a_turn(weights.swapaxes(0, 1), forced.orders, instants(int(forced.orders.max())))
    parts = places.reshape(len(weights), -1, weights.shape[2]), np.moveaxis(turning, 0, -1)
    paths = np.matmul(*(np.ascontiguousarray(part, forced.fields.stresses.dtype) for part in parts))
    ranges = _widest_ranges(paths.reshape(nodes.size, 6, -1))
    largest: list[float] = (ranges.reshape(nodes.shape).max(axis=1) / 2).tolist()
    return largest


def _widest_ranges(paths: np.ndarray) -> np.ndarray:
    """The length (paths,) of the range that `widest_swing` finds, in paths (paths, 6, instants).

    Their mean is zero, and so it starts from the point that is farthest from there.
    """
    halves, each = np.einsum("pkt,pkt->pt", paths, paths) / 2, np.arange(len(paths))
    ends = [paths[each, :, halves.argmax(axis=1)]]
    for _ in range(2):
        ends.append(paths[each, :, (halves - (ends[-1][:, None] @ paths)[:, 0]).argmax(axis=1)])
    return np.asarray(np.linalg.norm(ends[-1] - ends[-2], axis=1))


def _mean_squares(forced: ForcedVibration, products: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """(rows, nodes), from the products (rows, fields, fields) of the weights."""
    squares = []
    for own in np.array_split(nodes, len(nodes) // _NODES_AT_ONCE + 1):
        places = (forced.fields.stresses[:, own] @ VON_MISES_AXES.T).swapaxes(0, 1)
        pairs = (places @ places.swapaxes(1, 2)).reshape(len(places), -1)
        squares.append(products.reshape(len(products), -1) @ pairs.T)
    return np.hstack(squares)


def _likely_nodes(forced: ForcedVibration, products: np.ndarray) -> np.ndarray:
    """All that can be among those followed: a sum of fields is no larger than their sizes' sum."""
    sizes, count = forced.fields.von_mises, _NODES_FOLLOWED
    peaks = np.unique(np.argpartition(sizes, -count, axis=1)[:, -count:])
    least = np.sort(_mean_squares(forced, products, peaks), axis=1)[:, -count, None]
    if least.min() <= 0:
        return np.arange(sizes.shape[1])
    shares = np.sqrt(products.diagonal(axis1=1, axis2=2) / least).astype(sizes.dtype)
    return np.flatnonzero((shares @ sizes).max(axis=0) > 0.999)


def _near_resonances(curve: Curve, run: Run, margin: float, usual: float) -> list[NearResonance]:
    """Those that add enough to be named beside the `usual` stress, the strongest first."""
    forced, rpm = curve.forced, run.rpm
    speed = np.array([rpm])
    (frequencies,), (excess,), (weights,) = (
        of(speed) for of in (forced.frequencies, forced.excess, forced.weights)
    )
    modes = slice(-len(frequencies), None)
    static = np.abs(weights[:, modes] / excess) * forced.fields.von_mises[modes].max(axis=1)
    added = static * (np.abs(1 + excess) - 1)
    margins = frequencies / (forced.orders[:, None] * rpm / 60) - 1
    named = (np.abs(margins) < margin) & (added > _WORTH_NAMING * usual)
    found = [
        NearResonance(
            mode=int(mode) + 1,
            order=forced.orders[order],
            frequency=frequencies[mode],
            margin=margins[order, mode],
            added_share=added[order, mode] / curve.calm_at(rpm),
            load_case=run.name,
        )
        for order, mode in np.argwhere(named)
    ]
    return sorted(found, key=lambda near: -near.added_share)
