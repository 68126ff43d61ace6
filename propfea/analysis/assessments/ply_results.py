"""Each real ply's stress, where that ply is nearest to failure."""

from collections.abc import Iterator, Sequence

import numpy as np

from fea.plies.built import BuiltBody
from fea.ply_points import PlyPoints
from fea.strength import ratios_of
from materials.failure import cause_of_failure, criteria_for
from materials.stacking import CORE, SIDES
from propfea.analysis.static.statics import LoadedModel
from propfea.results.structure import PlyResult


def ply_results(loads: Sequence[LoadedModel]) -> list[PlyResult]:
    """The face's plies and then the back's, each from the surface inward; none if smeared."""
    model = loads[0].model
    if not isinstance(model.body, BuiltBody):
        return []
    found: list[PlyResult] = []
    for group in model.body.columns.points():
        assert group.numbers is not None
        counted = group.only(~model.regions.joint[group.nodes] & (group.numbers != CORE))
        found += _of_kind(counted, loads) if len(counted.nodes) else []
    return sorted(found, key=lambda ply: (SIDES.index(ply.side), ply.number))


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
