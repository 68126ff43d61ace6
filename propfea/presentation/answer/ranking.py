"""Which blade is stronger and which is lighter, as far as the figures can tell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from propfea.presentation.answer.statement import Statement, each_of, names, share_text, told
from propfea.presentation.load_ranges import factor_range
from propfea.results.factors import all_factors, check_name
from propfea.results.record import FATIGUE, Factor
from propfea.results.result import Result
from propfea.wording.phrases import factor_text, figure, joined

_SAME_MASS = 0.005  # no blade is made closer than this to its drawing


@dataclass(frozen=True, eq=False)
class Standing:
    """A material's lowest factor. `gap` says why the true one may be any amount lower."""

    result: Result
    least: Factor
    gap: str

    @property
    def is_singular(self) -> bool:
        return bool(self.least.place and self.least.place.singular)

    def beats(self, other: Standing) -> bool:
        """An error in a load that governs both moves both alike, and so does not count."""
        loads = {each.least.place and each.least.place.load_case for each in (self, other)}
        low, _ = factor_range(self.least, self.result, with_load=len(loads) > 1)
        _, high = factor_range(other.least, other.result, with_load=len(loads) > 1)
        if other.is_singular:
            high *= (other.result.safety_factor_off_singularities or math.inf) / other.least.value
        return not self.gap and low > high


def standings(results: Sequence[Result]) -> list[Standing]:
    """Of those that have a safety factor, the highest first."""
    fatigue = any(each.check == FATIGUE for result in results for each in all_factors(result))
    found = [
        Standing(result, factors[0], _gap(result, factors, fatigue))
        for result in results
        if (factors := all_factors(result))
    ]
    return sorted(found, key=lambda each: -each.least.value)


def leaders(ranked: Sequence[Standing]) -> list[Standing]:
    """Those that may be the strongest."""
    return [each for each in ranked if not ranked[0].beats(each)]


def stronger(results: Sequence[Result]) -> Statement | None:
    if not (ranked := standings(results)):
        return None
    first, *others = best = leaders(ranked)
    tells = []
    if len(ranked) == 1:
        least = first.least
        how = f", by {least.mode}" * bool(least.mode)
        text = f"In {first.result.material} the lowest safety factor is {factor_text(least.value)}"
        text += f" {check_name(least, first.result)}{how}"
    elif not others:
        text = _lead(first, ranked[1], "stronger" if len(ranked) == 2 else "strongest")
    elif unsure := [first] if first.gap else [each for each in others if each.is_singular]:
        text = f"The {first.result.subject}s cannot be ranked by strength, since {unsure[0].gap}"
        tells = told([unsure[0].result] * unsure[0].is_singular, "singularity")
    else:
        text = _tie(best, ranked, results)
    if len(ranked) < len(results) and len(ranked) > 1:
        text += " (materials with no safety factor are left out)"
    behind = ranked[1:] if len(best) == 1 < len(ranked) else ranked
    if one_way := [name for name, _ in told([each.result for each in behind], "one-way-fibres")]:
        weak = "is weak because all its" if len(one_way) == 1 else "are weak because all their"
        text += f"; {joined(one_way)} {weak} fibres run one way"
    return Statement(f"{text}.", tells)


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
    text = f"In {each_of(light)} the {lightest.subject} is {by} lighter"
    if light[1:] or not other.max_deflection:
        return Statement(f"{text} than in {other.material}.")
    if lightest.propeller_mass and other.propeller_mass:
        saved = 1 - lightest.propeller_mass / other.propeller_mass
        text += f" (the propeller {share_text(abs(saved))}{' heavier' * (saved < 0)})"
    ratio = figure(lightest.max_deflection / other.max_deflection, 2)
    return Statement(f"{text}, and deflects {ratio} times as far as in {other.material}.")


def _gap(result: Result, factors: Sequence[Factor], fatigue: bool) -> str:
    if factors[0].place and factors[0].place.singular:
        return f"the safety factor of {result.material} lies on a singularity, and is not converged"
    if told([result], "no-strength"):
        return f"a part of {result.material} has no strength given"
    if fatigue and all(each.check != FATIGUE for each in factors):
        return f"{result.material} has no safety factor in fatigue"
    return ""


def _lead(first: Standing, second: Standing, word: str) -> str:
    one, other = first.least.value, second.least.value
    by = (
        f"a factor of {figure(one / other, 2)}" if one >= 2 * other else share_text(one / other - 1)
    )
    return (
        f"{first.result.material} is the {word}, by {by}: its lowest safety factor is "
        f"{factor_text(one)}, against {factor_text(other)} in {second.result.material}"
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
