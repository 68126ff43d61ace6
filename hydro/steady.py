"""What the steady methods share: the wake's alignment, and forces from circulation.

Forces are taken on a lifting line, whichever method found the circulation. By Munk's stagger
theorem that gives the right totals, leading-edge suction included.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from scipy.optimize import brentq

from geometry.nozzle import NozzleProfile
from hydro.lattice import Lattice, glauert_modes, slope_of
from hydro.momentum import jet_speed, nozzle_thrust
from hydro.viscous import (
    ROUGHNESS,
    holding_radius,
    section_drag,
    separated_suction,
    viscous_angle_loss,
    vortex_share,
)
from hydro.wake import Wake

Drag = Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]
"""The sections' drag coefficients, from r/R, angle beyond the ideal (rad) and Reynolds number."""

# Vortex strengths, the axial and tangential speed at each strip, and the matrix of the wash.
_Solved = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]


@dataclass(frozen=True, eq=False)
class RadialLoad:
    """The load on each strip of one blade, at one revolution a second in water of unit density.

    `kt` is that of the blades alone. `from_tail` and `stalled` are pressure jumps toward the back.
    """

    advance_ratio: float
    kt: float
    kq: float
    radius_ratios: np.ndarray  # (strips,)
    circulation: np.ndarray  # (strips,) m2/s
    speed: np.ndarray  # (strips,) m/s, past the section
    lift_coefficient: np.ndarray  # (strips,)
    thrust: np.ndarray  # (strips,) per metre of radius, forward
    resistance: np.ndarray  # (strips,) per metre of radius, against rotation
    glauert: np.ndarray  # (strips, modes) m/s: A0 for the angle of attack, A1 on for the mean line
    nozzle_kt: float = 0.0
    from_tail: np.ndarray | float = 0.0  # (strips, modes) in Glauert's shapes, run backward
    stalled: np.ndarray | float = 0.0  # (strips,) even over the chord
    fairing: np.ndarray | float = 0.0  # (strips, modes) m/s: what a faired slope adds to `glauert`

    @property
    def faired_glauert(self) -> np.ndarray:
        """For the pressure at a point, which the ripples of `slope_of` would falsify."""
        return np.asarray(self.glauert + self.fairing)

    @property
    def total_kt(self) -> float:
        return self.kt + self.nozzle_kt

    @property
    def coefficients(self) -> np.ndarray:
        """KT with the nozzle's, KQ, and the nozzle's part of KT (3,)."""
        return np.array([self.total_kt, self.kq, self.nozzle_kt])

    def faster(self, factor: float) -> RadialLoad:
        """The load with every speed so many times as great."""
        speeds = "advance_ratio", "circulation", "speed", "glauert", "fairing"
        forces = "kt", "kq", "thrust", "resistance", "nozzle_kt", "from_tail", "stalled"
        changes = {name: getattr(self, name) * factor for name in speeds}
        return replace(
            self, **changes, **{name: getattr(self, name) * factor**2 for name in forces}
        )

    def plus(self, more: RadialLoad, less: RadialLoad, weight: float = 1.0) -> RadialLoad:
        """This load, with a multiple of the difference between two others added."""
        changes = {
            name: value + weight * (getattr(more, name) - getattr(less, name))
            for name, value in vars(self).items()
        }
        return RadialLoad(**changes)


