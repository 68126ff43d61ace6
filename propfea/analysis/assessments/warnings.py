"""What a reader of a result must be told: its failures and its warnings."""

import math
from collections.abc import Iterator

from geometry.blade import FIRST_ORDINATE, Blade
from materials.elastic import Foam, Isotropic, Orthotropic
from materials.failure import criteria_for
from materials.fatigue import has_fatigue_strength
from materials.layup import Layup
from propfea.analysis.assessments.assumptions import structural_notes, vibration_notes
from propfea.analysis.setup.subjects import Subject
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, failure, note, warning
from propfea.readers.wake import is_propan
from propfea.results.factors import allowed_by_ice_rule, check_name
from propfea.results.record import FATIGUE, LOAD_CASE
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined, order_name, strengths_text, with_unit

_LARGE_DEFLECTION = 0.05  # of the span
_LARGE_PITCH_CHANGE = 0.5  # degrees
_LARGE_ERROR = 0.1
_NEAR_DIVERGENCE = 1.5  # times the rpm
_DEMAND_MET = 0.005
_STRENGTH_KEYS = {
    Isotropic: "yield_strength",
    Orthotropic: "xt, xc and s12",
    Foam: "shear_strength, compressive_strength and tensile_strength",
}


def diagnostics_for(
    result: Result, case: Case, subject: Subject, layup: Layup
) -> Iterator[Diagnostic]:
    yield from _about_strength(result, layup)
    yield from _about_root(result)
    yield from _about_accuracy(result, case, subject.blade)
    yield from _about_resonance(result, case)
    yield from _about_blade_rate(result, case)
    yield from _about_wake(result, case, layup)
    yield from _about_flexibility(result, case)
    yield from _about_cavitation(result)
    yield from structural_notes(subject, layup)
    yield from vibration_notes(result, case)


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


def _about_root(result: Result) -> Iterator[Diagnostic]:
    """The least factor has warnings of its own."""
    root, error = result.root_criterion, result.error_estimates.root_safety_factor
    if root is None or root.safety_factor == result.safety_factor:
        return
    if error is None or error > _LARGE_ERROR:
        why = f"{root.place} is a singularity"
        if error is not None:
            why = f"its error estimate is {error:.0%}. Use a finer resolution"
        yield warning("root-not-converged", f"the root's safety factor is not converged: {why}")


def _about_accuracy(result: Result, case: Case, blade: Blade) -> Iterator[Diagnostic]:
    share = result.max_deflection / blade.span
    if share > _LARGE_DEFLECTION:
        yield warning(
            "large-deflection",
            f"the deflection is {share:.0%} of the span, which is too large for linear theory",
        )
    largest, tolerance = result.error_estimates.largest, case.mesh.tolerance
    if tolerance is not None and largest > tolerance:
        yield warning(
            "tolerance-not-met",
            f"the tolerance of {tolerance:.2%} is not met: the finest mesh that fits leaves an "
            f"estimated error of {largest:.2%}",
        )
    elif tolerance is None and largest > _LARGE_ERROR:
        yield warning(
            "large-error",
            f"an error estimate is {largest:.0%}. Use a finer resolution, or --tolerance",
        )
    if case.modes.wet and result.hub and result.entrained_water is None:
        yield warning(
            "no-entrained-water",
            "the roots leave no hub between them, so the entrained water is not computed",
        )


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


def _about_wake(result: Result, case: Case, layup: Layup) -> Iterator[Diagnostic]:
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
            "the wake is in proportion to the advance speed, so at bollard pull it gives no load. "
            "Alternating stress and resonance are not assessed",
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
            "singularity", f"the fatigue factor is not converged: {fatigue.place} is a singularity"
        )
    if not result.wet_frequencies:
        yield warning(
            "dry-vibration",
            "modes.wet is false, so the response to the wake uses the natural frequencies in air",
        )


def _about_flexibility(result: Result, case: Case) -> Iterator[Diagnostic]:
    rigid = result.advance_angle is not None and not (result.hydroelastic or result.crash_stop)
    if rigid and abs(result.pitch_change) > _LARGE_PITCH_CHANGE:
        yield warning(
            "pitch-change",
            f"the pitch changes by {result.pitch_change:+.2f} degrees at 0.7R, which would alter "
            "the load. Set load.flexible = true to include that effect",
        )
    yield from _about_rigid_loads(result)
    least = result.factors[0] if result.factors and result.hydroelastic else None
    if least and least.check != LOAD_CASE and least.rpm != result.rpm:
        yield warning(
            "scaled-flexible-load",
            f"the factor at {least.rpm:.0f} rpm scales the load of {result.rpm:g} rpm, though a "
            "flexible blade's load does not scale exactly. Confirm it by a run at that speed",
        )
    for k, load in enumerate(result.load_cases or [result]):
        if (bent := load.hydroelastic) is None:
            continue
        where = f"in load case {load.load_case} " if k else ""
        fastest = abs(load.rpm) if k else max(abs(load.rpm), case.resonance.highest_rpm or 0)
        if (rpm := bent.divergence_rpm or math.inf) < _NEAR_DIVERGENCE * fastest:
            text = f"{where}the blade would diverge at about {rpm:.0f} rpm"
            if rpm <= fastest:
                yield failure("divergence", f"{text}, inside the running range")
            else:
                yield warning("divergence", text)
        if abs(bent.demand_missed_by or 0) > _DEMAND_MET:
            yield failure(
                "demand-not-met",
                f"{where}the flexible blade misses the thrust or power that was asked by "
                f"{bent.demand_missed_by:+.1%}. The nearest that it comes at {load.rpm:g} rpm is "
                f"{with_unit(load.thrust, 'N')} and {with_unit(load.power, 'W')}, at J = "
                f"{load.advance_ratio:.3f}. Change the pitch or the rpm",
            )


def _about_rigid_loads(result: Result) -> Iterator[Diagnostic]:
    """Astern, a swept blade bends toward more load, so that a rigid one is on the unsafe side."""
    for k, load in enumerate(result.load_cases or [result]):
        if load.advance_angle is None or load.hydroelastic or not (k or load.crash_stop):
            continue
        if abs(load.pitch_change) > _LARGE_PITCH_CHANGE:
            cure = "Set its flexible = true"
            if load.crash_stop:
                cure = "Add its point as a load case with flexible = true"
            yield warning(
                "rigid-load",
                f"the load of case {load.load_case} is that of a rigid blade, but it changes the "
                f"pitch by {load.pitch_change:+.2f} degrees at 0.7R. The real load may be higher. "
                f"{cure}",
            )


def _about_cavitation(result: Result) -> Iterator[Diagnostic]:
    if (water := result.cavitation) is None:
        return
    if water.cavitates:
        yield warning(
            "cavitation",
            f"the {water.side} cavitates near {water.radius_ratio:.2f}R, over up to "
            f"{water.area_share:.1%} of a side. The load takes no account of that",
        )
    elif (water.nose_suction_over_limit or 0) > 1:
        yield warning(
            "nose-cavitation",
            f"cavitation may start at the leading edge, in the first {FIRST_ORDINATE:.2%} of the "
            "chord. Inception there depends on the edge's exact shape",
        )
    if water.area_ratio < water.keller_area_ratio:
        yield warning(
            "small-area",
            f"the expanded area ratio is below Keller's minimum, {water.keller_area_ratio:.2f}",
        )
