"""The one reader of tables: blades, offsets, wakes, curves, coupons and pressure clouds."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import chain, islice

import numpy as np

from propfea.errors import InputError
from propfea.readers.cells import Rows, is_workbook, layouts
from propfea.readers.headings import Names, plain_name, read_heading, spellings, stated_unit
from propfea.readers.numbers import decimal_mark, looks_numeric, to_number, without_unit
from propfea.readers.rows import Header, read_rows, take_units
from propfea.readers.text import InputFile
from propfea.units import RATIO, Dimension, unit_factor

_HEADER_WITHIN = 200  # rows

Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class Table:
    file: InputFile
    lines: list[int]
    cells: dict[str, list[str]]
    units: dict[str, str]
    ignored: dict[str, list[str]]  # the other columns, by their headings
    mark: str  # decimal
    own_lines: dict[str, int] = field(default_factory=dict)  # of columns that run along a row
    with_gaps: bool = False  # whether a cell that is not a number gives NaN

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def rows(self, places: Collection[int]) -> Table:
        """With only these rows, in this order."""
        cells, ignored = (
            {name: [column[k] for k in places] for name, column in columns.items()}
            for columns in (self.cells, self.ignored)
        )
        return replace(self, lines=[self.lines[k] for k in places], cells=cells, ignored=ignored)

    def numbers(self, column: str, *, fill_down: bool = False) -> np.ndarray:
        """As written. With `fill_down`, an empty cell repeats the one above."""
        values = []
        for line, cell in zip(self.lines, self.text(column, fill_down=fill_down), strict=True):
            if (value := to_number(cell, self.mark)) is None and not self.with_gaps:
                problem = f'"{cell}" is not a number' if cell else "the cell is empty"
                raise self._error(column, f"{problem}. Give a number", line)
            values.append(value)
        return np.array(values, float)

    def text(self, column: str, *, fill_down: bool = False) -> list[str]:
        cells = list(self.cells[column])
        for row in range(1, len(cells) if fill_down else 0):
            cells[row] = cells[row] or cells[row - 1]
        return cells

    def measures(self, column: str, dimension: Dimension) -> bool:
        """Whether the column states a unit of that kind."""
        return bool(self.units[column]) and unit_factor(self.units[column], dimension) is not None

    def values(
        self, column: str, dimension: Dimension, bare: str | None = None, *, fill_down: bool = False
    ) -> np.ndarray:
        """In the dimension's own unit. `bare` is the unit of a column that states none."""
        unit = self.units[column] or ("" if dimension is RATIO else bare)
        factor = None if unit is None else unit_factor(unit, dimension)
        if factor is None:
            stated = f'"{unit}" is not the unit of {dimension.name}' if unit else "it has no unit"
            raise self.file.error(
                f'column {column}: {stated}. Head it as in "{column} [{dimension.usual[0]}]"'
            )
        in_percent = np.array([c.endswith("%") for c in self.text(column, fill_down=fill_down)])
        if in_percent.any() and dimension is not RATIO:
            line = self.lines[in_percent.argmax()]
            raise self._error(column, f"a percentage is not {dimension.name}. Give a number", line)
        return np.asarray(
            self.numbers(column, fill_down=fill_down) * np.where(in_percent, 1, factor)
        )

    def one_of(self, *columns: str) -> str:
        """The first of these columns that the table has."""
        for column in columns:
            if column in self:
                return column
        unknown = f" (not understood: {', '.join(self.ignored)[:200]})" if self.ignored else ""
        raise self.file.error(f"has no column {' or '.join(columns)}{unknown}. Add one")

    def unused_numbers(self) -> list[str]:
        """The headings of the ignored columns that hold a number other than zero."""
        return [
            heading
            for heading, cells in self.ignored.items()
            if any(to_number(cell, self.mark) for cell in cells)
        ]

    def _error(self, column: str, problem: str, line: int) -> InputError:
        where = "row" if column in self.own_lines else "column"
        return self.file.error(f"in {where} {column}, {problem}", self.own_lines.get(column, line))


def read_table(file: InputFile, names: Names, least: int = 2) -> Table:
    """The table whose header has at least `least` of the named columns, and none misspelt."""
    table = find_table(file, names, least)
    missing = {alias: name for alias, name in spellings(names).items() if name not in table}
    for heading in table.ignored:
        if near := get_close_matches(plain_name(heading), missing, 1, 0.75):
            raise file.error(f'column "{heading}" is not known. Did you mean {missing[near[0]]}?')
    return table


