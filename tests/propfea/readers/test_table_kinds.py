"""Radial tables as towing tanks, papers and programs write them.

Each holds one blade, whose numbers are worked by hand from the ITTC's definitions.
"""

import io
import zipfile

import numpy as np
import openpyxl
import pytest
from support import samples
from support.cases import warned

from propfea import InputError
from propfea.readers.cells import layouts
from propfea.readers.text import InputFile
from propfea.readers.workbook import without_blanks

X = np.array([0.2, 0.7, 1])
PLAIN = {
    "r/R": X,
    "c/D": np.array([0.25, 0.3, 0.1]),
    "P/D": np.array([1.1, 1.2, 0.9]),
    "skew": np.array([-4, 15, 36]),
    "rake/D": np.array([0.01, 0.02, 0.04]),
    "t/c": np.array([0.15, 0.06, 0.04]),
    "f/c": np.array([0.01, 0.03, 0.02]),
}
ANGLE = np.arctan(PLAIN["P/D"] / (np.pi * X))
TOTAL_RAKE = PLAIN["rake/D"] + PLAIN["skew"] / 360 * PLAIN["P/D"]
SKEW_LENGTH = np.radians(PLAIN["skew"]) * X / 2 / np.cos(ANGLE)
GRID = np.meshgrid([0, 0.3, 1], np.linspace(0.2, 0.99, 9), [0, 1])


def csv(columns):
    rows = np.transpose(list(columns.values()))
    return ",".join(columns) + "\n" + "".join(",".join(f"{v:.12g}" for v in r) + "\n" for r in rows)


def changed(old, new, values=None):
    return csv({k: v for k, v in PLAIN.items() if k != old} | {new: PLAIN.get(old, values)
        if values is None else values})  # fmt: skip


def shape(table, **keys):
    return samples.shape(table=table, section="NACA66", diameter=2, blades=3, **keys)


def assert_same(first, second):
    assert not first.warnings
    assert first.blade.point(*GRID) == pytest.approx(second.blade.point(*GRID), abs=1e-9)


TEXT = csv(PLAIN)
HEADER, BODY = TEXT.split("\n", 1)
ACROSS = samples.transposed(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "values"),
    [
        ("skew", "θs (deg)", None),
        ("skew", "Skew angle θₛ [°]", None),
        ("skew", "theta_s", None),
        ("skew", "cs/D", SKEW_LENGTH),
        ("skew", "skew/R", 2 * SKEW_LENGTH),
        ("rake/D", "iG/D", None),
        ("rake/D", "iT/D", TOTAL_RAKE),
        ("rake/D", "Total rake (rake/D)", TOTAL_RAKE),
        ("rake/D", "total_rake_D", TOTAL_RAKE),
        ("rake/D", "i_T [mm]", 2000 * TOTAL_RAKE),
        ("rake/D", "rake angle", np.degrees(np.arctan(2 * PLAIN["rake/D"] / X))),
        ("P/D", "twist (deg)", np.degrees(ANGLE)),
        ("P/D", "ϕ [rad]", ANGLE),
        ("P/D", "Pitch ratio P/D", None),
        ("c/D", "Chord c [mm]", 2000 * PLAIN["c/D"]),
        ("f/c", "fM/c", None),
        ("t/c", "tM/D", PLAIN["t/c"] * PLAIN["c/D"]),
        ("r/R", "r/D", X / 2),
        ("", "iT/D", TOTAL_RAKE),
        ("", "t/D", PLAIN["t/c"] * PLAIN["c/D"]),
    ],
)
def test_each_heading_gives_the_same_blade(old, new, values):
    assert_same(shape(changed(old, new, values)), shape(TEXT))


@pytest.mark.parametrize("heading", ["iT/D", "rake/D"])
@pytest.mark.parametrize("keys", [{}, {"skew": 0}, {"skew": 40}])
def test_a_rake_that_the_case_calls_total_is_the_total_under_any_heading(heading, keys):
    blade = shape(changed("rake/D", heading, TOTAL_RAKE), rake_is_total=True, **keys).blade
    assert blade.total_rake(X) / 2 == pytest.approx(TOTAL_RAKE)


def test_a_total_rake_in_the_case_replaces_that_of_the_table():
    blade = shape(changed("rake/D", "iT/D", TOTAL_RAKE), rake_is_total=True, rake=0).blade
    assert blade.total_rake(X) == pytest.approx(0)


