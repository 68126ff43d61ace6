"""Lines about which a model, or its hub, turns into itself."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from geometry.recovery.line import Line
from geometry.recovery.surface import area_vectors

_SAMPLES, _PROBES, _OUTER_PROBES = 60_000, 2500, 300
_ORDERS = range(12, 1, -1)
_ANY_ANGLES = np.array([0.9, 2.3, 4.4])  # none is a simple fraction of a turn
# Over the greatest radius:
_OUTER = 0.6
_ROUGHLY, _CLOSELY = 0.04, 0.015  # how near a turned point comes, before and after fitting

_MATCHED = 0.85  # the share of the outer points that must come so near
_LEAST_HUB, _PLAIN_HUB = 0.08, 0.2  # of the area: part of a twisted blade may pass for the first
_VOTERS, _TRIALS, _GUESSES = 1000, 4000, 4
_FITS = 15


@dataclass(frozen=True, eq=False)
class Samples:
    """Points spread evenly over a surface, so that the sizes of its facets do not matter."""

    points: np.ndarray  # (n, 3), in no order
    normals: np.ndarray  # (n, 3), facing either way
    spacing: float
    tree: KDTree
    principal_axes: list[Line]  # of the area, and of its normals

    @classmethod
    def of(cls, corners: np.ndarray) -> Samples:
        random, vectors = np.random.default_rng(0), area_vectors(corners)
        areas = np.linalg.norm(vectors, axis=1)
        marks = (random.permutation(_SAMPLES) + 0.5) / _SAMPLES * areas.sum()
        which = np.searchsorted(np.cumsum(areas), marks)
        weights = random.dirichlet(np.ones(3), _SAMPLES)
        points = np.einsum("nc,nck->nk", weights, corners[which])
        normals, spacing = vectors[which] / areas[which, None], np.sqrt(areas.sum() / _SAMPLES)
        axes = _principal_axes(corners, areas, normals)
        return cls(points, normals, float(spacing), KDTree(points, balanced_tree=False), axes)

    def gaps(self, points: np.ndarray, most: float) -> tuple[np.ndarray, np.ndarray]:
        """From points (n, 3) to the surface: distances up to `most`, and unit vectors (n, 3)."""
        slack = 2 * self.spacing
        apart, near = self.tree.query(points, 4, distance_upper_bound=most + slack)
        near = near % len(self.points)
        heights = np.einsum("nck,nck->nc", self.points[near] - points[:, None], self.normals[near])
        gaps = np.maximum(np.abs(heights), apart - slack)
        best = np.arange(len(points)), gaps.argmin(axis=1)
        toward = np.copysign(1, heights[best])[:, None] * self.normals[near[best]]
        return np.minimum(gaps[best], most), toward


def evident_axes(samples: Samples) -> tuple[list[Line], Line | None]:
    """Lines that the blades or the hub plainly surround, and one that a small hub may.

    A lone blade, or a pair, also looks the same when it is turned over. Only the hub tells such an
    axis from the shaft.
    """
    pairs: list[Line] = []
    rings: list[Line] = []
    for guess in samples.principal_axes:
        if not any(abs(guess.direction @ line.direction) > 0.99 for line in pairs + rings):
            order, line = _symmetry(samples, guess)
            if order == _ORDERS[0] and _repeats(samples, line, _ANY_ANGLES, _CLOSELY):
                rings.append(line)  # a duct, or a ball seen along its two narrow blades
            elif order > 2:
                return [line], None
            pairs += [line] * (order == 2)
    hub = _hub_axis(samples)
    share = _round_share(samples, hub) if hub else 0.0
    pairs = [line for line in pairs if _round_share(samples, line) > share - _LEAST_HUB]
    if rings and not pairs:
        return rings, None
    if hub and not pairs and share > _PLAIN_HUB:
        return [hub], None
    return sorted(pairs, key=lambda line: -_round_share(samples, line)) + rings, hub


def _symmetry(samples: Samples, guess: Line) -> tuple[int, Line]:
    """The line near a guess about which the blades change places, and how often in a turn."""
    if (order := _order(samples, guess, _ROUGHLY)) == 1:
        return 1, guess
    line = _fitted(samples, guess, 2 * np.pi * np.arange(1, order) / order)
    return _order(samples, line, _CLOSELY), line


def _hub_axis(samples: Samples) -> Line | None:
    """The axis of the largest surface of revolution."""
    lines = [_fitted(samples, guess, _ANY_ANGLES) for guess in _met_by_normals(samples)]
    best = max(lines, key=lambda line: _round_share(samples, line), default=None)
    if best is None or _round_share(samples, best) < _LEAST_HUB:
        return None
    return _fitted(samples, best, _ANY_ANGLES)


def _met_by_normals(samples: Samples) -> Iterator[Line]:
    """Lines that many normals meet, as all those of a surface of revolution meet its axis.

    That condition is linear in a line's Pluecker coordinates, so five points give one.
    """
    centre, size = samples.points.mean(axis=0), float(samples.points.std(axis=0).max())
    points, normals = (samples.points[:_VOTERS] - centre) / size, samples.normals[:_VOTERS]
    rows, random = np.hstack([np.cross(points, normals), normals]), np.random.default_rng(0)
    # Neighbours are likelier than any five points to lie on the hub together.
    near = KDTree(points).query(points, _VOTERS // 6)[1]
    seeds = random.integers(_VOTERS, size=(_TRIALS, 1))
    lines = np.linalg.svd(rows[near[seeds, random.integers(near.shape[1], size=(_TRIALS, 5))]])[2]
    sizes = np.linalg.norm(lines[:, -1, :3], axis=1)
    lines = lines[sizes > 0.1, -1] / sizes[sizes > 0.1, None]
    directions, moments = lines[:, :3], lines[:, 3:]
    moments -= directions * (directions * moments).sum(axis=1, keepdims=True)
    # A flat face is square to a whole family of lines, and says nothing of which is the axis.
    votes = ((np.abs(lines @ rows.T) < 0.02) & (np.abs(directions @ normals.T) < 0.95)).sum(axis=1)
    for _ in range(_GUESSES):
        if votes.any():
            direction, moment = directions[votes.argmax()], moments[votes.argmax()]
            yield Line(centre + size * np.cross(direction, moment), direction)
            votes[np.abs(directions @ direction) > 0.98] = 0


def _principal_axes(corners: np.ndarray, areas: np.ndarray, normals: np.ndarray) -> list[Line]:
    centre = np.average(corners.mean(axis=1), axis=0, weights=areas)
    middles = ((corners + np.roll(corners, 1, axis=1)) / 2 - centre).reshape(-1, 3)
    tensors = (middles.T * np.repeat(areas, 3)) @ middles, normals.T @ normals
    return [Line(centre, axis) for tensor in tensors for axis in np.linalg.eigh(tensor)[1].T]


def _turned(local: np.ndarray, angles: np.ndarray | float) -> np.ndarray:
    across = (local[:, 1] + 1j * local[:, 2]) * np.exp(1j * angles)
    return np.column_stack([local[:, 0], across.real, across.imag])


def _probes(samples: Samples, line: Line) -> tuple[np.ndarray, float]:
    """Some of the points in the line's frame, and their greatest radius."""
    local = line.local(samples.points[:_PROBES])
    return local, float(np.hypot(local[:, 1], local[:, 2]).max())


