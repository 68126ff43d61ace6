"""What the verdict says of class rules and of fatigue life."""

from collections.abc import Iterator, Sequence

from propfea.results.result import Result
from propfea.wording.phrases import joined
from propfea.wording.rules import LONG_LIFE, against, check_title, outcome, share_text, years_text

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
