"""The work on a case that no material affects, done once and handed to the stages."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from fea.assembly import Assembler
from fea.fluid.added_mass import WaterInertia
from fea.loads import WettedSurface
from fea.meshing.blade import BladeMesh, mesh_blade
from fea.meshing.planform import mesh_planform
from fea.model import BladeModel
from hydro.unsteady import UnsteadySurface
from materials.elastic import Solid
from materials.layup import Layering, Layup
from propfea.analysis.dynamic.excitation import (
    Excitation,
    NodalExcitation,
    assumed_excitation,
    excitation_of,
    on_mesh,
)
from propfea.analysis.dynamic.water import added_masses, entrained_water, panel_level
from propfea.analysis.setup.subjects import subject_of
from propfea.analysis.solution import Problem
from propfea.analysis.static.applied import AppliedLoad, apply
from propfea.case.case import Case
from propfea.case.document import Affects
from propfea.case.hub_material import hub_solid
from propfea.case.layups import Catalogue
from propfea.loads.base import Condition
from propfea.loads.flow import FlowCondition
from propfea.results.result import EntrainedWater

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class LoadedMesh:
    meshed: BladeMesh
    assembler: Assembler
    wetted: WettedSurface
    loads: list[AppliedLoad]


class _Cache:
    """Things made once, by whichever thread first asks.

    Each is made from a case that has only the cache's own sections. So nothing in it can depend on
    a section whose change would leave the cache in use.
    """

    def __init__(self, case: Case, *classes: Affects) -> None:
        self._case, self._sections = case.only(*classes), Case.sections(*classes)
        self._made: dict[Hashable, Any] = {}
        self._locks: dict[Hashable, threading.Lock] = {}

    def serves(self, case: Case) -> bool:
        return all(getattr(case, name) == getattr(self._case, name) for name in self._sections)

    def once(self, key: Hashable, make: Callable[[Case], T]) -> T:
        with self._locks.setdefault(key, threading.Lock()):
            if key not in self._made:
                self._made[key] = make(self._case)
        made: T = self._made[key]
        return made


class PreparedCase:
    """Making one checks everything in the case that can be checked without a mesh.

    It takes over from an `earlier` one whatever the difference between their cases leaves alone.
    """

    def __init__(self, case: Case, earlier: "PreparedCase | None" = None) -> None:
        self.case, self.catalogue = case, Catalogue(case)
        self._of_shape: _Cache = _Cache(case, Affects.SHAPE)
        self._of_loads: _Cache = _Cache(case, Affects.SHAPE, Affects.LOADS)
        if earlier and earlier._of_shape.serves(case):
            self._of_shape = earlier._of_shape
        if earlier and earlier._of_loads.serves(case):
            self._of_loads = earlier._of_loads
        self.subject = self._of_shape.once("subject", subject_of)
        self.wake, self.conditions = self._of_loads.once("conditions", self.subject.loads)

    def problem(self, layup: Layup, level: float, panel_level: float) -> Problem:
        """All that solving one material on one mesh takes."""
        mesh = self.loaded_mesh(level, layup.layering)
        return Problem(
            level,
            self.model(layup, level),
            mesh.wetted,
            mesh.loads,
            self.water(level, layup.layering, panel_level),
            partial(self._nodal_excitation, level, layup.layering),
        )

    def shared_steps(self, layup: Layup) -> list[Callable[[], object]]:
        """Work that any material with this one's layers needs, in the order of its need.

        Each step's result is kept. One that fails will fail again where it is needed.
        """
        level = self.case.mesh.level
        panels = panel_level(self.case.modes, level)

        def order_equations() -> None:
            mesh = self.loaded_mesh(level, layup.layering)
            mesh.assembler.equations(mesh.meshed.fixed_directions).find_order()

        water = partial(self.water, level, layup.layering, panels)
        return [order_equations, water, self.entrained_water]

    @property
    def planform_points(self) -> int:
        blade = self.subject.blade
        return self._of_shape.once("points", lambda _: len(mesh_planform(blade, 0).flat))

    def hub_solid(self, layup: Layup) -> Solid:
        return hub_solid(self.case, self.catalogue, layup)

    def model(self, layup: Layup, level: float) -> BladeModel:
        loaded = self.loaded_mesh(level, layup.layering)
        hub = self.hub_solid(layup) if self.case.hub.elastic else None
        return BladeModel(loaded.meshed, loaded.assembler, layup, hub)

    def loaded_mesh(self, level: float, layering: Layering) -> LoadedMesh:
        def bare(case: Case) -> tuple[BladeMesh, Assembler, WettedSurface]:
            hub = self.subject.hub if case.hub.elastic else None
            meshed = mesh_blade(self.subject.blade, level, layering, hub)
            return meshed, Assembler(meshed.mesh), WettedSurface(meshed)

        def make(_: Case) -> LoadedMesh:
            meshed, assembler, wetted = self._of_shape.once((level, layering), bare)
            loads = [apply(condition, wetted) for condition in self.conditions]
            return LoadedMesh(meshed, assembler, wetted, loads)

        return self._of_loads.once((level, layering), make)

    def water(self, level: float, layering: Layering, panel_level: float) -> list[WaterInertia]:
        """For the blade alone, or for each nodal diameter; none if the modes are to be dry."""

        def make(case: Case) -> list[WaterInertia]:
            panels, masses = self._of_shape.once(
                panel_level, lambda case: added_masses(self.subject, case.modes, panel_level)
            )
            sampler = self.loaded_mesh(level, layering).meshed.sampler(*panels.coordinates.T)
            return [mass.on_mesh(sampler, case.water.density) for mass in masses]

        key = level, layering, panel_level
        return self._of_shape.once(key, make) if self.case.modes.wet else []

    def entrained_water(self) -> EntrainedWater | None:
        """None with no hub, or for dry modes only."""

        def make(case: Case) -> EntrainedWater | None:
            hub, level = self.subject.hub, panel_level(case.modes, case.mesh.level)
            nozzle = self.subject.nozzle
            return entrained_water(hub, nozzle, case.water.density, level) if hub else None

        return self._of_shape.once("entrained water", make) if self.case.modes.wet else None

    def excitation(self, main: Condition) -> Excitation | None:
        """By the case's wake, about a main load: a flexible blade may have one of its own."""

        def make(case: Case) -> Excitation | None:
            if not (case.wake and self.wake and self.wake.orders):
                return None
            assert isinstance(main, FlowCondition)
            surface = self._of_shape.once("lattice", lambda _: UnsteadySurface(main.blade))
            return excitation_of(case.wake, self.wake, surface, main)

        return self._about(main, "excitation", make)

    def _nodal_excitation(
        self, level: float, layering: Layering, main: Condition
    ) -> NodalExcitation | None:
        """By the case's wake, or by the assumed one if a propeller has none."""
        key, wetted = ("excitation", level, layering), self.loaded_mesh(level, layering).wetted
        if self.wake is None and (hub := self.subject.hub):
            assumed = self._of_shape.once("assumed wake", lambda _: assumed_excitation(hub.blade))
            return self._of_shape.once(key, lambda _: on_mesh(assumed, wetted))
        excitation = self.excitation(main)
        return self._about(main, key, lambda _: on_mesh(excitation, wetted)) if excitation else None

    def _about(self, main: Condition, key: Hashable, make: Callable[[Case], T]) -> T:
        """Only what is made for a load of the rigid blade serves other materials."""
        shared = any(main is condition for condition in self.conditions)
        return self._of_loads.once((main.name, key), make) if shared else make(self.case)
