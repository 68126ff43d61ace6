"""The stages that no material affects, each run once for a case, by whichever thread first asks."""

import threading
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from fea.assembly import Assembler
from fea.fluid.added_mass import WaterInertia
from fea.loads import WettedSurface
from fea.meshing.blade import BladeMesh, mesh_blade
from fea.meshing.planform import mesh_planform
from fea.model import BladeModel, clamped_model
from hydro.unsteady import UnsteadySurface
from hydro.wake import Wake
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
from propfea.analysis.setup.subjects import Subject, subject_of
from propfea.analysis.static.applied import AppliedLoad, apply
from propfea.case.case import Case
from propfea.case.document import Affects
from propfea.case.hub_material import hub_solid
from propfea.case.layups import Catalogue
from propfea.loads.base import Condition
from propfea.loads.flow import FlowCondition
from propfea.results.result import EntrainedWater


@dataclass(frozen=True, eq=False)
class Meshed:
    """A blade's mesh, with what assembly and loading need of it."""

    blade: BladeMesh
    assembler: Assembler
    wetted: WettedSurface


class _Cache:
    """Each thing in it is made from a case that has only the cache's own sections. So nothing can
    depend on a section whose change would leave the cache in use.
    """

    def __init__(self, case: Case, *classes: Affects) -> None:
        self._case, self._sections = case.only(*classes), Case.sections(*classes)
        self._made: dict[Hashable, Any] = {}
        self._locks: dict[Hashable, threading.Lock] = {}

    def serves(self, case: Case) -> bool:
        return all(getattr(case, name) == getattr(self._case, name) for name in self._sections)

    def once[T](self, key: Hashable, make: Callable[[Case], T]) -> T:
        with self._locks.setdefault(key, threading.Lock()):
            if key not in self._made:
                self._made[key] = make(self._case)
        made: T = self._made[key]
        return made


class PreparedCase:
    """It takes over from an `earlier` one what the difference between their cases leaves alone."""

    def __init__(self, case: Case, earlier: PreparedCase | None = None) -> None:
        self.case, self.catalogue = case, Catalogue(case)
        self._of_shape: _Cache = _Cache(case, Affects.SHAPE)
        self._of_loads: _Cache = _Cache(case, Affects.SHAPE, Affects.LOADS)
        if earlier and earlier._of_shape.serves(case):
            self._of_shape = earlier._of_shape
        if earlier and earlier._of_loads.serves(case):
            self._of_loads = earlier._of_loads

    def loft(self) -> Subject:
        return self._of_shape.once("subject", subject_of)

    def find_loads(self, subject: Subject) -> list[Condition]:
        return self._flow(subject)[1]

    def count_points(self, subject: Subject) -> int:
        """Those of the planform's mesh at normal resolution, from which sizes are judged."""
        return self._of_shape.once("points", lambda _: len(mesh_planform(subject.blade, 0).flat))

    def mesh(self, subject: Subject, level: float, layering: Layering) -> Meshed:
        def make(case: Case) -> Meshed:
            hub = subject.hub if case.hub.elastic else None
            meshed = mesh_blade(subject.blade, level, layering, hub)
            return Meshed(meshed, Assembler(meshed.mesh), WettedSurface(meshed))

        return self._of_shape.once((level, layering), make)

    def load(self, mesh: Meshed, conditions: list[Condition]) -> list[AppliedLoad]:
        return self._of_loads.once(mesh, lambda _: [apply(k, mesh.wetted) for k in conditions])

    def hub_solid(self, layup: Layup) -> Solid:
        return hub_solid(self.case, self.catalogue, layup)

    def fill(self, mesh: Meshed, layup: Layup) -> BladeModel:
        hub = self.hub_solid(layup) if self.case.hub.elastic else None
        return clamped_model(mesh.blade, mesh.assembler, layup, hub)

    def immerse(self, subject: Subject, mesh: Meshed, panel_level: float) -> list[WaterInertia]:
        """For the blade alone, or for each nodal diameter; none if the modes are to be dry."""

        def make(case: Case) -> list[WaterInertia]:
            panels, masses = self._of_shape.once(
                panel_level, lambda case: added_masses(subject, case.modes, panel_level)
            )
            sampler = mesh.blade.sampler(*panels.coordinates.T)
            return [mass.on_mesh(sampler, case.water.density) for mass in masses]

        return self._of_shape.once((mesh, panel_level), make) if self.case.modes.wet else []

    def entrained_water(self, subject: Subject) -> EntrainedWater | None:
        """None with no hub, or for dry modes only."""

        def make(case: Case) -> EntrainedWater | None:
            hub, level = subject.hub, panel_level(case.modes, case.mesh.level)
            return entrained_water(hub, subject.nozzle, case.water.density, level) if hub else None

        return self._of_shape.once("entrained water", make) if self.case.modes.wet else None

    def harmonics(self, subject: Subject, mean: Condition) -> Excitation | None:
        """Of the case's wake, about a mean load: a flexible blade may have one of its own."""
        wake = self._flow(subject)[0]

        def make(case: Case) -> Excitation | None:
            if not (case.wake and wake and wake.orders):
                return None
            assert isinstance(mean, FlowCondition)
            blade, key = mean.curves.turned.cut, ("lattice", mean.pitch_setting)
            kept = self._of_loads if mean.pitch_setting else self._of_shape
            surface = kept.once(key, lambda _: UnsteadySurface(blade, ducted=mean.ducted))
            return excitation_of(case.wake, wake, surface, mean)

        return self._about(subject, [mean], "harmonics", make)

    def excite(
        self, subject: Subject, mesh: Meshed, means: Sequence[Condition]
    ) -> list[NodalExcitation]:
        """By the case's wake, or by the assumed one if a propeller has none."""
        key, wetted = ("excitation", mesh), mesh.wetted
        if self._flow(subject)[0] is None and (hub := subject.hub):
            assumed = self._of_shape.once("assumed wake", lambda _: assumed_excitation(hub.blade))
            return self._of_shape.once(key, lambda _: on_mesh([assumed], wetted))
        each = [own for mean in means if (own := self.harmonics(subject, mean))]
        return self._about(subject, means, key, lambda _: on_mesh(each, wetted)) if each else []

    def _flow(self, subject: Subject) -> tuple[Wake | None, list[Condition]]:
        return self._of_loads.once("conditions", subject.loads)

    def _about[T](
        self, subject: Subject, means: Sequence[Condition], key: Hashable, make: Callable[[Case], T]
    ) -> T:
        """Only what is made for loads of the rigid blade serves other materials."""
        shared = set(means) <= set(self.find_loads(subject))
        return self._of_loads.once((*means, key), make) if shared else make(self.case)
