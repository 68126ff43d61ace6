"""Requirements in sweeps and in the optimiser. The reference is each row's own figures."""

import pytest
from support.cases import PRESSURE, example

import propfea
from propfea.presentation.study_tables import as_text, tally
from propfea.studies.trials import trial_of

ROUGH = PRESSURE | {"mesh.resolution": -2, "modes.count": 1, "modes.wet": False}
LAMINATES = {"material": ["CFRP[0/+-{a}]s"], "a": {"from": 10, "to": 55, "steps": 10}}


def case_with(*limits):
    return example("reference", ROUGH | {"require": {"limits": limits} if limits else None})


def test_requirements_change_no_fingerprint():
    prints = {trial_of(case, "NAB", {}).fingerprint for case in (case_with(), case_with("life>9"))}
    assert len(prints) == 1


def test_a_resumed_sweep_judges_its_stored_designs_by_the_present_requirements(tmp_path):
    def swept(*limits):
        steps, vary = [], {"material": ["NAB", "CFRP"]}
        table = propfea.sweep(case_with(*limits), vary, out=tmp_path, progress=steps.append)
        (stored,) = propfea.load_results(tmp_path / "designs" / f"{table['design'][0]}.json")
        assert [each.limit for each in stored.requirements] == list(limits)
        return table, steps

    table, _ = swept("blade_mass <= 40 kg")
    assert list(table["requirements_passed"]) == [False, True]
    assert "blade mass of at most 40 kg is not met" in table["warnings"][0]
    assert "All the requirements are met in 1." in tally(table)
    assert [row[-1] for row in as_text(table)[1]] == ["not passed", "met"]
    table, steps = swept("blade_mass >= 40 kg")
    assert steps == ["0 of 2 designs to compute"]
    assert list(table["requirements_passed"]) == [True, False]
    assert "requirement" not in table["warnings"][0]
    near = f"max_deflection <= {1.0001 * table['max_deflection_m'].max()} m"
    table, _ = swept(near)
    assert list(table["requirements_in_doubt"]) == [False, True]
    table, _ = swept(near, "blade_mass >= 40 kg")  # which carbon misses beyond doubt
    assert list(table["requirements_in_doubt"]) == [False, False]
    table, _ = swept()
    assert "requirements_passed" not in table and "requirement" not in table["warnings"][1]


def test_a_fast_sweep_solves_in_full_a_design_that_its_basis_cannot_judge(tmp_path):
    first = propfea.sweep(case_with("least_factor >= 0.01"), LAMINATES, out=tmp_path, fast=True)
    reduced = first[first["solution"] == "reduced basis"]
    assert len(reduced) > 4 and first["requirements_passed"].all()
    near = reduced["basis_error"].idxmax()
    bound = first["max_deflection_m"][near] * (1 + first["basis_error"][near] / 2)
    case = case_with(f"max_deflection <= {bound} m")
    for folder in tmp_path, None:  # resumed, and afresh
        table = propfea.sweep(case, LAMINATES, out=folder, fast=True)
        assert table["solution"][near] == "full"
        assert (table["solution"] == "reduced basis").sum() >= len(reduced) - 2
        assert list(table["requirements_passed"]) == list(table["max_deflection_m"] <= bound)


@pytest.mark.parametrize("limit", ["error_estimate <= 5 %", "pitch_change <= 1 deg"])
def test_some_figures_need_full_solutions(limit):
    assert limit in trial_of(case_with(limit), "CFRP[0/45]s", {}).why_full


def test_the_optimiser_takes_the_requirements_unless_it_has_limits(tmp_path):
    case = case_with("blade_mass >= 80 kg").changed({"optimize.evaluations": 12})
    vary = {"material": ["NAB"], "materials.NAB.density": {"from": 6000, "to": 9000}}
    (best,) = propfea.optimize(case, vary, out=tmp_path, workers=1)
    assert best.feasible and best.value == pytest.approx(80, rel=0.01)
    written = propfea.load_case(best.case_file)
    assert written.require == case.require and best.result.requirements[0].passed
    (best,) = propfea.optimize(case, vary, limits=["blade_mass >= 70 kg"], workers=1)
    assert [each.limit for each in best.limits] == ["blade_mass >= 70 kg"]
    assert not best.result.requirements[0].passed
