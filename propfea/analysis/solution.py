"""One material solved on one mesh: all that the assessments and the result are made from."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from fea.model import BladeModel
from fea.modes import Modes
from fea.shapes import mode_names
from fea.solver import Factorisation
from materials.elastic import Solid
from propfea.analysis.dynamic.modes import NaturalModes, Vibration
from propfea.analysis.nodal import fields_of
from propfea.analysis.setup.subjects import Subject
from propfea.analysis.static.envelope import envelope
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warning
from propfea.loads.base import Condition
from propfea.results.accuracy import Discretisation
from propfea.results.response import Response


@dataclass(frozen=True, eq=False)
class Solution(ABC):
    """`loaded` has the blade under each load, the main one first.

    `conditions` are those loads as they are on a rigid blade.
    """

    case: Case
    subject: Subject
    conditions: list[Condition]
    level: float
    model: BladeModel
    hub: Solid
    loaded: list[LoadedModel]
    vibration: Vibration

    reduced: ClassVar[bool] = False

    @cached_property
    def envelope(self) -> Response:
        return envelope([each.response for each in self.loaded])

    @cached_property
    def blade_mass(self) -> float:
        model = self.model
        return float(
            (model.structure.density * model.assembler.volumes)[model.meshed.in_blade].sum()
        )

    def subject_figures(self) -> dict[str, Any]:
        return self.subject.figures(self.case, self.model, self.blade_mass, self.hub)

    def discretisation(self, panels: int, modal_basis: int, solver: str) -> Discretisation:
        meshed = self.model.meshed
        return Discretisation(
            level=self.level,
            elements=len(meshed.mesh.cells),
            layers=meshed.slab.layers,
            least_jacobian_ratio=meshed.jacobian_ratios.min(),
            panels=panels,
            modal_basis=modal_basis,
            solver=solver,
        )

    @abstractmethod
    def named_modes(self, medium: str) -> tuple[list[float], list[str]]:
        """The frequencies and the names of the "dry" or the "wet" modes."""

    @abstractmethod
    def records(self, arrays: Mapping[str, np.ndarray]) -> dict[str, Any]:
        """The fields of a `Result` that depend on the solver. `arrays` join those at the nodes."""

    @abstractmethod
    def diagnostics(self) -> list[Diagnostic]:
        """What must be said of the solver."""


@dataclass(frozen=True, eq=False)
class FullSolution(Solution):
    solver: Factorisation
    modes: NaturalModes

    def named_modes(self, medium: str) -> tuple[list[float], list[str]]:
        modes: Modes | None = getattr(self.modes, medium)
        if modes is None:
            return [], []
        return modes.frequencies.tolist(), mode_names(self.model.meshed, modes.shapes)

    def records(self, arrays: Mapping[str, np.ndarray]) -> dict[str, Any]:
        settings, basis, water = self.case.modes, self.modes.basis, self.modes.water
        others = [basis.modes(settings.count, each) for each in water if settings.other_blades]
        panels = len(water[0].matrix) if water else 0
        return {
            "nodal_diameter_frequencies": [each.frequencies.tolist() for each in others],
            "mesh": self.discretisation(panels, basis.size, self.solver.backend),
            "fields": fields_of(self.loaded, self.modes, arrays),
        }

    def diagnostics(self) -> list[Diagnostic]:
        causes = self.solver.failures
        return [warning("solver-fallback", f"a slower solver took over ({why})") for why in causes]
