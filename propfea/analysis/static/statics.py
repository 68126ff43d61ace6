"""What follows from a model's displacement under one load: stresses, factors and their places."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from fea.mesh import StressNodes
from fea.model import BladeModel
from fea.ply_points import PlyPoints
from fea.shapes import pitch_change
from fea.strength import Strength, Weakest, ratios_of
from fea.structure import Static
from fea.surface import resultant
from materials.elastic import Orthotropic
from materials.failure import strengths_of
from materials.stacking import CORE, SIDES
from materials.voigt import principal, von_mises
from propfea.analysis.static.applied import AppliedLoad
from propfea.analysis.static.envelope import worst_of_states
from propfea.analysis.static.totals import operating_figures, root_loads
from propfea.results.record import Place, place_at
from propfea.results.response import Criterion, Peaks, Response, Resultant, SimpleFactors

PITCH_RADIUS = 0.7


@dataclass(frozen=True, eq=False)
class LoadedModel:
    """Stresses are at the mesh's stress nodes, in the frame of the laminate there."""

    model: BladeModel
    load: AppliedLoad
    static: Static
    cell_stress: np.ndarray | None  # (cells, 10, 6); a reduced basis has none
    stress: np.ndarray  # (stress nodes, 6)
    principal: np.ndarray  # (stress nodes, 3)
    strength: Strength
    rivals: Sequence[Response] = ()  # to other states of the same load case

    @property
    def stress_nodes(self) -> StressNodes:
        return self.model.meshed.mesh.stress_nodes

    @cached_property
    def centrifugal(self) -> np.ndarray:
        return self.load.condition.centrifugal_force(self.model.structure)

    @cached_property
    def deflection(self) -> np.ndarray:
        return np.asarray(
            np.sqrt(self.static.displacement**2 @ np.ones(3))[self.stress_nodes.nodes]
        )

    @cached_property
    def von_mises(self) -> np.ndarray:
        return von_mises(self.stress)

    @cached_property
    def ratios(self) -> np.ndarray:
        return np.where(self.model.regions.joint, np.inf, self.strength.ratios)

    @cached_property
    def stress_in_space(self) -> np.ndarray:
        return self.model.in_space(self.stress)

    @cached_property
    def weakest(self) -> dict[str, list[Weakest]]:
        """By each criterion, for each figure that is a safety factor."""
        regions = self.model.regions
        body, (usage, node) = (
            self.strength.weakest(regions.body),
            regions.at_body_start(1 / self.ratios),
        )
        if body and usage * body[0].ratio > 1:
            beside = self.strength.weakest(np.arange(len(self.ratios)) == node)
            body = [replace(each, ratio=1 / usage) for each in beside[:1]] or body
        return {
            "safety_factor": self.strength.weakest(~regions.joint),
            "body_safety_factor": body,
            "root_safety_factor": self.strength.weakest(regions.root),
        }

    @cached_property
    def on_root(self) -> np.ndarray:
        """The nodal forces (nodes, 3) on the blade alone, with no hub's."""
        return np.asarray(self.load.forces + self._own_centrifugal)

    @cached_property
    def _own_centrifugal(self) -> np.ndarray:
        return self.load.condition.centrifugal_force(self.model.without_hub)

    @cached_property
    def response(self) -> Response:
        """With rivals, its stresses, factors and root loads are the worst of any state."""
        return worst_of_states([self.own_response, *self.rivals])

    @cached_property
    def own_response(self) -> Response:
        meshed = self.model.meshed
        of_all, *of_regions = self.weakest.values()
        criteria = list(map(self._criterion, of_all))
        body, root = (list(map(self._criterion, each[:1])) for each in of_regions)
        return Response(
            **self.load_figures(),
            max_deflection=self.deflection.max(),
            pitch_change=math.degrees(self.twist()),
            max_von_mises=self.von_mises.max(),
            max_principal=self.principal.max(),
            min_principal=self.principal.min(),
            peaks=Peaks(
                deflection=self.place(self.deflection.argmax(), of_stress=False),
                von_mises=self.place(self.von_mises.argmax()),
                max_principal=self.place(self.principal[:, 0].argmax()),
                min_principal=self.place(self.principal[:, 2].argmin()),
            ),
            safety_factor=criteria[0].safety_factor if criteria else None,
            safety_factor_off_singularities=_least(
                self.ratios[~meshed.singular[self.stress_nodes.nodes]]
            ),
            criteria=criteria,
            body_safety_factor=body[0].safety_factor if body else None,
            root_safety_factor=root[0].safety_factor if root else None,
            body_criterion=body[0] if body else None,
            root_criterion=root[0] if root else None,
            clamp_factor=_least(self.strength.ratios[self.model.regions.joint]),
            simple_safety_factors=SimpleFactors(
                von_mises=self._simple_factor("yield_strength", self.von_mises),
                principal=self._simple_factor("tensile_strength", self.principal[:, 0]),
            ),
        )

    def load_figures(self) -> dict[str, Any]:
        """The fields of a `Response` that follow from the load and the mass alone."""
        meshed = self.model.meshed
        return operating_figures(meshed, self.load, self._own_centrifugal) | {
            "root_loads": root_loads(meshed, self.on_root),
            "surface_load": self._resultant(self.load.forces),
            "centrifugal_load": self._resultant(self.centrifugal),
            "reactions": self._resultant(self.static.reactions),
            "radial_load": self.load.radial,
            "hydroelastic": self.load.hydroelastic,
        }

    def twist(self) -> float:
        """The change of pitch, in rad."""
        radii = np.array([PITCH_RADIUS])
        return float(pitch_change(self.model.meshed, self.static.displacement, radii)[0])

    def scatter(self) -> dict[str, float]:
        """How far the cells round each peak disagree about it: their deviation over their mean."""

        def at(stress_node: int | np.integer, measure: Callable[[np.ndarray], np.ndarray]) -> float:
            assert self.cell_stress is not None
            values = measure(self.cell_stress[self.stress_nodes.cells == stress_node])
            return float(values.std() / abs(values.mean())) if values.any() else 0.0

        def usage(weakest: Weakest, stress: np.ndarray) -> np.ndarray:
            offsets = stress - self.stress[weakest.node]
            if (to_state := self.model.body.sampler.to_state) is not None:
                offsets = offsets @ to_state[weakest.node].T
            ratios = ratios_of(weakest.point, weakest.stress + offsets @ weakest.point.matrix.T)
            return np.asarray(1 / np.min(list(ratios.values()), axis=0))

        return {
            "max_von_mises": at(self.von_mises.argmax(), von_mises),
            "max_principal": at(self.principal[:, 0].argmax(), lambda s: principal(s)[:, 0]),
        } | {name: at(w[0].node, partial(usage, w[0])) for name, w in self.weakest.items() if w}

    def _criterion(self, weakest: Weakest) -> Criterion:
        ply, cause = weakest.point.ply, weakest.cause
        return Criterion(
            name=weakest.criterion,
            safety_factor=weakest.ratio,
            mode=cause.mode,
            material=ply.solid.name,
            ply_angle=ply.angle if isinstance(ply.solid, Orthotropic) else None,
            place=self.ply_place(weakest.point),
            assumed_strengths=cause.assumed,
        )

    def _simple_factor(self, metal_strength: str, stress: np.ndarray) -> float | None:
        """A foam has neither fibres nor a yield strength, and is left out."""
        body = self.model.body
        each = [
            np.inf
            if "shear_strength" in known
            else known.get("xt", known.get(metal_strength, np.inf))
            for known in (strengths_of(ply.solid) for ply in body.kinds)
        ]
        present = zip(body.shares.T, each, strict=True)
        usage = float(max((stress * (shares > 0)).max() / own for shares, own in present))
        return 1 / usage if usage > 0 else None

    def ply_place(self, point: PlyPoints) -> Place:
        """Of one point, with its ply's number if that is a real ply."""
        place = self.place(point.nodes[0])
        if point.numbers is None or point.sides is None or point.numbers[0] == CORE:
            return place
        named = {"ply_number": int(point.numbers[0]), "ply_side": SIDES[point.sides[0]]}
        return place.model_copy(update=named)

    def place(self, stress_node: int | np.integer, *, of_stress: bool = True) -> Place:
        meshed, node = self.model.meshed, self.stress_nodes.nodes[stress_node]
        singular = of_stress and bool(meshed.singular[node])
        name = self.load.condition.name
        return place_at(*meshed.coordinates[node], singular=singular, load_case=name)

    def _resultant(self, forces: np.ndarray) -> Resultant:
        turn = self.load.condition.turn
        force, moment = resultant(self.model.meshed.mesh.nodes @ turn, forces @ turn)
        return Resultant(force=tuple(force), moment=tuple(moment))


def find_stresses(model: BladeModel, load: AppliedLoad, static: Static) -> LoadedModel:
    in_cells = model.laminate_stress(static.displacement, load.pressure)
    stress = model.meshed.mesh.stress_nodes.average(in_cells)
    strength = Strength(model.body.sampler, stress)
    return LoadedModel(model, load, static, in_cells, stress, principal(stress), strength)


def worst_states(
    loads: Sequence[AppliedLoad], stressed: Callable[[AppliedLoad], LoadedModel]
) -> list[LoadedModel]:
    """Of each load's states, the nearest to failure or, with no strength, the most stressed."""

    def worst_of(states: list[LoadedModel]) -> LoadedModel:
        worst = min(states, key=lambda state: (state.ratios.min(), -state.von_mises.max()))
        rivals = [state.own_response for state in states if state is not worst]
        return replace(worst, rivals=rivals) if rivals else worst

    return [worst_of(list(map(stressed, load.states))) for load in loads]


def _least(ratios: np.ndarray) -> float | None:
    return least if np.isfinite(least := float(ratios.min(initial=np.inf))) else None
