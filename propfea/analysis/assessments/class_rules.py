"""A design against the rules that its case names: the checks, and what must be said of them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from geometry.propeller import PropellerBlade
from materials.elastic import Isotropic
from materials.layup import Layup
from propfea.analysis.assessments.base import Assessment, Peak, Setup
from propfea.analysis.assessments.ice_checks import IceChecks, own_curve
from propfea.analysis.assessments.ice_stress import IceStress, ice_stress
from propfea.analysis.assessments.rina_analysis import RinaAnalysis
from propfea.analysis.assessments.rina_checks import RinaChecks, about_strength, grade
from propfea.analysis.assessments.rule_check import cast_metal
from propfea.analysis.assessments.thickness_checks import ccs_checks
from propfea.analysis.setup.rule_basis import check_rule_keys, particulars, rating, rating_warnings
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import RULES, Figure
from propfea.results.result import Result
from propfea.results.rules import RuleCheck, RuleInputs
from propfea.rules import rina
from propfea.rules.ice import TWO_SLOPE_IMPACTS
from propfea.rules.thickness import MOST_SKEW, THICKNESS_RULES
from propfea.wording.phrases import joined
from propfea.wording.rows import Line, error_text
from propfea.wording.rules import against, check_title, rule_lines

_CONSTANTS = {"ccs_factor": "the material factor of CCS"}


class Basis(NamedTuple):
    """What the checks are made from. RINA's are by `formulas` or by `analysis`, if at all."""

    inputs: RuleInputs
    ice: IceStress | None
    formulas: RinaChecks | None
    analysis: RinaAnalysis | None


