"""The `[operation]` section, whose keys a load case may have too."""

from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from hydro.operating_point import HIGHEST_ADVANCE_RATIO
from propfea.errors import InputError
from propfea.keys.facts import left_out
from propfea.keys.values import KeyProblem, Section, quantity, ratio
from propfea.units import ANGLE, FORCE, POWER, SHAFT_SPEED, SPEED

DEMANDS = ("advance_speed", "advance_ratio", "thrust", "power")
"""The keys that fix the operating point."""


def _not_creeping(rpm: float) -> float:
    if 0 < abs(rpm) < 1:
        raise InputError("is out of range. Give 0, or 1 to 60000 rpm with a minus sign for astern")
    return rpm


Rpm = Annotated[float, quantity(SHAFT_SPEED, 1, 60_000, or_zero=True)]
SignedRpm = Annotated[float, quantity(SHAFT_SPEED, -60_000, 60_000), AfterValidator(_not_creeping)]


class Operation(Section):
    rpm: SignedRpm | None = None
    """The shaft speed. It is negative astern, and 0 for a locked shaft. Any other value must be at
    least 1 rpm in size.
    """
    advance_speed: Annotated[float, quantity(SPEED, -80, 80)] | None = None
    """The speed of advance Va, which is the mean inflow to the propeller and not the speed of the
    ship. It is negative astern.
    """
    advance_ratio: Annotated[float, ratio(-HIGHEST_ADVANCE_RATIO, HIGHEST_ADVANCE_RATIO)] | None = (
        None
    )
    """The advance ratio J = Va / (n D), where both Va and n have their signs."""
    thrust: Annotated[float, quantity(FORCE, 0, 3e7)] | None = None
    """The thrust of the whole propeller, with that of its nozzle. It fixes an operating point only
    when going ahead.
    """
    power: Annotated[float, quantity(POWER, 1e-3, 2e8)] | None = None
    """The power delivered to the whole propeller. It fixes an operating point only when going
    ahead.
    """
    pitch_setting: Annotated[float, quantity(ANGLE, -90, 90)] | None = left_out(
        words="the design pitch"
    )
    """The angle by which a controllable-pitch blade is turned about its spindle axis, from the
    design pitch. A positive angle raises the pitch.
    """

    @model_validator(mode="after")
    def _check_demands(self) -> Self:
        demands = self.given(*DEMANDS)
        others = [key for key in demands if key not in ("thrust", "power")]
        pinned = len(demands) - len(others) == 2
        if len(others if pinned else demands) > 1:
            raise KeyProblem(
                demands[1],
                f"and {demands[0]} each fix the operating point. Give one of them",
            )
        return self
