"""A section file gives the same section wherever it lies, and whatever is written round it.

The section is NACA 4412, from the formulas of Abbott and von Doenhoff: f/c = 0.04, t/c = 0.12.
"""

import numpy as np
import pytest
from support.samples import lines, shape

from geometry.forms import cosine_spacing
from propfea import InputError
from propfea.readers.blades.sections import foil_section
from propfea.readers.text import InputFile

TABLE = "r/R,c/D,P/D,t/c,f/c\n0.2,0.25,1,0.15,0.03\n1,0.1,1,0.04,0.03\n"


def naca(camber=0.04, count=41):
    """Back and face, x + iy from nose to tail, with the thickness square to the mean line."""
    s = cosine_spacing(count)
    half = 0.6 * (0.2969 * s**0.5 - 0.126 * s - 0.3516 * s**2 + 0.2843 * s**3 - 0.1015 * s**4)
    reach = np.where(s < 0.4, 0.4, 0.6)
    middle = s + 1j * camber * (1 - ((s - 0.4) / reach) ** 2)
    square = 1j * np.exp(1j * np.arctan(-2 * camber * (s - 0.4) / reach**2))
    return middle + half * square, middle - half * square


def listed(*parts):
    points = np.concatenate(parts)
    return lines(np.column_stack([points.real, points.imag]))


def read(text):
    return foil_section(InputFile("foil.dat", text.encode()), None)


def assert_same(text, other, tolerance=1e-5):
    first, second = read(text), read(other)
    assert first.thickness_ratio == pytest.approx(second.thickness_ratio, abs=tolerance)
    heights = [
        s.camber_ratio * s.forms.mean_line(np.linspace(0, 1, 11), 0.7) for s in (first, second)
    ]
    assert heights[0] == pytest.approx(heights[1], abs=tolerance)


BACK, FACE = naca()
OUTLINE = np.concatenate([BACK[::-1], FACE[1:]])
SELIG = "NACA 4412\n" + listed(OUTLINE)


def test_the_section_has_the_camber_and_thickness_of_its_name():
    section = read(SELIG)
    assert (section.camber_ratio, section.thickness_ratio) == pytest.approx((0.04, 0.12), abs=3e-4)


@pytest.mark.parametrize(
    "points",
    [
        OUTLINE + 0.05j,
        OUTLINE * 250 - 125 - 30j,
        *(OUTLINE * np.exp(1j * np.radians(angle)) for angle in (-2, 5, -35, 90, 180)),
        -OUTLINE.conj(),
        OUTLINE[::-1],
        np.concatenate([BACK, FACE[::-1]]),
    ],
    ids=["raised", "mm", "-2", "5", "-35", "90", "180", "mirrored", "face first", "nose first"],
)
def test_a_section_that_is_moved_turned_or_scaled_is_the_same(points):
    assert_same(listed(points), SELIG, tolerance=1e-4)


def test_a_raised_nose_keeps_the_tables_camber():
    text = listed(OUTLINE + 0.03j * (1 - OUTLINE.real))
    blade = shape(table=TABLE, section=text, diameter=1, blades=4).blade
    nose, crest, tail = blade.mean_line(np.array([0, 0.4, 1]), 0.7) / blade.chord(0.7)
    assert [nose, crest, tail] == pytest.approx([0, 0.03, 0], abs=1e-4)


def test_a_symmetric_section_with_no_point_on_its_nose_gains_no_camber():
    back, face = naca(0)
    assert read(listed(np.concatenate([back[:1:-1], face[1:]]) * np.exp(0.1j))).camber_ratio == 0


@pytest.mark.parametrize(
    "text",
    [
        SELIG + "\nDrawn by Å. Berg\x85 in 1998\n20 nov 2005\n0.038 camber\n",
        SELIG + "Camber line\n0 0\n0.5 0.04\n1 0\n",
        SELIG.rstrip() + " ! tail\n",
        "NACA 4412\n41. 41.\n\n" + listed(BACK) + "\n" + listed(FACE) + "From a report\n",
        "NACA 4412\n40. 42.\n\n" + listed(BACK) + "\n" + listed(FACE),
        "upper\n" + listed(BACK) + "lower\n" + listed(FACE),
        listed(BACK[::-1], FACE[::-1]),
        listed(OUTLINE).replace("\n", " 0\n"),
    ],
    ids=["notes", "points", "remark", "Lednicer", "miscounted", "labels", "tail first", "x y z"],
)
def test_what_is_written_round_the_points_is_passed_over(text):
    assert_same(text, SELIG)


@pytest.mark.parametrize("line", [2, 20, 60, 79, 80])
def test_a_damaged_point_is_never_taken_for_a_note(line):
    rows = SELIG.split("\n")
    rows[line] = rows[line].replace(" ", " O")
    with pytest.raises(InputError, match=f"line {line + 1}: should be x and y"):
        read("\n".join(rows))


def test_a_section_on_its_axis_with_no_point_on_its_nose_keeps_that_axis():
    back, face = naca(0)
    outline = np.concatenate([back[:1:-1], face[1:]])
    section = read(listed(outline + 0.08j * outline.real * (1 - outline.real)))
    assert section.camber_ratio == pytest.approx(0.02, abs=5e-5)


def test_a_section_that_stops_short_is_refused():
    with pytest.raises(InputError, match="not a whole section"):
        read(listed(OUTLINE[:-12]) + "and so on\n")
