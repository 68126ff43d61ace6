"""Rule checks and lives as a reader sees them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from propfea.results.result import Result
from propfea.results.rules import WAKE, Ice, Life, LifeShare, RuleCheck
from propfea.units import HOURS_IN_A_YEAR
from propfea.wording.phrases import figure
from propfea.wording.rows import NONE, Cell, Line, detail

LONG_LIFE = 1000
"""In years. A longer one says no more than that fatigue does not size the blade."""

OUTCOMES = FAILS, NOT_CHECKED, NOT_APPLICABLE, PASSES = (
    "fails",
    "not checked",
    "not applicable",
    "passes",
)
"""Of a check, the worst first."""


def value_text(check: RuleCheck, value: float | None) -> str:
    if value is None:
        return "-"
    if check.unit == "m":
        return f"{figure(1e3 * value, _digits(check))} mm"
    return f"{100 * value:.3g} %" if check.of_material else figure(value, _digits(check))


def _digits(check: RuleCheck) -> int:
    """Enough to show that a check fails."""
    return 5 if not check.passed and (check.margin or -1) > -0.01 else 3


def against(check: RuleCheck) -> str:
    return f"{value_text(check, check.found)} against {value_text(check, check.required)} required"


def check_title(check: RuleCheck) -> str:
    """Words that can stand inside a sentence."""
    return f"{check.quantity[0].lower()}{check.quantity[1:]} ({check.rule})"


def outcome(check: RuleCheck) -> str:
    if not check.applicable:
        return NOT_APPLICABLE
    return NOT_CHECKED if check.margin is None else PASSES if check.passed else FAILS


def overall_outcome(checks: Sequence[RuleCheck]) -> str:
    """That of the worst check."""
    return min(map(outcome, checks), key=OUTCOMES.index)


def nearest_check(checks: Sequence[RuleCheck]) -> RuleCheck | None:
    """The one with the lowest margin. As in the rule margin, a material that passes is left out."""
    counted = (c for c in checks if c.margin is not None and not (c.of_material and c.passed))
    return min(counted, key=lambda check: check.margin or 0, default=None)


def years_text(years: float) -> str:
    """With two digits, which is more than a life is known to."""
    if years > LONG_LIFE:
        return f"over {LONG_LIFE} years"
    for unit, count in ("years", 1), ("days", HOURS_IN_A_YEAR / 24), ("hours", HOURS_IN_A_YEAR):
        if years * count >= 1:
            return f"{figure(float(f'{years * count:.2g}'), 2)} {unit}"
    return "under an hour"


def limiting_life(result: Result) -> Life | None:
    """None if it is so long that its place and its causes do not matter."""
    return result.life if result.life and result.life.years <= LONG_LIFE else None


def share_text(share: LifeShare, result: Result) -> str:
    if share.cause == WAKE:
        return f"the wake at load {share.load_case}"
    if share.load_case == "main" and not result.rudder:
        return "starts and stops"
    return f"the occurrences of load {share.load_case}"


def rule_lines(results: Sequence[Result]) -> Iterator[Line]:
    yield Line(
        "Rule margin",
        lambda r: r.rule_margin is not None and f"{r.rule_margin:+.1%}",
        figure="rule_margin",
    )
    ice = results[0].ice
    every = (check for result in results for check in result.rule_checks)
    for rule, quantity in dict.fromkeys((check.rule, check.quantity) for check in every):
        label = quantity if ice and rule.endswith(ice.ice_class) else f"{quantity}, {rule}"
        yield Line(label, partial(_check_cell, rule, quantity))
    if ice:
        yield Line(
            f"Ice force, {ice.ice_class}: backward; forward, kN",
            _of_ice(lambda ice: (ice.backward_force, ice.forward_force)),
        )
        yield Line("Ice spindle torque, kN m", _of_ice(lambda ice: (ice.spindle_torque,)))
        yield Line("Blade failure load, kN", _of_ice(lambda ice: (ice.failure_load,)))
        yield detail("its spindle torque, kN m", _of_ice(lambda ice: (ice.failure_spindle_torque,)))


def _check_cell(rule: str, quantity: str, result: Result) -> str | None:
    found = (c for c in result.rule_checks if (c.rule, c.quantity) == (rule, quantity))
    return _check_text(check) if (check := next(found, None)) else None


def _check_text(check: RuleCheck) -> str:
    if check.margin is None:
        return outcome(check)
    found, required = value_text(check, check.found), value_text(check, check.required)
    return f"{found} {'≥' if check.passed else '<'} {required}, {outcome(check)}"


def _of_ice(values: Callable[[Ice], tuple[float | None, ...]]) -> Cell:
    def cell(result: Result) -> str | None:
        found = values(result.ice) if result.ice else ()
        texts = (NONE if value is None else figure(value / 1e3) for value in found)
        return "; ".join(texts) if any(found) else None

    return cell
