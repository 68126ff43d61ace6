"""Each real ply where it is nearest to failure, and what the model of a laminate leaves out."""

from collections.abc import Iterator, Sequence

import numpy as np

from fea.plies.built import BuiltBody
from fea.plies.columns import THINNEST_CORE
from fea.ply_points import PlyPoints
from fea.strength import ratios_of
from materials.elastic import PLY_STRENGTHS
from materials.failure import cause_of_failure, criteria_for
from materials.stacking import CORE, SIDES
from propfea.analysis.assessments.base import Assessment, Setup
from propfea.analysis.setup.fit import check_fit
from propfea.analysis.solution import Solution
from propfea.analysis.static.statics import LoadedModel
from propfea.diagnostics import Diagnostic, note, warning
from propfea.results.result import Result
from propfea.results.structure import PlyResult
from propfea.wording.phrases import figure

_ACROSS = [PLY_STRENGTHS[key] for key in ("yt", "yc", "s12")]  # what cross plies would carry
_DRAPED = "The fibres run as one piece of fabric lays them, with their angles true at mid-blade."
_UNDRAPED = "Each ply keeps its angle to the sections everywhere, as one piece of fabric cannot."


class Laminate(Assessment):
    key, why_full = "plies", None

    @staticmethod
    def validate(setup: Setup) -> None:
        check_fit(setup.case, setup.subject.blade, setup.layup)

    @staticmethod
    def assess(solution: Solution) -> list[PlyResult]:
        """The face's plies and then the back's, each from the surface inward; none if smeared."""
        model, loads = solution.model, solution.loaded
        if solution.reduced or not isinstance(model.body, BuiltBody):
            return []
        found: list[PlyResult] = []
        for group in model.body.columns.points():
            assert group.numbers is not None
            counted = group.only(~model.regions.joint[group.nodes] & (group.numbers != CORE))
            found += _of_kind(counted, loads) if len(counted.nodes) else []
        return sorted(found, key=lambda ply: (SIDES.index(ply.side), ply.number))

    def diagnose(self, result: Result) -> Iterator[Diagnostic]:
        blade, layup = self.solution.subject.blade, self.solution.model.layup
        yield from check_fit(self.solution.case, blade, layup)
        if layup.has_one_way_fibres and any(f.mode in _ACROSS for f in result.factors[:1]):
            yield note(
                "one-way-fibres",
                "All the fibres run one way, so only the resin carries the stress across them. "
                "That sets the lowest safety factor.",
            )
        if (clamp := result.clamp_factor) is not None:
            yield note(
                "joint",
                "No safety factor covers the joint with the hub, or the lower half of the fillet "
                f"({figure(1e3 * blade.fillet_radius / 2)} mm). Design the joint for the root's "
                "loads.",
            )
            if clamp < 1 <= (result.least_factor or 0):
                yield warning(
                    "weak-joint",
                    f"the laminate would fail where the model clamps it, with a factor of "
                    f"{figure(clamp)} that is not converged. No safety factor covers the joint",
                )
        if (stacking := layup.stacking) is None:
            return
        fibres = _DRAPED if stacking.draped else _UNDRAPED
        yield note("real-plies", f"{fibres} The local stress at the end of a ply is left out.")
        root = result.root_criterion
        in_fillet = root and root.place.radius_ratio < blade.fillet_ratio
        if layup.is_sandwich and root and in_fillet and root.place.ply_number is None:
            yield warning(
                "core-in-fillet",
                "the core governs the root, where the bent skins pull on it or crush it. That "
                "stress grows on a finer mesh, so the root's factor is too high. Fill the root "
                "with a group of plies that has its own radii",
            )
        if stacking.core is not None:
            yield note(
                "core",
                f"The core is not checked at its edge, where it has under {THINNEST_CORE:.0%} of "
                "the thickness and its stress is singular. Nor are its bond, or wrinkling of the "
                "skins.",
            )


def _of_kind(group: PlyPoints, loads: Sequence[LoadedModel]) -> Iterator[PlyResult]:
    assert group.numbers is not None and group.sides is not None
    usages = np.array([_usage(group, group.stress(each.strength.source)) for each in loads])
    plies = 2 * group.numbers + group.sides
    order = np.lexsort([-usages.max(axis=0), plies])
    for worst in order[np.unique(plies[order], return_index=True)[1]]:
        point, loaded, solid = (
            group.only([worst]),
            loads[int(usages[:, worst].argmax())],
            group.ply.solid,
        )
        (stress,) = point.stress(loaded.strength.source)
        ratios = {k: float(v) for k, v in ratios_of(point, stress).items() if np.isfinite(v)}
        name = min(ratios, key=ratios.__getitem__, default="")
        yield PlyResult(
            number=group.numbers[worst],
            side=SIDES[group.sides[worst]],
            material=solid.name,
            angle=group.ply.angle,
            safety_factor=ratios.get(name),
            mode=cause_of_failure(solid, criteria_for(solid)[name], stress).mode if name else None,
            place=loaded.ply_place(point),
            stress=stress.tolist(),
        )


def _usage(group: PlyPoints, stress: np.ndarray) -> np.ndarray:
    ratios = list(ratios_of(group, stress).values())
    return np.asarray(1 / np.min(ratios, axis=0) if ratios else np.abs(stress[:, 0]))
