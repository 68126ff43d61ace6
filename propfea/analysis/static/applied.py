"""A load case as nodal forces on one mesh."""

from dataclasses import dataclass

import numpy as np

from fea.loads import WettedSurface
from fea.meshing.blade import BladeMesh
from fea.structure import Static, Structure
from hydro.steady import RadialLoad
from propfea.loads.base import Condition
from propfea.loads.crash_stop import CrashStopCondition
from propfea.loads.flow import FlowCondition
from propfea.results.flow import CrashStop, Hydroelastic, RadialLoading


@dataclass(frozen=True, eq=False)
class AppliedLoad:
    condition: Condition
    forces: np.ndarray  # (nodes, 3) in the blade's own axes, without the centrifugal force
    pressure: np.ndarray  # (nodes,)
    strips: RadialLoad | None
    hydroelastic: Hydroelastic | None = None
    nozzle_thrust: float | None = None
    rivals: tuple[AppliedLoad, ...] = ()
    doubt: tuple[np.ndarray, np.ndarray] | None = None  # forces and pressure that it may be off by

    @property
    def flow(self) -> FlowCondition | None:
        """The condition, if it is that of a propeller at an operating point."""
        return self.condition if isinstance(self.condition, FlowCondition) else None

    @property
    def states(self) -> tuple[AppliedLoad, ...]:
        return self, *self.rivals

    def solve(self, structure: Structure) -> Static:
        return structure.solve(self.forces + self.condition.centrifugal_force(structure))

    def totals(self, meshed: BladeMesh) -> np.ndarray:
        """The propeller's thrust, with that of its nozzle, and its torque (2,)."""
        own = self.condition.thrust_and_torque(meshed.blade, meshed.mesh.nodes, self.forces)
        return np.asarray(own + np.array([self.nozzle_thrust or 0, 0]))

    @property
    def radial(self) -> RadialLoading | None:
        if self.strips is None or self.flow is None:
            return None
        widening = self.flow.curves.turned.cut.diameter / self.flow.blade.diameter
        return RadialLoading(
            radius_ratios=(widening * self.strips.radius_ratios).tolist(),
            thrust=(self.flow.scale * self.strips.thrust).tolist(),
            lift_coefficients=self.strips.lift_coefficient.tolist(),
        )

    @property
    def crash_stop(self) -> CrashStop | None:
        if not isinstance(stop := self.condition, CrashStopCondition):
            return None
        return CrashStop(
            peak_factor=stop.peak_factor,
            advance_angles=[point.motion.advance_angle for point in stop.walk],
            rpms=[point.motion.rpm for point in stop.walk],
            advance_speeds=[point.motion.advance_speed for point in stop.walk],
            thrusts=[point.thrust for point in stop.walk],
            torques=[point.torque for point in stop.walk],
            root_moments=list(stop.root_moments),
        )


def apply(condition: Condition, wetted: WettedSurface) -> AppliedLoad:
    forces = np.array([wetted.forces(surface) for surface in condition.surfaces])
    weights = condition.weights(wetted.meshed, forces)
    pressures = np.array([wetted.nodal_pressure(surface) for surface in condition.surfaces])
    flow = condition if isinstance(condition, FlowCondition) else None

    def mixed(weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.tensordot(weights, forces, axes=1), weights @ pressures

    return AppliedLoad(
        condition,
        *mixed(weights),
        flow.strips(weights) if flow else None,
        nozzle_thrust=flow.point.nozzle_thrust if flow and flow.ducted else None,
        rivals=tuple(apply(rival, wetted) for rival in condition.rivals),
        doubt=mixed(flow.doubt(wetted.meshed.mesh.nodes, forces)) if flow else None,
    )
