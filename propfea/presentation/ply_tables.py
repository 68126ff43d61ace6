"""A ply book as text, for the terminal, the pages and the patterns."""

from collections.abc import Sequence
from string import ascii_lowercase

from materials.stacking import SIDES
from propfea.moulding.ply_book import mean_deviation
from propfea.results.ply_book import BookPly, PlyBook
from propfea.wording.phrases import figure


def piece_name(row: BookPly, piece: int) -> str:
    """As in F12, or B7a for the largest piece of a ply that has several."""
    letter = ascii_lowercase[piece % 26] * (piece // 26 + 1) if row.pieces > 1 else ""
    return f"{row.side[0].upper()}{row.ply}{letter}"


def millimetres(length: float) -> str:
    """As finely as a ply can be cut."""
    return f"{1e3 * length:z.{int(length < 0.1)}f}"


def title(book: PlyBook) -> str:
    return f"{book.name}, in {book.material}{', unloaded shape' * book.unloaded}"


def side_table(book: PlyBook) -> tuple[list[str], list[list[str]]]:
    """Headings and rows, with a column for each mould and one for both."""
    groups = [[row for row in book.plies if row.side == side] for side in SIDES] + [book.plies]
    columns = [_totals(rows) if rows else ["0", *"------"] for rows in groups]
    labels = [
        "Plies",
        "Pieces to cut",
        "Area, m²",
        "Mass, kg",
        "Largest shear, degrees",
        "Fibres from the analysed direction, mean, degrees",
        "Fibres from the analysed direction, largest, degrees",
    ]
    return ["", "Face", "Back", "Both"], [list(row) for row in zip(labels, *columns, strict=True)]


def mass_sentence(book: PlyBook) -> str:
    parts = (
        f": {figure(book.ply_mass)} kg of plies, and a core of {figure(book.core_mass)} kg "
        f"({figure(1e3 * book.core_volume)} litres of {book.core})"
    )
    return f"One blade weighs {figure(book.blade_mass)} kg{parts if book.core else ''}."


def ply_table(rows: Sequence[BookPly]) -> tuple[list[str], list[list[str]]]:
    headings = [
        *("Ply", "Part", "Material", "Angle, °", "Thickness, mm", "From r/R", "To r/R"),
        *("Area, m²", "Mass, g", "Shear, °", "Deviation, °: mean, largest"),
    ]
    return headings, [
        [
            f"{row.ply}" + f" ({row.pieces} pieces)" * (row.pieces > 1),
            row.part,
            row.material,
            f"{row.angle:g}",
            f"{1e3 * row.thickness:g}",
            f"{row.from_radius_ratio:.3f}",
            f"{row.to_radius_ratio:.3f}",
            figure(row.area),
            figure(1e3 * row.mass),
            f"{row.shear:.0f}",
            f"{row.mean_deviation:.0f}, {row.deviation:.0f}",
        ]
        for row in rows
    ]


def _totals(rows: Sequence[BookPly]) -> list[str]:
    return [
        str(len(rows)),
        str(sum(row.pieces for row in rows)),
        figure(sum(row.area for row in rows)),
        figure(sum(row.mass for row in rows)),
        f"{max(row.shear for row in rows):.0f}",
        f"{mean_deviation(rows):.1f}",
        f"{max(row.deviation for row in rows):.0f}",
    ]
