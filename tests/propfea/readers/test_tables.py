"""A table gives exactly the same blade however it was saved, or says why it cannot."""

import io

import numpy as np
import openpyxl
import pytest

from propfea import InputError
from propfea.readers.blades.radial import read_blade_table
from propfea.readers.text import InputFile

HEADER = ["r/R", "c/D", "P/D", "skew", "rake/D", "t/c", "f/c"]
ROWS = [
    [0.2, 0.2, 1.1, 0, 0, 0.2, 0.01],
    [0.5, 0.3, 1.05, 5.5, 0.01, 0.08, 0.02],
    [0.8, 0.25, 1.0, 14, 0.02, 0.04, 0.015],
    [1, 0, 0.95, 25, 0.03, 0.03, 0.01],
]
IN_MM = [
    [x * 1000, c * 2000, p * 2000, s, r * 2000, t * c * 2000, f * c * 2000]
    for x, c, p, s, r, t, f in ROWS
]


def text(rows, separator=",", end="\n"):
    lines = (separator.join(c if isinstance(c, str) else f"{c:.10g}" for c in row) for row in rows)
    return end.join(lines) + end


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def read(data):
    file = InputFile("blade.csv", data if isinstance(data, bytes) else data.encode())
    return read_blade_table(file, 2.0, None, None)


CLEAN = text([HEADER, *ROWS])
NAMED = ["radius", "chord", "pitch", "skew", "rake", "thickness", "camber"]
UNITS = ["mm", "mm", "mm", "°", "mm", "mm", "mm"]
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": text([HEADER, *ROWS], "\t", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "decimal commas": text([HEADER, *ROWS], ";").replace(".", ","),
    "quoted decimal commas": text(
        [HEADER, *([f'"{c:g}"'.replace(".", ",") for c in r] for r in ROWS)]
    ),
    "title and empty rows": "Hélice n° 2, pale\n\n".encode("cp1252")
    + CLEAN.replace("\n", "\r,,\r").encode(),
    "capitals, tip first": text([[h.upper() for h in HEADER], *ROWS[::-1]]),
    "commented header": "# " + text([HEADER, *ROWS], "   "),
    "underscores": CLEAN.replace("/", "_").replace("skew", "skew_deg"),
    "a note below": CLEAN + "\nChecked against the drawing\n",
    "percentages": text(
        [[*HEADER[:5], "t/c [%]", "f/c"], *([*r[:5], r[5] * 100, f"{r[6]:.1%}"] for r in ROWS)]
    ),
    "units in the header": text(
        [[f"{n} [{u}]" for n, u in zip(NAMED, UNITS, strict=True)], *IN_MM], " "
    ),
    "a row of units": text([NAMED, [f"({u})" for u in UNITS], *IN_MM]).encode("cp1252"),
    "unit shown by the radius": text([[*NAMED[:4], "rake mm", *NAMED[5:]], *IN_MM]),
    "Korean": text(
        [["반경", "코드", "피치", "스큐", "레이크", "두께", "캠버"], UNITS, *IN_MM]
    ).encode("cp949"),
    "workbook": workbook(
        [["notes"]], [["Blade"], [], [None, *HEADER], *([None, *row] for row in ROWS)]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_saved_form_gives_the_clean_files_blade_exactly(form):
    saved, clean = read(FORMS[form]), read(CLEAN)
    assert clean.table.thickness[1] == 0.024
    assert not saved.diagnostics
    for name, column in vars(clean.table).items():
        assert np.array_equal(getattr(saved.table, name), column), name


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (CLEAN.replace(".", ","), "line 2: has 12 cells under 7 headings"),
        (CLEAN.replace("skew", "skwe"), "Did you mean skew"),
        (CLEAN.replace("0.5,", "#REF!,"), 'line 3: in column r/R, "#REF!" is not a number'),
        (CLEAN.replace(",1.05", ","), "line 3: in column P/D, the cell is empty"),
        (CLEAN.replace("rake/D", "rake"), "column rake: it has no unit"),
        (CLEAN.replace("c/D", "chord"), "column chord: it has no unit"),
        (CLEAN.replace("t/c", "C/d"), "are the same column"),
        (text([NAMED, UNITS, *IN_MM]).replace("1000", "990"), "is not half the diameter"),
        ("radius;chord;pitch;t\n1,000;1,200;2,000;1\n", "could be a decimal or a thousand"),
        (workbook([HEADER, *ROWS], [HEADER, *ROWS]), "each hold such a table"),
        (text(ROWS), "has no header row"),
        (b"\xd0\xcf\x11\xe0", "old or locked Excel"),
    ],
    ids=range(12),
)
def test_an_ambiguous_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_column_that_is_not_used_is_named():
    (warning,) = read(text([[*HEADER, "sweep back"], *([*row, 1] for row in ROWS)])).diagnostics
    assert warning.code == "unused-column" and '"sweep back"' in warning.text


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(2**21)
    with pytest.raises(InputError, match="over the limit of 1 MB"):
        InputFile.read(tmp_path / "a.csv", most_bytes=2**20)
