"""A case's blade as arrays, its mass properties, and a blade that is given as arrays."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import trimesh
from scipy.integrate import quad
from support.cases import example

import propfea
from propfea.api.examples import FOLDER
from propfea.case.shape import shape_of
from propfea.errors import InputError
from propfea.studies.trials import trial_of
from propfea.writers.cases import write_case

slow = pytest.mark.slow
ROUGH = {"mesh.resolution": -2, "modes.count": 1, "modes.wet": False}
TABLE = {
    "r/R": [0.2, 0.4, 0.6, 0.8, 1],
    "c/D": [0.2, 0.3, 0.33, 0.28, 0],
    "P/D": [1, 1, 1, 1, 1],
    "t/D": [0.04, 0.03, 0.02, 0.012, 0.004],
    "f/c": [0.02, 0.02, 0.02, 0.02, 0.02],
}
CHORD, THICKNESS, PITCH, ROOT = 0.3, 0.04, 2.4, 0.25  # m, of a strip whose tip is at 1 m


def given(table=TABLE, **keys):
    propeller = {"table": table, "section": "NACA66", "diameter": 2, "blades": 4} | keys
    operation = {"rpm": 200, "advance_ratio": 0.7}
    return propfea.Case.from_dict({"propeller": propeller, "operation": operation}).changed(ROUGH)


def strip(skew=0, rake=0, **keys):
    """A helical strip of one rectangular section, whose integrals are known."""
    row = {"chord [m]": CHORD, "pitch [m]": PITCH, "thickness [m]": THICKNESS}
    row |= {"skew [deg]": skew, "total rake [m]": rake}
    table = {"r/R": [ROOT, 1]} | {heading: [value] * 2 for heading, value in row.items()}
    x, s = np.meshgrid([ROOT, 1], np.linspace(0, 1, 9), indexing="ij")
    half = np.full(x.size, 0.5)
    offsets = {"r/R": x.ravel(), "x/c": s.ravel(), "back/t": half, "face/t": -half}
    return given(table, section=None, offsets=offsets, fillet_radius=0, **keys)


def span_mean(function):
    """Over the strip, of a function of the radius and the pitch angle."""
    return quad(lambda r: function(r, np.arctan2(PITCH, 2 * np.pi * r)), ROOT, 1)[0] / (1 - ROOT)


def cylindrical(points):
    """x, the radius, and the angle from the top toward starboard."""
    x, y, z = np.moveaxis(points, -1, 0)
    return x, np.hypot(y, z), np.arctan2(y, z)


def distance(one, other):
    """The greatest between like points of two blades, over the diameter. Most are between rows."""
    usual = propfea.blade_geometry(one)
    places = np.linspace(*usual.radius_ratios[[0, -1]], 97), np.linspace(0, 1, 101)
    a, b = (propfea.blade_geometry(case, *places) for case in (one, other))
    gaps = np.linalg.norm([a.face - b.face, a.back - b.back], axis=-1)
    return gaps.max() / usual.propeller["diameter"]


def test_the_table_and_the_points_of_dtmb_4119_are_those_of_jessup():
    printed = pd.read_csv(FOLDER / "dtmb4119.csv", comment="#")
    blade = propfea.blade_geometry(example("dtmb4119"), 0.7, np.linspace(0, 1, 201))
    table, same = blade.table, ["r/R", "c/D", "P/D", "rake/D"]
    assert table[same].to_numpy() == pytest.approx(printed[same].to_numpy())
    for name in "tf":
        assert list(table[f"{name}/D"][:-1]) == pytest.approx(
            list(printed[f"{name}/c"] * printed["c/D"])[:-1]
        )

    x, radius, angle = cylindrical(np.concatenate([blade.face, blade.back]))
    assert radius == pytest.approx(0.7 * 0.1524)
    face, back = x + 1j * radius * angle  # the cylinder, unrolled
    middle = (face + back) / 2
    chord = middle[-1] - middle[0]
    assert abs(chord) == pytest.approx(0.4622 * 0.3048)
    assert 0.7 * np.pi * chord.real / -chord.imag == pytest.approx(1.0839)
    assert np.abs((back - face) / chord).max() == pytest.approx(0.05418, rel=1e-3)
    assert np.abs(((middle - middle[0]) / chord).imag).max() == pytest.approx(0.02003, rel=1e-3)


@pytest.mark.parametrize(("hand", "starboard"), [("right", 1), ("left", -1)])
def test_the_signs_are_those_of_the_conventions(hand, starboard):
    """Seen from aft, a right-handed propeller turns clockwise: its top blade goes to starboard."""

    def section(columns=None, **keys):
        table = TABLE | {heading: [value] * 5 for heading, value in (columns or {}).items()}
        blade = propfea.blade_geometry(given(table, hand=hand, **keys), 0.6, [0, 0.5, 1])
        x, radius, angle = np.mean(cylindrical(np.concatenate([blade.face, blade.back])), axis=1)
        between = np.column_stack([x, radius * np.sin(angle), radius * np.cos(angle)])
        return blade.face[0], blade.back[0], between

    face, back, (nose, middle, tail) = section({"f/c": 0})
    assert middle == pytest.approx([0, 0, 0.6])
    assert starboard * nose[1] > 0 > starboard * tail[1]
    assert nose[0] < 0 < tail[0]
    assert back[1, 0] < 0 < face[1, 0]
    assert section({"f/c": 0.02})[2][1, 0] < -0.01

    assert section({"f/c": 0, "rake/D": 0.05})[2][1] == pytest.approx([0.1, 0, 0.6])
    skewed, behind = {"f/c": 0, "skew [deg]": 30}, [-starboard * 0.3, 0.6 * np.sqrt(0.75)]
    assert section(skewed)[2][1] == pytest.approx([2 * 30 / 360, *behind])
    assert section(skewed, rake_is_total=True)[2][1] == pytest.approx([0, *behind])


def test_the_table_has_the_rake_and_the_skew_of_the_case():
    tip = propfea.blade_geometry(given(rake=10, skew=30)).table.iloc[-1]
    assert tip["skew [deg]"] == pytest.approx(30)
    assert tip["rake/D"] == pytest.approx(np.tan(np.radians(10)) / 2)


def test_the_offsets_are_heights_toward_the_back_over_the_thickness():
    """At 0.4c, the four-digit formulas give NACA 4412 4 % of camber and 11.606 % of thickness."""
    table = {key: TABLE[key] for key in ("r/R", "c/D", "P/D")}
    offsets = propfea.blade_geometry(given(table, section="NACA4412")).offsets
    cut = offsets[offsets["r/R"] == 0.6]
    back, face = (0.12 * np.interp(0.4, cut["x/c"], cut[key]) for key in ("back/t", "face/t"))
    assert ((back + face) / 2, back - face) == pytest.approx((0.04, 0.11606), rel=3e-3)


@pytest.mark.parametrize(
    "changes",
    [{}, {"propeller.hub_ratio": 0.27, "propeller.thickness_scale": 1.3, "propeller.hand": "left"}],
)
def test_a_tabulated_blade_comes_back_exactly(changes):
    case = example("dtmb4119", changes)
    again = case.changed({"propeller": propfea.blade_geometry(case).propeller})
    assert distance(case, again) < 1e-11


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("reference", {"propeller.thickness_scale": 0.8, "propeller.rake_is_total": True}),
        pytest.param("reference", {}, marks=slow),
        pytest.param("b-series", {"propeller.fillet_radius": 0}, marks=slow),
        pytest.param("ducted-tug", {}, marks=slow),
        pytest.param("dtmb4119", {"propeller.skew": 40, "propeller.rake": 10}, marks=slow),
    ],
)
def test_any_other_blade_comes_back_as_closely_as_the_docstring_says(name, changes):
    case = example(name, changes)
    again = case.changed({"propeller": propfea.blade_geometry(case).propeller})
    first, second = (propfea.mass_properties(each, "NAB") for each in (case, again))
    said = re.search(r"([\d.]+) % of the diameter, and ([\d.]+) %", propfea.blade_geometry.__doc__)
    assert distance(case, again) < float(said[1]) / 100
    assert second.blade_volume == pytest.approx(first.blade_volume, rel=float(said[2]) / 100)


@slow
def test_a_blade_from_cad_comes_back_with_its_own_fillet(tmp_path):
    source = example("b-series", {"propeller.fillet_radius": "25 mm"})
    propfea.export(source, tmp_path / "screw.stl", whole=True)
    case = source.changed({"propeller": {"cad": str(tmp_path / "screw.stl"), "cad_unit": "mm"}})
    again = case.changed({"propeller": propfea.blade_geometry(case).propeller})
    assert distance(case, again) < 1e-3
    first, second = (propfea.mass_properties(each, "NAB") for each in (case, again))
    assert second.blade_mass == pytest.approx(first.blade_mass, rel=1e-3)


@pytest.mark.parametrize(("hand", "starboard"), [("right", 1), ("left", -1)])
def test_a_helical_strip_has_its_exact_mass_properties(hand, starboard):
    case = strip(skew=20, rake=0.1, hand=hand, rake_is_total=True)
    case = case.changed({"hub.length": 0.5, "hub.bore": 0.2})
    found = propfea.mass_properties(case, density="8 g/cm3")
    mass, hub = 8000 * CHORD * THICKNESS * (1 - ROOT), 8000 * np.pi * (ROOT**2 - 0.1**2) * 0.5
    assert (found.blade_volume, found.blade_mass) == pytest.approx((mass / 8000, mass))
    assert found.propeller_mass == pytest.approx(4 * mass + hub)

    def arm(r, angle):
        halves = np.array([CHORD * np.cos(angle), THICKNESS * np.sin(angle)]) / (2 * r)
        return r * np.prod(np.sin(halves) / halves)

    out, skew = span_mean(arm), np.radians(20)
    centre = 0.1, -starboard * out * np.sin(skew), out * np.cos(skew)
    assert found.centre_of_gravity == pytest.approx(centre)
    polar = mass * span_mean(lambda r, _: r**2)
    assert found.blade_polar_inertia == pytest.approx(polar)
    assert found.inertia_tensor[0][0] == pytest.approx(polar - mass * out**2, rel=1e-5)
    assert found.polar_inertia == pytest.approx(4 * polar + hub * (ROOT**2 + 0.1**2) / 2)


def solid(density):
    return {"young_modulus": 1e11, "poisson_ratio": 0.3, "density": density, "yield_strength": 2e8}


@pytest.mark.parametrize(
    ("keys", "tolerance"),
    [
        (
            {
                "layers": [
                    {"material": "heavy", "share": 0.25},
                    {"material": "light", "share": 0.75},
                ]
            },
            1e-6,
        ),
        # A ply's depth is square to the surface, which a helix tilts out of its section's plane.
        ({"face": "heavy", "back": "light", "core": "light", "ply_thickness": THICKNESS / 4}, 0.01),
    ],
)
def test_a_heavy_face_draws_the_centre_of_gravity_aft(keys, tolerance):
    materials = {"heavy": solid(9000), "light": solid(1000), "clad": keys}
    found = propfea.mass_properties(strip().changed({"materials": materials}), "clad")
    assert found.blade_mass == pytest.approx(3000 * CHORD * THICKNESS * (1 - ROOT), rel=tolerance)
    toward_face = THICKNESS * (9000 / 4 * 3 / 8 - 1000 * 3 / 4 / 8) / 3000
    aft = toward_face * span_mean(lambda _, angle: np.cos(angle))
    assert found.centre_of_gravity[0] == pytest.approx(aft, rel=tolerance)


def test_the_inertia_tensor_agrees_with_trimesh(tmp_path):
    """The exported solid has flat facets, which cut a little from the blade."""
    case = example()
    propfea.export(case, tmp_path / "blade.stl")
    mesh = trimesh.load_mesh(tmp_path / "blade.stl").apply_scale(1e-3)
    found = propfea.mass_properties(case, density=1000)
    assert found.blade_volume == pytest.approx(mesh.volume, rel=0.005)
    assert found.centre_of_gravity == pytest.approx(mesh.center_mass, abs=1e-3)
    assert np.array(found.inertia_tensor) == pytest.approx(1000 * mesh.moment_inertia, rel=0.01)


def test_a_rudder_has_the_centre_of_gravity_of_a_frustum_and_no_shaft():
    keys = {"rudder.root_chord": 2, "rudder.tip_chord": 1, "rudder.span": 3}
    plain = {"rudder.edge_thickness": "1 mm", "rudder.fillet_radius": None}
    found = propfea.mass_properties(example("rudder", keys | plain))
    depth = 3 * (4 + 2 * 2 + 3) / (4 * (4 + 2 + 1))
    assert found.centre_of_gravity[1:] == pytest.approx((0, -depth), rel=1e-4, abs=1e-12)
    assert found.polar_inertia is found.propeller_mass is found.blade_polar_inertia is None


def test_a_hub_keeps_its_own_material_beside_a_density():
    case = strip().changed({"materials.boss": solid(2000), "hub": {"material": "boss"}})
    own, plain = (propfea.mass_properties(each, density=8000) for each in (case, strip()))
    hubs = [each.propeller_mass - 4 * each.blade_mass for each in (own, plain)]
    assert hubs[0] == pytest.approx(hubs[1] / 4)


def test_a_pitch_setting_is_said_to_be_left_out():
    case = given().changed({"operation.pitch_setting": 5})
    for function in propfea.blade_geometry, propfea.mass_properties:
        assert "design pitch" in function(case).warnings[-1]
        assert function(given()).warnings == []


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("blade_geometry", {"radius_ratios": [0.1]}, "has 0.1, which is not on.* from 0.2 to 1"),
        ("blade_geometry", {"radius_ratios": [np.nan]}, "radius_ratios has nan"),
        ("blade_geometry", {"chord_fractions": [0, 50]}, "chord_fractions has 50"),
        ("blade_geometry", {"chord_fractions": [[0, 1]]}, r"has the shape \(1, 2\)"),
        ("blade_geometry", {"radius_ratios": "tip"}, "is not a list of numbers"),
        ("mass_properties", {"density": 7.85}, "density = 7.85"),
        ("mass_properties", {"material": "NAB", "density": 7850}, "Choose one"),
    ],
)
def test_bad_arguments_are_refused(function, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(propfea, function)(given(), **arguments)


def test_a_rudder_has_no_radial_table():
    with pytest.raises(InputError, match="rudder has no radial table"):
        propfea.blade_geometry(example("rudder"))


def test_arrays_a_data_frame_and_toml_give_the_blade_that_the_file_gives(tmp_path):
    from_file, frame = example("dtmb4119"), pd.read_csv(FOLDER / "dtmb4119.csv", comment="#")
    arrays = {heading: column.to_numpy() for heading, column in frame.items()}
    tables = arrays, frame[::-1], frame.set_index("r/R")
    cases = [from_file.changed({"propeller.table": table}) for table in tables]
    cases.append(propfea.load_case(write_case(cases[0], tmp_path / "inline.toml")))
    expected = propfea.blade_geometry(from_file).back
    for case in cases:
        assert case.files == []
        assert np.array_equal(propfea.blade_geometry(case).back, expected)


def test_a_case_keeps_its_own_copy_of_the_arrays():
    pitch = np.ones(5)
    case = given(TABLE | {"P/D": pitch})
    pitch *= 2
    case.changed({"propeller.table.P/D": pitch})
    assert case == given()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (np.ones((5, 4)), "has no headings"),
        (pd.DataFrame(np.ones((5, 4))), "table.0 is not a heading"),
        (pd.DataFrame(np.ones((5, 2)), columns=["c/D", "c/D"]), "c/D is given twice"),
        ({}, "has no columns"),
        (TABLE | {"": [1] * 5}, "has a column with no heading"),
        (TABLE | {"P/D": 1.0}, "P/D is not a list of numbers"),
        (TABLE | {"P/D": [1, 1]}, "P/D has a length of 2, but r/R has 5"),
        (TABLE | {"P/D": np.ones((5, 1))}, "P/D has more than one dimension"),
        (TABLE | {"P/D": [1, 1, np.nan, 1, 1]}, "P/D has nan in row 3"),
        (TABLE | {"P/D": [1, 1, 10**400, 1, 1]}, "in row 3. Give a finite number"),
        (TABLE | {"P/D": np.ma.masked_equal([1, 0, 1, 1, 1], 0)}, "P/D has no value in row 2"),
        (TABLE | {"P/D": ["1 m"] * 5}, 'has "1 m" in row 1.* unit in the heading'),
        (TABLE | {"c/D": [0.2, 0.3, -0.3, 0.3, 0]}, "inline table: c/D = -0.3 at r/R = 0.6"),
        (TABLE | {"r/R": [0.2, 0.4, 0.4, 0.8, 1]}, "give each radius once"),
        (TABLE | {"rake": [0, 1, 2, 3, 4]}, "column rake: it has no unit"),
        (TABLE | {"skw": [0, 1, 2, 3, 4]}, "Did you mean skew"),
        ({key: TABLE[key] for key in ("r/R", "c/D", "t/D")}, "has no column P/D"),
    ],
)
def test_bad_arrays_are_refused_with_their_cause(table, message):
    with pytest.raises(InputError, match=rf"^case: propeller\.(?=table).*{message}"):
        propfea.inspect(given(table))


def test_a_study_tells_inline_tables_apart():
    cases = given(), given(pd.DataFrame(TABLE)), given(TABLE | {"P/D": [1, 1, 1.000001, 1, 1]})
    first, same, other = (trial_of(case, "NAB", {}) for case in cases)
    assert (first.fingerprint, first.shape) == (same.fingerprint, same.shape)
    assert first.fingerprint != other.fingerprint and first.shape != other.shape


def test_a_study_refuses_whole_tables_and_a_column_that_measured_curves_would_hide(tmp_path):
    for tables in [TABLE, TABLE], pd.DataFrame(TABLE):
        with pytest.raises(InputError, match="vary one of its columns"):
            propfea.sweep(given(), {"propeller.table": tables})
    (tmp_path / "tank.csv").write_text("J,KT,KQ\n0.5,0.25,0.04\n0.7,0.17,0.03\n0.9,0.08,0.02\n")
    tested = given(open_water=str(tmp_path / "tank.csv"))
    with pytest.raises(InputError, match="open_water holds them fixed"):
        propfea.sweep(tested, {"propeller.table.P/D": [[0.9] * 5, [1.1] * 5]})


@slow
def test_results_of_an_inline_blade_reopen_with_its_table_and_match_the_mass_properties(tmp_path):
    case = given()
    propfea.save_results(case, [propfea.run(case, "NAB")], tmp_path)
    (result,) = propfea.load_results(tmp_path)
    stored = json.loads((tmp_path / "results.json").read_text("utf-8"))["case"]["propeller"]
    assert stored["table"] == TABLE
    found = propfea.mass_properties(case.changed({"propeller": stored}), "NAB")
    for name in "blade_mass", "propeller_mass", "polar_inertia":
        assert getattr(result, name) == pytest.approx(getattr(found, name), rel=0.01)


@slow
def test_a_sweep_varies_a_column_in_workers_and_resumes(tmp_path):
    vary = {"material": ["NAB"], "propeller.table.t/D": np.outer([1, 1.2], TABLE["t/D"])}
    table, said = propfea.sweep(given(), vary, out=tmp_path, workers=2), []
    for column, mass in zip(table["propeller.table.t/D"], table["blade_mass_kg"], strict=True):
        found = propfea.mass_properties(given(TABLE | {"t/D": column}), "NAB")
        assert mass == pytest.approx(found.blade_mass, rel=0.01)
    assert table["blade_mass_kg"][1] > 1.15 * table["blade_mass_kg"][0]
    again = propfea.sweep(given(), vary, out=tmp_path, workers=1, progress=said.append)
    assert "0 of 2 designs to compute" in said
    assert again.equals(table)


@pytest.mark.parametrize(
    ("column", "factor", "said"),
    [("f/c", 1, None), ("f/c", 1.5, "camber"), ("t/D", 0.8, "thickness")],
)
def test_a_column_that_the_offsets_replace_is_not_ignored_in_silence(column, factor, said):
    """The sections are parabolic, with a camber of 2 % and a thickness of 10 % of the chord."""
    x, s = (each.ravel() for each in np.meshgrid([0.2, 0.6, 1], np.linspace(0, 1, 21)))
    arch = 4 * s * (1 - s)
    offsets = {"r/R": x, "x/c": s, "back/c": 0.07 * arch, "face/c": -0.03 * arch}
    table = TABLE | {"c/D": [0.2] * 5, "t/D": [0.02] * 5}
    table[column] = factor * np.array(table[column])
    case = given(table).changed({"propeller.section": None, "propeller.offsets": offsets})
    found = [each.text for each in shape_of(case).diagnostics if each.code == "offsets-differ"]
    assert [re.search(r"gives a (\w+)", text)[1] for text in found] == [said] * bool(said)


@pytest.mark.parametrize("name", ["reference", "b-series", "ducted-tug"])
def test_a_blade_s_own_table_agrees_with_its_own_offsets(name):
    case = example(name)
    tabulated = case.changed({"propeller": propfea.blade_geometry(case).propeller})
    assert "offsets-differ" not in [each.code for each in shape_of(tabulated).diagnostics]
