"""RINA's checks by formula: the thickness of each section, and the fillet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from propfea.analysis.assessments.rule_check import rule_check
from propfea.analysis.assessments.thickness_checks import (
    inside_hub,
    not_taken,
    rated_section,
    thickness_check,
    unfit,
)
from propfea.case.case import Case
from propfea.case.rules import RuleSettings
from propfea.diagnostics import Diagnostic, note
from propfea.loads.base import Condition
from propfea.loads.crash_stop import CrashStopCondition
from propfea.loads.flow import FlowCondition
from propfea.results.rules import RuleCheck, RuleInputs
from propfea.rules import rina
from propfea.rules.thickness import RINA, rina_thickness


@dataclass(frozen=True, eq=False)
class RinaChecks:
    case: Case
    given: RuleSettings
    blade: PropellerBlade
    metal: Isotropic | None
    inputs: RuleInputs
    conditions: Sequence[Condition]

    def checks(self) -> Iterator[RuleCheck]:
        for x in self._root, rina.OUTER, *[rina.NEAR_TIP] * self._skewed:
            fields = self._unfit or self._thickness(x)
            yield thickness_check(RINA, self._clauses(x), self.blade, x, **fields)
        if not self.given.constant_stress_fillet:
            yield self._fillet_check()

    def diagnostics(self) -> Iterator[Diagnostic]:
        if self._unfit:
            return
        if self.inputs.controllable_pitch:
            load, pitch = self._loaded_pitch
            yield note(
                "rule-basis",
                "RINA takes the pitch at the largest thrust. Here that is "
                + (f"the pitch of load {load}" if load else "the design pitch")
                + f", {1e3 * pitch:.0f} mm at 0.7R. If there is more thrust at another, as at "
                "bollard pull, add that load.",
            )
        if self.inputs.built_up:
            yield note("rule-basis", "RINA's rules for the flange and its studs are not checked.")
        if self.given.constant_stress_fillet:
            text = "The case states a constant-stress fillet, so RINA's least radius is waived."
            yield note("rule-basis", text)
        if self.inputs.ducted and not self._in_nozzle:
            text = "The case states that the tip is not wide, so RINA's 10 % more is not asked."
            yield note("rule-basis", text)
        elif self._in_nozzle and self.given.wide_tip is None and self.blade.tip_ratio < 1:
            yield note(
                "rule-basis",
                "RINA asks 10 % more of a wide tip in a nozzle, and this rounded tip is taken as "
                "wide. If the society agrees that it is not, set rules.wide_tip = false.",
            )

    @property
    def _root(self) -> float:
        return rina.BUILT_UP_ROOT if self.inputs.built_up else rina.SOLID_ROOT

    @property
    def _skewed(self) -> bool:
        return rina.is_past(self.inputs.skew)

    @property
    def _in_nozzle(self) -> bool:
        return self.inputs.ducted and self.given.wide_tip is not False

    @cached_property
    def _unfit(self) -> dict[str, Any]:
        fields = unfit(RINA, self.metal)
        if not fields and self.blade.chord(self._root) <= 0:
            return {"remark": f"The blade's chords, carried in to {self._root:g}R, leave none."}
        return fields

    @cached_property
    def _loaded_pitch(self) -> tuple[str | None, float]:
        """The load ahead with the largest thrust, if any, and its pitch at 0.7R."""
        angle = float(self.blade.pitch_angle(0.7))
        ahead = [
            (load.point.thrust, load.name, angle + math.radians(load.pitch_setting))
            for load in self.conditions
            if isinstance(load, FlowCondition) and not isinstance(load, CrashStopCondition)
            if load.rpm > 0 and load.point.thrust > 0
        ]
        ahead = [each for each in ahead if 0 < each[2] < math.pi / 2]
        _, name, angle = max(ahead, default=(0, None, angle))
        return name, 0.7 * math.pi * self.blade.diameter * math.tan(angle)

    def _clauses(self, x: float) -> str:
        first = {
            rina.SOLID_ROOT: ["2.2.1a"],
            rina.BUILT_UP_ROOT: ["2.3.1a"],
            rina.OUTER: ["2.2.1b"],
        }
        each = first.get(x, []) + ["2.4.2"] * self._skewed + ["2.5.1"] * self._in_nozzle
        return f"{RINA.clause}, {', '.join(each)}"

    def _bare(self, x: float) -> float:
        """The formula's thickness, before skew and nozzle. That for 0.9R is the one of 0.6R."""
        metal = self.metal
        assert metal and metal.rina_factor
        section = replace(
            rated_section(self.blade, min(x, rina.OUTER), metal, self.inputs),
            pitch_at_07=self._loaded_pitch[1],
            density=rina_density(metal),
        )
        return rina_thickness(section, metal.rina_factor, float(self.blade.chord(self._root)))

    def _factors(self, x: float) -> dict[str, float]:
        skew = {"skew": rina.skew_factor(x, self.inputs.skew)} if self._skewed else {}
        return skew | ({"the nozzle": rina.NOZZLE_FACTOR} if self._in_nozzle else {})

    def _required(self, x: float) -> float:
        return self._bare(x) * math.prod(self._factors(x).values())

    def _thickness(self, x: float) -> dict[str, Any]:
        blade, metal = self.blade, self.metal
        assert metal
        carried = x == rina.SOLID_ROOT and x < blade.hub_ratio < rina.OUTER
        if not carried and (hidden := inside_hub(blade, x)):
            return hidden
        fields: dict[str, Any] = {"required": self._required(x)}
        remarks = [f"Chord {1e3 * blade.chord(x):.1f} mm."] if x <= rina.OUTER else []
        if factors := self._factors(x):
            times = " and ".join(f"{value:.4g} for {cause}" for cause, value in factors.items())
            whose = " at 0.6R" * (x > rina.OUTER)
            remarks += [f"The formula's {1e3 * self._bare(x):.1f} mm{whose}, times {times}."]
        if x == self._root:
            remarks += [f"f = {metal.rina_factor:g}.", strength_taken(metal)]
            if self.inputs.rake > 1e-6 * blade.diameter:
                remarks += [f"Density {rina_density(metal):g} kg/m³."]
            remarks += not_taken(blade, metal, self.inputs)
        if carried:
            at_hub, outer = (float(blade.thickness(at)) for at in (blade.hub_ratio, rina.OUTER))
            slope = (at_hub - outer) / (rina.OUTER - blade.hub_ratio)
            fields["found"] = at_hub + slope * (blade.hub_ratio - x)
            remarks += ["Inside the hub: the thickness is on the line through the root and 0.6R."]
        return fields | {"remark": " ".join(remarks)}

    def _fillet_check(self) -> RuleCheck:
        fields: dict[str, Any] = {"required": None} | self._unfit
        if not self._unfit:
            remark = f"{rina.FILLET_SHARE:g} of the thickness required at {self._root:g}R."
            if self.case.propeller and self.case.propeller.fillet_radius is None:
                remark += " The case gives no fillet_radius: compare the model's with the drawing."
            fields = {"required": rina.FILLET_SHARE * self._required(self._root), "remark": remark}
        clause = f"{RINA.clause}, {'2.3.1c' if self.inputs.built_up else '2.2.1c'}"
        found = self.blade.fillet_radius
        return rule_check(RINA.rule, clause, "Fillet radius", unit="m", found=found, **fields)


def grade(metal: Isotropic) -> rina.Grade | None:
    known = metal.rina_factor, metal.tensile_strength
    return rina.grade_of(known[0], known[1]) if known[0] and known[1] else None


def rina_density(metal: Isotropic) -> float:
    """That of Tab 3 takes the place of one that is only recalled."""
    row = grade(metal)
    return row.density if row and "density" in metal.recalled else metal.density


def strength_taken(metal: Isotropic) -> str:
    assert metal.tensile_strength
    text, row = f"Rm = {metal.tensile_strength / 1e6:g} MPa", grade(metal)
    if row and row.tensile_strength == metal.tensile_strength:
        return f"{text}, as in Tab 3."
    return f"{text}, the material's own."


def about_strength(metal: Isotropic) -> Iterator[Diagnostic]:
    """Where the material's own strength makes a pass easier than the rule's table would."""
    row, own = grade(metal), metal.tensile_strength
    if row and own and own > row.tensile_strength:
        yield note(
            "rule-basis",
            f"RINA's checks take the material's tensile strength of {own / 1e6:g} MPa, where its "
            f"Tab 3 has {row.tensile_strength / 1e6:g} for {row.name}. That must be a certified "
            "minimum.",
        )
