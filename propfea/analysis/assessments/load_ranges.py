"""What the uncertainty of the water's load means for deflection, stress and safety factor."""

import numpy as np

from fea.strength import Strength
from materials.voigt import von_mises
from propfea.analysis.assessments.base import Assessment
from propfea.analysis.solution import Solution
from propfea.analysis.static.statics import LoadedModel
from propfea.results.flow import LoadRanges


class LoadUncertainty(Assessment):
    key, why_full = "load_ranges", None

    @staticmethod
    def assess(solution: Solution) -> LoadRanges | None:
        """None if no load comes from the flow, and on a reduced basis."""
        if solution.reduced or all(each.load.doubt is None for each in solution.loaded):
            return None
        ends = np.array([_ends(each) for each in solution.loaded])
        deflection, stress, usage = np.array([ends.min(axis=1), ends.max(axis=1)]).max(axis=1).T
        return LoadRanges(
            max_deflection=tuple(deflection),
            max_von_mises=tuple(stress),
            safety_factor=tuple(1 / usage[::-1]) if usage.all() else None,
        )


def _ends(loaded: LoadedModel) -> np.ndarray:
    """Deflection, stress and 1 / safety factor (3, 3): with less load, as it is, and with more.

    The centrifugal force is certain, so the change is solved for and is not a mere proportion.
    """
    response, model = loaded.response, loaded.model
    factor = response.safety_factor or np.inf
    own = np.array([response.max_deflection, response.max_von_mises, 1 / factor])
    if loaded.load.doubt is None:
        return np.tile(own, (3, 1))
    forces, pressure = loaded.load.doubt
    moved = model.structure.solve(forces).displacement
    more = loaded.stress_nodes.average(model.laminate_stress(moved, pressure))

    def figures(sign: int) -> np.ndarray:
        stress = loaded.stress + sign * more
        deflection = np.linalg.norm(loaded.static.displacement + sign * moved, axis=1).max()
        ratios = Strength(model.body.sampler, stress).ratios[~model.regions.joint]
        return np.array([deflection, von_mises(stress).max(), 1 / ratios.min(initial=np.inf)])

    # Another state of the same load case may deflect more. It is taken to change in proportion.
    alone = loaded.own_response
    worse = own[:2] / np.maximum([alone.max_deflection, alone.max_von_mises], 1e-300)
    return np.array([figures(-1) * [*worse, 1], own, figures(1) * [*worse, 1]])
