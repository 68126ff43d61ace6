"""What the verdict and the side-by-side table say of class rules and of fatigue life."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from propfea.results.result import Result
from propfea.results.rules import Ice, RuleCheck
from propfea.wording.phrases import figure, joined
from propfea.wording.rows import NONE, Cell, Line, detail
from propfea.wording.rules import (
    LONG_LIFE,
    against,
    check_title,
    outcome,
    share_text,
    value_text,
    years_text,
)

NO_APPROVAL = "These are checks of the design, and not a class society's approval."

_NAMED_SHARE = 0.05


def rule_sentences(results: Sequence[Result]) -> Iterator[str]:
    checked = [result for result in results if result.rule_checks]
    yield from map(rule_outcome, checked)
    if checked:
        yield NO_APPROVAL


def rule_outcome(result: Result) -> str:
    checks = result.rule_checks
    passed, failed, unmade = (
        [check for check in checks if outcome(check) == word]
        for word in ("passes", "fails", "not checked")
    )
    line = f"In {result.material} the blade "
    if failed:
        each = "; ".join(f"{check_title(check)}, with {against(check)}" for check in failed)
        line += f"fails {len(failed)} of {len(checks)} rule checks: {each}."
    elif unmade:
        line += f"is not shown to meet the rules: it passes {len(passed)} of {len(checks)} checks."
    else:
        least = min((c for c in checks if not c.of_material), key=lambda c: c.margin or 0)
        rules = joined(list(dict.fromkeys(check.rule for check in checks)))
        made = " that were made" * any(d.code == "ice-elongation" for d in result.diagnostics)
        line += (
            f"passes all {len(checks)} rule checks{made} ({rules}). The lowest margin is "
            f"{least.margin:.1%}, on {check_title(least)}."
        )
    if unmade:
        needs = list(dict.fromkeys(check.needs for check in unmade if check.needs))
        line += f" {len(unmade)} could not be made" + (f": give {joined(needs)}." if needs else ".")
    return line


def life_sentence(result: Result) -> str | None:
    if (life := result.life) is None:
        return None
    shares = [
        f"{share.share:.0%} from {share_text(share)}"
        for share in life.shares
        if share.share >= _NAMED_SHARE
    ]
    line = f"In {result.material} the fatigue life is {years_text(life.years)}, at {life.place}"
    if life.years_at_higher_stress <= LONG_LIFE:
        line += f"; with 10% more stress it would be {years_text(life.years_at_higher_stress)}"
    return f"{line}." + (f" The damage there is {joined(shares)}." if shares else "")


def rule_lines(results: Sequence[Result]) -> Iterator[Line]:
    yield Line(
        "Rule margin",
        lambda r: r.rule_margin is not None and f"{r.rule_margin:+.1%}",
        headline=True,
        figure="rule_margin",
    )
    ice = results[0].ice
    every = (check for result in results for check in result.rule_checks)
    for rule, quantity in dict.fromkeys((check.rule, check.quantity) for check in every):
        label = quantity if ice and rule.endswith(ice.ice_class) else f"{quantity}, {rule}"
        yield Line(label, partial(_check_cell, rule, quantity), headline=True)
    if ice:
        yield Line(
            f"Ice force, {ice.ice_class}: backward; forward, kN",
            _of_ice(lambda ice: (ice.backward_force, ice.forward_force)),
        )
        yield Line("Ice spindle torque, kN m", _of_ice(lambda ice: (ice.spindle_torque,)))
        yield Line("Blade failure load, kN", _of_ice(lambda ice: (ice.failure_load,)))
        yield detail("its spindle torque, kN m", _of_ice(lambda ice: (ice.failure_spindle_torque,)))


def life_lines() -> Iterator[Line]:
    yield Line(
        "Fatigue life",
        lambda r: r.life and years_text(r.life.years),
        headline=True,
        figure="life_years",
    )
    yield detail("at", lambda r: r.life and r.life.place)
    yield detail(
        "with 10% more stress", lambda r: r.life and years_text(r.life.years_at_higher_stress)
    )
    yield detail(
        "most damage from",
        lambda r: r.life and f"{share_text(r.life.shares[0])}, {r.life.shares[0].share:.0%}",
    )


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
