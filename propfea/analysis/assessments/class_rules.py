"""A design against the rules that its case names: the checks, and what must be said of them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from materials.layup import Layup
from propfea.analysis.assessments.base import Assessment, Peak, Setup
from propfea.analysis.assessments.ice_checks import IceChecks, own_curve
from propfea.analysis.assessments.ice_stress import IceStress, ice_stress
from propfea.analysis.assessments.rule_check import cast_metal
from propfea.analysis.assessments.thickness_checks import thickness_checks
from propfea.analysis.setup.rule_basis import particulars, rating, rating_warnings
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import RULES, Figure
from propfea.results.result import Result
from propfea.results.rules import RuleInputs
from propfea.rules.ice import TWO_SLOPE_IMPACTS
from propfea.rules.thickness import MOST_SKEW, THICKNESS_RULES
from propfea.wording.phrases import joined
from propfea.wording.rows import Line
from propfea.wording.rules import against, check_title, rule_lines

_ROUND_OFF = 0.05  # degrees of skew


class ClassRules(Assessment):
    found: IceStress | None

    group, why_full = RULES, "the case has rules or an ice class"
    figures = (
        Figure(
            "rule_margin",
            "Rule margin",
            "The lowest margin of the rule checks: the value found, divided by that required, less "
            "one. A passed check of the material does not count. The figure is absent if a check "
            "could not be made, unless a rule refuses the material",
            "%",
            lambda result: result.rule_margin,
            group=RULES,
            column="if found",
        ),
        Figure("ice.backward_force_N", "Backward ice force", unit="kN"),
        Figure("ice.forward_force_N", "Forward ice force", unit="kN"),
        Figure("ice.spindle_torque_Nm", "Ice spindle torque", unit="kN m"),
        Figure("ice.blade_failure_load_N", "Blade failure load", unit="kN"),
    )

    @staticmethod
    def applies(case: Case) -> bool:
        return bool(case.ice or case.rules)

    @staticmethod
    def validate(setup: Setup) -> None:
        if setup.case.rules:
            rating(setup.case, setup.loads[0])

    @staticmethod
    def assess(solution: Solution) -> IceStress | None:
        return ice_stress(solution.loaded)

    def peaks(self) -> dict[str, Peak]:
        if (ice := self.found) is None:
            return {}
        loaded = {each.load.condition.name: each for each in ice.loaded.values()}
        peaks = {"ice_stress": ice.peak(), "ice_amplitude": ice.largest_amplitude()[:2]}
        return {
            name: Peak(value, place, loaded[place.load_case].scatter()["max_von_mises"])
            for name, (value, place) in peaks.items()
        }

    def arrays(self) -> dict[str, np.ndarray]:
        each = list(self.found.amplitudes.values()) if self.found else None
        return {"ice_stress_amplitude_Pa": np.max(each, axis=0)} if each else {}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        solution, case = self.solution, self.solution.case
        blade, layup = solution.model.meshed.blade, solution.model.layup
        assert isinstance(blade, PropellerBlade)
        metal, main = cast_metal(layup), solution.conditions[0]
        power, rpm = rating(case, main) if case.rules else (None, None)
        inputs = RuleInputs(
            **particulars(case, blade), power=power, rpm=rpm, **_material(case, metal)
        )
        fields: dict[str, Any] = {"rule_inputs": inputs, "rule_checks": []}
        if case.ice and self.found:
            ice = IceChecks(case, case.ice, blade, layup, self.found, errors)
            fields |= {"ice": ice.figures(), "rule_checks": list(ice.checks())}
        if case.rules:
            fields["rule_checks"] += thickness_checks(case.rules.thickness, blade, metal, inputs)
        return fields

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        solution, case = self.solution, self.solution.case
        if not result.rule_checks:
            return
        yield from _about_checks(result)
        yield from rating_warnings(case, solution.conditions)
        yield from _about_thickness(result, case)
        yield from _about_ice(result, case, solution.model.layup)
        yield from _about_sources(result)

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        return rule_lines(results)


def _material(case: Case, metal: Isotropic | None) -> dict[str, Any]:
    if metal is None:
        return {"recalled": []}
    used = {"yield_strength", "tensile_strength", "fatigue_strength", "elongation"}
    used = used if case.ice else set()
    for name in case.rules.thickness if case.rules else ():
        used |= {"density", *THICKNESS_RULES[name].needs}
    constants = {
        key: getattr(metal, key) for key in ("density", "yield_strength", "tensile_strength")
    }
    return constants | {"recalled": [key for key in metal.recalled if key in used]}


def _about_checks(result: Result) -> Iterator[Diagnostic]:
    unmade: dict[str, list[str]] = {}
    for check in result.rule_checks:
        if check.margin is None:
            unmade.setdefault(check.remark, []).append(check_title(check))
        elif not check.passed:
            yield failure(
                "rule-not-met", f"the blade fails on {check_title(check)}: {against(check)}"
            )
        if check.margin is not None and check.place and check.place.singular:
            yield warning(
                "rule-not-converged",
                f"{check_title(check)} is not converged, since {check.place} is a singularity",
            )
        elif check.margin is not None and abs(check.margin) < (check.error or 0):
            yield warning(
                "rule-within-error",
                f"the margin of {check.margin:+.1%} on {check_title(check)} is within the mesh's "
                f"error of {check.error:.1%}. Confirm it at a finer resolution",
            )
    for why, titles in unmade.items():
        yield warning("rule-not-checked", f"there is no check of {joined(titles)}. {why[:-1]}")


def _about_thickness(result: Result, case: Case) -> Iterator[Diagnostic]:
    inputs = result.rule_inputs
    if not (case.rules and inputs):
        return
    if inputs.skew > MOST_SKEW + _ROUND_OFF:
        yield warning(
            "rule-skew",
            f"the skew is {inputs.skew:.1f} degrees, and thickness formulas hold only up to "
            f"{MOST_SKEW}. Past that a society asks for a stress analysis, going astern too",
        )
    if inputs.controllable_pitch:
        yield warning(
            "rule-controllable-pitch",
            "the thickness formulas are those for a solid, fixed-pitch propeller. The societies "
            "have others for a controllable one",
        )


def _about_ice(result: Result, case: Case, layup: Layup) -> Iterator[Diagnostic]:
    ice, metal = result.ice, cast_metal(layup)
    if not (ice and case.ice):
        return
    if case.ice.controllable_pitch is None:
        kind = "controllable" if case.controllable_pitch else "fixed"
        text = f"The ice rule takes the pitch as {kind}. If it is not, set ice.controllable_pitch."
        yield note("ice-pitch", text)
    if own := case.ice.own_constants:
        yield note("ice-constants", f"The case, and not the rule, sets {joined(own)} of [ice].")
    yield note(
        "ice-pressure",
        "Each ice load is a uniform pressure, scaled until its resultant normal to the 0.7R chord "
        "is the rule's force. It acts alone, on one blade at its design pitch.",
    )
    if metal and metal.elongation is None:
        yield warning(
            "ice-elongation",
            "the ice rule also needs an elongation of 15 %, which is not checked. Give "
            f"materials.{metal.name}.elongation",
        )
    if not result.fillet_radius:
        yield warning(
            "rule-not-converged",
            "the blade has no fillet, so the stress at its root grows as the mesh is refined, and "
            "the ice checks do not cover it. Give its propeller.fillet_radius",
        )
    if ice.equivalent_amplitude and not own_curve(metal) and ice.impacts > TWO_SLOPE_IMPACTS[1]:
        yield warning(
            "ice-impacts",
            f"the blade takes {ice.impacts / 1e6:.0f} million ice loads, and the rule's fatigue "
            "formula ends at 100 million. The fatigue check is extrapolated",
        )


def _about_sources(result: Result) -> Iterator[Diagnostic]:
    assert result.rule_inputs
    parts = []
    for source, words in (
        ("recalled", "recalled by a language model"),
        ("second-hand", "second-hand"),
    ):
        if rules := list(dict.fromkeys(c.rule for c in result.rule_checks if c.source == source)):
            parts.append(f"{joined(rules)} {'is' if len(rules) == 1 else 'are'} {words}")
    if parts:
        text = f"Of the rules, {joined(parts)}. Compare with the society's own text."
        yield note("rule-source", text)
    if keys := result.rule_inputs.recalled:
        yield note(
            "rule-material",
            "The rule checks depend on material constants that are recalled by a language model: "
            f"{joined(keys)}. Give those of the maker and the society.",
        )
