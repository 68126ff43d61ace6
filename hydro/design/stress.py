"""The blade as a cantilever, under its thrust, torque and centrifugal force."""

from dataclasses import dataclass

import numpy as np

from geometry.beam import BeamSection
from geometry.forms import STATIONS
from geometry.propeller import PropellerBlade
from geometry.properties import gauss_rule
from hydro.design.loading import Loading
from hydro.design.radii import span_rule
from hydro.design.requirements import Requirements


@dataclass(frozen=True, eq=False)
class BeamStresses:
    """One blade's moments (N m) and radial stresses (Pa, tension positive), each (rows,).

    Back and face are at the thickest point, and have the hydrodynamic stress only.
    """

    thrust_moment: np.ndarray
    torque_moment: np.ndarray
    back: np.ndarray
    face: np.ndarray
    peak: np.ndarray  # the largest magnitude in the section, with centrifugal force and bending


def beam_stresses(
    given: Requirements, blade: PropellerBlade, loading: Loading, rows: np.ndarray
) -> BeamStresses:
    """Bending moments (N m) and stresses (Pa) at r/R = `rows`, by Taylor's cantilever (Eom).

    MT and MQ = int (r - r0) dF are resolved along and across the chord. There is no fillet.
    """
    arms = np.maximum(loading.radius_ratio - rows[:, None], 0) * blade.radius
    axial, around = arms @ loading.thrust, arms @ loading.resistance
    spin = _centrifugal_forces(given, blade, rows)
    stresses = [
        _stresses(BeamSection(blade, x), moments, spin)
        for x, *moments in zip(rows, axial, around, strict=True)
    ]
    return BeamStresses(axial, around, *np.transpose(stresses))


def _centrifugal_forces(
    given: Requirements, blade: PropellerBlade, rows: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Points (n, 3) on the mid-surface, and the force (n, 3) on the material round each."""
    (radii, widths), (s, lengths) = span_rule(rows), gauss_rule(0, 1, 16)
    x = radii[:, None]
    volumes = blade.local_thickness(s, x) * blade.chord(x) * np.outer(widths, lengths)
    masses = given.material_density * blade.radius * volumes.reshape(-1, 1)
    points = blade.point(s, x, 0.5).reshape(-1, 3)
    return points, masses * given.angular_speed**2 * points * [0, 1, 1]


def _stresses(
    section: BeamSection[PropellerBlade],
    moments: list[float],
    centrifugal: tuple[np.ndarray, np.ndarray],
) -> np.ndarray:
    """Stress (3,) in Pa: at the back, at the face, and the peak."""
    load, spin = section.load_of_moments(*moments), section.load_of(*centrifugal)
    thickest = float(section.blade.forms.thickest(section.radius_ratio))
    places = section.stress(load, np.full(2, thickest), np.array([1, 0]))
    peak = np.abs(section.stress(load + spin, STATIONS, np.array([[0], [1]]))).max()
    return np.array([*places, peak])
