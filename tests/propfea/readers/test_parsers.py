"""Whatever is done to a file, each reader gives a result or one clear line."""

import re
from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import samples
from support.cases import conditions, subject

import propfea
from materials.library import BUILT_IN
from propfea import units
from propfea.api.examples import FOLDER
from propfea.case.layups import Catalogue
from propfea.case.shape import shape_of
from propfea.readers.cloud import read_pressure_cloud
from propfea.readers.text import InputFile
from propfea.readers.wake import read_wake

SEEDED = settings(derandomize=True, max_examples=150, deadline=None, database=None)
TABLE = (FOLDER / "dtmb4119.csv").read_text()
OF_A_TABLE = {"diameter": 0.3, "blades": 3, "section": "NACA66"}
ON_A_TABLE = {"diameter": 0.3, "blades": 3, "table": InputFile("t", TABLE.encode())}
NASTY = [
    *("", "0", "-1", "1e308", "-1e308", "1e-308", "9" * 400, "nan", "inf", "1,5", "2", "100"),
    *('"', "\n", "\0", "[", "]", "#", "*", ",", ";", "%", "x", "true", "[]", "{}", '""', "-0.5"),
]


@st.composite
def damaged(draw, text):
    parts = re.split(r"([\s,;=]+)", text)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(parts) - 1) | st.integers(0, min(40, len(parts) - 1)))
        length = draw(st.sampled_from([0, 1, 1, 1, 1, 6, len(parts)]))
        parts[start : start + length] = [draw(st.sampled_from(NASTY) | st.text(max_size=3))]
    return "".join(parts).encode(draw(st.sampled_from(["utf-8", "utf-16"])))


@contextmanager
def result_or_one_line():
    try:
        yield
    except propfea.InputError as error:
        assert 20 < len(str(error)) < 700
        assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("key", "text", "others"),
    [
        ("table", TABLE, OF_A_TABLE),
        ("table", samples.propgeom(), {}),
        ("table", samples.openprop(), {}),
        ("table", samples.pff(), {}),
        ("table", samples.bladex(), OF_A_TABLE | {"section": "NACA0008"}),
        ("table", samples.transposed(TABLE), OF_A_TABLE),
        ("section", samples.selig(), ON_A_TABLE),
        ("section", samples.lednicer(), ON_A_TABLE),
        ("offsets", samples.offsets(), ON_A_TABLE),
    ],
    ids=["csv", "propgeom", "openprop", "pff", "bladex", "across", "selig", "lednicer", "offsets"],
)
@SEEDED
@given(data=st.data())
def test_blade_files(key, text, others, data):
    file = InputFile("file", data.draw(damaged(text) | st.binary(max_size=50)))
    with result_or_one_line():
        blade = shape_of(propfea.Case.from_dict({"propeller": others | {key: file}})).blade
        assert np.isfinite(blade.point(np.linspace(0, 1, 9), 0.7, 1)).all()


@pytest.mark.parametrize("name", ["reference", "b-series", "thesis-deflection"])
@SEEDED
@given(data=st.data())
def test_case_files(name, data, tmp_path_factory):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_bytes(data.draw(damaged(re.sub("#.*", "", (FOLDER / f"{name}.toml").read_text()))))
    with result_or_one_line():
        assert conditions(case := propfea.load_case(path)) and subject(case).blade.diameter > 0


@SEEDED
@given(
    damaged(
        "id,width mm,h mm,load kN,strain %\n" + "".join(f"a,25,2,{k},{k / 9}\n" for k in range(9))
    )
)
def test_coupon_files(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "damaged.csv"
    path.write_bytes(data)
    with result_or_one_line():
        assert propfea.read_coupons({"tension": [path]}).properties["xt"].mean > 0


@SEEDED
@given(damaged(samples.propan()) | damaged(samples.wake_table(range(0, 181, 20))))
def test_wakes(data):
    with result_or_one_line():
        assert np.isfinite(read_wake(InputFile("file", data), with_rotation=True).amplitudes).all()


@SEEDED
@given(data=st.data())
def test_pressure_clouds(data):
    points = samples.BLADE.point(*np.meshgrid(samples.STATIONS[::2], samples.RADII, [0, 1]))
    text = "x,y,z,p\n" + samples.lines(np.pad(points.reshape(-1, 3), [(0, 0), (0, 1)]), ",")
    with result_or_one_line():
        face, _, _ = read_pressure_cloud(
            InputFile("file", data.draw(damaged(text))), samples.BLADE, 0
        )
        assert np.isfinite(face(np.array([0.5]), np.array([0.7])))


@SEEDED
@given(st.text("0459/[]()+-±_sx:,. GFRP", max_size=14))
def test_stacks(stack):
    with result_or_one_line():
        density = Catalogue().layup(f"CFRP[{stack}]").density
        assert BUILT_IN["CFRP"].density - 1e-9 <= density <= BUILT_IN["GFRP"].density + 1e-9


@SEEDED
@given(
    st.lists(
        st.sampled_from([*NASTY, "m", "mm", "/", "^", "**", "s", "e", "in", "dB", "degC", "_"])
    )
)
def test_units(parts):
    with result_or_one_line():
        assert units.parse_quantity("2 " + "".join(parts), units.LENGTH) > 0
