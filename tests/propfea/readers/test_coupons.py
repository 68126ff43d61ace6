"""Records made from known properties give those properties back."""

import tomllib

import numpy as np
import pytest
from support.cases import example
from support.cli import propfea as command

import propfea
from propfea.case.layups import Catalogue

STRENGTHS = [860, 870, 880, 890, 900]  # MPa


def write(path, header, rows):
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
    return [path]


@pytest.fixture
def tension(tmp_path):
    rows = [
        (
            f"T{k}",
            25,
            2,
            share * strength * 0.05,
            share * strength / 1160,
            -0.31 * share * strength / 1160,
        )
        for k, strength in enumerate(STRENGTHS)
        for share in [*np.linspace(0, 1, 40), 0.1]
    ]
    header = "Specimen,Width [mm],Thickness [mm],Load [kN],Strain [%],Transverse strain [%]"
    return write(tmp_path / "tension.csv", header, rows)


def test_tension_gives_means_scatter_and_a_block_that_a_case_accepts(tension):
    material = propfea.read_coupons({"tension": tension}, name="batch 7")
    assert material.properties["xt"].standard_deviation == pytest.approx(np.sqrt(250) * 1e6)
    case = example("reference", tomllib.loads(material.block))
    ply = Catalogue(case).solid("batch 7")
    assert (ply.e1, ply.nu12, ply.strengths["xt"]) == pytest.approx((116e9, 0.31, 880e6))
    assert "880.0" in command("coupons", "--tension", tension[0]).stdout


def test_compression_shear_and_flexure_follow_their_standards(tmp_path):
    steps = np.linspace(0, 1, 101)
    squeezed = [(10, 2, -33e3 * t, -15_000 * t) for t in steps]
    sheared = [(120 * np.tanh(2 * t), 0.05 * t) for t in steps]
    bent = [(64, 13, 4, 1500 * t, 5 * t) for t in steps]
    found = propfea.read_coupons(
        {
            "compression": write(
                tmp_path / "c", "b (mm),h (mm),force (N),strain (microstrain)", squeezed
            ),
            "shear": write(tmp_path / "s", "shear stress (MPa),shear strain", sheared),
            "flexure": write(
                tmp_path / "f", "span mm,width mm,depth mm,load N,deflection mm", bent
            ),
        }
    ).properties
    expected = {
        "xc": 1650,
        "compression_modulus": 110e3,
        "s12": 120 * np.tanh(2),
        "g12": 120 * (np.tanh(0.24) - np.tanh(0.08)) / 0.004,
        "flexural_strength": 3 * 1500 * 64 / (2 * 13 * 4**2),
        "flexural_modulus": 64**3 * 300 / (4 * 13 * 4**3),
    }
    assert {key: found[key].mean / 1e6 for key in found} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("header", "problem"),
    [("stress [MPa],strain", r"strain \[%\]"), ("stress,strain [%]", "no unit")],
)
def test_a_missing_unit_is_never_guessed(header, problem, tmp_path):
    with pytest.raises(propfea.InputError, match=problem):
        propfea.read_coupons({"tension": write(tmp_path / "t", header, [(0, 0), (900, 0.8)])})


def reduced(path, test, header, rows):
    """The means in MPa, and the codes of what the reader is told."""
    material = propfea.read_coupons({test: write(path / "record", header, rows)})
    means = {key: found.mean / 1e6 for key, found in material.properties.items()}
    return means, [each.code for each in material.diagnostics]


@pytest.mark.parametrize(
    ("header", "shares"), [("shear strain", [1]), ("strain +45,strain -45", [0.6, -0.4])]
)
def test_shear_strength_stops_at_five_per_cent_strain(header, shares, tmp_path):
    """ASTM D5379. The stress is 60 MPa at 2 % strain, and rises by 5 MPa for each further 1 %."""
    record = [(0, 0), (60, 0.02), (70, 0.04), (110, 0.12)]
    rows = [(stress, *(strain * share for share in shares)) for stress, strain in record]
    means, codes = reduced(tmp_path, "shear", f"stress [MPa],{header}", rows)
    assert means == pytest.approx({"s12": 75, "g12": 3000})
    assert codes == ["strain-limit", "recalled-rule"]
    assert "5 % strain" in command("coupons", "--shear", tmp_path / "record").stderr


def test_a_shear_peak_before_the_limit_stands_though_the_load_rises_again(tmp_path):
    rows = [(0, 0), (80, 0.03), (60, 0.04), (70, 0.06), (120, 0.2)]
    means, codes = reduced(tmp_path, "shear", "stress [MPa],strain", rows)
    assert (means["s12"], "strain-limit" in codes) == (80, False)


@pytest.mark.parametrize(
    ("span", "sag", "factor", "is_limited"),
    [(128, 12, 1, False), (128, 16, 1 + 6 / 8**2 - 4 / 32 / 8, False), (64, 8, 1, False),
     (60, 15, 0.5, True)],
    ids=["small deflection", "large", "short span", "twice the limit"],
)  # fmt: skip
def test_flexure_has_its_large_span_factor_and_strain_limit(
    span, sag, factor, is_limited, tmp_path
):
    """ASTM D790, Eq. 3, 4 and 6, for a bar 13 by 4 mm that is linear up to 500 N."""
    rows = [(span, 13, 4, -500 * t, -sag * t) for t in np.linspace(0, 1, 40)]
    means, codes = reduced(tmp_path, "flexure", "L mm,b mm,d mm,load N,deflection mm", rows)
    assert means["flexural_strength"] == pytest.approx(factor * 3 * 500 * span / (2 * 13 * 16))
    assert means["flexural_modulus"] == pytest.approx(span**3 * 500 / sag / (4 * 13 * 64))
    assert ("strain-limit" in codes) == is_limited


@pytest.mark.parametrize(
    ("test", "key", "modulus"),
    [("compression", "compression_modulus", 30e3), ("tension", "e1", 15e3)],
)
def test_slack_at_the_start_is_warned_of_and_corrected_if_the_standard_does(
    test, key, modulus, tmp_path
):
    """The load starts at 0.2 % strain, halfway along the usual chord, and rises at 30 GPa."""
    rows = [(max(30e3 * (strain - 0.002), 0), strain) for strain in np.linspace(0, 0.02, 41)]
    means, codes = reduced(tmp_path, test, "stress [MPa],strain", rows)
    assert (means[key], "coupon-toe" in codes) == (pytest.approx(modulus), True)


@pytest.mark.parametrize(
    ("test", "header", "code"),
    [
        ("shear", "stress [MPa],displacement [mm]", "no-strain"),
        ("tension", "stress [MPa],strain", "coupon-modulus"),
    ],
)
def test_a_record_that_may_mislead_is_warned_of(test, header, code, tmp_path):
    assert code in reduced(tmp_path, test, header, [(0, 0), (40, 0.45)])[1]
