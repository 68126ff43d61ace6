"""The totals of a load: its operating point, its spindle torque, and what the root must carry."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from fea.meshing.blade import BladeMesh
from fea.surface import resultant
from geometry.propeller import PropellerBlade
from geometry.properties import section_properties
from propfea.analysis.static.applied import AppliedLoad
from propfea.results.structure import RootLoads


def root_components(meshed: BladeMesh, forces: np.ndarray) -> np.ndarray:
    """The six of `RootLoads` (loads, 6), from nodal forces (loads, nodes, 3), maybe complex."""
    blade = meshed.blade
    along, height = section_properties(blade, blade.root_ratio).centroid
    centroid = blade.wrap(along, height, blade.root_ratio)
    arms = meshed.mesh.nodes - centroid
    force, moment = np.array([resultant(arms, each) for each in forces]).swapaxes(0, 1)
    tail, back, radial = blade.section_axes(centroid)
    turns = np.cross([radial, radial, back], [back, tail, tail])
    return np.hstack([force @ np.transpose([radial, back, tail]), moment @ turns.T])


def root_loads(meshed: BladeMesh, forces: np.ndarray) -> RootLoads:
    return largest(list(root_components(meshed, forces[None])))


def largest(rows: Sequence[np.ndarray]) -> RootLoads:
    """Each component at its largest size in any of the rows (6,), with its sign."""
    table = np.array(rows)
    worst = table[np.abs(table).argmax(axis=0), range(6)]
    worst[np.abs(worst) < 1e-9 * np.abs(worst).max()] = 0  # round-off
    return RootLoads(**dict(zip(RootLoads.model_fields, worst, strict=True)))


def operating_figures(
    meshed: BladeMesh, load: AppliedLoad, centrifugal: np.ndarray
) -> dict[str, Any]:
    """Fields of a `Response`. `centrifugal` (nodes, 3) is the force on the blade, with no hub's."""
    condition, flow, (thrust, torque) = load.condition, load.flow, load.totals(meshed)
    figures = {
        "load_case": condition.name,
        "load_source": condition.source,
        "rpm": condition.rpm,
        "pitch_setting": condition.pitch_setting,
        "advance_ratio": flow.point.motion.advance_ratio if flow else None,
        "advance_speed": flow.point.motion.advance_speed if flow else None,
        "advance_angle": flow.point.motion.advance_angle if flow else None,
        "thrust": thrust,
        "propeller_thrust": None if load.nozzle_thrust is None else thrust - load.nozzle_thrust,
        "nozzle_thrust": load.nozzle_thrust,
        "torque": torque,
        "power": torque * condition.rpm * math.pi / 30 + 0.0,
        "efficiency": flow.point.efficiency(thrust, torque) if flow else None,
        "crash_stop": load.crash_stop,
    }
    if flow:
        fractions = flow.uncertainty.fractions(flow.point.thrust, flow.point.torque)
        figures["kt_uncertainty"], figures["kq_uncertainty"] = fractions
    if not isinstance(blade := meshed.blade, PropellerBlade):
        return figures
    # A turn about z leaves the moment about z as it is, so the blade's own axes serve.
    water, of_mass = (
        blade.hand * resultant(meshed.mesh.nodes, forces)[1][2] + 0.0
        for forces in (load.forces, centrifugal)
    )
    return figures | {
        "spindle_torque": water + of_mass,
        "water_spindle_torque": water,
        "centrifugal_spindle_torque": of_mass,
    }