@pytest.mark.parametrize(
    "text",
    [
        ACROSS,
        "Blade 7\nDiameter,2\n\n" + ACROSS + "\nFrom the drawing\n",
        ACROSS.replace(",", "  ").replace("skew", "skew angle (deg)"),
        "".join(
            row.replace(",", ";deg;" if "skew" in row else ";-;", 1).replace(",", ";") + "\n"
            for row in ACROSS.split()
        ).replace(".", ","),
        HEADER.replace(",", "\t ") + "\n" + BODY.replace(",", "  "),
        HEADER.replace(",", " ") + "\n" + BODY.replace(",", "\t"),
        TEXT.replace("0.7,0.3,1.2,15,0.02,0.06,0.03", "0.7 0.3 1.2 15 0.02 0.06 0.03"),
        TEXT.replace(",-4,", ",-4°,").replace(",15,", ",15°,").replace(",36,", ",36 °,"),
        TEXT + "Mean,0.22,1.07,15.7,0.02,0.08,0.02\n",
        "Å \x85 \x0c \x1c \u2028 blade\n" + TEXT,
    ],
    ids=[
        "across",
        "titled",
        "spaced",
        "units",
        "pasted",
        "tabbed",
        "one row",
        "degrees",
        "mean",
        "odd title",
    ],
)
def test_each_layout_gives_the_same_blade(text):
    assert_same(shape(text), shape(TEXT))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (changed("skew", "θ (deg)"), "Did you mean skew"),
        (changed("skew", "Sweep"), "Did you mean skew"),
        (changed("skew", "distance to leading edge [mm]"), "Did you mean skew"),
        (changed("rake/D", "Zr/D"), "Did you mean rake"),
        (changed("f/c", "100 f/c"), "Did you mean camber"),
        (changed("t/c", "e/c"), "Did you mean thickness"),
        (changed("P/D", "twist", ANGLE), "too small for degrees"),
        (ACROSS.replace(",1.2,", ",,"), "line 3: in row P/D, the cell is empty"),
        (ACROSS.replace(",1.2,", ",").replace(",", " "), "line 3: has fewer numbers"),
        (HEADER + "\n" + BODY.replace(",1.2", "").replace(",", " "), "line 3: has 6 cells"),
        (TEXT.replace(",15,", ",0.26 rad,"), '"0.26 rad" is not a number'),
        (TEXT.replace(",-4,", ",(4),"), "skew at r/R = 0.2 is not a number"),
        (TEXT.replace(",15,", ",15%,"), "a percentage is not an angle"),
        (TEXT.replace(",0.04,0.02", ",0.04,7.5"), "f/c = 7.5 at r/R = 1"),
        (TEXT.replace(",0.15,", ",15,"), "t/c = 15 at r/R = 0.2.*give a hub_ratio"),
    ],
    ids=range(15),
)
def test_what_would_give_another_blade_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        shape(text)


@pytest.mark.parametrize(
    ("text", "code", "names"),
    [
        (changed("", "iT/D", PLAIN["rake/D"]), "unused-column", ['"total rake/D"', "with rake/D"]),
        (changed("", "r [mm]", 500 * X), "unused-column", ['"radius"', "r/R"]),
        (changed("", "LE radius", X), "unused-column", ['"LE radius"']),
        (TEXT.replace("skew", ""), "unused-column", ["number 4"]),
        (changed("P/D", "beta", np.degrees(ANGLE)), "pitch-heading", ["beta"]),
    ],
    ids=range(5),
)
def test_no_column_is_passed_over_in_silence(text, code, names):
    said = warned(shape(text))[code]
    assert all(name in said for name in names), said


@pytest.mark.parametrize(
    "tip", ["0.0001,{},35,7.5", "0.001,{},0.01,0.02", "0.01,{},9,9", "0,{},Inf,NaN", "0,{},-,"]
)
def test_a_tiny_tip_chord_closes_the_tip_whatever_ratios_stand_beside_it(tip):
    def with_tip(row):
        return shape(TEXT.replace("0.1,0.9,36,0.04,0.04,0.02", row.format("0.9,36,0.04")))

    assert_same(with_tip(tip), with_tip("0,{},0,0"))


@pytest.mark.parametrize(
    ("rows", "hub_ratio"),
    [
        ("0,0,0,0,0,0,0\n", None),
        ("0,,,,,0.3,\n0.1,-,-,-,-,-,-\n", None),
        ("0,0.1,1,0,0,1,0\n0.15,0.05,1,0,0,1.5,0\n", 0.2),
    ],
)
def test_rows_inside_the_hub_need_not_be_sections(rows, hub_ratio):
    keys = {"hub_ratio": hub_ratio} if hub_ratio else {}
    assert_same(shape(f"{HEADER}\n{rows}{BODY}", **keys), shape(TEXT))


def test_offsets_inside_the_hub_are_passed_over():
    header, body = samples.offsets().split("\n", 1)
    keys = {"table": TEXT, "diameter": 0.3048, "blades": 3}
    inner = f"{header}\n0,0,0,0\n0.1,0,0,0\n{body}"
    longer, plain = (samples.shape(offsets=each, **keys) for each in (inner, samples.offsets()))
    assert longer.diagnostics == plain.diagnostics
    # The sample's offsets are thicker and more cambered than its table. Nothing else is warned of.
    assert [each.code for each in longer.diagnostics] == ["offsets-differ"] * 2
    assert longer.blade.point(*GRID) == pytest.approx(plain.blade.point(*GRID), abs=1e-9)


def workbook(change):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [list(PLAIN), *np.transpose(list(PLAIN.values())).tolist()]:
        book.active.append(row)
    change(book.active)
    book.save(stream)
    return InputFile("blade.xlsx", stream.getvalue())


def test_cells_that_hold_only_a_format_never_reach_the_workbooks_reader():
    def pad(sheet):
        for row in [*range(1, 50), 1_048_576]:
            sheet.cell(row, 16_384).number_format = "0.00"
            sheet.row_dimensions[row].height = 20

        sheet.cell(7, 900, '=""')

    file = workbook(pad)
    xml = zipfile.ZipFile(without_blanks(file.data)).read("xl/worksheets/sheet1.xml")
    assert (xml.count(b"<row "), xml.count(b"<c ")) == (4, 28)
    assert_same(shape(file), shape(TEXT))


def test_a_note_far_to_the_right_adds_one_cell_to_each_row():
    ((_, rows),) = layouts(workbook(lambda sheet: sheet.cell(2, 16_384, "checked")))
    assert [len(row) for _, row in rows] == [8] * 4


def test_a_cell_shown_as_a_percentage_is_not_divided_again():
    def as_percentages(sheet):
        sheet["F1"] = "t/c [%]"
        for row in 2, 3, 4:
            sheet.cell(row, 6).number_format = "0.0%"

    assert_same(shape(workbook(as_percentages)), shape(TEXT))
