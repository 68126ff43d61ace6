"""The fatigue life, and what must be said of it or of the lack of one."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from materials.damage import has_sn_curve
from materials.elastic import Isotropic, Solid
from propfea.analysis.assessments.base import Assessment, Peak, Setup
from propfea.analysis.assessments.damage import Damage, yearly_damage
from propfea.analysis.dynamic.speeds import is_under_way
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, warning
from propfea.results.accuracy import ErrorEstimates
from propfea.results.figures import RULES, Figure, along
from propfea.results.result import Result
from propfea.wording.phrases import joined
from propfea.wording.rows import Line, detail
from propfea.wording.rules import LONG_LIFE, limiting_life, share_text, years_text

_HIGH_CYCLE = 1e4  # where an S-N curve of elastic stress starts to hold


class FatigueLife(Assessment):
    found: Damage | None

    key, group, why_full = "life", RULES, "the case asks for a fatigue life"
    figures = (
        Figure(
            "life_years",
            "Fatigue life",
            "The same as `life.years`",
            "years",
            along("life", "years"),
            group=RULES,
            column="if found",
        ),
    )

    @staticmethod
    def applies(case: Case) -> bool:
        return any(load.hours or load.occurrences for load in case.all_loads.values())

    @staticmethod
    def validate(setup: Setup) -> None:
        case, given = setup.case, setup.case.all_loads
        if not case.wake and not any(each.occurrences for each in given.values()):
            key = next(key for key, load in given.items() if load.hours)
            cure = "Add a [wake], or give occurrences"
            raise case.error(
                f"{key}.hours", f"counts the cycles in a wake, and the case has none. {cure}"
            )

    @staticmethod
    def assess(solution: Solution) -> Damage | None:
        forced = {turn.forced.mean: turn.forced for turn in solution.vibration.revolutions}
        return yearly_damage(solution.case, solution.loaded, forced)

    def peaks(self) -> dict[str, Peak]:
        return {"life": Peak(self.found.life.years, self.found.life.place)} if self.found else {}

    def records(self, errors: ErrorEstimates) -> dict[str, Any]:
        return {self.key: self.found and self.found.life}

    def arrays(self) -> dict[str, np.ndarray]:
        return {"damage_per_year": self.found.yearly} if self.found else {}

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        solids = self.solution.model.layup.solids
        if lacking := list(
            dict.fromkeys(solid.name for solid in solids if not has_sn_curve(solid))
        ):
            yield warning(
                "no-sn-curve",
                f"there is no fatigue life. Give {joined(lacking)} a fatigue_strength and an "
                "sn_curve, and a static strength",
            )
            return
        yield from _left_out(self.solution.case, self.solution)
        if (damage := self.found) is None:
            return
        life = damage.life
        if life.place.singular:
            yield warning(
                "life-unsure", f"the life is not converged: {life.place} is a singularity"
            )
        if damage.fewest_cycles <= 1:
            yield warning(
                "life-unsure",
                f"one cycle of {share_text(life.shares[0], result)} takes the blade to first "
                "failure, which counts as the end of its life",
            )
        elif damage.fewest_cycles < _HIGH_CYCLE:
            yield warning(
                "life-unsure",
                f"the life is set by under {_HIGH_CYCLE:,.0f} cycles of "
                f"{share_text(life.shares[0], result)}, too few for an S-N curve to hold",
            )
        yield note(
            "life-method",
            "The life is by Miner's sum on rainflow cycles, with Goodman's line for the mean "
            "stress. It has no safety factor, and follows no class rule.",
        )
        for solid in solids:
            yield from _about_curve(solid)

    @staticmethod
    def rows(results: Sequence[Result]) -> Iterator[Line]:
        yield Line(
            "Fatigue life",
            lambda r: r.life and years_text(r.life.years),
            figure="life_years",
        )
        yield detail("at", lambda r: (life := limiting_life(r)) and life.place)
        yield detail(
            "with 10% more stress",
            lambda r: (
                (life := r.life)
                and life.years_at_higher_stress <= LONG_LIFE
                and years_text(life.years_at_higher_stress)
            ),
        )
        yield detail(
            "most damage from",
            lambda r: (
                (life := limiting_life(r))
                and f"{share_text(life.shares[0], r)}, {life.shares[0].share:.0%}"
            ),
        )


def _left_out(case: Case, solution: Solution) -> Iterator[Diagnostic]:
    loads = [each.load.condition for each in solution.loaded]
    timed = [load for load in loads if getattr(case.all_loads.get(load.key), "hours", None)]
    counted = bool(solution.vibration.revolutions)
    if uncounted := [load.name for load in timed if not (counted and is_under_way(load))]:
        why = "the wake's method is for a ship that moves ahead, with attached flow"
        if not counted:
            why = "the wake is the same all round" if case.wake else "the case has no wake"
        text = f"the hours of load {joined(uncounted)} add nothing to the fatigue damage: {why}"
        yield warning("life-left-out", text)
    elif case.rudder:
        text = "the life counts only the given occurrences, and not the buffeting of the slipstream"
        yield warning("life-left-out", text)
    elif not timed:
        cure = "Give load.hours" + ("" if case.wake else " and a [wake]")
        text = "the life leaves out the wake's cycles, which usually do the most damage"
        yield warning("life-left-out", f"{text}. {cure}")
    ahead = [load.name for load in loads if load.in_smooth_flow]
    if ahead and not loads[0].goes_ahead and any(k.occurrences for k in case.all_loads.values()):
        yield warning(
            "life-left-out",
            "occurrences start from rest or from the main load, so the life leaves out the "
            f"reversal from load {ahead[0]}. Make a load that goes ahead the main one",
        )
    if case.ice:
        yield note("life-without-ice", "The life leaves out the ice loads.")


def _about_curve(solid: Solid) -> Iterator[Diagnostic]:
    curve = solid.sn_curve
    assert curve and solid.fatigue_strength
    slopes = joined([f"{slope:g}" for slope in curve.slopes])
    text = (
        f"The S-N curve of {solid.name} has {solid.fatigue_strength / 1e6:g} MPa at "
        f"{curve.cycles:.3g} cycles and "
        + (
            f"slopes of {slopes}, which meet at {curve.knee:.3g}."
            if curve.knee
            else f"a slope of {slopes}."
        )
    )
    yield note("sn-curve", text)
    if curve.strength_factor != 1:
        text = (
            f"For the life, the S-N curve of {solid.name} is lowered to {curve.strength_factor:.4g}"
        )
        yield note("life-reduction", f"{text} of its stress.")
    elif not solid.knockdowns:
        yield note(
            "life-reduction",
            f"The life takes the S-N curve of {solid.name} as it is. If that is from small test "
            "pieces, lower it by an sn_curve.strength_factor: the class alloys have about 0.5.",
        )
    if isinstance(solid, Isotropic) and {"fatigue_strength", "sn_curve"} & set(solid.recalled):
        doubt = "that was recalled by a language model"
        if "fatigue_strength" not in solid.recalled:
            doubt = "whose shape is inferred from the ice rule, and not measured"
        yield note("life-material", f"The life uses an S-N curve of {solid.name} {doubt}.")
