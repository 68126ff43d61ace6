"""A comparison in full sentences, for those who ask for the details."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from propfea.diagnostics.codes import Repeat, repeated_in
from propfea.presentation.answer.resonance import meeting
from propfea.presentation.answer.summary import summary
from propfea.presentation.load_ranges import load_sentences
from propfea.presentation.loading import thrusts_differ
from propfea.presentation.requirements import requirement_sentences
from propfea.presentation.rules import NO_APPROVAL, life_sentence, rule_outcome
from propfea.results.factors import allowed_by_ice_rule, check_name, least_factor
from propfea.results.result import Result
from propfea.wording.phrases import (
    factor_text,
    figure,
    joined,
    sentence,
    with_unit,
)
from propfea.wording.rows import with_error

_NOT_CONVERGED = 0.1
_SAME_AMPLIFICATION = 0.05  # the damping and the wake's load are not known better than this


def verdict(results: Sequence[Result]) -> list[str]:
    """The summary, the further findings, and the caveats that must go wherever those go."""
    caveats = _repeated(results, repeated_in(Repeat.RULES | Repeat.LIFE | Repeat.VERDICT))
    return [*summary(results).sentences, *findings(results), *_no_approval(results), *caveats]


def findings(results: Sequence[Result]) -> list[str]:
    """What the summary leaves out: each material's rules, factors, life and resonance."""
    first, *others = results
    return [
        *(each for result in results for each in requirement_sentences(result)),
        *(rule_outcome(result) for result in results if result.rule_checks),
        *([_against(other, first) for other in others] or [_alone(first)]),
        *_thrusts(results),
        *filter(None, map(_least, results)),
        *load_sentences(results),
        *_regions(results),
        *filter(None, map(life_sentence, results)),
        *_resonance(results),
    ]


def rule_notes(results: Sequence[Result]) -> list[str]:
    """What rule checks and lives rest on, for a table of them that has no verdict."""
    noted = {each.code for r in results for each in r.diagnostics if each.severity == "note"}
    codes = [c for c in repeated_in(Repeat.RULES | Repeat.LIFE | Repeat.CHECKS) if c in noted]
    return [*_no_approval(results), *_repeated(results, codes)]


def _no_approval(results: Sequence[Result]) -> list[str]:
    return [NO_APPROVAL] * any(result.rule_checks for result in results)


def _alone(result: Result) -> str:
    return (
        f"In {result.material} a {result.subject} weighs {figure(result.blade_mass)} kg and "
        f"deflects {figure(1e3 * result.max_deflection)} mm."
    )


def _against(result: Result, first: Result) -> str:
    share = result.blade_mass / first.blade_mass
    line = f"Compared with {first.material}, a {result.subject} in {result.material} "
    line += f"has {share:.0%} of the mass"
    if first.max_deflection:
        line += (
            f" and {figure(result.max_deflection / first.max_deflection, 2)} times the deflection"
        )
    return line + "."


def _thrusts(results: Sequence[Result]) -> Iterator[str]:
    if thrusts_differ(results):
        each = [f"{with_unit(result.thrust, 'N')} in {result.material}" for result in results]
        yield f"The thrusts differ, so the blades do not carry the same load: {joined(each)}."


def _least(result: Result) -> str | None:
    if (least := least_factor(result)) is None:
        return None
    line = (
        f"In {result.material} the lowest safety factor is {factor_text(least.value)}, "
        f"{check_name(least, result)}."
    )
    if allowed_by_ice_rule(least, result):
        line += " That factor is to first yield, and the ice rule allows this much more stress."
    if least.place and least.place.singular:
        line += " It lies on a singularity, and is not converged."
    return line


def _resonance(results: Sequence[Result]) -> Iterator[str]:
    ranked = sorted(
        (result for result in results if result.dynamic_amplification),
        key=lambda result: -(result.dynamic_amplification or 0),
    )
    if not ranked:
        return
    assert ranked[0].resonance and ranked[0].resonance.response
    assumed = ranked[0].resonance.response.assumed_wake
    limits = ranked[0].resonance.response.running_range or ranked[0].resonance.running_range
    span = "from {:.0f} to {:.0f} rpm".format(*limits)
    line = f"In an assumed wake, {span}, " if assumed else f"In this wake, {span}, "
    if len(ranked) == 1:
        yield line + _worst_speed(ranked[0])
        return
    most, next_most = (result.dynamic_amplification or 0 for result in ranked[:2])
    errors = sum(result.error_estimates.dynamic_amplification or 0 for result in ranked[:2])
    if most / next_most - 1 <= max(errors, _SAME_AMPLIFICATION):
        yield (
            f"{line}the dynamic amplifications of {ranked[0].material} and {ranked[1].material} "
            "differ by less than their uncertainty."
        )
    else:
        yield f"{line}the dynamic amplification is highest in {ranked[0].material}."
    yield from (f"In {result.material} {_worst_speed(result)}" for result in ranked)


def _worst_speed(result: Result) -> str:
    assert result.resonance and result.resonance.response
    response = result.resonance.response
    stress = response.worst_stress
    load = f" in load case {response.load_case}" * bool(result.load_cases)
    line = f"the worst speed is {response.worst_rpm:.0f} rpm{load}, with "
    line += f"an alternating stress of {figure(stress / 1e6)} MPa and " if stress else ""
    line += f"a dynamic amplification of {response.worst_amplification:.2f}."
    for near in response.at_worst_speed[:1]:
        line += f" At that speed, {meeting(near, result.blades)}."
    return line


def _repeated(results: Sequence[Result], codes: Sequence[str]) -> Iterator[str]:
    """The diagnostics that belong in the verdict too, each once."""
    whose: dict[str, list[str]] = {}
    for result in results:
        for each in result.diagnostics:
            if each.code in codes:
                whose.setdefault(each.text, []).append(result.material)
    for text, names in whose.items():
        yield (
            sentence(text)
            if len(names) == len(results)
            else f"{joined(names)}: {text.rstrip('.')}."
        )


def _regions(results: Sequence[Result]) -> Iterator[str]:
    for region in "body", "root":
        yield from _region_ranking(region, results)
    clamped = [
        f"{figure(result.clamp_factor)} in {result.material}"
        for result in results
        if result.clamp_factor
    ]
    if clamped:
        yield (
            f"At the model's clamp the factor is {joined(clamped)}. That is not converged, and is "
            "not the factor of a real joint."
        )


def _region_ranking(region: str, results: Sequence[Result]) -> Iterator[str]:
    key = f"{region}_safety_factor"
    found = [(r.material, getattr(r, key), getattr(r.error_estimates, key)) for r in results]
    ranked = sorted((each for each in found if each[1]), key=lambda each: -each[1])
    if not ranked:
        return
    order = joined([f"{with_error(value, error)} in {name}" for name, value, error in ranked])
    loads = "the static loads, ice included," if results[0].ice else "steady load"
    line = f"Under {loads} the safety factor of the {region} is {order}."
    if unsure := [name for name, _, error in ranked if error is None or error > _NOT_CONVERGED]:
        line += f" That of {joined(unsure)} is not converged."
    for (higher, one, its), (lower, other, others) in pairwise(ranked):
        if one - other <= one * (its or 0) + other * (others or 0):
            line += f" There, either {higher} or {lower} may be stronger."
    yield line
