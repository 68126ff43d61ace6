"""The short table: the figures on which the summary rests, and the hand checks."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from propfea.presentation.loading import thrusts_differ
from propfea.presentation.requirements import required_factors, requirement_lines
from propfea.results.factors import check_name, least_factor
from propfea.results.record import Factor
from propfea.results.result import Result
from propfea.wording.phrases import figure
from propfea.wording.rows import NONE, Cell, Line, Row, detail, figure_line, rows_of
from propfea.wording.rules import nearest_check, overall_outcome, years_text

LEGEND = "± is the mesh's error"


def short_table(results: Sequence[Result], *, limited: bool = False) -> list[Row]:
    """A row beyond the usual ones is there only if the case asks for its check.

    An optimiser's designs are `limited` by bounds that their results do not hold.
    """
    lines = [
        figure_line("blade_mass_kg", results[0].subject.capitalize()),
        figure_line("max_deflection_m"),
        *[figure_line("thrust_N")] * thrusts_differ(results),
        *_strength(results, limited),
        Line("Rule checks", lambda r: r.rule_checks and overall_outcome(r.rule_checks)),
        detail("lowest margin", _lowest_margin),
        Line("Fatigue life", lambda r: r.life and years_text(r.life.years)),
        Line(
            "Suction / cavitation limit",
            lambda r: r.cavitation and f"{r.cavitation.suction_over_limit:.2f}",
        ),
        Line(
            "First frequency: dry; wet, Hz",
            lambda r: _pair(*map(_first, (r.dry_frequencies, r.wet_frequencies))),
        ),
        detail("by Kumai's formula", lambda r: (k := r.checks.kumai) and _pair(k.dry, k.wet)),
        *_taylor(results),
    ]
    return rows_of(results, lines)


def _strength(results: Sequence[Result], limited: bool) -> Iterator[Line]:
    def of_least(text: Callable[[Factor, Result], object]) -> Cell:
        return lambda result: (least := least_factor(result)) and text(least, result)

    yield figure_line("least_factor", "Lowest safety factor")
    yield detail("set by", of_least(lambda least, _: least.mode))
    yield detail("at", of_least(lambda least, _: least.place))
    yield detail("found", of_least(check_name))
    if not (limited or any(required_factors(each) or each.rule_checks for each in results)):
        yield detail("required", of_least(lambda *_: "not stated"))
    yield from requirement_lines(results, under_least_factor=True)


def _lowest_margin(result: Result) -> str | None:
    if (nearest := nearest_check(result.rule_checks)) is None:
        return None
    return f"{nearest.margin:+.1%}, {nearest.quantity[0].lower()}{nearest.quantity[1:]}"


def _first(frequencies: Sequence[float]) -> float | None:
    return frequencies[0] if frequencies else None


def _pair(*values: float | None) -> str:
    return "; ".join(NONE if value is None else figure(value) for value in values)


def _taylor(results: Sequence[Result]) -> Iterator[Line]:
    """At the innermost section that is clear of every fillet."""
    first, sections = results[0], [each for result in results for each in result.checks.taylor]
    filleted = max((each.radius_ratio for each in sections if each.in_fillet), default=0)
    x = min((each.radius_ratio for each in sections if each.radius_ratio > filleted), default=0)

    def cell(stress: str, result: Result) -> str | None:
        own = (each for each in result.checks.taylor if each.radius_ratio == x)
        return next((figure(getattr(each, stress) / 1e6) for each in own), None)

    which = " (main)" * bool(first.load_cases)
    yield Line(f"Tension at {x:g}R{which}, MPa", partial(cell, "fe"))
    method = "beam theory" if first.rudder else "Taylor's cantilever"
    yield detail(f"by {method}", partial(cell, "beam"))
