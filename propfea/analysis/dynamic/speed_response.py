"""The alternating stress against shaft speed, and the resonances that raise it."""

import numpy as np

from fea.cyclic import instants, over_a_turn
from materials.voigt import VON_MISES_AXES
from propfea.analysis.dynamic.campbell import BEYOND, Campbell, crossings_of, margins_of
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.case.case import Case
from propfea.results.resonance import NearResonance, Resonance, SpeedResponse

_MULTIPLES = 1, 2, 3  # of the shaft rate and of the blade rate: the customary orders
_SPEEDS = 100  # evenly spaced, beside those of the crossings
_NODES_FOLLOWED = 8  # at each speed
_NODES_AT_ONCE = 2000
_WORTH_NAMING = 0.05  # what a resonance must add, over the quasi-static stress


def resonance_of(
    case: Case, blades: int, campbell: Campbell, response: SpeedResponse | None
) -> Resonance:
    """Margins are taken to the case's own orders, or else the wake's, or else the customary."""
    driving = response.orders if response else []
    of_wake = driving if response and not response.assumed_wake else None
    customary = *_MULTIPLES, *(k * blades for k in _MULTIPLES)
    resonance = margins_of(
        campbell.speeds,
        campbell.frequencies,
        campbell.rpm,
        campbell.running[: case.modes.count],
        sorted(set(case.resonance.orders or of_wake or customary)),
        campbell.running_range,
        driving,
    )
    return resonance.model_copy(update={"response": response})


def speed_response(
    forced: ForcedVibration, margin: float, node: int | None = None
) -> SpeedResponse:
    """A mode within `margin` of an order is near it. `node` is one that must not be passed over."""
    campbell, orders = forced.campbell, forced.orders.tolist()
    (lowest, highest), rpm = campbell.running_range, campbell.rpm
    table = forced.frequencies(campbell.speeds)
    crossings = crossings_of(campbell.speeds, table, orders, campbell.running_range)
    marked = np.array([rpm, highest, *(c.rpm for c in crossings if c.rpm >= lowest)])
    even = np.linspace(lowest, BEYOND * highest, _SPEEDS)
    apart = np.abs(even[:, None] - marked).min(axis=1) > (even[1] - even[0]) / 4
    speeds = np.union1d(even[apart & (even > 0)], marked)

    weights = forced.weights(speeds), forced.weights(np.array([highest]), quasi_static=True)
    *stresses, quasi_static = _largest_amplitudes(forced, np.concatenate(weights), node)
    amplifications = np.array(stresses) / (quasi_static or 1)
    worst = float(speeds[np.where(speeds <= highest, amplifications, -1).argmax()])
    return SpeedResponse(
        assumed_wake=forced.loads.source.assumed,
        orders=orders,
        speeds=speeds.tolist(),
        amplifications=amplifications.tolist(),
        alternating_stresses=None if forced.loads.source.assumed else stresses,
        worst_rpm=worst,
        at_worst_speed=_near_resonances(
            forced, worst, margin, quasi_static * (worst / highest) ** 2
        ),
        at_running_speed=_near_resonances(forced, rpm, margin, quasi_static * (rpm / highest) ** 2),
        modal_damping=forced.flow_damping(rpm).tolist(),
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
    sizes, count = forced.von_mises, _NODES_FOLLOWED
    peaks = np.unique(np.argpartition(sizes, -count, axis=1)[:, -count:])
    least = np.sort(_mean_squares(forced, products, peaks), axis=1)[:, -count, None]
    if least.min() <= 0:
        return np.arange(sizes.shape[1])
    shares = np.sqrt(products.diagonal(axis1=1, axis2=2) / least).astype(sizes.dtype)
    return np.flatnonzero((shares @ sizes).max(axis=0) > 0.999)


def _near_resonances(
    forced: ForcedVibration, rpm: float, margin: float, quasi_static: float
) -> list[NearResonance]:
    """Those that add enough stress to be named, the strongest first."""
    speed = np.array([rpm])
    (frequencies,), (excess,), (weights,) = (
        of(speed) for of in (forced.frequencies, forced.excess, forced.weights)
    )
    modes = slice(-len(frequencies), None)
    static = np.abs(weights[:, modes] / excess) * forced.von_mises[modes].max(axis=1)
    added = static * (np.abs(1 + excess) - 1) / (quasi_static or 1)
    margins = frequencies / (forced.orders[:, None] * rpm / 60) - 1
    found = [
        NearResonance(
            mode=mode + 1,
            order=forced.orders[order],
            frequency=frequencies[mode],
            margin=margins[order, mode],
            added_share=added[order, mode],
        )
        for order, mode in np.argwhere((np.abs(margins) < margin) & (added > _WORTH_NAMING))
    ]
    return sorted(found, key=lambda near: -near.added_share)
