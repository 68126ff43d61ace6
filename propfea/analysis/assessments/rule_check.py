"""One check against a rule, made or not."""

from typing import Any

from materials.elastic import Isotropic
from materials.layup import Layup
from propfea.results.rules import RuleCheck
from propfea.rules.rule import Rule


def rule_check(
    rule: Rule,
    clause: str,
    quantity: str,
    required: float | None,
    *,
    found: float | None = None,
    suffix: str = "",
    **more: Any,
) -> RuleCheck:
    """`suffix` follows the rule's name. `more` are further fields."""
    return RuleCheck(
        rule=f"{rule.name} {suffix}".strip(),
        edition=rule.edition,
        clause=clause,
        source=rule.source,
        quantity=quantity,
        required=required,
        found=found,
        passed=required is not None and found is not None and found >= required,
        **more,
    )


def cast_metal(layup: Layup) -> Isotropic | None:
    """The blade's material, if it is one metal throughout."""
    return layup.solid if isinstance(layup.solid, Isotropic) else None


def lacking(metal: Isotropic, key: str) -> dict[str, Any]:
    """The fields of a check that the material has no constant for."""
    needs = f"materials.{metal.name}.{key}"
    return {"needs": needs, "remark": f"Give {needs}."}


def not_cast() -> dict[str, Any]:
    return {"remark": "The rule's formula is for a solid cast blade."}
