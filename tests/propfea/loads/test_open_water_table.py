"""A user's own open-water curves. The figures are Jessup's (1989) for DTMB 4119."""

import numpy as np
import pytest
from support.cases import QUICK, example, told
from support.screws import ducted

import propfea

ROWS = np.transpose(
    [
        [0.5, 0.7, 0.833, 0.9, 1.1],
        [0.285, 0.2, 0.146, 0.12, 0.034],
        [0.477, 0.36, 0.28, 0.239, 0.106],
    ]
)
FORCE = 999.1 * 10**2 * 0.3048**4  # N at KT = 1, and 600 rpm
ROUGH = QUICK | {"mesh.resolution": -2}


def text_of(rows=ROWS, header="J,KT,10KQ"):
    return "\n".join([header, *(",".join(f"{value:g}" for value in row) for row in rows)])


@pytest.fixture
def with_table(tmp_path):
    def case(changes=None, text=None, base=None):
        (tmp_path / "tank.csv").write_text(text or text_of(), "utf-8")
        table = {"propeller.open_water": tmp_path / "tank.csv"}
        return (base or example("dtmb4119")).changed(ROUGH | table | (changes or {}))

    return case


def coefficients(result):
    return result.thrust / FORCE, 10 * result.torque / (FORCE * 0.3048)


@pytest.mark.parametrize("kind", ["lifting-line", "lifting-surface"])
def test_the_load_on_the_mesh_has_the_tables_totals(with_table, kind):
    result = propfea.run(with_table({"load.kind": kind}), "NAB")
    assert coefficients(result) == pytest.approx((0.146, 0.28), rel=1e-6)
    assert -3 * result.surface_load.force[0] == pytest.approx(0.146 * FORCE, rel=1e-6)
    assert result.load_source == "open-water table"
    assert 0.02 <= result.kt_uncertainty < 0.03
    assert not {"outside-table", "table-disagrees"} & set(told(result))


@pytest.mark.parametrize(
    "demand", [{"thrust": 0.2 * FORCE}, {"power": 0.036 * FORCE * 0.3048 * 20 * np.pi}]
)
def test_it_sets_the_operating_point(with_table, demand):
    result = propfea.run(with_table({"operation": {"rpm": 600} | demand}), "NAB")
    assert result.advance_ratio == pytest.approx(0.7)


def test_computed_totals_leave_it_aside(with_table):
    result = propfea.run(with_table({"load.totals": "computed"}), "NAB")
    assert result.load_source == "lifting-line"
    assert result.kt_uncertainty > 0.07


def test_the_curves_are_its_rows_and_lie_between_them(with_table):
    points = propfea.open_water(with_table())
    assert np.array([(p.advance_ratio, p.kt, 10 * p.kq) for p in points]) == pytest.approx(ROWS)
    assert not any(point.warnings for point in points)
    (between,) = propfea.open_water(with_table(), [0.6])
    assert (between.kt, between.kq) == pytest.approx((0.2425, 0.04185), rel=0.005)


def test_rows_past_zero_thrust_serve_too(with_table):
    text = text_of([*ROWS, (1.3, -0.065, -0.05)])
    result = propfea.run(with_table({"operation.advance_ratio": 1.3}, text), "NAB")
    assert coefficients(result) == pytest.approx((-0.065, -0.05), rel=1e-6)
    assert "outside-table" not in told(result)
    assert "computed-quadrant" not in told(result)


def test_a_j_outside_it_is_warned_of_and_less_certain(with_table):
    edge, near, far = propfea.open_water(with_table(), [0.5, 0.498, 0.2])
    assert (near.kt, near.kq) == pytest.approx((edge.kt, edge.kq), rel=0.004)
    assert not edge.warnings
    assert "does not cover J = 0.200" in far.warnings[0]
    assert far.method == "open-water table, extended"
    assert far.kt_uncertainty > 0.07 > 3 * edge.kt_uncertainty


@pytest.mark.parametrize(
    "point", [{"advance_ratio": 0.2}, {"advance_ratio": 1.6}, {"rpm": -600, "advance_speed": 0}]
)
def test_so_is_a_load_case_outside_it(with_table, point):
    result = propfea.run(with_table({"loads.other": point}), "NAB")
    assert "outside-table" in told(result)


def test_the_table_of_another_propeller_makes_the_shape_suspect(with_table):
    result = propfea.run(with_table(text=text_of(ROWS * [1, 1.25, 1.3])), "NAB")
    assert "table-disagrees" in told(result)
    assert coefficients(result) == pytest.approx((0.146 * 1.25, 0.28 * 1.3), rel=1e-6)


