"""The mass, centre of gravity and inertia of a blade, from its definition and with no mesh."""

from itertools import pairwise
from typing import Any

import numpy as np

from geometry.blade import Blade
from geometry.properties import volume_rule
from materials.layup import Layup
from propfea.analysis.setup.fit import mean_density, ply_masses
from propfea.analysis.setup.subjects import Subject


def mass_figures(subject: Subject, filling: Layup | float, hub_density: float) -> dict[str, Any]:
    """The numbers of `MassProperties`, for a lay-up or for one density (kg/m3) throughout."""
    blade, hub = subject.blade, subject.hub
    points, volumes = volume_rule(blade, blade.root_ratio)
    volume = float(volumes.sum())
    if isinstance(filling, Layup):
        mass, (points, weights) = volume * mean_density(blade, filling), _weights(blade, filling)
    else:
        mass, weights = volume * filling, volumes
    masses = mass * weights / weights.sum()
    centre = masses @ points / mass
    moments = (points - centre).T * masses @ (points - centre)
    figures = {
        "blade_volume": volume,
        "blade_mass": mass,
        "centre_of_gravity": centre.tolist(),
        "inertia_tensor": (np.trace(moments) * np.eye(3) - (moments + moments.T) / 2).tolist(),
    }
    if hub is None:
        return figures
    polar, hub_mass = float(np.sum(masses @ points[:, 1:] ** 2)), hub.volume * hub_density
    return figures | {
        "blade_polar_inertia": polar,
        "propeller_mass": subject.blades * mass + hub_mass,
        "polar_inertia": subject.blades * polar + hub_mass * hub.gyration_squared,
    }


def _weights(blade: Blade, layup: Layup) -> tuple[np.ndarray, np.ndarray]:
    """Points (n, 3), and weights (n,) in proportion to the mass at each."""
    if layup.stacking:
        return ply_masses(blade, layup.stacking)
    points, weights = [], []
    for layer, laminate in zip(pairwise((0, *layup.interfaces, 1)), layup.laminates, strict=True):
        own_points, volumes = volume_rule(blade, blade.root_ratio, layer)
        points.append(own_points)
        weights.append(volumes * laminate.density)
    return np.concatenate(points), np.concatenate(weights)
