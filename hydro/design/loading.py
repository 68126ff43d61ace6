"""The circulation that gives the thrust, and the forces that come with it."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from geometry.blade import Blade
from geometry.errors import GeometryError
from hydro.design.goldstein import goldstein_factor
from hydro.design.radii import row_radii, span_rule
from hydro.design.requirements import VISCOSITY, Requirements
from hydro.viscous import ROUGHNESS, section_drag

_STEEPEST = np.radians(75)  # beta_i at 0.7R, at which the search for thrust stops


@dataclass(frozen=True, eq=False)
class Flow:
    """The flow at the lifting line. Every array has shape (radii,)."""

    radius_ratio: np.ndarray
    inflow: np.ndarray  # m/s, aft
    rotation: np.ndarray  # m/s
    angle: np.ndarray  # beta_i
    speed: np.ndarray  # m/s, past the section
    circulation: np.ndarray  # m2/s


@dataclass(frozen=True, eq=False)
class Loading:
    """The forces (N) on one blade's strips, at the points of `span_rule`."""

    flow_angle: float  # beta_i at 0.7R, which sets the whole flow
    radius_ratio: np.ndarray
    thrust: np.ndarray  # forward
    resistance: np.ndarray  # against rotation


def flow_at(given: Requirements, flow_angle: float, x: np.ndarray) -> Flow:
    """The flow at r/R = `x` (radii,), with circulation 4 pi r kappa ut / Z in m2/s (Eom).

    `flow_angle` is beta_i at 0.7R (rad), and the induced velocity is normal to the flow. Unlike
    Eom's, the circulation falls to zero at the hub as it does at the tip, so the root sheds no
    concentrated vortex to cavitate behind the hub.
    """
    advance = 0.7 * np.tan(flow_angle) * _pitch_shape(given, x)
    angle = np.arctan2(advance, x)
    sine, cosine = np.sin(angle), np.cos(angle)
    inflow = given.ship_speed * (1 - given.wake_fraction(x))
    rotation = given.angular_speed * given.radius * x
    swirl = (rotation * sine - inflow * cosine) * sine
    factor = goldstein_factor(given.blades, x, advance, given.hub_ratio)
    circulation = 4 * np.pi * given.radius * x * factor * swirl / given.blades
    return Flow(x, inflow, rotation, angle, rotation * cosine + inflow * sine, circulation)


def loading_at(given: Requirements, flow_angle: float, blade: Blade | None) -> Loading:
    """Strip forces (N) from Kutta-Joukowski lift, and from the drag of any blade's sections."""
    x, widths = span_rule(row_radii(given.hub_ratio))
    flow = flow_at(given, flow_angle, x)
    mass_flow = given.water_density * flow.speed * widths * given.radius
    lift = mass_flow * flow.circulation
    drag = mass_flow * flow.speed * (_drag_length(given, flow, blade) if blade else 0) / 2
    sine, cosine = np.sin(flow.angle), np.cos(flow.angle)
    return Loading(flow_angle, x, lift * cosine - drag * sine, lift * sine + drag * cosine)


def meet_thrust(given: Requirements, blade: Blade | None) -> Loading:
    """The loading of least pitch that gives the required thrust. With no blade, it has no drag."""

    def excess(flow_angle: float) -> float:
        thrust = given.blades * loading_at(given, flow_angle, blade).thrust.sum()
        return float(thrust / given.required_thrust - 1)

    # Thrust peaks and then falls, as swirl takes the blade's speed away: climb to the first root.
    lower, best = _idle_angle(given), -1.0
    for upper in np.arange(lower, _STEEPEST, np.radians(4))[1:]:
        if (reached := excess(upper)) >= 0:
            return loading_at(given, brentq(excess, lower, upper, xtol=1e-8), blade)
        lower, best = upper, max(best, reached)
    raise GeometryError(
        "thrust" if given.effective_power is None else "effective_power",
        f"{given.required_thrust:.4g} N of thrust is needed, and no pitch gives more than about "
        f"{(best + 1) * given.required_thrust:.2g} N. Raise the rpm or the diameter",
    )


def _drag_length(given: Requirements, flow: Flow, blade: Blade) -> np.ndarray:
    """The chord (m) times the drag coefficient: the given one, or that which the analysis takes."""
    chord = blade.chord(flow.radius_ratio)
    if given.drag_coefficient is not None:
        return np.asarray(chord * given.drag_coefficient)
    thickness_ratio = blade.thickness(flow.radius_ratio) / chord
    reynolds = flow.speed * chord / VISCOSITY
    return np.asarray(chord * section_drag(reynolds, thickness_ratio, ROUGHNESS / chord))


def _pitch_shape(given: Requirements, x: np.ndarray) -> np.ndarray:
    """r tan(beta_i) over its value at 0.7R: the designer's, or Lerbs's (1952) sqrt(1 - w)."""
    if given.designers_pitch is not None:
        return np.asarray(given.designers_pitch(x) / given.designers_pitch(0.7))
    return np.asarray(np.sqrt((1 - given.wake_fraction(x)) / (1 - given.wake_fraction(0.7))))


def _idle_angle(given: Requirements) -> float:
    """A beta_i (rad) at 0.7R just below that at which any radius begins to lift."""
    x = np.linspace(given.hub_ratio, 1, 101)
    advance = given.ship_speed * (1 - given.wake_fraction(x)) / (given.angular_speed * given.radius)
    return float(np.arctan(0.99 * (advance / _pitch_shape(given, x)).min() / 0.7))