class SteadyFlow(ABC):
    """Solves one blade at any advance ratio.

    `reynolds_scale` is the revolutions a second over the kinematic viscosity (1/m2). A `wake` gives
    the mean inflow at each radius; `drag` replaces the estimate from plate friction, to which
    `roughness` (m) belongs. In a `nozzle`, the lattice must have a wall at the tip.
    """

    name: str

    def __init__(
        self,
        lattice: Lattice,
        reynolds_scale: float,
        wake: Wake | None,
        drag: Drag | None,
        nozzle: NozzleProfile | None = None,
        roughness: float = ROUGHNESS,
    ) -> None:
        self.nozzle = nozzle
        self.lattice, self._blade, self._reynolds_scale = lattice, lattice.blade, reynolds_scale
        blade, x = lattice.blade, lattice.radius_ratios
        self._radius, self._chord = x * blade.radius, blade.chord(x)
        self._sine, self._cosine = np.sin(blade.pitch_angle(x)), np.cos(blade.pitch_angle(x))
        self._width = np.diff(lattice.edges) * blade.radius
        self._nose_radius = blade.nose_radius(x) / self._chord
        self._sweep_cosine, self._vortex_share = lattice.sweep_cosine(), np.ones(len(x))
        # A nozzle's wall has no gap here, and overloads the thin tip. With these two rules its lost
        # suction would make the torque of Ka 4-70 up to 25 % too high.
        if nozzle is None:
            self._nose_radius = holding_radius(self._nose_radius)
            self._vortex_share = vortex_share(self._sweep_cosine)
        self._thickness_wash = lattice.thickness_wash().reshape(*lattice.slope.shape, -1)
        thickness_ratio = blade.thickness(x) / self._chord
        loss = viscous_angle_loss(thickness_ratio, blade.camber_ratio(x))
        self._slope = lattice.slope + loss[:, None]
        self._mean_inflow = wake.harmonic(0, x).real if wake else np.array([[1.0], [0.0]])
        grain = roughness / self._chord
        self._drag = drag or (lambda _, __, number: section_drag(number, thickness_ratio, grain))

    def at_reynolds_scale(self, reynolds_scale: float) -> Self:
        """The same blade at another shaft speed. Its lattice is not computed again."""
        other = copy(self)
        other._reynolds_scale = reynolds_scale
        return other

    def solve(self, advance_ratio: float, bend: np.ndarray | None = None) -> RadialLoad:
        """The radial load, with the wake aligned to the mean pitch of the flow that it induces.

        `bend` (strips, SLOPE_STATIONS) is how far the mean line has moved toward the back (m).
        """
        speed = advance_ratio * self._blade.diameter
        inflow, rotation = speed * self._mean_inflow + np.outer([0, 2 * np.pi], self._radius)
        along = inflow * self._sine + rotation * self._cosine
        across = rotation * self._sine - inflow * self._cosine
        slope = self._slope
        if bend is not None:
            slope = slope + slope_of(bend / self._chord[:, None], self.lattice.control_angles)
        # Boundary condition: the flow is tangent to the mean line at every control point.
        demand = across[:, None] - slope * along[:, None] - self._thickness_wash @ along
        if self.nozzle:
            return self._in_nozzle(advance_ratio, inflow, rotation, demand, slope)

        @cache
        def flow(advance: float) -> _Solved:
            axial, swirl = self.lattice.line_induction(advance)
            matrix = self._wash(advance, axial, swirl).reshape(demand.size, -1)
            strengths = np.linalg.solve(matrix, demand.ravel()).reshape(demand.shape)
            circulation = strengths.sum(axis=1)
            return strengths, inflow + axial @ circulation, rotation - swirl @ circulation, matrix

        def misalignment(advance: float) -> float:
            _, axial, tangential, _ = flow(advance)
            area = self._chord * self._width * self._radius
            return float(advance * (area @ (tangential / self._radius)) - area @ axial)

        return self._load(advance_ratio, *flow(self._aligned(misalignment, speed)))

    def _in_nozzle(
        self,
        advance_ratio: float,
        inflow: np.ndarray,
        rotation: np.ndarray,
        demand: np.ndarray,
        slope: np.ndarray,
    ) -> RadialLoad:
        """The nozzle adds a uniform axial speed: that at which its outlet passes the jet.

        The jet leaves at ambient pressure, with the head that the blades gave it.
        """
        assert self.nozzle
        blade, profile = self._blade, self.nozzle
        speed, rings = advance_ratio * blade.diameter, 2 * np.pi * self._radius * self._width
        area = self._chord * self._width * self._radius
        of_stream = -self._cosine[:, None] - slope * self._sine[:, None]
        demands = np.stack([demand, of_stream - self._thickness_wash @ self._sine], axis=-1)

        @cache
        def flow(advance: float) -> _Solved:
            """With the added speed that aligns a wake of this pitch. All is linear in it."""
            axial, swirl = self.lattice.line_induction(advance)
            matrix = self._wash(advance, axial, swirl).reshape(demand.size, -1)
            parts = np.linalg.solve(matrix, demands.reshape(-1, 2)).reshape(demands.shape)
            through = np.column_stack([inflow, np.ones(len(inflow))]) + axial @ parts.sum(axis=1)
            around = np.outer(rotation, [1, 0]) - swirl @ parts.sum(axis=1)
            own, per_speed = advance * (area / self._radius) @ around - area @ through
            weights = np.array([1, -own / per_speed])
            return parts @ weights, through @ weights, around @ weights, matrix

        def surplus(advance: float) -> float:
            strengths, axial, tangential, _ = flow(advance)
            thrust = blade.blades * (strengths.sum(axis=1) * tangential) @ self._width
            jet = jet_speed(speed, thrust / rings.sum())
            return float(rings @ axial - profile.exit_area_ratio * np.pi * blade.radius**2 * jet)

        load = self._load(advance_ratio, *flow(self._aligned(surplus, speed)))
        size = blade.diameter**4
        more = nozzle_thrust(profile, blade, speed, load.kt * size, self._reynolds_scale)
        return replace(load, nozzle_kt=more / size)

    def _aligned(self, misalignment: Callable[[float], float], speed: float) -> float:
        """The wake's pitch over 2 pi (m) at which a function that rises with it is zero."""
        pitch = max(float(self._blade.pitch(0.7)), speed) / (2 * np.pi)
        low, high = 0.85 * pitch, pitch
        while misalignment(low) > 0 and low > 0.05 * pitch:
            low, high = 0.85 * low, low
        while misalignment(high) < 0 and high < 3 * pitch:
            low, high = high, high / 0.85
        return float(brentq(misalignment, low, high, xtol=1e-12 * pitch))

    @abstractmethod
    def _wash(self, advance: float, axial: np.ndarray, swirl: np.ndarray) -> np.ndarray:
        """Wash (points, strips, stations) with a wake whose pitch over 2 pi is `advance` (m).

        `axial` and `swirl` (strips, strips) are that wake's `Lattice.line_induction`.
        """

    def _load(
        self,
        advance_ratio: float,
        strengths: np.ndarray,
        axial: np.ndarray,
        tangential: np.ndarray,
        matrix: np.ndarray,
    ) -> RadialLoad:
        """The radial load of vortex `strengths` (strips, stations): Kutta-Joukowski lift and drag.

        `axial` and `tangential` (strips,) are the flow's speeds. The suction that the nose loses
        is taken off, and its vortex lift is added.
        """
        blade, x = self._blade, self.lattice.radius_ratios
        circulation, speed = strengths.sum(axis=1), np.hypot(axial, tangential)
        angles = self.lattice.vortex_angles
        modes = glauert_modes(angles, len(angles)) * np.pi / len(angles)
        glauert = np.linalg.solve(modes, strengths.T / self._chord).T
        ripples = (self.lattice.slope - self.lattice.faired_slope) * speed[:, None]
        fairing = np.linalg.solve(matrix, ripples.ravel()).reshape(strengths.shape)

        reynolds = self._reynolds_scale * speed * self._chord
        lift_coefficient = 2 * circulation / (speed * self._chord)
        beyond_ideal = glauert[:, 0] / speed
        drag = self._drag(x, beyond_ideal, reynolds) * self._chord * speed / 2
        sweep_cosine = self._sweep_cosine
        suction = separated_suction(beyond_ideal, self._nose_radius, sweep_cosine)
        suction *= self._chord * speed**2 / 2
        lost_suction = np.abs(suction) * sweep_cosine
        vortex_lift = suction * self._vortex_share
        thrust = circulation * tangential - drag * axial
        thrust += vortex_lift * self._cosine - lost_suction * self._sine
        resistance = circulation * axial + drag * tangential
        resistance += vortex_lift * self._sine + lost_suction * self._cosine
        return RadialLoad(
            advance_ratio=advance_ratio,
            kt=float(blade.blades * thrust @ self._width / blade.diameter**4),
            kq=float(blade.blades * (resistance * self._radius) @ self._width / blade.diameter**5),
            radius_ratios=x,
            circulation=circulation,
            speed=speed,
            lift_coefficient=lift_coefficient,
            thrust=thrust,
            resistance=resistance,
            glauert=glauert,
            fairing=np.linalg.solve(modes, fairing.T / self._chord).T,
        )
