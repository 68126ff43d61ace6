"""A comparison in a few sentences."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from propfea.diagnostics.codes import Repeat, repeated_in
from propfea.presentation.load_ranges import load_sentences, may_fail
from propfea.presentation.requirements import requirement_sentence
from propfea.presentation.rules import NO_APPROVAL, life_sentence, rule_sentences
from propfea.results.factors import all_factors, allowed_by_ice_rule, check_name, least_factor
from propfea.results.record import Factor
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined, order_name, sentence, strengths_text, with_unit
from propfea.wording.rows import with_error

_NOT_CONVERGED = 0.1
_SAME_THRUST = 0.001
_SAME_AMPLIFICATION = 0.05  # the damping and the wake's load are not known better than this


def verdict(results: Sequence[Result]) -> list[str]:
    """Failures and rules, each material against the first, their ranking, life and resonance."""
    first, *others = results
    return [
        *_failures(results),
        *may_fail(results),
        *filter(None, map(requirement_sentence, results)),
        *rule_sentences(results),
        *_repeated(results, repeated_in(Repeat.RULES)),
        *([_against(other, first) for other in others] or [_alone(first)]),
        *_thrusts(results),
        *filter(None, map(_least, results)),
        *_ranking(results),
        *load_sentences(results),
        *_regions(results),
        *_repeated(results, repeated_in(Repeat.FACTOR)),
        *filter(None, map(life_sentence, results)),
        *_repeated(results, repeated_in(Repeat.LIFE)),
        *_resonance(results),
        *_repeated(results, repeated_in(Repeat.LAST)),
    ]


def rule_notes(results: Sequence[Result]) -> list[str]:
    """What rule checks and lives rest on, for a table of them that has no verdict."""
    noted = {each.code for r in results for each in r.diagnostics if each.severity == "note"}
    codes = [c for c in repeated_in(Repeat.RULES | Repeat.LIFE | Repeat.CHECKS) if c in noted]
    return [NO_APPROVAL] * any(r.rule_checks for r in results) + list(_repeated(results, codes))


def _failures(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        counted = (each for each in all_factors(result) if not allowed_by_ice_rule(each, result))
        if (least := next(counted, None)) and least.value < 1:
            how = f", by {least.mode} at {least.place}" if least.mode and least.place else ""
            when = check_name(least, result)
            yield f"In {result.material} the {result.subject} fails {when}{how}."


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
    thrusts = [result.thrust for result in results]
    apart = max(thrusts) - min(thrusts) > _SAME_THRUST * max(map(abs, thrusts))
    if apart and any(result.hydroelastic for result in results):
        each = [f"{with_unit(result.thrust, 'N')} in {result.material}" for result in results]
        yield f"The thrusts differ, so the blades do not carry the same load: {joined(each)}."


def _least(result: Result) -> str | None:
    if (least := least_factor(result)) is None:
        return None
    line = (
        f"In {result.material} the lowest safety factor is {figure(least.value)}, "
        f"{check_name(least, result)}."
    )
    if allowed_by_ice_rule(least, result):
        line += " That factor is to first yield, and the ice rule allows this much more stress."
    if least.assumed_strengths:
        line += f" It depends on an assumed strength ({strengths_text(least.assumed_strengths)})."
    if least.place and least.place.singular:
        line += " It lies on a singularity, and is not converged."
    return line


def _ranking(results: Sequence[Result]) -> Iterator[str]:
    known = [(result.material, found) for result in results if (found := all_factors(result))]
    if len(known) < 2:
        return
    checks = [{factor.check for factor in found} for _, found in known]
    shared = set.intersection(*checks)
    leasts = [(name, next(f for f in found if f.check in shared)) for name, found in known]
    ranked = sorted(leasts, key=lambda pair: -pair[1].value)
    if shared == set.union(*checks):
        yield f"By that factor the ranking is {', then '.join(name for name, _ in ranked)}."
    else:
        order = ", then ".join(f"{name} ({figure(least.value)})" for name, least in ranked)
        left_out = joined(sorted(set.union(*checks) - shared))
        yield f"Not all of them have a factor for {left_out}. Without it, the ranking is {order}."
    if assumed := [name for name, least in ranked if least.assumed_strengths]:
        yield f"That ranking depends on an assumed strength in {joined(assumed)}."
    if singular := [name for name, least in ranked if least.place and least.place.singular]:
        yield f"It is uncertain, since the factor of {joined(singular)} is not converged."
    for (higher, one), (lower, other) in pairwise(ranked):
        if one.value - other.value <= _uncertainty(one) + _uncertainty(other):
            yield (
                f"{higher} and {lower} differ by less than their uncertainty: "
                "either may be stronger."
            )


def _uncertainty(factor: Factor) -> float:
    return factor.value * (factor.error or 0)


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
        gap = "meets" if abs(near.margin) < 0.005 else f"is {abs(near.margin):.1%} from"
        line += (
            f" At that speed, wet mode {near.mode} {gap} {order_name(near.order, result.blades)}."
        )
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
            "A laminate's joint with the hub is not assessed, and may be weaker than its root. "
            f"At the model's clamp the factor is {joined(clamped)}, which is not converged."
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
    criteria = {result.material: getattr(result, f"{region}_criterion") for result in results}
    if assumed := [name for name, each in criteria.items() if each and each.assumed_strengths]:
        line += f" It depends on an assumed strength in {joined(assumed)}."
    yield line
