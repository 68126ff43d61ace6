"""A blade in a wake: its stress over a revolution, its fatigue, and flutter."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from materials.fatigue import has_fatigue_strength
from propfea.analysis.assessments.base import Assessment, Peak
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import Revolution
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.readers.wake import is_propan
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import FLOW
from propfea.results.record import FATIGUE
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined, with_unit
from propfea.wording.rows import Line, detail, figure_line

_NOISE = 1e-3  # of critical damping: a mode that moves no water has no more than this, either way
_NO_RESPONSE = (
    "The main load does not go ahead with attached flow, so resonance is judged by the margins "
    "alone. There is no dynamic amplification, damping or check for flutter."
)
_AS_IF_OPEN = (
    "The assumed wake's loads and the hydrodynamic damping are those of an open propeller, at its "
    "design pitch."
)


class Flutter(Assessment):
    why_full = None

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        case, main, vibration = self.solution.case, self.solution.loaded[0], self.solution.vibration
        if vibration.forced and case.modes.wet:
            yield from _flutter(vibration.forced)
            if case.duct or main.load.condition.pitch_setting:
                yield note("as-if-open", _AS_IF_OPEN)
        elif vibration.campbell and not main.load.goes_ahead:
            yield note("no-response", _NO_RESPONSE)


class WakeFatigue(Assessment):
    """`found` is the revolution. A wake that is the same all round gives none."""

    key, group, why_full = "wake", FLOW, "the case has a wake"

    @staticmethod
    def applies(case: Case) -> bool:
        return case.wake is not None

    @staticmethod
    def assess(solution: Solution) -> Revolution | None:
        return solution.vibration.revolution

    def peaks(self) -> dict[str, Peak]:
        if not (self.found and (factor := self.found.response.fatigue_factor)):
            return {}
        return {"fatigue_factor": Peak(factor, self.found.response.fatigue_place)}

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        own = super().errors(of_mesh, coarser).items()
        return {name: max(e, of_mesh.safety_factor or 0) for name, e in own if e is not None}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        return {self.key: self.found and self.found.response}

    def arrays(self) -> dict[str, np.ndarray]:
        return dict(self.found.fields) if self.found else {}

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        case, layup = self.solution.case, self.solution.model.layup
        if (
            (given := case.wake)
            and given.file
            and given.angle_sense == "with-rotation"
            and is_propan(given.file)
        ):
            yield warning(
                "wake-sense",
                f"{given.file.name} is in PROPAN's format, whose angle runs against the rotation. "
                "Check wake.angle_sense",
            )
        if result.wake is None:
            return
        if result.advance_ratio == 0:
            yield warning(
                "still-wake",
                "the wake is in proportion to the advance speed, so at bollard pull it gives no "
                "load. Alternating stress and resonance are not assessed",
            )
        fatigue = next((factor for factor in result.factors if factor.check == FATIGUE), None)
        if fatigue is None:
            lacking = dict.fromkeys(s.name for s in layup.solids if not has_fatigue_strength(s))
            yield warning(
                "no-fatigue-strength",
                f"there is no fatigue factor. Give {joined([*lacking] or ['each material'])} a "
                "fatigue_strength, and a static one",
            )
        elif fatigue.place and fatigue.place.singular:
            yield warning(
                "singularity",
                f"the fatigue factor is not converged: {fatigue.place} is a singularity",
            )
        if not result.wet_frequencies:
            yield warning(
                "dry-vibration",
                "modes.wet is false, so the response to the wake uses the natural frequencies in "
                "air",
            )
        yield note("fatigue-method", "The fatigue factor is Goodman's, and follows no class rule.")

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        yield Line("Thrust at blade rate", _blade_rate_thrust)
        yield Line(
            "Alternating; mean stress, MPa",
            lambda r: (
                (w := r.wake)
                and f"{figure(w.max_alternating_stress / 1e6)}; {figure(w.mean_stress_there / 1e6)}"
            ),
        )
        yield detail("at", lambda r: r.wake and r.wake.alternating_place)
        yield figure_line("wake.least_safety_factor")
        yield figure_line("fatigue_factor")
        yield detail("at", lambda r: r.wake and r.wake.fatigue_place)


def _blade_rate_thrust(result: Result) -> str | None:
    if result.wake is None:
        return None
    harmonics = result.wake.shaft_loads["force_x_N"].harmonics
    return "±" + with_unit(sum(h.amplitude for h in harmonics if h.order == result.blades), "N")


def _flutter(forced: ForcedVibration) -> Iterator[Diagnostic]:
    """At the running speed, or else at the top of the range."""
    for rpm in forced.campbell.rpm, forced.campbell.running_range[1]:
        damping = forced.flow_damping(rpm)
        if (least := damping.min()) < -_NOISE:
            kind = failure if least < -forced.structural_damping else warning
            yield kind(
                "flutter",
                f"wet mode {damping.argmin() + 1} may flutter: at {rpm:g} rpm the flow excites it, "
                f"with {least:.1%} of critical damping against the structure's "
                f"{forced.structural_damping:.1%}. No stress here allows for that",
            )
            return
