"""What a turning blade's vibration adds to a result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from propfea.analysis.dynamic.campbell import Campbell, campbell_of, running_range
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import Vibration, factors_at
from propfea.analysis.dynamic.speed_response import (
    amplification_error,
    resonance_of,
    speed_response,
)
from propfea.analysis.solution import Problem, Solution
from propfea.analysis.static.applied import AppliedLoad
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.loads.crash_stop import CrashStopCondition
from propfea.results.accuracy import ErrorEstimates
from propfea.results.factors import static_factor
from propfea.results.record import MEAN_LOAD, Factor
from propfea.results.resonance import Resonance

STRONG_ORDERS = 12  # of the assumed wake: the modes that these can reach are all summed
_NOISE = 1e-3  # of critical damping: a mode that moves no water has no more than this, either way
_NO_RESPONSE = (
    "The main load does not go ahead with attached flow, so resonance is judged by the margins "
    "alone. There is no dynamic amplification, damping or check for flutter."
)
_AS_IF_OPEN = (
    "The assumed wake's loads and the hydrodynamic damping are those of an open propeller, at its "
    "design pitch."
)


@dataclass(frozen=True)
class Dynamics:
    """`error` is that of the amplification. `factors` are those of the speeds that matter."""

    resonance: Resonance | None = None
    amplification: float | None = None
    error: float | None = None
    factors: list[Factor] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)


def dynamics_of(
    case: Case, problem: Problem, solution: Solution, blades: int, errors: ErrorEstimates
) -> Dynamics:
    main, vibration = solution.loaded[0], solution.vibration
    if vibration or not (solution.water and running_range(case)):
        forced = vibration.forced if vibration and solution.water else None
        return dynamics_from(case, blades, errors, main, forced, vibration)
    water, condition = solution.water[0], main.load.condition
    structure, basis = solution.model.structure, solution.basis
    campbell = campbell_of(case, structure, basis, water, STRONG_ORDERS, condition.shaft)
    loads = problem.excitation(condition) if goes_ahead(main.load) else None
    forced = ForcedVibration(case, main, campbell, water, loads) if loads else None
    return dynamics_from(case, blades, errors, main, forced or campbell)


def dynamics_from(
    case: Case,
    blades: int,
    errors: ErrorEstimates,
    main: LoadedModel,
    forced: ForcedVibration | Campbell | None,
    vibration: Vibration | None = None,
) -> Dynamics:
    """`forced` is only a Campbell diagram if no wake drives the blade, and None if it is dry."""
    factors = list(vibration.factors) if vibration else []
    if (limits := running_range(case)) is None:
        return Dynamics(factors=factors)
    factors += _at_top_speed(main, vibration, limits[1])
    if forced is None:
        return Dynamics(factors=factors)
    if isinstance(forced, Campbell):
        notes = [] if goes_ahead(main.load) else [note("no-response", _NO_RESPONSE)]
        resonance = resonance_of(case, blades, forced, None)
        return Dynamics(resonance, factors=factors, diagnostics=notes)
    campbell, node = forced.campbell, vibration.worst_node if vibration else None
    response = speed_response(forced, case.resonance.margin, node)
    if vibration and response.worst_rpm not in (campbell.rpm, limits[1]):
        factors += factors_at(forced, response.worst_rpm)
    unusual = case.duct or main.load.condition.pitch_setting
    return Dynamics(
        resonance_of(case, blades, campbell, response),
        response.worst_amplification or None,  # none in a wake that is too slow to load the blade
        amplification_error(response, limits[1], errors.wet_frequencies[0]),
        factors,
        [*_flutter(forced), *([note("as-if-open", _AS_IF_OPEN)] if unusual else [])],
    )


def goes_ahead(load: AppliedLoad) -> bool:
    return load.flow.attached if load.flow else load.condition.rpm >= 0


def _at_top_speed(main: LoadedModel, vibration: Vibration | None, rpm: float) -> list[Factor]:
    """Where the running range ends above the running speed, and the load grows with that speed."""
    if not main.load.flow or not 0 < abs(main.response.rpm) < rpm:
        return []
    if isinstance(main.load.flow, CrashStopCondition):  # which has speeds of its own
        return []
    rpm = math.copysign(rpm, main.response.rpm)
    if vibration:
        return factors_at(vibration.forced, rpm)
    if (factor := static_factor(main.response, MEAN_LOAD)) is None:
        return []
    return [factor.model_copy(update={"value": factor.value * (factor.rpm / rpm) ** 2, "rpm": rpm})]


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
