"""The safety factors of all the checks on one blade, in one list."""

from collections.abc import Sequence

from propfea.results.accuracy import ErrorEstimates
from propfea.results.record import FATIGUE, LOAD_CASE, MEAN_LOAD, OVER_A_TURN, Factor
from propfea.results.response import Response
from propfea.results.result import Result


def static_factor(load: Response, check: str) -> Factor | None:
    if (criterion := load.governing) is None:
        return None
    return Factor(
        check=check,
        value=criterion.safety_factor,
        rpm=load.rpm,
        mode=criterion.mode,
        place=criterion.place,
        assumed_strengths=criterion.assumed_strengths,
    )


def factors_of(
    loads: Sequence[Response], in_wake: Sequence[Factor], errors: ErrorEstimates
) -> list[Factor]:
    """The least first, from the main load, any further ones, and the checks over a turn.

    A fatigue factor that static failure sets stands after the factor that it equals.
    """
    each = (static_factor(load, LOAD_CASE if k else MEAN_LOAD) for k, load in enumerate(loads))
    static = list(filter(None, each))

    def with_error(factor: Factor) -> Factor:
        own = errors.fatigue_factor if factor.check == FATIGUE else errors.safety_factor
        known = [e for e in (own, errors.safety_factor, errors.fatigue_factor) if e is not None]
        if not known or (factor.place and factor.place.singular):
            return factor
        of_vibration = (
            errors.dynamic_amplification if factor.check in (OVER_A_TURN, FATIGUE) else None
        )
        return factor.model_copy(update={"error": max(known[0], of_vibration or 0)})

    return sorted(map(with_error, [*static, *in_wake]), key=lambda factor: factor.value)


def least_factor(result: Result) -> Factor | None:
    return next(iter(all_factors(result)), None)


def all_factors(result: Result) -> list[Factor]:
    """A result that was stored without its list of factors has them among its other figures."""
    if result.factors:
        return result.factors
    stored = []
    if wake := result.wake:
        stored = [
            (OVER_A_TURN, wake.least_safety_factor, None),
            (FATIGUE, wake.fatigue_factor, wake.fatigue_place),
        ]
    in_wake = [
        Factor(check=check, value=value, rpm=result.rpm, mode="", place=at, assumed_strengths={})
        for check, value, at in stored
        if value
    ]
    return factors_of(result.load_cases or [result], in_wake, result.error_estimates)


def allowed_by_ice_rule(factor: Factor, result: Result) -> bool:
    """Whether it is a metal's yield under an ice load that passes the rule, which allows some."""
    return factor.value < 1 and passes_ice_rule(factor, result)


def passes_ice_rule(factor: Factor, result: Result) -> bool:
    """Whether it is that of a metal blade under an ice load that passes the rule."""
    if not (result.ice and result.ice.reference_stress and factor.place):
        return False
    of_rule = {load.load_case: load.factor or 0 for load in result.ice.loads}
    passes = of_rule.get(factor.place.load_case, 0) >= result.ice.required_factor
    return passes and factor.place.side != "hub"


def load_of(factor: Factor, result: Result) -> Response:
    name = factor.place.load_case if factor.place else None
    return next((load for load in result.load_cases if load.load_case == name), result)


def check_name(factor: Factor, result: Result) -> str:
    """Words that can follow a factor's value, as in "2.07 in fatigue"."""
    load = load_of(factor, result)
    is_mean = result.advance_ratio is not None and result.crash_stop is None
    words = {
        MEAN_LOAD: "under the mean load" if is_mean else "under the main load",
        LOAD_CASE: f"in load case {load.load_case}",
        FATIGUE: "in fatigue",
    }.get(factor.check, factor.check)
    if result.load_cases and factor.check in (OVER_A_TURN, FATIGUE):
        words += f", in load case {load.load_case}"
    return words if factor.rpm == load.rpm else f"{words} at {factor.rpm:.0f} rpm"
