"""The thickness that each rule requires, beside the blade's own."""

from collections.abc import Iterator, Sequence
from typing import Any

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from propfea.analysis.assessments.rule_check import lacking, not_cast, rule_check
from propfea.results.rules import RuleCheck, RuleInputs
from propfea.rules.thickness import RADII, THICKNESS_RULES, RatedSection, ThicknessRule


def thickness_checks(
    names: Sequence[str], blade: PropellerBlade, metal: Isotropic | None, inputs: RuleInputs
) -> Iterator[RuleCheck]:
    """The thickness is that without the fillet."""
    for rule in map(THICKNESS_RULES.__getitem__, dict.fromkeys(names)):
        for x in RADII:
            outside_hub = x >= blade.hub_ratio
            fields: dict[str, Any] = {"remark": f"{x:g}R is inside the hub."}
            if outside_hub:
                fields = _requirement(rule, blade, x, metal, inputs) if metal else not_cast()
            yield rule_check(
                rule.rule,
                rule.clause,
                f"Thickness at {x:g}R",
                fields.pop("required", None),
                unit="m",
                found=float(blade.thickness(x)) if outside_hub else None,
                **fields,
            )


def _requirement(
    rule: ThicknessRule, blade: PropellerBlade, x: float, metal: Isotropic, inputs: RuleInputs
) -> dict[str, Any]:
    for key in rule.needs:
        if getattr(metal, key) is None:
            return lacking(metal, key)
    assert inputs.power and inputs.rpm
    section = RatedSection(
        radius_ratio=x,
        chord=float(blade.chord(x)),
        pitch=float(blade.pitch(x)),
        mean_pitch=inputs.mean_pitch,
        pitch_at_07=float(blade.pitch(0.7)),
        rake=max(inputs.rake, 0),
        diameter=blade.diameter,
        blades=blade.blades,
        area_ratio=inputs.area_ratio,
        power=inputs.power,
        rpm=inputs.rpm,
        density=metal.density,
        tensile_strength=metal.tensile_strength,
    )
    factor = getattr(metal, rule.needs[0])
    if (required := rule.thickness(section, factor)) is None:
        return {"remark": "The formula has no answer at this speed and pitch."}
    remark = f"Chord {1e3 * section.chord:.1f} mm, {rule.symbol} = {factor:g}."
    if inputs.rake < -1e-6 * blade.diameter:
        remark += " Forward rake is taken as none."
    if metal.knockdowns:
        remark += " The knock-downs are not applied."
    return {"required": required, "remark": remark}
