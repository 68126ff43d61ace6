"""The two boundary layers under a given outer flow, and their mass defect."""

from dataclasses import dataclass

import numpy as np

from hydro.foil.layer import BUBBLE_EXPONENT, Layer, march
from hydro.foil.panels import Panels
from hydro.foil.transition import Transition
from hydro.foil.turbulent import LARGEST_SHAPE, entrainment, entrainment_shape, skin_friction

_LEAST_SPEED, _EARLIEST_TRIP = 0.02, 0.002

FixedTransitions = tuple[Transition, Transition] | None
"""Transitions on back and face to keep, in place of finding them."""


@dataclass(frozen=True, eq=False)
class Sides:
    speed: np.ndarray  # (surface and wake nodes,)
    stagnation: float  # along the outline
    back: Layer
    face: Layer
    reynolds: float

    @property
    def transitions(self) -> tuple[Transition, Transition]:
        return self.back.transition, self.face.transition

    def flux(self) -> np.ndarray:
        """The mass defect (nodes,): speed times displacement thickness."""
        flux = np.zeros(len(self.speed))
        for layer, nodes, signs in self._places():
            flux[nodes] += signs * (layer.speed * layer.displacement)[1:]
        return self._joined(flux)

    def response(self) -> np.ndarray:
        """The derivative (nodes, nodes) of the flux by the speeds."""
        response = np.zeros((len(self.speed), len(self.speed)))
        for layer, nodes, signs in self._places():
            own = _flux_sensitivity(layer, self.reynolds)
            response[np.ix_(nodes, nodes)] += np.outer(signs, signs) * own
        return self._joined(response)

    def _places(self) -> list[tuple[Layer, np.ndarray, np.ndarray]]:
        """Each layer, with the node of each of its stations and the sign of the speed there."""
        split, surface = self.back.tail, self.back.tail + self.face.tail
        wake = np.arange(surface + 1, len(self.speed))
        back, face = np.append(np.arange(split)[::-1], wake), np.r_[split:surface, wake]
        return [
            (self.back, back, np.where(back < surface, -1, 1)),
            (self.face, face, np.ones_like(face)),
        ]

    def _joined(self, values: np.ndarray) -> np.ndarray:
        """The wake starts with what leaves both sides of the tail."""
        surface = self.back.tail + self.face.tail
        values[surface] = values[surface - 1] - values[0]
        return values


def grow_layers(
    panels: Panels, reynolds: float, trip: float | None, speed: np.ndarray, fixed: FixedTransitions
) -> Sides:
    """The layers that run from the stagnation point. `trip` is a chord fraction."""
    count, arc = len(panels.nodes), panels.arc
    last, stagnation = _stagnation(panels, speed[:count])
    layers = []
    for k, (nodes, sign) in enumerate([(slice(last, None, -1), -1), (slice(last + 1, count), 1)]):
        wall = sign * (arc[nodes] - stagnation)
        distance = np.concatenate([[0], wall, wall[-1] + panels.wake_arc[1:]])
        outer = np.concatenate([sign * speed[nodes], speed[count + 1 :]])
        # A large step early in the iteration must not bring the speed to zero.
        outer = np.append(0, np.maximum(outer, np.minimum(distance[1:], _LEAST_SPEED)))
        tripped = max(sign * (_trip_arc(panels, trip, sign) - stagnation), _EARLIEST_TRIP)
        kept = fixed[k] if fixed else None
        layers.append(march(distance, outer, len(wall), reynolds, tripped, kept))
    return Sides(speed, stagnation, layers[0], layers[1], reynolds)


def _stagnation(panels: Panels, speed: np.ndarray) -> tuple[int, float]:
    """The last node of the back's layer, and where along the outline the flow divides."""
    # The surface potential is least there, whatever other changes of sign the speed has.
    potential = np.cumsum(np.append(0, (speed[1:] + speed[:-1]) * np.diff(panels.arc)))
    least = int(np.clip(np.argmin(potential), 3, len(speed) - 4))
    last = least if speed[least] < 0 else least - 1
    share = np.clip(-speed[last] / max(speed[last + 1] - speed[last], 1e-12), 1e-6, 1 - 1e-6)
    return last, float(panels.arc[last] + share * (panels.arc[last + 1] - panels.arc[last]))