def find_table(file: InputFile, names: Names, least: int, angles: Collection[str] = ()) -> Table:
    """Likewise, whatever its other columns are. Its headings may run down its left side.

    `angles` are the columns to which a row of "(deg)" with no gaps in it may belong.
    """
    header, rows = _find_header(file, names, least)
    places = header.places(file)
    lines, body, units = read_rows(file, rows, header, angles)
    cells = {name: [row[place] for row in body] for name, place in places.items()}
    take_units(cells, units)
    mark = decimal_mark(c for column in cells.values() for c in column if looks_numeric(c))
    if mark is None:
        raise file.error("1,234 could be a decimal or a thousand. Save it with decimal points")
    ignored = {}
    for place in sorted(set(range(header.width)) - set(places.values())):
        column = [row[place] for row in body]
        # A first column with no heading numbers the rows.
        if header.cells[place] or (place and any(map(looks_numeric, column))):
            heading = " ".join(header.cells[place].split())[:100]
            ignored[heading or f"number {place + 1}, with no heading"] = column
    own_lines = {name: header.own_lines[k] for name, k in places.items() if header.own_lines}
    return Table(file, lines, cells, units, ignored, mark, own_lines)


def _find_header(file: InputFile, names: Names, least: int) -> tuple[Header, Rows]:
    known = spellings(names)
    found: dict[str, tuple[Header, Rows]] = {}
    nearest = set[str]()
    for layout, rows in layouts(file):
        spaced = layout == " " and not is_workbook(file)
        head = list(islice(rows, _HEADER_WITHIN))
        for count, (line, row) in enumerate(head, 1):
            row = row[1:] if spaced and row[:1] in (["#"], ["%"]) else row
            header = Header(line, row, [read_heading(cell, known) for cell in row], spaced)
            nearest = max(nearest, header.names, key=len)
            if len(header.names) >= least:
                found[layout] = header, chain(head[count:], rows)
                break
        else:
            if turned := _transposed(file, head, known, least, spaced=spaced):
                found[layout] = turned
    if not found and len(nearest) > 1:
        others = ", ".join(name for name in names if name not in nearest)
        raise file.error(f"has only the columns {', '.join(sorted(nearest))}. Add from: {others}")
    if not found:
        raise file.error(f"has no header row. Head the columns with names from: {', '.join(names)}")
    if is_workbook(file) and len(found) > 1:
        sheets = " and ".join(f'"{layout}"' for layout in found)
        raise file.error(f"sheets {sheets} each hold such a table. Keep one, or save it as CSV")
    return max(found.values(), key=lambda candidate: len(candidate[0].names))


def _transposed(
    file: InputFile, rows: list[Row], known: dict[str, str], least: int, *, spaced: bool
) -> tuple[Header, Rows] | None:
    """A table whose headings run down its left side, turned. None if it is no such table.

    A heading may take several cells, such as a name, a symbol and a unit.
    """
    starts = {line: _first_number(row) for line, row in rows}
    named = [
        (line, name)
        for line, row in rows
        if _count(row) > 1 and (name := read_heading(_label(row[: starts[line]]), known)[0])
    ]
    if len({name for _, name in named}) < least:
        return None
    common = min(starts[line] for line, _ in named)
    lines, columns = [], []
    for line, row in rows:
        start = starts[line] if spaced else common
        label, cells = _label(row[:start]), row[start:]
        if _count(cells) > (0 if read_heading(label, known)[0] else 1) and label[:1] != "#":
            lines.append(line)
            columns.append([label, *cells])
    length = max(map(len, columns))
    for line, column in zip(lines, columns, strict=True):
        if spaced and len(column) < length and read_heading(column[0], known)[0]:
            raise file.error("has fewer numbers than the other rows. Give one in each place", line)
        column += [""] * (length - len(column))
    top, *body = map(list, zip(*columns, strict=True))
    headings = [read_heading(cell, known) for cell in top]
    return Header(lines[0], top, headings, False, lines), ((lines[0], row) for row in body)


def _first_number(row: list[str]) -> int:
    return next((place for place, cell in enumerate(row) if _count([cell])), len(row))


def _count(cells: list[str]) -> int:
    return sum(looks_numeric(without_unit(cell)[0]) for cell in cells)


def _label(cells: list[str]) -> str:
    return " ".join(cell for cell in cells if stated_unit(cell))
