"""Units, case keys, materials, and the line that each mistake gets."""

import math

import pytest
from support.cases import checked, example, subject

import propfea
from propfea import units
from propfea.analysis.requirements.limits import limit_from
from propfea.api.examples import FOLDER, examples
from propfea.case.layups import Catalogue

PLY = {"E1": "140 GPa", "E2": "10 GPa", "G12": "5 GPa", "nu12": 0.3, "density": "1.55 g/cm3"}


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("1720 mm", units.LENGTH, 1.72),
        ("12in", units.LENGTH, 0.3048),
        ("35 kn", units.SPEED, 35 * 1852 / 3600),
        ("35 kN", units.FORCE, 35e3),
        ("2 tf", units.FORCE, 2 * 9806.65),
        ("1000 PS", units.POWER, 735498.75),
        ("1300 hp", units.POWER, 1300 * 550 * 0.3048 * 0.45359237 * 9.80665),
        ("16.5 ksi", units.STRESS, 16.5e3 * 0.45359237 * 9.80665 / 0.0254**2),
        ("330 N/mm²", units.STRESS, 330e6),
        ("7.64 t/m^3", units.DENSITY, 7640),
        ("393 rpm", units.SHAFT_SPEED, 393),
        ("10 Hz", units.SHAFT_SPEED, 600),
        ("3000 rpm", units.FREQUENCY, 50),
        ("3000 cpm", units.FREQUENCY, 50),
        ("3000 cycles / min", units.FREQUENCY, 50),
        ("100 rad/s", units.FREQUENCY, 100 / (2 * math.pi)),
        ("0.2 kHz", units.FREQUENCY, 200),
        ("2 kNm", units.MOMENT, 2000),
        ("2 Nm", units.MOMENT, 2),
        ("2 N.mm", units.MOMENT, 0.002),
        ("2 ft-lbf", units.MOMENT, 2 * 0.3048 * 0.45359237 * 9.80665),
        ("2 long_ton", units.MASS, 2 * 2240 * 0.45359237),
        ("25°", units.ANGLE, 25),
        ("2 %", units.RATIO, 0.02),
    ],
)
def test_units_follow_their_definitions(text, dimension, value):
    assert units.parse_quantity(text, dimension) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("unit", "dimension"),
    [
        ("ton", units.MASS),
        ("Tons", units.MASS),
        ("mt", units.MASS),
        ("ton_force", units.FORCE),
        ("ton/m3", units.DENSITY),
        ("gr/cm3", units.DENSITY),
        ("nm/h", units.SPEED),
        ("mPa", units.STRESS),
    ],
)
def test_a_unit_that_could_be_read_two_ways_is_refused(unit, dimension):
    assert units.unit_factor(unit, dimension) is None
    with pytest.raises(propfea.InputError, match=r"is ambiguous\. .*[Ww]rite"):
        units.parse_quantity(f"2 {unit}", dimension)


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        ("wet_frequency_1 >= 3000 rpm", 50),
        ("torque <= 2 kNm", 2e3),
        ("polar_inertia < 2 t m2", 2e3),
    ],
)
def test_a_limit_is_read_in_its_figures_unit(text, bound):
    assert limit_from(text).bound == pytest.approx(bound)


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({"propeller.diamter": 1}, "propeller.diamter is not a known key. Did you mean diameter?"),
        ({"propeller." + "9" * 400: 1}, "999... is not a known key"),
        ({"propeller.rpm": 1}, "It belongs under [operation]"),
        ({"propeller.diameter": 1720}, '= 1720 means 1720 m. For millimetres write "1720 mm"'),
        ({"propeller.diameter": "1,720 mm"}, "is ambiguous"),
        ({"propeller.diameter": "3 kg"}, "is not a length"),
        ({"propeller.diameter": float("nan")}, "propeller.diameter = nan is out of range"),
        ({"propeller.diameter": None}, "propeller.diameter is missing"),
        ({"propeller.blades": 4.5}, "Give a whole number"),
        ({"propeller.area_ratio": 62}, 'For a percentage write "62 %"'),
        ({"propeller.fillet_radius": 50}, 'For millimetres write "50 mm"'),
        ({"propeller.series": "Gawn"}, 'Write "MAU" or "B"'),
        ({"propeller.section": "NACA66"}, "propeller.section does not apply"),
        ({"operation.power": "2000 kW"}, "operation.power = 2000 kW is out of reach"),
        ({"operation.power": 736}, "operation.power = 0.736 kW is out of reach"),
        ({"operation.thrust": "190 kN"}, "momentum theory needs at least"),
        ({"operation.advance_ratio": 0.2}, "each fix the operating point"),
        ({"operation": {"rpm": 393, "advance_speed": 90}}, 'For knots write "90 kn"'),
        ({"operation.rpm": None}, "operation.rpm is missing"),
        ({"load.pressure": 1e4}, 'Write kind = "pressure"'),
        ({"hub.length": "10 mm"}, "hub.length = 0.01 m does not suit"),
        ({"materials.a": {"base": "NAB", "poisson_ratio": 0.6}}, "a.poisson_ratio = 0.6 is imposs"),
        ({"materials.a": {"base": "NAB", "young_modulus": 200}}, 'For GPa write "200 GPa"'),
        ({"materials.a": {"base": "CFRP", "nu23": 1.2}}, "materials.a.nu23 = 1.2 is impossible"),
        ({"materials.a": {"base": "CFRP", "young_modulus": 1e9}}, "does not suit its base"),
        ({"materials.a": {"e1": 1e11}}, "materials.a.e2 is missing"),
        ({"materials.a.base": "b", "materials.b.base": "a"}, "is made of itself"),
        ({"materials.a.layers": [{"material": "NAB", "share": 0.5}]}, "add up to 0.5"),
    ],
)
def test_a_mistake_gets_one_line_with_its_key_and_cure(changes, line):
    with pytest.raises(propfea.InputError) as caught:
        checked(example("reference", changes))
    assert line in str(caught.value)
    assert "reference.toml: " in str(caught.value)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("diameter = 1720 mm", "in quotes"),
        ("rake = 8,5", "decimal point"),
        ("series = MAU", "quotes"),
    ],
)
def test_broken_toml_gets_its_line_number(line, cure, tmp_path):
    (tmp_path / "a.toml").write_text(f"[propeller]\n{line}\n")
    with pytest.raises(propfea.InputError, match=f"line 2: .*{cure}"):
        propfea.load_case(tmp_path / "a.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp949"])
