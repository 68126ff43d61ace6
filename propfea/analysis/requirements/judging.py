"""A result against the `[require]` of its case. It takes no solution, so a stored one will do."""

from collections.abc import Iterator, Sequence

from propfea.analysis.requirements.absent import why_absent
from propfea.analysis.requirements.doubts import doubt_about, within_basis_error
from propfea.analysis.requirements.limits import Limit, limit_from
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, warning
from propfea.diagnostics.codes import known
from propfea.errors import InputError
from propfea.results.requirements import Requirement
from propfea.results.result import Result
from propfea.wording.phrases import sentence

_CODES = known("requirement-not-met", "requirement-not-evaluated", "requirement-in-doubt")


def required_by(case: Case) -> tuple[Limit, ...]:
    try:
        limits = [limit_from(text) for text in (case.require.limits if case.require else ())]
    except InputError as error:
        raise case.error("require.limits:", str(error)) from None
    return tuple({limit.text: limit for limit in limits}.values())


def judged(result: Result, case: Case) -> Result:
    """With the case's requirements and their diagnostics, in place of any that it had."""
    if not (limits := required_by(case)) and not result.requirements:
        return result
    found = [_requirement(limit, result, limits) for limit in limits]
    kept = [each for each in result.diagnostics if each.code not in _CODES]
    told = [each for pair in zip(limits, found, strict=True) for each in _diagnostics(*pair)]
    return result.model_copy(update={"requirements": found}).with_diagnostics(kept + told)


def is_undecided(result: Result, case: Case) -> bool:
    """Whether it is from a reduced basis, and too near a limit for that to tell."""
    return any(within_basis_error(limit, result) for limit in required_by(case))


def _requirement(limit: Limit, result: Result, every: Sequence[Limit]) -> Requirement:
    if (found := limit.figure.of(result)) is None:
        why = f"the result has no {limit.name}. {why_absent(limit.figure, result)}"
        return Requirement(limit=limit.text, found=None, passed=False, remark=why)
    passed, doubt = limit.is_met_by(found), doubt_about(limit, found, result, every)
    return Requirement(limit=limit.text, found=found, passed=passed, remark=doubt)


def _diagnostics(limit: Limit, outcome: Requirement) -> Iterator[Diagnostic]:
    name = f"the required {limit.name} of {limit.bound_text}"
    if outcome.found is None:
        text = f"{name} cannot be evaluated, and so is not passed. {sentence(outcome.remark)[:-1]}"
        yield warning("requirement-not-evaluated", text)
        return
    found, but = limit.shown(outcome.found), f", but {outcome.remark}" * bool(outcome.remark)
    if not outcome.passed:
        yield failure("requirement-not-met", f"{name} is not met, with {found}{but}")
    elif but:
        yield warning("requirement-in-doubt", f"{name} is met, with {found}{but}")
