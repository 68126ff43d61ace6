"""Rule checks and lives as a reader sees them."""

from propfea.results.rules import WAKE, LifeShare, RuleCheck
from propfea.units import HOURS_IN_A_YEAR
from propfea.wording.phrases import figure

LONG_LIFE = 1000
"""In years. A longer one says no more than that fatigue does not size the blade."""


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
    return "not checked" if check.margin is None else "passes" if check.passed else "fails"


def years_text(years: float) -> str:
    """With two digits, which is more than a life is known to."""
    if years > LONG_LIFE:
        return f"over {LONG_LIFE} years"
    for unit, count in ("years", 1), ("days", HOURS_IN_A_YEAR / 24), ("hours", HOURS_IN_A_YEAR):
        if years * count >= 1:
            return f"{figure(float(f'{years * count:.2g}'), 2)} {unit}"
    return "under an hour"


def share_text(share: LifeShare) -> str:
    if share.cause == WAKE:
        return f"the wake at load {share.load_case}"
    if share.load_case == "main":
        return "starts and stops"
    return f"the occurrences of load {share.load_case}"
