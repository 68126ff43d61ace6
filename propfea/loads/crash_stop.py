"""A crash stop: the shaft slows and reverses while the ship runs on, and then the ship stops."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from fea.loads import SurfaceLoad
from geometry.propeller import PropellerBlade
from geometry.properties import gauss_rule
from hydro.lifting_line import LiftingLine
from hydro.operating_point import Motion, OperatingPoint, point_in
from hydro.quadrants import Quadrants
from propfea.diagnostics import Diagnostic, note, warning
from propfea.keys.facts import left_out
from propfea.keys.values import KeyProblem, quantity, ratio
from propfea.loads.base import LoadContext, LoadKind
from propfea.loads.evidence import about_load
from propfea.loads.flow import FlowCondition, Totals, at_point
from propfea.loads.operating_point import checked_turn
from propfea.loads.operation import SignedRpm
from propfea.units import SPEED

_STEP = 2.5  # degrees of advance angle: the measured series has waves 12 degrees long

_CUTS = 0, 0.5, 0.75  # of the span
_EDGE = 0.2  # of the chord


@dataclass(frozen=True, eq=False, kw_only=True)
class CrashStopCondition(FlowCondition):
    """One point of the manoeuvre. Its own load has the peak factor, and those of `walk` do not."""

    peak_factor: float = 1.0
    walk: tuple[OperatingPoint, ...] = ()
    root_moments: tuple[float, ...] = ()  # N m, of the water's load on one blade


class CrashStopLoad(LoadKind):
    """The worst mean load of a crash stop. The shaft slows and reverses while the ship keeps its
    speed, and then the ship slows to rest.
    """

    ship_speed: Annotated[float, quantity(SPEED, 0.01, 80)]
    """The speed of the ship at the start of the crash stop."""
    astern_rpm: SignedRpm
    """The shaft speed that is reached astern. It may have either sign, and must be at least 1 rpm
    in size.
    """
    wake_fraction: Annotated[float, ratio(0, 0.8)] = 0.0
    """The wake fraction w. The propeller meets the speed of the ship times (1 - w)."""
    peak_factor: Annotated[float, ratio(1, 10)] = 1.0
    """A factor on the hydrodynamic load, for the peaks that are not computed. It does not multiply
    the centrifugal force. With a factor of 1, the result has a warning.
    """
    totals: Totals | None = left_out("auto")
    """The source of the thrust and the torque during the stop. `"auto"` uses your table and the
    model tests of the series where they apply, and `"computed"` uses neither.
    """

    def check(self) -> None:
        if not self.astern_rpm:
            cure = 'For a locked shaft, write kind = "lifting-line" and rpm = 0'
            raise KeyProblem("astern_rpm", f"is 0. Give the shaft's speed astern. {cure}")

    def condition(self, context: LoadContext) -> CrashStopCondition:
        """The point with the largest moment at the root. The other likely ones are its rivals."""
        assert context.propulsor
        for key in context.own_keys:
            if key != "pitch_setting":
                problem = "does not apply to a crash stop, which has ship_speed and astern_rpm"
                raise KeyProblem(f"{context.key}.{key}", f"{problem}. Leave it out")
        motions = self._motions(context)
        curves = context.propulsor.curves(
            self.astern_rpm,
            LiftingLine,
            tested=self.totals != "computed",
            drag="friction",
            setting=context.pitch_setting,
        )
        walk = [self._at(context, curves, motion) for motion in motions]
        screen = _Screen(context.propulsor.blade)
        measures = np.array([screen.measures(each) for each in walk])
        # The centrifugal force is largest where the shaft idles, or where it reaches full astern.
        fastest = 0, int(np.argmin([motion.rpm for motion in motions]))
        worst, *rivals = (
            replace(
                self._at(context, curves, walk[k].point.motion, self.peak_factor),
                walk=tuple(each.point for each in walk),
                root_moments=tuple(measures[:, 0]),
            )
            for k in dict.fromkeys([*measures.argmax(axis=0), *fastest])
        )
        return replace(worst, rivals=tuple(rivals))

    def _motions(self, context: LoadContext) -> list[Motion]:
        """From the rpm at which the screw idles at the ship's speed, to bollard pull astern."""
        assert context.propulsor
        turned = checked_turn(context.section, context.propulsor, context.pitch_setting)
        idle, diameter = math.degrees(turned.cut.pitch_angle(0.7)), turned.built.diameter
        if idle < _STEP:
            raise KeyProblem(
                f"{context.section}.pitch_setting",
                "leaves no pitch ahead, so turning astern would not stop the ship. For a stop by "
                'pitch, write kind = "lifting-line" with the ship\'s advance_speed',
            )
        speed, astern = self.ship_speed * (1 - self.wake_fraction), -abs(self.astern_rpm)
        corner, per_rpm = Motion(astern, speed, diameter), 0.7 * math.pi * diameter / 60
        motions = [corner]
        for beta in np.arange(math.ceil(idle / _STEP), 180 / _STEP + 1) * _STEP:
            sine, cosine = np.round([np.sin(np.radians(beta)), np.cos(np.radians(beta))], 12)
            if beta < corner.advance_angle:
                motions.append(Motion(speed * cosine / sine / per_rpm + 0.0, speed, diameter))
            elif beta > corner.advance_angle:
                motions.append(Motion(astern, astern * per_rpm * sine / cosine + 0.0, diameter))
        return sorted(motions, key=lambda motion: motion.advance_angle)

    def _at(
        self, context: LoadContext, curves: Quadrants, motion: Motion, factor: float = 1.0
    ) -> CrashStopCondition:
        propulsor, tested = context.propulsor, self.totals != "computed"
        assert propulsor
        density = factor * propulsor.density  # every force of the water is in proportion to it
        point = point_in(curves, motion, density)
        fields = at_point(curves, point, density)
        found = about_load(propulsor, curves, point, fields["radial"][0], tested)
        return context.condition(
            CrashStopCondition,
            **fields | {"source": f"crash stop, {point.source}"},
            rpm=motion.rpm,
            propulsor=propulsor,
            curves=curves,
            density=density,
            peak_factor=factor,
            diagnostics=(self._about_peaks(context), *found),
        )

    def _about_peaks(self, context: LoadContext) -> Diagnostic:
        name = f"load case {context.name}" if context.main else "the main load"
        if self.peak_factor == 1:
            return warning(
                "mean-load",
                f"the crash stop of {name} is a mean load. Its real peaks are higher, and are not "
                "computed: give a peak_factor",
            )
        return note(
            "mean-load",
            f"The crash stop of {name} is a mean load, times the peak_factor of "
            f"{self.peak_factor:g} that the case gives. Its real peaks are not computed.",
        )