def _trip_arc(panels: Panels, trip: float | None, sign: int) -> float:
    """Where along the outline the back (-1) or the face (+1) is tripped."""
    if trip is None:
        return sign * np.inf
    side = slice(panels.nose, None, sign)
    return float(np.interp(trip, panels.nodes.real[side], panels.arc[side]))


def _flux_sensitivity(layer: Layer, reynolds: float) -> np.ndarray:
    """d(U delta*) / dU, between all stations but the stagnation point, with transition fixed.

    These are the layer's equations linearised over whole panels. They only steer the iteration: the
    converged flow does not depend on them. Its parts are d ln(quantity) / d ln(speed), (stations,
    stations).
    """
    count = len(layer.arc)
    first = int(np.searchsorted(layer.arc, layer.transition.onset, side="right"))
    first = min(first, layer.tail + 1)
    state = np.zeros((count, 2, count))
    state[:first, 0] = _laminar(layer, first)
    carry, drive, shape_slope = _turbulent_steps(layer, first, reynolds)
    for step, i in enumerate(range(first, count)):
        state[i] = carry[step] @ state[i - 1]
        state[i, :, i - 1 : i + 1] += drive[step]
    change = layer.displacement[:, None] * (np.eye(count) + state[:, 0])
    change[first:] += (layer.momentum[first:] * shape_slope)[:, None] * state[first:, 1]
    return np.asarray(change[1:, 1:] * layer.speed[1:, None] / layer.speed[1:])


def _laminar(layer: Layer, count: int) -> np.ndarray:
    """d ln(theta) / d ln(U) at the first `count` stations."""
    own = np.eye(count, len(layer.arc))
    weights = np.tril(np.ones_like(own)) * (layer.speed**5 * np.gradient(layer.arc) + 1e-100)
    weights *= 1 - own / 2
    attached = 2.5 * weights / weights.sum(axis=1, keepdims=True) - 3 * own
    last = np.searchsorted(layer.arc, layer.transition.detachment, side="right") - 1
    source = np.minimum(np.arange(count), last)
    return np.asarray(attached[source] + BUBBLE_EXPONENT * (own[source] - own))


def _turbulent_steps(
    layer: Layer, first: int, reynolds: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each panel, what (ln theta, ln H1) at its end takes from the same at its start and from
    ln U at both (panels, 2, 2); and dH / d ln H1 at its end."""
    arc, speed, theta, shape = (
        values[first - 1 :] for values in (layer.arc, layer.speed, layer.momentum, layer.shape)
    )
    h1, nudged = (np.array([entrainment_shape(h) for h in (shape + d).tolist()]) for d in (0, 1e-6))
    slope = 1e-6 / np.log(nudged / h1)
    length, theta, h1 = np.diff(arc) / theta[1:], theta[1:], h1[1:]
    on_wall = arc[1:] <= layer.arc[layer.tail]
    drag = length * on_wall * skin_friction(shape[1:], reynolds * speed[1:] * theta) / 2
    intake = length * entrainment(h1) / h1
    strain = np.diff(np.log(np.maximum(speed, 1e-3))) / 2
    push, one = (shape[1:] + shape[:-1]) / 2 + 2, np.ones_like(drag)
    free = shape[1:] < LARGEST_SHAPE - 1e-9
    end = [
        [1 + 1.268 * drag, (strain + 1.561 * drag) * slope[1:]],
        [free * (1 + intake), 1 + intake * (1 + 0.6169 * h1 / (h1 - 3))],
    ]
    start = [[one, -strain * slope[:-1]], [free, free]]
    speeds = [[push, -push - 0.268 * drag], [free, -one * free]]
    at_end, at_start, by_speed = (np.transpose(terms, (2, 0, 1)) for terms in (end, start, speeds))
    inverse = np.linalg.inv(at_end)
    return inverse @ at_start, inverse @ by_speed, slope[1:]
