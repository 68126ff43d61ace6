"""Flat triangles over a body, facing the water."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fea.fluid.influence import area_vectors
from fea.meshing.hub import hub_outline, unroll
from fea.meshing.layers import grid_triangles
from fea.meshing.triangulation import triangulate
from geometry.blade import Blade
from geometry.forms import cosine_spacing
from geometry.hub import Hub
from geometry.properties import largest_chord

_CELLS = 200  # on each side of a blade, at a fineness of one
_HUB_SIZE = 0.4  # of its radius, likewise


@dataclass(frozen=True, eq=False)
class Panels:
    """The body's own panels come first; any after them are a wall."""

    corners: np.ndarray  # (panels, 3, 3)
    coordinates: np.ndarray  # (own panels, 3) of their middles

    def with_wall(self, corners: np.ndarray) -> Panels:
        return Panels(np.concatenate([self.corners, corners]), self.coordinates)


def box_panels(
    place: Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray], cuts: list[np.ndarray]
) -> Panels:
    """The six sides of a box, cut at the given values of each coordinate and mapped to space."""
    grid = np.stack(np.meshgrid(*cuts, indexing="ij"), axis=-1)
    sides = []
    for axis in range(3):
        for end, order in ((0, [0, 2, 1]), (-1, [0, 1, 2])):
            side = grid.transpose(axis, (axis + 1) % 3, (axis + 2) % 3, 3)[end]
            numbers = np.arange(side[..., 0].size).reshape(side.shape[:2])
            sides.append(side.reshape(-1, 3)[grid_triangles(numbers)[:, order]])
    coordinates = np.concatenate(sides)
    corners = place(*np.moveaxis(coordinates, -1, 0))
    volume = (area_vectors(corners) * corners[:, 0]).sum()
    return Panels(corners if volume > 0 else corners[:, ::-1], coordinates.mean(axis=1))


def blade_panels(blade: Blade, fineness: float, hub: Hub | None = None, sectors: int = 1) -> Panels:
    """A blade's panels, clustered toward the edges, where the potential is steep.

    `fineness` scales their number. With a hub, one of its `sectors` surrounds the root as a wall.
    """
    span = blade.tip_ratio - blade.root_ratio
    slenderness = np.clip(np.sqrt(span * blade.length / largest_chord(blade)), 0.75, 1.5)
    cells = np.sqrt(_CELLS * fineness)
    stations = cosine_spacing(round(1.2 * cells / slenderness) + 1)
    outward = np.sin(np.linspace(0, np.pi / 2, round(cells * slenderness / 1.2) + 1))
    radii, depths = blade.root_ratio + span * outward, np.linspace(0, 1, 3)
    panels = box_panels(blade.point, [stations, radii, depths])
    if hub is None:
        return panels
    wet = panels.coordinates[:, 1] > blade.root_ratio + 1e-9
    s = np.concatenate([stations, [1], stations[::-1], [0]])
    depth = np.repeat([0, 0.5, 1, 0.5], [len(stations), 1, len(stations), 1])
    footprint = unroll(hub.blade, blade.point(s, blade.root_ratio, depth))
    wall = _hub_panels(hub, footprint, sectors, _HUB_SIZE / np.sqrt(fineness))
    return Panels(np.concatenate([panels.corners[wet], wall]), panels.coordinates[wet])


def _hub_panels(hub: Hub, footprint: np.ndarray, sectors: int, size: float) -> np.ndarray:
    blade, sides = hub.blade, hub_outline(hub, footprint, sectors, size)
    places, triangles = triangulate([np.vstack([side[:-1] for side in sides]), footprint])
    parts = [blade.from_cylindrical(places[:, 0] * hub.radius, hub.radius, places[:, 1])[triangles]]
    rings = hub.radius * np.sin(np.linspace(0, np.pi / 2, int(np.ceil(1 / size)) + 1))[:, None]
    for end in sides[1], sides[3]:
        disc = blade.from_cylindrical(end[:, 0] * hub.radius, rings, end[:, 1])
        numbers = np.arange(disc[..., 0].size).reshape(disc.shape[:2])
        parts.append(disc.reshape(-1, 3)[grid_triangles(numbers)])
    corners = np.concatenate(parts)
    areas = area_vectors(corners)
    outward = (areas * (corners.mean(axis=1) - [hub.front + hub.length / 2, 0, 0])).sum(axis=1)
    corners[outward < 0] = corners[outward < 0, ::-1]
    return np.asarray(corners[np.linalg.norm(areas, axis=1) > 1e-12 * hub.radius**2])
