"""The wake's harmonics as loads on a blade."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fea.loads import WettedSurface
from geometry.propeller import PropellerBlade
from geometry.spindle import TurnedBlade, turned_blade
from hydro.pressure import harmonic_pressure
from hydro.unsteady import HarmonicLoad, UnsteadySurface, cesaro_sum
from hydro.wake import Wake
from propfea.case.wake import WakeSettings
from propfea.loads.base import Condition
from propfea.loads.distribution import on_both_sides
from propfea.loads.flow import FlowCondition

ASSUMED_ORDERS = 20
"""The highest order of the wake that stands in where a case has none."""

_LOST = 1e-3  # of each order's load, in writing all of them with a few shapes
_SHAPES_IF_ASSUMED = 6
_ROUGH_LATTICE = 10, 16  # strips and stations, for an assumed wake


@dataclass(frozen=True, eq=False)
class Excitation:
    """Loads at one revolution a second, in water of unit density, on the `turned` blade."""

    turned: TurnedBlade
    surface: UnsteadySurface
    harmonics: list[HarmonicLoad]
    assumed: bool

    @property
    def radii_as_built(self) -> np.ndarray:
        """The r/R (strips,) of the lattice's strips."""
        return self.turned.as_built(self.surface.lattice.radius_ratios)

    @property
    def orders(self) -> np.ndarray:
        return np.array([harmonic.order for harmonic in self.harmonics])


@dataclass(frozen=True, eq=False)
class NodalExcitation:
    """Each order's load is a sum of a few real shapes, so that only those need be solved for."""

    source: Excitation
    weights: np.ndarray  # (orders, shapes) complex
    forces: np.ndarray  # (nodes, 3, shapes)
    pressures: np.ndarray  # (nodes, shapes)


Excite = Callable[[Sequence[Condition]], list[NodalExcitation]]
"""Gives the wake's loads about mean loads of one pitch setting; none if the wake is even."""


def excitation_of(
    given: WakeSettings, wake: Wake, surface: UnsteadySurface, main: FlowCondition
) -> Excitation:
    mean = main.radial[0]
    loads = [surface.solve(wake, q, mean, given.chordwise_modes, given.family) for q in wake.orders]
    if given.cesaro:
        loads = [replace(load, amplitudes=cesaro_sum(load.amplitudes)) for load in loads]
    return Excitation(main.curves.turned, surface, loads, assumed=False)


def assumed_excitation(blade: PropellerBlade) -> Excitation:
    """Only its orders' sizes against each other have a meaning."""
    wake, surface = Wake.assumed(ASSUMED_ORDERS), UnsteadySurface(blade, *_ROUGH_LATTICE)
    loads = [surface.solve(wake, q, None) for q in wake.orders]
    return Excitation(turned_blade(blade, 0), surface, loads, assumed=True)


def on_mesh(excitations: Sequence[Excitation], wetted: WettedSurface) -> list[NodalExcitation]:
    """They are on one lattice, and share their shapes: ten loads need few more than one does."""
    one, harmonics = excitations[0], [h for each in excitations for h in each.harmonics]
    blade, first = one.turned.cut, harmonics[0]
    chord = blade.chord(first.radius_ratios)
    loads = np.array([np.column_stack([h.amplitudes, h.suction / chord]) for h in harmonics])
    root_areas = np.sqrt(chord * np.diff(one.surface.lattice.edges))[:, None]
    rows = (loads * root_areas).reshape(len(loads), -1)
    basis = _shapes_of(rows)[: _SHAPES_IF_ASSUMED if one.assumed else None]
    shapes = (
        replace(first, amplitudes=shape[:, :-1], suction=shape[:, -1] * chord)
        for shape in basis.reshape(-1, *loads.shape[1:]) / root_areas
    )
    surfaces = [on_both_sides(one.turned, harmonic_pressure(blade, each, 1)) for each in shapes]
    forces = np.stack([wetted.forces(surface) for surface in surfaces], axis=-1)
    pressures = np.stack([wetted.nodal_pressure(surface) for surface in surfaces], axis=-1)
    return [
        NodalExcitation(each, weights, forces, pressures)
        for each, weights in zip(
            excitations, np.split(rows @ basis.T, len(excitations)), strict=True
        )
    ]


def _shapes_of(rows: np.ndarray) -> np.ndarray:
    """The fewest real orthonormal rows that span complex ones, the most needed first.

    A weak order may resonate, so it counts for more than its size.
    """
    sizes = np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)
    weighted = rows / np.sqrt(sizes)
    basis = np.linalg.svd(np.vstack([weighted.real, weighted.imag]), full_matrices=False)[2]
    lost = np.cumsum(np.abs(rows / sizes @ basis.T)[:, ::-1] ** 2, axis=1).max(axis=0)
    return np.asarray(basis[: max(int((lost > _LOST**2).sum()), 1)])
