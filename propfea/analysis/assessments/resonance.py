"""The modes against the orders of the shaft rate, and the stress over the running range."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from geometry.nozzle import CLEARANCE_RATIO
from hydro.wake import ASSUMED_DECAY
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.dynamic.campbell import running_range
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import factors_at
from propfea.analysis.dynamic.speed_response import (
    amplification_error,
    resonance_of,
    speed_response,
)
from propfea.analysis.solution import Solution
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, warning
from propfea.loads.crash_stop import CrashStopCondition
from propfea.results.accuracy import ErrorEstimates
from propfea.results.factors import static_factor
from propfea.results.figures import VIBRATION
from propfea.results.record import LOAD_CASE, MEAN_LOAD, Factor
from propfea.results.resonance import Resonance, SpeedResponse
from propfea.results.result import Result
from propfea.wording.phrases import figure, order_name
from propfea.wording.rows import Cell, Line, detail, figure_line


class ResonanceMargins(Assessment):
    found: Resonance | None

    key, group, why_full = "resonance", VIBRATION, None

    @staticmethod
    def validate(setup: Setup) -> None:
        running_range(setup.case)

    @staticmethod
    def assess(solution: Solution) -> Resonance | None:
        case, vibration = solution.case, solution.vibration
        if not (vibration.campbell and case.modes.wet):
            return None
        node = vibration.revolution.worst_node if vibration.revolution else None
        forced = vibration.forced
        response = speed_response(forced, case.resonance.margin, node) if forced else None
        return resonance_of(case, solution.subject.blades, vibration.campbell, response)

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        if not (self.found and (response := self.found.response)):
            return {}
        highest, error = self.found.running_range[1], of_mesh.wet_frequencies[0]
        return {"dynamic_amplification": amplification_error(response, highest, error)}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        # A wake that is too slow to load the blade gives no amplification.
        worst = self.found and self.found.response and self.found.response.worst_amplification
        return {self.key: self.found, "dynamic_amplification": worst or None}

    def factors(self) -> Iterator[Factor]:
        """At the running speed, at the top of the running range, and at its worst speed."""
        vibration, limits = self.solution.vibration, running_range(self.solution.case)
        forced = vibration.forced if vibration.revolution else None
        yield from vibration.revolution.factors if vibration.revolution else ()
        if limits:
            yield from _at_top_speed(self.solution.loaded[0], forced, limits[1])
        response = self.found.response if self.found else None
        if (
            forced
            and limits
            and response
            and response.worst_rpm not in (forced.campbell.rpm, limits[1])
        ):
            yield from factors_at(forced, response.worst_rpm)

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        for about in _about_resonance, _about_blade_rate, _vibration_notes:
            yield from about(result, self.solution.case)

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        first = results[0]

        def of_response(text: Callable[[SpeedResponse], object]) -> Cell:
            return lambda r: r.resonance and r.resonance.response and text(r.resonance.response)

        line = figure_line("dynamic_amplification")
        yield line if first.wake else replace(line, label=f"{line.label}, assumed wake")
        yield detail("worst speed, rpm", of_response(lambda response: f"{response.worst_rpm:.0f}"))
        yield detail("damping of mode 1", of_response(_damping))
        yield Line(
            _margin_label(first.resonance),
            lambda r: (
                (n := r.resonance and r.resonance.nearest) and f"{n.margin:+.1%}, mode {n.mode}"
            ),
        )
        yield detail(
            "nearest order",
            lambda r: r.resonance and order_name(r.resonance.nearest.nearest_order, r.blades),
        )
        yield Line(
            "Mode 1 / shaft rate (3 needed)",
            lambda r: r.resonance and figure(r.resonance.first_mode_over_shaft_rate),
        )


def _at_top_speed(main: LoadedModel, forced: ForcedVibration | None, rpm: float) -> list[Factor]:
    """Where the running range ends above the running speed, and the load grows with that speed."""
    if not main.load.flow or not 0 < abs(main.response.rpm) < rpm:
        return []
    if isinstance(main.load.flow, CrashStopCondition):  # which has speeds of its own
        return []
    rpm = math.copysign(rpm, main.response.rpm)
    if forced:
        return factors_at(forced, rpm)
    if (factor := static_factor(main.response, MEAN_LOAD)) is None:
        return []
    return [factor.model_copy(update={"value": factor.value * (factor.rpm / rpm) ** 2, "rpm": rpm})]


def _about_resonance(result: Result, case: Case) -> Iterator[Diagnostic]:
    """A mode near an order is warned of if it adds stress, or if the case names that order."""
    resonance = result.resonance
    if resonance is None:
        return
    if not resonance.three_times_rule_met:
        yield warning(
            "low-first-frequency",
            "the first natural frequency in water is under three times the shaft rate",
        )
    response = resonance.response
    near = {
        (each.mode, each.nearest_order): (each.frequency, each.margin, "")
        for each in resonance.margins
        if case.resonance.orders and abs(each.margin) < case.resonance.margin
    }
    for each in response.at_running_speed if response else ():
        wake = "an assumed wake" if response and response.assumed_wake else "this wake"
        effect = f". In {wake} that adds up to {each.added_share:.0%} to the alternating stress"
        near[each.mode, each.order] = each.frequency, each.margin, effect
    for (mode, order), (frequency, margin, effect) in near.items():
        yield warning(
            "resonance",
            f"wet mode {mode} ({frequency:.1f} Hz) is within {abs(margin):.1%} of "
            f"{order_name(order, result.blades)} at the running speed{effect}",
        )
    if case.resonance.orders and resonance.margins[-1].margins[-1] < 0:
        yield warning(
            "too-few-modes",
            "modes above the last computed may also meet an order. Raise modes.count",
        )


def _about_blade_rate(result: Result, case: Case) -> Iterator[Diagnostic]:
    """Designers keep the first mode clear of blade rate, so say why a mode on it does no harm."""
    resonance = result.resonance
    if not (resonance and (response := resonance.response) and result.rpm):
        return
    frequency, named = resonance.margins[0].frequency, response.at_running_speed
    order = result.blades
    if order not in response.orders or any((n.mode, n.order) == (1, order) for n in named):
        return
    if (gap := abs(60 * frequency / result.rpm / order - 1)) < case.resonance.margin:
        of_flow = max(response.modal_damping[0], 0)
        yield warning(
            "damped-resonance",
            f"wet mode 1 ({frequency:.1f} Hz) is within {gap:.1%} of "
            f"{order_name(order, result.blades)} at the running speed. With "
            f"{response.given_damping or of_flow + response.structural_damping:.0%} of critical "
            "damping, that adds little to the alternating stress",
        )


def _vibration_notes(result: Result, case: Case) -> Iterator[Diagnostic]:
    if case.modes.wet:
        yield note("still-water", "Wet natural frequencies are undamped, in still, deep water.")
    if case.modes.wet and case.duct:
        gap = (
            "that the case gives"
            if case.duct.clearance
            else f"of {CLEARANCE_RATIO:.1%} of the diameter, which is assumed"
        )
        yield note("nozzle-wall", f"A rigid nozzle bounds that water, with a gap at the tip {gap}.")
    if case.modes.wet and result.pitch_setting:
        text = (
            "The entrained water, and any walls round a vibrating blade, are at the design pitch."
        )
        yield note("design-pitch", text)
    response = result.resonance.response if result.resonance else None
    if response and response.assumed_wake:
        yield note(
            "assumed-wake",
            f"The case has no wake, so one is assumed for the dynamic amplification: orders 1 to "
            f"{response.orders[-1]} of a dip in axial speed at the top of the disc. Each amplitude "
            f"is proportional to its order to the power -{ASSUMED_DECAY:g}.",
        )
    elif response:
        yield note("wake-orders", f"The wake's orders are taken up to {response.orders[-1]}.")
    if case.wake and case.wake.damping:
        text = f"Every mode has {case.wake.damping:.1%} of critical damping, as the case says."
        yield note("damping", text)
    elif response or result.wake:
        yield note(
            "damping",
            "Each mode has hydrodynamic damping, by linear theory, and "
            f"{case.resonance.structural_damping:.1%} of critical from the structure, which is "
            "assumed unless the case gives it. The flow's stiffness is left out.",
        )
    if any(each.check != LOAD_CASE and each.rpm != result.rpm for each in result.factors):
        text = "At other speeds of the running range, the advance ratio is that of the main load."
        yield note("other-speeds", text)


def _margin_label(resonance: Resonance | None) -> str:
    """It names the orders if the blade feels others too."""
    if resonance and resonance.response and set(resonance.response.orders) - set(resonance.orders):
        return f"Margin to orders {', '.join(map(str, resonance.orders))}"
    return "Resonance margin at running speed"


def _damping(response: SpeedResponse) -> str:
    of_flow = f"{response.modal_damping[0]:.1%}"
    if response.given_damping:
        return f"{response.given_damping:.1%} given; flow {of_flow}"
    return f"flow {of_flow}, structure {response.structural_damping:.1%}"
