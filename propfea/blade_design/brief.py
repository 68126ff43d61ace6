"""A design brief: a TOML file with a `[design]` section. Units are those of a case file."""

import math
from typing import Annotated, Any

from pydantic import BeforeValidator

from hydro.design import Requirements
from hydro.design.requirements import RANGES
from propfea.case.document import Document
from propfea.case.forms import NUMBER_IN_TEXT
from propfea.errors import InputError
from propfea.keys.facts import Takes, left_out
from propfea.keys.values import Section, quantity, ratio, whole
from propfea.units import ANGLE, DENSITY, FORCE, LENGTH, POWER, SHAFT_SPEED, SPEED, STRESS

Ratio = Annotated[float, ratio(-1e3, 1e3)]  # `Requirements` checks each curve as a whole

_NUMBER = {"type": ["number", "string"], "pattern": NUMBER_IN_TEXT}
_LIST = {
    "type": "array",
    "items": {"type": "array", "items": _NUMBER, "minItems": 2, "maxItems": 2},
}
_PAIRS = Takes(_LIST, "a list of pairs")
_WAKE = Takes({"anyOf": [_NUMBER, _LIST]}, "a number, or a list of pairs")


def _within(name: str) -> Any:
    low, high, _ = RANGES[name]
    return ratio(low, high)


def _pairs(given: Any) -> Any:
    if not isinstance(given, list | tuple) or not all(
        isinstance(row, list | tuple) and len(row) == 2 for row in given
    ):
        raise InputError("is not a list of pairs. Write [[r/R, value], [r/R, value], ...]")
    return given


def _wake(given: Any) -> Any:
    return _pairs(given) if isinstance(given, list | tuple) else [[0, given], [1, given]]


Pairs = tuple[tuple[Ratio, Ratio], ...]


class Demands(Section):
    """The keys of `[design]`. Their defaults are those of `Requirements`."""

    ship_speed: Annotated[float, quantity(SPEED, 0.01, 60)]
    """The speed V of the ship."""
    rpm: Annotated[float, quantity(SHAFT_SPEED, 1, 30_000)]
    """The shaft speed."""
    diameter: Annotated[float, quantity(LENGTH, 0.05, 15)]
    """The diameter D of the propeller."""
    blades: Annotated[int, whole(2, 9)]
    """The number of blades."""
    shaft_depth: Annotated[float, quantity(LENGTH, 0, 500)]
    """The depth of the shaft's centreline under the surface. It must be at least the radius of the
    propeller.
    """
    thrust: Annotated[float, quantity(FORCE, 0.01, 3e7)] | None = None
    """The thrust that this propeller must give. Give either this or `effective_power`."""
    effective_power: Annotated[float, quantity(POWER, 0.01, 2e8)] | None = None
    """The part of the ship's effective power PE that this propeller must provide. The thrust is
    then PE / (V (1 - t)).
    """
    thrust_deduction: Annotated[float, _within("thrust_deduction")] | None = left_out(
        Requirements.thrust_deduction
    )
    """The thrust deduction fraction t. It applies only with `effective_power`."""
    hub_ratio: Annotated[float, _within("hub_ratio")] | None = left_out(Requirements.hub_ratio)
    """The diameter of the hub, divided by that of the propeller."""
    wake: Annotated[Pairs, BeforeValidator(_wake), _WAKE] | None = left_out(Requirements.wake)
    """The wake fraction 1 - Va/V, as the mean round each circle. It must lie between -0.3 and 0.9.
    Give one number, or pairs of r/R and a value from near the hub to near the tip.
    """
    allowable_stress: Annotated[float, quantity(STRESS, 1e6, 2e9)] | None = None
    """The stress by beam theory, with the centrifugal part, that sets the thickness. It is needed
    unless `axis_thickness_ratio` is given.
    """
    water_density: Annotated[float, quantity(DENSITY, 900, 1300)] | None = left_out(
        Requirements.water_density
    )
    """The density of the water."""
    material_density: Annotated[float, quantity(DENSITY, 500, 20_000)] | None = left_out(
        Requirements.material_density
    )
    """The density of the blade, for the centrifugal stress."""
    pitch_distribution: Annotated[Pairs, BeforeValidator(_pairs), _PAIRS] | None = left_out(
        words="the optimum"
    )
    """The radial distribution of the hydrodynamic pitch, as pairs of r/R and r/R × tan(βi), to any
    scale.
    """
    axis_thickness_ratio: Annotated[float, _within("axis_thickness_ratio")] | None = left_out(
        words="found from `allowable_stress`"
    )
    """The blade thickness fraction t0/D, where t0 is the thickness extended to the shaft's axis."""
    root_chord_ratio: Annotated[float, _within("root_chord_ratio")] | None = left_out(
        words="what is needed against cavitation"
    )
    """The chord at the hub, divided by the diameter."""
    cavitation_margin: Annotated[float, _within("cavitation_margin")] | None = left_out(
        Requirements.cavitation_margin
    )
    """The fraction of the local cavitation number that the suction may reach. A smaller value gives
    wider blades.
    """
    rake: Annotated[float, quantity(ANGLE, -30, 30)] | None = left_out(
        math.degrees(Requirements.rake)
    )
    """The rake angle of a straight generator line, positive aft."""
    skew: Annotated[float, quantity(ANGLE, -90, 90)] | None = left_out(
        math.degrees(Requirements.skew)
    )
    """The skew angle at the tip. The skew grows with the square of the distance from the hub."""
    section: str | None = left_out(Requirements.section)
    """The thickness form of the sections: `"NACA66"` (modified) or `"NACA16"`."""
    mean_line: Annotated[float, _within("mean_line")] | None = left_out(Requirements.mean_line)
    """The parameter a of the NACA mean line: the fraction of the chord that carries a uniform load.
    """
    drag_coefficient: Annotated[float, _within("drag_coefficient")] | None = left_out(
        words="that of the ITTC 1978 formulas, as in an analysis"
    )
    """The drag coefficient of the sections, at every radius. The analysis of the finished blade
    does not use it.
    """
    atmospheric_pressure: Annotated[float, quantity(STRESS, 1e3, 1e6)] | None = left_out(
        Requirements.atmospheric_pressure
    )
    """The absolute pressure of the air at the surface."""
    vapour_pressure: Annotated[float, quantity(STRESS, 0, 1e5)] | None = left_out(
        Requirements.vapour_pressure
    )
    """The vapour pressure of the water."""

    def requirements(self) -> Requirements:
        keys = self.model_dump(exclude_none=True)
        keys |= {key: math.radians(keys[key]) for key in self.given("rake", "skew")}
        return Requirements(**keys)


class Brief(Document):
    """A design brief, which `propfea design` reads."""

    design: Demands
    """The requirements from which `propfea design` designs a propeller."""
