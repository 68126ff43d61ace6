"""The summary: a few sentences, and the warnings that could change what they say."""

from collections.abc import Sequence
from dataclasses import dataclass

from propfea.diagnostics import Diagnostic
from propfea.diagnostics.codes import CODES
from propfea.presentation.answer.doubts import doubts
from propfea.presentation.answer.outcome import failing, passing
from propfea.presentation.answer.ranking import lighter, stronger
from propfea.presentation.answer.resonance import resonance
from propfea.presentation.answer.statement import Statement, each_of, told
from propfea.presentation.caveats import warning_lines
from propfea.results.result import Result

MOST_SENTENCES = 6


@dataclass(frozen=True)
class Summary:
    """`warnings` are those that could change the answer, and that no sentence has told."""

    sentences: list[str]
    warnings: list[str]


def summary(results: Sequence[Result], *, advice: bool = True) -> Summary:
    """Without `advice`, a warning does not say what to do."""
    found = [failing(results), passing(results), stronger(results), lighter(results)]
    said = [*filter(None, found), resonance(results)]
    open_doubts = list(doubts(results))
    doubt = [Statement(f"The main doubt is {d.text}.", d.tells) for d in open_doubts if d.text][:1]
    # What finds no room here is still a warning.
    said += [*filter(None, [_cavitation(results)])][: MOST_SENTENCES - len(said) - len(doubt)]
    said += doubt
    covered = [each for statement in said for each in statement.tells]
    raised = [each for statement in open_doubts for each in statement.tells]

    def matters(name: str, each: Diagnostic) -> bool:
        minor = each.code in CODES and CODES[each.code].minor
        return (name, each) not in covered and (not minor or (name, each) in raised)

    return Summary([each.text for each in said], warning_lines(results, matters, advice=advice))


def _cavitation(results: Sequence[Result]) -> Statement | None:
    found = [(r, water) for r in results if (water := r.cavitation) and water.cavitates]
    if not found:
        return None
    result, water = max(found, key=lambda pair: pair[1].suction_over_limit)
    load = f" in load case {water.load_case}" * bool(result.load_cases)
    area = max(each.area_share for _, each in found)
    return Statement(
        f"In {each_of([r for r, _ in found])} the blade cavitates, worst on the {water.side} near "
        f"{water.radius_ratio:.2f}R{load}, and over up to {area:.1%} of a side; the load "
        "takes no account of that.",
        told(results, "cavitation"),
    )
