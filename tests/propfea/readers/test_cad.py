"""Solids written and read back, and files that are damaged or in other axes and units."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import claims, foreign
from support.blades import random_case
from support.cases import PRESSURE, QUICK, example, told
from support.mesh_files import ascii_stl, binary_stl
from support.recovered import BLADES, first_frequency, section_errors

import propfea
from fea.errors import MeshError
from fea.meshing.gmsh_library import load_gmsh
from geometry.errors import GeometryError
from geometry.fillet import with_fillet
from geometry.hub import hub_for
from geometry.properties import volume_rule
from geometry.recovery import recover
from propfea.case.shape import shape_of
from propfea.errors import InputError
from propfea.readers import cad, opencascade
from propfea.readers.blades.cad import cad_blade
from propfea.readers.cad import read_cad
from propfea.readers.text import InputFile
from propfea.writers.solids import write_step, write_stl

WRITERS = {"stl": write_stl, "step": write_step}
SMALL = foreign.blade(around=12, rows=6)
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=150)
slow = pytest.mark.slow


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    @cache
    def export(name, whole, kind):
        path, blade = tmp_path_factory.mktemp("cad") / f"{name}.{kind}", BLADES[name]
        WRITERS[kind](blade, hub_for(blade) if whole else None, path)
        assert list(path.parent.iterdir()) == [path]
        return InputFile.read(path)

    return export


@pytest.fixture
def gmsh():
    gmsh = load_gmsh()
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    yield gmsh
    gmsh.finalize()


@cache
def source_frequency(name):
    return first_frequency(BLADES[name])


def triangles_of(file, unit):
    return read_cad(file, unit).triangles


def volume_of(blade, hub):
    one = volume_rule(blade, blade.hub_ratio)[1].sum()
    return blade.blades * one + hub.volume if hub else one


def assert_closed(triangles, volume, *, handles):
    """Every edge is run once in each direction, and Euler's number is that of one such solid."""
    points, corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    start = corners.reshape(-1, 3)
    end = np.roll(start, -1, axis=1)
    forward = np.sort(start * len(points) + end, axis=None)
    assert (np.diff(forward) > 0).all()
    assert (forward == np.sort(end * len(points) + start, axis=None)).all()
    assert len(points) - len(forward) // 2 + len(triangles) == 2 - 2 * handles
    assert np.linalg.det(triangles).sum() / 6 == pytest.approx(volume, rel=0.005)


@pytest.mark.parametrize(
    ("name", "whole", "kind"),
    [
        ("MAU", True, "stl"),
        ("MAU", False, "step"),
        ("NACA", False, "stl"),
        ("NACA", True, "step"),
        pytest.param("MAU", False, "stl", marks=slow),
        pytest.param("MAU", True, "step", marks=slow),
        pytest.param("NACA", True, "stl", marks=slow),
        pytest.param("NACA", False, "step", marks=slow),
        pytest.param("B", True, "stl", marks=slow),
        pytest.param("B", True, "step", marks=slow),
    ],
)
def test_a_propeller_comes_back_from_its_own_export(exported, name, whole, kind):
    source = BLADES[name]
    found = recover(triangles_of(exported(name, whole, kind), 1e-3))
    blade = with_fillet(found.blade(source.blades), found.fillet_radius)
    assert (found.blades, found.right_handed) == (source.blades if whole else None, False)
    assert found.warnings == ()
    assert found.diameter == pytest.approx(source.diameter, rel=1e-3)
    assert found.hub_ratio == pytest.approx(source.hub_ratio, rel=1e-3)
    errors, frequency = section_errors(blade, source), first_frequency(blade)
    assert errors.max() < 0.01
    assert frequency == pytest.approx(source_frequency(name), rel=0.02)
    claims.within("round-trip-sections", errors)
    claims.agree("round-trip-frequency", frequency, source_frequency(name))


@pytest.mark.parametrize(("name", "whole"), [("MAU", True), ("NACA", False)])
def test_the_stl_is_one_closed_solid_facing_outward(exported, name, whole):
    volume = volume_of(BLADES[name], hub_for(BLADES[name]) if whole else None)
    assert_closed(triangles_of(exported(name, whole, "stl"), 1e-3), volume, handles=int(whole))


