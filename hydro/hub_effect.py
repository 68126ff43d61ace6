"""What another hub does to a propeller's open-water curves."""

import math

from geometry.nozzle import NozzleProfile
from geometry.propeller import PropellerBlade
from hydro.lifting_surface import LiftingSurface
from hydro.viscous import MODEL_REYNOLDS

_STRIPS, _STATIONS = 10, 4  # a coarse lattice serves for a ratio


def hub_effect(
    usual: PropellerBlade, other: PropellerBlade, advance_ratio: float, nozzle: NozzleProfile | None
) -> tuple[float, float]:
    """The shares by which the `other` blade has more KT and KQ, at the scale of model tests."""
    reynolds_scale = MODEL_REYNOLDS / (0.75 * math.pi * usual.diameter * float(usual.chord(0.75)))
    before, after = (
        LiftingSurface(
            blade, reynolds_scale, strips=_STRIPS, stations=_STATIONS, nozzle=nozzle
        ).solve(advance_ratio)
        for blade in (usual, other)
    )
    return after.total_kt / before.total_kt - 1, after.kq / before.kq - 1
