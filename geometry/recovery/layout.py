"""How many blades a model has, which triangles are one of them, and where its hub is."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from geometry.recovery.findings import Finding, not_a_blade
from geometry.recovery.likeness import compare_blades
from geometry.recovery.seat import MARGIN, Hub, Palm, find_hub, find_palm
from geometry.recovery.sections import Section
from geometry.recovery.surface import (
    AXIAL,
    RADIUS,
    Surface,
    cut,
    cylindrical,
    stretched,
    subdivided,
)

_APART = 0.7  # of the greatest radius: where blades are counted
_SCRAP = 0.05  # a piece with less of the largest one's area is not a blade


@dataclass(frozen=True, eq=False)
class Foot:
    """One blade, moved radially so that its seat is a cylinder. Its fillet then has one height."""

    own: np.ndarray  # (triangles,) mask
    stretch: np.ndarray  # (triangles, 3) factor on each corner's radius
    floor: float  # the least radius at which a cylinder then cuts nothing else

    def triangles(self, model: np.ndarray) -> np.ndarray:
        """In cylindrical coordinates, from the whole model's in the shaft's frame."""
        corners = stretched(model[self.own], self.stretch[self.own])
        return cylindrical(subdivided(corners, self.floor))


@dataclass(frozen=True, eq=False)
class Layout:
    """Radii are in metres."""

    blades: int
    own: np.ndarray  # (triangles,) mask of one blade
    reach: float  # its greatest radius
    floor: float  # the least at which a cylinder cuts nothing else
    hub: float  # at the middle of the root
    seat: Hub | Palm | None  # None where the blade merely ends there
    foot: Foot | None  # None where the seat is a cylinder already
    hand: int  # 1 for right
    sections: dict[float, list[Section]]  # by radius: some of every blade's, made right-handed
    findings: list[Finding]


def find_layout(surface: Surface) -> Layout:
    radii = surface.cylindrical[..., RADIUS]
    parts, inner = _outer_parts(surface), _APART * radii.max()
    likeness = compare_blades([cylindrical(subdivided(surface.corners[p], inner)) for p in parts])
    parts.insert(0, parts.pop(likeness.typical))
    tips = [int(np.argmax(np.where(part, radii.max(axis=1), 0))) for part in parts]
    reach = float(radii[tips[0]].max())
    margin = MARGIN * reach
    floor = _parting_radius(surface, tips, margin / 2)
    bottom = float(radii[_piece(surface, tips[0], floor)].min())
    floor = max(floor, bottom) + margin
    seat = _seat(surface, tips[0], floor, bottom)
    floor = max(floor, seat.top + margin) if seat else floor
    own = _piece(surface, tips[0], floor)
    is_level = isinstance(seat, Hub) and seat.taper < 2 * margin
    return Layout(
        blades=len(tips),
        own=own,
        reach=reach,
        floor=floor,
        hub=seat.radius if seat else bottom,
        seat=seat,
        foot=_straightened(surface, seat, tips, margin) if seat and not is_level else None,
        hand=likeness.hand,
        sections=likeness.sections,
        findings=likeness.findings,
    )


def root_findings(layout: Layout, extrapolated: float) -> Iterator[Finding]:
    if layout.blades > 1 and not layout.seat:
        yield Finding(
            "cad-no-hub",
            "no hub was found, so the blades start where the model's do. Give hub_ratio if the "
            "hub is larger",
        )
    if isinstance(layout.seat, Palm):
        yield Finding(
            "cad-palm",
            f"the blade stands on a flat palm, {1e3 * layout.hub:.4g} mm from the shaft. It is "
            "clamped there, as on a cylindrical hub. The palm and its bolts are not analysed",
        )
    elif layout.seat and (taper := layout.seat.taper) > 0.02 * layout.hub:
        yield Finding(
            "cad-hub-taper",
            f"the hub's radius changes by {1e3 * taper:.3g} mm along the root; it is taken "
            "as a cylinder, which moves the ends of the root by "
            f"{50 * taper / (layout.reach - layout.hub):.1f} % of the span",
        )
    if extrapolated > 0.15:
        yield Finding(
            "cad-root-hidden",
            f"the bare sections are hidden for {extrapolated:.2f} R above the hub and were "
            "extrapolated. To avoid that, export the blade without its fillet",
        )


def _seat(surface: Surface, tip: int, floor: float, bottom: float) -> Hub | Palm | None:
    triangles = surface.cylindrical
    reach = float(triangles[tip, :, RADIUS].max())
    # The first look finds the hub roughly, in case the lowest cut was through it.
    hub, probe = None, floor + MARGIN * reach
    for _ in range(2):
        root = cut(triangles[_piece(surface, tip, probe)], RADIUS, probe).reshape(-1, 3)
        if not len(root):
            return None
        hub = find_hub(triangles, root[:, AXIAL], reach)
        probe = max(probe, 1.1 * hub.top) if hub else probe
    above = (hub.radius if hub else bottom) + 2 * MARGIN * reach
    return find_palm(surface, root, above, reach) or hub


def _straightened(surface: Surface, seat: Hub | Palm, tips: list[int], margin: float) -> Foot:
    radii = np.maximum(surface.cylindrical[..., RADIUS], margin)
    rise = np.clip(seat.radius_under(surface.corners) - seat.radius, -seat.radius / 2, seat.radius)
    stretch = np.maximum(radii - rise, margin) / radii
    straight = replace(surface, corners=stretched(surface.corners, stretch))
    floor = max(_parting_radius(straight, tips, margin / 2), seat.radius) + margin
    return Foot(_piece(straight, tips[0], floor), stretch, floor)


def _outer_parts(surface: Surface) -> list[np.ndarray]:
    """A mask (triangles,) for each blade."""
    pieces = surface.pieces(_APART * surface.cylindrical[..., RADIUS].max())
    areas = np.bincount(pieces + 1, surface.areas, minlength=2)[1:]
    large = np.flatnonzero(areas > _SCRAP * areas.max())
    if not 1 <= len(large) <= 20:
        raise not_a_blade(f"its outer part is in {len(large)} pieces")
    return [pieces == piece for piece in large]


def _piece(surface: Surface, triangle: int, radius: float) -> np.ndarray:
    pieces = surface.pieces(radius)
    return np.asarray(pieces == pieces[triangle])


def _parting_radius(surface: Surface, tips: list[int], precision: float) -> float:
    """The least radius outside which the first blade is joined to no other."""
    low, high = 0.0, _APART * float(surface.joint_radii.max())
    while len(tips) > 1 and high - low > precision:
        middle = (low + high) / 2
        first, *others = surface.pieces(middle)[tips]
        low, high = (middle, high) if first in others else (low, middle)
    return high if len(tips) > 1 else low
