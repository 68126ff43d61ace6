"""The unsteady lifting surface, one harmonic of the wake at a time.

Linear theory, after Tsakonas and Jacobs: the pressure jump on thin helicoidal blades, with the
vorticity that it sheds, cancels the wake's velocity normal to them. The kernel is evaluated with a
vortex lattice. The blade's own vibration enters the same boundary condition, and gives the
hydrodynamic damping. Loads are for one revolution a second in water of unit density.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import make_interp_spline

from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade
from hydro.lattice import MOST_WAKE_TURN, WAKE_LENGTH, Lattice, glauert_modes
from hydro.steady import RadialLoad
from hydro.wake import Wake

MOTION_STATIONS = cosine_spacing(13)
"""The chord fractions at which a vibration's shape is given."""

Reaction = Callable[[int], np.ndarray]

_MOTION_MODES = 6  # chordwise, of the load that a vibration causes
_RESOLVED = 1 / 3  # the highest reduced frequency at 0.7R, over the number of stations
_GROWTH = 1.08  # from each piece of the wake to the next
_LONGEST_PIECE = 0.25  # rad


def chebyshev_modes(angles: np.ndarray, count: int) -> np.ndarray:
    """Dimensionless Chebyshev load shapes (..., count) at chord angles (...), each times sin a.

    H_n = (2 / pi) (cos (n - 1) a + cos n a) / sin a, of which only the first carries lift. From "A
    Study on the Application of Chebyshev Polynomials to the Lifting Surface Theory for Marine
    Propellers" (in Korean).
    """
    n, a = np.arange(1, count + 1), angles[..., None]
    return np.asarray(2 / np.pi * (np.cos((n - 1) * a) + np.cos(n * a)))


def cesaro_sum(amplitudes: np.ndarray) -> np.ndarray:
    """Glauert's amplitudes (..., modes), smoothed by a Cesaro sum, in the unit that they came in.

    That is the mean of the partial sums of their Chebyshev series.
    """
    count = amplitudes.shape[-1]
    to_chebyshev = np.linalg.inv(_to_glauert("chebyshev", count))
    return np.asarray(
        amplitudes @ to_chebyshev.T * (1 - np.arange(count) / count) @ np.linalg.inv(to_chebyshev).T
    )


@dataclass(frozen=True, eq=False)
class HarmonicLoad:
    """Complex amplitudes of a load that varies as exp(i order angle) of the generator line."""

    order: int
    radius_ratios: np.ndarray  # (strips,)
    amplitudes: np.ndarray  # (strips, modes) of the pressure jump, in Glauert's shapes
    suction: np.ndarray  # (strips,) on the nose, per metre of radius


