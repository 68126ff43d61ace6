"""One blade rebuilt from its triangles, once the shaft is known, and held against them."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from geometry.errors import GeometryError
from geometry.fillet import with_fillet
from geometry.forms import SectionForms
from geometry.propeller import PropellerBlade
from geometry.recovery.deviation import deviation_map, largest_deviation, place_on
from geometry.recovery.edges import with_thickened_edges
from geometry.recovery.fillet import find_fillet
from geometry.recovery.findings import Finding, hollow, not_a_blade
from geometry.recovery.fit import LOADED, fit_findings, misfits, root_finding, root_misfit
from geometry.recovery.layout import Layout, root_findings
from geometry.recovery.line import Line
from geometry.recovery.rows import (
    Rows,
    cut_sections,
    on_pitch_lines,
    sections_at,
    tabulate,
    working,
)
from geometry.recovery.sections import has_flat_face
from geometry.recovery.surface import area_vectors, cylindrical, outline, subdivided
from geometry.recovery.tip import Tip, end_face_chord, find_tip
from geometry.table import LONGEST_EXTENSION, RadialTable, table_blade

HUB_RATIOS = 0.08, 0.65

_MAPPED_POINTS = 2000
_IN_FILLET = np.array([[0.15, 0.25, 0.35], [0.5, 0.75, 1]])  # the stress peaks in the upper part
_TOO_STRONG = 0.25  # of the section modulus: a fillet that adds more than the model has is not one

_RATIOS = 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9
_CAP = 0.975  # r/R down to which a flat or rounded end dips into a square one
_DEEP = 0.38  # of the thickness, from the mean line
_CAVITY = 0.1  # of the area in and on the blade: more than twisted facets put so deep
_MOST_POINTS = 20_000  # at which the deviation is measured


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
    if _is_hollow(source.model, rebuilt, rows, first):
        raise hollow()

    points = _model_points(source.corners, rebuilt, rows, first, tip.last)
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
        cuts=_model_cuts(source.blade, rebuilt, rows, source.floor),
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


def _model_cuts(
    blade: np.ndarray, rebuilt: PropellerBlade, rows: Rows, floor: float
) -> dict[float, np.ndarray]:
    """By r/R outside `floor`: points (n, 2) as `Blade.section_point` gives them, in order."""
    cuts = {}
    for x in _RATIOS:
        radius = x * rebuilt.radius
        around, axial = outline(blade, radius).reshape(-1, 2).T
        if x > floor and len(axial):
            angle = around / radius - rows.root_angle
            points = rebuilt.from_cylindrical(axial - rows.root_axial, radius, angle)
            along, height, _ = rebuilt.unwrap(points)
            back = height > rebuilt.mean_line(0.5 + along / rebuilt.chord(x), x)
            order = np.lexsort([np.where(back, -along, along), back])
            cuts[x] = np.column_stack([along, height])[order]
    return cuts


def _model_points(
    corners: np.ndarray, rebuilt: PropellerBlade, rows: Rows, first: float, last_cut: float
) -> np.ndarray:
    """Corners and middles (n, 3) where the rebuilt blade lies, less the cap on the tip."""
    last = rebuilt.tip_ratio - 1e-3
    corners = corners[rebuilt.radius_ratio_of(corners).min(axis=1) < last]
    corners = corners[:: 1 + 4 * len(corners) // (3 * _MOST_POINTS)]
    points = np.vstack([np.unique(corners.reshape(-1, 3), axis=0), corners.mean(axis=1)])
    x = rebuilt.radius_ratio_of(points)
    moved = _moved(points[(x >= first) & (x < last)], rebuilt, rows)
    _, x, _, outside = place_on(rebuilt, moved)
    return np.asarray(moved[outside | (x < min(last_cut, _CAP))])


def _is_hollow(corners: np.ndarray, rebuilt: PropellerBlade, rows: Rows, first: float) -> bool:
    """Whether a fair area of these triangles, the whole model's, lies deep inside the blade."""
    corners = corners[:: 1 + len(corners) // (4 * _MOST_POINTS)]
    corners = subdivided(corners, first * rebuilt.radius, sag=1e-3)
    middles, areas = corners.mean(axis=1), np.linalg.norm(area_vectors(corners), axis=1)
    x = rebuilt.radius_ratio_of(middles)
    within = (x > first) & (x < 0.85)  # clear of any end face
    along, height, x = rebuilt.unwrap(_moved(middles[within], rebuilt, rows))
    s = 0.5 + along / rebuilt.chord(x)
    depth = np.abs(height - rebuilt.mean_line(s, x)) / rebuilt.local_thickness(s, x)
    areas = areas[within] * (np.abs(s - 0.5) < 0.35)
    return bool(areas[depth < _DEEP].sum() > _CAVITY * areas[depth < 1].sum())


def _moved(points: np.ndarray, rebuilt: PropellerBlade, rows: Rows) -> np.ndarray:
    axial, radius, angle = rebuilt.to_cylindrical(points)
    return rebuilt.from_cylindrical(axial - rows.root_axial, radius, angle - rows.root_angle)