class _Screen:
    """Measures of a load that need no mesh, to find the few points that are worth solving.

    They are taken at quadrature points (radii, stations) on a blade's mean surface.
    """

    def __init__(self, blade: PropellerBlade) -> None:
        x, widths = gauss_rule(blade.hub_ratio, blade.tip_ratio, 16)
        s, lengths = gauss_rule(0, 1, 16)
        self._s, self._x = np.meshgrid(s, x)
        self._chord = blade.chord(self._x)
        self._areas = np.outer(widths, lengths) * self._chord * blade.radius
        self._points = blade.point(self._s, self._x, 0.5)
        self._tail, back, _ = np.moveaxis(blade.section_axes(self._points), -2, 0)
        step = np.minimum(s, 1 - s) / 10
        rise = blade.mean_line(s + step, self._x) - blade.mean_line(s - step, self._x)
        self._normals = back - (rise / (2 * step * self._chord))[..., None] * self._tail
        self._cuts = blade.hub_ratio + (1 - blade.hub_ratio) * np.array(_CUTS)
        self._centres = blade.point(0.5, self._cuts, 0.5)

    def measures(self, condition: FlowCondition) -> np.ndarray:
        """Moments (N m): on the root and two sections further out, each edge, and the spindle.

        That on the spindle is given in both senses.
        """
        each = np.array([self._forces(surface) for surface in condition.surfaces])
        weights = condition.weights_at(self._points.reshape(-1, 3), each.reshape(len(each), -1, 3))
        forces = np.tensordot(weights, each, axes=1)
        on_sections = [
            np.linalg.norm(np.cross(self._points - centre, forces)[self._x > cut].sum(axis=0))
            for cut, centre in zip(self._cuts, self._centres, strict=True)
        ]
        normal = (forces * self._normals).sum(axis=-1) * self._chord
        on_edges = [abs((normal * np.maximum(_EDGE - s, 0)).sum()) for s in (self._s, 1 - self._s)]
        spindle = np.cross(self._points, forces)[..., 2].sum()
        return np.array([*on_sections, *on_edges, spindle, -spindle])

    def _forces(self, load: SurfaceLoad) -> np.ndarray:
        face, back, drag = (
            np.zeros_like(self._areas) if field is None else field(self._s, self._x) * self._areas
            for field in (load.face, load.back, load.drag)
        )
        return np.asarray(
            (face - back)[..., None] * self._normals + 2 * drag[..., None] * self._tail
        )
