"""Added mass by the direct potential method, with one value on each flat panel.

The water is ideal and unbounded, and no vorticity is shed.
"""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sparse
from scipy.linalg import solve

from fea.fluid.influence import area_vectors, influence, influence_from_afar
from geometry.propeller import blade_turns


@dataclass(frozen=True, eq=False)
class AddedMass:
    """The added mass of the moving panels. It depends on the shape, not on a mesh or material."""

    corners: np.ndarray  # (panels, 3, 3)
    matrix: np.ndarray  # (panels, panels) m3 a unit density: force from acceleration along normals

    @property
    def normals(self) -> np.ndarray:
        vectors = area_vectors(self.corners)
        return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))

    def of_rigid_body(self) -> np.ndarray:
        """Added mass (6, 6) per unit density: translation, then rotation about the origin."""
        motions = np.hstack([self.normals, np.cross(self.corners.mean(axis=1), self.normals)])
        return np.asarray((motions.T @ self.matrix @ motions).real)

    def on_mesh(self, sampler: sparse.csr_array, density: float) -> WaterInertia:
        """The added mass on a mesh. `sampler` (panels, nodes) interpolates to panel centres."""
        along = [sparse.diags_array(component) @ sampler for component in self.normals.T]
        motion = sum(sparse.kron(part, np.eye(3)[k : k + 1]) for k, part in enumerate(along))
        return WaterInertia(sparse.csr_array(motion), self.matrix, density)


@dataclass(frozen=True, eq=False)
class WaterInertia:
    """The added mass matrix of a mesh, as its product with nodal vectors (nodes, 3, k)."""

    motion: sparse.csr_array  # (panels, 3 nodes) displacement along each normal
    matrix: np.ndarray
    density: float

    def __call__(self, nodal: np.ndarray) -> np.ndarray:
        push = self.matrix @ (self.motion @ nodal.reshape(self.motion.shape[1], -1))
        return np.asarray(self.motion.T @ (self.density * push)).reshape(nodal.shape)


def added_mass(
    corners: np.ndarray,
    moving: int | None = None,
    sectors: int = 1,
    nodal_diameter: int = 0,
    *,
    quick: bool = False,
) -> AddedMass:
    """Added mass per unit density (m3) of triangular panels (n, 3, 3), by Green's third identity.

    The panels face the water and, repeated in `sectors` about x, close the body. Those after the
    first `moving` are a fixed wall. Each sector moves like the one before, later by
    `nodal_diameter` / `sectors` of a cycle. With `quick`, the far panels of other sectors act
    as points.
    """
    centres, count = corners.mean(axis=1), len(corners)
    moving = count if moving is None else moving
    sources, doublets = influence(centres, corners)
    np.fill_diagonal(doublets, 0)
    # A closed surface's solid angles have a known sum, which gives each panel's own share.
    own = 1 + doublets.sum(axis=1)
    phases = np.real_if_close(np.exp(2j * np.pi * nodal_diameter * np.arange(sectors) / sectors))
    for turn, phase in zip(blade_turns(sectors)[1:], phases[1:], strict=True):
        source, doublet = (influence_from_afar if quick else influence)(centres, corners @ turn)
        own += doublet.sum(axis=1)
        sources, doublets = sources + phase * source, doublets + phase * doublet
    doublets[np.diag_indices(count)] -= own
    areas = np.linalg.norm(area_vectors(corners[:moving]), axis=1, keepdims=True)
    potentials = solve(doublets, sources[:, :moving], check_finite=False, assume_a="general")
    half = potentials[:moving] * (-areas / 2)
    return AddedMass(corners[:moving], half + half.conj().T)
