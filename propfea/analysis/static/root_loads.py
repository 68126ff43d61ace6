"""The forces and moments that a blade's joint with its hub must carry."""

from collections.abc import Sequence

import numpy as np

from fea.meshing.blade import BladeMesh
from fea.surface import resultant
from geometry.properties import section_properties
from propfea.results.structure import RootLoads


def root_components(meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
    """The six of `RootLoads` in order, from nodal forces (nodes, 3), which may be complex."""
    blade = meshed.blade
    along, height = section_properties(blade, blade.root_ratio).centroid
    centroid = blade.wrap(along, height, blade.root_ratio)
    force, moment = resultant(meshed.mesh.nodes - centroid, forces)
    tail, back, radial = blade.section_axes(centroid)
    turns = np.cross([radial, radial, back], [back, tail, tail])
    return np.concatenate([[radial, back, tail] @ force, turns @ moment])


def root_loads(meshed: BladeMesh, forces: np.ndarray) -> RootLoads:
    return largest([root_components(meshed, forces)])


def largest(rows: Sequence[np.ndarray]) -> RootLoads:
    """Each component at its largest size in any of the rows (6,), with its sign."""
    table = np.array(rows)
    worst = table[np.abs(table).argmax(axis=0), range(6)]
    worst[np.abs(worst) < 1e-9 * np.abs(worst).max()] = 0  # round-off
    return RootLoads(**dict(zip(RootLoads.model_fields, worst, strict=True)))
