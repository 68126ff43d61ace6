"""What is analysed: a propeller or a rudder. The rest of the analysis does not ask which."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np

from fea.checks.kumai import kumai_frequencies
from fea.model import BladeModel
from geometry.blade import Blade
from geometry.errors import GeometryError
from geometry.hub import Hub
from geometry.nozzle import Nozzle
from geometry.propeller import PropellerBlade
from geometry.recovery import Recovery
from geometry.rudder import Rudder
from geometry.spindle import spindle_turn
from hydro.propulsor import Propulsor
from hydro.wake import Wake
from materials.elastic import Solid
from materials.layup import Layup
from propfea.analysis.setup.conditions import conditions_of, propulsor_of
from propfea.analysis.setup.fit import typical_section
from propfea.analysis.setup.rudder_loads import helm_condition, rudder_loads
from propfea.analysis.setup.rule_basis import ice_conditions
from propfea.case.case import Case
from propfea.case.inflow import wake_of
from propfea.case.rudder import rudder_of
from propfea.case.shape import shape_of
from propfea.diagnostics import Diagnostic, note
from propfea.loads.base import Condition, LoadContext
from propfea.loads.kinds import Load
from propfea.results.checks import Kumai
from propfea.results.result import HubFigures


@dataclass(frozen=True, eq=False)
class Subject(ABC):
    """`diagnostics` are of its shape, and `supports` are the notes on how it is fixed."""

    blade: Blade
    blades: int
    hub: Hub | None
    diagnostics: tuple[Diagnostic, ...]
    supports: tuple[Diagnostic, ...]
    recovery: Recovery | None = None  # of a blade from CAD
    nozzle: Nozzle | None = None

    @abstractmethod
    def loads(self, case: Case) -> tuple[Wake | None, list[Condition]]:
        """Its wake, and its load cases with the main one first."""

    @abstractmethod
    def figures(self, case: Case, model: BladeModel, mass: float, hub: Solid) -> dict[str, Any]:
        """The fields of a `Result` that only this subject has. `mass` is one blade's."""

    @abstractmethod
    def kumai(self, layup: Layup, density: float, water_density: float) -> Kumai | None:
        """Its first natural frequencies by that formula, if the formula applies.

        `density` is the blade's mean.
        """


@dataclass(frozen=True, eq=False)
class PropellerSubject(Subject):
    blade: PropellerBlade
    hub: Hub

    def propulsor(self, case: Case, wake: Wake | None = None) -> Propulsor:
        return propulsor_of(case, self.blade, self.nozzle, wake)

    def loads(self, case: Case) -> tuple[Wake | None, list[Condition]]:
        wake = wake_of(case, self.blade)
        conditions = conditions_of(
            case,
            self.propulsor(case, wake),
            lambda load, context: load.definition.condition(context),
        )
        return wake, [*conditions, *ice_conditions(case, self.blade)]

    def figures(self, case: Case, model: BladeModel, mass: float, hub: Solid) -> dict[str, Any]:
        turn = spindle_turn(self.blade, np.radians(case.operation.pitch_setting or 0))
        hub_mass, across = self.hub.volume * hub.density, model.meshed.mesh.nodes @ turn[:, 1:]
        blade_inertia = float(np.sum(across * (model.without_hub.mass @ across)))
        return {
            "hub": HubFigures(
                material=hub.name,
                mass=hub_mass,
                diameter=2 * self.hub.radius,
                bore=2 * self.hub.bore_radius,
                front=self.hub.front,
                length=self.hub.length,
            ),
            "propeller_mass": self.blades * mass + hub_mass,
            "polar_inertia": self.blades * blade_inertia + hub_mass * self.hub.gyration_squared,
        }

    def kumai(self, layup: Layup, density: float, water_density: float) -> Kumai:
        modulus = typical_section(self.blade, layup).span_modulus
        dry, wet = kumai_frequencies(self.blade, modulus, density, water_density)
        return Kumai(dry=dry, wet=wet)


@dataclass(frozen=True, eq=False)
class RudderSubject(Subject):
    blade: Rudder

    def loads(self, case: Case) -> tuple[None, list[Condition]]:
        def make(load: Load, context: LoadContext) -> Condition:
            if load.flow:
                return helm_condition(context, self.blade, rudder_loads(case, self.blade))
            return load.definition.condition(context)

        return None, conditions_of(case, None, make)

    def figures(self, case: Case, model: BladeModel, mass: float, hub: Solid) -> dict[str, Any]:
        return {"rudder": rudder_loads(case, self.blade)}

    def kumai(self, layup: Layup, density: float, water_density: float) -> None:
        return None


def subject_of(case: Case) -> Subject:
    if case.rudder is None:
        return propeller_of(case)
    try:
        rudder = rudder_of(case.rudder)
    except GeometryError as error:
        raise case.error(f"rudder.{error.parameter}:", str(error)) from None
    clamped = "The rudder is solid and clamped at its root, with no stock. R stands for its span."
    spread = "The force is spread evenly along the span's area, in a uniform stream."
    return RudderSubject(
        rudder, 1, None, (), (note("support", clamped), note("rudder-load", spread))
    )


def propeller_of(case: Case, lacking: str = "is not a propeller") -> PropellerSubject:
    """`lacking` says why a rudder will not do."""
    if case.propeller is None:
        raise case.error("rudder", lacking)
    shape = shape_of(case)
    hub = "The hub is elastic and fixed at its bore." if case.hub.elastic else "The hub is rigid."
    return PropellerSubject(
        shape.blade,
        shape.blade.blades,
        shape.hub,
        shape.diagnostics,
        (note("support", hub),),
        shape.recovery,
        shape.nozzle,
    )
