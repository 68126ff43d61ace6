"""Blades of real plies, and the factors of body and root, through the public functions."""

from functools import cache

import numpy as np
import pytest
from support.cases import PRESSURE, QUICK, all_rows, example, subject

import propfea
from geometry.properties import section_properties
from propfea.analysis.prepared import PreparedCase
from propfea.presentation.verdict import verdict
from propfea.studies.trials import trial_of

THIN = {"ply_thickness": "0.3 mm"}
PATCH = {"plies": "CFRP[0/+-45/0]30", "radii": [0, 0.35]}
SMEARED = "tape[0/+-45/0]s"
MATERIALS = {
    "tape": {"base": "CFRP", "fatigue_strength": "400 MPa"},
    "fine": {"skin": SMEARED, "ply_thickness": "0.05 mm"},
    "built": THIN | {"skin": "CFRP[45/-45/0_2]4", "core": "CFRP[0/+-45/0]"},
    "wet": {"base": "built", "knockdown": {"water": 0.8, "temperature": 0.5}},
    "foam": THIN | {"skin": ["CFRP[45/-45/0_2]6", PATCH], "core": "H80"},
}


def case(changes=None, name="reference"):
    return example(name, QUICK | {"modes.count": 2, "materials": {**MATERIALS}} | (changes or {}))


@cache
def result(material):
    return propfea.run(case(), material)


def codes(found):
    return {each.code for each in found.diagnostics}


def test_fine_plies_give_the_smeared_solid_of_sun_and_li():
    fine, smeared = result("fine"), result(SMEARED)
    assert fine.blade_mass == pytest.approx(smeared.blade_mass, rel=1e-4)
    assert fine.max_deflection == pytest.approx(smeared.max_deflection, rel=0.003)
    assert fine.dry_frequencies == pytest.approx(smeared.dry_frequencies, rel=0.003)
    for figure in "body_safety_factor", "root_safety_factor", "max_von_mises":
        assert getattr(fine, figure) == pytest.approx(getattr(smeared, figure), rel=0.03)
    assert "smeared-laminate" in codes(smeared) - codes(fine)


@pytest.mark.slow
def test_fine_plies_in_a_wake_on_an_elastic_hub_give_the_smeared_solid_too():
    changes = {"hub.elastic": True, "modes.wet": True}
    fine, smeared = propfea.compare(case(changes, "reference-wake"), ["fine", SMEARED])
    assert fine.thrust == pytest.approx(smeared.thrust, rel=1e-3)
    assert fine.wake.fatigue_factor == pytest.approx(smeared.wake.fatigue_factor, rel=0.03)
    assert fine.wake.fatigue_place.ply_number
    assert fine.largest_root_loads.flapwise_moment > 1.1 * fine.root_loads.flapwise_moment


def test_the_governing_ply_is_named_and_is_the_weakest_in_the_list():
    found = result("built")
    weakest, place = min(found.plies, key=lambda ply: ply.safety_factor), found.governing.place
    assert (weakest.number, weakest.side) == (place.ply_number, place.ply_side)
    assert weakest.safety_factor == pytest.approx(found.safety_factor)
    assert 1 / found.fields["failure_index"].max() == pytest.approx(found.safety_factor)
    assert f"{weakest.side} ply {weakest.number}" in str(place)
    face = [ply.angle for ply in found.plies if ply.side == "face"]
    assert face[:22] == [45, -45, 0, 0] * 4 + [0, 45, -45, 0, 0, 45]


def test_the_surface_shows_the_outer_ply_and_has_no_interlaminar_shear():
    fields, smeared = result("built").fields, result(SMEARED).fields
    surface = np.isin(fields["thickness_fraction"], (0, 1))
    cosines = (fields["fibre_direction"] * smeared["fibre_direction"]).sum(axis=1)
    assert cosines[surface] == pytest.approx(np.sqrt(0.5))
    edge = (fields["chord_fraction"] == 1) & (np.abs(fields["radius_ratio"] - 0.85) < 0.05)
    assert set(fields["ply_count"][edge]) == {6}  # it is 1.72 mm thick
    for ply in result("built").plies:
        if ply.number == 1 and ply.place.side in ("face", "back"):
            assert np.abs(ply.stress[4:]).max() < 0.05 * np.abs(ply.stress).max()


