"""Which blade fails, and which passes."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from propfea.analysis.requirements.limits import limit_from
from propfea.diagnostics.codes import known
from propfea.presentation.answer.statement import Statement, each_of, found_by, told
from propfea.presentation.load_ranges import factor_range
from propfea.presentation.requirements import in_words, required_factors
from propfea.presentation.rules import rule_names
from propfea.results.factors import all_factors, allowed_by_ice_rule, least_factor, passes_ice_rule
from propfea.results.record import FATIGUE, Factor
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, joined
from propfea.wording.rules import FAILS, against, check_title, nearest_check, outcome, years_text

FAILURE = "FAILS: "
"""What a sentence that tells of a failure starts with."""

_FROM_FIGURES = known("fails", "rule-not-met", "requirement-not-met")
_CARRIES = "carries its"
_MOST_CLAUSES = 3  # beyond, the failures are told by their kinds
_SHORT_LIFE = 25  # years, about that of a ship. It changes only the wording


class _Failure(NamedTuple):
    """Both can follow "the blade". The `kind` has no figures, so that materials can share it."""

    kind: str
    text: str


def fails(result: Result) -> bool:
    return any(_failures(result))


def failing(results: Sequence[Result]) -> Statement | None:
    if not (failed := list(filter(fails, results))):
        return None
    clauses = _clauses(failed, lambda r: joined([each.text for each in _failures(r)], ", and "))
    tells = [(r.material, d) for r in failed for d in r.diagnostics if d.severity == "failure"]
    if len(clauses) > _MOST_CLAUSES:
        clauses, tells = (
            _clauses(failed, lambda r: joined([each.kind for each in _failures(r)])),
            [],
        )
    return Statement(f"{FAILURE}{'; '.join(clauses)}.", tells)


def passing(results: Sequence[Result]) -> Statement | None:
    if not (others := [result for result in results if not fails(result)]):
        return None
    clauses = _clauses(others, _standing)
    text = "; ".join(clauses) + _shortest_life(others)
    # Carrying a load says nothing of whether the factor is enough.
    text += "; no requirement is stated" * all(_CARRIES in clause for clause in clauses)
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


def _failures(result: Result) -> Iterator[_Failure]:
    if (least := decisive_factor(result)) and least.value < 1:
        text = f"has a safety factor of only {factor_text(least.value)} {found_by(least, result)}"
        yield _Failure(
            "has a safety factor below 1", text + f" at {least.place}" * bool(least.place)
        )
    if failed := [check for check in result.rule_checks if outcome(check) == FAILS]:
        worst = nearest_check(failed)
        assert worst
        count = sum(check.applicable for check in result.rule_checks)
        which = f"{len(failed)} of {count} rule checks" if count > 1 else "a rule check"
        on = f"{'the worst ' * bool(failed[1:])}on {check_title(worst)}"
        yield _Failure("fails a rule check", f"fails {which}, {on}, with {against(worst)}")
    if missed := [e for e in result.requirements if not e.passed and e.found is not None]:
        more = f" ({len(missed)} requirements are not met in all)" * bool(missed[1:])
        figures = joined(list(dict.fromkeys(limit_from(each.limit).name for each in missed)))
        start = "does not meet the required"
        yield _Failure(f"{start} {figures}", f"{start} {in_words(missed[0])}{more}")
    for each in result.diagnostics:
        if each.severity == "failure" and each.code not in _FROM_FIGURES:
            fact = each.text.partition(". ")[0]
            own = re.fullmatch(r"the (?:flexible )?blade (.*)", fact)
            yield _Failure("is unfit, as a warning says", own[1] if own else f"is unfit, as {fact}")


def _standing(result: Result) -> str:
    """Of a blade that does not fail."""
    factors, parts = all_factors(result), [_of_rules(result), _of_requirements(result)]
    if not factors:
        parts.append("has no safety factor, since its strength is not given")
    elif (least := decisive_factor(result)) and (low := factor_range(least, result)[0]) < 1:
        may_fail = (
            f"may fail: within its uncertainty, the safety factor of {factor_text(least.value)}"
        )
        parts.append(f"{may_fail} can be as low as {factor_text(low)}")
    alternating = result.wake and not told([result], "still-wake")
    loads = "loads" if alternating else f"steady load{'s' * bool(result.load_cases)}"
    *met, last = list(filter(None, parts)) or [f"{_CARRIES} {loads}"]
    text = joined([*met, last], ", and " if not last.startswith(("has", "may")) else ", but ")
    if any(allowed_by_ice_rule(factor, result) for factor in factors):
        text += ", with some yield under ice that the rule allows"
    if alternating and factors and all(factor.check != FATIGUE for factor in factors):
        text += ", with fatigue not checked"
    return text


def _shortest_life(results: Sequence[Result]) -> str:
    if not (lives := [(each.life.years, each.material) for each in results if each.life]):
        return ""
    years, name = min(lives)
    life = "only " * (years < _SHORT_LIFE) + years_text(years)
    if len(results) == 1:
        return f"; its fatigue life is {life}"
    return f"; the {'shortest ' * bool(lives[1:])}fatigue life is {life}, in {name}"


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
    in_doubt = any(each.remark for each in every) or bounds_within_uncertainty(result)
    return f"meets {which}" + ", though that is in doubt" * bool(in_doubt)


def bounds_within_uncertainty(result: Result) -> list[float]:
    """Those required of the lowest factor that an error in the load or the mesh could cross."""
    if (least := least_factor(result)) is None:
        return []
    low, high = factor_range(least, result)
    return [b for found, b in required_factors(result) if found == least.value and low < b <= high]
