"""Why a result lacks a figure."""

import re

from propfea.diagnostics.codes import known
from propfea.results.figures import Figure
from propfea.results.result import Result

_OF_RUDDER = r"rudder\.|normal_force|stock_"
_OF_PROPELLER = (
    r"rule_|ice\.|wake\.|fatigue_factor|cavitation\.|resonance|dynamic_amp|hub\.|propeller_|"
    r"nozzle_|polar_|entrained_|efficiency|.*spindle_"
)
_WET = "It needs modes.wet = true"

# For the figures whose names start so: the warnings that tell why, or else what the case lacks.
_CAUSES = {
    r"rule_": (known("rule-not-checked"), "Add [ice] or [rules]"),
    r"ice\.": (known("rule-not-checked"), "It needs [ice]"),
    r"life": (known("no-sn-curve", "life-left-out"), "Give a load its hours or its occurrences"),
    r"wake\.|fatigue_factor": (
        known("still-wake", "no-strength", "no-fatigue-strength"),
        "It needs a [wake] that varies round the disc",
    ),
    r"cavitation\.": ((), "It needs [cavitation]"),
    r"hydroelastic\.": ((), "It needs load.flexible = true"),
    r"entrained_water\.": (known("no-entrained-water"), _WET),
    r"dry_frequency": ((), "Raise modes.count"),
    r"wet_frequency": ((), f"{_WET}, and a modes.count that reaches that mode"),
    r"resonance_margin": ((), f"{_WET}, and a turning propeller"),
    r"resonance\.|dynamic_amp": (
        known("no-response", "still-wake"),
        f"{_WET}, and a load from the flow ahead",
    ),
    r"least_factor|(body_|root_)?(safety_factor|criterion)": (known("no-strength"), ""),
}


def why_absent(figure: Figure, result: Result) -> str:
    """The cause or the cure, to follow a sentence that says that the figure is absent."""
    if re.match(_OF_PROPELLER if result.rudder else _OF_RUDDER, figure.name):
        return f"It does not apply to a {'rudder' if result.rudder else 'propeller'}"
    causes = (cause for names, cause in _CAUSES.items() if re.match(names, figure.name))
    codes, cure = next(causes, ((), ""))
    for each in result.diagnostics:
        if each.code in codes:
            kind = "note" if each.severity == "note" else "warning"
            return f"Its {kind}: {each.text.rstrip('.')}"
    if figure.name == "rule_margin" and result.rule_checks:
        return "Not every rule check could be made"
    return cure or "It does not apply to this load or material. Choose another figure"