def test_knockdowns_lower_every_factor_and_are_shown():
    dry, wet = result("built"), result("wet")
    for figure in "safety_factor", "body_safety_factor", "root_safety_factor":
        assert getattr(wet, figure) == pytest.approx(0.4 * getattr(dry, figure))
    shown = "0.4 (water 0.8, temperature 0.5)"
    assert any(shown in row.cells[1] for row in all_rows([dry, wet]))
    assert any(shown in line for line in verdict([dry, wet]))


def test_a_foam_core_fails_in_its_own_way_and_its_mass_needs_no_mesh():
    found = result("foam")
    assert (found.governing.material, found.governing.mode) == ("H80", "core shear")
    assert found.governing.ply_angle is None and found.governing.place.ply_number is None
    (mass,) = propfea.inspect(case({"compare": ["foam"]})).masses
    assert found.blade_mass == pytest.approx(mass.blade_mass, rel=0.02)
    assert found.blade_mass < 0.8 * result("built").blade_mass


def test_the_verdict_compares_body_and_root_and_claims_no_joint():
    bronze, carbon = result("NAB"), result("built")
    for each in bronze, carbon:
        assert each.safety_factor == min(each.body_safety_factor, each.root_safety_factor)
        assert each.root_criterion.place.radius_ratio < each.body_criterion.place.radius_ratio
    said = " ".join(verdict([bronze, carbon]))
    for region in "body", "root":
        assert f"the {region} is {getattr(carbon, f'{region}_safety_factor'):.2f} ±" in said
    assert "covers the joint with the hub" in said and f"{carbon.clamp_factor:.2f} in" in said
    assert bronze.clamp_factor is None and "joint" not in " ".join(verdict([bronze]))


def test_a_root_with_no_fillet_is_flagged():
    found = propfea.run(case({"propeller.fillet_radius": 0, "mesh.resolution": -2}), "built")
    assert found.error_estimates.root_safety_factor is None
    assert found.error_estimates.body_safety_factor is not None
    assert "(singular) in built. That of built is not converged" in " ".join(verdict([found]))


def test_a_rudders_root_loads_are_those_of_statics():
    """An even pressure on the face of a rectangle acts at its middle, and pushes it to the back."""
    rectangle = {"rudder.tip_chord": 0.9, "rudder.sweep": 0, "rudder.fillet_radius": 0}
    pressed = {"load.kind": "pressure", "load.pressure": 1e3, "mesh.resolution": -2}
    own = case(rectangle | pressed, "rudder")
    loads, force = propfea.run(own, "foam").root_loads, 1e3 * 0.9 * 1.4
    ahead = section_properties(subject(own).blade, 0).centroid[0]
    assert loads.flapwise_shear == pytest.approx(force, rel=1e-3)
    assert loads.flapwise_moment == pytest.approx(force * 0.7, rel=1e-3)
    assert ahead < 0 and loads.torsion == pytest.approx(force * ahead, rel=0.03)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_propellers_root_loads_have_the_same_signs_for_both_hands(hand):
    """Thrust and torque, resolved on the root's chord; the pull is mass times radius times spin."""
    plain = {"propeller.skew": 0, "propeller.rake": 0, "mesh.resolution": -2}
    own = case(plain | PRESSURE | {"propeller.hand": hand, "operation": {"rpm": 300}})
    found, angle = propfea.run(own, "NAB"), subject(own).blade.pitch_angle(0.18)
    forward, against = found.thrust / 4, abs(found.surface_load.force[1])
    loads = found.root_loads
    flapwise = forward * np.cos(angle) + against * np.sin(angle)
    assert loads.flapwise_shear == pytest.approx(flapwise, rel=0.03)
    assert loads.edgewise_shear < 0 and loads.edgewise_moment < 0 < loads.flapwise_moment


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"skin": "CFRP[0/90]200"}, "plies of the face's skin, which is 120 mm deep, fit nowhere"),
        ({"skin": "CFRP[0/90]100", "core": "H100"}, "the core has no room between skins that take"),
        ({"skin": "CFRP[0/90]100", "core": "CFRP"}, "the core has no room"),
        ({"skin": ["CFRP[0_9]", {"plies": "CFRP[0]", "radii": [0, 0.1]}]}, "radii from 0.18 to 1"),
    ],
)
def test_plies_or_a_core_with_no_room_are_refused(keys, message):
    with pytest.raises(propfea.InputError, match=r"materials\.bad: ") as refusal:
        propfea.run(case({"materials.bad": THIN | keys}), "bad")
    assert message in str(refusal.value)


