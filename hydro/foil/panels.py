"""The outer flow: linear vortex panels that make the outline a streamline (Drela, 1989).

Speeds are stored at the surface's nodes and then at the wake's. On the surface they are positive in
Selig's order, so negative on the back. The boundary layer's mass defect, speed times displacement
thickness, is stored likewise, and its growth is a sheet of sources.
"""

from functools import cached_property

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import CubicSpline
from scipy.linalg import block_diag, lu_factor, lu_solve

from geometry.foil import Foil
from hydro.foil.influence import source_stream, source_velocity, vortex_stream, vortex_velocity

ANGLES = np.radians(np.linspace(-25, 25, 1001))
"""The angles of attack over which the inviscid flow is searched."""

PANELS = 160
WAKE_PANELS = 20

LEAST_TAIL_GAP = 1e-4
"""A closed tail is opened this much, or its two nodes would give one equation twice."""

# Relative sizes: the panels are scaled together to make up their number.
_LONGEST, _AT_TAIL, _TURN, _GROWTH = 0.025, 0.004, 0.08, 0.12


class Panels:
    """One section, ready for any angle of attack."""

    def __init__(self, foil: Foil, panels: int = PANELS) -> None:
        self.foil = foil
        self.nodes = nodes = _surface_nodes(foil, panels)
        self.wake = _wake_nodes(nodes)
        self.arc, self.wake_arc = _arc_length(nodes), _arc_length(self.wake)
        self.nose = int(np.argmin(nodes.real))
        self._aft = (self.wake[1] - self.wake[0]) / self.wake_arc[1]
        self._middles = (self.wake[1:] + self.wake[:-1]) / 2
        self._factors = lu_factor(self._matrix())
        self._wake_wash = self._with_base(
            vortex_velocity(self._middles, nodes),
            vortex_velocity(self._middles, self._base),
            source_velocity(self._middles, self._base),
        )
        streams = np.column_stack([nodes.imag, -nodes.real])
        self._unit_flows = self._speeds(streams, np.array([1, -1j]))

    def speed(self, angle: float | np.ndarray) -> np.ndarray:
        """Inviscid speeds (..., surface and wake nodes) at angles of attack (rad)."""
        return np.asarray(np.stack([np.cos(angle), np.sin(angle)], axis=-1) @ self._unit_flows.T)

    @cached_property
    def displacement(self) -> np.ndarray:
        """The change of speed (nodes, nodes) at each node for a unit mass defect at each node."""
        nodes, wake = self.nodes, self.wake
        stream = np.hstack([source_stream(nodes, nodes, -1j), source_stream(nodes, wake, 1)])
        wash = np.hstack([source_velocity(self._middles, sheet) for sheet in (nodes, wake)])
        growth = [
            np.diff(np.eye(len(arc)), axis=0) / np.diff(arc)[:, None]
            for arc in (self.arc, self.wake_arc)
        ]
        return np.asarray(self._speeds(stream, wash) @ block_diag(*growth))

    @cached_property
    def ideal_angle(self) -> float:
        """The angle of attack (rad) of shock-free entry, where the speed at the nose is least."""
        nose = np.flatnonzero(self.nodes.real < 0.02)
        return float(ANGLES[np.abs(self.speed(ANGLES)[:, nose]).max(axis=1).argmin()])

    def pressure(self, speed: np.ndarray) -> np.ndarray:
        """Pressure coefficient Cp (..., surface nodes), by Bernoulli's equation."""
        return np.asarray(1 - speed[..., : len(self.nodes)] ** 2)

    def lift_and_moment(self, speed: np.ndarray, angle: float) -> tuple[float, float]:
        """Lift and moment coefficients, from the pressure of `speed` (nodes,) at `angle` (rad).

        The moment is positive nose up, about the quarter of the nose-tail line.
        """
        pressure = self.pressure(speed)
        nose = complex(*self.foil.points[len(self.foil.points) // 2])
        arm = self.nodes - (0.75 * nose + 0.25 * self.wake[0])
        next_arm = np.roll(arm, -1)
        forces = 1j * (next_arm - arm) * (pressure + np.roll(pressure, -1)) / 2
        moment = -np.sum((np.conj(arm + next_arm) / 2 * forces).imag)
        return float((forces.sum() * np.exp(-1j * angle)).imag), float(moment)

    @property
    def _base(self) -> np.ndarray:
        return self.nodes[[-1, 0]]

    def _matrix(self) -> np.ndarray:
        """The boundary conditions: a constant stream function, and the Kutta condition."""
        count = len(self.nodes)
        matrix = np.zeros((count + 1, count + 1))
        matrix[:count, :count] = self._with_base(
            vortex_stream(self.nodes, self.nodes),
            vortex_stream(self.nodes, self._base),
            source_stream(self.nodes, self._base, -1j),
        )
        matrix[:count, count] = -1
        matrix[count, [0, count - 1]] = 1
        return matrix

    def _with_base(self, surface: np.ndarray, vortex: np.ndarray, source: np.ndarray) -> np.ndarray:
        """Adds the panel across the tail, through which the stream leaves along the wake."""
        across = self.nodes[0] - self.nodes[-1]
        leaving = self._aft * abs(across) / across
        base = (leaving.real * vortex.sum(axis=1) - leaving.imag * source[:, 0]) / 2
        return np.column_stack([surface[:, 0] - base, surface[:, 1:-1], surface[:, -1] + base])

    def _speeds(self, stream: np.ndarray, wash: np.ndarray) -> np.ndarray:
        """Speeds in onset flows, from their stream function on the surface and u - iv aft."""
        surface = lu_solve(self._factors, -np.pad(stream, ((0, 1), (0, 0))))[:-1]
        # A step in source strength makes the speed infinite at a wake node, but not between two.
        middles = ((self._wake_wash @ surface + wash) * self._aft).real
        return np.vstack([surface, surface[-1], (middles[1:] + middles[:-1]) / 2, middles[-1]])


def _surface_nodes(foil: Foil, panels: int = PANELS) -> np.ndarray:
    """Nodes (panels + 1,) as x + iy in Selig's order, closer at the tail and round bends."""
    points = foil.points @ np.array([1, 1j])
    opening = max(LEAST_TAIL_GAP - (points[0] - points[-1]).imag, 0) / 2
    points += 1j * opening * points.real * np.sign(len(points) // 2 - np.arange(len(points)))
    knots = _arc_length(points)
    outline = CubicSpline(knots, points)
    arc = np.interp(np.linspace(0, 1, 8 * len(knots)), np.linspace(0, 1, len(knots)), knots)
    tangent = outline(arc, 1)
    curvature = np.abs((outline(arc, 2) / tangent).imag / tangent)
    size = _TURN / np.maximum(curvature, _TURN / _LONGEST)
    size[[0, -1]] = _AT_TAIL
    count = cumulative_trapezoid(1 / _graded(size, arc), arc, initial=0)
    return np.asarray(outline(np.interp(np.linspace(0, count[-1], panels + 1), count, arc)))


def _wake_nodes(surface: np.ndarray) -> np.ndarray:
    """Nodes (WAKE_PANELS + 1,) on the tail's bisector. One wake serves every angle of attack."""
    last = surface[[0, -1]] - surface[[1, -2]]
    bisector = np.sum(last / np.abs(last))
    lengths = np.geomspace(np.abs(last).mean(), 0.25, WAKE_PANELS)
    distance = np.append(0, np.cumsum(lengths))
    return np.asarray(surface[[0, -1]].mean() + bisector / abs(bisector) * distance)


def _arc_length(nodes: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum(np.abs(np.diff(nodes))))


def _graded(size: np.ndarray, arc: np.ndarray) -> np.ndarray:
    """The largest sizes, within those given, that grow no faster than `_GROWTH` either way."""
    ramp = _GROWTH * arc
    forward = np.minimum.accumulate(size - ramp) + ramp
    backward = np.minimum.accumulate((size + ramp)[::-1])[::-1] - ramp
    return np.asarray(np.minimum(forward, backward))
