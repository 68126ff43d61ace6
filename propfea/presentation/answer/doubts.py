"""What could turn the outcome or the ranking, the gravest first."""

from collections.abc import Iterator, Sequence

from propfea.presentation.answer.ranking import Standing, leaders, standings
from propfea.presentation.answer.statement import Statement, names, share_text, told
from propfea.presentation.load_ranges import factor_range
from propfea.presentation.requirements import required_factors
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, strengths_text
from propfea.wording.rows import error_text

ASSUMED_SPREAD = 2
"""An assumed strength is taken as known only within this factor. It is our own choice."""

_LARGE_ERROR = 0.1


def doubts(results: Sequence[Result]) -> Iterator[Statement]:
    """Each text can follow "The main doubt is"."""
    if not (ranked := standings(results)):
        return
    best = leaders(ranked)
    turn = "could turn the ranking" if len(best) == 1 else "could settle which is stronger"
    singular = [each for each in ranked if each.is_singular]
    yield from (_singular(each) for each in singular if each in best or _may_turn_outcome(each))
    for each in ranked:
        yield from _of_outcome(each)
    yield from _of_thrust(ranked) if len(best) == 1 else ()
    for each in ranked if ranked[1:] else ():
        rival = ranked[each is ranked[0]]
        if each.least.assumed_strengths and _is_near(each.least.value, rival.least.value):
            yield _assumed(each, turn)
    if jointed := [each.result for each in best if each.result.clamp_factor]:
        yield Statement(
            f"the joint with the hub in {names(jointed)}, which is not assessed and may be weaker "
            f"than the {jointed[0].subject}"
        )
    yield from _of_sources(results)
    yield from map(_singular, singular)
    for each in ranked:
        if (error := each.least.error or 0) > _LARGE_ERROR:
            whose = f"the safety factor of {each.result.material}"
            text = f"the mesh, whose error in {whose} is {error_text(error)}"
            yield Statement(text, told([each.result], "large-error"))


def _may_turn_outcome(standing: Standing) -> bool:
    pairs = (standing.least.value, 1), *required_factors(standing.result)
    return any(_is_near(found, bound) for found, bound in pairs)


def _of_sources(results: Sequence[Result]) -> Iterator[Statement]:
    """The rules and the life are part of the outcome, wherever a case asks for them."""
    if told(results, "rule-source", "rule-material"):
        yield Statement(
            "that some rules or material constants in these checks are second-hand or were "
            "recalled by a language model; no check here is a class society's approval"
        )
    if told(results, "life-material"):
        yield Statement(
            "the S-N curve behind the fatigue life, which was recalled by a language model or "
            "inferred, and not measured"
        )


def _is_near(value: float, other: float) -> bool:
    return 1 / ASSUMED_SPREAD < value / other < ASSUMED_SPREAD


def _singular(standing: Standing) -> Statement:
    result = standing.result
    text = (
        f"the safety factor of {result.material}, which lies on a singularity and is not converged"
    )
    if regular := result.safety_factor_off_singularities:
        text += f": away from singularities, the steady factor is {factor_text(regular)}"
    return Statement(text, told([result], "singularity"))


def _assumed(standing: Standing, effect: str) -> Statement:
    result, strengths = standing.result, strengths_text(standing.least.assumed_strengths)
    return Statement(
        f"an assumed strength of {result.material}, {strengths}, which {effect}",
        told([result], "assumed-strength"),
    )


def _of_outcome(standing: Standing) -> Iterator[Statement]:
    result, least = standing.result, standing.least
    if least.assumed_strengths and _may_turn_outcome(standing):
        yield _assumed(standing, "could decide whether it passes")
    low, high = factor_range(least, result)
    for found, bound in required_factors(result):
        if found == least.value and low < bound <= high:
            yield Statement(
                f"the uncertainty of the load and the mesh: the lowest safety factor of "
                f"{result.material} may be about {factor_text(low)} to {factor_text(high)}, on "
                f"either side of the required {bound:g}"
            )


def _of_thrust(ranked: Sequence[Standing]) -> Iterator[Statement]:
    """A flexible blade may seem the stronger only because it carries less."""
    for first, other in ((ranked[0], each) for each in ranked[1:]):
        one, rival = abs(first.result.thrust), abs(other.result.thrust)
        if first.result.hydroelastic and one * first.least.value < rival * other.least.value:
            yield Statement(
                f"the unequal load, which could turn the ranking: {first.result.material} gives "
                f"{share_text(1 - one / rival)} less thrust than {other.result.material}"
            )
