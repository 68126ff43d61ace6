"""The modes against the orders of the shaft rate, and the stress over the running range."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from geometry.nozzle import CLEARANCE_RATIO
from hydro.wake import ASSUMED_DECAY
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.dynamic.campbell import MULTIPLES, margins_of
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.modes import Vibration
from propfea.analysis.dynamic.revolution import factors_at
from propfea.analysis.dynamic.speed_response import (
    Curve,
    amplification_error,
    curves_of,
    speed_response,
)
from propfea.analysis.dynamic.speeds import Run, check_range, is_under_way
from propfea.analysis.solution import Solution
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, warning
from propfea.loads.flow import FlowCondition
from propfea.results.accuracy import ErrorEstimates
from propfea.results.factors import load_of, static_factor
from propfea.results.figures import VIBRATION
from propfea.results.record import LOAD_CASE, MEAN_LOAD, Factor
from propfea.results.resonance import Nearness, Resonance, SpeedResponse
from propfea.results.result import Result
from propfea.wording.phrases import figure, order_name
from propfea.wording.rows import Cell, Line, detail, figure_line


class Found(NamedTuple):
    resonance: Resonance | None
    curves: list[Curve]


class ResonanceMargins(Assessment):
    found: Found

    key, group, why_full = "resonance", VIBRATION, None

    @staticmethod
    def validate(setup: Setup) -> None:
        check_range(setup.case, setup.loads)

    @staticmethod
    def assess(solution: Solution) -> Found:
        """Margins are taken to the case's own orders, or else the wake's, or else the customary."""
        case, vibration, blades = solution.case, solution.vibration, solution.subject.blades
        if not (vibration.campbell and case.modes.wet):
            return Found(None, [])
        runs, curves = vibration.runs, curves_of(vibration)
        response = speed_response(curves, runs, case.resonance.margin) if curves else None
        driving = response.orders if response else []
        orders = case.resonance.orders or (case.wake and driving) or MULTIPLES
        resonance = margins_of(vibration.campbell, runs, case.modes.count, blades, orders, driving)
        return Found(resonance.model_copy(update={"response": response}), curves)

    def errors(self, of_mesh: ErrorEstimates, coarser: Mapping[str, float]) -> dict[str, Any]:
        if not (self.found.resonance and (response := self.found.resonance.response)):
            return {}
        run = next(
            c.forced.run for c in self.found.curves if c.forced.run.name == response.load_case
        )
        error = amplification_error(response, run.highest, of_mesh.wet_frequencies[0])
        return {"dynamic_amplification": error}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        # A wake that is too slow to load the blade gives no amplification.
        resonance = self.found.resonance
        worst = resonance and resonance.response and resonance.response.worst_amplification
        return {self.key: resonance, "dynamic_amplification": worst or None}

    def factors(self) -> Iterator[Factor]:
        """Of each load at the top of its running range, and at its worst speed."""
        vibration = self.solution.vibration
        forced = {turn.forced.run: turn.forced for turn in vibration.revolutions}
        for run in vibration.runs:
            yield from _at_top_speed(self.solution.loaded[run.place], run, forced.get(run))
        for curve in self.found.curves if forced else ():
            run, rpm = curve.forced.run, float(curve.speeds[curve.worst])
            yield from () if rpm in (run.rpm, run.highest) else factors_at(curve.forced, rpm)

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        case, vibration = self.solution.case, self.solution.vibration
        if result.resonance and vibration.campbell:
            yield from _about_resonance(result, case, vibration)
        yield from _vibration_notes(result, case)

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        first = results[0]

        def of_response(text: Callable[[SpeedResponse], object]) -> Cell:
            return lambda r: r.resonance and r.resonance.response and text(r.resonance.response)

        line = figure_line("dynamic_amplification")
        yield line if first.wake else replace(line, label=f"{line.label}, assumed wake")
        named = len(first.load_cases) > 1
        worst = of_response(
            lambda each: (
                each.worst_amplification and f"{each.worst_rpm:.0f}" + f", {each.load_case}" * named
            )
        )
        yield detail("worst speed, rpm", worst)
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
        yield detail("load case", lambda r: named and r.resonance and r.resonance.nearest.load_case)
        yield Line(
            "Margin to 1; 2; 3 × blade rate", _to_blade_rates(lambda each: f"{each.margin:+.1%}")
        )
        which = _to_blade_rates(lambda each: f"{each.mode}" + f", {each.load_case}" * named)
        yield detail("of mode" + ", load case" * named, which)
        yield Line(
            "Mode 1 / shaft rate (3 needed)",
            lambda r: r.resonance and figure(r.resonance.first_mode_over_shaft_rate),
        )


def _at_top_speed(loaded: LoadedModel, run: Run, forced: ForcedVibration | None) -> list[Factor]:
    """Where the running range ends above the running speed, and the load grows with that speed."""
    if type(loaded.load.condition) is not FlowCondition or run.highest == run.rpm:
        return []
    rpm = math.copysign(run.highest, loaded.response.rpm)
    if forced:
        return factors_at(forced, rpm)
    if (factor := static_factor(loaded.response, LOAD_CASE if run.place else MEAN_LOAD)) is None:
        return []
    return [factor.model_copy(update={"value": factor.value * (factor.rpm / rpm) ** 2, "rpm": rpm})]


def _about_resonance(result: Result, case: Case, vibration: Vibration) -> Iterator[Diagnostic]:
    """A mode near an order is warned of if it adds stress, or if the case names that order.

    Designers keep modes clear of the blade rate, so say too why one that is on it adds no stress.
    """
    resonance, settings, campbell = result.resonance, case.resonance, vibration.campbell
    assert resonance and campbell
    response, count = resonance.response, case.modes.count
    if not resonance.three_times_rule_met:
        yield warning(
            "low-first-frequency",
            "the first natural frequency in water is under three times the shaft rate",
        )

    def near(
        orders: Iterable[int], modes: int = count, runs: Sequence[Run] = vibration.runs
    ) -> Iterator[Nearness]:
        """Each mode and order once, under the load that brings them nearest."""
        for mode, order in product(range(modes), orders):
            each = [(campbell.running[run.rpm][mode], run) for run in runs]
            gaps = [(60 * f / (order * run.rpm) - 1, f, run.name) for f, run in each]
            margin, f, name = min(gaps, key=lambda gap: abs(gap[0]))
            if abs(margin) < settings.margin:
                yield Nearness(
                    mode=mode + 1, order=order, frequency=f, margin=margin, load_case=name
                )

    def words(each: Nearness) -> str:
        speed = f"speed of load {each.load_case}" if len(vibration.runs) > 1 else "running speed"
        return (
            f"wet mode {each.mode} ({each.frequency:.1f} Hz) is within {abs(each.margin):.1%} of "
            f"{order_name(each.order, result.blades)} at the {speed}"
        )

    told = {(each.mode, each.order): words(each) for each in near(sorted(settings.orders or ()))}
    adding: dict[tuple[int, int], str] = {}
    for each in response.at_running_speed if response else ():
        wake = "an assumed wake" if response and response.assumed_wake else "this wake"
        effect = f". In {wake} that adds up to {each.added_share:.0%} to the alternating stress"
        effect += " at that speed"
        adding.setdefault((each.mode, each.order), words(each) + effect)
    yield from (warning("resonance", text) for text in (told | adding).values())
    if settings.orders and any(
        campbell.running[run.rpm][count - 1] < max(settings.orders) * run.rpm / 60
        for run in vibration.runs
    ):
        yield warning(
            "too-few-modes",
            "modes above the last computed may also meet an order. Raise modes.count",
        )
    if not response:
        return
    forced = {
        own.run.name: own for own in vibration.forced if is_under_way(own.mean.load.condition)
    }
    if response.assumed_wake:
        forced = {run.name: vibration.forced[0] for run in vibration.runs if run.ahead}
    for run in vibration.runs if (1, result.blades) not in adding else ():
        for first in near({result.blades} & set(response.orders), 1, [run]):
            if (own := forced.get(run.name)) is None:
                text = "The response under that load is not computed"
                yield warning("resonance-not-computed", f"{words(first)}. {text}")
                continue
            damping = (
                own.given_damping or max(own.flow_damping(run.rpm)[0], 0) + own.structural_damping
            )
            yield warning(
                "damped-resonance",
                f"{words(first)}. With {damping:.0%} of critical damping, that adds little to the "
                f"{'largest ' * (len(forced) > 1)}alternating stress",
            )
    if unfelt := [*near(sorted({k * result.blades for k in MULTIPLES} - set(response.orders)))]:
        text = "The wake lacks that order, so no stress here allows for it"
        yield warning("blade-rate-not-in-wake", f"{'; '.join(map(words, unfelt))}. {text}")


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
    if case.modes.wet and any(load.pitch_setting for load in result.load_cases or [result]):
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
    if any(each.rpm != load_of(each, result).rpm for each in result.factors):
        text = "At other speeds of its running range, a load keeps its advance ratio."
        yield note("other-speeds", text)


def _to_blade_rates(text: Callable[[Nearness], str]) -> Cell:
    return lambda r: r.resonance and "; ".join(map(text, r.resonance.blade_rate_margins))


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
