"""The wake that a case describes, over its own mean axial speed."""

import numpy as np

from geometry.propeller import PropellerBlade
from hydro.wake import Wake
from propfea.case.case import Case
from propfea.case.wake import Harmonic
from propfea.errors import InputError
from propfea.readers.wake import read_wake

_USUAL_ORDERS = 25  # twice blade rate and its neighbours, with the most blades
_LEAST_OF_MEAN, _LEAST_OF_STRONGEST = 1e-3, 0.01  # an order under both is not in a file's wake


def wake_of(case: Case, blade: PropellerBlade) -> Wake | None:
    given = case.wake
    if given is None:
        return None
    parts = [_harmonic(harmonic) for harmonic in given.harmonics or ()]
    if given.file:
        try:
            wake = read_wake(given.file, with_rotation=given.angle_sense == "with-rotation")
        except InputError as error:
            raise case.error("wake.file:", str(error)) from None
        parts.append(_without_noise(wake))
    elif all(harmonic.order for harmonic in given.harmonics or ()):
        parts.append(_harmonic(Harmonic(order=0, axial=(1,))))
    mean = sum(part.volume_mean(blade.hub_ratio) for part in parts)
    if mean < 0.05:
        raise case.error("wake", "has no mean flow aft. Give order 0 an axial amplitude near 1")
    parts = [Wake(part.radius_ratios, part.amplitudes / mean) for part in parts]
    if given.inclination:
        parts.append(Wake.of_inclined_shaft(np.radians(given.inclination)))

    stated = [harmonic.order for harmonic in given.harmonics or ()]
    highest = given.highest_order or max([_USUAL_ORDERS, *stated])
    x = np.unique(np.concatenate([part.radius_ratios for part in parts]))
    each = [[part.harmonic(order, x) for order in range(highest + 1)] for part in parts]
    return Wake(x, np.sum(each, axis=0).T)


def _without_noise(wake: Wake) -> Wake:
    """A table's rounding leaves a trace of every order, also of those that the wake lacks."""
    mean, *sizes = wake.sizes
    least = min(_LEAST_OF_MEAN * mean, _LEAST_OF_STRONGEST * max(sizes, default=0))
    return Wake(wake.radius_ratios, wake.amplitudes * (wake.sizes >= least))


def _harmonic(given: Harmonic) -> Wake:
    amplitudes = np.zeros((len(given.radii), 2, given.order + 1), complex)
    pairs = (given.axial, given.axial_phase), (given.tangential, given.tangential_phase)
    for k, (size, phase) in enumerate(pairs):
        amplitudes[:, k, -1] = np.array(size) * np.exp(1j * np.radians(phase))
    return Wake(np.array(given.radii, float), amplitudes)