@pytest.mark.parametrize(("name", "whole"), [("MAU", False), ("NACA", True)])
def test_the_step_is_one_closed_solid_of_splines(exported, gmsh, name, whole):
    blade, model = BLADES[name], gmsh.model
    model.occ.importShapes(exported(name, whole, "step").name, highestDimOnly=False)
    model.occ.synchronize()
    [(_, solid)], faces = model.getEntities(3), model.getEntities(2)
    volume = volume_of(blade, hub_for(blade) if whole else None)
    assert model.occ.getMass(3, solid) == pytest.approx(1e9 * volume, rel=0.005)
    splines = [model.getType(*face) for face in faces].count("BSpline surface")
    assert (splines, len(faces)) == ((5 * blade.blades, 5 * blade.blades + 4) if whole else (6, 6))
    edges = [abs(tag) for _, tag in model.getBoundary(faces, combined=False)]
    assert set(np.unique(edges, return_counts=True)[1]) == {2}


@slow
@pytest.mark.parametrize("seed", range(9))
def test_random_propellers_are_exported_whole(seed, tmp_path):
    shape = shape_of(random_case(seed, tmp_path))
    for kind, write in WRITERS.items():
        write(shape.blade, shape.hub, tmp_path / f"whole.{kind}")
    stl, step = (triangles_of(InputFile.read(tmp_path / f"whole.{k}"), 1e-3) for k in WRITERS)
    assert_closed(stl, volume_of(shape.blade, shape.hub), handles=1)
    found = recover(step)
    assert found.blades == shape.blade.blades
    assert section_errors(found.blade(found.blades), shape.blade).max() < 0.01


@pytest.mark.parametrize("kind", WRITERS)
def test_blades_that_cut_into_each_other_are_not_written(kind, tmp_path):
    blade = replace(BLADES["MAU"], blades=12)
    with pytest.raises(MeshError, match="cut into each other"):
        WRITERS[kind](blade, hub_for(blade), tmp_path / f"whole.{kind}")
    assert not list(tmp_path.iterdir())


def test_iges_reads_in_silence_and_leaves_a_callers_gmsh_alone(exported, gmsh, tmp_path, capfd):
    gmsh.model.occ.importShapes(exported("MAU", False, "step").name)
    gmsh.model.occ.synchronize()
    gmsh.write(str(tmp_path / "blade.igs"))
    file, entities = InputFile.read(tmp_path / "blade.igs"), gmsh.model.getEntities()
    capfd.readouterr()
    found = recover(triangles_of(file, None))
    assert capfd.readouterr() == ("", "")
    assert gmsh.model.getEntities() == entities
    assert section_errors(found.blade(4), BLADES["MAU"]).max() < 0.01
    with pytest.raises(InputError, match=r"its unit is 1 mm, but 25\.4 mm was given"):
        triangles_of(file, 0.0254)
    with pytest.raises(InputError, match="cut short"):
        triangles_of(replace(file, data=file.data[:-4000]), None)


@pytest.fixture
def cube(gmsh, tmp_path):
    """The bytes of a unit cube's file, by extension."""
    gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
    gmsh.model.occ.synchronize()
    for kind in "stp", "igs":
        gmsh.write(str(tmp_path / f"cube.{kind}"))
    return {kind: (tmp_path / f"cube.{kind}").read_bytes() for kind in ("stp", "igs")}


MILLIMETRE = b"( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )"
INCH = (
    b"( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9002) );\n"
    b"#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9003);\n"
    b"#9002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n#9003 = " + MILLIMETRE
)


@pytest.mark.parametrize(
    ("kind", "old", "new", "unit"),
    [
        ("stp", b".MILLI.", b"$", 1),
        ("stp", MILLIMETRE, INCH, 0.0254),
        ("igs", b",2,2HMM,", b",1,2HIN,", 0.0254),
    ],
    ids=["STEP in metres", "STEP in inches", "IGES in inches"],
)
def test_a_stated_unit_is_applied_once(cube, kind, old, new, unit):
    file = InputFile(f"cube.{kind}", cube[kind].replace(old, new))
    assert triangles_of(file, unit).max() == pytest.approx(unit)
    with pytest.raises(InputError, match="but 1 mm was given"):
        triangles_of(file, 1e-3)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda data: data[:2000] + data[5000:],
        lambda data: b"hello",
    ],
    ids=["cut short", "middle lost", "not STEP"],
)
def test_a_damaged_step_file_is_refused_in_one_line(cube, damage):
    with pytest.raises(InputError, match=r"\Acube\.stp: [^\n]+\Z"):
        triangles_of(InputFile("cube.stp", damage(cube["stp"])), None)


