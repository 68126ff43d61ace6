"""Which blade is stronger and which is lighter, as far as the figures can tell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from propfea.presentation.answer.statement import (
    Statement,
    each_of,
    found_by,
    names,
    share_text,
    told,
)
from propfea.presentation.load_ranges import factor_range
from propfea.presentation.loading import thrusts_differ
from propfea.results.factors import all_factors, least_factor
from propfea.results.record import FATIGUE, Factor
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, figure, joined

_SAME_MASS = 0.005  # no blade is made closer than this to its drawing


@dataclass(frozen=True, eq=False)
class Standing:
    """A material's lowest factor. `gap` says why it cannot be ranked above another."""

    result: Result
    least: Factor
    gap: str

    @property
    def is_singular(self) -> bool:
        return bool(self.least.place and self.least.place.singular)

    @property
    def most(self) -> float:
        """On a singularity, the factor that counts may be as high as that away from it."""
        off = self.result.safety_factor_off_singularities or math.inf
        return off if self.is_singular else self.least.value

    def beats(self, other: Standing) -> bool:
        """An error in a load that governs both moves both alike, and so does not count."""
        loads = {each.least.place and each.least.place.load_case for each in (self, other)}
        low, _ = factor_range(self.least, self.result, with_load=len(loads) > 1)
        _, high = factor_range(other.least, other.result, with_load=len(loads) > 1)
        return not self.gap and low > high * other.most / other.least.value


def standings(results: Sequence[Result]) -> list[Standing]:
    """Of those that have a safety factor, the highest first."""
    found = [
        Standing(result, factors[0], _gap(result, factors, results))
        for result in results
        if (factors := all_factors(result))
    ]
    return sorted(found, key=lambda each: -each.least.value)


def leaders(ranked: Sequence[Standing]) -> list[Standing]:
    """Those that may be the strongest."""
    return [each for each in ranked if not ranked[0].beats(each)]


def unranked_by(best: Sequence[Standing]) -> Standing | None:
    """Of several leaders, one whose factor is not known well enough to call it a tie."""
    unsure = (each for each in best if each.is_singular or (each is best[0] and each.gap))
    return next(unsure, None) if best[1:] else None


def stronger(results: Sequence[Result]) -> Statement | None:
    if not (ranked := standings(results)):
        return None
    first, best = ranked[0], leaders(ranked)
    parts = [_one_way(ranked, best)]
    if unsure := unranked_by(best):
        parts += [f"The {first.result.subject}s cannot be ranked by strength, since {unsure.gap}"]
    elif best[1:]:
        parts += [_tie(best, ranked, results)]
    elif ranked[1:]:
        parts += [_lead(first, ranked[1], "strongest" if ranked[2:] else "stronger")]
    elif first.least.value >= 1:  # a lower one has been told, with the outcome
        value = f"{factor_text(first.least.value)} {found_by(first.least, first.result)}"
        parts += [f"In {first.result.material} the lowest safety factor is {value}"]
    if 1 < len(ranked) < len(results):
        parts[-1] += " (materials with no safety factor are left out)"
    text = "; ".join(filter(None, reversed(parts)))
    return Statement(f"{text}.") if text else None


def _one_way(ranked: Sequence[Standing], best: Sequence[Standing]) -> str:
    """A laminate is called weak only if it fails, or if all the other kinds are stronger."""
    own = [each for each in ranked if told([each.result], "one-way-fibres")]
    others = min((each.least.value for each in ranked if each not in own), default=math.inf)
    beaten = [each for each in own if each not in best and each.least.value < others]
    if weak := [each.result for each in own if each in beaten or each.least.value < 1]:
        because = "are weak because all their" if weak[1:] else "is weak because all its"
        return f"{names(weak)} {because} fibres run one way"
    if behind := [each.result for each in own if [each] != best or not ranked[1:]]:
        return f"in {names(behind)} the resin sets the factor, as all the fibres run one way"
    return ""


def lighter(results: Sequence[Result]) -> Statement | None:
    """The lightest against the first, or against the heaviest if the first is as light."""
    if len(results) < 2:
        return None
    lightest = min(results, key=lambda result: result.blade_mass)

    def is_heavier(result: Result) -> bool:
        error = result.error_estimates.blade_mass + lightest.error_estimates.blade_mass
        return result.blade_mass / lightest.blade_mass - 1 > max(error, _SAME_MASS)

    light = [result for result in results if not is_heavier(result)]
    if len(light) == len(results):
        return Statement(f"The {lightest.subject}s weigh the same, within their uncertainty.")
    other = results[0] if is_heavier(results[0]) else max(results, key=lambda r: r.blade_mass)
    by = share_text(1 - lightest.blade_mass / other.blade_mass)
    text = f"In {each_of(light)} the {lightest.subject} is {by} lighter than in {other.material}"
    if light[1:] or not other.max_deflection:
        return Statement(f"{text}.")
    if lightest.propeller_mass and other.propeller_mass:
        saved = 1 - lightest.propeller_mass / other.propeller_mass
        text += f" (the whole propeller {share_text(abs(saved))}{' heavier' * (saved < 0)})"
    ratio = figure(lightest.max_deflection / other.max_deflection, 2)
    return Statement(
        f"{text}, and deflects {'about' if ratio == '1.0' else f'{ratio} times'} as far."
    )


def _gap(result: Result, factors: Sequence[Factor], results: Sequence[Result]) -> str:
    if factors[0].place and factors[0].place.singular:
        return f"the safety factor of {result.material} lies on a singularity, and is not converged"
    if told([result], "no-strength"):
        return f"a part of {result.material} has no strength given"
    fatigue = any(each.check == FATIGUE for other in results for each in all_factors(other))
    if fatigue and all(each.check != FATIGUE for each in factors):
        return f"{result.material} has no safety factor in fatigue"
    own = factors[0].value
    for other in results if result.hydroelastic and thrusts_differ(results) else ():
        share = abs(result.thrust) / (abs(other.thrust) or math.inf)
        if (rival := least_factor(other)) and 0 < share * own < rival.value < own:
            return f"{result.material} leads only by giving {share_text(1 - share)} less thrust"
    return ""


def _lead(first: Standing, second: Standing, word: str) -> str:
    one, other = first.least.value, second.least.value
    ratio = one / second.most
    by = f"a factor of {figure(ratio, 2)}" if ratio >= 2 else share_text(ratio - 1)
    return (
        f"{first.result.material} is the {word}, by {by}{' or more' * bool(second.gap)}: its "
        f"lowest safety factor is {factor_text(one)}, against {factor_text(other)} in "
        f"{second.result.material}"
    )


def _tie(best: Sequence[Standing], ranked: Sequence[Standing], results: Sequence[Result]) -> str:
    """They are named in the user's order, which suggests no ranking."""
    order = [result.material for result in results]
    tied = sorted(best, key=lambda each: order.index(each.result.material))
    text = (
        f"{names(each.result for each in tied)} are not ranked by strength: their lowest safety "
        f"factors, {joined([factor_text(each.least.value) for each in tied])}, differ by less than "
        "their uncertainty"
    )
    weaker = [each.result for each in ranked if each not in best]
    return text + (
        f"; {names(weaker)} {'are' if weaker[1:] else 'is'} weaker than {best[0].result.material}"
        if weaker
        else ""
    )
