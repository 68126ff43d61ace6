"""A blade in a wake: its stress over a revolution, its fatigue, and flutter."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from materials.fatigue import has_fatigue_strength
from propfea.analysis.assessments.base import Assessment, Peak
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import pressure_fields
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.loads.ice import IceCondition
from propfea.readers.wake import is_propan
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import FLOW
from propfea.results.flow import LoadInWake, WakeResponse
from propfea.results.record import FATIGUE, Factor, Place
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined, with_unit
from propfea.wording.rows import Line, detail, figure_line

_WORST = (  # the figures that go together, by the least of the first times the sign
    (-1, ("max_alternating_stress", "mean_stress_there", "alternating_place")),
    (1, ("least_safety_factor", "least_safety_place")),
    (1, ("fatigue_factor", "fatigue_place")),
    (1, ("goodman_factor",)),
)
_IN_A_NOZZLE = (
    "The wake is taken to reach the blades as it is given, with the nozzle as a wall at the tip. A "
    "real nozzle evens out the inflow. The alternating load in one is not compared with any test."
)
_NOISE = 1e-3  # of critical damping: a mode that moves no water has no more than this, either way
_NO_RESPONSE = (
    "No load goes ahead with attached flow, so resonance is judged by the margins alone. "
    "There is no dynamic amplification, damping or check for flutter."
)
_AS_IF_OPEN = (
    "The assumed wake's loads and the hydrodynamic damping are those of an open propeller, at its "
    "design pitch."
)


class Flutter(Assessment):
    why_full = None

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        case, vibration, loaded = self.solution.case, self.solution.vibration, self.solution.loaded
        if vibration.forced and case.modes.wet:
            yield from _flutter(vibration.forced, named=bool(result.load_cases))
            if not case.wake and (
                case.duct or vibration.forced[0].mean.load.condition.pitch_setting
            ):
                yield note("as-if-open", _AS_IF_OPEN)
        elif vibration.campbell and not loaded[vibration.runs[0].place].load.condition.goes_ahead:
            yield note("no-response", _NO_RESPONSE)


class WakeFatigue(Assessment):
    """A wake that is the same all round gives no record."""

    found: WakeResponse | None

    key, group, why_full = "wake", FLOW, "the case has a wake"

    @staticmethod
    def applies(case: Case) -> bool:
        return case.wake is not None

    @staticmethod
    def assess(solution: Solution) -> WakeResponse | None:
        if not (each := [turn.response for turn in solution.vibration.revolutions]):
            return None
        worst = dict(each[0])
        for sign, names in _WORST:
            known = [load for load in each if getattr(load, names[0]) is not None] or each[:1]
            load = min(known, key=lambda load: sign * (getattr(load, names[0]) or 0))
            worst |= {name: getattr(load, name) for name in names}
        return WakeResponse(**worst, load_cases=each * (len(each) > 1))

    def peaks(self) -> dict[str, Peak]:
        if not (self.found and (factor := self.found.fatigue_factor)):
            return {}
        return {"fatigue_factor": Peak(factor, self.found.fatigue_place)}

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        own = super().errors(of_mesh, coarser).items()
        return {name: max(e, of_mesh.safety_factor or 0) for name, e in own if e is not None}

    def factors(self) -> list[Factor]:
        return [factor for turn in self.solution.vibration.revolutions for factor in turn.factors]

    def arrays(self) -> dict[str, np.ndarray]:
        """The worst of any load, and the pressures of the first."""
        if not (turns := self.solution.vibration.revolutions):
            return {}
        each = {name: np.array([turn.fields[name] for turn in turns]) for name in turns[0].fields}
        worst = each["alternating_stress_Pa"].argmax(axis=0)
        there = {"mean_stress_Pa": each["mean_stress_Pa"][worst, np.arange(len(worst))]}
        return (
            {k: v.max(axis=0) for k, v in each.items()} | there | pressure_fields(turns[0].forced)
        )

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
        yield from _about_scope(self.solution, result)
        turns = self.solution.vibration.revolutions
        if not any(turn.forced.mean.response.advance_ratio for turn in turns):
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
        yield note(
            "fatigue-method",
            "The fatigue factor is Goodman's, or the static factor over a turn if that is lower. "
            "It follows no class rule.",
        )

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
        yield detail("at", lambda r: r.wake and _at(r, r.wake.alternating_place))
        yield figure_line("wake.least_safety_factor")
        yield detail("at", lambda r: r.load_cases and r.wake and _at(r, r.wake.least_safety_place))
        yield figure_line("fatigue_factor")
        yield detail("set by", _governs)
        yield detail("at", lambda r: r.wake and _at(r, r.wake.fatigue_place))


def loads_left_out(solution: Solution) -> str:
    """The case's own loads that the methods for attached flow do not cover, as words."""
    loads = (each.load.condition for each in solution.loaded)
    names = [k.name for k in loads if not (k.in_smooth_flow or isinstance(k, IceCondition))]
    why = "the method is for a load from the flow that goes ahead, with attached flow"
    return f"load {joined(names)}: {why}" if names else ""