def test_a_case_file_may_be_saved_in_any_encoding(encoding, tmp_path):
    text = (FOLDER / "reference.toml").read_text().replace("MAU4-62, 736 kW", "예인선 ±45°")
    (tmp_path / "a.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    expected = example("reference", {"name": "예인선 ±45°"})
    assert propfea.load_case(tmp_path / "a.toml").model_dump() == expected.model_dump()


@pytest.mark.parametrize("name", sorted(examples().keys() - {"design"}))
def test_every_shipped_case_is_sound(name):
    case = example(name)
    assert all(each.severity == "note" for each in subject(case).diagnostics)
    assert all(checked(case, material) for material in case.compare)


def test_a_ply_from_a_data_sheet_is_the_same_all_round_its_fibres():
    ply = Catalogue(example("reference", {"materials.mine": PLY})).solid("MINE")
    assert (ply.e3, ply.g13, ply.nu13, ply.density) == (10e9, 5e9, 0.3, 1550)
    assert ply.g23 == pytest.approx(10e9 / 2.8)
    assert "nu23 = 0.4 is assumed" in ply.source


def test_a_built_in_material_can_be_amended_under_its_own_name():
    case = example("reference", {"materials.CFRP": {"yt": "55 MPa", "e2": "9 GPa"}})
    ply = Catalogue(case).layup("CFRP[0/90]").solids[0]
    assert (ply.e1, ply.e3, ply.all_strengths["zt"]) == (116e9, 9e9, 55e6)
    assert "yt" not in ply.assumed_strengths


def test_an_unknown_material_gets_the_nearest_name():
    with pytest.raises(propfea.InputError, match=r"Did you mean CFRP\?"):
        propfea.run(example(), "CRFP")


def test_a_whole_number_may_be_in_quotes():
    assert example("reference", {"propeller.blades": "5"}).propeller.blades == 5


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "is an empty file"), ("x,y,z\n1,2,3\n", "only the columns x, y, z. Add from: pressure")],
)
def test_a_file_that_lacks_something_says_what(text, cause, tmp_path):
    (tmp_path / "cloud.csv").write_text(text)
    with pytest.raises(propfea.InputError, match=cause):
        checked(example("reference", {"load": {"kind": "cloud", "file": tmp_path / "cloud.csv"}}))


def test_changing_a_case_leaves_the_callers_sections_as_they_were():
    section = {"rpm": 300, "advance_speed": 2}
    example("reference", {"operation": section, "operation.rpm": 200})
    assert section == {"rpm": 300, "advance_speed": 2}
