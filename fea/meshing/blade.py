"""The mesh of a blade, whose every node knows its blade coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy.sparse as sparse
from numpy.typing import ArrayLike

from fea.elements import EDGES, FACE_EDGES, least_jacobian_ratio
from fea.errors import MeshError
from fea.mesh import Mesh
from fea.meshing.hub import add_hub
from fea.meshing.outline import FlatBlade
from fea.meshing.planform import Planform, mesh_planform
from fea.meshing.sizing import REFINEMENT
from fea.meshing.slab import Slab, extrude, layer_faces
from geometry.blade import Blade
from geometry.depths import Depths
from geometry.hub import Hub
from materials.layup import Layering

# More layers, and further refinement in levels, to try while any element is inside out.
_RETRIES = ((0, 0.0), (0, 0.1), (1, 0.0), (1, 0.3), (2, 0.7))

_SOUND = 0.05  # the Jacobian ratio to which a cell that was touched is brought
_STEP, _MOST_STEPS = 0.3, 40  # of straightening
_MOST_MOVED = 0.05  # of the nodes: with more, it would no longer be the same shape

_THICKEST_SKIN = 0.4
"""Of the local thickness. Where the core is thinner, or has ended, its layer holds plies too."""

_THINNEST_SKIN = 0.01
_DEPTH_SAMPLES = 9


@dataclass(frozen=True, eq=False)
class BladeMesh:
    """Zones count the laminates from face to back; a hub is the zone after them.

    The blade's nodes come before the hub's, which have no chord or thickness fraction.
    """

    blade: Blade
    slab: Slab
    coordinates: np.ndarray  # (nodes, 3) chord fraction, r/R, thickness fraction
    fixed: np.ndarray  # (nodes,) mask: the root, or the bore of the hub
    in_blade: np.ndarray  # (cells,) mask
    layering: Layering

    @property
    def mesh(self) -> Mesh:
        return self.slab.mesh

    @property
    def fixed_directions(self) -> np.ndarray:
        """A mask (nodes, 3)."""
        return np.repeat(self.fixed[:, None], 3, axis=1)

    @cached_property
    def jacobian_ratios(self) -> np.ndarray:
        return least_jacobian_ratio(self.mesh.nodes[self.mesh.cells])

    @cached_property
    def face(self) -> np.ndarray:
        return self.mesh.faces_within(self.coordinates[:, 2] == 0)

    @cached_property
    def back(self) -> np.ndarray:
        return self.mesh.faces_within(self.coordinates[:, 2] == 1)

    @cached_property
    def fibre_axes(self) -> np.ndarray:
        """The frame (nodes, 3, 3) of plies that follow the surface; the global one in a hub."""
        axes, count = np.tile(np.eye(3), (len(self.coordinates), 1, 1)), len(self.slab.points)
        axes[:count] = self.blade.fibre_axes(*self.coordinates[:count].T)
        return axes

    @cached_property
    def depths(self) -> np.ndarray:
        """Under the face and under the back (slab's nodes, 2), in m."""
        return Depths(self.blade)(*self.coordinates[: len(self.slab.points)].T)

    @cached_property
    def at_corner(self) -> np.ndarray:
        """The mask (nodes,) of the cells along the edge of a support, and where blade meets hub."""
        mesh, (s, x, _) = self.mesh, self.coordinates.T
        corner = self._free & (self.fixed | (np.isfinite(s) & (x == self.blade.root_ratio)))
        touched = np.zeros(len(s), bool)
        touched[mesh.cells[corner[mesh.cells].any(axis=1)]] = True
        return touched

    @cached_property
    def singular(self) -> np.ndarray:
        """The mask (nodes,) of where the exact stress may be infinite.

        That is at a corner, and on the line where two laminates reach a free edge or the support.
        """
        inward = 0.5 - np.abs(self.coordinates[:, 2] - 0.5)
        between = (np.bincount(self.mesh.stress_nodes.nodes) > 1) & (inward > 0)
        if self.layering.skins:  # where the core has ended, its layer holds plies like the others
            between &= inward < _THICKEST_SKIN - 1e-6
        return np.asarray(self.at_corner | (between & (self._free | self.fixed)))

    @cached_property
    def _free(self) -> np.ndarray:
        free, skin = np.zeros(len(self.fixed), bool), self.mesh.skin
        free[skin[~self.fixed[skin].all(axis=1)]] = True
        return free

    def sampler(
        self, chord_fraction: ArrayLike, radius_ratio: ArrayLike, thickness_fraction: ArrayLike
    ) -> sparse.csr_array:
        """The matrix (n, nodes) that gives nodal values at blade coordinates, flattened."""
        s, x, depth = np.broadcast_arrays(chord_fraction, radius_ratio, thickness_fraction)
        places = self._flat_blade.flatten(np.stack([s.ravel(), x.ravel()], axis=1))
        return self.slab.sampler(places, depth.ravel())

    @cached_property
    def _flat_blade(self) -> FlatBlade:
        return FlatBlade(self.blade)


def mesh_blade(
    blade: Blade, level: float, layering: Layering | None = None, hub: Hub | None = None
) -> BladeMesh:
    """Level 0 is the normal mesh; each level up has smaller elements and more layers."""
    for meshed in _attempts(blade, level, layering or Layering(), hub):
        if meshed.jacobian_ratios.min() > 0:
            return meshed
    worst = int(meshed.jacobian_ratios.argmin())
    if not meshed.in_blade[worst]:
        raise MeshError("the hub's elements fold under the root. Use a smaller bore or fillet")
    s, x, _ = meshed.coordinates[meshed.mesh.cells[worst]].mean(axis=0)
    raise MeshError(
        f"its shape folds over, or changes too abruptly, near r/R = {x:.2f} at {s:.0%} of the "
        "chord. Make chord, skew and thickness vary smoothly there"
    )


def expected_dofs(
    normal_points: int, level: float, interfaces: tuple[float, ...], with_hub: bool
) -> float:
    """Roughly, from the number of points in the planform at level 0."""
    points = normal_points * REFINEMENT ** (1.85 * level)  # those on the outline grow more slowly
    layers = len(layer_faces(interfaces, _layers_at(level))) - 1
    return float(3 * points * (2 * layers + 2.3) * (1.4 if with_hub else 1))


def _attempts(
    blade: Blade, level: float, layering: Layering, hub: Hub | None
) -> Iterator[BladeMesh]:
    """Those whose every node is on the blade come first."""
    settings = [(level + extra, _layers_at(level) + more) for more, extra in _RETRIES]
    for setting in settings:
        yield _build(blade, *setting, layering, hub)
    for setting in settings:
        meshed = _build(blade, *setting, layering, hub)
        yield replace(meshed, slab=replace(meshed.slab, mesh=_straightened(meshed.mesh)))


def _layers_at(level: float) -> int:
    return max(int(np.floor(level + 2.5)), 1)


def _build(
    blade: Blade, level: float, layers: int, layering: Layering, hub: Hub | None
) -> BladeMesh:
    planform = mesh_planform(blade, level)
    s, x = planform.coordinates.T
    skins, faces = _skins(blade, s, x), None
    if layering.skins:  # a thin skin's own layer is fine enough
        faces = _core_faces(blade, planform, layering)
        skins = np.minimum(skins, np.digitize(np.minimum(faces[0], 1 - faces[1]), [0.08, 0.2]))
    slab = extrude(
        planform.flat,
        planform.triangles,
        lambda points, depths: blade.point(s[points], x[points], depths),
        layers,
        layering.interfaces,
        skins,
        faces,
    )
    coordinates = np.column_stack([planform.coordinates[slab.points], slab.depths])
    fixed, blade_cells = coordinates[:, 1] == blade.root_ratio, len(slab.mesh.cells)
    if hub is not None:
        mesh, fixed = add_hub(slab.mesh, fixed, hub.blade, hub, level)
        radii = np.linalg.norm(mesh.nodes[len(coordinates) :, 1:], axis=1, keepdims=True)
        coordinates = np.vstack([coordinates, radii / blade.length * [np.nan, 1, np.nan]])
        slab = replace(slab, mesh=mesh)
    in_blade = np.arange(len(slab.mesh.cells)) < blade_cells
    return BladeMesh(blade, slab, coordinates, fixed, in_blade, layering)


def _skins(blade: Blade, s: np.ndarray, x: np.ndarray) -> np.ndarray:
    """In a fillet the stress climbs steeply toward the surface, the more so along fibres."""
    above, fillet = (x - blade.fillet_ratio) * blade.length, blade.fillet_radius
    near = np.add(above < fillet, (-0.7 * fillet < above) & (above < 0.5 * fillet), dtype=int)
    thick = np.digitize(blade.forms.thickness(s, x), [0.3, 0.6])
    return np.asarray(np.minimum(near, thick))


def _straightened(mesh: Mesh) -> Mesh:
    """A last resort: mid-side nodes of folded cells move toward their chords. Corners stay."""
    nodes, moved = mesh.nodes.copy(), np.zeros(len(mesh.nodes), bool)
    poor = mesh.cells[least_jacobian_ratio(nodes[mesh.cells]) <= 0]
    for _ in range(_MOST_STEPS):
        if not len(poor):
            break
        middles = poor[:, 4:]
        nodes[middles] += _STEP * (nodes[poor[:, EDGES]].mean(axis=2) - nodes[middles])
        moved[middles] = True
        touched = mesh.cells[moved[mesh.cells].any(axis=1)]
        poor = touched[least_jacobian_ratio(nodes[touched]) < _SOUND]
    return Mesh(nodes, mesh.cells, mesh.zones) if moved.mean() <= _MOST_MOVED else mesh


def _core_faces(blade: Blade, planform: Planform, layering: Layering) -> np.ndarray:
    """The thickness fractions (2, points) of the undersides of the face's and the back's skins."""
    places, triangles = planform.coordinates, planform.triangles
    s, x = places.T[..., None]
    inward, depths = _THICKEST_SKIN * np.linspace(0, 1, _DEPTH_SAMPLES) ** 2, Depths(blade)
    thickness = np.linalg.norm(blade.point(s, x, 1) - blade.point(s, x, 0), axis=-1)[:, 0]
    faces = []
    for side, wanted in enumerate(layering.skin_depths(places).T):
        reached = np.maximum.accumulate(depths(s, x, np.abs(side - inward))[..., side], axis=1)
        steps = (wanted[:, None] - reached[:, :-1]) / np.maximum(np.diff(reached), 1e-12)
        shares = np.maximum(np.clip(steps, 0, 1) @ np.diff(inward), _THINNEST_SKIN)
        # A step in the skin, followed by the nodes on the sides of elements, would fold them.
        ends, middles = triangles[:, FACE_EDGES], triangles[:, 3:]
        even = np.average(shares[ends], axis=2, weights=thickness[ends])
        between = (shares * thickness)[ends].mean(axis=2) / thickness[middles]
        shares[middles] = np.minimum(np.clip(between, 0.8 * even, 1.25 * even), _THICKEST_SKIN)
        faces.append(np.abs(side - shares))
    return np.array(faces)
