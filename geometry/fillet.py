"""The size of the root fillet, and the room that neighbouring blades leave for it."""

from dataclasses import replace

import numpy as np

from geometry.forms import STATIONS
from geometry.propeller import PropellerBlade

THICKNESS_SHARE = 0.75
"""The default fillet radius over the root thickness."""

SPAN_SHARE = 0.25  # of the span, at most
_GAP_SHARE = 0.9  # of the gap between two roots, at most


def default_fillet(blade: PropellerBlade) -> float:
    """Its radius (m), if it has room."""
    return THICKNESS_SHARE * float(blade.thickness(blade.hub_ratio))


def with_fillet(blade: PropellerBlade, radius: float | None = None) -> PropellerBlade:
    """The blade with a fillet of this radius (m), or the largest smaller one that has room.

    With no radius given, it follows from the root thickness.
    """
    if radius is None:
        radius = default_fillet(blade)
    radius = min(radius, SPAN_SHARE * (blade.radius - blade.hub_radius))
    widening = 2 * float(replace(blade, fillet_radius=radius).flare(blade.hub_ratio))
    room = _GAP_SHARE * max(clearance(blade, blade.hub_ratio, reach=widening), 0)
    return replace(blade, fillet_radius=radius if widening <= room else radius * room / widening)


def clearance(blade: PropellerBlade, radius_ratio: float, reach: float = 0.0) -> float:
    """The least gap (m) from a bare section's back to the next blade's face; negative if they cut.

    It is infinite where the two do not come within `reach` of each other along the chord.
    """
    along, (face, back) = replace(blade, fillet_radius=0).section_point(
        STATIONS, radius_ratio, np.array([[0], [1]])
    )
    spacing = np.pi * blade.diameter * radius_ratio / blade.blades
    pitch_angle = blade.pitch_angle(radius_ratio)
    next_along = along + spacing * np.cos(pitch_angle)
    gaps = np.interp(along, next_along, face) + spacing * np.sin(pitch_angle) - back
    return float(gaps[along + reach >= next_along[0]].min(initial=np.inf))
