"""The rudder as a solid, against statics and beam theory."""

import json

import numpy as np
import pytest
from support import claims
from support.browser import unfold
from support.cases import QUICK, example, quick
from support.cli import propfea as command

import propfea
from hydro.rudder import force_coefficients

SLENDER = {
    "rudder": {
        "span": 3,
        "root_chord": 0.2,
        "section": "NACA0015",
        "stock": 0.3,
        "speed": 3,
        "helm_angles": 10,
        "force": "theory",
    },
    "mesh.resolution": "normal",
    "materials.steel": {"young_modulus": 200e9, "poisson_ratio": 0.3, "density": 7850},
}


@pytest.mark.parametrize("section", [{}, {"section": "Joukowski", "thickness_ratio": 0.25}])
def test_the_reactions_are_the_force_and_moments_of_the_formulas(section):
    result = quick({f"rudder.{key}": value for key, value in section.items()}, name="rudder")
    sine, span, area = np.sin(np.radians(35)), 1.4, 1.4 * 0.75
    force = 1025 / 2 * area * (20 * 1852 / 3600) ** 2 * 2.41 * (1.3 - area / (2 * span**2)) * sine
    z = np.linspace(0, span, 2001)
    chord = 0.9 - 0.3 * z / span
    centre = -0.02 * 0.9 + z * np.tan(np.radians(5)) + (0.195 + 0.305 * sine - 0.25) * chord
    arms = [np.average(arm, weights=chord) for arm in (z, centre)]
    assert result.reactions.force == pytest.approx([0, -force, 0], abs=1e-3 * force)
    assert result.reactions.moment[::2] == pytest.approx(-force * np.array(arms), rel=1e-3)
    assert result.rudder.loading.stock_torque == pytest.approx(force * arms[1], rel=1e-3)
    reactions = result.reactions.force[1], *result.reactions.moment[::2]
    claims.agree("rudder-reactions", reactions, -force * np.array([1, *arms]))


def test_a_slender_rudder_is_a_cantilever():
    """Euler and Bernoulli's beam, with the flat strip's added mass of rho pi c^2 / 4."""
    result = propfea.run(example("rudder", SLENDER), "steel")
    s = np.linspace(0, 1, 20001)
    form = 0.2969 * np.sqrt(s) - 0.126 * s - 0.3516 * s**2 + 0.2843 * s**3 - 0.1015 * s**4
    thickness = 10 * 0.03 * form
    area, inertia = 0.2 * thickness.mean(), 0.2 * (thickness**3).mean() / 12
    force, section = result.rudder.loading.normal_force, result.checks.taylor[1]
    dry = 1.8751**2 / (2 * np.pi * 3**2) * np.sqrt(200e9 * inertia / (7850 * area))
    wet = dry / np.sqrt(1 + 1025 * np.pi * 0.2**2 / 4 / (7850 * area))
    beam = force * 3**3 / (8 * 200e9 * inertia), force * 3 * 0.7**2 / 2 * 0.015 / inertia, dry, wet
    found = result.max_deflection, section.fe, result.dry_frequencies[0], result.wet_frequencies[0]
    assert found == pytest.approx(beam, rel=0.03)
    claims.agree("rudder-beam", found, beam)
    assert result.peaks.von_mises.singular
    assert result.peaks.max_principal.side == "face"


def test_theory_has_prandtls_lift_slope():
    slope = force_coefficients(0.01, 4, 0)["theory"] / np.radians(0.01)
    assert slope == pytest.approx(2 * np.pi * 4 / (4 + 2), rel=1e-4)


def test_fibres_toward_the_nose_twist_it_out_of_the_stream():
    toward, away = (quick({}, f"CFRP[{angle}]", "rudder") for angle in (25, -25))
    assert toward.pitch_change < 0 < away.pitch_change


@pytest.mark.slow
def test_the_commands_take_a_rudder(tmp_path, open_report):
    command("init", "rudder", cwd=tmp_path)
    done = command("compare", "rudder.toml", "--resolution", "coarse", "--json", cwd=tmp_path)
    stored = propfea.load_results(tmp_path / "rudder-results")
    assert json.loads(done.stdout)["results"][1]["rudder"] == stored[1].rudder.model_dump()
    assert len(stored[0].wet_frequencies) == 6
    page = open_report(tmp_path / "rudder-results" / "report.html")
    unfold(page)
    assert page.get_by_text("Normal force, by every formula").is_visible()
    propfea.export(example("rudder", QUICK), tmp_path / "rudder.inp")
    assert "*FREQUENCY" in (tmp_path / "rudder.inp").read_text().upper()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"rudder.span": 1400}, 'write "1400 mm"'),
        ({"rudder.span": 0.2, "rudder.fillet_radius": 0}, "aspect ratio"),
        ({"rudder.section": "NACA4412"}, "symmetric"),
        ({"rudder.section": "Joukowski"}, "thickness_ratio: it is missing"),
        ({"rudder.force": "legrand"}, "does not hold at 35"),
        ({"operation.rpm": 100}, "operation does not apply to a rudder"),
        ({"load.kind": "lifting-surface"}, "load.kind does not apply"),
        ({"rudder": None}, "propeller is missing"),
    ],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(propfea.InputError, match=cause):
        quick(changes, name="rudder")
