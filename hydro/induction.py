"""Velocity induced by vortex lines and sources of unit strength."""

import numpy as np


def helix_induction(
    blades: int, radius: np.ndarray, vortex_radius: np.ndarray, advance: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """Axial velocity and swirl per unit circulation (1/m) on a lifting line (Wrench, 1957).

    Each blade trails one semi-infinite helix, with the sense of a thrusting propeller's tip vortex.
    `advance` is its pitch over 2 pi. The three lengths (m) broadcast together. The axial velocity
    is positive aft, and the swirl positive with the rotation.
    """
    y, y0 = radius / advance, vortex_radius / advance
    root, root0 = np.sqrt(1 + y**2), np.sqrt(1 + y0**2)
    log_u = blades * (np.log(y * (root0 + 1) / (y0 * (root + 1))) + root - root0)
    near = np.exp(-np.abs(log_u)) / -np.expm1(-np.abs(log_u))
    second_order = ((9 * y0**2 + 2) / root0**3 + (3 * y**2 - 2) / root**3) / (24 * blades)
    inside = np.where(radius < vortex_radius, 1.0, -1.0)
    finite_blades = np.sqrt(root0 / root) * (inside * near + second_order * np.log1p(near))
    axial = blades / (4 * np.pi * advance) * ((inside > 0) + finite_blades)
    swirl = blades / (4 * np.pi * radius) * (finite_blades - (inside < 0))
    return axial, swirl


def segment_wash(points: np.ndarray, normals: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """Normal velocity per unit circulation (1/m) from straight vortex segments (Biot-Savart law).

    `points` and `normals` have shape (n, 3), `lines` (..., vertices, 3), and the result (n, ...,
    vertices - 1).
    """
    shape = (len(points), *lines.shape[:-2], -1)
    vertices = lines.reshape(-1, *lines.shape[-2:])
    start, end = vertices[:, :-1].reshape(-1, 3), vertices[:, 1:].reshape(-1, 3)
    squares = ((points[:, None, None, k] - vertices[None, :, :, k]) ** 2 for k in range(3))
    distance = np.sqrt(np.asarray(sum(squares)))
    to_start, to_end = (d.reshape(len(points), -1) for d in (distance[..., :-1], distance[..., 1:]))
    # n . ((p - a) x (p - b)), expanded so that no array has three entries for every pair.
    turning = np.cross(points, normals) @ (end - start).T + normals @ np.cross(start, end).T
    both = to_start + to_end
    spread = to_start * to_end * (both**2 - ((end - start) ** 2).sum(axis=1))
    return np.asarray(turning * both / (2 * np.pi * spread)).reshape(shape)


def source_wash(
    points: np.ndarray, normals: np.ndarray, start: np.ndarray, end: np.ndarray
) -> np.ndarray:
    """Normal velocity per unit total outflow (1/m2) from straight line sources.

    `points` and `normals` have shape (n, 3), `start` and `end` (m, 3), and the result (n, m).
    """
    from_start, from_end = points[:, None] - start, points[:, None] - end
    to_start, to_end = np.linalg.norm(from_start, axis=-1), np.linalg.norm(from_end, axis=-1)
    outward = from_start / to_start[..., None] + from_end / to_end[..., None]
    spread = (to_start + to_end) ** 2 - ((end - start) ** 2).sum(axis=1)
    return np.asarray(np.einsum("nmk,nk->nm", outward, normals) / (2 * np.pi * spread))
