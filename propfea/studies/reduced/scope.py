"""What a reduced basis does not cover."""

from materials.layup import Layup
from propfea.analysis.assessments.damage import has_duty
from propfea.case.case import Case


def beyond_scope(case: Case, layup: Layup) -> str | None:
    """Why this design needs a full solution, as a clause; None if it does not."""
    loads = case.load, *case.load_cases.values()
    reasons = {
        "the material has no plies that follow the surface": not layup.follows_surface,
        "the blade is flexible": any(load.flow and load.flow.flexible for load in loads),
        "the case has a wake": case.wake,
        "the case has rules or an ice class": case.rules or case.ice,
        "the case asks for a fatigue life": has_duty(case),
        "the mesh has a tolerance": case.mesh.tolerance,
        "the modes include the other blades": case.modes.other_blades,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
