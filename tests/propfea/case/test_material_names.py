"""A material's name means one material, however it is spelt and wherever it is used."""

import pytest
from support.cases import example

import propfea
from materials.library import BUILT_IN
from propfea.case.layups import Catalogue
from propfea.studies.trials import trial_of
from propfea.studies.variables import space_of

WEAK = {"yield_strength": "120 MPa", "density": 8300}


def with_materials(**materials):
    return example("reference", {"materials": materials})


@pytest.mark.parametrize("base", [{}, {"base": "NAB"}, {"base": "nab"}])
@pytest.mark.parametrize("section", ["NAB", "nab", "Nab"])
def test_a_section_changes_a_built_in_material_in_any_letter_case(section, base):
    layers = [{"material": "NAB", "share": 1}]
    others = {"child": {"base": "NAB"}, "layered": {"layers": layers}}
    catalogue = Catalogue(with_materials(**{section: WEAK | base}, **others))
    for name in "NAB", "nab", "CHILD", "layered":
        (solid,) = catalogue.layup(name).solids
        assert solid.yield_strength == 120e6
        assert solid.young_modulus == BUILT_IN["NAB"].young_modulus
    assert [name for name in catalogue.names if name.lower() == "nab"] == [section]


@pytest.mark.parametrize("base", [{}, {"base": "IM7"}])
@pytest.mark.parametrize("section", ["im7", "IM7/8552", "im7/8552"])
def test_a_changed_ply_is_changed_under_each_of_its_names(section, base):
    catalogue = Catalogue(with_materials(**{section: {"density": 2000} | base}))
    for name in "IM7", "IM7/8552", "Im7[0/90]s":
        assert catalogue.layup(name).density == pytest.approx(2000)


def test_a_whole_material_under_a_short_name_leaves_the_built_in_one_alone():
    whole = {"e1": "40 GPa", "e2": "9 GPa", "g12": "4 GPa", "nu12": 0.3, "density": 1234}
    catalogue = Catalogue(with_materials(**{"E-glass": whole}))
    assert catalogue.solid("e-glass").density == 1234
    assert catalogue.solid("GFRP") == BUILT_IN["GFRP"]


def test_two_sections_that_differ_only_in_letter_case_are_refused():
    with pytest.raises(propfea.InputError, match=r"materials\.Own is the same name as materials"):
        with_materials(own={"base": "NAB"}, Own={"base": "CFRP"})


def test_a_study_varies_a_section_in_any_letter_case():
    case = with_materials(NAB=WEAK)
    (variable,) = space_of(case, "sweep", {"materials.nab.density": [7000]}).variables
    trial = trial_of(case, "NAB", {variable.name: 7000})
    solid = Catalogue(trial.case).solid("NAB")
    assert (solid.density, solid.yield_strength) == (7000, 120e6)


@pytest.mark.parametrize("section", ["NAB", "nab"])
def test_the_default_hub_is_of_the_cases_own_bronze(section):
    def hub_mass(case):
        found = propfea.mass_properties(case, "CFRP")
        return found.propeller_mass - 4 * found.blade_mass

    expected = hub_mass(example()) * 8300 / BUILT_IN["NAB"].density
    assert hub_mass(with_materials(**{section: WEAK})) == pytest.approx(expected)


@pytest.mark.parametrize("hub", [{}, {"hub.material": "NAB"}])
def test_a_fingerprint_sees_the_hubs_material(hub):
    def fingerprint(material, **materials):
        return trial_of(with_materials(**materials).changed(hub), material, {}).fingerprint

    assert fingerprint("CFRP", NAB=WEAK) != fingerprint("CFRP")
    assert fingerprint("CFRP", nab={"knockdown": {"water": 0.5}}) != fingerprint("CFRP")
    assert (fingerprint("CU3", NAB=WEAK) != fingerprint("CU3")) == bool(hub)
