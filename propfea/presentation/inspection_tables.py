"""An inspection as text, for the terminal and the report."""

from collections.abc import Iterator

from propfea.results.inspection import BladeSection, Inspection
from propfea.wording.phrases import figure

MASS_HEADINGS = "Material", "Blade, kg", "Propeller with hub, kg"


def particulars(found: Inspection) -> list[tuple[str, str]]:
    def length(value: float | None) -> str | None:
        return None if value is None else figure(1e3 * value, 4)

    def ratio(value: float | None) -> str | None:
        return None if value is None else f"{value:.3f}"

    rows = {
        "Diameter, mm": length(found.diameter),
        "Blades": found.hand and f"{found.blades}, {found.hand}-handed",
        "Span from the root, mm": length(found.span),
        "Hub ratio": ratio(found.hub_ratio),
        "P/D at 0.7R": ratio(found.pitch_ratio),
        "Expanded area ratio": ratio(found.area_ratio),
        "Skew angle, deg": None if found.skew is None else f"{found.skew:.1f}",
        "Fillet radius, mm": length(found.fillet_radius),
        "Minimum edge thickness, mm": length(found.edge_thickness),
        "Blade volume, litres": figure(1e3 * found.blade_volume, 4),
        "Largest deviation from the CAD model, mm": found.cad_deviation
        and figure(1e3 * found.cad_deviation, 2),
    }
    return [(label, str(text)) for label, text in rows.items() if text]


def mass_table(found: Inspection) -> tuple[list[str], list[list[str]]]:
    """Headings and rows."""
    rows = [
        [each.material, *(figure(m) for m in (each.blade_mass, each.propeller_mass) if m)]
        for each in found.masses
    ]
    return list(MASS_HEADINGS[: len(rows[0])]), rows


def radial_table(found: Inspection) -> tuple[list[str], list[list[str]]]:
    """Headings and rows."""
    rows = [dict(_radial_cells(section, found)) for section in found.sections]
    return list(rows[0]), [list(row.values()) for row in rows]


def offset_table(found: Inspection) -> tuple[list[str], list[list[str]]]:
    """Headings, and two rows for each radius, in millimetres."""
    rows = [
        [
            f"{section.radius_ratio:.3g}R {side}",
            *(_millimetres(h, found) for h in getattr(section, side)),
        ]
        for section in found.sections
        for side in ("back", "face")
    ]
    return ["% of chord", *(f"{100 * station:g}" for station in found.stations)], rows


def _radial_cells(section: BladeSection, found: Inspection) -> Iterator[tuple[str, str]]:
    yield "r/R", f"{section.radius_ratio:.3f}"
    yield "c, mm", _millimetres(section.chord, found)
    yield "t, mm", _millimetres(section.thickness, found)
    if found.diameter and section.pitch is not None and section.total_rake is not None:
        yield "c/D", f"{section.chord / found.diameter:.4f}"
        yield "P/D", f"{section.pitch / found.diameter:.4f}"
        yield "Skew, deg", f"{section.skew:z.2f}"
        yield "Total rake/D", f"{section.total_rake / found.diameter:z.4f}"
    yield "t/c", f"{section.thickness / section.chord:.4f}"
    yield "f/c", f"{section.camber / section.chord:z.4f}"


def _millimetres(value: float, found: Inspection) -> str:
    """With a second decimal on a model."""
    return f"{1e3 * value:z.{2 if found.span < 0.3 else 1}f}"
