"""Cuts through a blade's stack of plies, to draw."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from propfea.moulding.ply_book import Moulding
from propfea.moulding.ply_grid import PlyGrid, radii, stations

_POINTS = 61


@dataclass(frozen=True, eq=False)
class Cut:
    """Polygons (n, 2) in m: along the cut, and toward the back.

    `plies` are by side and number. They and a solid core fill the `outline`.
    """

    outline: np.ndarray
    plies: dict[tuple[int, int], np.ndarray]


def across(moulding: Moulding, radius_ratio: float) -> Cut:
    """A section laid flat, from the leading edge."""
    return _cut(moulding, stations(_POINTS), np.array([radius_ratio]))


def along(moulding: Moulding, chord_fraction: float) -> Cut:
    """From root to tip, with the sections' mean lines set level."""
    return _cut(moulding, np.array([chord_fraction]), radii(moulding.blade, _POINTS))


def _cut(moulding: Moulding, s: np.ndarray, x: np.ndarray) -> Cut:
    blade = moulding.blade
    grid = PlyGrid(blade, moulding.stacking, moulding.depths, s, x)
    distance, (face, back) = blade.section_point(
        grid.places[:, 0], grid.places[:, 1], np.array([[0], [1]])
    )
    if len(x) > 1:
        distance, face, back = (
            grid.places[:, 1] * blade.length,
            (face - back) / 2,
            (back - face) / 2,
        )

    def band(fractions: np.ndarray) -> np.ndarray:
        (thick,) = np.nonzero(fractions[0] != fractions[1])
        part = slice(max(thick[0] - 1, 0), thick[-1] + 2)
        outer, inner = (np.stack([distance, face + t * (back - face)], 1)[part] for t in fractions)
        return np.vstack([outer, inner[::-1]])

    plies = {key: band(each) for key, each in _fractions(grid) if np.ptp(each, axis=0).any()}
    return Cut(band(np.outer([0, 1], np.ones(len(face)))), plies)


def _fractions(grid: PlyGrid) -> Iterator[tuple[tuple[int, int], np.ndarray]]:
    """The thickness fractions (2, nodes) of each ply's two faces."""
    for side in 0, 1:
        schedule, room = grid.schedule(side), grid.room[side]
        laid = schedule.thicknesses[:, None] * grid.coverage(side)[schedule.groups]
        depths = np.minimum(np.cumsum([0 * room, *laid], axis=0), room)
        faces = np.array([grid.fractions(side, each) for each in depths])
        for k, number in enumerate(schedule.numbers.tolist()):
            yield (side, number), faces[k : k + 2]
