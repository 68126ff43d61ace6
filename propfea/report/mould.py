"""The page for one mould of a ply book. Its drawings are SVG, so that it prints as it looks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from geometry.blade import Blade
from materials.stacking import SIDES
from propfea.moulding import ply_cuts
from propfea.moulding.ply_book import Moulding
from propfea.moulding.ply_grid import radii, stations
from propfea.moulding.ply_patterns import LaidPly, Piece
from propfea.presentation import ply_tables
from propfea.report.page import Table, distinct_colour, rendered
from propfea.results.ply_book import BookPly
from propfea.wording.phrases import figure, sentence

_SIZE, _MARGIN = 1000, 60  # of a drawing, in its own units
_MOST_NUMBERS = 14  # on the outlines
_MOST_RULED = 40  # with more plies in a cut, the lines between them would hide them
_NARROW, _ZOOMS = 120, (4, 2)  # a narrower piece is enlarged, or its datum's marks would hide it
_REACH = 130  # of the arrow at a flat pattern's datum
_CUTS = 0.15, 0.5, 0.8  # shares of the span


@dataclass(frozen=True, eq=False)
class View:
    """Looking into a mould with the tip up. `axes` (2, 3) run to the right and down the page."""

    axes: np.ndarray
    origin: np.ndarray
    size: np.ndarray

    @classmethod
    def into(cls, blade: Blade, side: int) -> View:
        s, x = stations(21), radii(blade, 21)[:, None]
        middle, points = blade.point(s, x, 0.5), blade.point(s, x, side).reshape(-1, 3)
        toward = np.cross(np.gradient(middle, axis=0), np.gradient(middle, axis=1)).sum(axis=(0, 1))
        toward *= np.sign(toward @ (middle.reshape(-1, 3) - points).sum(axis=0))
        right = np.cross(blade.section_axes(middle[0, 10])[2], toward)
        axes = np.array([right, np.cross(right, toward)])
        axes /= np.linalg.norm(axes, axis=1, keepdims=True)
        axes *= _SIZE / np.ptp(points @ axes.T, axis=0).max()
        seen = points @ axes.T
        return cls(axes, seen.min(axis=0) - _MARGIN, np.ptp(seen, axis=0) + 2 * _MARGIN)

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(points @ self.axes.T - self.origin)


def mould_page(
    moulding: Moulding, side: int, pages: Sequence[str], files: Mapping[str, str]
) -> str:
    """`pages` are the files of both moulds. `files` says what each other file of the book holds."""
    book, view = moulding.book, View.into(moulding.blade, side)
    own = [(r, ply) for r, ply in zip(book.plies, moulding.plies, strict=True) if ply.side == side]
    kinds = list(dict.fromkeys(map(_kind, book.plies)))
    inks = {kind: distinct_colour(k) for k, kind in enumerate(kinds)}
    return rendered(
        "mould.html",
        title=f"Ply book: the {SIDES[side]}'s mould",
        subtitle=ply_tables.title(book),
        other=SIDES[1 - side],
        links={pages[1 - side]: f"The {SIDES[1 - side]}'s mould"}
        | {name: f"{what} ({name})" for name, what in files.items()},
        mass=ply_tables.mass_sentence(book),
        warnings=list(map(sentence, book.warnings)),
        assumptions=book.assumptions,
        totals=Table.of(*ply_tables.side_table(book)),
        plies=_ply_table([row for row, _ in own]),
        inks=inks,
        core=book.core,
        shear_limit=f"{book.shear_limit:g}",
        size=view.size.round().tolist(),
        mould=_mould(moulding.blade, side, view),
        pieces=[
            _piece(row, k, piece, view)
            | {"ink": inks[_kind(row)], "dart": _dart(piece, book.shear_limit)}
            for row, ply in own
            for k, piece in enumerate(ply.pieces)
        ],
        numbers=_numbers([ply for _, ply in own], view),
        cuts=_cuts(moulding, side, inks),
    )


def _kind(row: BookPly) -> str:
    return f"{row.material} {row.angle:g}°"


def _ply_table(rows: Sequence[BookPly]) -> Table:
    headings, lines = ply_tables.ply_table(rows)
    link = Markup('<a href="#{}">{}</a>')
    for row, line in zip(rows, lines, strict=True):
        line[0] = link.format(ply_tables.piece_name(row, 0), line[0])
    return Table.of(headings, lines)


def _path(points: np.ndarray, close: bool = False) -> str:
    """In steps from point to point, which take half the space of their places."""
    tenths = np.round(10 * points).astype(int)
    steps = np.diff(tenths, axis=0)
    moves = np.vstack([tenths[0], steps[steps.any(axis=1)]]) / 10
    first, *rest = (f"{x:g},{y:g}" for x, y in moves.tolist())
    return f"M{first}" + f"l{' '.join(rest)}" * bool(rest) + "Z" * close


def _mould(blade: Blade, side: int, view: View) -> dict[str, Any]:
    """Its edge, and the lines by which a datum is found."""
    s, x = stations(41), radii(blade, 41)
    grid = view(blade.point(s, x[:, None], side))
    marked = [k / 10 for k in range(1, 10) if k / 10 > blade.root_ratio + 0.01]
    arcs = [view(blade.point(s, each, side)) for each in marked]
    nose_first = np.sign(grid[:, -1, 0].mean() - grid[:, 0, 0].mean())
    return {
        "edge": _path(np.vstack([grid[0], grid[:, -1], grid[-1, ::-1], grid[::-1, 0]]), True),
        "lines": "".join(map(_path, [*arcs, grid[:, 20]])),
        "labels": [
            (f"{ratio:g}R", *(arc[-1] + [12 * nose_first, 0]).round())
            for ratio, arc in zip(marked, arcs, strict=True)
        ],
        "nose": "left" if nose_first > 0 else "right",
    }


def _piece(row: BookPly, number: int, piece: Piece, view: View) -> dict[str, Any]:
    datum, fibre = view(piece.datum_point), view.axes @ piece.datum_fibre
    points = view(np.vstack(piece.outlines))
    low, high = points.min(axis=0), points.max(axis=0)
    fitting = (n for n in _ZOOMS if np.all(n * (high - low) < 0.9 * view.size))
    zoom = next(fitting, 1) if min(high - low) < _NARROW else 1
    corner = (low + high - view.size / zoom) / 2 if zoom > 1 else (0, 0)
    return {
        "zoom": zoom,
        "box": " ".join(f"{value:.0f}" for value in (*corner, *view.size / zoom)),
        "name": ply_tables.piece_name(row, number),
        "kind": _kind(row),
        "outline": "".join(_path(view(each), True) for each in piece.outlines),
        "datum": datum.round(1).tolist(),
        "fibre": _path(datum + np.outer([-170, 170], fibre / np.linalg.norm(fibre) / zoom)),
        "radius": f"{piece.datum[1]:.3f}R",
        "chord": f"{piece.datum[0]:.3f}c",
        "angle": f"{piece.datum_angle:z.0f}°",
        "thickness": f"{1e3 * row.thickness:g}",
        "reach": f"{piece.places[:, 1].min():.3f}R to {piece.places[:, 1].max():.3f}R",
        "flat": _flat(piece),
    }


def _flat(piece: Piece) -> dict[str, Any]:
    """The pattern as it lies in the DXF, with a dimension under it and one on its left."""
    low, high = piece.box
    scale = _SIZE / max(high - low) * np.array([1, -1])
    tip, nose = 1.4 * _REACH * piece.flat_axes * [1, -1]
    drawn = np.vstack([scale * piece.box, 1.5 * tip, 1.5 * nose, [-_REACH, 0], [_REACH, 0]])
    size, datum = np.ptp(drawn, axis=0) + 2 * _MARGIN, [1.6 * _MARGIN, 0] - drawn.min(axis=0)
    (left, bottom), (right, top) = datum + scale * piece.box
    under, beside = size[1] - _MARGIN, 0.6 * _MARGIN
    length, width = map(ply_tables.millimetres, high - low)
    marks = [datum + scale * piece.flat_section] if len(piece.flat_section) else []
    return {
        "size": size.round().tolist(),
        "outline": "".join(_path(datum + scale * each, True) for each in piece.pattern),
        "datum": datum.round(1).tolist(),
        "fibre": _path(datum + np.outer([-1, 1], [_REACH, 0])),
        "marks": "".join(map(_path, [*marks, datum + np.array([tip, [0, 0], nose])])),
        "dimensions": [
            _path(np.array([[left, under], [right, under]])),
            _path(np.array([[beside, top], [beside, bottom]])),
        ],
        "box": _path(np.array([[beside, top], [right, top], [right, under]]))
        + _path(np.array([[left, top], [left, under]]))
        + _path(np.array([[beside, bottom], [right, bottom]])),
        "length": length,
        "width": width,
        "from_corner": list(map(ply_tables.millimetres, -low)),
        "length_at": ((left + right) / 2, under),
        "width_at": (beside, (top + bottom) / 2),
        "tip_at": datum + 1.25 * tip,
        "nose_at": datum + 1.25 * nose,
    }


def _dart(piece: Piece, limit: float) -> str:
    """Where a piece shears past the limit, if it does."""
    s, x = piece.shear_place
    return f"{piece.shear:.0f}° at {x:.2f}R, {s:.2f}c" if round(piece.shear, 2) > limit else ""


def _numbers(plies: Sequence[LaidPly], view: View) -> list[tuple[str, int, float, float]]:
    """Some plies' outlines, with their numbers and where to write them, none on top of another."""
    step = next((n for n in (1, 2, 5, 10, 20, 50, 100) if len(plies) <= n * _MOST_NUMBERS), 200)
    found: list[tuple[str, int, float, float]] = []
    for ply in (ply for ply in plies if ply.number % step == 0 or ply.number == 1):
        piece = ply.pieces[0]
        points = view(np.vstack(piece.outlines))
        for x, y in points[np.argsort(-piece.places[:, 1])].round().tolist():
            if all(abs(x - other[2]) > 70 or abs(y - other[3]) > 40 for other in found):
                outline = "".join(_path(view(each), True) for each in piece.outlines)
                found.append((outline, ply.number, x, y))
                break
    return found


