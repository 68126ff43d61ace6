"""The camber and pitch at which a blade carries its circulation with shock-free entry.

The wanted load is laid on the lattice of `hydro.lattice`, and the flow that results is expanded in
Glauert's cosine series. Its first two terms fix the angle and the camber, as they fix a thin
section's lift and ideal angle.
"""

from dataclasses import replace

import numpy as np

from geometry.forms import SectionForms
from geometry.propeller import PropellerBlade
from geometry.radial import RadialCurve
from hydro.design.loading import Flow, flow_at
from hydro.design.requirements import Requirements
from hydro.lattice import Lattice
from hydro.lifting_line import width_correction
from hydro.viscous import viscous_angle_loss

_END_SHARE = 0.04  # of the span at either end, where the flow turns round a free edge


def corrected_sections(
    given: Requirements, blade: PropellerBlade, flow_angle: float, rows: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Camber ratio f/c and pitch ratio P/D (rows,), with lifting-surface corrections.

    `rows` are r/R, `flow_angle` is beta_i at 0.7R (rad), and `blade` gives the outline and
    thickness. The lattice and `viscous_angle_loss` replace Eom's charts and empirical angle.
    """
    # The lattice lies on the flow's pitch. On the blade's own, which a skewed tip lowers, the
    # correction would amplify itself.
    flow_pitch = np.pi * blade.diameter * rows * np.tan(flow_at(given, flow_angle, rows).angle)
    lattice = Lattice(replace(blade, pitch=RadialCurve(rows, flow_pitch)), 20, 8)
    x = lattice.radius_ratios
    flow = flow_at(given, flow_angle, x)
    angle, speed = _line_flow(blade, lattice, flow)
    slope = _slope_series(blade.forms, len(lattice.vortex_angles))
    level, bend = _wash_series(lattice, flow, slope)[:2] / speed
    camber = -bend / slope[1]
    loss = viscous_angle_loss(blade.thickness(x) / blade.chord(x), camber)
    pitch_angle = angle + np.arctan(level + camber * slope[0] + loss)
    return _at_rows(x, camber, rows), _at_rows(x, np.pi * x * np.tan(pitch_angle), rows)


def _line_flow(
    blade: PropellerBlade, lattice: Lattice, flow: Flow
) -> tuple[np.ndarray, np.ndarray]:
    """Flow angle (rad) and speed (m/s) at each strip, by induction factors (Lerbs, 1952).

    The wake has the flow's mean pitch. Goldstein's factor gives the same result only for the
    optimum circulation in a uniform wake.
    """
    x = lattice.radius_ratios
    thrust = np.abs(flow.circulation) * x * np.diff(lattice.edges)
    advance = blade.radius * float(np.average(x * np.tan(flow.angle), weights=thrust))
    axial, swirl = lattice.line_induction(advance)
    aft, around = flow.inflow + axial @ flow.circulation, flow.rotation - swirl @ flow.circulation
    return np.arctan2(aft, around), np.hypot(aft, around)


def _wash_series(lattice: Lattice, flow: Flow, slope: np.ndarray) -> np.ndarray:
    """Cosine terms (terms, strips) of the wash toward the face beyond the lifting line's (m/s)."""
    orders, angles = np.arange(len(slope)), lattice.vortex_angles
    load = np.sin(np.outer(angles, orders)) @ slope * np.sin(angles)
    wash = width_correction(lattice) @ (load / load.sum()) @ flow.circulation
    wash = (wash + lattice.thickness_wash() @ flow.speed).reshape(-1, len(angles))
    return np.asarray(np.linalg.solve(np.cos(np.outer(lattice.control_angles, orders)), wash.T))


def _slope_series(forms: SectionForms, terms: int) -> np.ndarray:
    """Cosine terms of the mean line's slope, for an f/c of one."""
    cuts = np.linspace(0, np.pi, 257)
    s, orders = (1 - np.cos(cuts)) / 2, np.arange(terms)
    slope = np.diff(forms.mean_line(s, 0.7)) / np.diff(s)
    cosines = np.cos(np.outer((cuts[1:] + cuts[:-1]) / 2, orders))
    return np.asarray(slope @ cosines * np.where(orders, 2, 1) / len(slope))


def _at_rows(x: np.ndarray, values: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """The strips' values at `rows`, extrapolated linearly near the hub and the tip."""
    inner = np.minimum(x - rows[0], 1 - x) > _END_SHARE * (1 - rows[0])
    return RadialCurve(x[inner], values[inner])(rows)
