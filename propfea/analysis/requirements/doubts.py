"""What leaves the outcome of a limit in doubt: the mesh, a basis, a gap, or what was meant."""

import re
from collections.abc import Iterator, Sequence
from functools import reduce

from propfea import units
from propfea.analysis.requirements.limits import Limit, is_of_mesh
from propfea.diagnostics.codes import known
from propfea.loads import ice
from propfea.results.figures import MARGIN, Figure, along
from propfea.results.record import OVER_A_TURN, Factor
from propfea.results.result import Result

# Keys of `ErrorEstimates`, for the figures that show no error of their own in the table.
_ESTIMATES = {
    "blade_mass_kg": "blade_mass",
    "dynamic_amplification": "dynamic_amplification",
    "life_years": "life",
    "life.years": "life",
    "life.years_at_10_percent_more_stress": "life",
    "min_principal_Pa": "max_principal",
    "body_criterion.safety_factor": "body_safety_factor",
    "root_criterion.safety_factor": "root_safety_factor",
    "wake.fatigue_factor": "fatigue_factor",
}
_PLACES = {
    "life_years": "life.place",
    "life.": "life.place",
    "min_principal_Pa": "peaks.min_principal",
    "body_criterion.": "body_criterion.place",
    "root_criterion.": "root_criterion.place",
    "wake.fatigue_factor": "wake.fatigue_place",
    "wake.max_alternating_stress_Pa": "wake.alternating_place",
}
_OVER_A_TURN = "wake.least_safety_factor"
_OF_WAKE = r"life|least_factor|wake\.|fatigue|dynamic_amp"
_FREQUENCY = re.compile(r"(dry|wet)_frequency_(\d+)_Hz")

# The figures that a warning shows to be incomplete.
_GAPS = (
    (r"least_factor|.*safety_factor", known("no-strength"), "a material that has no strength"),
    (r"least_factor", known("no-fatigue-strength"), "fatigue"),
    (r"life", known("life-left-out"), "some cycles"),
    (_OF_WAKE, known("few-orders", "blade-rate-not-in-wake"), "orders that the wake lacks"),
    (_OF_WAKE, known("still-wake"), "any alternating load, since the ship is at rest"),
)
_EXACT_ON_A_BASIS = units.MASS, units.INERTIA, units.FORCE, units.MOMENT, units.POWER
_OF_MAIN_LOAD = r"(\w+_)?thrust_N|torque_Nm|power_W|pitch_change|root_loads\.|(water|centrifugal)_"
_NEARER_TO_KILO = 30  # times the bound: about halfway to a thousand, as ratios go


def doubt_about(limit: Limit, found: float, result: Result, every: Sequence[Limit]) -> str:
    """Words that can follow "met, but" and "not met, but". They are empty if there is no doubt."""
    figure, doubts = limit.figure, []
    if _is_singular(figure, result):
        doubts.append("the figure rests on a singularity")
    elif abs(found - limit.bound) < (error := _mesh_error(figure, found, result)):
        whose = "its" if result.basis_error is None else "other designs'"
        doubts.append(f"by less than {whose} error estimate of {limit.shown(error, exact=False)}")
    doubts += _met_too_easily(limit, found, result, every) if limit.is_met_by(found) else ()
    return ", and ".join(doubts)


def beyond_basis(figure: Figure) -> bool:
    """Whether a reduced basis lacks it, or states no error by which to trust it near a limit."""
    return is_of_mesh(figure) or figure.name == "pitch_change_deg"


def within_basis_error(limit: Limit, result: Result) -> bool:
    """Whether a full solution might fall on the other side of the limit."""
    figure, found = limit.figure, limit.figure.of(result)
    if result.basis_error is None or found is None or figure.dimension in _EXACT_ON_A_BASIS:
        return False
    of_amplification = result.basis_error_of_amplification or 0
    error = max(result.basis_error, of_amplification * (figure.name == "dynamic_amplification"))
    return abs(found - limit.bound) <= error * (abs(found) + (figure.name == MARGIN))


def _met_too_easily(
    limit: Limit, found: float, result: Result, every: Sequence[Limit]
) -> Iterator[str]:
    """What is left out, or was meant otherwise, can turn a pass into a failure but not back."""
    figure, bound = limit.figure, limit.bound
    told = {each.code for each in result.diagnostics}
    for names, codes, gap in _GAPS:
        if re.match(names, figure.name) and told.intersection(codes):
            yield f"the figure leaves out {gap}"
    in_kilo = figure.dimension in (units.FORCE, units.MOMENT, units.POWER)
    if in_kilo and not limit.written_unit and 0 < _NEARER_TO_KILO * bound < found < 1e3 * bound:
        yield f"the bound has no unit, so it is in {figure.dimension.unit}"
    has_least = any(each.is_least and each.figure == figure for each in every)
    if not has_least and found < -bound < 0:
        yield "only because the figure is negative"
    # A least thrust or power is asked of one load. A cap on a size is asked of them all.
    if re.match(_OF_MAIN_LOAD, figure.name) and (bound < 0 or not limit.is_least):
        of_load = along(*figure.attributes)
        own = [load for load in result.load_cases if load.load_source != ice.SOURCE]
        each = [(value, load.load_case) for load in own if (value := of_load(load)) is not None]
        value, name = (min if limit.is_least else max)(each, default=(found, ""))
        if not limit.is_met_by(value):
            yield f"that is under the main load, and load {name} has {limit.shown(value)}"


def _is_singular(figure: Figure, result: Result) -> bool:
    if figure.error:
        return figure.error(result) is None
    places = [check.place for check in result.rule_checks if figure.name == "rule_margin"]
    places += [each.place for each in _over_a_turn(figure, result)]
    places += [
        reduce(getattr, path.split("."), result)  # type: ignore[misc]
        for start, path in _PLACES.items()
        if figure.name.startswith(start)
    ]
    return figure.name == "clamp_factor" or any(place and place.singular for place in places)


def _over_a_turn(figure: Figure, result: Result) -> list[Factor]:
    """That of the worst load at its own speed, if it is the figure."""
    check = (OVER_A_TURN, figure.of(result)) if figure.name == _OVER_A_TURN else None
    return [each for each in result.factors if (each.check, each.value) == check]


def _mesh_error(figure: Figure, found: float, result: Result) -> float:
    """In the figure's unit. It is 0 if there is no estimate."""
    errors = result.error_estimates
    if figure.name == MARGIN and result.resonance:
        nearest = result.resonance.nearest
        mode = min(nearest.mode, len(errors.wet_frequencies))
        return (1 + nearest.margin) * errors.wet_frequencies[mode - 1]
    if figure.name == "rule_margin":  # by how much any check may fall below the lowest margin
        each = [(c.margin, c.error) for c in result.rule_checks if c.error and c.margin is not None]
        return max((found - margin + (1 + margin) * error for margin, error in each), default=0)
    if of_mode := _FREQUENCY.fullmatch(figure.name):
        share = getattr(errors, f"{of_mode[1]}_frequencies")[int(of_mode[2]) - 1]
    elif figure.error:
        share = figure.error(result)
    elif factors := _over_a_turn(figure, result):
        share = factors[0].error
    else:
        share = getattr(errors, _ESTIMATES.get(figure.name, ""), None)
    return abs(found) * float(share or 0)
