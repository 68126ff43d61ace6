"""What the table, the verdict and `--check` say of a case's own requirements."""

from collections.abc import Iterator, Sequence
from functools import partial

from propfea.analysis.requirements.limits import limit_from
from propfea.results.requirements import Requirement
from propfea.results.result import Result
from propfea.wording.phrases import joined
from propfea.wording.rows import Line


def requirement_lines(results: Sequence[Result]) -> Iterator[Line]:
    def cell(limit: str, result: Result) -> str | None:
        return next((_outcome(each) for each in result.requirements if each.limit == limit), None)

    for limit in dict.fromkeys(each.limit for result in results for each in result.requirements):
        yield Line(f"Required: {limit}", partial(cell, limit), headline=True)


def requirement_sentence(result: Result) -> str | None:
    if not (every := result.requirements):
        return None
    met = [each for each in every if each.passed]
    missed = [each for each in every if not each.passed and each.found is not None]
    unknown = [each.limit for each in every if each.found is None]
    parts = [
        f"{verb} {joined([_beside(each) for each in which])}."
        for verb, which in (("It does not meet", missed), ("It meets", met))
        if which
    ]
    parts += [f"{joined(unknown)} cannot be evaluated."] if unknown else []
    how = "does not meet" if missed else "is not shown to meet" if unknown else "meets"
    if len(every) == 1:
        only = f"{unknown[0]}, which cannot be evaluated" if unknown else _beside(every[0])
        return f"In {result.material} the {result.subject} {how} the requirement {only}."
    what = f"{len(missed)} of its" if missed else "all its"
    first = f"In {result.material} the {result.subject} {how} {what} {len(every)} requirements."
    return " ".join([first, *parts])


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
        f"{limit_from(each.limit).shown(each.found)}, {'met' if each.passed else 'not met'}{doubt}"
    )


def _beside(each: Requirement) -> str:
    assert each.found is not None
    but = f", but {each.remark}" * bool(each.remark)
    return f"{each.limit} (with {limit_from(each.limit).shown(each.found)}{but})"