def _cuts(moulding: Moulding, side: int, inks: dict[str, str]) -> list[dict[str, Any]]:
    blade = moulding.blade
    ratios = [round(blade.root_ratio + share * (1 - blade.root_ratio), 2) for share in _CUTS]
    cuts = {"Along mid-chord, with the root on the left": ply_cuts.along(moulding, 0.5)} | {
        f"At {x:g}R, with the leading edge on the left": ply_cuts.across(moulding, x)
        for x in ratios
    }
    kinds = {(SIDES.index(row.side), row.ply): _kind(row) for row in moulding.book.plies}
    return [
        _cut(caption, cut, side, {key: inks[kind] for key, kind in kinds.items()})
        for caption, cut in cuts.items()
    ]


def _cut(
    caption: str, cut: ply_cuts.Cut, side: int, inks: dict[tuple[int, int], str]
) -> dict[str, Any]:
    """With this side's mould underneath, and the thickness stretched so that plies can be seen."""
    length, height = np.ptp(cut.outline, axis=0)
    stretch = max(int(0.3 * length / height), 1)
    scale = _SIZE / length * np.array([1, stretch if side else -stretch])
    origin = (cut.outline * scale).min(axis=0) - 2
    bands = [
        {"path": _path(band * scale - origin, True), "ink": inks[key], "own": key[0] == side}
        for key, band in cut.plies.items()
        if key in inks
    ]
    own, stretched = sum(bool(band["own"]) for band in bands), f", thickness drawn × {stretch}"
    return {
        "caption": f"{caption}: {figure(1e3 * length)} mm long{stretched * (stretch > 1)}. "
        f"It passes through {own} of this mould's plies.",
        "height": round(height * abs(scale[1])) + 4,
        "outline": _path(cut.outline * scale - origin, True),
        "bands": bands,
        "is_coarse": own <= _MOST_RULED,
    }