def test_a_kernel_that_takes_too_long_is_stopped(cube, monkeypatch):
    monkeypatch.setattr(opencascade, "MOST_SECONDS", 0.01)
    with pytest.raises(InputError, match="did not finish"):
        triangles_of(InputFile("cube.stp", cube["stp"]), None)


@pytest.mark.parametrize("encode", [binary_stl, ascii_stl])
@pytest.mark.parametrize("unit", [1, 1e-3, 0.0254])
def test_stl_in_either_form_and_any_unit(encode, unit):
    triangles = triangles_of(InputFile("blade.STL", encode(SMALL / unit)), unit)
    assert triangles == pytest.approx(SMALL, abs=1e-6)


@pytest.mark.parametrize(
    ("axis", "about", "quarters"),
    [("x", 0, 1), ("-x", 1, 2), ("y", 2, 1), ("-y", 2, -1), ("z", 1, -1), ("-z", 1, 1)],
)
def test_any_axis_may_point_aft_and_none_changes_the_hand(axis, about, quarters):
    drawn = foreign.turned(foreign.blade(), quarters * np.pi / 2, about)
    found = cad_blade(InputFile("blade.stl", binary_stl(drawn)), axis, 1, None).recovery
    assert found.shaft.local(drawn)[..., 0].std() == pytest.approx(foreign.blade()[..., 0].std())
    assert (found.right_handed, found.warnings) == (True, ())


@pytest.mark.parametrize(
    ("name", "data", "unit", "cause"),
    [
        ("a.stl", b"", 1, "is empty"),
        ("a.stl", binary_stl(SMALL[:0]), 1, "no triangles"),
        ("a.stl", binary_stl(SMALL * np.nan), 1, "not a number"),
        ("a.stl", ascii_stl(SMALL).replace(b".", b","), 1, "not three numbers"),
        ("a.stl", binary_stl(SMALL), None, "does not state its unit"),
        ("a.stl", binary_stl(SMALL), -1, "unit cannot be"),
        ("a.dwg", b"v 0 0 0", 1, "no known extension"),
        ("a.igs", b"hello", None, "not IGES"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_its_cause(name, data, unit, cause):
    with pytest.raises(InputError, match=cause):
        read_cad(InputFile(name, data), unit)


def test_too_many_triangles_are_refused(monkeypatch):
    monkeypatch.setattr(cad, "MOST_TRIANGLES", 100)
    with pytest.raises(InputError, match="over the limit of 100"):
        triangles_of(InputFile("a.stl", binary_stl(SMALL)), 1)


SAMPLES = st.sampled_from([binary_stl(SMALL), ascii_stl(SMALL)])


@SEEDED
@given(SAMPLES, st.floats(0, 0.995))
def test_a_truncated_stl_is_always_refused(data, share):
    with pytest.raises(InputError):
        triangles_of(InputFile("a.stl", data[: int(share * len(data))]), 1)


@slow
@SEEDED
@given(SAMPLES | st.just(b""), st.floats(0, 1), st.binary(max_size=200))
def test_garbage_gives_a_result_or_one_line(data, share, garbage):
    start = int(share * len(data))
    data = data[:start] + garbage + data[start + len(garbage) :]
    try:
        triangles = triangles_of(InputFile("a.stl", data), 1)
    except InputError as error:
        assert re.fullmatch(r"a\.stl: [^\n]+", str(error))
        return
    assert triangles.shape[1:] == (3, 3)
    assert np.isfinite(triangles).all()
    with suppress(GeometryError):
        assert recover(triangles).diameter > 0


@pytest.mark.parametrize("suffix", [".stl", pytest.param(".step", marks=pytest.mark.slow)])
def test_a_case_from_its_own_exported_propeller_gives_the_same_result(suffix, tmp_path):
    case = example("reference", QUICK | PRESSURE | {"propeller.hand": "left"})
    model = tmp_path / f"propeller{suffix}"
    propfea.export(case, model, whole=True)
    cad = case.changed({"propeller": {"cad": str(model), "shaft_axis": "x", "cad_unit": "mm"}})
    source, recovered = propfea.run(case), propfea.run(cad)
    assert recovered.dry_frequencies == pytest.approx(source.dry_frequencies, rel=0.02)
    assert recovered.reactions.force == pytest.approx(source.reactions.force, abs=200)
    assert told(recovered)["cad-origin"] in recovered.assumptions
    assert re.search(r"left-handed.*deviation\D*[\d.e-]+ mm", told(recovered)["cad-origin"])
