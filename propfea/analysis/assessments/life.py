"""What must be said of a fatigue life, or of the lack of one."""

from collections.abc import Iterator

from materials.damage import has_sn_curve
from materials.elastic import Isotropic, Solid
from propfea.analysis.assessments.damage import feels_wake, has_duty
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note, warning
from propfea.wording.phrases import joined
from propfea.wording.rules import share_text

_HIGH_CYCLE = 1e4  # where an S-N curve of elastic stress starts to hold


def life_diagnostics(case: Case, solution: Solution) -> Iterator[Diagnostic]:
    if not has_duty(case):
        return
    solids = solution.model.layup.solids
    if lacking := list(dict.fromkeys(solid.name for solid in solids if not has_sn_curve(solid))):
        yield warning(
            "no-sn-curve",
            f"there is no fatigue life. Give {joined(lacking)} a fatigue_strength and an sn_curve, "
            "and a static strength",
        )
        return
    yield from _left_out(case, solution)
    if (damage := solution.damage) is None:
        return
    life = damage.life
    if life.place.singular:
        yield warning("life-unsure", f"the life is not converged: {life.place} is a singularity")
    if damage.fewest_cycles <= 1:
        yield warning(
            "life-unsure",
            f"one cycle of {share_text(life.shares[0])} takes the blade to first failure, which "
            "counts as the end of its life",
        )
    elif damage.fewest_cycles < _HIGH_CYCLE:
        yield warning(
            "life-unsure",
            f"the life is set by under {_HIGH_CYCLE:,.0f} cycles of {share_text(life.shares[0])}, "
            "too few for an S-N curve to hold",
        )
    yield note(
        "life-method",
        "The life is by Miner's sum on rainflow cycles, with Goodman's line for the mean stress. "
        "It has no safety factor, and follows no class rule.",
    )
    for solid in solids:
        yield from _about_curve(solid)


def _left_out(case: Case, solution: Solution) -> Iterator[Diagnostic]:
    loads = [each.load.condition for each in solution.loaded]
    timed = [load for load in loads if getattr(case.all_loads.get(load.key), "hours", None)]
    if uncounted := [load.name for load in timed if not feels_wake(case, load)]:
        why = "the wake's method is for open propellers" if case.duct else "the case has no wake"
        if case.wake:
            why = "the wake's method is for a ship going ahead, with attached flow at design pitch"
        text = f"the hours of load {joined(uncounted)} add nothing to the fatigue damage: {why}"
        yield warning("life-left-out", text)
    elif not timed:
        cure = "Give load.hours" + ("" if case.wake else " and a [wake]")
        text = "the life leaves out the wake's cycles, which usually do the most damage"
        yield warning("life-left-out", text if case.duct else f"{text}. {cure}")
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
        yield note(
            "life-material",
            f"The life uses an S-N curve of {solid.name} that was recalled by a language model.",
        )
