"""The loads over a blade that are mixed, on the mesh, to meet an operating point's totals."""

from dataclasses import replace

import numpy as np

from fea.loads import SurfaceLoad
from geometry.spindle import TurnedBlade
from hydro.operating_point import OperatingPoint
from hydro.pressure import SectionPressure, section_pressure
from hydro.quadrants import Quadrants
from hydro.steady import RadialLoad

_NEARBY = 0.1  # step in J, over the pitch ratio
_LEAST_NORMAL = 0.1  # force coefficient, so that an unloaded blade can take a correction too


def is_attached(curves: Quadrants, point: OperatingPoint) -> bool:
    """Whether a lattice alone gives the load."""
    return point.ahead and curves.flow.share == 1


def radial_load(
    curves: Quadrants, point: OperatingPoint, bend: np.ndarray | None = None, step: float = 0.0
) -> RadialLoad:
    """The computed one, scaled as the point's motion is. `step` is added to a lattice's J."""
    spin, speed = point.motion.scaled
    if is_attached(curves, point):
        return curves.flow.of_lattice(speed / (spin * curves.turned.cut.diameter) + step, bend)
    return curves.flow.solve(spin, speed, bend)


def radial_loads(curves: Quadrants, point: OperatingPoint) -> tuple[RadialLoad, RadialLoad]:
    """The computed load, and one that differs from it as a change of the totals would make it."""
    own, blade = radial_load(curves, point), curves.turned.cut
    if not is_attached(curves, point):
        return own, _pressed(curves.turned, own)
    return own, radial_load(curves, point, step=_NEARBY * float(blade.pitch(0.7)) / blade.diameter)


def surfaces_of(
    turned: TurnedBlade, radial: tuple[RadialLoad, RadialLoad], scale: float
) -> tuple[SurfaceLoad, ...]:
    """Those two loads, and a drag."""
    radii = turned.as_built(radial[0].radius_ratios)
    friction = SurfaceLoad(drag=lambda _, x: np.interp(x, radii, radial[0].speed ** 2))
    return *(surface_load(turned, strips, scale) for strips in radial), friction


def surface_load(turned: TurnedBlade, strips: RadialLoad, scale: float) -> SurfaceLoad:
    return on_both_sides(turned, section_pressure(turned.cut, strips, scale))


def on_both_sides(turned: TurnedBlade, pressure: SectionPressure) -> SurfaceLoad:
    """On the blade as built, from the strips of the turned one."""
    pressure = replace(pressure, radius_ratios=turned.as_built(pressure.radius_ratios))
    return SurfaceLoad.of_jump(pressure.jump, lambda _, x: pressure.drag(x))


def _pressed(turned: TurnedBlade, load: RadialLoad) -> RadialLoad:
    """With more force toward the back, in proportion to each strip's own.

    It lies along the chord as the strip's load does: at the edge that leads, or evenly if stalled.
    """
    x, blade = load.radius_ratios, turned.cut
    chord, sine, cosine = blade.chord(x), np.sin(blade.pitch_angle(x)), np.cos(blade.pitch_angle(x))
    pressure = load.speed**2 / 2
    jump = np.abs(load.thrust * cosine + load.resistance * sine) / chord + _LEAST_NORMAL * pressure
    from_tail = load.from_tail + 0 * load.glauert
    peaks = np.pi / 2 * np.abs([2 * load.speed * load.glauert[:, 0], from_tail[:, 0]])
    sizes = np.vstack([peaks, np.abs(load.stalled) + 1e-3 * pressure + 1e-300])
    _, at_tail, even = jump * sizes / sizes.sum(axis=0)
    from_tail[:, 0] += 2 / np.pi * at_tail
    thrust, resistance = jump * chord * cosine, jump * chord * sine
    return replace(
        load,
        thrust=load.thrust + thrust,
        resistance=load.resistance + resistance,
        from_tail=from_tail,
        stalled=load.stalled + even,
    )
