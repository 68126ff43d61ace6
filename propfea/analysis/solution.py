"""One material on one mesh."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fea.fluid.added_mass import WaterInertia
from fea.loads import WettedSurface
from fea.model import BladeModel
from fea.modes import ModalBasis, Modes
from propfea.analysis.assessments.damage import Damage, yearly_damage
from propfea.analysis.assessments.ice_stress import IceStress, ice_stress
from propfea.analysis.dynamic.campbell import campbell_of
from propfea.analysis.dynamic.excitation import NodalExcitation
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import Vibration, vibration_of
from propfea.analysis.static.applied import AppliedLoad, apply
from propfea.analysis.static.envelope import envelope
from propfea.analysis.static.hydroelastic import solve_hydroelastic
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.loads.base import Condition
from propfea.results.response import Response


@dataclass(frozen=True, eq=False)
class Problem:
    """`loads` are the rigid blade's. `excitation` gives the wake's loads about a main load."""

    level: float
    model: BladeModel
    wetted: WettedSurface
    loads: list[AppliedLoad]
    water: list[WaterInertia]
    excitation: Callable[[Condition], NodalExcitation | None]


@dataclass(frozen=True, eq=False)
class Figures:
    """What is kept of a solution once a finer one takes its place."""

    envelope: Response
    blade_mass: float
    dry: np.ndarray
    wet: np.ndarray
    fatigue_factor: float | None
    ice_stress: float | None
    ice_amplitude: float | None
    life: float | None


@dataclass(frozen=True, eq=False)
class Solution:
    level: float
    model: BladeModel
    loaded: list[LoadedModel]
    basis: ModalBasis
    dry: Modes
    water: list[WaterInertia]
    wet: Modes | None
    vibration: Vibration | None
    rigid_loads: list[AppliedLoad]
    damage: Damage | None = None

    @cached_property
    def ice(self) -> IceStress | None:
        return ice_stress(self.loaded)

    @cached_property
    def figures(self) -> Figures:
        cell_masses = self.model.structure.density * self.model.assembler.volumes
        return Figures(
            envelope([each.response for each in self.loaded]),
            float(cell_masses[self.model.meshed.in_blade].sum()),
            self.dry.frequencies,
            self.wet.frequencies if self.wet else np.zeros(0),
            self.vibration.response.fatigue_factor if self.vibration else None,
            self.ice.peak()[0] if self.ice else None,
            self.ice.largest_amplitude()[0] if self.ice else None,
            self.damage.life.years if self.damage else None,
        )


def solve(case: Case, problem: Problem) -> Solution:
    model, water, count = problem.model, problem.water, case.modes.count
    _ = model.structure.factorisation  # first, since it assembles on a second core
    loaded = [
        worst_state([LoadedModel(model, state) for state in (load, *load.rivals)])
        for load in _loads_of(problem)
    ]
    basis, inertia = ModalBasis(model.structure), water[0] if water else None
    dry = basis.modes(count)
    wet = basis.modes(count, inertia) if inertia else None
    vibration = None
    if case.wake and (loads := problem.excitation(loaded[0].load.condition)):
        order, shaft = int(loads.source.orders.max()), loaded[0].load.condition.shaft
        campbell = campbell_of(case, model.structure, basis, inertia, order, shaft)
        vibration = vibration_of(ForcedVibration(case, loaded[0], campbell, inertia, loads))

    def forced(load: LoadedModel) -> ForcedVibration | None:
        if vibration is None or load is loaded[0]:
            return vibration.forced if vibration else None
        own = problem.excitation(load.load.condition)
        return ForcedVibration(case, load, campbell, inertia, own) if own else None

    damage = yearly_damage(case, loaded, forced)
    return Solution(
        problem.level, model, loaded, basis, dry, water, wet, vibration, problem.loads, damage
    )


def worst_state(states: list[LoadedModel]) -> LoadedModel:
    """Of a load and its rivals: the nearest to failure or, with no strength, the most stressed."""
    worst = min(states, key=lambda state: (state.ratios.min(), -state.von_mises.max()))
    worst.rivals = [state.own_response for state in states if state is not worst]
    return worst


def _loads_of(problem: Problem) -> list[AppliedLoad]:
    """The rigid blade's loads, or this blade's own where it is flexible."""
    loads: list[AppliedLoad] = []
    for load in problem.loads:
        flow = load.flow
        if flow and flow.keeps_advance_speed and loads[0].hydroelastic and (main := loads[0].flow):
            load = apply(flow.at_speed_of(main), problem.wetted)
        if flow and flow.flexible:
            load = solve_hydroelastic(problem.model, problem.wetted, load)
        loads.append(load)
    return loads
