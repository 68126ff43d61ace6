"""What a result rests on, as notes."""

from collections.abc import Iterator

from geometry.nozzle import CLEARANCE_RATIO
from hydro.wake import ASSUMED_DECAY
from materials.elastic import Orthotropic
from materials.layup import Layup
from propfea.analysis.setup.subjects import Subject
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, note
from propfea.results.record import LOAD_CASE
from propfea.results.result import Result
from propfea.wording.phrases import factors_text, strengths_text


def structural_notes(subject: Subject, layup: Layup) -> Iterator[Diagnostic]:
    for solid in layup.solids:
        yield note("material-source", f"{solid.name}: {solid.source}.")
        if isinstance(solid, Orthotropic) and (assumed := solid.assumed_strengths):
            text = f"{solid.name} has assumed strengths: {strengths_text(assumed)}."
            yield note("assumed-strengths", text)
        if solid.knockdowns:
            factor = factors_text(solid.knockdowns)
            yield note("knockdown", f"Every strength of {solid.name} is multiplied by {factor}.")
    if not layup.stacking and any(len(laminate.plies) > 1 for laminate in layup.laminates):
        yield note(
            "smeared-laminate",
            "Each laminate is smeared, as if it repeated many times through its thickness, so "
            "the order of its plies has no effect.",
        )
    yield from subject.supports
    text = "Elasticity is linear. Safety factors are for first failure, with no impact."
    yield note("linear-elasticity", text)


def vibration_notes(result: Result, case: Case) -> Iterator[Diagnostic]:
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
    if result.wake:
        yield note("fatigue-method", "The fatigue factor is Goodman's, and follows no class rule.")