class UnsteadySurface:
    """The wash of every bound and shed vortex is found once, and serves all harmonics.

    If `ducted`, a nozzle is a wall at the tip, as it is in the steady lattices.
    """

    def __init__(
        self, blade: PropellerBlade, strips: int = 18, stations: int = 24, *, ducted: bool = False
    ) -> None:
        self.lattice = lattice = Lattice(blade, strips, stations, hub_wall=True, tip_wall=ducted)
        blade, x = lattice.blade, lattice.edges[:, None]
        advance = blade.pitch(lattice.edges) / (2 * np.pi)
        subtended = blade.chord(x) * np.cos(blade.pitch_angle(x)) / (x * blade.radius)
        tail = blade.skew(x) + subtended / 2
        turn = min(WAKE_LENGTH * blade.radius / advance.mean(), MOST_WAKE_TURN)
        behind = _wake_angles(subtended, lattice.fractions[1:stations:2], turn)
        on_blade = lattice.on_strips(tail + (lattice.fractions[1:] - 1) * subtended)
        # Angles against rotation, at which a gust arrives later.
        self._at_vortices, self._at_controls = on_blade[:, ::2], on_blade[:, 1::2]
        # Midway in the root of the distance from the tail, as the blade's control points are.
        roots = np.sqrt(behind)
        self._in_wake = lattice.on_strips(tail + ((roots[:, 1:] + roots[:, :-1]) / 2) ** 2)
        self._pieces = lattice.on_strips(np.diff(behind))

        legs = np.concatenate([lattice.legs, lattice.helices(advance, behind)], axis=1)
        bound = np.append(np.arange(0, 2 * stations, 2), np.arange(2 * stations, legs.shape[1]))
        self._wash = lattice.horseshoe_wash(legs, bound)
        self._far_wash = lattice.far_wash(legs[:, -1], advance)
        self._inverses: dict[tuple[int, int, str], np.ndarray] = {}
        reduced_frequency = float(np.interp(0.7, lattice.edges, subtended[:, 0])) / 2  # of order 1
        self._highest_resolved = math.ceil(_RESOLVED * stations / reduced_frequency)

    def solve(
        self,
        wake: Wake,
        order: int,
        mean: RadialLoad | None,
        modes: int = 6,
        family: str = "chebyshev",
    ) -> HarmonicLoad:
        """The load from one harmonic of the wake, by linear theory (after Tsakonas and Jacobs).

        It is linearised about the steady load `mean` or, with None, about the unloaded blade.
        """
        lattice, blade = self.lattice, self.lattice.blade
        x, angles = lattice.radius_ratios, lattice.vortex_angles
        sine, cosine = np.sin(blade.pitch_angle(x)), np.cos(blade.pitch_angle(x))
        advance = mean.advance_ratio * blade.diameter if mean else blade.pitch(0.7)
        axial, tangential = advance * wake.harmonic(order, x)
        gust, surge = np.array(
            [tangential * sine - axial * cosine, axial * sine + tangential * cosine]
        )[..., None]
        demand = (gust - lattice.slope * surge) * np.exp(-1j * order * self._at_controls)
        vorticity = self._vorticity(demand, order, modes, family)

        # The surge along the chord acts on the steady vorticity, and the nose's suction varies.
        speed, steady = self._mean_flow(mean)
        swept = 2 * steady @ glauert_modes(angles, steady.shape[1]).T
        swept = swept * surge * np.exp(-1j * order * self._at_vortices)
        amplitudes = (
            speed[:, None] * vorticity + swept @ np.linalg.pinv(glauert_modes(angles, modes)).T
        )
        return HarmonicLoad(
            order, x, amplitudes, np.pi * blade.chord(x) * steady[:, 0] * vorticity[:, 0]
        )

    def reactions(self, heights: np.ndarray, mean: RadialLoad | None) -> Reaction:
        """The hydrodynamic reaction to vibration in each mode shape, as a function of the order.

        `heights` (shapes, strips, MOTION_STATIONS) are toward the back. The function that comes
        back gives each shape's generalised force on itself, when it vibrates as an order of a wake
        would drive it. The real part is added mass and stiffness; a negative imaginary part damps.
        """
        lattice, blade = self.lattice, self.lattice.blade
        chord, width = blade.chord(lattice.radius_ratios), np.diff(lattice.edges) * blade.radius
        speed, _ = self._mean_flow(mean)
        shape = make_interp_spline(MOTION_STATIONS, heights, axis=-1)
        at_vortices, at_controls = lattice.fractions[1::2], lattice.fractions[2::2]
        moving, tilting = shape(at_controls), (speed / chord)[:, None] * shape(at_controls, nu=1)
        work = shape(at_vortices) @ self._lumps(_MOTION_MODES, "birnbaum")
        work *= (speed * chord * width)[:, None]

        @cache
        def reaction(order: int) -> np.ndarray:
            demand = -2j * np.pi * order * moving - tilting
            vorticity = self._vorticity(demand, order, _MOTION_MODES, "chebyshev")
            return np.asarray((vorticity * work).sum(axis=(1, 2)))

        return reaction

    def damping(self, reaction: Reaction, order: float) -> np.ndarray:
        """Modal damping coefficient (shapes,) at any multiple of the shaft rate.

        It is the force per unit velocity, interpolated between whole orders. It tends to a constant
        as the frequency grows, so it keeps the last value that the lattice resolves.
        """
        order = float(min(max(order, 1), self._highest_resolved))
        below, above = (
            -reaction(whole).imag / (2 * np.pi * whole)
            for whole in (math.floor(order), math.ceil(order))
        )
        return np.asarray(below + order % 1 * (above - below))

    def _mean_flow(self, mean: RadialLoad | None) -> tuple[np.ndarray, np.ndarray]:
        """Each strip's speed and steady vorticity. With no load, the flow follows the pitch."""
        blade, x = self.lattice.blade, self.lattice.radius_ratios
        if mean is None:
            return np.hypot(np.pi * blade.diameter * x, blade.pitch(x)), np.zeros((len(x), 1))
        inside = np.clip(x, *mean.radius_ratios[[0, -1]])
        speed, steady = (
            make_interp_spline(mean.radius_ratios, values, k=1)(inside)
            for values in (mean.speed, mean.glauert)
        )
        return speed, steady

    def _vorticity(self, demand: np.ndarray, order: int, modes: int, family: str) -> np.ndarray:
        """Glauert's amplitudes (..., strips, modes) that give a wash (..., strips, stations)."""
        x, angles = self.lattice.radius_ratios, self.lattice.control_angles
        weights = _line_weights(len(angles), modes)
        if (key := (order, modes, family)) not in self._inverses:
            wash = self._mode_wash(order, self._lumps(modes, family))
            matrix = weights @ wash.reshape(len(x), len(angles), -1)
            self._inverses[key] = np.linalg.inv(matrix.reshape(len(x) * modes, -1))
        lines = demand @ weights.T
        strengths = lines.reshape(*lines.shape[:-2], -1) @ self._inverses[key].T
        glauert = strengths.reshape(lines.shape) @ _to_glauert(family, modes).T
        return np.asarray(glauert / self.lattice.blade.chord(x)[:, None])

    def _lumps(self, modes: int, family: str) -> np.ndarray:
        """(stations, modes): the share of each mode that each vortex carries."""
        angles = self.lattice.vortex_angles
        shapes = chebyshev_modes if family == "chebyshev" else glauert_modes
        return np.asarray(shapes(angles, modes) * np.pi / (2 * len(angles)))

    def _mode_wash(self, order: int, lumps: np.ndarray) -> np.ndarray:
        """(points, strips, modes). Each lump of load leaves a jump in potential that drifts aft."""
        shed = np.cumsum(np.exp(1j * order * self._at_vortices)[..., None] * lumps, axis=1)
        on_blade = shed * np.exp(-1j * order * self._at_controls)[..., None]
        # Where pieces grow too long for the wave, it is faded out: that far off, it cancels itself.
        half_phase = np.minimum(order * self._pieces / 2, 2)
        drift = np.exp(-1j * order * self._in_wake - half_phase**6) / np.sinc(half_phase / np.pi)
        jumps = np.concatenate([on_blade, drift[..., None] * shed[:, -1:]], axis=1)
        last = jumps[:, -1:] * (order == 0)  # a steady wake goes on for ever
        strengths = np.diff(jumps, axis=1, prepend=0, append=last)
        lags = np.exp(-2j * np.pi * order * np.arange(len(self._wash)) / len(self._wash))
        wash = sum(
            lag * (each.swapaxes(0, 1) @ strengths.view(float)).view(complex)
            for lag, each in zip(lags, self._wash, strict=True)
        )
        return np.asarray(np.swapaxes(wash, 0, 1) + self._far_wash[..., None] * last[:, 0])


