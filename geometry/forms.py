"""Section forms: how thickness and camber vary along the chord, at every radius."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator, RectBivariateSpline


def chord_angle(chord_fraction: ArrayLike) -> np.ndarray:
    """Glauert's angle: 0 at the nose, pi at the tail. A round nose is smooth in it."""
    return np.asarray(np.arccos(1 - 2 * np.clip(chord_fraction, 0, 1)))


def cosine_spacing(count: int) -> np.ndarray:
    """Fractions from 0 to 1, closer together toward both ends."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count))) / 2)


STATIONS = cosine_spacing(65)
"""The chord fractions at which forms are held."""


def at_stations(chord_fractions: ArrayLike, ordinates: ArrayLike) -> np.ndarray:
    """Tabulated ordinates, interpolated to `STATIONS`.

    The abscissa is the root of the chord fraction, in which a round nose and a wedge tail
    are both smooth.
    """
    roots = np.sqrt(np.asarray(chord_fractions))
    return np.asarray(PchipInterpolator(roots, ordinates)(np.sqrt(STATIONS)))


class SectionForms:
    """Thickness and mean-line ordinates, as multiples of the blade's thickness and camber.

    Both tables have shape (radii, STATIONS). The end rows hold beyond the first and last radius.
    """

    def __init__(self, radius_ratios: ArrayLike, thickness: ArrayLike, mean_line: ArrayLike):
        given = np.asarray(radius_ratios, float)
        radii = np.linspace(0, 1, 101)
        inside = np.clip(radii, given[0], given[-1])
        thickness_rows = PchipInterpolator(given, thickness)(inside)
        thickness_rows /= thickness_rows.max(axis=1, keepdims=True)
        angles = chord_angle(STATIONS)
        self._thickest = radii, STATIONS[thickness_rows.argmax(axis=1)]
        self._thickness = RectBivariateSpline(radii, angles, thickness_rows)
        self._mean_line = RectBivariateSpline(
            radii, angles, PchipInterpolator(given, mean_line)(inside)
        )

    @classmethod
    def uniform(cls, thickness: np.ndarray, mean_line: np.ndarray) -> SectionForms:
        """The same form, given at `STATIONS`, at every radius."""
        return cls([0, 1], [thickness] * 2, [mean_line] * 2)

    def thickness(self, chord_fraction: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        return np.asarray(self._thickness.ev(radius_ratio, chord_angle(chord_fraction)))

    def mean_line(self, chord_fraction: ArrayLike, radius_ratio: ArrayLike) -> np.ndarray:
        return np.asarray(self._mean_line.ev(radius_ratio, chord_angle(chord_fraction)))

    def thickest(self, radius_ratio: ArrayLike) -> np.ndarray:
        """The chord fraction of the thickest point."""
        return np.asarray(np.interp(np.asarray(radius_ratio, float), *self._thickest))


def forms_from_ordinates(
    radius_ratios: ArrayLike, back: np.ndarray, face: np.ndarray
) -> tuple[SectionForms, np.ndarray, np.ndarray]:
    """From heights above the pitch line (radii, STATIONS): the forms, thickness and camber.

    The last two (radii,) are in the unit of the heights. A section with no thickness or no camber,
    as at a rounded tip, takes that form from its neighbours.
    """
    x = np.asarray(radius_ratios, float)
    tables, sizes = [], []
    for rows in np.maximum(back - face, 0), (back + face) / 2:
        size = np.abs(rows).max(axis=1)
        has = size > 1e-9 * np.abs(back - face).max()
        form = rows[has] / size[has, None]
        tables.append([np.interp(x, x[has], column) if has.any() else 0 * x for column in form.T])
        sizes.append(size)
    return SectionForms(x, np.transpose(tables[0]), np.transpose(tables[1])), sizes[0], sizes[1]
