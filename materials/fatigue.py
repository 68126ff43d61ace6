"""Cyclic stress: its margin against static failure, and against fatigue by Goodman's line.

A history has shape (instants, points, 6), in the ply's axes. A failure index is the inverse of a
safety factor.
"""

import numpy as np

from materials.elastic import Isotropic, Orthotropic, Solid
from materials.failure import Criterion, Strengths, criteria_for, limits, strengths_of
from materials.voigt import VON_MISES_AXES, principal_by_cubic, von_mises


def swing_axes(solid: Solid | None) -> np.ndarray:
    """The matrix that takes a stress to the space in which ranges are measured.

    The distance is von Mises's, but in a ply each component counts against its own strength.
    """
    if isinstance(solid, Orthotropic) and solid.strengths:
        return np.diag(1 / np.minimum(*limits(solid.all_strengths)))
    return np.asarray(VON_MISES_AXES)


def widest_swing(history: np.ndarray, solid: Solid | None = None) -> np.ndarray:
    """The stresses (2, points, 6) in Pa at the two ends of the largest stress range."""
    places, points = history @ swing_axes(solid).T, np.arange(history.shape[1])
    end, instants = places.mean(axis=0), []
    for _ in range(3):
        offsets = places - end
        instants.append(np.einsum("tpk,tpk->tp", offsets, offsets).argmax(axis=0))
        end = places[instants[-1], points]
    return np.asarray(history[np.array(instants[:0:-1]), points])


def cycle_of(history: np.ndarray, solid: Solid | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Mean stress and stress amplitude (points, 6) in Pa, of the largest stress range."""
    one, other = widest_swing(history, solid)
    return (one + other) / 2, (one - other) / 2


def peak_index(solid: Solid, history: np.ndarray, strengths: Strengths | None = None) -> np.ndarray:
    """Static failure index (points,) at the worst instant and by the worst criterion.

    It is 0 for a solid with no strengths.
    """
    strengths = strengths or strengths_of(solid)
    each = [_index(criterion, history, strengths) for criterion in criteria_for(solid).values()]
    return np.asarray(np.max(each, axis=(0, 1)) if each else np.zeros(history.shape[1]))


def has_fatigue_strength(solid: Solid) -> bool:
    """Goodman's line needs a static strength too."""
    return solid.fatigue_strength is not None and bool(criteria_for(solid))


def goodman_index(
    solid: Solid, history: np.ndarray, strengths: Strengths | None = None
) -> np.ndarray | None:
    """Fatigue failure index (points,) by Goodman's (1899) line. Fatigue sets in at one.

    It is amplitude over fatigue strength, plus mean stress over static strength.

    A metal takes the von Mises amplitude and the largest principal mean, if that is tensile. A ply
    takes the index of each static criterion for both terms, so that its stresses interact as they
    do in static failure. All its fatigue strengths are in the same ratio to the static ones as
    along the fibres, and a foam's as in shear. Static failure in the first cycle, which may come
    sooner, is left to `peak_index`.

    None if the material lacks the strengths. `strengths` replace its static ones.
    """
    if not has_fatigue_strength(solid):
        return None
    strengths = strengths or strengths_of(solid)
    return np.asarray(np.sum(goodman_terms(solid, history, strengths), axis=1).max(axis=0))


def goodman_terms(
    solid: Solid, history: np.ndarray, strengths: Strengths
) -> list[tuple[np.ndarray, np.ndarray]]:
    """The alternating and the mean term (points,) of `goodman_index`, by each criterion."""
    assert solid.fatigue_strength
    middle, amplitude = cycle_of(history, solid)
    endured = solid.fatigue_strength * solid.knockdown
    if isinstance(solid, Isotropic):
        ultimate = strengths.get("tensile_strength") or strengths["yield_strength"]
        mean = np.maximum(principal_by_cubic(middle)[:, 0], 0)
        return [(von_mises(amplitude) / endured, mean / ultimate)]
    gain = (strengths.get("shear_strength") or min(strengths["xt"], strengths["xc"])) / endured
    swings = np.concatenate([history - middle, middle - history])
    return [
        (gain * _index(criterion, swings, strengths).max(0), _index(criterion, middle, strengths))
        for criterion in criteria_for(solid).values()
    ]


def _index(criterion: Criterion, stress: np.ndarray, strengths: Strengths) -> np.ndarray:
    return np.asarray(1 / criterion(stress, strengths))
