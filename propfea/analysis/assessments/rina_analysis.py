"""RINA's stress analysis, which takes the place of its formulas."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from materials.elastic import Isotropic
from propfea.analysis.assessments.base import Peak
from propfea.analysis.assessments.rina_checks import strength_taken
from propfea.analysis.assessments.rule_check import lacking, not_cast, rule_check, stress_text
from propfea.analysis.setup.rule_basis import reaches_rating
from propfea.analysis.static.statics import LoadedModel
from propfea.diagnostics import Diagnostic, note, warning
from propfea.loads.crash_stop import CrashStopCondition
from propfea.loads.ice import IceCondition
from propfea.results.rules import RuleCheck, RuleInputs
from propfea.rules import rina
from propfea.rules.thickness import RINA
from propfea.wording.phrases import joined, with_unit

_STRESSES = {"max_von_mises": "von Mises", "max_principal": "principal"}


@dataclass(frozen=True, eq=False)
class RinaAnalysis:
    """`loaded` has every load. Those of the ice rule have their own criterion, and are left out."""

    loaded: Sequence[LoadedModel]
    metal: Isotropic | None
    inputs: RuleInputs

    @property
    def peak(self) -> Peak:
        return self._largest[1]

    def check(self, error: float | None) -> RuleCheck:
        clause, required = rina.analysis_factor(self.inputs.skew)
        fields = self._unfit or self._factor(error)
        required_here = required if self.metal else None
        quantity = "Factor on tensile strength"
        return rule_check(RINA.rule, f"{RINA.clause}, {clause}", quantity, required_here, **fields)

    def diagnostics(self) -> Iterator[Diagnostic]:
        if self._unfit:
            return
        loads = [each.load.condition for each in self._own]
        left_out = ["the variation of the load over a turn"]
        left_out += ["the ice loads"] * (len(loads) < len(self.loaded))
        if still := [load.name for load in loads if load.rpm and not load.centrifugal]:
            left_out += [f"the centrifugal force of load {joined(still)}"]
        astern = any(
            isinstance(each.load.condition, CrashStopCondition) or each.response.thrust < 0
            for each in self._own
        )
        left_out += ["going astern, for which the case has no load"] * (not astern)
        text = (
            f"RINA's thickness and fillet are checked by stress analysis{self._why}, which the "
            f"society must accept. It covers load {joined([load.name for load in loads])}, and "
            f"leaves out {joined(left_out)}"
        )
        yield note("rule-analysis", f"{text}.") if astern else warning("rule-analysis", text)

    @property
    def _why(self) -> str:
        past = rina.is_past(self.inputs.skew, rina.MOST_SKEW_BY_FORMULA)
        return f" (it has no formula past {rina.MOST_SKEW_BY_FORMULA} degrees of skew)" * past

    @cached_property
    def _own(self) -> list[LoadedModel]:
        return [each for each in self.loaded if not isinstance(each.load.condition, IceCondition)]

    @cached_property
    def _largest(self) -> tuple[str, Peak]:
        """The kind and the peak of the largest stress, in any state of any load."""
        found = []
        for each in self._own:
            of_blade, scatter = each.model.regions.of_blade, each.scatter()
            for name, values in zip(_STRESSES, (each.von_mises, each.principal[:, 0]), strict=True):
                node = (of_blade * values).argmax()
                found += [(name, Peak(float(values[node]), each.place(node), scatter[name]))]
            for state in each.rivals:
                for name, place in zip(
                    _STRESSES, (state.peaks.von_mises, state.peaks.max_principal), strict=True
                ):
                    if place.side != "hub":
                        found += [(name, Peak(getattr(state, name), place, scatter[name]))]
        return max(found, key=lambda pair: pair[1].value)

    @cached_property
    def _unfit(self) -> dict[str, Any]:
        power, rpm = self.inputs.power, self.inputs.rpm
        assert power and rpm
        if self.metal is None:
            return not_cast()
        if self.metal.tensile_strength is None:
            return lacking(self.metal, "tensile_strength")
        if not self.loaded[0].model.meshed.blade.fillet_radius:
            remark = "With no fillet the root's stress has no limit. Give propeller.fillet_radius."
            return {"needs": "propeller.fillet_radius", "remark": remark}
        if not any(
            reaches_rating(each.load.condition, each.response.torque, power, rpm)
            for each in self._own
        ):
            torque = with_unit(power / (rpm * math.pi / 30), "N m")
            return {
                "remark": f"The stress analysis{self._why} needs a load with the rated power and "
                f"torque ({torque}). Add one of {with_unit(power, 'W')} at {rpm:g} rpm."
            }
        return {}

    def _factor(self, error: float | None) -> dict[str, Any]:
        metal, (kind, (stress, place, _)) = self.metal, self._largest
        assert metal and metal.tensile_strength and place
        remarks = [strength_taken(metal)]
        if metal.knockdowns:
            remarks += [f"It is multiplied by the knock-downs, {metal.knockdown:.3g}."]
        remarks += [
            f"The largest {_STRESSES[kind]} stress is {stress_text(stress, error)}, in load "
            f"{place.load_case}."
        ]
        skew = self.inputs.skew
        if rina.is_past(skew) and not rina.is_past(skew, rina.MOST_SKEW_BY_FORMULA):
            remarks += ["That 9 and not 8 holds at this skew is recalled by a language model."]
        found = metal.tensile_strength * metal.knockdown / stress
        return {"found": found, "place": place, "error": error, "remark": " ".join(remarks)}
