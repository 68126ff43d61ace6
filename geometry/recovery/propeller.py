"""The whole recovery: its steps in order, about each line that may be the shaft."""

from dataclasses import replace

import numpy as np

from geometry.errors import GeometryError
from geometry.recovery.findings import Finding, facet_findings, unconfirmed_shaft
from geometry.recovery.layout import Layout, find_layout
from geometry.recovery.line import Line
from geometry.recovery.rebuilding import HUB_RATIOS, Recovery, rebuild
from geometry.recovery.root_cylinder import is_cut_on_cylinder
from geometry.recovery.sense import Sense
from geometry.recovery.shaft import Given, disagreements, shafts
from geometry.recovery.surface import AXIAL, RADIUS, Surface, area_vectors, cylindrical, outline

_NO_SHAFT = (
    "no shaft can be found: the model is not a propeller with like blades, and has no hub and no "
    "root cut on a cylinder. If it is one blade, give shaft_axis and cad_origin; else export the "
    "propeller with nothing else"
)


def recover(
    triangles: np.ndarray,
    hub_ratio: float | None = None,
    given: Given | None = None,
    damaged: np.ndarray | None = None,
) -> Recovery:
    """From triangles (n, 3, 3) of one blade or a whole propeller, in any position.

    `hub_ratio` takes the place of the model's own. `damaged` (m, 3) are points round any faces
    that the triangles lack.
    """
    if hub_ratio is not None and not HUB_RATIOS[0] <= hub_ratio <= HUB_RATIOS[1]:
        raise GeometryError("cad", f"the hub ratio cannot be {hub_ratio:g}. Give 0.1 to 0.6")
    triangles, given = np.asarray(triangles, float), given or Given()
    if not _has_surface(triangles):
        raise GeometryError("cad", "the model has no surface. Export the blade or the propeller")
    damaged = np.zeros((0, 3)) if damaged is None else damaged
    refusals = []
    for line, standing in shafts(triangles, given):
        local, proven = line.local(triangles), False
        try:
            layout = find_layout(Surface.of(local, 2 * line.radii(triangles).max()))
            proven = layout.blades > 1 or bool(layout.seat) or is_cut_on_cylinder(local)
            if not (proven or standing == "given"):
                continue
            found = _about(line, local, layout, hub_ratio, line.local(damaged), given)
        except GeometryError as error:
            if proven and standing == "evident" and layout.blades > 2:
                raise
            refusals += [error] * (proven or standing != "guess")
            continue
        warnings = disagreements(found.shaft, found.diameter / 2, given)
        warnings += [] if proven else [unconfirmed_shaft(found.diameter / 2)]
        return replace(found, warnings=(*warnings, *found.warnings))
    raise refusals[0] if refusals else GeometryError("cad", _NO_SHAFT)


def _has_surface(triangles: np.ndarray) -> bool:
    if len(triangles) < 4 or not np.isfinite(triangles).all():
        return False
    return bool(1e-9 < np.ptp(triangles, axis=(0, 1)).max() < 1e9 and area_vectors(triangles).any())


def _about(
    shaft: Line,
    local: np.ndarray,
    layout: Layout,
    given_hub: float | None,
    damaged: np.ndarray,
    given: Given,
) -> Recovery:
    """The triangles and the damaged points are in the shaft's frame."""
    facets = [len(outline(cylindrical(local[layout.own]), radius)) for radius in layout.sections]
    sense = Sense.of(layout.sections)
    turn = 1 if given.aft is not None else sense.likeliest
    shaft = shaft if turn > 0 else shaft.reversed()
    # The model is mirrored, if need be, to be right-handed.
    local, damaged = (each * [turn, turn * layout.hand, 1] for each in (local, damaged))
    warnings = [*layout.findings, *_damage(damaged, local[layout.own], layout)]
    warnings += sense.findings(shaft, is_given=given.aft is not None)
    warnings += facet_findings(float(np.median(facets)) / 2)  # two triangles to a facet
    found = rebuild(shaft, local, layout, given_hub)
    return replace(found, warnings=(*warnings, *found.warnings))


def _damage(points: np.ndarray, blade: np.ndarray, layout: Layout) -> list[Finding]:
    """Faces that are missing matter only where the blades are."""
    radii, axial = cylindrical(points[None])[0].T[[RADIUS, AXIAL]]
    beside = (axial >= blade[..., 0].min()) & (axial <= blade[..., 0].max())
    if (on_blade := radii[beside & (radii > 1.02 * layout.floor)]).size:
        raise GeometryError(
            "cad",
            f"has a damaged face on a blade, out to r/R = {on_blade.max() / layout.reach:.2f}. "
            "Repair it, or export the model as STL",
        )
    text = "the model has damaged faces in its hub or shaft. They are left out; no result uses them"
    return [Finding("cad-damaged-hub", text)] if len(points) else []
