"""The turbulent boundary layer, by Head's entrainment method (1958) and its standard curve fits.

The march is sequential, so it runs on plain floats, which are far quicker than arrays of one.
"""

import numpy as np

STARTING_SHAPE = 1.4
SEPARATION_SHAPE = 2.4

_JOIN = 5.39
"""The H1 at which the two fits cross. At their nominal join, H = 1.6, they leave a step."""

# Head's H runs to infinity soon after separation. From there it follows its tangent instead, which
# lets the layer cross a short separation at the tail.
_SEPARATED = 3.3 + 1.5501 * (SEPARATION_SHAPE - 0.6778) ** -3.064
_TANGENT = -(SEPARATION_SHAPE - 0.6778) / (3.064 * (_SEPARATED - 3.3))
_LEAST_ENTRAINMENT_SHAPE, _GREATEST_ENTRAINMENT_SHAPE = 3.02, 1e3
LARGEST_SHAPE = SEPARATION_SHAPE + _TANGENT * (_LEAST_ENTRAINMENT_SHAPE - _SEPARATED)

_THINNEST, _MOST_STEPS = 1e-8, 30


def entrainment_shape(shape: float) -> float:
    """Head's (1958) shape factor H1 = (delta - delta*) / theta, from the shape factor H."""
    if shape > SEPARATION_SHAPE:
        return float(_SEPARATED + (shape - SEPARATION_SHAPE) / _TANGENT)
    full = 3.3 + 0.8234 * (shape - 1.1) ** -1.287
    return float(full if full > _JOIN else 3.3 + 1.5501 * (shape - 0.6778) ** -3.064)


def turbulent_layer(
    arc: np.ndarray, speed: np.ndarray, momentum: float, reynolds: float, tail: float
) -> tuple[np.ndarray, np.ndarray]:
    """Momentum thickness over chord, and shape factor H, each (stations,), by Head (1958).

    `arc` and `speed` have shape (stations,), and `momentum` is theta at the first. Beyond the
    distance `tail` the layer is a wake.
    """
    momentum = min(max(momentum, _THINNEST), 1.0)
    state = momentum, entrainment_shape(STARTING_SHAPE)
    rows = [(momentum, STARTING_SHAPE)]
    s, u = arc.tolist(), speed.tolist()
    for i in range(len(s) - 1):
        state = _cross(*state, u[i], u[i + 1], s[i + 1] - s[i], reynolds, s[i] < tail)
        rows.append((state[0], _shape(state[1])))
    thickness, shape = np.array(rows).T
    return thickness, shape


def skin_friction[Values: (float, np.ndarray)](shape: Values, reynolds: Values) -> Values:
    """Skin friction coefficient Cf, on the outer speed (Ludwieg and Tillmann, 1950).

    `shape` is H, and `reynolds` is on the momentum thickness.
    """
    friction: Values = 0.246 * 10 ** (-0.678 * shape) * reynolds**-0.268
    return friction


def entrainment[Values: (float, np.ndarray)](h1: Values) -> Values:
    """Entrainment velocity over the outer speed, from the shape factor H1 (Head, 1958)."""
    rate: Values = 0.0306 * (h1 - 3) ** -0.6169
    return rate


def _shape(h1: float) -> float:
    if h1 > _JOIN:
        return float(1.1 + ((h1 - 3.3) / 0.8234) ** (-1 / 1.287))
    if h1 < _SEPARATED:
        return float(SEPARATION_SHAPE + _TANGENT * (h1 - _SEPARATED))
    return float(0.6778 + ((h1 - 3.3) / 1.5501) ** (-1 / 3.064))


def _cross(
    theta: float, h1: float, speed: float, final: float, length: float, reynolds: float, wall: bool
) -> tuple[float, float]:
    """One panel by the midpoint rule, in steps short beside the layer's own scales."""
    slope, least = (final - speed) / length, length / _MOST_STEPS
    while length > 0:
        step = min(length, max(100 * theta, least), 0.04 * speed / (abs(slope) + 1e-12))
        growth, change = _rates(theta, h1, speed, slope, reynolds, wall)
        middle = _advanced(theta, h1, step / 2 * growth, step / 2 * change)
        growth, change = _rates(*middle, speed + step / 2 * slope, slope, reynolds, wall)
        theta, h1 = _advanced(theta, h1, step * growth, step * change)
        speed, length = speed + step * slope, length - step
    return theta, h1


def _advanced(theta: float, h1: float, growth: float, change: float) -> tuple[float, float]:
    """theta and H1 after a step, within bounds that an unconverged flow would otherwise pass."""
    h1 = min(max(h1 + change, _LEAST_ENTRAINMENT_SHAPE), _GREATEST_ENTRAINMENT_SHAPE)
    return min(max(theta + growth, _THINNEST), 1.0), h1


def _rates(
    theta: float, h1: float, speed: float, slope: float, reynolds: float, wall: bool
) -> tuple[float, float]:
    """d(theta)/ds from the momentum integral, and d(H1)/ds from the entrainment (Head, 1958)."""
    shape, strain = _shape(h1), theta * slope / speed
    friction = skin_friction(shape, reynolds * speed * theta) if wall else 0
    growth = friction / 2 - (shape + 2) * strain
    return growth, (entrainment(h1) - h1 * (growth + strain)) / theta
