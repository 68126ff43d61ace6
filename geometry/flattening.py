"""The flat piece of fabric that covers a curved surface.

Warp and weft keep their lengths and turn about their crossings, as a Chebyshev net does. Of the
many such nets on a surface, this finds the one with the least mean square of shear.

A point's *flat* coordinates are its distances along the warp and along the weft. The weft lies
anticlockwise from the warp, seen from where the triangles run anticlockwise. A vector in a
triangle's plane is a complex number.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded

FABRIC = 0.0005
"""Stiffness in shear over that along the threads. It is small enough that the threads do not
stretch, and large enough that linear triangles do not lock."""

ISOTROPIC = 0.5
"""The same for a sheet that has no threads."""

JAMMED = np.radians(60)
"""Past this shear the threads stretch instead. Otherwise the net folds up on a sharp corner."""

_FIRST_STEPS, _MOST_STEPS, _SOFTENING, _SETTLED = 4, 30, 8, 3e-3


@dataclass(frozen=True, eq=False)
class Sheet:
    """A connected surface of `triangles` (m, 3). It is quickest if neighbours have near numbers."""

    points: np.ndarray  # (n, 3)
    triangles: np.ndarray

    @cached_property
    def _axes(self) -> np.ndarray:
        """Each triangle's real and imaginary axis, as one complex vector (m, 3)."""
        first, second, third = self.points[self.triangles.T]
        real, other = second - first, third - first
        real /= np.linalg.norm(real, axis=1, keepdims=True)
        other -= real * (real * other).sum(axis=1, keepdims=True)
        return np.asarray(real + 1j * other / np.linalg.norm(other, axis=1, keepdims=True))

    def in_plane(self, vectors: np.ndarray) -> np.ndarray:
        """A vector (m, 3) for each triangle, projected on it (m,)."""
        return np.asarray(np.einsum("mk,mk->m", vectors, self._axes))

    @cached_property
    def _sides(self) -> np.ndarray:
        """(m, 3): the side opposite each corner."""
        corners = self.points[self.triangles]
        sides = corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]
        return np.asarray(np.einsum("mck,mk->mc", sides, self._axes))

    @cached_property
    def areas(self) -> np.ndarray:
        return np.asarray((self._sides[:, 0].conj() * self._sides[:, 1]).imag / 2)

    @cached_property
    def slopes(self) -> np.ndarray:
        """(m, 3): the gradient of each corner's linear shape function."""
        return np.asarray(0.5j * self._sides / self.areas[:, None])

    def gradients(self, flat: np.ndarray) -> np.ndarray:
        """Those (2, m) of the two flat coordinates (n, 2)."""
        return np.array([np.einsum("mc,mc->m", own[self.triangles], self.slopes) for own in flat.T])

    def warp(self, flat: np.ndarray) -> np.ndarray:
        """The direction (m,) of the warp, along which the second coordinate does not change."""
        return _unit(-1j * self.gradients(flat)[1])

    def shear(self, flat: np.ndarray) -> np.ndarray:
        """By how much (m,), in rad, the angle from warp to weft falls short of a right angle."""
        first, second = self.gradients(flat)
        return np.asarray(np.angle(-1j * second / first))


