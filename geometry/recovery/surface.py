"""Loose triangles: which of them hang together, and where a cylinder or a plane cuts them.

Nothing here needs them to be in order, to face one way or to close.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

AXIAL, ANGLE, RADIUS = range(3)
"""The columns of cylindrical coordinates. The angle runs against right-handed rotation."""

_CRACK = 2e-4  # of the model's size: corners about this close belong together
_SEAM = 2e-3  # and so do open edges
_SAG = 1e-4  # of the radius: how far a cut may stray from a flat facet
_MOST_SEAM_POINTS = 100_000


@dataclass(frozen=True, eq=False)
class Surface:
    """A joint is a group of corners in one place, and a link joins two joints."""

    corners: np.ndarray  # (triangles, 3, 3)
    joints: np.ndarray  # (triangles, 3)
    links: np.ndarray  # (links, 2)

    @classmethod
    def of(cls, corners: np.ndarray, size: float | None = None) -> Surface:
        """Cracks are judged against `size`, which by default is the model's greatest length."""
        points = corners.reshape(-1, 3)
        length = np.ptp(points, axis=0).max()
        size = max(size or length, length / 100)
        cells = ((points - points.min(axis=0)) / (_CRACK * size)).astype(np.int64)
        keys = cells @ (cells.max() + 1) ** np.arange(3)
        _, first, joints = np.unique(keys, return_index=True, return_inverse=True)
        joints = joints.reshape(-1, 3)
        touching = KDTree(cells[first]).query_pairs(1, p=np.inf, output_type="ndarray")
        sides = joints[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        counts = coo_array((np.ones(len(sides)), np.sort(sides).T))
        counts.sum_duplicates()
        links = np.transpose(counts.coords)
        seams = _seams(points[first], links[counts.data == 1], _SEAM * size)
        return cls(corners, joints, np.vstack([links, touching, seams]))

    @cached_property
    def cylindrical(self) -> np.ndarray:
        return cylindrical(self.corners)

    @cached_property
    def areas(self) -> np.ndarray:
        return np.asarray(np.linalg.norm(area_vectors(self.corners), axis=1))

    @cached_property
    def normals(self) -> np.ndarray:
        """Unit vectors (triangles, 3), facing either way."""
        return np.asarray(area_vectors(self.corners) / np.maximum(self.areas, 1e-300)[:, None])

    @cached_property
    def joint_radii(self) -> np.ndarray:
        radii = np.full(self.joints.max() + 1, np.inf)
        np.minimum.at(radii, self.joints.ravel(), self.cylindrical[..., RADIUS].ravel())
        return radii

    def pieces(self, radius: float) -> np.ndarray:
        """The number (triangles,) of each one's piece outside a cylinder, or -1 if it is inside."""
        outside = self.joint_radii > radius
        links = self.links[outside[self.links[:, 0]] & outside[self.links[:, 1]]]
        piece = np.where(outside, components(links, len(outside)), -1)
        return np.asarray(piece[self.joints].max(axis=1))


def components(links: np.ndarray, count: int) -> np.ndarray:
    """The number (count,) of each node's group, from pairs (n, 2) that are joined."""
    graph = coo_array((np.ones(len(links)), links.T), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def area_vectors(corners: np.ndarray) -> np.ndarray:
    return np.asarray(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2)


def cylindrical(corners: np.ndarray) -> np.ndarray:
    """(triangles, 3, 3) about the x axis, with no jump of angle within a triangle."""
    axial, y, z = np.moveaxis(corners, -1, 0)
    return np.stack([axial, np.unwrap(np.arctan2(-y, z)), np.hypot(y, z)], axis=-1)


def stretched(corners: np.ndarray, factors: np.ndarray) -> np.ndarray:
    """With the distance of each corner from the x axis multiplied by its factor (triangles, 3)."""
    return np.concatenate([corners[..., :1], corners[..., 1:] * factors[..., None]], axis=-1)


def subdivided(corners: np.ndarray, floor: float, sag: float = _SAG) -> np.ndarray:
    """The same flat facets outside a radius, in parts small enough for `cut` to follow them."""
    tolerance, done = sag * np.linalg.norm(corners[..., 1:], axis=-1).max(), []
    while len(corners):
        start = corners[..., 1] + 1j * corners[..., 2]
        end = np.roll(start, -1, axis=1)
        # The middle of each side, were it straight in cylindrical coordinates.
        bent = (abs(start) + abs(end)) / 2 * np.exp(1j * np.angle(start))
        bent *= np.exp(0.5j * np.angle(end * start.conj()))
        errors = abs(bent - (start + end) / 2)
        split = (errors.max(axis=1) > tolerance) & (abs(start).max(axis=1) > floor)
        done.append(corners[~split])
        order = (abs(end - start)[split].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(corners[split], order[..., None], axis=1).swapaxes(0, 1)
        middle = (a + b) / 2
        corners = np.concatenate([np.stack([a, middle, c], 1), np.stack([middle, b, c], 1)])
    return np.concatenate(done)


def cut(triangles: np.ndarray, column: int, level: float) -> np.ndarray:
    """Segments (n, 2, 3) along which a cylindrical coordinate of triangles (m, 3, 3) has a value.

    Edges are taken as straight in cylindrical coordinates. That restores a coarse hub's roundness,
    but it bends a long flat facet, so a blade is `subdivided` first.
    """
    above = triangles[..., column] > level
    met = (above[:, 0] != above[:, 1]) | (above[:, 0] != above[:, 2])
    triangles, above = triangles[met], above[met]
    which, corner = np.nonzero(above != np.roll(above, -1, axis=1))
    start, end = triangles[which, corner], triangles[which, (corner + 1) % 3]
    share = (level - start[:, column]) / (end[:, column] - start[:, column])
    return np.asarray((start + share[:, None] * (end - start)).reshape(-1, 2, 3))


def outline(triangles: np.ndarray, radius: float) -> np.ndarray:
    """One blade's section laid flat: segments (n, 2, 2) of distance round the shaft, and x."""
    segments = cut(triangles, RADIUS, radius)
    # A wide root may wind a whole turn, but it is narrow at any one x.
    segments = segments[np.argsort(segments[:, 0, AXIAL])]
    angles = segments[..., ANGLE]
    angles = angles + (np.unwrap(angles[:, 0]) - angles[:, 0])[:, None]
    return np.stack([radius * angles, segments[..., AXIAL]], axis=-1)


def _seams(places: np.ndarray, free: np.ndarray, gap: float) -> np.ndarray:
    """Links (n, 2) across open edges that run together, as faces meshed one by one leave them."""
    lengths = np.linalg.norm(places[free[:, 1]] - places[free[:, 0]], axis=1)
    counts = np.ceil(lengths / max(gap, lengths.sum() / _MOST_SEAM_POINTS)).astype(int)
    side = np.repeat(np.arange(len(free)), counts)
    share = (np.arange(len(side)) - (np.cumsum(counts) - counts)[side] + 0.5) / counts[side]
    start, end = places[free[side]].swapaxes(0, 1)
    pairs = KDTree(start + share[:, None] * (end - start)).query_pairs(gap, output_type="ndarray")
    return np.asarray(free[side, (share > 0.5).astype(int)][pairs])
