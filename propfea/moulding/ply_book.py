"""A blade's real plies as a book: what to cut, and how well it drapes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from geometry.blade import Blade
from geometry.depths import Depths
from materials.layup import Layup
from materials.stacking import SIDES, Stacking
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, notes_in, warning, warnings_in
from propfea.moulding.ply_grid import PlyGrid
from propfea.moulding.ply_patterns import PEAK_SHARE, LaidPly, Laminator
from propfea.results.ply_book import BookPly, PlyBook
from propfea.wording.phrases import figure

LOCKING_ANGLE = 30.0
"""Degrees: the low end of the shear at which woven fabrics lock and wrinkle. It is recalled."""

MOST_PLIES = 5000
_MEAN_DEVIATION = 5.0  # degrees; more gets a warning
_MASS_GAP, _AREA_GAP = 0.02, 0.03


@dataclass(frozen=True, eq=False)
class Moulding:
    """A book, with the shapes that its drawings need. `plies` are in the order of the book's."""

    book: PlyBook
    plies: list[LaidPly]
    blade: Blade
    stacking: Stacking
    depths: Depths


def moulding_of(
    case: Case,
    blade: Blade,
    layup: Layup,
    known: Sequence[Diagnostic],
    *,
    unloaded: bool,
    shear_limit: float | None,
    progress: Callable[[str], None],
) -> Moulding:
    """`known` is what has been found of the blade so far."""
    stacking, depths, limit = layup.stacking, Depths(blade), shear_limit or LOCKING_ANGLE
    assert stacking
    grid = PlyGrid.whole(blade, stacking, depths)
    plies = _laid(case, layup.name, grid, limit, progress)
    rows = [_row(ply, stacking) for ply in plies]
    masses = grid.volumes * [kind.solid.density for kind in stacking.kinds]
    core, ply_mass = stacking.core, sum(row.mass for row in rows)
    core_mass = 0.0 if core is None else masses[core]
    found = [
        *known,
        *_shear_warnings(plies, rows, limit, recalled=shear_limit is None),
        *_deviation_warnings(rows, stacking.draped),
        *_size_warnings(rows, (ply_mass + core_mass) / masses.sum() - 1),
        *_notes(unloaded, recalled=shear_limit is None),
    ]
    book = PlyBook(
        name=case.name,
        material=layup.name,
        unloaded=unloaded,
        draped=stacking.draped,
        ply_mass=ply_mass,
        core=None if core is None else stacking.kinds[core].solid.name,
        core_volume=0.0 if core is None else grid.volumes[core],
        core_mass=core_mass,
        blade_mass=ply_mass + core_mass,
        solid_mass=masses.sum(),
        shear_limit=limit,
        plies=rows,
        assumptions=notes_in(found),
        warnings=warnings_in(found),
        diagnostics=found,
    )
    return Moulding(book, plies, blade, stacking, depths)


def _laid(
    case: Case, name: str, grid: PlyGrid, limit: float, progress: Callable[[str], None]
) -> list[LaidPly]:
    stacking, key = grid.stacking, f"materials.{name}"
    count = sum(
        (np.cumsum(grid.schedule(side).thicknesses) < grid.room[side].max()).sum()
        for side in (0, 1)
    )
    if count > MOST_PLIES:
        raise case.error(
            key, f"needs about {count} plies, and a book holds {MOST_PLIES}. Use thicker plies"
        )
    laminator, plies = Laminator(grid, limit), []
    for side in 0, 1:
        for ply in laminator.plies(side):
            progress(f"Draping ply {ply.number} of the {SIDES[side]}")
            plies += [ply] if ply.pieces else []
    if not plies:
        thinnest = 1e3 * stacking.thicknesses[stacking.thicknesses > 0].min()
        raise case.error(
            key, f"has no ply that fits in the blade. Use plies thinner than {thinnest:g} mm"
        )
    return plies


