"""Whether the blade carries its loads, and what its strengths and its model rest on."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from materials.elastic import Foam, Isotropic, Orthotropic
from materials.failure import criteria_for
from materials.layup import Layup
from propfea.analysis.assessments.base import Assessment
from propfea.analysis.setup.subjects import Subject
from propfea.analysis.static.envelope import root_rows
from propfea.analysis.static.totals import largest
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.results.accuracy import ErrorEstimates
from propfea.results.factors import allowed_by_ice_rule, check_name
from propfea.results.figures import ROOT
from propfea.results.result import Result
from propfea.wording.phrases import factors_text, figure, strengths_text
from propfea.wording.rows import Line

_STRENGTH_KEYS = {
    Isotropic: "yield_strength",
    Orthotropic: "xt, xc and s12",
    Foam: "shear_strength, compressive_strength and tensile_strength",
}


class StaticStrength(Assessment):
    group, why_full = ROOT, None

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        solution, turns = self.solution, self.solution.vibration.revolutions
        on_root = root_rows([each.response for each in solution.loaded])
        solids = solution.model.layup.solids
        return {
            "largest_root_loads": largest(
                [*on_root, *(row for turn in turns for row in turn.on_root)]
            ),
            "knockdowns": {s.name: dict(s.knockdowns) for s in solids if s.knockdowns},
        }

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        yield from _about_strength(result, self.solution.model.layup)
        if self.solution.case.hub.elastic and any(
            k.pitch_setting for k in self.solution.conditions
        ):
            text = "The elastic hub is one piece with the blade at its design pitch."
            yield note("design-pitch", text)
        yield from _structural_notes(self.solution.subject, self.solution.model.layup)

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        def cell(name: str, result: Result) -> object:
            loads = result.largest_root_loads
            return loads and figure(getattr(loads, name) / 1e3)

        for label, name in {
            "Root tension, kN": "pull",
            "Root shear, flapwise, kN": "flapwise_shear",
            "Root shear, edgewise, kN": "edgewise_shear",
            "Root bending, flapwise, kN m": "flapwise_moment",
            "Root bending, edgewise, kN m": "edgewise_moment",
            "Root torsion, kN m": "torsion",
        }.items():
            yield Line(label, partial(cell, name))


def _about_strength(result: Result, layup: Layup) -> Iterator[Diagnostic]:
    for solid in layup.solids:
        if not criteria_for(solid):
            keys = _STRENGTH_KEYS[type(solid)]
            yield warning(
                "no-strength",
                f"{solid.name} has no strength, so no safety factor covers it. Give its {keys}",
            )
    for factor in result.factors:
        if allowed_by_ice_rule(factor, result):
            yield note(
                "ice-yield",
                f"The elastic stress {check_name(factor, result)} is past yield at {factor.place}, "
                "by no more than the ice rule allows.",
            )
        elif factor.value < 1:
            yield failure(
                "fails",
                f"the {result.subject} fails {check_name(factor, result)}, by {factor.mode} at "
                f"{factor.place}: its safety factor is {figure(factor.value)}",
            )
    governing = result.governing
    for assumed in (each.assumed_strengths for each in (*result.factors[:1], governing) if each):
        if assumed:
            yield warning(
                "assumed-strength",
                f"the safety factor depends on an assumed strength ({strengths_text(assumed)}). "
                "Give a measured value",
            )
    places = {
        "the peak von Mises stress": result.peaks.von_mises,
        "the peak principal stress": result.peaks.max_principal,
        "the safety factor": governing and governing.place,
    }
    singular: dict[str, list[str]] = {}
    for name, place in places.items():
        if place and place.singular:
            singular.setdefault(str(place), []).append(name)
    if singular:
        listed = "; ".join(f"{' and '.join(names)} at {at}" for at, names in singular.items())
        text = (
            f"not converged: {listed}. At such a singularity, stress grows as the mesh is refined"
        )
        if governing and governing.place.singular and result.safety_factor_off_singularities:
            regular = figure(result.safety_factor_off_singularities)
            text += f". Away from singularities the safety factor is {regular}"
        cure = "" if result.fillet_radius else ". Add a fillet, or read the section stresses"
        yield warning("singularity", text + cure)


def _structural_notes(subject: Subject, layup: Layup) -> Iterator[Diagnostic]:
    for solid in layup.solids:
        yield note("material-source", f"{solid.name}: {solid.source}.")
        if isinstance(solid, Orthotropic) and (assumed := solid.assumed_strengths):
            text = f"{solid.name} has assumed strengths: {strengths_text(assumed)}."
            yield note("assumed-strengths", text)
        if solid.knockdowns:
            factor = factors_text(solid.knockdowns)
            yield note("knockdown", f"Every strength of {solid.name} is multiplied by {factor}.")
    if not layup.stacking and any(len(laminate.plies) > 1 for laminate in layup.laminates):
        yield note(
            "smeared-laminate",
            "Each laminate is smeared, as if it repeated many times through its thickness, so "
            "the order of its plies has no effect.",
        )
    yield from subject.supports
    text = "Elasticity is linear. Safety factors are for first failure, with no impact."
    yield note("linear-elasticity", text)
