"""Each real ply's outline in the blade, and the flat pattern that covers it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.drape import fibre_turn, grid_triangles
from geometry.flattening import Sheet, draped
from geometry.regions import Region, enclosed_area, regions
from materials.laminate import Ply
from propfea.moulding.ply_grid import PlyGrid

SMALLEST_PIECE = 1e-4
"""Of the blade's area. A smaller piece is not cut."""

PEAK_SHARE = 0.001
"""A piece's largest angle leaves out this share of its area, in which single triangles peak."""


@dataclass(frozen=True, eq=False)
class Piece:
    """A connected part of a ply. Angles are in degrees.

    Flat points (..., 2) are in m from the datum, with the fibres along the first axis. They are
    seen from inside the blade, as by one who looks into the open mould.
    """

    area: float
    outlines: list[np.ndarray]  # each (n, 3), in space
    places: np.ndarray  # (n, 2): chord fraction and r/R along them
    pattern: list[np.ndarray]
    pattern_area: float
    datum: tuple[float, float]  # chord fraction and r/R
    datum_point: np.ndarray
    datum_fibre: np.ndarray  # in space
    datum_angle: float  # of the fibres, from the span
    flat_axes: np.ndarray  # (2, 2): toward the tip and toward the leading edge, at the datum
    flat_section: np.ndarray  # the line of the datum's r/R
    mean_shear: float
    shear: float
    shear_place: tuple[float, float]
    past_limit: float  # the area that shears by more than the limit
    mean_deviation: float  # of the fibres from the analysed direction
    deviation: float

    @property
    def box(self) -> np.ndarray:
        """The lowest and the highest corner (2, 2) of the rectangle round the flat pattern."""
        points = np.vstack(self.pattern)
        return np.array([points.min(axis=0), points.max(axis=0)])


@dataclass(frozen=True, eq=False)
class LaidPly:
    side: int
    number: int
    kind: Ply
    thickness: float
    pieces: list[Piece]


