"""A propeller in its water: all that its open-water curves depend on."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geometry.nozzle import Nozzle
from geometry.propeller import PropellerBlade
from geometry.spindle import TurnedBlade, turned_blade
from hydro.any_flow import AnyFlow, lattice_share
from hydro.blade_elements import BladeElements
from hydro.foil import blade_drag
from hydro.lifting_line import LiftingLine
from hydro.lifting_surface import LiftingSurface
from hydro.open_water import AheadTests, OpenWaterTable
from hydro.quadrant_series import QuadrantSeries
from hydro.quadrants import Quadrants
from hydro.regression import Regression
from hydro.sections import Edges
from hydro.steady import SteadyFlow
from hydro.viscous import MODEL_REYNOLDS, ROUGHNESS, section_drag
from hydro.wake import Wake

Method = type[LiftingLine] | type[LiftingSurface]

_RADIUS = 0.75  # r/R of the section that stands for the blade in scale effects


@dataclass(frozen=True, eq=False)
class Propulsor:
    """`regression` and `quadrants` are the tests of its `series`, where they hold for it.

    The user's `table` takes the regression's place. Either is corrected for scale if it has a
    `model_reynolds`. `reshaped` says that the blade has not quite its series' shape.

    `drag` is the main load's. Load cases share the lattices and the turned blades.
    """

    blade: PropellerBlade
    density: float
    kinematic_viscosity: float
    series: str | None
    regression: Regression | None
    drag: str | None
    wake: Wake | None
    quadrants: QuadrantSeries | None = None
    nozzle: Nozzle | None = None
    table: OpenWaterTable | None = None
    model_reynolds: float | None = None
    given_roughness: float | None = None  # m
    reshaped: bool = False
    _turned: dict[float, TurnedBlade] = field(default_factory=dict)
    _lattices: dict[tuple[float, Method, bool], SteadyFlow] = field(default_factory=dict)

    def turned(self, setting: float) -> TurnedBlade:
        """At a pitch setting in degrees. Raises `GeometryError` if the turn is too great."""
        if setting not in self._turned:
            self._turned[setting] = turned_blade(self.blade, math.radians(setting))
        return self._turned[setting]

    def curves(
        self,
        rpm: float | None,
        method: Method,
        *,
        tested: bool,
        drag: str | None = None,
        setting: float = 0.0,
    ) -> Quadrants:
        """With `tested`, they follow any model tests. `drag` is "friction" or "section".

        `rpm` sets the Reynolds number. `setting` is the pitch setting in degrees.
        """
        turned = self.turned(setting)
        flow = self._flow(setting, self._reynolds_scale(rpm), method, drag or self.drag)
        if not (tested and (self.table or self.regression or self.quadrants)):
            return Quadrants(turned, flow)
        if not setting:
            return Quadrants(turned, flow, self._ahead_tests(rpm), self.quadrants)
        return Quadrants(turned, flow, design=self.curves(rpm, method, tested=True, drag=drag))

    @property
    def roughness(self) -> float:
        return ROUGHNESS if self.given_roughness is None else self.given_roughness

    def reynolds(self, rpm: float | None) -> float:
        """At 0.75R, on the speed of rotation. With no rpm it is that of the B series' tests."""
        return self._reynolds_at(self._reynolds_scale(rpm))

    def scale_correction(self, model_reynolds: float, rpm: float | None) -> tuple[float, float]:
        """What this blade has more than a smooth model, in KT and in KQ (ITTC 1978).

        The formula agrees with a public implementation; ITTC's own text was not seen.
        """
        blade, chord = self.blade, float(self.blade.chord(_RADIUS))
        thickness_ratio = np.asarray(blade.thickness(_RADIUS) / chord)
        saved = float(
            section_drag(np.array(model_reynolds), thickness_ratio)
            - section_drag(np.array(self.reynolds(rpm)), thickness_ratio, self.roughness / chord)
        )
        saved *= chord * blade.blades / blade.diameter
        return 0.3 * saved * float(blade.pitch(_RADIUS)) / blade.diameter, -0.25 * saved

    def _ahead_tests(self, rpm: float | None) -> AheadTests | None:
        tests = self.table or self.regression
        if tests is None or self.model_reynolds is None:
            return tests
        return tests.shifted(*self.scale_correction(self.model_reynolds, rpm))

    def _flow(
        self, setting: float, reynolds_scale: float, method: Method, drag: str | None
    ) -> AnyFlow:
        turned, profile = self.turned(setting), self.nozzle.profile if self.nozzle else None
        elements = BladeElements(
            turned.cut, self._edges, reynolds_scale, self.wake, profile, self.roughness
        )
        if not (share := lattice_share(turned)):
            return AnyFlow(elements, None, 0)
        if (key := (setting, method, drag == "section")) not in self._lattices:
            of_sections = blade_drag(self.blade) if drag == "section" else None
            self._lattices[key] = method(
                turned.cut,
                reynolds_scale,
                self.wake,
                of_sections,
                nozzle=profile,
                roughness=self.roughness,
            )
        return AnyFlow(elements, self._lattices[key].at_reynolds_scale(reynolds_scale), share)

    @cached_property
    def _edges(self) -> Edges:
        return Edges(self.blade, ducted=self.nozzle is not None)

    def _reynolds_scale(self, rpm: float | None) -> float:
        """The revolutions a second over the kinematic viscosity (1/m2)."""
        if rpm:
            return abs(rpm) / 60 / self.kinematic_viscosity
        return MODEL_REYNOLDS / self._reynolds_at(1)

    def _reynolds_at(self, reynolds_scale: float) -> float:
        chord = float(self.blade.chord(_RADIUS))
        return reynolds_scale * _RADIUS * math.pi * self.blade.diameter * chord