def _first_guess(sheet: Sheet, warp: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Flat coordinates (n, 2) that best fit square threads, whose directions they then correct."""
    slopes, size = sheet.slopes, len(sheet.points)
    blocks = (slopes[:, :, None] * slopes[:, None].conj()).real * weights[:, None, None]
    solve = _Band(sheet.triangles, size).solver(blocks)
    for _ in range(_FIRST_STEPS):
        loads = slopes.conj() * (weights * _unit(warp))[:, None]
        parts = loads.real, -loads.imag
        flat = solve(np.transpose([_gathered(sheet.triangles, each, size) for each in parts]))
        first, second = sheet.gradients(flat)
        warp = first - 1j * second
    return flat


def draped(
    sheet: Sheet,
    warp: np.ndarray,
    weights: np.ndarray,
    datum: np.ndarray,
    stiffness: float = FABRIC,
) -> np.ndarray:
    """Flat coordinates (n, 2) of a fabric that has the direction `warp` (m,) at its datum.

    Elsewhere `warp` is only a first guess. `weights` (m,) are the areas that count. `datum` (m,)
    is each triangle's share in the datum. `stiffness` is that in shear.
    """

    def aligned(flat: np.ndarray) -> np.ndarray:
        turn = _unit(datum @ _unit(sheet.warp(flat) / warp))
        return np.asarray(flat @ np.array([[turn.real, turn.imag], [-turn.imag, turn.real]]))

    def energy(flat: np.ndarray, stiffness: float) -> float:
        return float(weights @ (_strains(sheet, flat, stiffness) ** 2).sum(axis=0))

    unknowns = (2 * sheet.triangles[:, :, None] + np.arange(2)).reshape(-1, 6)
    band = _Band(unknowns, 2 * len(sheet.points))
    flat = _first_guess(sheet, warp, weights)
    # Softened by stages, because a limp fabric can settle with a fold in it.
    for stage in range(_MOST_STEPS):
        flat, present = aligned(flat), max(ISOTROPIC / _SOFTENING**stage, stiffness)
        before, step = energy(flat, present), _newton_step(sheet, band, flat, weights, present)
        while (after := energy(flat + step, present)) > before and np.abs(step).max() > 1e-9:
            step /= 2
        flat = flat + step
        if present == stiffness and before - after <= _SETTLED * before + 1e-16 * weights.sum():
            break
    return aligned(flat)


def _strains(sheet: Sheet, flat: np.ndarray, stiffness: float) -> np.ndarray:
    """(3, m): the shortening of warp and weft, and the weighted shear."""
    first, second = sheet.gradients(flat)
    product = first.conj() * second
    angle = np.angle(-1j * product)
    shear = np.sqrt(stiffness) * angle + angle - np.clip(angle, -JAMMED, JAMMED)
    return np.array([product.imag / np.abs(second) - 1, product.imag / np.abs(first) - 1, shear])


def _newton_step(
    sheet: Sheet, band: _Band, flat: np.ndarray, weights: np.ndarray, stiffness: float
) -> np.ndarray:
    """Gauss and Newton's step (n, 2), which does not turn the fabric as a whole."""
    first, second = sheet.gradients(flat)
    # The relative change of each gradient (m, 3): its real part lengthens it, the other turns it.
    of_first, of_second = sheet.slopes / first[:, None], sheet.slopes / second[:, None]
    none = np.zeros(of_first.shape)
    longer = np.stack([of_first.real, none], axis=-1), np.stack([none, of_second.real], axis=-1)
    opening = np.stack([-of_first.imag, of_second.imag], axis=-1)
    shear = np.angle(-1j * second / first)[:, None, None]
    rows = [
        np.abs(gradient)[:, None, None] * (np.cos(shear) * own - np.sin(shear) * opening)
        for gradient, own in zip((first, second), longer, strict=True)
    ]
    resistance = np.sqrt(stiffness) + (np.abs(shear) > JAMMED)
    rates = np.stack([*rows, resistance * opening], axis=1).reshape(-1, 3, 6)
    weighted = rates * weights[:, None, None]
    forces = np.einsum("rm,mrk->mk", _strains(sheet, flat, stiffness), weighted)
    turning = np.stack([of_first.imag, of_second.imag], axis=-1) * weights[:, None, None]
    loads = np.transpose([_gathered(band.unknowns, each, flat.size) for each in (forces, turning)])
    free, turned = band.solver(weighted.transpose(0, 2, 1) @ rates)(loads).T
    turn = loads[:, 1]
    return np.asarray(turned * (turn @ free) / (turn @ turned) - free).reshape(-1, 2)


class _Band:
    """A symmetric matrix made of a block for each row of `unknowns`.

    A ply's mesh is a narrow grid, on which a band solver is quicker than a sparse one.
    """

    def __init__(self, unknowns: np.ndarray, size: int) -> None:
        below = unknowns[:, :, None] - unknowns[:, None]
        self.unknowns, self._shape = unknowns, (size, int(below.max()) + 1)
        self._lower = np.flatnonzero(below >= 0)
        self._places = (unknowns[:, None] * self._shape[1] + below).ravel()[self._lower]

    def solver(self, blocks: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        size, width = self._shape
        band = _gathered(self._places, blocks.ravel()[self._lower], size * width)
        band = band.reshape(self._shape).T
        band[0] += 1e-10 * np.median(band[0]) + 1e-13 * band[0]  # the fabric is free to slide
        factor = cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
        return lambda loads: np.asarray(cho_solve_banded((factor, True), loads, check_finite=False))


def _gathered(places: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    return np.bincount(places.ravel(), values.ravel(), size)


def _unit(vectors: np.ndarray) -> np.ndarray:
    return np.asarray(vectors / np.abs(vectors))
