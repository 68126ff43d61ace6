"""What the thickness rules take from a blade, and the checks of CCS."""

from collections.abc import Iterator
from typing import Any

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from propfea.analysis.assessments.rule_check import lacking, not_cast, rule_check
from propfea.results.rules import RuleCheck, RuleInputs
from propfea.rules.thickness import CCS, CCS_RADII, RatedSection, ThicknessRule, ccs_thickness


def ccs_checks(
    blade: PropellerBlade, metal: Isotropic | None, inputs: RuleInputs
) -> Iterator[RuleCheck]:
    for x in CCS_RADII:
        fields = unfit(CCS, metal) or inside_hub(blade, x)
        if metal and metal.ccs_factor and not fields:
            section = rated_section(blade, x, metal, inputs)
            fields = {"remark": "The formula has no answer at this speed and pitch."}
            if required := ccs_thickness(section, metal.ccs_factor):
                remark = f"Chord {1e3 * section.chord:.1f} mm, K = {metal.ccs_factor:g}."
                remark = " ".join([remark, *not_taken(blade, metal, inputs)])
                fields = {"required": required, "remark": remark}
        yield thickness_check(CCS, CCS.clause, blade, x, **fields)


def thickness_check(
    rule: ThicknessRule, clause: str, blade: PropellerBlade, x: float, **fields: Any
) -> RuleCheck:
    """The thickness is that without the fillet."""
    own: dict[str, Any] = {"required": None}
    own |= {"found": float(blade.thickness(x)) if x >= blade.hub_ratio else None}
    return rule_check(rule.rule, clause, f"Thickness at {x:g}R", unit="m", **own | fields)


def unfit(rule: ThicknessRule, metal: Isotropic | None) -> dict[str, Any]:
    """The fields of a check that cannot be made for this material. There are none if it can."""
    if metal is None:
        return not_cast()
    return next((lacking(metal, key) for key in rule.needs if getattr(metal, key) is None), {})


def inside_hub(blade: PropellerBlade, x: float) -> dict[str, Any]:
    """Likewise, for this radius."""
    return {"remark": f"{x:g}R is inside the hub."} if x < blade.hub_ratio else {}


def rated_section(
    blade: PropellerBlade, x: float, metal: Isotropic, inputs: RuleInputs
) -> RatedSection:
    assert inputs.power and inputs.rpm
    return RatedSection(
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


def not_taken(blade: PropellerBlade, metal: Isotropic, inputs: RuleInputs) -> Iterator[str]:
    """What the case has, and a formula leaves out."""
    if inputs.rake < -1e-6 * blade.diameter:
        yield "Forward rake is taken as none."
    if metal.knockdowns:
        yield "The knock-downs are not applied."
