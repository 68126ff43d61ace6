"""The `[wake]` and `[cavitation]` sections."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, StrictBool, model_validator
from scipy.constants import g

from propfea.keys.facts import left_out
from propfea.keys.values import (
    File,
    Fraction,
    KeyProblem,
    Section,
    choice,
    listed,
    quantity,
    ratio,
    whole,
)
from propfea.units import ANGLE, LENGTH, STRESS

MOST_ORDERS = 40


Amplitudes = Annotated[tuple[Annotated[float, ratio(-2, 2)], ...], BeforeValidator(listed)]
Phases = Annotated[
    tuple[Annotated[float, quantity(ANGLE, -360, 360)], ...], BeforeValidator(listed)
]


class Harmonic(Section):
    """One harmonic of the wake. Each velocity is amplitude × cos(order × angle + phase), where the
    angle runs from the top with the rotation. Give each amplitude and phase as one number, or as
    one number for each of the `radii`.
    """

    order: Annotated[int, whole(0, MOST_ORDERS)]
    """The number of cycles in one revolution. Order 0 is the mean flow. If no harmonic has order 0,
    the mean flow is uniform, with an axial amplitude of 1.
    """
    radii: tuple[Fraction, ...] = (0, 1)
    """The radii r/R at which the amplitudes and phases are given. Give two or more, in rising
    order.
    """
    axial: Amplitudes = (0,)
    """The amplitude of the axial velocity, as a fraction of the mean axial velocity."""
    axial_phase: Phases = (0,)
    """The phase of the axial velocity."""
    tangential: Amplitudes = (0,)
    """The amplitude of the tangential velocity, as a fraction of the mean axial velocity. That
    velocity is positive against the rotation.
    """
    tangential_phase: Phases = (0,)
    """The phase of the tangential velocity."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.radii) < 2 or np.diff(self.radii).min() <= 0:
            raise KeyProblem("radii", "does not rise. Give two or more r/R, in order")
        for key in "axial", "axial_phase", "tangential", "tangential_phase":
            if len(getattr(self, key)) not in (1, len(self.radii)):
                raise KeyProblem(key, "does not match radii. Give one value, or one for each")
        return self


class WakeSettings(Section):
    file: File | None = None
    """A table with the columns `r/R`, `angle`, `vx` (or the wake fraction `w`) and optionally `vt`;
    or a PROPAN wake file. `vt` is positive in the direction in which the angle grows. Half a wake
    is mirrored.
    """
    angle_sense: Annotated[str, choice("with-rotation", "against-rotation")] | None = None
    """The direction in which the angle of the `file` runs from the top. It is needed with a file.
    In a PROPAN file the angle runs against the rotation.
    """
    harmonics: tuple[Harmonic, ...] | None = None
    """The wake as a list of harmonics, in place of a file."""
    inclination: Annotated[float, quantity(ANGLE, -30, 30)] | None = None
    """The inclination of the shaft to the flow, positive if the shaft slopes down toward aft. It
    adds a cross-flow of order 1.
    """
    highest_order: Annotated[int, whole(1, MOST_ORDERS)] | None = left_out(
        words="25, or the highest order of `harmonics` if that is more"
    )
    """The highest order that is kept. An order of a file is also dropped if it is under both 0.1 %
    of the mean and 1 % of the strongest order.
    """
    chordwise_modes: Annotated[int, whole(2, 12)] = 6
    """The number of shape functions that describe the unsteady load along the chord."""
    family: Annotated[Literal["chebyshev", "birnbaum"], choice("chebyshev", "birnbaum")] = (
        "chebyshev"
    )
    """The family of those shape functions. Both give the same load."""
    cesaro: StrictBool = False
    """If true, the load along the chord is smoothed by a Cesàro sum."""
    damping: Annotated[float, ratio(0.001, 0.7)] | None = left_out(
        words="that of the flow, plus `resonance.structural_damping`"
    )
    """The total damping of every mode, as a fraction of critical damping. It replaces the damping
    of both the structure and the flow.
    """

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.given("file", "harmonics", "inclination"):
            raise KeyProblem("file", "is missing. Give a file, harmonics or an inclination")
        if self.file is None:
            self.refuse("angle_sense", because="without a file")
        else:
            self.refuse("harmonics", because="beside a file")
            senses = 'Say if the file\'s angle runs "with-rotation" or "against-rotation"'
            self.need("angle_sense", because=senses)
        return self


class CavitationSettings(Section):
    shaft_depth: Annotated[float, quantity(LENGTH, 0, 90)]
    """The depth of the shaft's centreline under the surface. It must be at least the radius of the
    propeller.
    """
    single_screw: StrictBool = True
    """This sets the constant in Keller's formula for the minimum area ratio: 0.2 if true, and 0.1
    if false.
    """
    air_pressure: Annotated[float, quantity(STRESS, 2e3, 1e7)] = 101_325.0
    """The absolute pressure of the air at the surface."""
    vapour_pressure: Annotated[float, quantity(STRESS, 100, 1e5)] = 1670.0
    """The vapour pressure of the water."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.vapour_pressure >= self.air_pressure:
            raise KeyProblem("vapour_pressure", "is above the air's, so the water boils. Lower it")
        return self

    def pressure_margin(self, density: float) -> float:
        """The static pressure at the shaft less the vapour pressure (Pa)."""
        return float(self.air_pressure - self.vapour_pressure + density * g * self.shaft_depth)
