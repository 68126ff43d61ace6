"""A flat outline, measured from a pitch line: its chord and the heights of its face and back."""

from dataclasses import dataclass, replace

import numpy as np

from geometry.forms import STATIONS, chord_angle
from geometry.recovery.surface import outline as cut_outline

_LEAST_WHOLE = 0.6  # the share of the stations at which both sides must be found
_NEAR_EDGE = 3, 12  # the first station clear of an edge's corners is at 0.5 to 8 % of the chord
_PAST_CORNER = 3  # the station at 0.5 % of the chord
_STEEP = 5  # the slope from an edge to that station, above which the edge is as good as flat
_CORNER = 0.35  # of the thickness: how far one corner of a blunt edge may stand out
_FLAT = 0.004  # of the thickness, root mean square
_NOSE_LIFT = 0.4  # of the thickness: a series' outer sections have less, and such a foil about 0.5


@dataclass(frozen=True, eq=False)
class Section:
    """Heights (STATIONS,) are above a line at `angle` through the outline's origin (SI)."""

    outline: np.ndarray  # (segments, 2, 2) distance against rotation, and x
    angle: float
    nose: float  # along the line
    chord: float
    face: np.ndarray
    back: np.ndarray
    bridged: float  # the share of the chord that lacks a side
    level: float = 0.0  # the height of the pitch line

    @property
    def thickness(self) -> float:
        return float((self.back - self.face).max())

    @property
    def mean_line(self) -> np.ndarray:
        return np.asarray((self.back + self.face) / 2)

    @property
    def thickest(self) -> float:
        """The middle of the crest, which facets move less than they move its highest point."""
        weights = np.maximum(self.back - self.face - 0.99 * self.thickness, 0)
        return float(np.average(STATIONS, weights=weights))

    @property
    def modulus(self) -> float:
        """The section modulus for bending about the line's direction."""
        area, first, second = (
            np.trapezoid(self.back**power - self.face**power, STATIONS) * self.chord / power
            for power in (1, 2, 3)
        )
        centroid = first / area
        fibre = max(self.back.max() - centroid, centroid - self.face.min())
        return float((second - first * centroid) / fibre)

    @property
    def middle(self) -> np.ndarray:
        """Mid-chord on the pitch line (2,), in the outline's coordinates."""
        return np.asarray([self.nose + self.chord / 2, self.level] @ _axes(self.angle))


class NoSection(Exception):
    """An outline that does not have two sides along most of its length."""


def section_at(blade: np.ndarray, radius: float) -> Section:
    """Of triangles in cylindrical coordinates, on its nose-tail line."""
    segments = cut_outline(blade, radius)
    return on_nose_tail_line(measure(segments, long_axis(segments)))


def long_axis(outline: np.ndarray) -> float:
    """The angle of the outline's principal axis, within a quarter turn of the plane of rotation."""
    start, end = outline[:, 0], outline[:, 1]
    lengths = np.linalg.norm(end - start, axis=1)
    if not lengths.sum() > 0:
        raise NoSection
    points = np.concatenate([start, (start + end) / 2, end])
    weights = np.concatenate([lengths, 4 * lengths, lengths])  # Simpson's rule, exact here
    spread = np.cov(points.T, aweights=weights, ddof=0)
    return float(np.arctan2(2 * spread[0, 1], spread[0, 0] - spread[1, 1]) / 2)


def measure(outline: np.ndarray, angle: float) -> Section:
    """Holes in the outline are bridged."""
    along, height = np.moveaxis(outline @ _axes(angle).T, -1, 0)
    if not len(along) or np.ptp(along) == 0:
        raise NoSection
    nose, chord = float(along.min()), float(np.ptp(along))
    places = nose + chord * STATIONS
    which, station = np.nonzero((along[:, :1] > places) != (along[:, 1:] > places))
    share = (places[station] - along[which, 0]) / (along[which, 1] - along[which, 0])
    heights = height[which, 0] + share * (height[which, 1] - height[which, 0])
    face, back = np.full(len(places), np.inf), np.full(len(places), -np.inf)
    np.minimum.at(face, station, heights)
    np.maximum.at(back, station, heights)
    whole = back - face > 1e-6 * chord
    whole[[0, -1]] = False
    if whole.mean() < _LEAST_WHOLE:
        raise NoSection
    face, back = _bridged(face, back, whole)
    face, back = _squared(face, back, chord)
    return Section(
        outline, angle, nose, chord, face, back, float(np.gradient(STATIONS)[~whole].sum())
    )