def test_it_takes_the_place_of_a_regression_which_can_still_be_asked_for(with_table):
    case = with_table(base=example())
    assert propfea.open_water(case, [0.5])[0].kt == pytest.approx(0.285)
    (own,), (plain,) = (propfea.open_water(c, [0.5], "regression") for c in (case, example()))
    assert own == plain


def test_a_models_table_is_corrected_only_if_asked(with_table):
    ship = {"propeller.diameter": 7, "operation.rpm": 100}
    plain, corrected = (
        propfea.open_water(with_table(ship | more), [0.7])[0]
        for more in ({}, {"propeller.model_reynolds": 1e6})
    )
    assert plain.kq == pytest.approx(0.036)
    # ITTC 1978 by hand: c = 3.17 m and t/c = 0.048, so CD falls from 0.00855 to 0.00688.
    assert corrected.kq == pytest.approx(0.036 - 0.25 * 0.00167 * 3.17 * 3 / 7, abs=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        text_of(ROWS * [1, 1, 0.1], "J,KT,KQ"),
        text_of(ROWS[::-1], "J [-],K_T [-],10*K_Q [-]"),
        text_of(ROWS[:, ::-1], "KQ x 10,Thrust coefficient,Advance ratio"),
        text_of(np.c_[ROWS, ROWS[:, 1]], "J,KT,KQ10,eta0"),
        "Open water, model 12\n\n" + text_of().replace(",", ";").replace(".", ","),
        text_of([*ROWS[1:], (0.5, 0.284, 0.476), (0.5, 0.286, 0.478)], "J,KT,10 KQ"),
        "J,0.5,0.7,0.833,0.9,1.1\nKT,.285,.2,.146,.12,.034\n10KQ,.477,.36,.28,.239,.106",
    ],
)
def test_tables_as_people_write_them(with_table, text):
    (point,) = propfea.open_water(with_table(text=text), [0.5])
    assert (point.kt, point.kq) == pytest.approx((0.285, 0.0477))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (text_of(header="J,KT,KQ"), "If the column is 10 KQ"),
        (text_of(ROWS * [1, 1, 0.1]), "column 10KQ holds"),
        (text_of(ROWS * [1, 1, 0.5]), "efficiency over 1"),
        (text_of(ROWS * [1, 1, -1]), "both positive"),
        (text_of(ROWS * [1, 10, 1]), "too large"),
        (text_of(ROWS[:2]), "at least 3"),
        (text_of(ROWS[:, :2], "J,KT"), "no column KQ"),
        (text_of(np.c_[ROWS[::-1, 0], ROWS[:, 1:]]), "does not fall"),
        (text_of([*ROWS, (0.7, 0.3, 0.5)]), "line 7.*more than once"),
        (text_of().replace("0.36", "n/a"), "line 3.*not a number"),
        (text_of(np.c_[ROWS, ROWS[:, 1]], "J,KT,10KQ,KTN"), r"no \[duct\]"),
    ],
)
def test_a_wrong_table_is_refused_with_its_cause(with_table, text, message):
    with pytest.raises(propfea.InputError, match=f"tank.csv.*{message}"):
        propfea.open_water(with_table(text=text))


@pytest.mark.parametrize("header", ["J,KT,10KQ,KTN", "J,KTP,10KQ,KTN", "J,KT,10KQ,KTP"])
def test_a_ducted_table_parts_the_thrust(with_table, header):
    columns = {"J": [0, 0.3, 0.6], "10KQ": [0.44, 0.41, 0.32], "KT": [0.52, 0.36, 0.18]}
    columns |= {"KTN": [0.27, 0.14, 0.03], "KTP": [0.25, 0.22, 0.15]}
    text = text_of(np.transpose([columns[name] for name in header.split(",")]), header)
    (point,) = propfea.open_water(with_table(text=text, base=ducted()), [0.3])
    assert (point.kt, point.nozzle_kt) == pytest.approx((0.36, 0.14))


def test_a_ducted_table_must_say_what_the_nozzle_carries(with_table):
    with pytest.raises(propfea.InputError, match="how much of the thrust the nozzle carries"):
        propfea.open_water(with_table(base=ducted()))


def test_a_study_cannot_keep_the_table_of_one_pitch_for_another(with_table):
    with pytest.raises(propfea.InputError, match=r"pitch_ratio.*open_water holds them fixed"):
        propfea.sweep(with_table(base=example()), {"pitch_ratio": [0.6, 0.8]})


def test_the_method_table_needs_one():
    with pytest.raises(propfea.InputError, match=r"propeller\.open_water is missing"):
        propfea.open_water(example(), method="table")