def test_a_few_plies_with_no_room_are_warned_of():
    deep = case({"materials.deep": THIN | {"skin": "CFRP[0/90]100"}, "compare": ["deep"]})
    assert "fit nowhere and are left out" in propfea.inspect(deep).warnings[0]


def test_a_smeared_laminate_whose_order_matters_is_warned_of():
    coarse, fine = "CFRP[+-45_10/0_20]s", "CFRP[+-45/0_2]s"
    found = propfea.compare(case({"mesh.resolution": -2}), [coarse, fine])
    assert ["coarse-laminate" in codes(each) for each in found] == [True, False]
    assert trial_of(case(), coarse, {}).fingerprint != trial_of(case(), fine, {}).fingerprint


def test_draped_fibres_stay_parallel_where_the_sections_fan_out():
    """On a nearly flat blade, one piece of fabric keeps nearly one direction."""
    flat = {"propeller.pitch_ratio": 0.3, "propeller.skew": 0, "operation": {"rpm": 300}}
    spreads = []
    for draped in False, True:
        keys = THIN | {"skin": "CFRP[0]", "draped": draped}
        prepared = PreparedCase(case(flat | PRESSURE | {"materials.it": keys}))
        layup = prepared.catalogue.layup("it")
        model = prepared.fill(prepared.mesh(prepared.loft(), -2, layup.layering), layup)
        _, x, depth = model.meshed.coordinates.T
        fibres = model.node_axes[(depth == 0.5) & (x > 0.5), 0]
        spreads.append(np.degrees(np.ptp(np.arctan2(fibres[:, 1], fibres[:, 2]))))
    assert spreads[0] > 50 and spreads[1] < spreads[0] / 5


def test_a_heavy_skin_on_a_light_core_of_plies_has_the_mass_of_its_parts():
    """The mesh against the blade's own volume integral, which `inspect` takes."""
    clad = {"skin": "NAB", "ply_thickness": "1 mm", "core": "CFRP[0/+-45/0]"}
    own = case({"materials.clad": clad, "compare": ["clad"]})
    mass = propfea.inspect(own).masses[0].blade_mass
    assert propfea.run(own).blade_mass == pytest.approx(mass, rel=0.01)


@pytest.mark.slow
def test_a_soft_core_in_the_fillet_of_a_blade_on_an_elastic_hub_is_warned_of():
    keys = THIN | {"skin": "CFRP[45/-45/0_2]4", "core": "H100"}
    found = propfea.run(case({"materials.it": keys, "hub.elastic": True}), "it")
    assert "core-in-fillet" in codes(found)
    assert found.governing.assumed_strengths == {"compressive_strength": 2e6}


def test_a_narrow_group_is_found_to_fit():
    strip = {"plies": "CFRP[0]40", "chord": [0.49, 0.51], "radii": [0.3, 0.305]}
    keys = THIN | {"skin": ["CFRP[45/-45/0_2]4", strip], "core": "CFRP"}
    found = propfea.inspect(case({"materials.it": keys, "compare": ["it"]}))
    assert not [text for text in found.warnings if "fit nowhere" in text]


def test_a_ply_book_passes_over_a_material_that_a_study_fills():
    with pytest.raises(propfea.InputError, match="carbon") as refusal:
        propfea.plybook(example("carbon"), "NAB")
    assert "braces" not in str(refusal.value)
