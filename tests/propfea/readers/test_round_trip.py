"""One blade has one suction, whichever file it comes from."""

import numpy as np
import pytest
from support import claims
from support.cases import QUICK, example

import propfea
from geometry.forms import chord_angle
from geometry.naca import uniform_load_mean_line
from hydro.lattice import SLOPE_STATIONS, slope_of

WIDE_TIP = {
    "r/R": [0.2, 0.5, 0.75, 0.9, 1],
    "c/D": [0.22, 0.4, 0.49, 0.41, 0.2],
    "P/D": [1.16, 1.12, 1.09, 1.06, 1.02],
    "skew": [0, 4.2, 14.2, 23, 30],
    "t/D": [0.038, 0.0225, 0.012, 0.0065, 0.003],
    "f/D": [0.0038, 0.0051, 0.0053, 0.0055, 0.0037],
}
SERIES = {"pitch_ratio": 1.1, "area_ratio": 0.7}
BLADES = {
    "wide tip": {"table": WIDE_TIP, "section": "NACA66"},
    "B": {"series": "B"} | SERIES,
    "MAU": {"series": "MAU"} | SERIES,
}
SIZE = {"diameter": 1.05, "blades": 5}
KEYS = QUICK | {
    "operation": {"rpm": 900, "advance_ratio": 0.887},
    "cavitation.shaft_depth": 1.2,
    "load.totals": "computed",
}


def suctions(name, kind, endings, folder):
    case = example("reference", KEYS | {"propeller": BLADES[name] | SIZE, "load.kind": kind})
    found = [propfea.run(case, "NAB").cavitation.suction_over_limit]
    for ending in endings:
        propfea.export(case, path := folder / f"blade.{ending}")
        keys = {
            "csv": {"table": path, "offsets": folder / "blade-offsets.csv"},
            "dat": {"table": path},
            "step": {"cad": path},
            "stl": {"cad": path, "cad_unit": "mm"},
        }[ending]
        again = case.changed({"propeller": keys | SIZE})
        found.append(propfea.run(again, "NAB").cavitation.suction_over_limit)
    return found


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("wide tip", "lifting-surface"),
        *(pytest.param(name, "lifting-line", marks=pytest.mark.slow) for name in BLADES),
    ],
)
def test_a_table_gives_the_suction_of_the_blade_that_it_came_from(name, kind, tmp_path):
    own, *others = suctions(name, kind, ["csv", "dat"], tmp_path)
    claims.agree("cavitation-round-trip", others, own)


@pytest.mark.slow
@pytest.mark.parametrize("name", BLADES)
def test_a_solid_gives_it_too(name, tmp_path):
    own, *others = suctions(name, "lifting-surface", ["step", "stl"], tmp_path)
    claims.agree("cavitation-round-trip", others, own)


def test_a_faired_slope_keeps_the_lift_and_loses_the_ripples():
    """Thin-aerofoil theory: the a = 0.8 mean line has a lift of 1 at 1.54 degrees (Abbott and von
    Doenhoff, 1959), and a change to its first thousandth has next to no effect further aft.
    """
    angles = (np.arange(10) + 0.5) * np.pi / 10
    heights = uniform_load_mean_line(SLOPE_STATIONS, 0.8)
    nicked = heights + 1e-4 * (chord_angle(SLOPE_STATIONS) < 0.02)
    own, other = slope_of(np.array([heights, nicked]), angles, faired=True)
    lift = 2 * np.pi * (np.radians(1.54) - np.mean(own * (1 - np.cos(angles))))
    assert lift == pytest.approx(1, rel=0.002)
    assert other == pytest.approx(own, abs=2e-3)
    assert np.ptp(slope_of(np.array([heights, nicked]), angles), axis=0).max() > 2e-2
