"""The redesign of a section for a wider cavitation-free range of lift."""

import math
from collections.abc import Iterator

from geometry.foil import Foil
from hydro.foil.panels import Panels
from hydro.foil.redesign import SHAPE_LIMIT, Duty, Rating, rate, redesign
from propfea.errors import ComputationError, InputError
from propfea.sections.analysis import Request, analysis_of, check_range, point_of, section_warnings
from propfea.sections.result import SectionRating, SectionRedesign

_NOTABLE_TURN = 0.1  # degrees


def redesign_of(foil: Foil, request: Request, lift: float) -> tuple[SectionRedesign, Foil]:
    """The comparison, and the new section itself."""
    duty = _duty(request, lift)
    old = rate(foil, duty)
    new = redesign(old, duty)
    if new is None:
        raise ComputationError(_failure(old, duty))
    result = SectionRedesign(
        lift=duty.lift,
        sigma=duty.sigma,
        gain=new.width / old.width - 1 if old.width else None,
        original=_rating(old, request),
        redesigned=_rating(new, request),
        warnings=(
            *request.warnings,
            *_warnings(old, new),
            *section_warnings(new.foil, duty.reynolds, new.free),
        ),
    )
    return result, new.foil


def _duty(request: Request, lift: float) -> Duty:
    if request.sigma is None:
        raise InputError("a redesign needs a cavitation number. Give it, as in --sigma 1.2")
    check_range("lift", lift, -1, 1, "the design lift coefficient")
    return Duty(lift, request.sigma, request.reynolds, request.trip)


def _rating(rating: Rating, request: Request) -> SectionRating:
    panels, shape = Panels(rating.foil), rating.largest_shape(whole_range=True)
    return SectionRating(
        analysis=analysis_of(panels, request, rating.free),
        design=point_of(panels, rating.design) if rating.design else None,
        shape_factor=shape if math.isfinite(shape) else None,
    )


def _failure(old: Rating, duty: Duty) -> str:
    start = f"no section of this thickness was found with H below {SHAPE_LIMIT:g} and"
    if old.holds_design:
        return f"{start} a range of lift wider than the present {old.width:.3f}. Keep the section"
    return (
        f"{start} no cavitation at cl = {duty.lift:g}, sigma = {duty.sigma:g}. Lower the lift or "
        "the thickness"
    )


def _warnings(old: Rating, new: Rating) -> Iterator[str]:
    if not old.holds_design:
        yield "the original cavitates or stalls at the design lift"
    if old.free and "convergence" in old.free.limits:
        yield "the original's range ends where its layers stop converging, so the gain may be less"
    if (shape := new.largest_shape(whole_range=True)) >= SHAPE_LIMIT:
        yield (
            f"H is below {SHAPE_LIMIT:g} at the design lift, but reaches {shape:.2f} at an end of "
            "the cavitation-free range"
        )
    if old.design and new.design:
        turn = math.degrees(new.design.angle - old.design.angle)
        if abs(turn) > _NOTABLE_TURN:
            yield (
                f"the design lift now needs {abs(turn):.2f} degrees "
                f"{'more' if turn > 0 else 'less'} angle of attack. Change a blade's pitch to suit"
            )
