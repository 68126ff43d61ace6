"""The ply book, against exact plies in a wedge, the blade's volume, and the blade in space."""

import json
from dataclasses import replace

import ezdxf
import numpy as np
import pandas as pd
import pytest
from support import claims
from support.cases import QUICK, example, told
from support.cli import propfea as command
from support.cli import refusal

import propfea
from geometry.drape import grid_triangles
from geometry.properties import volume_rule
from geometry.radial import RadialCurve
from geometry.regions import enclosed_area, regions
from geometry.rudder import tapered_rudder
from propfea.analysis.setup.subjects import subject_of
from propfea.api.examples import FOLDER
from propfea.case.layups import Catalogue
from propfea.moulding.ply_book import moulding_of
from propfea.report.mould import View

SANDWICH = {"skin": "CFRP[30/0]", "core": "H100", "ply_thickness": "1 mm"}
SOLID = {"skin": "CFRP[45/-45/0]", "ply_thickness": "3 mm"}
PATCHED = {
    "face": ["CFRP[45]", {"plies": "CFRP[0_2]", "radii": [0.3, 0.6], "chord": [0.2, 0.7]}],
    "back": [{"plies": "CFRP[0]", "radii": [0, 0.5]}, "CFRP[-45/45]"],
    "core": "CFRP[0/90]",
    "ply_thickness": "2 mm",
}


def built(material, name="reference", changes=None):
    return example(name, {"materials.built": material} | (changes or {}))


def codes(book):
    return {each.code for each in book.diagnostics if each.severity == "warning"}


class Slab:
    """The forms of a section that is equally thick from nose to tail."""

    def thickness(self, s, x):
        return np.ones(np.broadcast(s, x).shape)

    mean_line = thickness

    def thickest(self, x):
        return 0.5


def in_wedge(material):
    """1 m by 0.5 m, and from 20 mm thick at the root to nothing at the tip."""
    plate = tapered_rudder(1.0, (0.5, 0.5), 0, 0.25, 0.04, Slab(), 1e-6)
    wedge = replace(plate, thickness=RadialCurve([0, 1], [0.02, 0]))
    case = built(material, "rudder")
    options = {"unloaded": False, "shear_limit": None, "progress": lambda _: None}
    return moulding_of(case, wedge, Catalogue(case).layup("built"), [], **options).book


def test_plies_in_a_wedge_end_where_their_middle_meets_the_mid_plane():
    book = in_wedge({"skin": "CFRP[30/0]", "ply_thickness": "2 mm"})
    face = [row for row in book.plies if row.side == "face"]
    assert [(row.ply, row.angle) for row in face] == [(1, 30), (2, 0), (3, 30), (4, 0), (5, 30)]
    areas = [0.45, 0.35, 0.25, 0.15, 0.05]
    assert [row.area for row in book.plies] == pytest.approx(2 * areas, abs=1e-4)
    assert [row.pattern_area for row in face] == pytest.approx(areas, abs=1e-4)
    assert max(row.shear + row.deviation for row in book.plies) < 0.1
    assert book.blade_mass == pytest.approx(1600 * 0.005, rel=1e-3)
    assert not book.warnings


def test_a_patch_in_a_wedge_pushes_the_next_ply_inward_and_parts_it():
    """Ply 2's middle is 1 mm deep, or 5 mm under the patch, where it has room only up to 0.5."""
    patch = {"plies": "CFRP[0]", "radii": [0.2, 0.6], "ply_thickness": "4 mm"}
    book = in_wedge({"skin": [patch, "CFRP[0]"], "core": "H100", "ply_thickness": "2 mm"})
    first, second = book.plies[:2]
    assert (first.from_radius_ratio, first.to_radius_ratio) == (0.2, 0.6)
    assert first.area == pytest.approx(0.5 * 0.4, rel=1e-3)
    assert (second.pieces, second.area) == (2, pytest.approx(0.5 * (0.5 + 0.3), rel=1e-3))
    assert book.core_volume == pytest.approx(0.5 * (0.0028 + 0.0004 + 0.0004), rel=0.01)


def test_a_ring_has_two_outlines():
    grid = np.stack([*np.meshgrid(*[np.linspace(-1, 1, 60)] * 2), np.zeros((60, 60))], axis=-1)
    points = grid.reshape(-1, 3)[:, :2]
    (ring,) = regions(grid_triangles(grid), np.abs(np.hypot(*points.T) - 0.6) - 0.2)
    areas = sorted(map(enclosed_area, ring.outlines(points)))
    assert areas == pytest.approx(np.pi * np.array([-(0.4**2), 0.8**2]), rel=0.005)


@pytest.mark.parametrize(
    ("material", "name", "changes"),
    [
        (SOLID, "reference", {}),
        pytest.param(PATCHED, "reference", {"propeller.skew": 60}, marks=pytest.mark.slow),
        pytest.param(PATCHED, "b-series", {"propeller.hand": "left"}, marks=pytest.mark.slow),
        pytest.param(PATCHED, "rudder", {}, marks=pytest.mark.slow),
    ],
)
def test_the_plies_fill_the_blade(material, name, changes):
    case = built(material, name, changes)
    book, blade = propfea.plybook(case), subject_of(case).blade
    volume = volume_rule(blade, blade.root_ratio)[1].sum()
    assert book.blade_mass == pytest.approx(1600 * volume, rel=0.02)
    assert all(row.pattern_area == pytest.approx(row.area, rel=0.03) for row in book.plies)
    claims.agree("book-volume", book.blade_mass, 1600 * volume)
    claims.within("book-patterns", [row.pattern_area / row.area - 1 for row in book.plies])