def _about_scope(solution: Solution, result: Result) -> Iterator[Diagnostic]:
    if left_out := loads_left_out(solution):
        yield note("wake-left-out", f"Only the mean load is checked, with no wake, in {left_out}.")
    if solution.case.duct:
        yield note("wake-in-nozzle", _IN_A_NOZZLE)
    orders = solution.vibration.forced[0].orders.tolist()
    if len(orders) < result.blades or orders[-1] < 2 * result.blades:
        has = f"no order above {orders[-1]}"
        if len(orders) < result.blades:
            has = f"only order{'s' * (len(orders) > 1)} {joined(list(map(str, orders)))}"
        yield warning(
            "few-orders",
            f"the wake has {has}. A ship's wake has every order to well past twice the blade rate, "
            "so a resonance with those is not in these stresses",
        )


def _at(result: Result, place: Place | None) -> str | None:
    return f"{place}" + f", {place.load_case}" * bool(result.load_cases) if place else None


def _governs(result: Result) -> str | None:
    """Only if it is not Goodman's line."""
    wake = result.wake
    if not (wake and wake.goodman_factor and (wake.fatigue_factor or 0) < wake.goodman_factor):
        return None
    mode = next(
        f.mode for f in result.factors if (f.check, f.value) == (FATIGUE, wake.fatigue_factor)
    )
    load = min(wake.load_cases or [wake], key=lambda each: each.goodman_factor or 0).load_case
    return f"{mode}; Goodman's is {figure(wake.goodman_factor)}" + f", {load}" * bool(
        result.load_cases
    )


def _blade_rate_thrust(result: Result) -> str | None:
    def swing(load: LoadInWake) -> float:
        harmonics = load.shaft_loads["force_x_N"].harmonics
        return sum(each.amplitude for each in harmonics if each.order == result.blades)

    if result.wake is None:
        return None
    worst = max(result.wake.load_cases or [result.wake], key=swing)
    if not swing(worst):  # the wake lacks the orders that give it
        return None
    return f"±{with_unit(swing(worst), 'N')}" + f", {worst.load_case}" * bool(result.load_cases)


def _flutter(loads: Sequence[ForcedVibration], *, named: bool) -> Iterator[Diagnostic]:
    """Under the worst load: at its running speed, or else at the top of its range."""
    for speed in "rpm", "highest":
        each = [(own.flow_damping(getattr(own.run, speed)), own) for own in loads]
        damping, forced = min(each, key=lambda pair: pair[0].min())
        if (least := damping.min()) < -_NOISE:
            kind = failure if least < -forced.structural_damping else warning
            where = (
                f"{getattr(forced.run, speed):g} rpm" + f" in load case {forced.run.name}" * named
            )
            yield kind(
                "flutter",
                f"wet mode {damping.argmin() + 1} may flutter: at {where} the flow excites it, "
                f"with {least:.1%} of critical damping against the structure's "
                f"{forced.structural_damping:.1%}. No stress here allows for that",
            )
            return