class ClassRules(Assessment):
    found: Basis

    group, why_full = RULES, "the case has rules or an ice class"
    figures = (
        Figure(
            "rule_margin",
            "Rule margin",
            "The lowest margin of the rule checks: the value found, divided by that required, less "
            "one. A passed check of the material does not count. The figure is absent if a check "
            "could not be made or is not applicable, unless a rule refuses the material",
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
            check_rule_keys(setup.case)
            rating(setup.case, setup.loads[0])

    @staticmethod
    def assess(solution: Solution) -> Basis:
        case, blade = solution.case, solution.model.meshed.blade
        assert isinstance(blade, PropellerBlade)
        metal = cast_metal(solution.model.layup)
        power, rpm = rating(case, solution.conditions[0]) if case.rules else (None, None)
        built_up = case.controllable_pitch or bool(case.rules and case.rules.built_up)
        known = particulars(case, blade) | _material(case, metal)
        inputs = RuleInputs(**known, built_up=built_up, power=power, rpm=rpm)
        basis = Basis(inputs, ice_stress(solution.loaded), None, None)
        if not (case.rules and "RINA" in case.rules.thickness):
            return basis
        if case.rules.stress_analysis or rina.is_past(inputs.skew, rina.MOST_SKEW_BY_FORMULA):
            return basis._replace(analysis=RinaAnalysis(solution.loaded, metal, inputs))
        formulas = RinaChecks(case, case.rules, blade, metal, inputs, solution.conditions)
        return basis._replace(formulas=formulas)

    def peaks(self) -> dict[str, Peak]:
        found = {"rule_stress": self.found.analysis.peak} if self.found.analysis else {}
        if (ice := self.found.ice) is None:
            return found
        loaded = {each.load.condition.name: each for each in ice.loaded.values()}
        peaks = {"ice_stress": ice.peak(), "ice_amplitude": ice.largest_amplitude()[:2]}
        return found | {
            name: Peak(value, place, loaded[place.load_case].scatter()["max_von_mises"])
            for name, (value, place) in peaks.items()
        }

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        """A stress that is also a peak of the whole result has that peak's estimate."""
        worst = self.solution.envelope
        of_result = {
            worst.max_von_mises: of_mesh.max_von_mises,
            worst.max_principal: of_mesh.max_principal,
        }
        own = super().errors(of_mesh, coarser)
        return {name: of_result.get(peak.value, own[name]) for name, peak in self.peaks().items()}

    def arrays(self) -> dict[str, np.ndarray]:
        each = list(self.found.ice.amplitudes.values()) if self.found.ice else None
        return {"ice_stress_amplitude_Pa": np.max(each, axis=0)} if each else {}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        case, model, found = self.solution.case, self.solution.model, self.found
        blade, layup = model.meshed.blade, model.layup
        assert isinstance(blade, PropellerBlade)
        checks: list[RuleCheck] = []
        fields: dict[str, Any] = {"rule_inputs": found.inputs}
        if case.ice and found.ice:
            ice = IceChecks(case, case.ice, blade, layup, found.ice, errors)
            fields["ice"] = ice.figures()
            checks += ice.checks()
        if found.formulas:
            checks += found.formulas.checks()
        if found.analysis:
            checks += [found.analysis.check(errors.rule_stress)]
        if case.rules and "CCS" in case.rules.thickness:
            checks += ccs_checks(blade, cast_metal(layup), found.inputs)
        return fields | {"rule_checks": checks}

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        solution, case = self.solution, self.solution.case
        if not result.rule_checks:
            return
        yield from _about_checks(result)
        if metal := cast_metal(solution.model.layup):
            yield from _about_ccs(self.found.inputs, case)
            if of_rina := self.found.analysis or self.found.formulas:
                yield from of_rina.diagnostics()
                yield from about_strength(metal)
        yield from rating_warnings(case, solution.conditions, thickness=metal is not None)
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
        used |= set(THICKNESS_RULES[name].needs)
        used |= set() if name == "RINA" and grade(metal) else {"density"}
    constants = {
        key: getattr(metal, key) for key in ("density", "yield_strength", "tensile_strength")
    }
    return constants | {"recalled": [key for key in metal.recalled if key in used]}


def _about_checks(result: Result) -> Iterator[Diagnostic]:
    unmade: dict[str, list[str]] = {}
    for check in result.rule_checks:
        if check.margin is None and check.applicable:
            unmade.setdefault(check.remark, []).append(check_title(check))
        elif check.applicable and not check.passed:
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
                f"error of {error_text(check.error or 0)}. Confirm it at a finer resolution",
            )
    for why, titles in unmade.items():
        yield warning("rule-not-checked", f"there is no check of {joined(titles)}. {why[:-1]}")
    if others := [check for check in result.rule_checks if not check.applicable]:
        rules = joined(list(dict.fromkeys(check.rule for check in others)))
        text = f"{len(others)} of the rule checks ({rules}) cannot be applied to this material"
        yield warning("rule-not-checked", f"{text}. The rules are for a blade of one cast metal")


def _about_ccs(inputs: RuleInputs, case: Case) -> Iterator[Diagnostic]:
    if not (case.rules and "CCS" in case.rules.thickness):
        return
    if rina.is_past(inputs.skew):
        yield warning(
            "rule-skew",
            f"the skew is {inputs.skew:.1f} degrees, and the CCS checks make no allowance for it. "
            f"Past {MOST_SKEW} a society asks for more thickness or for a stress analysis",
        )
    if inputs.built_up:
        yield warning(
            "rule-controllable-pitch",
            "the CCS checks are those for a solid, fixed-pitch propeller. A society has others for "
            "a controllable or built-up one",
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
    parts, applied = [], [check for check in result.rule_checks if check.applicable]
    for source, words in (
        ("recalled", "recalled by a language model"),
        ("second-hand", "second-hand"),
    ):
        if rules := list(dict.fromkeys(c.rule for c in applied if c.source == source)):
            parts.append(f"{joined(rules)} {'is' if len(rules) == 1 else 'are'} {words}")
    if parts:
        text = f"Of the rules, {joined(parts)}. Compare with the society's own text."
        yield note("rule-source", text)
    if keys := [_CONSTANTS.get(key, key.replace("_", " ")) for key in result.rule_inputs.recalled]:
        yield note(
            "rule-material",
            "The rule checks depend on material constants that are recalled by a language model: "
            f"{joined(keys)}. Give those of the maker and the society.",
        )