def _share_on(samples: Samples, line: Line, local: np.ndarray, within: float) -> float:
    return float(np.mean(samples.gaps(line.point + local @ line.axes, within)[0] < within))


def _order(samples: Samples, line: Line, tolerance: float) -> int:
    """The greatest number of equal steps in a turn that each leave the outer part as it was."""
    steps = ((order, 2 * np.pi * np.arange(1, order) / order) for order in _ORDERS)
    return next((n for n, angles in steps if _repeats(samples, line, angles, tolerance)), 1)


def _repeats(samples: Samples, line: Line, angles: np.ndarray, tolerance: float) -> bool:
    """Whether turns by these angles leave the outer part as it was."""
    local, reach = _probes(samples, line)
    outer = local[np.hypot(local[:, 1], local[:, 2]) > _OUTER * reach][:_OUTER_PROBES]
    turned = _turned(outer, np.resize(angles, len(outer)))
    return _share_on(samples, line, turned, tolerance * reach) > _MATCHED


def _round_share(samples: Samples, line: Line) -> float:
    """How much of the area is a surface of revolution about the line."""
    local, reach = _probes(samples, line)
    turned = _turned(local, np.resize(_ANY_ANGLES, len(local)))
    return _share_on(samples, line, turned, _CLOSELY / 3 * reach)


def _fitted(samples: Samples, line: Line, angles: np.ndarray) -> Line:
    """The nearby line about which turned points fall best on the surface.

    This is point-to-plane registration. Cauchy's weights pass over keyways and odd blades.
    """
    angles = np.resize(angles, _PROBES)
    for fit in range(_FITS):
        local, reach = _probes(samples, line)
        turned, most = _turned(local, angles), 2 * _ROUGHLY * reach
        gaps, toward = samples.gaps(line.point + turned @ line.axes, most)
        after = toward @ line.axes.T
        before = _turned(after, -angles)
        moment = np.cross(turned, after) - np.cross(local, before)
        slopes = np.hstack([(after - before)[:, 1:], moment[:, 1:] / reach])
        scale = reach * max(_ROUGHLY * 0.6**fit, 3e-4)
        weights = (gaps < most) / np.hypot(1, gaps / scale)
        step = np.linalg.lstsq(slopes * weights[:, None], gaps * weights, rcond=1e-3)[0]
        line = line.moved(step / [1, 1, reach, reach])
    return line