def on_nose_tail_line(section: Section) -> Section:
    for _ in range(4):
        nose, tail = _mean_line_ends(section)
        if abs(tail - nose) < 2e-5 * section.chord:
            break
        section = measure(section.outline, section.angle - np.arctan2(tail - nose, section.chord))
    return replace(section, level=float(np.mean(_mean_line_ends(section))))


def on_face_line(section: Section) -> Section:
    """The pitch line touches the face under the thickest point, as in the MAU and B series."""
    for _ in range(3):
        slope, _, _ = _face_line(section)
        section = measure(section.outline, section.angle - np.arctan(slope))
    return replace(section, level=_face_line(section)[1])


def has_flat_face(sections: list[Section]) -> bool:
    """A foil's camber may happen to straighten its after face, but its nose stays far above it."""
    slope, level, waviness = np.transpose([_fit_face(s, s.thickest, 0.95) for s in sections])
    sizes = [(each.mean_line[0], each.chord, each.thickness) for each in sections]
    nose, chord, thickness = np.transpose(sizes)
    lift = (nose - level + slope * chord / 2) / thickness
    return bool(np.median(waviness / thickness) < _FLAT and np.median(lift) < _NOSE_LIFT)


def camber_ratio(section: Section) -> float:
    """The mean line's average height above the nose-tail line, over the chord."""
    straight = np.mean(_mean_line_ends(section))
    return float((np.trapezoid(section.mean_line, STATIONS) - straight) / section.chord)


def _axes(angle: float) -> np.ndarray:
    """Toward the tail and toward the back."""
    return np.array([[np.cos(angle), np.sin(angle)], [np.sin(angle), -np.cos(angle)]])


def _bridged(face: np.ndarray, back: np.ndarray, whole: np.ndarray) -> list[np.ndarray]:
    """At an edge itself a station only grazes the outline, so its heights are extrapolated."""
    angles = chord_angle(STATIONS)
    face, back = (np.interp(angles, angles[whole], side[whole]) for side in (face, back))
    mean, half = (back + face) / 2, np.abs(back - face) / 2
    half[[0, -1]] = np.clip(2 * half[[1, -2]] - half[[2, -3]], 0, half[[1, -2]])
    return [mean - half, mean + half]


def _squared(face: np.ndarray, back: np.ndarray, chord: float) -> list[np.ndarray]:
    """A blunt edge is made square, whichever of its corners stands out."""
    mean, half = (back + face) / 2, (back - face) / 2
    for line, side in (mean, half), (mean[::-1], half[::-1]):
        within = np.flatnonzero((chord * STATIONS < 2 * _CORNER * side)[: _NEAR_EDGE[1]])
        near = max(int(within.max(initial=0)) + 1, _NEAR_EDGE[0])
        slope = (line[near + 3] - line[near]) / (STATIONS[near + 3] - STATIONS[near])
        line[:near] = line[near] + slope * (STATIONS[:near] - STATIONS[near])
        # A round nose grows in step with the stations' numbers, so this is zero for one.
        at_edge = 2 * side[_PAST_CORNER] - side[2 * _PAST_CORNER]
        past = side[_PAST_CORNER]
        if at_edge > past / 2 or past > _STEEP * chord * STATIONS[_PAST_CORNER]:
            side[:_PAST_CORNER] = np.maximum(side[:_PAST_CORNER], np.clip(at_edge, past / 2, past))
    return [mean - half, mean + half]


def _mean_line_ends(section: Section) -> np.ndarray:
    return np.asarray(section.mean_line[[0, -1]])


def _face_line(section: Section) -> tuple[float, float, float]:
    """A series face may lift on both sides of the thickest point, sooner toward the nose.

    The whole after part is the better guide where it is as straight as that stretch.
    """
    thickest = min(section.thickest, 0.7)
    short = _fit_face(section, thickest - 0.04, thickest + 0.1)
    long = _fit_face(section, thickest, 0.95)
    return long if long[2] < 3 * short[2] else short


def _fit_face(section: Section, start: float, end: float) -> tuple[float, float, float]:
    """The slope, height at mid-chord and r.m.s. residual of a line along part of the face."""
    stations = np.linspace(start, end, 16)
    along, face = (stations - 0.5) * section.chord, np.interp(stations, STATIONS, section.face)
    slope = np.mean((along - along.mean()) * face) / max(along.var(), 1e-300)
    level = np.mean(face - slope * along)
    return float(slope), float(level), float(np.std(face - slope * along))
