"""One blade rebuilt from its triangles, once the shaft is known, and held against them."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from geometry.errors import GeometryError
from geometry.fillet import with_fillet
from geometry.forms import SectionForms
from geometry.propeller import PropellerBlade
from geometry.recovery.cuts import is_hollow, model_cuts, model_points
from geometry.recovery.deviation import deviation_map, largest_deviation
from geometry.recovery.edges import with_thickened_edges
from geometry.recovery.fillet import find_fillet
from geometry.recovery.findings import Finding, hollow, not_a_blade
from geometry.recovery.fit import LOADED, fit_findings, misfits, root_finding, root_misfit
from geometry.recovery.layout import Layout, root_findings
from geometry.recovery.line import Line
from geometry.recovery.rows import cut_sections, on_pitch_lines, sections_at, tabulate, working
from geometry.recovery.sections import has_flat_face
from geometry.recovery.surface import cylindrical, subdivided
from geometry.recovery.tip import Tip, end_face_chord, find_tip
from geometry.table import LONGEST_EXTENSION, RadialTable, table_blade

HUB_RATIOS = 0.08, 0.65

_MAPPED_POINTS = 2000
_IN_FILLET = np.array([[0.15, 0.25, 0.35], [0.5, 0.75, 1]])  # the stress peaks in the upper part
_TOO_STRONG = 0.25  # of the section modulus: a fillet that adds more than the model has is not one


@dataclass(frozen=True, eq=False)
class Recovery:
    """What `table_blade` needs, and how well its blade fits the model. Lengths are in metres.

    The deviation is the greatest distance from the model's corners and facet middles to the rebuilt
    blade, from `clear_ratio` to where that ends. Inside `clear_ratio` lie the fillet, with 15 % of
    its height to spare, and the rise of a conical hub; there the sections are extrapolated.
    """

    diameter: float
    blades: int | None  # None for a lone blade
    hub_ratio: float
    right_handed: bool
    shaft: Line  # in the model's axes, pointing aft
    table: RadialTable
    forms: SectionForms
    face_pitch: bool  # else nose-tail pitch
    fillet_radius: float
    clear_ratio: float
    deviation: float
    deviation_ratio: float  # the r/R of it
    warnings: tuple[Finding, ...]
    cuts: dict[float, np.ndarray]  # by r/R: points (n, 2) round the model's own section
    deviations: np.ndarray  # (n, 4) chord fraction, r/R, 1 on the back, distance outside

    def blade(self, blades: int, edge_thickness: float | None = None) -> PropellerBlade:
        """With no fillet, and with the middle of its root on the z axis."""
        bare = table_blade(self.table, self.forms, self.diameter, blades, None, edge_thickness)
        return replace(with_thickened_edges(bare), right_handed=self.right_handed)


@dataclass(frozen=True, eq=False)
class _Source:
    """Triangles (n, 3, 3) about the shaft, made right-handed."""

    shaft: Line
    layout: Layout
    model: np.ndarray
    corners: np.ndarray  # of one blade, subdivided
    blade: np.ndarray  # the same in cylindrical coordinates
    tip: Tip
    hub_ratio: float
    floor: float  # the least r/R that can be cut


def rebuild(shaft: Line, model: np.ndarray, layout: Layout, given_hub: float | None) -> Recovery:
    """From the whole model's triangles in the shaft's frame, mirrored if it is left-handed."""
    corners = subdivided(model[layout.own], layout.floor)
    blade = cylindrical(corners)
    tip = find_tip(blade, layout.reach)
    hub_ratio = _hub_ratio(layout.hub / tip.radius, given_hub)
    floor = max(layout.floor / tip.radius, hub_ratio)
    if floor > 0.7:
        raise not_a_blade("it has no part that stands clear of a hub")
    return _with_root(_Source(shaft, layout, model, corners, blade, tip, hub_ratio, floor))


def _with_root(source: _Source) -> Recovery:
    """The fillet is measured, and checked, at each height above the blade's own seat."""
    layout, tip, hub_ratio, floor = source.layout, source.tip, source.hub_ratio, source.floor
    foot, lowest = source.blade, floor
    if layout.foot:
        foot = layout.foot.triangles(source.model)
        lowest = max(layout.foot.floor / tip.radius, hub_ratio)
    fillet, clear = find_fillet(foot, layout, lowest * tip.radius)
    rise = layout.seat.top - layout.hub if fillet and layout.seat else 0.0
    found = _tabulated(source, fillet, max((clear + rise) / tip.radius, floor))
    if not fillet:
        return found
    height = max(clear / tip.radius, lowest) - hub_ratio
    filleted = with_fillet(found.blade(layout.blades), fillet)
    lower, upper = (
        root_misfit(filleted, sections_at(foot, tip.radius, np.unique(ratios.clip(lowest))))
        for ratios in hub_ratio + height * _IN_FILLET
    )
    # On a cylinder, a swelling that is no fillet can stay in the sections, as it was drawn.
    if not layout.foot and max(lower.size, upper.size) > _TOO_STRONG:
        with suppress(GeometryError):
            return _tabulated(source, 0.0, floor)
    return replace(found, warnings=(*found.warnings, *root_finding(upper)))


def _tabulated(source: _Source, fillet: float, first: float) -> Recovery:
    """From the sections outside the r/R `first`."""
    layout, tip, diameter = source.layout, source.tip, 2 * source.tip.radius
    sections = cut_sections(source.blade, tip.radius, first, tip.last)
    face_pitch = has_flat_face(working(sections))
    placed = on_pitch_lines(sections, face_pitch=face_pitch, closes=tip.closes)
    tip_chord = None if tip.closes else end_face_chord(source.corners, tip.last * tip.radius)
    rows = tabulate(placed, tip.radius, source.hub_ratio, tip_chord)
    rebuilt = with_thickened_edges(table_blade(rows.table, rows.forms, diameter, layout.blades))
    if is_hollow(source.model, rebuilt, rows, first):
        raise hollow()

    points = model_points(source.corners, rebuilt, rows, first, tip.last)
    loaded = rebuilt.radius_ratio_of(points) < LOADED
    inner = largest_deviation(rebuilt, points[loaded])
    largest = max(inner, largest_deviation(rebuilt, points[~loaded]))
    warnings = [*tip.findings, *root_findings(layout, first - source.hub_ratio)]
    warnings += fit_findings(misfits(rebuilt, sections), inner, largest, diameter)
    return Recovery(
        diameter=diameter,
        blades=layout.blades if layout.blades > 1 else None,
        hub_ratio=source.hub_ratio,
        right_handed=layout.hand > 0,
        shaft=source.shaft,
        table=rows.table,
        forms=rows.forms,
        face_pitch=face_pitch,
        fillet_radius=fillet,
        clear_ratio=first,
        deviation=largest[0],
        deviation_ratio=largest[1],
        warnings=tuple(warnings),
        cuts=model_cuts(source.blade, rebuilt, rows, source.floor),
        deviations=deviation_map(rebuilt, points[:: 1 + len(points) // _MAPPED_POINTS]),
    )


def _hub_ratio(found: float, given: float | None) -> float:
    if given is None and not HUB_RATIOS[0] <= found <= HUB_RATIOS[1]:
        raise not_a_blade(
            f"its root would be at r/R = {found:.2f}",
            "If it is one, give cad_origin, a point on the shaft. If that is right, give hub_ratio",
        )
    if given is not None and given < found - LONGEST_EXTENSION and found <= HUB_RATIOS[1]:
        raise GeometryError(
            "cad",
            f"the hub ratio {given:g} is too far inside the model's own, {found:.3f}. Leave it out",
        )
    return found if given is None else given
