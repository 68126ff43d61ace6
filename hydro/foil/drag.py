"""A blade's section drag from its boundary layers, for the lifting line and surface."""

from functools import cache, lru_cache
from itertools import product

import numpy as np

from geometry.foil import blade_foil
from geometry.propeller import PropellerBlade
from hydro.foil.flow import section_flow
from hydro.foil.panels import Panels
from hydro.steady import Drag
from hydro.viscous import section_drag

_RADII, _OUTERMOST = 5, 0.95
_REYNOLDS_RANGE, _STEPS_PER_DECADE = (1e5, 1e9), 2
_OFFSETS = np.radians([0, 0.75, 1.5, 3, 5, 8, 12])  # to either side of the ideal angle


@lru_cache(maxsize=4)
def blade_drag(blade: PropellerBlade) -> Drag:
    """Drag coefficients with free transition, interpolated between flows computed as needed.

    A section is solved at the same angle beyond its ideal one, not at the same lift: the curved
    flow of a wide blade cancels part of the camber, and it is the nose that decides transition.
    """
    radii = np.linspace(blade.hub_ratio, _OUTERMOST, _RADII)
    sections = [Panels(blade_foil(blade, x)) for x in radii]

    @cache
    def log_drag(section: int, offset: int, step: int) -> float:
        """ln Cd. Constant past stall, where the steady methods remove the nose's suction."""
        panels, reynolds = sections[section], 10 ** (step / _STEPS_PER_DECADE)
        side = int(np.sign(offset))
        flow = section_flow(panels, panels.ideal_angle + side * _OFFSETS[abs(offset)], reynolds)
        if flow.valid:
            return float(np.log(flow.drag))
        if offset:
            return log_drag(section, offset - side, step)
        return float(
            np.log(section_drag(np.array(reynolds), np.array(panels.foil.thickness_ratio)))
        )

    def one(radius_ratio: float, angle: float, reynolds: float) -> float:
        places = (
            np.interp(radius_ratio, radii, range(_RADII)),
            np.sign(angle) * np.interp(abs(angle), _OFFSETS, range(len(_OFFSETS))),
            _STEPS_PER_DECADE * np.log10(np.clip(reynolds, *_REYNOLDS_RANGE)),
        )
        corners = (zip(*corner, strict=True) for corner in product(*map(_neighbours, places)))
        return float(sum(log_drag(*indices) * np.prod(shares) for indices, shares in corners))

    def drag(radius_ratios: np.ndarray, angles: np.ndarray, reynolds: np.ndarray) -> np.ndarray:
        return np.exp(list(map(one, radius_ratios, angles, reynolds, strict=True)))

    return drag


def _neighbours(place: float) -> list[tuple[int, float]]:
    """The whole numbers on either side that have a share in a linear interpolation."""
    below, beyond = divmod(place, 1)
    return [(int(below) + k, share) for k, share in enumerate((1 - beyond, beyond)) if share > 0]
