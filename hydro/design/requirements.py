"""What a propeller is designed for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.errors import GeometryError
from geometry.forms import SectionForms
from geometry.naca import naca_section
from geometry.properties import gauss_rule
from geometry.radial import RadialCurve

Rows = tuple[tuple[float, float], ...]
"""Pairs of r/R and a value, at rising r/R."""

_LONGEST_EXTENSION = 0.15  # r/R by which rows are carried on to the hub or the tip
_WAKE_LIMITS = -0.3, 0.9
_PITCH_SPREAD = 3.0  # the designer's largest pitch over the least, at most
_SECTIONS = "NACA66", "NACA16"

# Least, most and unit. Outside these a value is a mistake, or beyond the method.
RANGES = {
    "ship_speed": (0.01, 60, " m/s"),
    "rpm": (1, 30_000, ""),
    "diameter": (0.05, 15, " m"),
    "blades": (2, 9, ""),
    "shaft_depth": (0, 11_000, " m"),
    "thrust": (0.01, 1e8, " N"),
    "effective_power": (0.01, 1e9, " W"),
    "thrust_deduction": (-0.1, 0.5, ""),
    "hub_ratio": (0.1, 0.5, ""),
    "allowable_stress": (1e6, 2e9, " Pa"),
    "water_density": (900, 1300, " kg/m3"),
    "material_density": (500, 20_000, " kg/m3"),
    "axis_thickness_ratio": (0.01, 0.15, ""),
    "root_chord_ratio": (0.03, 1, ""),
    "cavitation_margin": (0.1, 1, ""),
    "rake": (-np.pi / 6, np.pi / 6, " rad"),
    "skew": (-np.pi / 2, np.pi / 2, " rad"),
    "mean_line": (0.5, 1, ""),
    "drag_coefficient": (0, 0.03, ""),
    "atmospheric_pressure": (1e3, 1e6, " Pa"),
    "vapour_pressure": (0, 1e5, " Pa"),
}

VISCOSITY = 1.189e-6
"""Kinematic (m2/s), of sea water at 15 C, as a case has it by default."""


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """SI units and radians, except `rpm`. Give `thrust` or `effective_power`, for one propeller."""

    ship_speed: float
    rpm: float
    diameter: float
    blades: int
    shaft_depth: float
    thrust: float | None = None
    effective_power: float | None = None
    thrust_deduction: float = 0.0  # with `effective_power` only
    hub_ratio: float = 0.2
    wake: float | Rows = 0.0  # Taylor's fraction, the mean round each circle
    allowable_stress: float | None = None  # needed unless `axis_thickness_ratio` is given
    water_density: float = 1025.0
    material_density: float = 7650.0
    pitch_distribution: Rows | None = None  # r/R tan(beta_i) to any scale; left out, the optimum
    axis_thickness_ratio: float | None = None  # t0/D, the thickness carried on to the shaft's axis
    root_chord_ratio: float | None = None  # c/D at the hub
    cavitation_margin: float = 0.8  # the share of the cavitation number that suction may reach
    rake: float = 0.0  # of a straight generator line, aft
    skew: float = 0.0  # at the tip, growing with the square of the distance from the hub
    section: str = "NACA66"
    mean_line: float = 0.8  # the chord fraction a that carries uniform load
    drag_coefficient: float | None = None  # at every radius; left out, that of the analysis
    atmospheric_pressure: float = 101_325.0
    vapour_pressure: float = 1700.0

    def __post_init__(self) -> None:
        _check_ranges(self)
        _check_choices(self)
        _check_water(self)
        _check_distributions(self)

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def angular_speed(self) -> float:
        return np.pi * self.rpm / 30

    @property
    def required_thrust(self) -> float:
        """Thrust (N): as given, or PE / (V (1 - t)) from the effective power."""
        if self.thrust is not None:
            return self.thrust
        assert self.effective_power is not None
        return self.effective_power / (self.ship_speed * (1 - self.thrust_deduction))

    @cached_property
    def wake_fraction(self) -> RadialCurve:
        if isinstance(self.wake, int | float):
            return _curve("wake", ((0, self.wake), (1, self.wake)), self.hub_ratio)
        return _curve("wake", self.wake, self.hub_ratio)

    @cached_property
    def designers_pitch(self) -> RadialCurve | None:
        rows = self.pitch_distribution
        return None if rows is None else _curve("pitch_distribution", rows, self.hub_ratio)

    @cached_property
    def advance_speed(self) -> float:
        """The volume mean of the inflow between hub and tip (m/s)."""
        x, widths = gauss_rule(self.hub_ratio, 1, 64)
        return self.ship_speed * float(np.average(1 - self.wake_fraction(x), weights=x * widths))

    @cached_property
    def forms(self) -> SectionForms:
        return naca_section(self.section, self.mean_line).forms


def _check_ranges(given: Requirements) -> None:
    for name, (least, most, unit) in RANGES.items():
        value = getattr(given, name)
        if value is not None and not least <= value <= most:
            raise GeometryError(
                name, f"{value:g}{unit} is out of range. Give {least:.3g} to {most:.6g}{unit}"
            )
    if given.blades != int(given.blades):
        raise GeometryError("blades", f"{given.blades:g} is not a count. Give a whole number")


def _check_choices(given: Requirements) -> None:
    if (given.thrust is None) == (given.effective_power is None):
        cause = "it is missing" if given.thrust is None else "the effective power also fixes it"
        raise GeometryError("thrust", f"{cause}. Give either thrust or effective_power")
    if given.thrust is not None and given.thrust_deduction:
        raise GeometryError(
            "thrust_deduction",
            "it does nothing to a given thrust. Leave it out, or give effective_power instead",
        )
    if given.allowable_stress is None and given.axis_thickness_ratio is None:
        raise GeometryError("allowable_stress", "nothing sets the thickness. Give it, or give t0/D")
    if "".join(filter(str.isalnum, given.section.upper())) not in _SECTIONS:
        raise GeometryError(
            "section",
            f'"{given.section}" is not a section to design with. Write "NACA66" or "NACA16"',
        )


def _check_water(given: Requirements) -> None:
    if given.shaft_depth < given.radius:
        raise GeometryError(
            "shaft_depth",
            f"at {given.shaft_depth:g} m the tips break the surface. "
            f"Put the shaft at least {given.radius:g} m down",
        )
    if given.vapour_pressure >= given.atmospheric_pressure:
        raise GeometryError(
            "vapour_pressure", "the water would boil. Give less than the atmospheric pressure"
        )


def _check_distributions(given: Requirements) -> None:
    x = np.linspace(given.hub_ratio, 1, 201)
    wake, (least, most) = given.wake_fraction(x), _WAKE_LIMITS
    if not np.all((least - 1e-9 <= wake) & (wake <= most + 1e-9)):
        raise GeometryError(
            "wake", f"it is out of range between hub and tip. Give 1 - Va/V, from {least} to {most}"
        )
    if given.designers_pitch is not None:
        pitch = given.designers_pitch(x)
        if pitch.min() <= 0 or pitch.max() > _PITCH_SPREAD * pitch.min():
            raise GeometryError(
                "pitch_distribution",
                f"it runs from {pitch.min():.3g} to {pitch.max():.3g}. Give positive pitches, not "
                f"angles or tangents, within a factor of {_PITCH_SPREAD:g} of each other",
            )


def _curve(name: str, rows: Rows, hub_ratio: float) -> RadialCurve:
    if len(rows) < 2 or any(len(row) != 2 for row in rows) or not np.isfinite(rows).all():
        raise GeometryError(name, "numbers are missing. Give two or more pairs of r/R and a value")
    x, values = np.transpose(rows)
    if np.any(np.diff(x) <= 0):
        raise GeometryError(name, "its radii do not rise. Give each r/R once, in order")
    if max(x[0] - hub_ratio, 1 - x[-1]) > _LONGEST_EXTENSION + 1e-9:
        raise GeometryError(
            name,
            f"it covers only r/R = {x[0]:g} to {x[-1]:g}. Add rows near the hub, "
            f"{hub_ratio:g}, and the tip, 1",
        )
    return RadialCurve(x, values)
