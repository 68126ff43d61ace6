"""What a propeller's blade and a rudder share: the one map from blade coordinates to space.

Blade coordinates: chord fraction (0 at the leading edge), r/R, and thickness fraction
(0 on the face, 1 on the back). Array arguments broadcast; vectors lie along the last axis.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from geometry.forms import SectionForms
from geometry.radial import RadialCurve

ROUNDED_TIP_END = 0.995
"""The r/R at which the blade ends where the chord closes to nothing."""

FIRST_ORDINATE = 0.0125
"""The chord fraction of a section table's first ordinate. The nose's shape ahead is not known."""

FILLET_ARC = np.radians(60)
"""How far the fillet's arc turns. Its tangent carries on to the hub, in place of a feather edge
that carries no load and that no element could fill."""

_NOSE = 0.02  # of the chord


@dataclass(frozen=True, eq=False)
class Blade(ABC):
    """Foil sections along a span, fixed at the root. Lengths are in metres."""

    chord: RadialCurve
    thickness: RadialCurve
    camber: RadialCurve
    forms: SectionForms
    edge_thickness: float
    fillet_radius: float = field(default=0.0, kw_only=True)

    @property
    @abstractmethod
    def length(self) -> float:
        """The R of r/R: a propeller's radius, or a rudder's span."""

    @property
    @abstractmethod
    def root_ratio(self) -> float:
        """The r/R of the root."""

    @abstractmethod
    def wrap(self, along: ArrayLike, height: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        """The place in space (..., 3) of a point of a flat section, given from its mid-chord."""

    @abstractmethod
    def radius_ratio_of(self, points: np.ndarray) -> np.ndarray:
        """The r/R (...) of points (..., 3)."""

    @abstractmethod
    def section_axes(self, points: np.ndarray) -> np.ndarray:
        """Unit vectors (..., 3, 3) at points: toward the tail, toward the back, and outward."""

    @abstractmethod
    def thrust_and_torque(self, force: np.ndarray, moment: np.ndarray) -> np.ndarray:
        """On the shaft (N, N m), when each blade has this force and moment about the origin."""

    @property
    def span(self) -> float:
        """From root to tip."""
        return self.length - self.root_ratio * self.length

    @property
    def tip_ratio(self) -> float:
        """The r/R at which the modelled blade ends."""
        return ROUNDED_TIP_END if self.chord(1.0) < 0.5 * self.chord(ROUNDED_TIP_END) else 1.0

    @property
    def fillet_ratio(self) -> float:
        """The r/R at which the fillet meets the blade."""
        return self.root_ratio + self.fillet_radius / self.length

    def mean_line(self, chord_fraction: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        """Height of the mean line above the pitch line, toward the back (m)."""
        form = self.forms.mean_line(chord_fraction, radius_ratio)
        return np.asarray(self.camber(radius_ratio) * form)

    def camber_ratio(self, radius_ratios: np.ndarray) -> np.ndarray:
        """The height of mid-chord above the line from nose to tail, over the chord."""
        nose, middle, tail = self.mean_line(np.array([[0], [0.5], [1]]), radius_ratios)
        return np.asarray((middle - (nose + tail) / 2) / self.chord(radius_ratios))

    def local_thickness(self, chord_fraction: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        """Thickness (m) without the fillet.

        An edge thinner than `edge_thickness` is made up to it, by an amount that fades to
        nothing at the thickest point.
        """
        greatest = np.maximum(self.thickness(radius_ratio), self.edge_thickness)
        form = self.forms.thickness(chord_fraction, radius_ratio)
        nearer_edge = np.asarray(chord_fraction) > self.forms.thickest(radius_ratio)
        edge_form = self.forms.thickness(nearer_edge, radius_ratio)
        shortfall = np.maximum(self.edge_thickness - greatest * edge_form, 0)
        return np.asarray(
            greatest * form + shortfall * (1 - form) / np.maximum(1 - edge_form, 1e-3)
        )

    def nose_radius(self, radius_ratio: ArrayLike) -> np.ndarray:
        """The radius (m) of the parabola through the section's first ordinate."""
        return self._edge_radius(FIRST_ORDINATE, radius_ratio)

    def _edge_radius(self, station: float, radius_ratio: ArrayLike) -> np.ndarray:
        half = self.local_thickness(station, radius_ratio) / 2
        radius = half**2 / (2 * FIRST_ORDINATE * self.chord(radius_ratio))
        return np.asarray(np.minimum(radius, half))

    def flare(self, radius_ratio: ArrayLike) -> np.ndarray:
        """How far the fillet stands out from the section, all round it (m)."""
        depth = np.maximum(self.fillet_ratio - np.asarray(radius_ratio), 0) * self.length
        # A slope at the root looks under it, even with no fillet.
        return fillet_flare(depth * (self.fillet_radius > 0), self.fillet_radius)

    def section_point(
        self, chord_fraction: ArrayLike, radius_ratio: ArrayLike, thickness_fraction: ArrayLike
    ) -> tuple[np.ndarray, np.ndarray]:
        """Distance from mid-chord toward the tail, and height toward the back (m), with fillet."""
        widening = 2 * self.flare(radius_ratio)
        along = (np.asarray(chord_fraction) - 0.5) * (self.chord(radius_ratio) + widening)
        thickness = self.local_thickness(chord_fraction, radius_ratio) + widening
        height = (np.asarray(thickness_fraction) - 0.5) * thickness
        return along, self.mean_line(chord_fraction, radius_ratio) + height

    def point(
        self, chord_fraction: ArrayLike, radius_ratio: ArrayLike, thickness_fraction: ArrayLike
    ) -> np.ndarray:
        """The place in space (..., 3) of blade coordinates."""
        along, height = self.section_point(chord_fraction, radius_ratio, thickness_fraction)
        return self.wrap(along, height, radius_ratio)

    def fibre_axes(
        self,
        chord_fraction: ArrayLike,
        radius_ratio: ArrayLike,
        thickness_fraction: ArrayLike = 0.5,
    ) -> np.ndarray:
        """Right-handed unit vectors (..., 3, 3): span, toward the leading edge, and normal.

        The first two lie in the surface of that thickness fraction, so they follow the face and the
        back through the fillet. The span is square to the section.
        """
        s, x, step = np.asarray(chord_fraction), np.asarray(radius_ratio), 1e-4
        here = self.point(s, x, thickness_fraction)
        # A round nose has no slope that elements could follow, so it takes a secant.
        ahead = np.minimum(s, 1 - step)
        behind = np.maximum(ahead + step, _NOSE)
        forward = _unit(
            self.point(ahead, x, thickness_fraction) - self.point(behind, x, thickness_fraction)
        )
        normal = _unit(np.cross(here - self.point(s, x - step, thickness_fraction), forward))
        return np.stack([np.cross(forward, normal), forward, normal], axis=-2)


def _unit(vectors: np.ndarray) -> np.ndarray:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def fillet_flare(depth: np.ndarray, radius: np.ndarray | float) -> np.ndarray:
    """How far a fillet stands out at a depth below its top, in the unit of its radius."""
    on_arc = np.minimum(depth, radius * np.sin(FILLET_ARC))
    arc = radius - np.sqrt(radius**2 - on_arc**2)
    return np.asarray(arc + (depth - on_arc) * np.tan(FILLET_ARC))
