"""A blade that the wake's orders drive, at any shaft speed.

The advance ratio stays as it is at the running speed, so every load goes as the speed squared.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from fea.harmonic import dynamic_excess, modal_response
from fea.meshing.blade import BladeMesh
from fea.model import BladeModel
from fea.modes import Modes, Operator
from fea.shapes import mean_line_motion
from hydro.unsteady import MOTION_STATIONS
from materials.voigt import VON_MISES_AXES
from propfea.analysis.dynamic.campbell import Campbell
from propfea.analysis.dynamic.excitation import NodalExcitation
from propfea.analysis.dynamic.speeds import Run
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case


@dataclass(frozen=True, eq=False)
class ResponseFields:
    """Any response is a sum of a few fields: the static one of each load shape, then the modes.

    The `forces` are those that the blade's stiffness carries, inertia included. Only a wake of the
    case's own needs them.
    """

    stresses: np.ndarray  # (fields, nodes, 6)
    masses: np.ndarray  # (modes,)
    participation: np.ndarray  # (modes, shapes)
    heights: np.ndarray  # (strips, stations, modes), as `mean_line_heights` gives them
    forces: np.ndarray | None = None  # (nodes, 3, fields)

    @cached_property
    def von_mises(self) -> np.ndarray:
        """Each field's own stress (fields, nodes)."""
        axes = VON_MISES_AXES.astype(self.stresses.dtype) @ self.stresses.swapaxes(1, 2)
        return np.asarray(np.sqrt(np.einsum("fin,fin->fn", axes, axes)))


def solve_fields(
    model: BladeModel, modes: Modes, water: Operator | None, loads: NodalExcitation
) -> ResponseFields:
    modal = modal_response(model.structure, modes, water, loads.forces)
    stresses = model.nodal_stresses(
        np.concatenate([modal.static, modes.shapes], axis=-1),
        np.pad(loads.pressures, [(0, 0), (0, len(modes.frequencies))]),
    )
    heights = mean_line_heights(model.meshed, loads)(modes.shapes)
    forces = np.concatenate([loads.forces, modal.elastic_forces], axis=-1)
    return ResponseFields(stresses, modal.masses, modal.participation, heights, forces)


@dataclass(frozen=True, eq=False)
class ForcedVibration:
    """About one `mean` load. Speeds are in rpm."""

    case: Case
    mean: LoadedModel
    run: Run
    campbell: Campbell
    loads: NodalExcitation
    fields: ResponseFields

    @property
    def orders(self) -> np.ndarray:
        return self.loads.source.orders

    @property
    def given_damping(self) -> float | None:
        return self.case.wake.damping if self.case.wake else None

    @property
    def structural_damping(self) -> float:
        return self.case.resonance.structural_damping

    def frequencies(self, speeds: np.ndarray) -> np.ndarray:
        """The natural frequencies (speeds, modes), in Hz."""
        return self.campbell.at(self.mean.load.condition.centrifugal * speeds)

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
        modal = self.loads.weights @ self.fields.participation.T
        modal = modal * (0 if quasi_static else self.excess(speeds))
        parts = (
            np.broadcast_to(part, (len(speeds), *part.shape[-2:]))
            for part in (self.loads.weights, modal)
        )
        scale = self.case.water.density * (speeds[:, None, None] / 60) ** 2
        return np.asarray(scale * np.concatenate(list(parts), axis=-1))

    @cached_property
    def _coefficients(self) -> Callable[[float], np.ndarray]:
        """Of each mode's damping, at any order."""
        surface, heights = self.loads.source.surface, np.moveaxis(self.fields.heights, -1, 0)
        return partial(surface.damping, surface.reactions(heights, self.mean.load.strips))

    @cached_property
    def _at_orders(self) -> np.ndarray:
        """A flow that feeds a mode is warned of as flutter, and here counts as no damping."""
        return np.asarray(np.maximum([self._coefficients(order) for order in self.orders], 0))

    def _share_of_critical(
        self, coefficients: np.ndarray, speeds: np.ndarray | float, frequencies: np.ndarray
    ) -> np.ndarray:
        critical = 4 * np.pi * frequencies * self.fields.masses
        return np.asarray(self.case.water.density * speeds / 60 * coefficients / critical)


def mean_line_heights(meshed: BladeMesh, loads: NodalExcitation) -> Operator:
    """From shapes (nodes, 3, k) to their motion (strips, stations, k) on the wake's lattice."""
    motion = mean_line_motion(meshed, MOTION_STATIONS, loads.source.radii_as_built)
    return lambda shapes: np.stack([motion(shape) for shape in np.moveaxis(shapes, -1, 0)], -1)
