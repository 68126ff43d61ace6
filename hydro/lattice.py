"""A vortex lattice: horseshoe vortices and sources over a blade, and the velocity they induce.

Vortices and control points follow Lan's (1974) cosine spacing, which is exact in two dimensions.
"Wash" is the induced velocity toward the face at each control point. That of a vortex is per unit
circulation (1/m).
"""

from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np

from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade, blade_turns
from hydro.induction import helix_induction, segment_wash, source_wash

WAKE_LENGTH = 3.0
"""Length of the segmented part of the wake, in propeller radii. A vortex cylinder follows."""

MOST_WAKE_TURN = 12 * np.pi

HUB_IMAGE = 0.5
"""The strength of a vortex's image in the hub: halfway between a perfect wall and none.

A real root loses lift in the hub's boundary layer. The circulation that Jessup (1989) measured
there lies between those two limits.
"""

_WAKE_PIECES = 90


class Lattice:
    """Strips from hub to tip, on the helicoid of the blade's pitch or on its mean surface.

    With `hub_wall`, every vortex and source has an image in the hub, at the inverse radius. A
    source also has a sink on the axis (the circle theorem), or water would flow out of the hub.
    With `tip_wall`, they have images in a nozzle's wall too, which touches the tip.
    """

    def __init__(
        self,
        blade: PropellerBlade,
        strips: int,
        stations: int,
        *,
        cambered: bool = False,
        hub_wall: bool = False,
        tip_wall: bool = False,
    ) -> None:
        self.blade = blade = replace(blade, right_handed=True)
        self._hub_wall, self._tip_wall = hub_wall, tip_wall
        self._walls = [(blade.hub_radius, HUB_IMAGE)] * hub_wall + [(blade.radius, 1.0)] * tip_wall
        self.edges, self.radius_ratios = strip_radii(blade, strips)
        angles = np.linspace(0, np.pi, 2 * stations + 1)
        self.vortex_angles, self.control_angles = angles[1::2], angles[2::2]
        self.fractions = s = cosine_spacing(2 * stations + 1)
        x = self.edges[:, None]
        heights = blade.mean_line(s[1:], x) if cambered else 0.0
        self.legs = blade.wrap((s[1:] - 0.5) * blade.chord(x), heights, x)
        """(edges, 2 stations, 3): a vortex and a control point in turn, back to the tail."""

        # Control points are put on the straight pieces' own surface, not the curved one, because
        # the narrow strips at the tip are closer together than the two surfaces are.
        self.points = self.on_strips(self.legs[:, 1::2]).reshape(-1, 3)
        middles = self.radius_ratios[:, None]
        mean_line = blade.mean_line(SLOPE_STATIONS, middles) / blade.chord(middles)
        self.slope = slope_of(mean_line, self.control_angles)
        self.faired_slope = slope_of(mean_line, self.control_angles, faired=True)
        tail, back, _ = np.moveaxis(blade.section_axes(self.points), -2, 0)
        tangent = tail + cambered * self.slope.reshape(-1, 1) * back
        normals = np.cross(tangent, np.diff(self.legs[:, 1::2], axis=0).reshape(-1, 3))
        self.normals = -normals / (normals * back).sum(axis=-1, keepdims=True)

    def on_strips(self, on_edges: np.ndarray) -> np.ndarray:
        """Values (strips, ...) at the control radii, interpolated from the edges' (edges, ...)."""
        share = (self.radius_ratios - self.edges[:-1]) / np.diff(self.edges)
        return np.asarray(on_edges[:-1] + (share * np.diff(on_edges, axis=0).T).T)

    def horseshoe_wash(self, legs: np.ndarray, bound: np.ndarray) -> list[np.ndarray]:
        """Wash (points, strips, bound) of the horseshoe vortices, one array for each blade.

        `legs` (edges, vertices, 3) are the trailing lines. `bound` indexes the vertices at which a
        bound vortex joins one line to the next.
        """

        def wash(legs: np.ndarray) -> np.ndarray:
            pieces = np.pad(segment_wash(self.points, self.normals, legs), [(0, 0), (0, 0), (0, 1)])
            trailing = np.cumsum(pieces[..., ::-1], axis=-1)[..., ::-1][..., bound]
            across = segment_wash(self.points, self.normals, legs[:, bound].swapaxes(0, 1))
            return np.asarray(across.swapaxes(1, 2) + np.diff(trailing, axis=1))

        return [np.asarray(sum(sign * wash(p) for sign, p in each)) for each in self._copies(legs)]

    def blade_wash(self) -> np.ndarray:
        """Wash (points, strips, stations) of all blades' vortices, up to the trailing edges."""
        return np.asarray(sum(self.horseshoe_wash(self.legs, np.arange(0, self.legs.shape[1], 2))))

    def wake_wash(self, advance: np.ndarray) -> np.ndarray:
        """Wash (points, strips) of all steady wakes. `advance` (edges,) is pitch over 2 pi (m)."""
        turn = min(WAKE_LENGTH * self.blade.radius / advance.mean(), MOST_WAKE_TURN)
        helices = self.helices(advance, turn * np.linspace(0, 1, _WAKE_PIECES + 1) ** 2)
        trailing = sum(
            sign * segment_wash(self.points, self.normals, lines).sum(axis=-1)
            for sign, lines in chain(*self._copies(helices))
        )
        return np.asarray(np.diff(trailing, axis=1) + self.far_wash(helices[:, -1], advance))

    def helices(self, advance: np.ndarray, angles: np.ndarray) -> np.ndarray:
        """Wake vertices (edges, angles, 3), at `angles` (rad) behind the trailing edge."""
        axial, radius, angle = self.blade.to_cylindrical(self.legs[:, -1:])
        return self.blade.from_cylindrical(
            axial + advance[:, None] * angles, radius, angle + angles
        )

    def far_wash(self, ends: np.ndarray, advance: np.ndarray) -> np.ndarray:
        """Wash (points, strips) of the helices beyond `ends` (edges, 3), as vortex cylinders."""
        distance = ends[:, 0] - self.points[:, :1]
        squares = (ends[:, 1:] ** 2).sum(axis=1)
        inside = 1 - distance / np.sqrt(distance**2 + squares)
        if self._tip_wall:
            inside -= 1 - distance / np.sqrt(distance**2 + self.blade.radius**4 / squares)
        axial = self.blade.blades / (4 * np.pi * advance) * inside
        return np.asarray(np.diff(axial, axis=1) * self.normals[:, :1])

    def thickness_wash(self) -> np.ndarray:
        """Wash (points, strips) of the thickness sources, over each strip's inflow speed."""
        blade, x = self.blade, self.radius_ratios[:, None]
        outflow = np.diff(blade.local_thickness(self.fractions[::2], x), axis=1)
        outflow -= outflow.mean(axis=1, keepdims=True)  # closes the blunt edges
        outflow *= np.diff(self.edges)[:, None] * blade.radius
        sources = np.zeros((len(self.points), outflow.size))
        for _, lines in chain(*self._copies(self.legs[:, ::2])):
            starts, ends = lines[:-1].reshape(-1, 3), lines[1:].reshape(-1, 3)
            sources += source_wash(self.points, self.normals, starts, ends)
        if self._hub_wall:
            axial = self.on_strips(self.legs[:, ::2, 0]).reshape(-1, 1)
            offsets = self.points[:, None] - axial * [1, 0, 0]
            flux = (offsets * self.normals[:, None]).sum(axis=-1) / (4 * np.pi)
            sources -= blade.blades * flux / np.linalg.norm(offsets, axis=-1) ** 3
        return np.asarray((sources.reshape(-1, *outflow.shape) * outflow).sum(axis=-1))

    def line_induction(self, advance: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
        """Axial velocity and swirl (strips, strips) on a lifting line, per circulation (1/m)."""
        blade = self.blade
        centres, edges = self.radius_ratios[:, None] * blade.radius, self.edges * blade.radius
        axial, swirl = helix_induction(blade.blades, centres, edges, advance)
        for wall, strength in self._walls:
            images = helix_induction(blade.blades, centres, wall**2 / edges, advance)
            axial, swirl = axial - strength * images[0], swirl - strength * images[1]
        return np.diff(axial, axis=1), np.diff(swirl, axis=1)

    def sweep_cosine(self) -> np.ndarray:
        """Cosine (strips,) of the leading edge's sweep angle."""
        edge = self.legs[:, 0]
        pieces = np.diff(edge, axis=0)
        tail = self.blade.section_axes((edge[1:] + edge[:-1]) / 2)[:, 0]
        across = np.linalg.norm(np.cross(tail, pieces), axis=1)
        return np.asarray(across / np.linalg.norm(pieces, axis=1))

    def _copies(self, points: np.ndarray) -> list[list[tuple[float, np.ndarray]]]:
        """For each blade, its points and any images of them, with a vortex's strength there."""
        axial, radius, angle = self.blade.to_cylindrical(points)
        signed = [(1.0, points)] + [
            (-strength, self.blade.from_cylindrical(axial, wall**2 / radius, angle))
            for wall, strength in self._walls
        ]
        return [[(sign, p @ turn) for sign, p in signed] for turn in blade_turns(self.blade.blades)]


def strip_radii(blade: PropellerBlade, strips: int) -> tuple[np.ndarray, np.ndarray]:
    """The r/R of the strips' edges (strips + 1,) and of their control points (strips,)."""
    radii = blade.hub_ratio + (blade.tip_ratio - blade.hub_ratio) * cosine_spacing(2 * strips + 1)
    return radii[::2], radii[1::2]


SLOPE_STATIONS = cosine_spacing(257)
"""The chord fractions at which `slope_of` takes heights."""


def slope_of(heights: np.ndarray, angles: np.ndarray, *, faired: bool = False) -> np.ndarray:
    """Slope (strips, angles) of a mean line, from its height over chord (strips, SLOPE_STATIONS).

    Its cosine series is cut to one term for each control point, since no more can be resolved.
    That keeps a thin section's ideal angle. But the slope at the very nose is often infinite, and
    no table of offsets settles it, and the cut spreads it over the chord as ripples.

    A `faired` series is fitted with the weight 1 - cos a, with which a slope gives lift. It has
    the same lift and moment, and takes no notice of the very nose.
    """
    slope, orders = np.diff(heights, axis=1) / np.diff(SLOPE_STATIONS), np.arange(len(angles))
    return np.asarray(slope @ _cosine_fit(len(angles), faired).T @ np.cos(np.outer(orders, angles)))


@cache
def _cosine_fit(terms: int, faired: bool) -> np.ndarray:
    """Cosine terms (terms, intervals) from the slopes between the `SLOPE_STATIONS`."""
    middles = (np.arange(len(SLOPE_STATIONS) - 1) + 0.5) * np.pi / (len(SLOPE_STATIONS) - 1)
    roots = np.sin(middles / 2) if faired else np.ones(len(middles))  # of the weights
    cosines = np.cos(np.outer(middles, np.arange(terms)))
    return np.asarray(np.linalg.pinv(cosines * roots[:, None]) * roots)


def glauert_modes(angles: np.ndarray, count: int) -> np.ndarray:
    """Dimensionless load shapes (..., count) at chord angles (...), after Glauert (1926).

    They are Birnbaum's series cot(a/2), sin a, sin 2a ..., each multiplied by sin a.
    """
    a = angles[..., None]
    return np.concatenate([1 + np.cos(a), np.sin(np.arange(1, count) * a) * np.sin(a)], axis=-1)
