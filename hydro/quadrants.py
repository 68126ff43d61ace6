"""A propeller's thrust and torque in all four quadrants, at one pitch setting.

Model tests give them where there are any, and each source is joined to the next with no jump.
`spin` is in revolutions a second and `speed` is the inflow (m/s).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.propeller import PropellerBlade
from geometry.spindle import TurnedBlade
from hydro.any_flow import AnyFlow, advance_angle, joins, onset_speed
from hydro.open_water import SLACK, AheadTests, Curves, OpenWater, OpenWaterTable
from hydro.quadrant_series import QuadrantSeries
from hydro.stall import ramp

SERIES_SOURCE = "four-quadrant series"

_TESTS_REACH = math.radians(20)  # the pitch setting beyond which tests at none are no guide
_LEAST_PITCH = 0.1  # of the design pitch, for that correction


@dataclass(frozen=True, eq=False)
class Quadrants(Curves):
    """A turned blade has no tests of its own, and takes a correction from its `design` setting."""

    turned: TurnedBlade
    flow: AnyFlow
    ahead_tests: AheadTests | None = None
    series: QuadrantSeries | None = None
    design: Quadrants | None = None

    @property
    def blade(self) -> PropellerBlade:
        """As built. Coefficients and advance ratios are on its diameter."""
        return self.turned.built

    def ahead(self, advance_ratio: float) -> np.ndarray:
        if self._as_built:
            return self._as_built.ahead(advance_ratio)
        diameter = self.blade.diameter
        return np.asarray(self.totals(1, advance_ratio * diameter) / _sizes(diameter))

    @cached_property
    def zero_thrust(self) -> float:
        if self._as_built:
            return self._as_built.zero_thrust
        return self._zero_thrust_near(
            max(float(self.turned.cut.pitch(0.7)) / self.blade.diameter, 0.1)
        )

    def goes_ahead(self, advance_ratio: float) -> bool:
        """Whether that lies from bollard pull to zero thrust, or only just past it."""
        if advance_ratio < 0 or self.ahead(0)[0] <= 0:
            return False
        # Where there is thrust, the search for its end can be spared.
        under_pitch = advance_ratio * self.blade.diameter < self.turned.cut.pitch(0.7)
        if under_pitch and self.ahead_tests is None and self.ahead(advance_ratio)[0] > 0:
            return True
        return advance_ratio < self.zero_thrust * (1 + SLACK)

    def totals(self, spin: float, speed: float) -> np.ndarray:
        """Thrust with the nozzle's, torque, and the nozzle's thrust (3,), over the density."""
        diameter = self.blade.diameter
        if self.design and (weight := self.tests_weight):
            alike = self._design_spin(spin), speed
            tested = self.design.totals(*alike) - self.design.computed(*alike)
            return np.asarray(self.computed(spin, speed) + weight * tested)
        if self._tested_ahead(spin, speed):
            return np.asarray(self.ahead(speed / (spin * diameter)) * _sizes(diameter) * spin**2)
        totals = self._untested(spin, speed)
        for end, ratio, weight in self._joins(spin, speed):
            gap = self.ahead(end) * _sizes(diameter) - self._untested(1, end * diameter)
            totals = totals + weight * ratio**2 * gap
        return totals

    def computed(self, spin: float, speed: float) -> np.ndarray:
        """As `totals`, by the flow alone."""
        coefficients = self.flow.solve(spin, speed).coefficients
        return np.asarray(coefficients * _sizes(self.turned.cut.diameter))

    def starred(self, beta: float) -> np.ndarray:
        """CT*, CQ* and the nozzle's part of CT* (3,), at an advance angle (rad)."""
        spin, speed = point_at(beta, self.blade.diameter)
        return np.asarray(self.totals(spin, speed) / self._starred_sizes(spin, speed))

    def tests(self, spin: float, speed: float) -> str | None:
        """The name of the model tests that give the totals, or that correct them."""
        if self.design:
            return self.design.tests(self._design_spin(spin), speed) if self.tests_weight else None
        if self.ahead_tests and self._tested_ahead(spin, speed):
            return self.ahead_tests.name
        return SERIES_SOURCE if self.series else None

    def as_tested(self, spin: float) -> tuple[Quadrants, float]:
        """The curves and the spin at which its tests are read."""
        return (self.design, self._design_spin(spin)) if self.design else (self, spin)

    @property
    def table(self) -> OpenWaterTable | None:
        return self.ahead_tests if isinstance(self.ahead_tests, OpenWaterTable) else None

    @property
    def rows(self) -> np.ndarray:
        tested, spin = self.as_tested(1)
        return tested.table.advance_ratios * spin if tested.table else super().rows

    def source(self, spin: float, speed: float) -> str:
        tests = self.tests(spin, speed)
        if tests is None:
            own = self.flow.method(spin, speed)
        elif self.design:
            return f"{self.flow.method(spin, speed)}, corrected by the {tests}"
        else:
            own = tests
        if self.ahead_tests and tests != self.ahead_tests.name and self._joins(spin, speed):
            return f"{own}, joined to the {self.ahead_tests.name}"
        return own

    @property
    def ahead_source(self) -> str:
        """That of `ahead`."""
        return self._as_built.source if self._as_built else self.source(1, 0)

    def source_ahead_at(self, advance_ratio: float) -> str:
        """`ahead_source`, which says so where a table has ended."""
        beyond = self.table and abs(self.table.nearest(advance_ratio) - advance_ratio) > SLACK
        return self.ahead_source + ", extended" * bool(beyond)

    @cached_property
    def _as_built(self) -> OpenWater | None:
        lattice = self.flow.lattice
        return OpenWater(lattice, self.ahead_tests) if lattice and not self.turned.setting else None

    @property
    def tests_weight(self) -> float:
        """1 at the design pitch. It falls to 0 as the blade turns away from it."""
        return float(ramp(abs(self.turned.setting), _TESTS_REACH, 0))

    def _design_spin(self, spin: float) -> float:
        """The spin at which the blade has the same slip at its design pitch."""
        return spin * max(float(self.turned.cut.pitch(0.7) / self.blade.pitch(0.7)), _LEAST_PITCH)

    @property
    def highest_tested(self) -> float:
        """The advance ratio up to which `ahead_tests` serve. A table may pass zero thrust."""
        return max(self.zero_thrust, self.table.reach[1] * (1 + SLACK) if self.table else 0)

    def _tested_ahead(self, spin: float, speed: float) -> bool:
        if self.ahead_tests is None or spin <= 0:
            return False
        return 0 <= speed <= self.highest_tested * spin * self.blade.diameter

    def _joins(self, spin: float, speed: float) -> list[tuple[float, float, float]]:
        if self.ahead_tests is None:
            return []
        return list(joins(spin, speed, self.blade.diameter, self.highest_tested))

    def _untested(self, spin: float, speed: float) -> np.ndarray:
        if self.series is None:
            return self.computed(spin, speed)
        starred = self.series.coefficients(advance_angle(spin, speed, self.blade.diameter))
        return np.asarray(np.append(starred, 0) * self._starred_sizes(spin, speed))

    def _starred_sizes(self, spin: float, speed: float) -> np.ndarray:
        diameter = self.blade.diameter
        pressure = math.pi / 8 * onset_speed(spin, speed, diameter) ** 2
        return np.asarray(pressure * _sizes(diameter) / diameter**2)


def point_at(beta: float, diameter: float) -> tuple[float, float]:
    """A spin and a speed that have this advance angle (rad), exact on the axes."""
    return round(math.cos(beta), 12), 0.7 * math.pi * diameter * round(math.sin(beta), 12)


def _sizes(diameter: float) -> np.ndarray:
    return np.asarray(diameter ** np.array([4, 5, 4]))
