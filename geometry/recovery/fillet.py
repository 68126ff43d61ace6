"""The fillet at a blade's root."""

from contextlib import suppress

import numpy as np

from geometry.blade import fillet_flare
from geometry.recovery.findings import one_sided
from geometry.recovery.layout import Layout
from geometry.recovery.sections import NoSection, long_axis, measure
from geometry.recovery.surface import outline

_SEARCHED = 0.45  # of the span
_HEADROOM = 1.15  # over the fillet's height, since a true one climbs higher on the acute side
_LEAST_WIDTH = 0.2  # of a round fillet's: anything slimmer is the blade's own taper
_LEAST_SWELL = 0.02  # of the thickness
_EXPLAINED = 0.8  # of the squared residual: an arc that explains less follows the facets


def find_fillet(foot: np.ndarray, layout: Layout, floor: float) -> tuple[float, float]:
    """The fillet's radius, or 0, and the radius from which sections are bare and whole (m).

    `foot` is a blade's triangles on a cylindrical hub, as `Foot.triangles` gives them.
    Thickness against radius is fitted with a parabola and an arc that stands on the hub. The arc's
    height and width are free, and the radius given is their geometric mean.
    """
    span = layout.reach - floor
    radii, thickness = _root_thickness(foot, floor + _SEARCHED * span * np.linspace(0, 1, 48) ** 2)
    above = (radii - layout.hub) / span
    heights = np.geomspace(above[2], max(0.75 * above[-1], above[3]), 300)
    # That the arc stops short also keeps a feather edge from ruling the fit.
    swell = 2 * span * fillet_flare(np.maximum(heights[:, None] - above, 0), heights[:, None])
    bare = np.linalg.qr(np.vander(above, 3))[0]
    shapes, excess = (rows - rows @ bare @ bare.T for rows in (swell, thickness))
    widths = shapes @ excess / (shapes**2).sum(axis=1)
    best = np.argmax(widths * (shapes @ excess))
    slight = widths[best] * swell[best, 0] < _LEAST_SWELL * thickness[0]
    explained = widths[best] * (shapes[best] @ excess) >= _EXPLAINED * (excess @ excess)
    if widths[best] < _LEAST_WIDTH or slight or not explained:
        return 0.0, float(radii[0])
    height = float(heights[best] * span)
    return height * float(np.sqrt(widths[best])), layout.hub + _HEADROOM * height


def _root_thickness(blade: np.ndarray, radii: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The radii at which there is a whole section, and its thickness."""
    rows = []
    for radius in radii:
        with suppress(NoSection):
            segments = outline(blade, radius)
            section = measure(segments, long_axis(segments))
            rows.append((radius, section.chord, section.thickness))
    if len(rows) < len(radii) / 2:
        raise one_sided("inner sections")
    radii, chord, thickness = np.transpose(rows)
    # A root sawn off flat lacks the ends of its lowest sections, so their chord grows too fast.
    growth = np.diff(chord) / np.diff(radii)
    half = len(growth) * 2 // 3
    sawn = np.flatnonzero(growth[:half] > 2 * np.abs(np.median(growth[half:])) + 1.5)
    first = sawn[-1] + 2 if len(sawn) and sawn[0] < 3 else 0
    return radii[first:], thickness[first:]
