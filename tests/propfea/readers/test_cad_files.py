"""Each kind of CAD file, and the keys that go with it. The test's own triangles are expected."""

import gzip
import re

import numpy as np
import pytest
from support import claims, foreign, mesh_files
from support.drawn import Design
from support.survey import cad_case, errors, faults, model_case

import propfea
from fea.meshing.gmsh_library import load_gmsh
from propfea.case.shape import shape_of
from propfea.errors import InputError
from propfea.readers import packed
from propfea.readers.blades.cad import cad_blade
from propfea.readers.cad import read_cad
from propfea.readers.text import InputFile
from propfea.writers.cases import write_case

SMALL = foreign.blade(around=12, rows=6)
DESIGN = Design(blades=3, around=32, rows=16, fillet=0.04)
KINDS = [
    ("stl", mesh_files.ascii_stl),
    ("obj", mesh_files.obj),
    ("ply", mesh_files.ascii_ply),
    ("ply", mesh_files.binary_ply),
    ("3mf", mesh_files.three_mf),
]
SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"


def read(name, data, unit=1e-3):
    return read_cad(InputFile(name, data), unit).triangles


def area(triangles):
    sides = triangles[:, 1:] - triangles[:, :1]
    return np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1).sum() / 2


@pytest.mark.parametrize(("suffix", "encode"), KINDS)
def test_each_mesh_format_gzipped_or_not(suffix, encode):
    data = encode(1e3 * SMALL)
    assert read(f"a.{suffix}", data) == pytest.approx(SMALL, abs=1e-6)
    assert read(f"a.{suffix}.GZ", gzip.compress(data)) == pytest.approx(SMALL, abs=1e-6)


@pytest.mark.parametrize(("suffix", "encode"), KINDS[:3])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_formats_as_windows_saves_them(suffix, encode, encoding):
    text = encode(1e3 * SMALL).decode().replace("\r", "").replace("\n", " \r\n")
    assert read(f"a.{suffix}", text.encode(encoding)) == pytest.approx(SMALL, abs=1e-6)


@pytest.mark.parametrize(("suffix", "encode"), KINDS[2:])
def test_a_file_cut_short_is_refused(suffix, encode):
    for data in encode(SMALL), gzip.compress(encode(SMALL)):
        with pytest.raises(InputError, match=rf"\Aa\.{suffix}: [^\n]+\Z"):
            read(f"a.{suffix}", data[: len(data) * 9 // 10])


def test_obj_polygons_groups_and_numbers_counted_from_the_end():
    second = "o b\nusemtl b\nv 0 0 1\nv 2 0 1\nv\t0 2 1 # note\nf -3//1 -2//1 \\\n-1//1\n"
    data = f"{SQUARE}vn 0 0 1\nf -4/1/1 -3/1/1 -2/1/1 -1/1/1\n{second}".encode()
    assert area(read("a.obj", data, 1)) == pytest.approx(1 + 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v 0,5 0 0\n", "line 1: has a vertex that is not three numbers"),
        (SQUARE + "f 1 2 5\n", "does not list"),
        (SQUARE + "f 1 2\n", "line 5: has a face"),
        (SQUARE, "no triangles"),
    ],
)
def test_a_damaged_obj_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read("a.obj", text.encode())


def test_a_binary_ply_with_polygons_of_two_sizes():
    points = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1]], "<f4").tobytes()
    faces = (bytes([len(f)]) + np.array(f, "<i4").tobytes() for f in ([0, 1, 2, 3], [0, 1, 4]))
    data = mesh_files.ply_header("binary_little_endian", 5, 2) + points + b"".join(faces)
    assert area(read("a.ply", data, 1)) == pytest.approx(1.5)


def test_3mf_states_its_unit_and_places_its_parts():
    part = '<component objectid="1" transform="2 0 0 0 2 0 0 0 2 0 0 0"/>'
    more = f'<object id="2" type="model"><components>{part}</components></object>'
    build = '<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 5 0 0"/>'
    data = mesh_files.three_mf(SMALL, "inch", build, more)
    placed = 2 * SMALL @ [[0, 1, 0], [-1, 0, 0], [0, 0, 1]] + [5, 0, 0]
    assert read("a.3mf", data, None) == pytest.approx(0.0254 * placed, abs=1e-7)
    assert read("a.3mf", mesh_files.three_mf(SMALL, None), None) == pytest.approx(1e-3 * SMALL)
    with pytest.raises(InputError, match=r"its unit is 25\.4 mm, but 1 mm"):
        read("a.3mf", data)


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.stl.gz", gzip.compress(bytes(5000))), ("a.3mf", mesh_files.three_mf(SMALL))],
    ids=["gzip", "zip"],
)
def test_the_unpacked_size_is_bounded(name, data, monkeypatch):
    monkeypatch.setattr(packed, "MOST_BYTES", 4000)
    with pytest.raises(InputError, match="unpacks to over"):
        read(name, data)


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    """The bytes of a lofted propeller 100 mm across, with a block in its hub, by extension."""
    gmsh, folder = load_gmsh(), tmp_path_factory.mktemp("drawn")
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    occ = gmsh.model.occ
    occ.addBox(-2, -2, -2, 4, 4, 4)
    occ.addCylinder(-14, 0, 0, 28, 0, 0, 18)
    for k in range(3):
        wires = []
        for r in 16, 50:
            chord = np.array([100 / (2 * np.pi), -r, 0]) / np.hypot(100 / (2 * np.pi), r)
            edge = occ.addEllipse(0, 0, r, 8, 1, zAxis=[0, 0, 1], xAxis=chord)
            wires.append(occ.addWire([edge]))
        occ.rotate(occ.addThruSections(wires), 0, 0, 0, 1, 0, 0, 2 * np.pi * k / 3)
    occ.synchronize()
    for kind in "step", "igs":
        gmsh.write(str(folder / f"a.{kind}"))
    gmsh.finalize()
    return {kind: (folder / f"a.{kind}").read_bytes() for kind in ("step", "igs")}


