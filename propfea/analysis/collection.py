"""A solution and its assessments, collected into a result: on the whole mesh or a reduced basis."""

from collections.abc import Mapping, Sequence
from typing import Any

from propfea.analysis.assessments.base import Assessment
from propfea.analysis.assessments.registry import ASSESSMENTS
from propfea.analysis.requirements.judging import judged
from propfea.analysis.solution import Solution
from propfea.results.accuracy import ErrorEstimates
from propfea.results.factors import factors_of
from propfea.results.result import EntrainedWater, Result


def with_assessed_errors(
    of_mesh: ErrorEstimates, assessed: Sequence[Assessment], coarser: Mapping[str, float]
) -> ErrorEstimates:
    """`coarser` has the assessments' peaks on the coarser mesh."""
    own = {
        name: error for each in assessed for name, error in each.errors(of_mesh, coarser).items()
    }
    return ErrorEstimates(**dict(of_mesh) | own)


def result_of(
    solution: Solution,
    assessed: Sequence[Assessment],
    errors: ErrorEstimates,
    entrained_water: EntrainedWater | None,
) -> Result:
    subject, model = solution.subject, solution.model
    responses = [each.response for each in solution.loaded]
    factors = factors_of(responses, [f for each in assessed for f in each.factors()], errors)
    records: dict[str, Any] = {each.key: None for each in ASSESSMENTS if each.key}
    for each in assessed:
        records |= each.records(errors)
    for medium in "dry", "wet":
        keys = f"{medium}_frequencies", f"{medium}_mode_names"
        records.update(zip(keys, solution.named_modes(medium), strict=True))
    result = Result(
        **dict(solution.envelope),
        **solution.subject_figures(),
        **solution.records({name: v for each in assessed for name, v in each.arrays().items()}),
        **records,
        material=model.layup.name,
        material_description=model.layup.description,
        blades=subject.blades,
        dofs=model.structure.dofs,
        blade_mass=solution.blade_mass,
        fillet_radius=subject.blade.fillet_radius,
        least_factor=factors[0].value if factors else None,
        factors=factors,
        entrained_water=entrained_water,
        error_estimates=errors,
        load_cases=responses if len(responses) > 1 else [],
        assumptions=[],
        warnings=[],
    )
    result = result.with_diagnostics(
        [
            *solution.diagnostics(),
            *subject.diagnostics,
            *(told for loaded in solution.loaded for told in loaded.load.condition.diagnostics),
            *(told for each in assessed for told in each.diagnose(result)),
        ]
    )
    return judged(result, solution.case)
