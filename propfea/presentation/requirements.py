"""What the tables, the sentences and `--check` say of a case's own requirements."""

from collections.abc import Iterator, Sequence
from functools import partial

from propfea.analysis.requirements.limits import limit_from
from propfea.results.requirements import Requirement
from propfea.results.result import Result
from propfea.wording.phrases import joined
from propfea.wording.rows import Line, detail


def requirement_lines(
    results: Sequence[Result], *, under_least_factor: bool = False
) -> Iterator[Line]:
    """If they follow the row of the lowest factor, those on that factor are its details."""

    def cell(limit: str, result: Result) -> str | None:
        return next((_outcome(each) for each in result.requirements if each.limit == limit), None)

    limits = dict.fromkeys(each.limit for result in results for each in result.requirements)
    for text in sorted(limits, key=lambda each: not _is_on_least_factor(each)):
        limit = limit_from(text)
        if under_least_factor and _is_on_least_factor(text):
            yield detail(f"required: {limit.bound_text}", partial(cell, text))
        else:
            yield Line(f"Required: {limit.name} {limit.bound_text}", partial(cell, text))


def _is_on_least_factor(limit: str) -> bool:
    return limit_from(limit).figure.name == "least_factor"


def required_factors(result: Result) -> list[tuple[float, float]]:
    """Each safety factor that has a lower bound, with that bound."""
    limits = [(each.found, limit_from(each.limit)) for each in result.requirements]
    return [
        (found, limit.bound)
        for found, limit in limits
        if found and limit.is_least and limit.bound > 0 and limit.figure.name.endswith("factor")
    ]


def in_words(each: Requirement) -> str:
    """As in "deflection of at most 15 mm, with 16.2 mm"."""
    limit = limit_from(each.limit)
    found = "" if each.found is None else f", with {limit.shown(each.found)}"
    but = f", but {each.remark}" * bool(found and each.remark)
    return f"{limit.name} of {limit.bound_text}{found}{but}"


def requirement_sentences(result: Result) -> Iterator[str]:
    for each in result.requirements:
        how = "meets" if each.passed else "does not meet"
        if each.found is None:
            how = "is not shown to meet"
        why = ", which cannot be evaluated" * (each.found is None)
        yield f"In {result.material} the {result.subject} {how} the required {in_words(each)}{why}."


def shortfall(result: Result) -> str | None:
    """In one line, if any requirement or rule check has not passed. That may be no failure."""
    unmet = [each.limit for each in result.requirements if not each.passed]
    unmet += dict.fromkeys(check.rule for check in result.rule_checks if not check.passed)
    if any(each.code == "ice-elongation" for each in result.diagnostics):
        unmet.append("the ice rule's elongation")
    return f"{result.material} is not shown to meet {joined(unmet)}" if unmet else None


def _outcome(each: Requirement) -> str:
    if each.found is None:
        return "cannot be evaluated"
    doubt = ", in doubt" * bool(each.remark)
    return (
        f"{limit_from(each.limit).shown(each.found)}, {'met' if each.passed else 'NOT MET'}{doubt}"
    )
