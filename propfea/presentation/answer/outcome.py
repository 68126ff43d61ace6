"""Which blade fails, and which passes."""

from collections.abc import Callable, Iterator, Sequence

from propfea.analysis.requirements.limits import limit_from
from propfea.diagnostics.codes import known
from propfea.presentation.answer.statement import Statement, each_of, names
from propfea.presentation.caveats import fact_of
from propfea.presentation.load_ranges import factor_range
from propfea.presentation.requirements import in_words
from propfea.presentation.rules import rule_names
from propfea.results.factors import all_factors, allowed_by_ice_rule, check_name, passes_ice_rule
from propfea.results.record import Factor
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, joined
from propfea.wording.rules import FAILS, against, check_title, nearest_check, outcome, years_text

FAILURE = "FAILS: "
"""What a sentence that tells of a failure starts with."""

_FROM_FIGURES = known("fails", "rule-not-met", "requirement-not-met")
_CARRIES = "carries its"
_MOST_CLAUSES = 3  # beyond, a sentence only names the materials


def failing(results: Sequence[Result]) -> Statement | None:
    if not (failed := [result for result in results if any(_failures(result))]):
        return None
    clauses = _clauses(failed, lambda result: joined(list(_failures(result)), ", and "))
    if len(clauses) > _MOST_CLAUSES:
        return Statement(
            f"{FAILURE}the {failed[0].subject} does not do its job in {names(failed)}."
        )
    tells = [
        (r.material, each) for r in failed for each in r.diagnostics if each.severity == "failure"
    ]
    return Statement(f"{FAILURE}{'; '.join(clauses)}.", tells)


def passing(results: Sequence[Result]) -> Statement | None:
    if not (others := [result for result in results if not any(_failures(result))]):
        return None
    with_life = len(others) <= _MOST_CLAUSES
    clauses = _clauses(others, lambda result: _standing(result, with_life))
    text = "; ".join(clauses)
    # Carrying a load says nothing of whether the factor is enough.
    text += ", but no requirement is stated" * all(_CARRIES in clause for clause in clauses)
    return Statement(f"I{text[1:]}.")


def decisive_factor(result: Result) -> Factor | None:
    """The lowest that must be at least 1. The ice rule has its own limit for a metal."""
    return next((f for f in all_factors(result) if not passes_ice_rule(f, result)), None)


def _clauses(results: Sequence[Result], what: Callable[[Result], str]) -> list[str]:
    """Materials that fare alike share one."""
    alike: dict[str, list[Result]] = {}
    for result in results:
        alike.setdefault(what(result), []).append(result)
    return [
        f"in {each_of(group)} {'it' if k else f'the {group[0].subject}'} {text}"
        for k, (text, group) in enumerate(alike.items())
    ]


def _failures(result: Result) -> Iterator[str]:
    """Words that can follow "the blade"."""
    if (least := decisive_factor(result)) and least.value < 1:
        how = f", by {least.mode} at {least.place}" if least.mode and least.place else ""
        value = factor_text(least.value)
        yield f"has a safety factor of only {value} {check_name(least, result)}{how}"
    if failed := [check for check in result.rule_checks if outcome(check) == FAILS]:
        worst = nearest_check(failed)
        assert worst
        count = sum(check.applicable for check in result.rule_checks)
        which = f"{len(failed)} of {count} rule checks" if count > 1 else "the rule check"
        yield f"fails {which}{', the worst' * bool(failed[1:])} on {check_title(worst)}, with {against(worst)}"
    if missed := [e for e in result.requirements if not e.passed and e.found is not None]:
        more = f" ({len(missed)} requirements are not met in all)" * bool(missed[1:])
        yield f"does not meet the required {in_words(missed[0])}{more}"
    for each in result.diagnostics:
        if each.severity == "failure" and each.code not in _FROM_FIGURES:
            yield f"does not do its job, as {fact_of(each)}"


def _standing(result: Result, with_life: bool) -> str:
    """Of a blade that does not fail."""
    if not (factors := all_factors(result)):
        parts = ["has no safety factor, since its strength is not given"]
    elif (least := decisive_factor(result)) and (low := factor_range(least, result)[0]) < 1:
        parts = [
            f"may fail: within its uncertainty, the safety factor of {factor_text(least.value)} "
            f"can be as low as {factor_text(low)}"
        ]
    else:
        parts = []
    parts += filter(None, [_of_rules(result), _of_requirements(result)])
    loads = "loads" if result.wake else f"steady load{'s' * bool(result.load_cases)}"
    text = joined(parts, ", and ") if parts else f"{_CARRIES} {loads}"
    if any(allowed_by_ice_rule(factor, result) for factor in factors):
        text += ", with some yield under ice that the rule allows"
    if with_life and result.life:
        text += f", with a fatigue life of {years_text(result.life.years)}"
    return text


def _of_rules(result: Result) -> str | None:
    if not (checks := result.rule_checks):
        return None
    if not (unmade := [check for check in checks if not check.passed]):
        made = " that were made" * any(each.code == "ice-elongation" for each in result.diagnostics)
        which = f"all {len(checks)} rule checks" if checks[1:] else "the one rule check"
        return f"passes {which}{made} ({rule_names(checks)})"
    why = "could not all be checked"
    if not any(check.applicable for check in unmade):
        why = "are not applicable to this material"
    return f"is not shown to meet the rules ({rule_names(unmade)}), which {why}"


def _of_requirements(result: Result) -> str | None:
    if not (every := result.requirements):
        return None
    if unknown := [limit_from(each.limit).name for each in every if each.found is None]:
        return f"is not shown to meet the requirements: its {joined(unknown)} cannot be evaluated"
    few = {1: "the requirement", 2: "both requirements"}
    which = few.get(len(every), f"all {len(every)} requirements")
    return f"meets {which}" + ", though that is in doubt" * any(each.remark for each in every)