def _row(ply: LaidPly, stacking: Stacking) -> BookPly:
    pieces, main, areas = ply.pieces, ply.pieces[0], [piece.area for piece in ply.pieces]
    radii = np.concatenate([piece.places[:, 1] for piece in pieces])
    in_core = stacking.has_core and ply.number > stacking.sides[ply.side].skin_plies
    return BookPly(
        ply=ply.number,
        side=SIDES[ply.side],
        material=ply.kind.solid.name,
        angle=ply.kind.angle,
        thickness=ply.thickness,
        area=sum(areas),
        mass=sum(areas) * ply.thickness * ply.kind.solid.density,
        part="core" if in_core else "skin",
        pieces=len(pieces),
        pattern_area=sum(piece.pattern_area for piece in pieces),
        from_radius_ratio=round(radii.min(), 4),
        to_radius_ratio=round(radii.max(), 4),
        datum_radius_ratio=round(main.datum[1], 4),
        datum_chord_fraction=round(main.datum[0], 4),
        datum_angle=round(main.datum_angle, 2),
        shear=round(max(piece.shear for piece in pieces), 2),
        mean_shear=round(np.average([each.mean_shear for each in pieces], weights=areas), 2),
        area_past_limit=sum(piece.past_limit for piece in pieces),
        deviation=round(max(piece.deviation for piece in pieces), 2),
        mean_deviation=round(np.average([p.mean_deviation for p in pieces], weights=areas), 2),
    )


def mean_deviation(rows: Sequence[BookPly]) -> float:
    return float(np.average([r.mean_deviation for r in rows], weights=[r.area for r in rows]))


def _named(row: BookPly) -> str:
    return f"ply {row.ply} of the {row.side}"


def _shear_warnings(
    plies: Sequence[LaidPly], rows: Sequence[BookPly], limit: float, recalled: bool
) -> Iterator[Diagnostic]:
    if past := [row for row in rows if row.shear > limit]:
        worst = max(past, key=lambda row: row.shear)
        s, x = max(plies[rows.index(worst)].pieces, key=lambda piece: piece.shear).shear_place
        share = max(row.area_past_limit / row.area for row in past)
        yield warning(
            "ply-shear",
            f"{len(past)} of the {len(rows)} plies must shear by more than {limit:g}°"
            f"{', a recalled locking angle,' * recalled} and may wrinkle, on up to "
            f"{figure(100 * share, 2)} % of their area. The worst is {_named(worst)}, with "
            f"{worst.shear:.0f}° near {x:.2f}R, {s:.2f}c. Cut darts there, or lay them in strips",
        )


def _deviation_warnings(rows: Sequence[BookPly], draped: bool) -> Iterator[Diagnostic]:
    if (mean := mean_deviation(rows)) > _MEAN_DEVIATION:
        cure = "Cut" if draped else "Analyse the blade with draped = true, or cut"
        yield warning(
            "fibre-deviation",
            f"the fibres of these patterns lie {mean:.0f}° from the analysed directions on "
            f"average, and up to {max(row.deviation for row in rows):.0f}°, so a blade built from "
            f"them is not the one that is analysed. {cure} the plies in strips along the span",
        )


def _size_warnings(rows: Sequence[BookPly], mass_gap: float) -> Iterator[Diagnostic]:
    if abs(mass_gap) > _MASS_GAP:
        yield warning(
            "ply-mass",
            f"the book's mass differs from the solid blade's by {100 * mass_gap:+.1f} %, because "
            "plies so thick cannot follow its taper. Use thinner plies",
        )
    worst = max(rows, key=lambda row: abs(row.pattern_area / row.area - 1))
    if abs(gap := worst.pattern_area / worst.area - 1) > _AREA_GAP:
        yield warning(
            "pattern-area",
            f"the pattern of {_named(worst)} differs from its area on the blade by "
            f"{100 * gap:+.1f} %, because fabric narrows as it shears. Cut it with a margin",
        )


def _notes(unloaded: bool, recalled: bool) -> Iterator[Diagnostic]:
    yield note(
        "mould-shape",
        "The plies are for the unloaded shape, which the main load bends into the design shape."
        if unloaded
        else "The plies are for the design shape, with no allowance for deflection.",
    )
    yield note(
        "patterns",
        "Patterns have no margin for trimming, and end at the root with nothing for a joint.",
    )
    yield note(
        "drape",
        "Each ply drapes as a net whose threads do not stretch, with the least shear. A largest "
        f"angle leaves out the worst {100 * PEAK_SHARE:g} % of the area.",
    )
    if recalled:
        yield note(
            "shear-limit",
            f"The shear limit of {LOCKING_ANGLE:g}° is a locking angle of woven fabric, recalled "
            "by a language model. Tape may wrinkle much sooner, so give your own material's.",
        )
