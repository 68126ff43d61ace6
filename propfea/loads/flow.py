"""The load that the flow puts on a propeller at its operating point."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import StrictBool

from fea.meshing.blade import BladeMesh
from geometry.propeller import PropellerBlade
from hydro.lifting_line import LiftingLine
from hydro.lifting_surface import LiftingSurface
from hydro.operating_point import OperatingPoint, point_in, point_on
from hydro.propulsor import Method, Propulsor
from hydro.quadrants import Quadrants
from hydro.steady import RadialLoad
from hydro.uncertainty import SPREAD, SPREAD_AWAY, Uncertainty, uncertainty_at
from propfea.diagnostics import Diagnostic, warning
from propfea.keys.facts import left_out
from propfea.keys.values import KeyProblem, choice
from propfea.loads.base import Condition, LoadContext, LoadKind
from propfea.loads.distribution import is_attached, radial_loads, surfaces_of
from propfea.loads.evidence import about_load, about_motion
from propfea.loads.operating_point import checked_turn, given_motion, operating_point
from propfea.loads.operation import DEMANDS, Operation

Totals = Annotated[Literal["auto", "computed"], choice("auto", "computed")]


@dataclass(frozen=True, eq=False, kw_only=True)
class FlowCondition(Condition):
    """Its `surfaces` are the load at its point, the load at a point nearby, and a further drag."""

    propulsor: Propulsor
    curves: Quadrants
    point: OperatingPoint
    radial: tuple[RadialLoad, RadialLoad]  # at those two points, on the turned blade's strips
    density: float
    asked: tuple[str, ...] = ()  # the totals that fix the point: "thrust", "power", both or none
    keeps_advance_speed: bool = False  # of the main load
    flexible: bool = False

    @property
    def blade(self) -> PropellerBlade:
        """As built."""
        return self.curves.blade

    @property
    def scale(self) -> float:
        """From its radial loads to newtons."""
        return self.density * self.point.motion.rate**2

    @property
    def attached(self) -> bool:
        return is_attached(self.curves, self.point)

    @property
    def goes_ahead(self) -> bool:
        return self.attached

    @property
    def in_smooth_flow(self) -> bool:
        return self.attached and type(self) is FlowCondition

    @property
    def severity(self) -> float:
        return abs(self.point.torque)

    @property
    def ducted(self) -> bool:
        return self.curves.flow.elements.nozzle is not None

    @cached_property
    def uncertainty(self) -> Uncertainty:
        """Of its thrust (N) and torque (N m), as its curves give them. Nil if both are given."""
        if len(self.asked) == 2:
            return Uncertainty()
        motion = self.point.motion
        found = uncertainty_at(self.propulsor, self.curves, motion.scaled, motion.rpm)
        return found.scaled(self.scale, self.scale)

    def doubt(self, points: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Weights of its surfaces for a load as large as its uncertainty.

        It is sized by the force square to the section at 0.7R, which is what bends the blade. A
        share of the load itself stands for how it spreads, and the rest is a change in the angle
        of attack. A total that the case gives is certain.
        """
        own, nearby = (self.thrust_and_torque(self.blade, points, f) for f in forces[:2])
        angle = float(self.curves.turned.cut.pitch_angle(0.7))
        normal = np.array([np.cos(angle), np.sin(angle) / (0.7 * self.blade.radius)])
        open_to_doubt = self.uncertainty.scaled(
            "thrust" not in self.asked, "power" not in self.asked
        )
        of_totals = np.abs(normal) @ [open_to_doubt.blade_thrust, open_to_doubt.torque]
        totals = self.point.thrust - self.point.nozzle_thrust, self.point.torque
        spread = SPREAD if self.attached else SPREAD_AWAY
        force = float(normal @ totals)
        rest = np.copysign(np.hypot(of_totals, spread * force) - spread * abs(force), force)
        of_angle = np.array([-1, 1, 0]) * rest / (normal @ (nearby - own))
        return np.asarray(spread * self.weights_at(points, forces) + of_angle)

    def weights(self, meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
        return self.weights_at(meshed.mesh.nodes, forces)

    def weights_at(self, points: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Angle of attack and drag make up what the forces at these points lack of the totals."""
        own, nearby, friction = (self.thrust_and_torque(self.blade, points, f) for f in forces)
        lacking = np.array([self.point.thrust - self.point.nozzle_thrust, self.point.torque]) - own
        lift, drag = np.linalg.solve(np.column_stack([nearby - own, friction]), lacking)
        return np.array([1 - lift, lift, drag])

    def strips(self, weights: np.ndarray) -> RadialLoad:
        """The radial load that goes with those weights."""
        return self.radial[0].plus(self.radial[1], self.radial[0], weights[1])

    def point_at(self, advance_ratio: float) -> OperatingPoint:
        """On its curves for going ahead."""
        return point_on(self.curves, advance_ratio, self.rpm, self.density)

    def at_advance_ratio(self, advance_ratio: float) -> FlowCondition:
        """The same load at another advance speed."""
        return replace(self, **at_point(self.curves, self.point_at(advance_ratio), self.density))

    def at_speed_of(self, main: FlowCondition) -> FlowCondition:
        """At the main advance speed. If the main totals are given, KT and KQ move as they did."""
        motion = replace(self.point.motion, advance_speed=main.point.motion.advance_speed)
        if self.point.ahead and motion.advance_ratio is not None:
            point = self.point_at(motion.advance_ratio)
        else:
            point = point_in(self.curves, motion, self.density)
        if len(main.asked) == 2 and point.ahead:
            own, gain = main.point_at(main.point.advance_ratio), self.scale / main.scale
            moved: dict[str, Any] = {
                name: getattr(point, name) + gain * (getattr(main.point, name) - getattr(own, name))
                for name in ("thrust", "torque", "nozzle_thrust")
            }
            point = replace(point, **moved, source=f"{point.source}, adjusted to the given totals")
        return replace(self, **at_point(self.curves, point, self.density))


class FlowLoad(LoadKind):
    method: ClassVar[Method]

    totals: Totals | None = left_out(
        words='`"auto"`; but with no table, `"computed"` for the lifting surface or for '
        '`drag = "section"`'
    )
    """The source of the thrust and the torque. `"auto"` takes them from your `open_water` table, or
    from the model tests of the series where those apply. `"computed"` takes them from the method
    itself.
    """
    drag: Annotated[Literal["friction", "section"], choice("friction", "section")] | None = (
        left_out(words='that of the main load, or else `"friction"`')
    )
    """The source of the drag of the sections. `"friction"` uses the ITTC 1978 formulas, and
    `"section"` computes the boundary layers.
    """
    flexible: StrictBool = False
    """If true, the load follows the deflection of the blade, in a hydroelastic solution."""

    def condition(self, context: LoadContext) -> FlowCondition:
        propulsor, demand, main = context.propulsor, context.operation, context.main
        assert propulsor
        if (rpm := demand.rpm) is None:
            needs = f'A load of kind "{context.kind}" needs a shaft speed, or 0 for a locked shaft'
            raise KeyProblem(f"{context.section}.rpm", f"is missing. {needs}")
        if not demand.given(*DEMANDS):
            cure = f"Give {' or '.join(DEMANDS)}"
            raise KeyProblem(context.section, f"does not fix the operating point. {cure}")
        checked_turn(context.section, propulsor, context.pitch_setting)
        kept = self._main_point(context)
        if kept:
            speed = {"advance_speed": kept.motion.advance_speed, "rpm": rpm}
            demand = Operation().model_copy(update=speed)
        motion = given_motion(context.section, demand, propulsor.blade.diameter)
        rate = 60 * motion.rate if motion else rpm
        curves = self._curves(context, rate, context.pitch_setting)
        point, found = operating_point(context.section, demand, curves, propulsor.density)
        if kept and _too_slow(context, kept, point):
            point, kept = point_on(curves, kept.advance_ratio, rpm, propulsor.density), None
            found = [_ratio_kept(context.name, rpm)]
        fields = at_point(curves, point, propulsor.density)
        condition = context.condition(
            FlowCondition,
            **fields,
            propulsor=propulsor,
            curves=curves,
            density=propulsor.density,
            asked=tuple(demand.given("thrust", "power")),
            keeps_advance_speed=kept is not None,
            flexible=self.flexible,
            diagnostics=(
                *found,
                *about_motion(curves, point, context.name if main else None),
                *about_load(propulsor, curves, point, fields["radial"][0], self._tested(context)),
            ),
        )
        if kept and isinstance(main, FlowCondition) and len(main.asked) == 2:
            return condition.at_speed_of(main)
        return condition

    def _tested(self, context: LoadContext) -> bool:
        """Whether the totals are to come from model tests or a table, where there are any."""
        assert context.propulsor
        plain = self.method is LiftingLine and (self.drag or context.propulsor.drag) != "section"
        usual = "auto" if plain or context.propulsor.table else "computed"
        return (self.totals or usual) == "auto"

    def _curves(self, context: LoadContext, rpm: float | None, setting: float) -> Quadrants:
        assert context.propulsor
        return context.propulsor.curves(
            rpm, self.method, tested=self._tested(context), drag=self.drag, setting=setting
        )

    def _main_point(self, context: LoadContext) -> OperatingPoint | None:
        """That of `[operation]`, if this load is to keep its advance speed."""
        usual, main, rpm = context.main_operation, context.main, context.operation.rpm
        setting = usual.pitch_setting or 0.0
        if context.has_own_point or not usual.rpm:
            return None
        if (usual.rpm, setting) == (rpm, context.pitch_setting):
            return None
        if isinstance(main, FlowCondition) and type(main) is FlowCondition:
            return main.point
        assert context.propulsor
        checked_turn("operation", context.propulsor, setting)
        curves = self._curves(context, rpm or usual.rpm, setting)
        return operating_point("operation", usual, curves, context.propulsor.density)[0]


class LiftingLineLoad(FlowLoad):
    """The load at the operating point, by lifting-line theory."""

    method = LiftingLine


class LiftingSurfaceLoad(FlowLoad):
    """The load at the operating point, by a vortex lattice on the mean surface of the blade."""

    method = LiftingSurface


def at_point(curves: Quadrants, point: OperatingPoint, density: float) -> dict[str, Any]:
    """The fields of a `FlowCondition` that depend on its point."""
    radial = radial_loads(curves, point)
    surfaces = surfaces_of(curves.turned, radial, density * point.motion.rate**2)
    return {"source": point.source, "surfaces": surfaces, "point": point, "radial": radial}


def _too_slow(context: LoadContext, main: OperatingPoint, own: OperatingPoint) -> bool:
    """Whether a lower rpm alone takes the thrust away. That more often means a slower ship."""
    same_pitch = context.pitch_setting == (context.main_operation.pitch_setting or 0)
    return same_pitch and main.ahead and own.motion.rpm > 0 and not own.ahead


def _ratio_kept(name: str, rpm: float) -> Diagnostic:
    return warning(
        "advance-ratio-kept",
        f"load case {name} has no thrust at {rpm:g} rpm and the main advance speed, so it "
        "keeps the main advance ratio instead. Give it an advance_speed to choose another point",
    )