@pytest.mark.parametrize("width", [1, 2], ids=["letters", "bytes"])
def test_an_iges_header_with_a_ring_over_an_a(drawn, width):
    """In UTF-8 that letter ends with the byte that is also a line end in Latin-1."""
    data = re.sub(rb"(?<=\dH)[A-Za-z]{%d}" % width, "Å".encode(), drawn["igs"], count=1)
    assert data != drawn["igs"]
    assert read("a.igs.gz", gzip.compress(data)).max() == pytest.approx(0.05, rel=0.02)


def test_a_damaged_face_matters_only_on_a_blade(drawn):
    def without(surface):
        data = re.sub(rb"#\d+ = \(?\s*%s[^;]*;" % surface, b"", drawn["step"], count=1)
        return cad_blade(InputFile("a.step", data), "x", None, None)

    found = without(b"PLANE")
    assert found.blades == 3
    assert "cad-damaged-hub" in [each.code for each in found.diagnostics]
    with pytest.raises(ValueError, match=r"damaged face|outermost parts"):
        without(b"(?:B_SPLINE_SURFACE|BOUNDED_SURFACE)")


@pytest.mark.parametrize(("scale", "given", "meant"), [(50, "m", "mm"), (0.5, "mm", "m")])
def test_a_wrong_unit_is_named_with_the_likely_one(tmp_path, scale, given, meant):
    data = mesh_files.binary_stl(scale * DESIGN.propeller())
    with pytest.raises(InputError, match=f'propeller.cad_unit: .* Write "{meant}"'):
        shape_of(cad_case(tmp_path, "a.stl", data, cad_unit=given))


def test_the_origin_is_in_the_files_unit(tmp_path):
    data = mesh_files.binary_stl(50 * DESIGN.propeller() + [500, 120, 50])
    case = cad_case(tmp_path, "a.stl", data, cad_unit="mm", cad_origin=[0, 120, 50])
    assert shape_of(case).blade.diameter == pytest.approx(0.1, rel=1e-3)
    with pytest.raises(InputError, match=r"cad_origin: .*70 mm off .*\[0, 120, 50\]"):
        shape_of(case.changed({"propeller.cad_origin": [0, 50, 50]}))
    with pytest.raises(InputError, match="three numbers"):
        case.changed({"propeller.cad_origin": [0, 50]})


def test_a_scaled_model_has_its_fillet_scaled(tmp_path):
    case = cad_case(tmp_path, "a.stl", mesh_files.binary_stl(DESIGN.propeller()), cad_unit="m")
    fillet = shape_of(case).blade.fillet_radius
    assert fillet > 0
    scaled = shape_of(case.changed({"propeller.diameter": 4.0})).blade
    assert scaled.fillet_radius == pytest.approx(2 * fillet, rel=0.005)


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(4, 30))]
)
def test_random_models_run_and_match_their_designs(seed, tmp_path):
    model, case = model_case(seed, tmp_path)
    shape = shape_of(case)
    assert faults(model, shape) == []
    claims.within("cad-development", [*errors(shape.blade, model.design, model.radius).values()])
    assert propfea.run(case).dry_frequencies[0] > 0


def test_a_written_case_keeps_the_kind_of_a_gzipped_model(tmp_path):
    data = gzip.compress(mesh_files.binary_stl(DESIGN.propeller()))
    case = cad_case(tmp_path, "my.blade.STL.gz", data, cad_unit="m")
    written = propfea.load_case(write_case(case, tmp_path / "out" / "case.toml"))
    assert shape_of(written).blade.diameter == pytest.approx(2, rel=1e-3)


def test_a_model_keeps_its_shape_if_rake_is_called_total_and_a_change_is_noted(tmp_path):
    case = cad_case(tmp_path, "a.stl", mesh_files.binary_stl(DESIGN.propeller()), cad_unit="m")
    total = shape_of(case.changed({"propeller.rake_is_total": True}))
    induced = DESIGN.skew * (0.9 - DESIGN.hub) ** 2 * DESIGN.pitch(0.9) / (2 * np.pi)
    drawn = DESIGN.rake * (0.9 - DESIGN.hub) + induced
    assert total.blade.total_rake(0.9) == pytest.approx(drawn, abs=0.003)
    changed = shape_of(case.changed({"propeller.skew": 40}))
    notes = [[each.code for each in s.diagnostics].count("cad-changed") for s in (total, changed)]
    assert notes == [0, 1]
