"""A blade that the wake's orders drive, at any shaft speed.

The advance ratio stays as it is at the running speed, so every load goes as the speed squared.
"""

from functools import partial
from typing import Any

import numpy as np

from fea.harmonic import dynamic_excess, modal_response
from fea.lazy import lazy
from fea.meshing.blade import BladeMesh
from fea.modes import Operator
from fea.shapes import mean_line_motion
from hydro.unsteady import MOTION_STATIONS
from materials.voigt import VON_MISES_AXES
from propfea.analysis.dynamic.campbell import Campbell
from propfea.analysis.dynamic.excitation import NodalExcitation
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case


class ForcedVibration:
    """Any response is a sum of a few fields: the static one of each load shape, then the modes.

    Speeds are in rpm. `stresses` (fields, nodes, 6) and `forces` (nodes, 3, fields) are the
    fields' own. The forces are those that the blade's stiffness carries, inertia included.
    """

    def __init__(
        self,
        case: Case,
        mean: LoadedModel,
        campbell: Campbell,
        water: Operator | None,
        loads: NodalExcitation,
    ) -> None:
        self.mean, self.campbell, self.loads = mean, campbell, loads
        self.orders = loads.source.orders
        self.given_damping = case.wake.damping if case.wake else None
        self.structural_damping = case.resonance.structural_damping
        self._density, self._spins = case.water.density, mean.load.condition.centrifugal
        modes = campbell.modes.modes(self._spins * (campbell.rpm * np.pi / 30) ** 2)
        self._masses, participation, heights = self._solve(modes, water)
        self.static_parts = loads.weights @ participation.T  # (orders, modes)
        surface = loads.source.surface
        reactions = surface.reactions(np.moveaxis(heights, -1, 0), mean.load.strips)
        self._coefficients = partial(surface.damping, reactions)

    def _solve(self, modes: Any, water: Operator | None) -> tuple[np.ndarray, ...]:
        """Sets the fields, and returns the modes' masses, participation and `mean_line_heights`."""
        model, loads = self.mean.model, self.loads
        modal = modal_response(model.structure, modes, water, loads.forces)
        unpressed = np.zeros((len(loads.pressures), len(modes.frequencies)))
        self.stresses = model.nodal_stresses(
            np.concatenate([modal.static, modes.shapes], axis=-1),
            np.hstack([loads.pressures, unpressed]),
        )
        self.forces = np.concatenate([loads.forces, modal.elastic_forces], axis=-1)
        heights = mean_line_heights(model.meshed, loads)(modes.shapes)
        return modal.masses, modal.participation, heights

    @lazy
    def von_mises(self) -> np.ndarray:
        """Each field's own stress (fields, nodes)."""
        axes = VON_MISES_AXES.astype(self.stresses.dtype) @ self.stresses.swapaxes(1, 2)
        return np.asarray(np.sqrt(np.einsum("fin,fin->fn", axes, axes)))

    def frequencies(self, speeds: np.ndarray) -> np.ndarray:
        """The natural frequencies (speeds, modes), in Hz."""
        return self.campbell.at(self._spins * speeds)

    def flow_damping(self, speed: float) -> np.ndarray:
        """The share of critical damping (modes,) that the flow gives each mode's free vibration."""
        frequencies = self.frequencies(np.array([speed]))[0]
        each = [self._coefficients(60 * f / speed)[mode] for mode, f in enumerate(frequencies)]
        return self._share_of_critical(np.array(each), speed, frequencies)

    def excess(self, speeds: np.ndarray) -> np.ndarray:
        """Each mode's `dynamic_excess` (speeds, orders, modes)."""
        natural, speeds = self.frequencies(speeds)[:, None], speeds[:, None, None]
        ratio = self.orders[:, None] * speeds / 60 / natural
        if self.given_damping is not None:
            return dynamic_excess(ratio, self.given_damping)
        of_flow = self._share_of_critical(self._at_orders, speeds, natural)
        return dynamic_excess(ratio, self.structural_damping + of_flow)

    def weights(self, speeds: np.ndarray, *, quasi_static: bool = False) -> np.ndarray:
        """The complex amplitude (speeds, orders, fields) of each field."""
        modal = self.static_parts * (0 if quasi_static else self.excess(speeds))
        parts = (
            np.broadcast_to(part, (len(speeds), *part.shape[-2:]))
            for part in (self.loads.weights, modal)
        )
        scale = self._density * (speeds[:, None, None] / 60) ** 2
        return np.asarray(scale * np.concatenate(list(parts), axis=-1))

    @lazy
    def _at_orders(self) -> np.ndarray:
        """A flow that feeds a mode is warned of as flutter, and here counts as no damping."""
        return np.asarray(np.maximum([self._coefficients(order) for order in self.orders], 0))

    def _share_of_critical(
        self, coefficients: np.ndarray, speeds: np.ndarray | float, frequencies: np.ndarray
    ) -> np.ndarray:
        critical = 4 * np.pi * frequencies * self._masses
        return np.asarray(self._density * speeds / 60 * coefficients / critical)


def mean_line_heights(meshed: BladeMesh, loads: NodalExcitation) -> Operator:
    """From shapes (nodes, 3, k) to their motion (strips, stations, k) on the wake's lattice."""
    motion = mean_line_motion(meshed, MOTION_STATIONS, loads.source.surface.lattice.radius_ratios)
    return lambda shapes: np.stack([motion(shape) for shape in np.moveaxis(shapes, -1, 0)], -1)