@pytest.mark.parametrize(("hand", "face_nose"), [("right", "left"), ("left", "right")])
def test_patterns_and_pages_show_a_ply_as_it_lies_in_its_mould(tmp_path, hand, face_nose):
    """Seen from astern, where the face shows, a right-handed screw's top blade leads to the right.

    One who looks into the face's mould sees that from the other side.
    """
    case = built(SANDWICH | {"skin": "CFRP[30]"}, changes={"propeller.hand": hand})
    propfea.plybook(case, "built", tmp_path)
    blade, space = subject_of(case).blade, ezdxf.readfile(tmp_path / "plies.dxf").modelspace()
    marks = space.query('LWPOLYLINE[layer=="DATUM"]')
    for side, name in enumerate(["face", "back"]):
        nose_on_left = (face_nose == "left") == (name == "face")
        section, to_tip = (np.array(marks[2 * side + k].get_points("xy")) @ [1, 1j] for k in (0, 1))
        up = (to_tip[1] - to_tip[0]) / 1j  # dividing by it turns the tip upward
        assert (((section[0] - section[-1]) / up).real < 0) == nose_on_left
        assert np.angle(1 / up, deg=True) == pytest.approx(120 if nose_on_left else 60, abs=1)
        nose, tail, tip = View.into(blade, side)(blade.point([0, 1, 0.5], [0.5, 0.5, 0.95], side))
        assert (nose[0] < tail[0]) == nose_on_left
        assert tip[1] < min(nose[1], tail[1])


def test_fibres_are_measured_against_the_directions_that_are_analysed():
    fanned = propfea.plybook(built(SANDWICH))
    draped = propfea.plybook(built(SANDWICH | {"draped": True}), shear_limit=55)
    assert codes(fanned) == {"ply-shear", "fibre-deviation"}
    assert "draped = true" in told(fanned)["fibre-deviation"]
    assert "fibre-deviation" not in codes(draped)
    assert min(row.mean_deviation for row in fanned.plies) > 10
    assert max(row.mean_deviation for row in draped.plies) < 4
    claims.within("book-fanned", [row.mean_deviation for row in fanned.plies])
    claims.within("book-draped", [row.mean_deviation for row in draped.plies])
    assert told(fanned)["shear-limit"] in fanned.assumptions
    assert "shear-limit" not in told(draped)


@pytest.mark.slow
def test_the_command_writes_the_book_and_spares_edited_files(tmp_path):
    own = '[materials.built]\nskin = "CFRP[30/0]2"\ncore = "H100"\nply_thickness = "1 mm"\n'
    (tmp_path / "a.toml").write_text((FOLDER / "reference.toml").read_text("utf-8") + own, "utf-8")
    done, folder = command("plybook", "a.toml", cwd=tmp_path), tmp_path / "a-plybook"
    assert "litres of H100" in done.stdout
    assert "must shear" in done.stderr
    table, book = (
        pd.read_csv(folder / "plies.csv"),
        json.loads((folder / "plybook.json").read_text()),
    )
    assert " ".join(table.columns[:7]) == "ply side material angle_deg thickness_m area_m2 mass_kg"
    assert table["mass_kg"].sum() + book["core_mass_kg"] == pytest.approx(book["blade_mass_kg"])

    drawing = ezdxf.readfile(folder / "plies.dxf")
    audit = drawing.audit()
    assert (audit.errors, audit.fixes, drawing.units) == ([], [], ezdxf.units.MM)
    cuts = [np.array(e.get_points("xy")) for e in drawing.modelspace().query('*[layer=="CUT"]')]
    assert [abs(enclosed_area(cut)) / 1e6 for cut in cuts] == pytest.approx(table["area_m2"], 0.03)
    low, high = (np.array([end(cut, axis=0) for cut in cuts]) for end in (np.min, np.max))
    assert ((low[:, None] < high) & (low < high[:, None])).all(axis=-1).sum() == len(cuts)

    (folder / "plies.dxf").write_text("nested by hand")
    assert "plies.dxf has been edited" in refusal("plybook", "a.toml", cwd=tmp_path)
    assert (
        json.loads(command("plybook", "a.toml", "--force", "--json", cwd=tmp_path).stdout) == book
    )


@pytest.mark.slow
@pytest.mark.parametrize("material", [SANDWICH, PATCHED])
def test_the_book_weighs_what_the_model_does(material):
    case = built(material, changes=QUICK)
    mass = propfea.run(case, "built").blade_mass
    design, unloaded = (propfea.plybook(case, unloaded=each) for each in (False, True))
    assert design.blade_mass == pytest.approx(mass, rel=0.02)
    claims.agree("book-mass", design.blade_mass, mass)
    assert unloaded.plies != design.plies
    assert unloaded.blade_mass == pytest.approx(mass, rel=0.02)


@pytest.mark.parametrize(
    ("case", "options", "cause"),
    [
        (built(SOLID), {"material": "CFRP[0/90]s"}, "has no real plies.* Use built"),
        (example(), {}, "has no real plies.* skin ="),
        (built(SOLID, "rudder"), {"unloaded": True}, "rudder has no unloaded shape"),
        (built(SOLID | {"skin": "CFRP[0]30", "core": "H80"}), {}, "fewer or thinner plies"),
        (built(SOLID), {"shear_limit": 0}, "Give 1 to 55 degrees"),
        (built(SOLID), {"shear_limit": float("nan")}, "Give 1 to 55 degrees"),
        (built(SOLID | {"ply_thickness": "0.02 mm"}, "rudder"), {}, "Use thicker plies"),
    ],
)
def test_bad_input_is_refused(case, options, cause, tmp_path):
    with pytest.raises(propfea.InputError, match=cause):
        propfea.plybook(case, out=tmp_path / "book", **options)
    assert not (tmp_path / "book").exists()
