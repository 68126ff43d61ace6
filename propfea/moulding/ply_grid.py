"""Where each real ply lies in a blade, on a grid of lines from the face to the back."""

from functools import cached_property

import numpy as np

from geometry.blade import Blade
from geometry.depths import Depths
from geometry.forms import cosine_spacing
from materials.stacking import CORE, Group, Schedule, Stacking

STATIONS, ROWS = 41, 31
RAMP = 10
"""A ply that runs over the end of a group of plies comes down by one in so many."""

_FILLET_ROWS = 12
_LEVELS = (cosine_spacing(15) + np.linspace(0, 1, 15)) / 2  # thickness fractions
_HAIR = 1e-9


class PlyGrid:
    """Nodes run from nose to tail, row by row from the root. Each is a line across the thickness.

    Where a group of plies ends, the grid has two lines a hair apart: one inside it and one outside.
    """

    def __init__(
        self, blade: Blade, stacking: Stacking, depths: Depths, s: np.ndarray, x: np.ndarray
    ) -> None:
        self.blade, self.stacking = blade, stacking
        groups = [group for side in stacking.sides for group in side.skin]
        self.s = _with_ends(s, [end for group in groups for end in group.chord])
        self.x = _with_ends(x, [end for group in groups for end in group.radii])
        self.shape = len(self.x), len(self.s)
        self.places = np.stack(np.meshgrid(self.s, self.x), axis=-1).reshape(-1, 2)
        self._coordinates = self.s[:, None], self.x[:, None, None], _LEVELS
        found = depths(*self._coordinates).reshape(len(self.places), -1, 2)
        # Each side's, from its own surface inward.
        self._depths = np.maximum.accumulate([found[..., 0], found[:, ::-1, 1]], axis=-1)
        self._both = np.stack([self._depths[0], self._depths[1, :, ::-1]], axis=-1)

    @classmethod
    def whole(cls, blade: Blade, stacking: Stacking, depths: Depths) -> PlyGrid:
        return cls(blade, stacking, depths, stations(STATIONS), radii(blade, ROWS))

    @cached_property
    def twins(self) -> np.ndarray:
        """For each node, the first of those that lie within a hair of it."""
        rows, columns = (np.searchsorted(each, each - 3 * _HAIR) for each in (self.x, self.s))
        return np.asarray(rows[:, None] * len(self.s) + columns).ravel()

    @cached_property
    def room(self) -> np.ndarray:
        """The depth (2, nodes) at which each side's plies meet the other's."""
        past = self.stacking.past_parting(self.places[:, None], self._both)
        return np.asarray(_between(self._both, _crossing(past, np.zeros(len(past)))).T)

    def schedule(self, side: int) -> Schedule:
        """Without a solid core."""
        whole = self.stacking.schedule(side, float(self.room[side].max()))
        plies = whole.numbers != CORE
        return Schedule(*(each[plies] for each in vars(whole).values()))

    def coverage(self, side: int) -> np.ndarray:
        """(groups + 1, nodes), as `Stacking.coverage`."""
        return self.stacking.coverage(side, self.places).T

    def ramped_coverage(self, side: int) -> np.ndarray:
        """The same, with each step spread into the slope that the next ply takes over it."""
        each = [self._ramped(group) for group in self.stacking.sides[side].skin]
        return np.array([*each, np.ones(len(self.places))])

    def fractions(self, side: int, depths: np.ndarray) -> np.ndarray:
        """The thickness fraction (nodes,) at these depths under a side."""
        return np.asarray(np.interp(self._level(side, depths), np.arange(len(_LEVELS)), _LEVELS))

    def surface(self, side: int, depths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points (nodes, 3) at these depths, and the first two of their `fibre_axes`."""
        found = _between(self._frames, self._level(side, depths)).reshape(-1, 3, 3)
        return found[:, 0], found[:, 1:]

    @cached_property
    def volumes(self) -> np.ndarray:
        """Of each kind of ply (kinds,) in the solid blade, where plies taper to nothing."""
        ends = np.stack([self._both[:, :-1], self._both[:, 1:]], axis=2).reshape(-1, 2, 2)
        places = np.repeat(self.places, len(_LEVELS) - 1, axis=0)
        shares = self.stacking.moments(places, ends)[..., 0]
        shares = np.diff(_LEVELS) @ shares.reshape(*self.shape, len(_LEVELS) - 1, -1)
        along, height = self.blade.section_point(*self._coordinates[:2], np.array([0, 1]))
        areas = np.trapezoid(shares * np.diff(height), along, axis=1)
        return np.asarray(np.trapezoid(areas, self.x * self.blade.length, axis=0))

    @cached_property
    def _frames(self) -> np.ndarray:
        points = self.blade.point(*self._coordinates)[..., None, :]
        axes = self.blade.fibre_axes(*self._coordinates)[..., :2, :]
        return np.concatenate([points, axes], axis=-2).reshape(len(self.places), -1, 9)

    def _level(self, side: int, depths: np.ndarray) -> np.ndarray:
        inward = _crossing(self._depths[side], depths)
        return len(_LEVELS) - 1 - inward if side else inward

    def _ramped(self, group: Group) -> np.ndarray:
        blade, (s, x) = self.blade, self.places.T
        width, share = RAMP * self.stacking.amounts(group.plies).sum(), np.ones(len(s))
        for place, (low, high), (first, last), length in (
            (s, group.chord, (0, 1), blade.chord(x)),
            (x, group.radii, (blade.root_ratio, blade.tip_ratio), blade.length),
        ):
            after = np.clip(0.5 + (place - low) * length / width, 0, 1) if low > first else 1
            beyond = np.clip(0.5 + (place - high) * length / width, 0, 1) if high < last else 0
            share = share * (after - beyond) * (high >= first) * (low <= last)
        return share


def stations(count: int) -> np.ndarray:
    return np.asarray(0.7 * cosine_spacing(count) + 0.3 * np.linspace(0, 1, count))


def radii(blade: Blade, count: int) -> np.ndarray:
    """So many above the fillet, and closer ones in it."""
    if not blade.fillet_radius:
        root = blade.root_ratio
        return np.asarray(root + (blade.tip_ratio - root) * stations(count))
    knee = blade.fillet_ratio
    above = knee + (blade.tip_ratio - knee) * stations(count)
    rows = _FILLET_ROWS * count // ROWS
    return np.union1d(np.linspace(blade.root_ratio, knee, rows), above)


def _with_ends(lines: np.ndarray, ends: list[float]) -> np.ndarray:
    """Two lines at each end, in place of any that it would crowd."""
    inner = np.unique(np.round(ends, 5))
    inner = inner[(inner > lines[0] + 1e-5) & (inner < lines[-1] - 1e-5)]
    if not len(inner):
        return lines
    exact = np.array([min(ends, key=lambda end: abs(end - near)) for near in inner])
    kept = np.abs(lines[:, None] - exact).min(axis=1) > 0.2 * np.gradient(lines)
    kept[[0, -1]] = True
    return np.sort(np.concatenate([lines[kept], exact - _HAIR, exact + _HAIR]))


def _crossing(rising: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The fractional index (n,) at which each row (n, levels) reaches its target."""
    below = np.clip((rising <= targets[:, None]).sum(axis=1) - 1, 0, rising.shape[1] - 2)
    low, high = rising[np.arange(len(below)), [below, below + 1]]
    return np.asarray(below + np.clip((targets - low) / np.maximum(high - low, 1e-15), 0, 1))


def _between(values: np.ndarray, indices: np.ndarray) -> np.ndarray:
    """Rows (n, levels, k) at a fractional index (n,) each."""
    below = np.minimum(indices.astype(int), values.shape[1] - 2)
    low, high = values[np.arange(len(below)), [below, below + 1]]
    return np.asarray(low + (indices - below)[:, None] * (high - low))
