"""What the verdict says of class rules and of fatigue life."""

from collections.abc import Sequence

from propfea.results.result import Result
from propfea.results.rules import RuleCheck
from propfea.wording.phrases import joined
from propfea.wording.rules import (
    LONG_LIFE,
    OUTCOMES,
    against,
    check_title,
    limiting_life,
    nearest_check,
    outcome,
    share_text,
    years_text,
)

NO_APPROVAL = "These are checks of the design, and not a class society's approval."

_NAMED_SHARE = 0.05


def rule_outcome(result: Result) -> str:
    checks = result.rule_checks
    failed, unmade, others, passed = (
        [check for check in checks if outcome(check) == word] for word in OUTCOMES
    )
    count = len(checks) - len(others)
    if not count:
        return (
            f"In {result.material} the rule checks ({rule_names(checks)}) are not applicable, so "
            "the blade is not shown to meet them."
        )
    line, only = f"In {result.material} the blade ", "the one rule check that applies"
    if failed:
        each = "; ".join(f"{check_title(check)}, with {against(check)}" for check in failed)
        which = f"{len(failed)} of {count} rule checks" if count > 1 else only
        line += f"fails {which}: {each}."
    elif unmade or others:
        line += f"is not shown to meet the rules: it passes {len(passed)} of {count} checks."
    else:
        least = nearest_check(checks)
        assert least
        which = f"all {count} rule checks" if count > 1 else only
        made = " that were made" * any(d.code == "ice-elongation" for d in result.diagnostics)
        own = [check.quantity.lower() for check in checks if check.of_material]
        lowest = f"Apart from the material's {joined(own)}, the" if own else "The"
        line += (
            f"passes {which}{made} ({rule_names(checks)}). {lowest} lowest margin is "
            f"{least.margin:.1%}, on {check_title(least)}."
        )
    if unmade:
        needs = list(dict.fromkeys(check.needs for check in unmade if check.needs))
        line += f" {len(unmade)} could not be made" + (f": give {joined(needs)}." if needs else ".")
    if others:
        line += f" The other {len(others)} are not applicable to this material."
    return line


def rule_names(checks: Sequence[RuleCheck]) -> str:
    return joined(list(dict.fromkeys(check.rule for check in checks)))


def life_sentence(result: Result) -> str | None:
    if (life := result.life) is None:
        return None
    shares = [
        f"{share.share:.0%} from {share_text(share, result)}"
        for share in life.shares
        if limiting_life(result) and share.share >= _NAMED_SHARE
    ]
    line = f"In {result.material} the fatigue life is {years_text(life.years)}"
    line += f", at {life.place}" if limiting_life(result) else ""
    if life.years_at_higher_stress <= LONG_LIFE:
        line += f"; with 10% more stress it would be {years_text(life.years_at_higher_stress)}"
    return f"{line}." + (f" The damage there is {joined(shares)}." if shares else "")
