"""One check against a rule, made or not."""

from typing import Any

from materials.elastic import Isotropic
from materials.layup import Layup
from propfea.results.rules import RuleCheck
from propfea.rules.rule import Rule
from propfea.wording.phrases import figure
from propfea.wording.rows import error_text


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


def stress_text(stress: float, error: float | None = None) -> str:
    """With the error of the mesh, which is thus plainly that of this stress."""
    return f"{figure(stress / 1e6)} MPa" + (f" (mesh error {error_text(error)})" if error else "")


def lacking(metal: Isotropic, key: str) -> dict[str, Any]:
    """The fields of a check that the material has no constant for."""
    needs = f"materials.{metal.name}.{key}"
    return {"needs": needs, "remark": f"Give {needs}."}


def not_cast() -> dict[str, Any]:
    """The fields of a check that does not apply to the blade's material."""
    return {"applicable": False, "remark": "The rule is for a blade of one cast metal."}