def _wake_angles(subtended: np.ndarray, mirrored: np.ndarray, turn: float) -> np.ndarray:
    """Wake angles (edges, pieces) in rad: the blade's own spacing mirrored, then growing steps."""
    steps = [float(np.median(subtended)) * (mirrored[-1] - mirrored[-2])]
    while sum(steps) < turn:
        steps.append(min(steps[-1] * _GROWTH, _LONGEST_PIECE))
    return np.hstack([subtended * mirrored, subtended * mirrored[-1] + np.cumsum(steps)])


@cache
def _line_weights(stations: int, count: int) -> np.ndarray:
    """Weights (count, stations) that integrate the wash against 1 - cos a, 1 + 2 cos a, cos 2a ...

    They turn the surface equation into line equations, as in the source of `chebyshev_modes`.
    """
    angles = np.linspace(0, np.pi, stations + 1)[1:]
    series = np.linalg.inv(np.cos(np.outer(angles, np.arange(len(angles)))))[:count]
    mix = np.eye(count) / 2
    mix[:2, :2] = np.array([[1, -0.5], [1, 1]])
    return np.asarray(mix @ series)


@cache
def _to_glauert(family: str, count: int) -> np.ndarray:
    """The matrix (count, count) from a family's amplitudes to Glauert's.

    It is exact, since the first `count` modes of either family span the same loads.
    """
    if family == "birnbaum":
        return np.eye(count)
    angles = (np.arange(count) + 0.5) * np.pi / count
    return np.linalg.solve(glauert_modes(angles, count), chebyshev_modes(angles, count))
