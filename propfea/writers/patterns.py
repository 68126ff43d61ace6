"""A ply book's flat patterns as DXF, in millimetres."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from propfea.moulding.ply_book import Moulding
from propfea.moulding.ply_patterns import Piece
from propfea.presentation.ply_tables import piece_name, title

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

_MM = 1e3
_LAYERS = {"CUT": 7, "FIBRE": 1, "DATUM": 5, "LABEL": 3}  # with AutoCAD's colour numbers
_LETTER = 0.02  # the height of text, over the largest pattern's size
_LEGEND = (
    "Millimetres. Fibres run along X (layer FIBRE). Cut on layer CUT.",
    "Seen as laid: looking into the open mould, with the mould's side of each ply underneath.",
    "F is the face's mould and B the back's. Ply 1 touches the mould.",
    "Layer DATUM: put the circle at the stated r/R and chord fraction, with the long line on that "
    "r/R, LE toward the leading edge and TIP toward the tip.",
)


def write_patterns(moulding: Moulding, path: Path) -> None:
    import ezdxf

    drawing = ezdxf.new("R2010", units=ezdxf.units.MM)  # type: ignore[attr-defined]
    for name, colour in _LAYERS.items():
        drawing.layers.add(name, color=colour)
    pieces, labels = zip(*_labelled(moulding), strict=True)
    boxes = _MM * np.array([piece.box for piece in pieces])
    sizes = boxes[:, 1] - boxes[:, 0]
    letter = _LETTER * sizes.max()
    cells = sizes + letter * np.array([4, 9])
    cells[:, 0] = np.maximum(cells[:, 0], [letter * (2 + max(map(len, each))) for each in labels])
    corners, space = _shelved(cells), drawing.modelspace()
    for piece, label, corner, box in zip(pieces, labels, corners, boxes, strict=True):
        _write(space, label, corner, letter)
        _draw(space, piece, corner - [box[0, 0], box[1, 1] + 5 * letter], letter)
    _write(space, [title(moulding.book), *_LEGEND], np.array([0, 20 * letter]), 2 * letter)
    height = (cells[:, 1] - corners[:, 1]).max()
    drawing.set_modelspace_vport(1.2 * height, ((corners + cells)[:, 0].max() / 2, -height / 2))
    drawing.saveas(path)


def _labelled(moulding: Moulding) -> Iterator[tuple[Piece, list[str]]]:
    for row, ply in zip(moulding.book.plies, moulding.plies, strict=True):
        for k, piece in enumerate(ply.pieces):
            what = f"{row.material} {row.angle:g}° {_MM * row.thickness:g} mm"
            where = f"datum {piece.datum[1]:.3f}R {piece.datum[0]:.3f}c"
            yield piece, [f"{piece_name(row, k)} {what}", where]


def _shelved(cells: np.ndarray) -> np.ndarray:
    """The top left corners (n, 2) of cells of these sizes, in order, in rows that run down."""
    width = max(1.4 * np.sqrt(cells.prod(axis=1).sum()), cells[:, 0].max())
    corners, left, top, bottom = [], 0.0, 0.0, 0.0
    for across, down in cells:
        if left + across > width:
            left, top = 0.0, bottom
        corners.append((left, top))
        left, bottom = left + across, min(bottom, top - down)
    return np.array(corners)


def _draw(space: Modelspace, piece: Piece, datum: np.ndarray, letter: float) -> None:
    def line(points: np.ndarray, layer: str, close: bool = False) -> None:
        points = np.round(datum + points, 3)
        moves = np.append(True, np.diff(points, axis=0).any(axis=1))
        space.add_lwpolyline(points[moves].tolist(), close=close, dxfattribs={"layer": layer})

    for outline in piece.pattern:
        line(_MM * outline, "CUT", close=True)
    reach = 0.3 * _MM * np.sqrt(piece.pattern_area)
    small = min(letter, reach / 5)
    line(reach * np.array([[-1, 0], [1, 0]]), "FIBRE")
    for end in -1, 1:
        line(
            end * (reach * np.array([1, 0]) - small * np.array([[1, 0.4], [0, 0], [1, -0.4]])),
            "FIBRE",
        )
    space.add_circle(datum.tolist(), small / 2, dxfattribs={"layer": "DATUM"})
    if len(piece.flat_section) > 1:
        line(_MM * piece.flat_section, "DATUM")
    line(np.outer([0, 0.6 * reach], piece.flat_axes[0]), "DATUM")
    for word, axis in zip(("TIP", "LE"), piece.flat_axes, strict=True):
        _write(
            space,
            [word],
            datum + 0.6 * reach * axis + small * np.array([0.3, -0.2]),
            small,
            "DATUM",
        )


def _write(
    space: Modelspace, lines: Sequence[str], top: np.ndarray, letter: float, layer: str = "LABEL"
) -> None:
    for k, text in enumerate(lines):
        place = top[0], top[1] - letter * (1.2 + 1.6 * k)
        plain = "".join(c if c.isprintable() and c != "^" else " " for c in text)
        space.add_text(plain, height=letter, dxfattribs={"layer": layer, "insert": place})
