"""Interlaminar stress through the thickness, from its mean in each layer of elements.

Elements give those means well, and the values at their nodes badly: two layers cannot hold a
parabola. By equilibrium the stress changes with depth at a rate that goes with a ply's stiffness.
So each column of corner nodes takes the profile whose slope over that stiffness is continuous and
linear in each layer, and which has the elements' means and the tractions on the two surfaces.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import scipy.sparse as sparse

from fea.elements import FACE_EDGES, GAUSS_SHARES
from fea.plies.shell import Shell

_STEPS = 8  # of a profile, in each layer
_DIRECTIONS = 0, 1, 0  # of the stiffness that shapes the components 33, 23 and 13

Moduli = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""From pairs of nodes (n, 2) and shares (steps + 1,) of the way between them, to the mean
stiffness (n, steps, 2) along axes 1 and 2 in each step."""


class InterlaminarRecovery:
    """`softness` (cells,) weights the means, so that a core's is not its neighbours'."""

    def __init__(self, shell: Shell, moduli: Moduli, softness: np.ndarray) -> None:
        slab, self._cells = shell.slab, len(shell.cells)
        corners = np.unique(shell.cells[:, :4])
        corners = corners[np.argsort(_keys(slab.points[corners], slab.levels[corners]))]
        inner = np.diff(slab.points[corners]) == 0
        layers = np.stack([corners[:-1][inner], corners[1:][inner]], axis=1)
        self._means = _layer_means(shell, layers, softness)
        self._surfaces = corners[np.isin(slab.levels[corners], (0, 1))]
        self._wetted = np.flatnonzero(np.isin(slab.levels, (0, 1)))

        shares = np.linspace(0, 1, _STEPS + 1)
        stiffness = moduli(layers, shares)
        columns, heights = slab.points[layers[:, 0]], np.diff(slab.depths[layers])[:, 0]
        levels = slab.levels[layers] @ [1 - shares, shares]
        to_nodes = _interpolation(shell, _keys(columns[:, None], levels).ravel())
        self._profiles = [
            to_nodes @ _profiles(columns, heights, stiffness[..., axis]) for axis in (0, 1)
        ]

    def __call__(self, at_points: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        """The components 33, 23 and 13 (slab's nodes, 3, k), in the laminate's frame.

        They come from those (cells, 4, 3, k) at the integration points, and pressures (nodes, k).
        """
        tractions = -pressures[:, None] * np.array([[1], [0], [0]])
        known = np.vstack([self.means(at_points), tractions[self._surfaces]])
        nodal = np.stack([self._profiles[d] @ known[:, c] for c, d in enumerate(_DIRECTIONS)], 1)
        nodal[self._wetted] = tractions[self._wetted]
        return nodal

    def means(self, at_points: np.ndarray) -> np.ndarray:
        """The mean (layers, ...) in each layer of each column, of values (cells, 4, ...)."""
        means = self._means @ at_points[: self._cells].reshape(4 * self._cells, -1)
        return np.asarray(means).reshape(-1, *at_points.shape[2:])

    @cached_property
    def inside(self) -> np.ndarray:
        """The slab's nodes that are on neither surface."""
        return np.setdiff1d(np.arange(self._profiles[0].shape[0]), self._wetted)

    def from_means(self, means: np.ndarray, pressures: np.ndarray) -> list[np.ndarray]:
        """The three components (inside nodes, k), from their `means` (3, layers, k)."""
        tractions = np.zeros((3, len(self._surfaces), pressures.shape[1]), means.dtype)
        tractions[0] = -pressures[self._surfaces]
        known = np.concatenate([means, tractions], axis=1)
        return [self._inner_profiles[d] @ own for d, own in zip(_DIRECTIONS, known, strict=True)]

    @cached_property
    def _inner_profiles(self) -> list[sparse.csr_array]:
        return [profile[self.inside].astype(np.float32) for profile in self._profiles]


def _keys(columns: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """One number that sorts by column, and then by level."""
    return np.asarray(2 * columns + levels)


def _layer_means(shell: Shell, layers: np.ndarray, softness: np.ndarray) -> sparse.csr_array:
    """(layers, integration points): means round each column, weighted by nearness to it."""
    slab, count = shell.slab, len(shell.cells)
    lowest = _keys(slab.points[layers[:, 0]], slab.levels[layers[:, 0]])
    wanted = _keys(slab.points[shell.cells[:, :4]], slab.cell_levels[:, None])
    weights, rows, points = np.broadcast_arrays(
        GAUSS_SHARES * (shell.assembler.weights * softness[:, None])[:count, None],
        np.searchsorted(lowest, wanted)[..., None] - 1,
        np.arange(4 * count).reshape(-1, 1, 4),
    )
    totals = np.bincount(rows.ravel(), weights.ravel())
    return sparse.csr_array(((weights / totals[rows]).ravel(), (rows.ravel(), points.ravel())))


def _profiles(columns: np.ndarray, heights: np.ndarray, stiffness: np.ndarray) -> sparse.csr_array:
    """The matrix from the layers' means, then the surfaces' values, to each layer's samples."""
    _, firsts, counts = np.unique(columns, return_index=True, return_counts=True)
    entries = []
    for count in np.unique(counts):
        alike = np.flatnonzero(counts == count)
        layers = firsts[alike, None] + np.arange(count)
        middles = (np.arange(count * _STEPS) + 0.5) / _STEPS
        hats = np.maximum(1 - np.abs(middles[:, None] - np.arange(count + 1)), 0)
        rises = (heights[layers, None] * stiffness[layers]).reshape(len(alike), -1, 1)
        shapes = np.ones((len(alike), count * _STEPS + 1, count + 2))
        shapes[:, 0, 1:], shapes[:, 1:, 1:] = 0, np.cumsum(rises * hats, axis=1)
        shapes /= shapes[:, -1:]
        samples = shapes[:, _STEPS * np.arange(count)[:, None] + np.arange(_STEPS + 1)]
        means = np.trapezoid(samples, dx=1 / _STEPS, axis=2)
        known = np.concatenate([means, shapes[:, [0, -1]]], axis=1)
        values = samples.reshape(len(alike), -1, count + 2) @ np.linalg.inv(known)
        rows = (_STEPS + 1) * layers[:, :1] + np.arange(values.shape[1])
        inputs = np.hstack([layers, len(columns) + 2 * alike[:, None] + [0, 1]])
        entries.append(
            [a.ravel() for a in np.broadcast_arrays(values, rows[..., None], inputs[:, None])]
        )
    values, rows, inputs = map(np.concatenate, zip(*entries, strict=True))
    return sparse.csr_array((values, (rows, inputs)))


def _interpolation(shell: Shell, keys: np.ndarray) -> sparse.csr_array:
    """(nodes, samples): a node takes the mean of the columns at the two ends of its side."""
    slab = shell.slab
    between = np.repeat(np.arange(len(slab.plane))[:, None], 2, axis=1)
    between[slab.triangles[:, 3:]] = slab.triangles[:, FACE_EDGES]
    wanted = _keys(between[slab.points], np.clip(slab.levels, 1e-6, 1 - 1e-6)[:, None])
    below = np.searchsorted(keys, wanted, "right") - 1
    shares = (wanted - keys[below]) / (keys[below + 1] - keys[below])
    entries = np.hstack([1 - shares, shares]).ravel() / 2, np.hstack([below, below + 1]).ravel()
    starts = np.arange(0, 2 * shares.size + 1, 4)
    return sparse.csr_array((*entries, starts), (len(wanted), len(keys)))
