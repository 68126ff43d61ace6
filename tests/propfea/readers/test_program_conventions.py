"""Each design program's file gives the blade that the program itself would build from it.

The files hold plain numbers, and the expected places follow each program's own source: PROPAN's
`bladegrid.f90` and `velinf.f90`, OpenProp's `Geometry.m`, and BladeX's `blade.py`. All put a
section's mid-chord at its skew, and lay it on its helix with the back forward.
"""

import numpy as np
import pytest
from support import samples
from support.cases import warned
from support.samples import lines, shape

import propfea
from geometry.forms import cosine_spacing
from propfea.readers.text import InputFile
from propfea.readers.wake import read_wake

X, CHORD, PITCH, RAKE, SKEW, THICKNESS, CAMBER = np.array(
    [
        [0.2, 0.25, 1.1, 0.00, -4, 0.15, 0.01],
        [0.7, 0.30, 1.2, 0.02, 15, 0.06, 0.03],
        [1.0, 0.10, 0.9, 0.04, 36, 0.04, 0.02],
    ]
).T
INDUCED = SKEW / 360 * PITCH
S = cosine_spacing(21)
ARCH = 4 * S * (1 - S)
OF_BLADEX = {"diameter": 0.5, "blades": 4, "section": "NACA0010"}


def propgeom(comment="a comment", *, own_stations=False):
    text = f"PROPGEOM\nname\n{comment}\n2 0.4 4 0\n3 {len(S)}\n"
    text += lines(np.column_stack([X, CHORD, PITCH, RAKE, SKEW, THICKNESS, CAMBER]))
    for t, f in zip(THICKNESS, CAMBER, strict=True):
        s = np.linspace(0, 1, len(S)) if own_stations else S
        back, face = (f + t / 2) * ARCH, (f - t / 2) * 4 * s * (1 - s)
        text += lines(np.column_stack([S, back, s, face] if own_stations else [S, back, face]))
    return text


def openprop(columns=8, thickness="parabolic", mean_line="parabolic", rows=slice(None)):
    text = (
        "P_Geometry.txt\nPropeller Geometry Table\nDate and time: 01-Jan-2020\n"
        "Propeller Diameter \t = 2.0000 m\nNumber of Blades \t = 4\n"
        f"Propeller Hub Diameter \t = 0.4000 m\nMeanline  Type: {mean_line}\n"
        f"Thickness Type: {thickness}\n \n"
    )
    if columns == 7:
        table = np.column_stack([X, PITCH, SKEW, RAKE, CHORD, CAMBER, THICKNESS])
        return text + " r/R\t P/D\t Skew\t Xs/D\t c/D\t f0/c\t t0/c\n" + lines(table[rows], "\t ")
    angle = np.degrees(np.arctan(PITCH / (np.pi * X)))
    table = np.column_stack([X, CHORD, THICKNESS, CAMBER, PITCH, angle, SKEW, RAKE])
    text += " r/R\t c/D\t t0/c\t f0/c\t P/D\t pitch\t skew \t rake/D\n\t\t\t\t\t (deg)\t (deg)\t\n"
    return text + lines(table[rows], "  ") + "\nr/R \t [ ], radius\n"


def expected(s, height, aft):
    """Distance aft over D, and angle against the rotation, at each radius."""
    angle, along, height = np.arctan(PITCH / (np.pi * X)), (s - 0.5) * CHORD, height * CHORD
    around = along * np.cos(angle) + height * np.sin(angle)
    axial = aft + along * np.sin(angle) - height * np.cos(angle)
    return np.array([axial, np.radians(SKEW) + around / (X / 2)])


def found(blade, s, side):
    """A right-handed blade turns from +z toward +y."""
    x, y, z = blade.point(s, X, side).T
    return np.array([x / blade.diameter, np.arctan2(-y, z)])


@pytest.mark.parametrize(
    ("text", "aft"),
    [
        (propgeom(), RAKE),
        (propgeom(own_stations=True), RAKE),
        (propgeom().replace("3 21\n", "3 21  ! radii, stations\n"), RAKE),
        (openprop(), RAKE + INDUCED),
        (openprop().replace("\t", " "), RAKE + INDUCED),
        (openprop(7), RAKE + INDUCED),
    ],
    ids=["PROPGEOM", "four columns", "remark", "OpenProp", "no tabs", "seven columns"],
)
def test_edges_back_and_face_lie_where_the_program_puts_them(text, aft):
    read = shape(table=text)
    assert not read.warnings
    points = [(0, 0.5, 0), (1, 0.5, 0), (0.5, 1, CAMBER + THICKNESS / 2)]
    for s, side, height in [*points, (0.5, 0, CAMBER - THICKNESS / 2)]:
        assert found(read.blade, s, side) == pytest.approx(expected(s, height, aft), abs=1e-4)


