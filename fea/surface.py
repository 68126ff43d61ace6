"""Integration over faces of a mesh, for loads that act on them."""

from functools import cache

import numpy as np
import scipy.sparse as sparse

from fea.elements import FACE_PLACES, shape_functions


class Surface:
    """Six-node faces with integration points. Values at the points have shape (faces, points)."""

    def __init__(self, nodes: np.ndarray, faces: np.ndarray) -> None:
        # The rule favours one corner. Choosing it by number treats mirror images alike.
        turn = (faces[:, :3].argmin(axis=1)[:, None] + np.arange(-1, 2)) % 3
        self.faces = faces = np.take_along_axis(faces, np.hstack([turn, turn + 3]), axis=1)
        entries = np.ones(faces.size), faces.ravel(), np.arange(faces.size + 1)
        self._gather = sparse.csc_array(entries, shape=(len(nodes), faces.size))
        self._shapes, gradients, weights = _rule()
        first, second = (gradients[:, k].T @ nodes[faces] for k in range(2))
        self.outward = np.cross(first, second) * weights[:, None]  # area times unit normal
        self.areas = np.linalg.norm(self.outward, axis=-1)
        self.points = self.interpolate(nodes)

    def interpolate(self, nodal: np.ndarray) -> np.ndarray:
        """Values (faces, points, k) at the integration points, from nodal ones (nodes, k)."""
        return np.asarray(self._shapes.T @ nodal[self.faces])

    def pressure_forces(self, pressure: np.ndarray | float) -> np.ndarray:
        """Nodal forces (nodes, 3) of a pressure, which pushes inward."""
        return self._to_nodes(-np.asarray(pressure)[..., None] * self.outward)

    def traction_forces(self, traction: np.ndarray) -> np.ndarray:
        """Nodal forces (nodes, 3) of a force per unit area (..., 3)."""
        return self._to_nodes(traction * self.areas[..., None])

    def _to_nodes(self, forces: np.ndarray) -> np.ndarray:
        return np.asarray(self._gather @ (self._shapes @ forces).reshape(-1, 3))


def node_normals(nodes: np.ndarray, faces: np.ndarray) -> np.ndarray:
    """The mean outward unit normal (nodes, 3) of the faces round each node; zero off them."""
    _, gradients = shape_functions(FACE_PLACES)
    each = np.cross(*(gradients[:, k].T @ nodes[faces] for k in range(2)))
    normals = np.zeros_like(nodes)
    np.add.at(normals, faces, each / np.linalg.norm(each, axis=-1, keepdims=True))
    return np.asarray(normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12))


def resultant(points: np.ndarray, forces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The force, and its moment about the origin, of forces (n, 3) at points."""
    products = points.T @ forces
    return np.ones(len(forces)) @ forces, (products - products.T)[[1, 2, 0], [2, 0, 1]]


@cache
def _rule() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Shape functions, their gradients and weights, at points crowded toward all three sides.

    The pressure of a lifting section rises like 1 / sqrt(distance) toward its nose, which an
    ordinary rule would miss.
    """
    roots, weights = np.polynomial.legendre.leggauss(6)
    t = (roots + 1) / 2
    places, weights = t**2 * (3 - 2 * t), 3 * t * (1 - t) * weights
    u, v = np.meshgrid(places, places, indexing="ij")
    values, gradients = shape_functions(np.stack([u.ravel(), (v * (1 - u)).ravel()]))
    return values, gradients, (np.outer(weights, weights) * (1 - u)).ravel()
