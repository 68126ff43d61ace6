"""The sections that steer the analysis: `[water]`, `[mesh]`, `[modes]` and `[resonance]`."""

from typing import Annotated, Any

from pydantic import PlainValidator, StrictBool

from propfea.case.forms import NUMBER_IN_TEXT, one_of
from propfea.errors import InputError
from propfea.keys.facts import Takes, left_out
from propfea.keys.values import Section, quantity, ratio, whole
from propfea.loads.operation import Rpm
from propfea.units import DENSITY, VISCOSITY

LEVELS = {"coarse": -1.0, "normal": 0.0, "fine": 1.0}
LOWEST_LEVEL, HIGHEST_LEVEL = -2, 4
MOST_MODES = 50

_LEVEL = {"pattern": NUMBER_IN_TEXT, "minimum": LOWEST_LEVEL, "maximum": HIGHEST_LEVEL}
_RESOLUTIONS = Takes(
    {"anyOf": [*one_of(list(LEVELS))["anyOf"], {"type": ["number", "string"], **_LEVEL}]},
    f'`"coarse"`, `"normal"`, `"fine"`, or a level from {LOWEST_LEVEL} to {HIGHEST_LEVEL}',
)


def _resolution(given: Any) -> str | float:
    word = str(given).strip().lower()
    if word in LEVELS:
        return word
    try:
        if LOWEST_LEVEL <= float(word) <= HIGHEST_LEVEL:
            return float(word)
    except ValueError:
        pass
    raise InputError(
        'is not known. Write "coarse", "normal", "fine", or a level from '
        f"{LOWEST_LEVEL} to {HIGHEST_LEVEL}"
    )


class Water(Section):
    density: Annotated[float, quantity(DENSITY, 500, 2000)] = 1025.0
    """The density of the water."""
    kinematic_viscosity: Annotated[float, quantity(VISCOSITY, 1e-7, 1e-4)] = 1.189e-6
    """The kinematic viscosity of the water."""


class MeshSettings(Section):
    resolution: Annotated[Any, PlainValidator(_resolution), _RESOLUTIONS] = "normal"
    """The fineness of the mesh. `"coarse"`, `"normal"` and `"fine"` are the levels -1, 0 and 1.
    Each level makes the elements 1.5 times smaller.
    """
    tolerance: Annotated[float, ratio(1e-4, 0.5)] | None = left_out(words="no refinement")
    """The mesh is refined until the error estimates of the deflection, the peak stresses, the
    safety and fatigue factors and the natural frequencies are all within this fraction. It stops
    sooner if a finer mesh would be too large.
    """

    @property
    def level(self) -> float:
        return float(LEVELS.get(self.resolution, self.resolution))


class ModeSettings(Section):
    count: Annotated[int, whole(1, MOST_MODES)] = 6
    """The number of natural frequencies to report, in air and in water."""
    wet: StrictBool = True
    """If false, the added mass of the water is left out. There are then no wet modes and no check
    for resonance.
    """
    hub_wall: StrictBool = False
    """If true, the hub is a wall for the water that moves with the blade."""
    other_blades: StrictBool = False
    """If true, the added mass includes the effect of the other blades, and the result has the wet
    frequencies of each nodal diameter.
    """
    panel_scale: Annotated[float, ratio(0.25, 4)] = 1.0
    """A factor on the number of panels that give the added mass."""


class ResonanceSettings(Section):
    lowest_rpm: Rpm | None = left_out(words="0.3 times the speed of each load")
    """The lowest shaft speed of the running range. The range must contain the speed of at least
    one load.
    """
    highest_rpm: Rpm | None = left_out(words="the speed of each load")
    """The highest shaft speed of the running range. Of the loads from the flow that are not
    faster, the fastest that goes ahead is scaled up to it.
    """
    orders: tuple[Annotated[int, whole(1, 200)], ...] | None = left_out(
        words="those of the wake, or else 1 to 3",
        min_length=1,
    )
    """The orders to which the margins of the natural frequencies are given, beside 1, 2 and 3
    times the blade rate.
    """
    margin: Annotated[float, ratio(0, 0.9)] = 0.1
    """A natural frequency counts as near an order if it differs from the order's frequency by less
    than this fraction.
    """
    structural_damping: Annotated[float, ratio(1e-4, 0.2)] = 0.005
    """The damping of the structure, as a fraction of critical damping. The damping from the flow is
    added to it. The default is an assumption.
    """