@pytest.mark.parametrize("scale", [None, 0.5, 500], ids=["ratios", "metres", "millimetres"])
def test_bladex_adds_the_rake_that_skew_induces(scale):
    lengths = {"radii": X / 2, "chord": CHORD, "pitch": PITCH, "rake": RAKE} if scale else {}
    read = shape(table=samples.bladex(**{k: v * scale for k, v in lengths.items()}), **OF_BLADEX)
    assert not read.warnings
    for s in 0, 1:
        assert found(read.blade, s, 0.5) == pytest.approx(expected(s, 0, RAKE + INDUCED), abs=1e-6)
    assert read.blade.camber(X) / read.blade.chord(X) == pytest.approx(CAMBER)


@pytest.mark.parametrize(
    ("text", "keys", "code"),
    [
        (samples.bladex(0.1), OF_BLADEX, "unused-deformations"),
        (samples.bladex(), OF_BLADEX | {"diameter": 2}, "length-unit"),
        (openprop(thickness="NACA 65A010 (Epps modified)"), {}, "section-form"),
        (openprop(7).removeprefix("P_"), {}, "rake-kind"),
        (propgeom().replace("0.060000 0.030000", "0.080000 0.030000"), {}, "thickness-mismatch"),
        (samples.pff(), {}, "rake-sign"),
    ],
    ids=range(6),
)
def test_what_a_file_leaves_in_doubt_is_warned_of(text, keys, code):
    assert code in [each.code for each in shape(table=text, **keys).diagnostics]


@pytest.mark.parametrize(
    ("text", "keys", "cause"),
    [
        (samples.bladex(), OF_BLADEX | {"section": "NACA66"}, "holds no thickness"),
        (samples.bladex(pitch=[1, 1]), OF_BLADEX, "2 values for 3 radii"),
        (samples.bladex(radii=[0.2, 0.7, 0.95]), OF_BLADEX, "not half the diameter"),
        (openprop(thickness="NACA 65A010, elliptic, "), {}, "propeller.section"),
    ],
    ids=range(4),
)
def test_what_a_file_does_not_settle_is_refused(text, keys, cause):
    with pytest.raises(propfea.InputError, match=cause):
        shape(table=text, **keys)


def test_an_openprop_table_that_ends_at_a_control_point_is_closed():
    blade = shape(table=openprop(7).replace("\n1.000000", "\n0.990000")).blade
    assert blade.chord(np.array([0.99, 1])) == pytest.approx([0.2, 0])


@pytest.mark.parametrize("hand", ["right", "left"])
def test_an_exported_propgeom_holds_the_total_rake_and_keeps_the_hand(hand, tmp_path):
    """A tenth of a turn along a helix of one diameter's pitch goes 0.1 D aft."""
    (tmp_path / "a.csv").write_text("r/R,c/D,P/D,skew,t/c\n0.2,0.25,1,0,0.15\n1,0.1,1,36,0.04")
    keys = {"table": tmp_path / "a.csv", "section": "NACA66", "diameter": 2, "blades": 4}
    propfea.export(propfea.Case.from_dict({"propeller": keys | {"hand": hand}}), tmp_path / "a.dat")
    rows = np.loadtxt(tmp_path / "a.dat", skiprows=5, max_rows=25)
    assert rows[-1, [0, 3, 4]] == pytest.approx([1, 0.1, 36])
    assert shape(table=tmp_path / "a.dat").blade.right_handed == (hand == "right")


def test_a_propgeom_of_an_earlier_release_is_read_as_it_was_written():
    read = shape(table=propgeom("Written by propfea; right-handed"))
    assert read.blade.total_rake(X) / 2 == pytest.approx(RAKE + INDUCED)
    assert "rake-kind" in warned(read)


def test_a_propan_wake_has_its_angle_and_its_swirl_against_the_rotation():
    """PROPAN adds the swirl to the blade's own speed, and its blade meets 270 degrees first."""
    degrees = np.arange(0, 361, 10)
    axial = 0.8 + 0.1 * np.sin(np.radians(degrees))
    blocks = (np.column_stack([degrees, v, v]) for v in (axial, 0.05 + 0 * axial, 0 * axial))
    text = "2 37\n0.2 1\n" + "\n".join(map(lines, blocks))
    wake = read_wake(InputFile("wake", text.encode()), with_rotation=False)
    quarter_turn = sum(wake.harmonic(n, np.array([0.7])) * 1j**n for n in range(3)).real
    assert quarter_turn.ravel() == pytest.approx([0.7, 0.05], abs=1e-6)


def test_a_wakes_cross_flow_under_an_unknown_heading_is_refused():
    text = samples.wake_table(range(0, 360, 30)).replace("Vt/V", "Vy/V0")
    with pytest.raises(propfea.InputError, match='"Vy/V0" is not known'):
        read_wake(InputFile("wake", text.encode()), with_rotation=True)