class Laminator:
    def __init__(self, grid: PlyGrid, shear_limit: float) -> None:
        self._grid, self._shear_limit, blade = grid, shear_limit, grid.blade
        middle = blade.point(grid.s, grid.x[:, None], 0.5)
        self._triangles = grid_triangles(middle)
        self._smallest = SMALLEST_PIECE * np.trapezoid(blade.chord(grid.x), grid.x * blade.length)
        self._turn = fibre_turn(blade)(*grid.places.T)
        x = (blade.root_ratio + 1) / 2
        to_back = blade.point(0.5, x, 1) - blade.point(0.5, x, 0)
        # The side whose mould shows a positive angle as anticlockwise.
        self._upright = int(blade.fibre_axes(0.5, x)[2] @ to_back < 0)

    def plies(self, side: int) -> Iterator[LaidPly]:
        """From the mould inward. One that finds no room has no pieces."""
        grid, schedule = self._grid, self._grid.schedule(side)
        coverage, ramped = grid.coverage(side), grid.ramped_coverage(side)
        depth, on_ramps = np.zeros((2, len(grid.places)))
        for number, kind, thickness, group in zip(*vars(schedule).values(), strict=True):
            levels = np.where(coverage[group], depth + thickness / 2 - grid.room[side], 1e3)
            ply, pieces = grid.stacking.kinds[kind], []
            for region in regions(self._triangles, levels):
                points, axes = grid.surface(side, on_ramps + thickness / 2)
                pieces.append(self._piece(side, region, points[grid.twins], axes, ply.angle))
            kept = sorted(filter(None, pieces), key=lambda piece: -piece.area)
            yield LaidPly(side, int(number), ply, float(thickness), kept)
            depth += thickness * coverage[group]
            on_ramps += thickness * ramped[group]

    def _piece(
        self, side: int, region: Region, points: np.ndarray, axes: np.ndarray, angle: float
    ) -> Piece | None:
        corners = self._grid.twins[region.triangles]
        wide = (corners != corners[:, [1, 2, 0]]).all(axis=1)
        corners = corners[wide]
        nodes, triangles = np.unique(corners, return_inverse=True)
        sheet = Sheet(points[nodes], triangles.reshape(-1, 3))
        if (areas := sheet.areas * region.shares[wide]).sum() < self._smallest:
            return None
        centre = areas @ points[corners].mean(axis=1) / areas.sum()
        datum = self._datum(region, wide, np.linalg.norm(points - centre, axis=1), areas.sum())
        near = areas * (corners == self._grid.twins[datum]).any(axis=1)
        analysed_angles = np.radians(angle) + self._turn * self._grid.stacking.draped
        fibres, straight = (
            np.cos(each)[:, None] * axes[:, 0] + np.sin(each)[:, None] * axes[:, 1]
            for each in (analysed_angles, analysed_angles[datum] + self._turn - self._turn[datum])
        )
        analysed, guess = (sheet.in_plane(each[corners].sum(axis=1)) for each in (fibres, straight))
        net = draped(sheet, guess, areas + 0.01 * sheet.areas, near / near.sum())
        deviations = np.degrees(np.abs(np.angle(sheet.warp(net) / analysed)))
        shears = np.degrees(np.abs(sheet.shear(net)))
        worst = _largest(shears, areas)

        mirror = np.array([1, 1 if side == self._upright else -1])
        flat = np.zeros((len(points), 2))
        flat[nodes] = net * mirror
        flat = flat[self._grid.twins] - flat[self._grid.twins[datum]]
        directions = [sheet.in_plane(np.tile(axis, (len(near), 1))) for axis in axes[datum]]
        flat_axes = (np.conj(directions)[:, None] * sheet.gradients(net)).real @ near * mirror
        pattern = region.outlines(flat)
        return Piece(
            area=float(areas.sum()),
            outlines=region.outlines(points),
            places=np.vstack(region.outlines(self._grid.places)),
            pattern=pattern,
            pattern_area=abs(sum(map(enclosed_area, pattern))),
            datum=tuple(self._grid.places[datum].tolist()),
            datum_point=points[datum],
            datum_fibre=fibres[datum],
            datum_angle=float(np.degrees(analysed_angles[datum])),
            flat_axes=flat_axes / np.linalg.norm(flat_axes, axis=1, keepdims=True),
            flat_section=flat[self._section(region, datum)],
            mean_shear=float(np.average(shears, weights=areas)),
            shear=float(shears[worst]),
            shear_place=tuple(self._grid.places[corners[worst]].mean(axis=0).tolist()),
            past_limit=float(areas @ (shears > self._shear_limit)),
            mean_deviation=float(np.average(deviations, weights=areas)),
            deviation=float(deviations[_largest(deviations, areas)]),
        )

    def _datum(self, region: Region, wide: np.ndarray, distances: np.ndarray, area: float) -> int:
        """A node near the middle: at mid-chord if it can be, where the mould is easy to mark."""
        nodes = np.unique(region.triangles[wide])
        nodes = nodes[region.levels[nodes] < 0]
        aside = np.abs(self._grid.places[nodes, 0] - 0.5) > 1e-6
        return int(nodes[np.argmin(distances[nodes] + 0.2 * np.sqrt(area) * aside)])

    def _section(self, region: Region, datum: int) -> np.ndarray:
        """The nodes of the datum's row, as far as they are inside to either side of it."""
        count = len(self._grid.s)
        row = datum - datum % count + np.arange(count)
        gaps = np.cumsum(region.levels[row] >= 0)
        return np.asarray(row[(gaps == gaps[datum % count]) & (region.levels[row] < 0)])


def _largest(values: np.ndarray, areas: np.ndarray) -> int:
    order = np.argsort(-values)
    return int(order[np.searchsorted(np.cumsum(areas[order]), PEAK_SHARE * areas.sum())])
