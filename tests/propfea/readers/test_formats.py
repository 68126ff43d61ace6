"""Blades and sections from other programs' files, and back out to them."""

import re
from dataclasses import replace

import gmsh
import numpy as np
import pytest
from support import samples
from support.cases import QUICK, example, quick, told, warned
from support.samples import shape

import propfea
from geometry.forms import cosine_spacing
from propfea.api.examples import FOLDER
from propfea.case.shape import shape_of
from propfea.readers.text import InputFile
from propfea.results.stored import read_vtu

GRID = np.meshgrid(np.linspace(0.02, 1, 30), np.linspace(0.2, 0.98, 40), [0, 1])


def file(text):
    return InputFile("sample", text.encode())


def apart(first, second):
    """The largest distance between two blades' surfaces, over the diameter."""
    return np.linalg.norm(first.point(*GRID) - second.point(*GRID), axis=-1).max() / first.diameter


@pytest.mark.parametrize("sample", [samples.propgeom, samples.openprop, samples.pff])
def test_a_design_programs_file_gives_the_blade_that_it_was_made_from(sample):
    blade = shape(table=file(sample())).blade
    assert (blade.blades, blade.right_handed) == (3, sample is not samples.pff)
    assert apart(replace(blade, right_handed=True), samples.BLADE) < 1e-3


def test_a_stated_area_ratio_that_the_chords_do_not_give_is_warned_of():
    ((code, text),) = warned(shape(table=file(samples.propgeom()))).items()
    assert code == "area-mismatch" and re.search(r"\b0\.5\b.*\b0\.60", text)


@pytest.mark.parametrize("sample", [samples.selig, samples.lednicer])
def test_a_section_file_gives_the_section_of_its_name(sample):
    keys = {"table": file("r/R,c/D,P/D\n0.2,0.3,1\n1,0.2,1"), "diameter": 1, "blades": 3}
    named = shape(section="NACA2412", **keys).blade
    assert apart(shape(section=file(sample()), **keys).blade, named) < 1e-4


def test_offsets_supply_the_sections_of_a_table():
    keys = {"diameter": 0.3048, "blades": 3, "skew": 20, "rake": 5}
    blade = shape(table=FOLDER / "dtmb4119.csv", offsets=file(samples.offsets()), **keys).blade
    assert apart(blade, samples.BLADE) < 2e-4


def test_a_yards_own_offsets_replace_the_series_and_keep_its_thickness():
    s = cosine_spacing(21)
    rows = "".join(
        samples.lines(np.column_stack([0 * s + x, 100 * s, 400 * s * (1 - s), 0 * s]), ";")
        for x in (0.2, 0.9)
    )
    result = quick({"propeller.offsets": file("r/R;x/c [%];back/t [%];face/t [%]\n" + rows)})
    blade = shape_of(
        example(
            "reference", {"propeller.offsets": file("r/R;x/c [%];back/t [%];face/t [%]\n" + rows)}
        )
    ).blade
    assert blade.section_point(0.5, 0.7, np.array([0, 1]))[1] == pytest.approx(
        [0, 0.0171 * 1.72], abs=1e-6
    )
    assert "unchecked-formula" in told(result)
    assert "recalled-offsets" in told(shape_of(example()))
    assert not {"recalled-offsets", "recalled-outline"} & told(result).keys()


@pytest.mark.parametrize(
    ("old", "new", "code", "name"),
    [
        (",0.02\n", ",-0.02\n", "camber-sign", "face"),
        (",20,", ",0.35,", "skew-unit", "skew [rad]"),
        ("0.2,0.3,1,0,0.1,", "0.2,0.9,1,0,0.2,", "blades-overlap", "r/R = 0.2"),
    ],
)
def test_a_likely_slip_is_warned_of(old, new, code, name):
    table = "r/R,c/D,P/D,skew,t/c,f/c\n0.2,0.3,1,0,0.1,0.02\n1,0.2,1,20,0.03,0.02\n"
    keys = {"diameter": 1, "blades": 5, "section": "NACA16"}
    assert not shape(table=file(table), **keys).warnings
    assert name in warned(shape(table=file(table.replace(old, new)), **keys))[code]


@pytest.mark.parametrize("name", ["blade.csv", "blade.dat"])
def test_an_exported_table_gives_the_same_blade_again(name, tmp_path):
    case = example("reference", QUICK | {"propeller.rake_is_total": True})
    propfea.export(case, tmp_path / name)
    keys = {"table": tmp_path / name}
    if name.endswith(".csv"):
        keys |= {"offsets": tmp_path / "blade-offsets.csv", "diameter": 1.72, "blades": 4}
    again = case.changed({"propeller": keys})
    assert apart(shape_of(again).blade, shape_of(case).blade) < 3e-4
    before, after = propfea.run(case), propfea.run(again)
    assert after.blade_mass == pytest.approx(before.blade_mass, rel=0.003)
    assert after.dry_frequencies[0] == pytest.approx(before.dry_frequencies[0], rel=0.003)
    with pytest.raises(propfea.InputError, match="is an input of this case"):
        propfea.export(again, tmp_path / name)


def test_gmsh_reads_the_exported_mesh_with_the_blades_volume(tmp_path):
    for name in "a.msh", "a.vtu":
        propfea.export(example("reference", QUICK), tmp_path / name)
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.open(str(tmp_path / "a.msh"))
        points, weights = gmsh.model.mesh.getIntegrationPoints(11, "Gauss4")
        determinants = gmsh.model.mesh.getJacobians(11, points)[1].reshape(-1, len(weights))
    finally:
        gmsh.finalize()
    assert determinants.min() > 0
    assert 7640 * (determinants @ weights).sum() == pytest.approx(quick().blade_mass, rel=1e-3)
    assert len(read_vtu(tmp_path / "a.vtu").cells) == len(determinants)
