"""A table that stands in the case itself, as a list of numbers under each column's heading.

It is turned into the text of a file, so that the one reader of tables reads it too.
"""

import csv
import io
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Annotated, Any, cast

from pydantic import PlainSerializer, PlainValidator, ValidationInfo

from propfea.errors import InputError
from propfea.keys.values import KeyProblem, read_file, shown
from propfea.readers.text import InputFile

Columns = dict[str, tuple[float, ...]]

_EXAMPLE = '{"r/R": [0.2, 0.6, 1], "c/D": [0.3, 0.4, 0], ...}'
_LARGEST = 1e300
_ONE_FOR_EACH_ROW = "Give a list with one number for each row"


class _InlineFile(InputFile):
    def error(self, problem: str, line: int | None = None) -> InputError:
        """The headings take the first line."""
        place = f", row {line - 1}" if line and line > 1 else ""
        return InputError(f"{self.name}{place}: {problem}")


def as_file(table: InputFile | Columns) -> InputFile:
    if isinstance(table, InputFile):
        return table
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([list(table), *zip(*table.values(), strict=True)])
    return _InlineFile("the inline table", text.getvalue().encode(errors="replace"))


def _table(given: Any, info: ValidationInfo) -> InputFile | Columns:
    if isinstance(given, Mapping):
        return _columns(given.items())
    if hasattr(given, "columns") and hasattr(given, "reset_index"):  # a DataFrame
        has_own_index = any(given.index.names) and not {*given.index.names} & {*given.columns}
        return _columns((given.reset_index() if has_own_index else given).items())
    if isinstance(given, list | tuple) or hasattr(given, "shape"):
        raise InputError(f"has no headings. Give a file name, or columns as in {_EXAMPLE}")
    return read_file(given, info)


def _columns(given: Iterable[tuple[Any, Any]]) -> Columns:
    columns: Columns = {}
    for heading, values in given:
        if not isinstance(heading, str):
            raise KeyProblem(str(heading), f"is not a heading. Name each column, as in {_EXAMPLE}")
        if not heading.strip():
            raise InputError(f"has a column with no heading. Name each, as in {_EXAMPLE}")
        if heading in columns:
            raise KeyProblem(heading, "is given twice. Remove one")
        columns[heading] = _numbers(heading, values)
    if not columns:
        raise InputError(f"has no columns. Give them as in {_EXAMPLE}")
    first = next(iter(columns))
    for heading, numbers in columns.items():
        if len(numbers) != len(columns[first]):
            counts = f"has a length of {len(numbers)}, but {first} has {len(columns[first])}"
            raise KeyProblem(heading, f"{counts}. {_ONE_FOR_EACH_ROW}")
    return columns


def _numbers(heading: str, given: Any) -> tuple[float, ...]:
    values = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(values, list | tuple | range) or not values:
        raise KeyProblem(heading, f"is not a list of numbers. {_ONE_FOR_EACH_ROW}")
    for row, value in enumerate(values, 1):
        if isinstance(value, list | tuple) or getattr(value, "shape", None):
            raise KeyProblem(heading, f"has more than one dimension. {_ONE_FOR_EACH_ROW}")
        if value is None:
            raise KeyProblem(heading, f"has no value in row {row}. Give a number")
        if isinstance(value, bool) or not isinstance(value, Real):
            cure = 'Give a plain number, with any unit in the heading, as in "chord [mm]"'
            raise KeyProblem(heading, f"has {shown(str(value))} in row {row}. {cure}")
        if not abs(cast(float, value)) < _LARGEST:
            raise KeyProblem(heading, f"has {value!s:.20} in row {row}. Give a finite number")
    return tuple(map(float, values))


def _stored(table: InputFile | Columns) -> Any:
    if isinstance(table, InputFile):
        return table.name
    return {heading: list(numbers) for heading, numbers in table.items()}


FileOrColumns = Annotated[
    InputFile | Columns,
    PlainValidator(_table, json_schema_input_type=str | dict[str, list[float]]),
    PlainSerializer(_stored),
]
"""A `File`, or the columns that it would hold: a mapping or a DataFrame."""
