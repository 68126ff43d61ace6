"""What the rules take from a case, asked for by name where it is lacking."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from geometry.propeller import PropellerBlade
from geometry.properties import expanded_area_ratio, gauss_rule
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warning
from propfea.loads.base import Condition
from propfea.loads.crash_stop import CrashStopCondition
from propfea.loads.flow import FlowCondition
from propfea.loads.ice import IceCondition, ice_condition
from propfea.rules.ice import CLASSES, IceScrew
from propfea.wording.phrases import with_unit

_SAME = 1.001


def particulars(case: Case, blade: PropellerBlade) -> dict[str, Any]:
    """The fields of `RuleInputs` that describe the propeller."""
    radii, widths = gauss_rule(blade.hub_ratio, 1, 32)
    skews = blade.skew(np.linspace(blade.hub_ratio, 1, 201))
    of_skew = blade.skew(1.0) * blade.pitch(1.0) / (2 * np.pi)
    stated = case.propeller.area_ratio if case.propeller and case.propeller.series else None
    return {
        "diameter": blade.diameter,
        "hub_diameter": 2 * blade.hub_radius,
        "area_ratio": stated or expanded_area_ratio(blade),
        "mean_pitch": float(np.average(blade.pitch(radii), weights=radii * widths)),
        "rake": float(blade.total_rake(1.0) - of_skew),
        "skew": math.degrees(np.abs(skews - skews[-1]).max()),
        "ducted": case.duct is not None,
        "controllable_pitch": case.controllable_pitch,
    }


def check_rule_keys(case: Case) -> None:
    """Refuses the keys of `[rules]` that the rest of the case contradicts."""
    assert case.rules
    if case.rules.wide_tip is not None and case.duct is None:
        raise case.error(
            "rules.wide_tip", "is for a blade in a nozzle. Add [duct], or leave it out"
        )
    if case.rules.built_up is False and case.controllable_pitch:
        raise case.error("rules.built_up", "cannot be false with controllable pitch. Leave it out")


def loads_class(case: Case, blade: PropellerBlade) -> str:
    """The ice class whose loads apply."""
    assert case.ice and case.ice.shaft_depth
    least = CLASSES[case.ice.ice_class].least_tip_depth
    return "IA" if least and case.ice.shaft_depth - blade.radius < least else case.ice.ice_class


def ice_screw(case: Case, blade: PropellerBlade) -> IceScrew:
    given = case.ice
    assert given
    rpm, ice = _ice_rpm(case), CLASSES[loads_class(case, blade)]
    ice = replace(
        ice,
        thickness=given.ice_thickness or ice.thickness,
        impacts=given.impacts or ice.impacts,
        strength_index=given.strength_index or ice.strength_index,
    )
    known = particulars(case, blade)
    sizes = known["diameter"], known["hub_diameter"], known["area_ratio"]
    return IceScrew(ice, *sizes, blade.blades, rpm, known["ducted"], case.controllable_pitch)


def ice_conditions(case: Case, blade: PropellerBlade) -> list[IceCondition]:
    if case.ice is None:
        return []
    conditions = list(map(ice_condition, ice_screw(case, blade).patches))
    for name in case.loads.keys() & {condition.name for condition in conditions}:
        raise case.error(f"loads.{name}", "has the name of a load case of [ice]. Choose another")
    if loads_class(case, blade) != case.ice.ice_class:
        text = (
            f"the blade's tip is less than {CLASSES[case.ice.ice_class].least_tip_depth:g} m under "
            f"water, so class {case.ice.ice_class} takes the loads of class IA (clause 6.5; that "
            "depth is recalled by a language model)"
        )
        conditions[0] = replace(conditions[0], diagnostics=(warning("shallow-tip", text),))
    return conditions


def rating(case: Case, main: Condition) -> tuple[float, float]:
    """The power (W) and the rpm of the thickness rules."""
    assert case.rules
    if (rpm := case.rules.rpm or case.operation.rpm or 0) <= 0:
        raise case.error("rules.rpm", "is missing. Give the propeller's speed at full power")
    power = case.rules.power
    if power is None and rpm == case.operation.rpm:
        ahead = isinstance(main, FlowCondition) and main.point.ahead
        power = case.operation.power or (_power_of(main) if ahead else None)
    if not power:
        raise case.error("rules.power", "is missing. Give the engine's maximum continuous power")
    return power, rpm


def reaches_rating(load: Condition, torque_on_mesh: float, power: float, rpm: float) -> bool:
    """Whether a load goes ahead with at least the rated power and the rated torque."""
    if load.rpm <= 0 or isinstance(load, CrashStopCondition):
        return False
    torque = load.point.torque if isinstance(load, FlowCondition) else torque_on_mesh
    return _SAME * torque * min(load.rpm, rpm) * math.pi / 30 >= power


def rating_warnings(
    case: Case, conditions: Sequence[Condition], *, thickness: bool
) -> Iterator[Diagnostic]:
    """Where the power or the speed that a rule is given may be less than the rated one.

    `thickness` is whether the thickness rules apply to the material.
    """
    main = conditions[0]
    if case.rules and thickness:
        power, most = rating(case, main)[0], max(conditions, key=_power_of)
        taken = f"the thickness rules take {with_unit(power, 'W')}"
        cure = "Give the engine's maximum continuous power as rules.power, with rules.rpm"
        if most.rpm > 0 and _power_of(most) > _SAME * power:
            more = f"load {most.name} takes {with_unit(_power_of(most), 'W')}"
            yield warning("rated-power", f"{taken}, though {more}. {cure}")
        elif not (case.rules.power or case.operation.power):
            doubt = "that of the main load, which may be less than the engine's"
            yield warning("rated-power", f"{taken}, {doubt}. {cure}")
    if case.ice:
        rpm = _ice_rpm(case)
        driven = (each.rpm for each in conditions if not isinstance(each, CrashStopCondition))
        fastest = max(case.resonance.highest_rpm or 0, *driven)
        cure = "Give the free-running speed at full power as ice.rpm"
        at_bollard = isinstance(main, FlowCondition) and not main.point.motion.advance_speed
        taken = f"the ice rule takes {rpm:g} rpm"
        if fastest > _SAME * rpm:
            yield warning("ice-rpm", f"{taken}, though the case runs up to {fastest:g} rpm. {cure}")
        elif at_bollard and not case.ice.rpm:
            yield warning("ice-rpm", f"{taken}, that of the main load at bollard pull. {cure}")


def _ice_rpm(case: Case) -> float:
    assert case.ice
    if (rpm := case.ice.rpm or case.operation.rpm or 0) <= 0:
        raise case.error("ice.rpm", "is missing. Give the free-running speed at full power")
    return rpm


def _power_of(load: Condition) -> float:
    return load.point.torque * load.rpm * math.pi / 30 if isinstance(load, FlowCondition) else 0.0
