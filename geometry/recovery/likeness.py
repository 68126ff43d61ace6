"""How alike a propeller's blades are, and which of them stands for all."""

from dataclasses import dataclass

import numpy as np

from geometry.recovery.findings import Finding, hollow, not_a_blade, one_sided
from geometry.recovery.sections import NoSection, Section, long_axis, section_at
from geometry.recovery.surface import ANGLE, RADIUS, outline

_RATIOS = 0.72, 0.76, 0.8, 0.84, 0.88
# For each measure: the spread that is more than facets explain, and the most that is slight.
_LIMITS = {
    "radius": (0.003, 0.05),
    "pitch": (0.015, 0.12),
    "chord": (0.015, 0.12),
    "section modulus": (0.08, 0.5),
    "axial place": (0.01, 0.06),  # over the radius
    "spacing": (0.015, 0.4),
}
_ONE_PLACE = 0.03  # of the radius


@dataclass(frozen=True, eq=False)
class Likeness:
    typical: int
    hand: int
    sections: dict[float, list[Section]]
    findings: list[Finding]


def compare_blades(blades: list[np.ndarray]) -> Likeness:
    """From the outer part of each, as triangles in cylindrical coordinates."""
    reaches = np.array([blade[..., RADIUS].max() for blade in blades])
    radii = np.multiply(_RATIOS, reaches.max())
    if any(map(_encircles, blades)):
        raise not_a_blade("its outermost part goes all round the shaft, as a duct or a hub does")
    _refuse_nested(blades, radii[0])
    if any(blade[..., RADIUS].min() > radii[0] for blade in blades):
        raise not_a_blade("its outermost parts are not joined to a hub")
    _spread("radius", reaches / np.median(reaches))
    try:
        hands = {1 if long_axis(outline(blade, radii[1])) > 0 else -1 for blade in blades}
        hand = max(hands)  # a screw has the same one seen from either end
        sections = [[section_at(b * [1, hand, 1], radius) for radius in radii] for b in blades]
    except NoSection:
        raise one_sided("outermost parts") from None
    if len(hands) > 1:
        raise not_a_blade("its outer parts are of both hands")
    if min(section.angle for blade in sections for section in blade) < 1e-3:
        raise not_a_blade("its outer sections have no pitch")
    measures = _measures(sections, reaches)
    spreads = {name: _spread(name, values) for name, values in measures.items()}
    oddness = sum(np.abs(v - np.median(v)) / _LIMITS[name][0] for name, v in measures.items())
    notable = [_worded(name, size) for name, size in spreads.items() if size > _LIMITS[name][0]]
    text = f"the blades differ by {', '.join(notable)}. The most typical one is analysed"
    findings = [Finding("cad-blades-differ", text)] if notable else []
    rings = {float(r): [blade[k] for blade in sections] for k, r in enumerate(radii)}
    return Likeness(int(np.argmin(oddness)), hand, rings, findings)


def _measures(sections: list[list[Section]], reaches: np.ndarray) -> dict[str, np.ndarray]:
    """Each (blades,), scaled so that a difference is a fraction."""
    values = [[(np.tan(s.angle), s.chord, s.modulus) for s in blade] for blade in sections]
    pitch, chord, modulus = np.mean(values / np.median(values, axis=0), axis=1).T
    around, axial = np.transpose([blade[2].middle for blade in sections])
    turns = around / (2 * np.pi * _RATIOS[2] * reaches.max()) % 1
    order, spacing = np.argsort(turns), np.empty(len(turns))
    spacing[order] = np.diff(turns[order], append=turns.min() + 1) * len(turns)
    measures = reaches / np.median(reaches), pitch, chord, modulus, axial / reaches.max(), spacing
    return dict(zip(_LIMITS, measures, strict=True))


def _spread(name: str, values: np.ndarray) -> float:
    spread = float(np.ptp(values))
    if spread > _LIMITS[name][1]:
        raise not_a_blade(
            f"its {len(values)} outermost parts differ by {_worded(name, spread)}, which is too "
            "much for the blades of one propeller"
        )
    return spread


def _worded(name: str, spread: float) -> str:
    return f"{100 * spread:.1f} % {'of the radius ' * (name == 'axial place')}in {name}"


def _refuse_nested(blades: list[np.ndarray], radius: float) -> None:
    """A cavity's wall is a piece of its own, in the same place as its blade."""
    cuts = [points for blade in blades if len(points := outline(blade, radius).reshape(-1, 2))]
    around, axial = np.reshape([(c.min(axis=0) + c.max(axis=0)) / 2 for c in cuts], (-1, 2)).T
    places = np.column_stack([np.cos(around / radius), np.sin(around / radius), axial / radius])
    apart = np.linalg.norm(places[:, None] - places, axis=-1) + np.eye(len(places))
    if (apart < _ONE_PLACE).any():
        raise hollow()


def _encircles(blade: np.ndarray) -> bool:
    angles = np.sort(blade[..., ANGLE].ravel() % (2 * np.pi))
    return bool(np.diff(angles, append=angles[0] + 2 * np.pi).max() < np.radians(30))
