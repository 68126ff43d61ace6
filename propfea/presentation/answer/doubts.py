"""What could turn the outcome or the ranking, the gravest first."""

from collections.abc import Iterator, Sequence

from propfea.presentation.answer.outcome import bounds_within_uncertainty, fails
from propfea.presentation.answer.ranking import Standing, leaders, standings, unranked_by
from propfea.presentation.answer.statement import Statement, names, told
from propfea.presentation.load_ranges import factor_range
from propfea.presentation.requirements import required_factors
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, strengths_text
from propfea.wording.rows import error_text
from propfea.wording.rules import limiting_life

ASSUMED_SPREAD = 2
"""An assumed strength is taken as known only within this factor. It is our own choice."""

_LARGE_ERROR = 0.1


def doubts(results: Sequence[Result]) -> Iterator[Statement]:
    """Each text can follow "The main doubt is". One with no text only calls for its warnings."""
    if not (ranked := standings(results)):
        return
    best = leaders(ranked)
    singular = [each for each in ranked if each.is_singular]
    if (unsure := unranked_by(best)) and unsure.is_singular:  # the ranking has told of them
        yield Statement("", told([each.result for each in singular], "singularity"))
        singular = []
    yield from (_singular(each) for each in singular if each in best or _may_turn_outcome(each))
    for each in ranked:
        yield from _of_outcome(each)
    effect = (
        ": a measured one could show which is stronger"
        if best[1:]
        else ", which could turn the ranking"
    )
    for each in ranked if ranked[1:] else ():
        rival = ranked[each is ranked[0]]
        if each.least.assumed_strengths and _is_near(each.least.value, rival.least.value):
            yield _assumed(each, effect)
    if jointed := [
        each.result for each in best if each.result.clamp_factor and not fails(each.result)
    ]:
        yield Statement(
            f"the joint with the hub in {names(jointed)}, which is not assessed and may be weaker "
            f"than the {jointed[0].subject}"
        )
    yield from _of_sources(results)
    yield from map(_singular, singular)
    for each in ranked:
        if (error := each.least.error or 0) > _LARGE_ERROR:
            whose = f"the safety factor of {each.result.material}"
            yield Statement(f"the mesh, whose error in {whose} is {error_text(error)}")


def _may_turn_outcome(standing: Standing) -> bool:
    pairs = (standing.least.value, 1), *required_factors(standing.result)
    return any(_is_near(found, bound) for found, bound in pairs)


def _of_sources(results: Sequence[Result]) -> Iterator[Statement]:
    """The rules and the life are part of the outcome, wherever a case asks for them."""
    if told(
        (each for each in results if not each.refused_material), "rule-source", "rule-material"
    ):
        yield Statement(
            "that some rules or material constants in these checks are second-hand or were "
            "recalled by a language model; no check here is a class society's approval"
        )
    tiring = [each for each in results if limiting_life(each) and not told([each], "fails")]
    if told(tiring, "life-material"):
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
        f"an assumed strength of {result.material}, {strengths}{effect}",
        told([result], "assumed-strength"),
    )


def _of_outcome(standing: Standing) -> Iterator[Statement]:
    result, least = standing.result, standing.least
    if least.assumed_strengths and _may_turn_outcome(standing) and not result.refused_material:
        yield _assumed(standing, ", which could decide whether it passes")
    for bound in bounds_within_uncertainty(result):
        low, high = map(factor_text, factor_range(least, result))
        yield Statement(
            f"the uncertainty of the load and the mesh: the lowest safety factor of "
            f"{result.material} may be about {low} to {high}, on either side of the required "
            f"{bound:g}"
        )
