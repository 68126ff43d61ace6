"""A year's fatigue damage, from the hours and the occurrences of each load."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fea.cyclic import histories, swings
from fea.ply_points import PlyPoints
from materials.damage import cycle_damage, has_sn_curve, history_damage
from materials.elastic import Solid
from materials.fatigue import widest_swing
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.revolution import harmonic_stresses
from propfea.analysis.dynamic.speeds import is_under_way
from propfea.analysis.setup.rudder_loads import HelmCondition
from propfea.analysis.static.statics import LoadedModel
from propfea.case.case import Case
from propfea.results.rules import OCCURRENCES, WAKE, Life, LifeShare

HIGHER_STRESS = 1.1

_SCALES = 1.0, HIGHER_STRESS
# Where the largest cycle of each turn does less than this share of the most damage, the smaller
# cycles cannot make the point the worst, and are not counted.
_COUNTED_IN_FULL = 0.01
_LEAST_DAMAGE = 1e-30  # in a year: no blade's life is endless, so that lives can be compared


@dataclass(frozen=True, eq=False)
class Duty:
    """One load in a year. `stresses` (orders, stress nodes, 6) start with the mean."""

    loaded: LoadedModel
    revolutions: float
    occurrences: float
    stresses: np.ndarray
    orders: np.ndarray


@dataclass(frozen=True, eq=False)
class Damage:
    """`yearly` is Miner's sum at each stress node.

    `fewest_cycles` is the life, in its own cycles, under the cause that does the most damage.
    """

    life: Life
    yearly: np.ndarray
    fewest_cycles: float


def yearly_damage(
    case: Case,
    solved: Sequence[LoadedModel],
    forced: Mapping[LoadedModel, ForcedVibration],
) -> Damage | None:
    """None if no load has a duty, or a material no S-N curve. A hub and a joint are left out."""
    sampler = solved[0].model.assessed
    groups = [group for group in sampler.groups if not group.in_hub]
    if not all(has_sn_curve(group.ply.solid) for group in groups):
        return None
    duties = list(_duties(case, solved, forced))
    causes = [
        (duty, cause, count)
        for duty in duties
        for cause, count in ((WAKE, duty.revolutions), (OCCURRENCES, duty.occurrences))
        if count
    ]
    if not causes:
        return None
    counts = np.array([count for *_, count in causes])
    sources = [sampler.source(duty.stresses) for duty in duties]
    yearly, higher = np.zeros(len(solved[0].stress)), _LEAST_DAMAGE
    worst: tuple[PlyPoints, np.ndarray] | None = None
    for group in groups:
        each = np.array(list(_each_cause(group, duties, sources)))  # (causes, scales, points)
        sums = np.tensordot(counts, each, axes=1)
        if len(
            near := np.flatnonzero(sums[0] > _COUNTED_IN_FULL * max(sums[0].max(), yearly.max()))
        ):
            each[..., near] = list(_each_cause(group.only(near), duties, sources, rainflow=True))
        sums = np.tensordot(counts, each, axes=1)
        if worst is None or sums[0].max() > yearly.max():
            point = int(sums[0].argmax())
            worst = group.only([point]), each[:, 0, point]
        np.maximum.at(yearly, group.nodes, sums[0])
        higher = max(higher, sums[1].max())
    assert worst
    total, parts = max(yearly.max(), _LEAST_DAMAGE), counts * worst[1]
    order = np.argsort(-parts, kind="stable")
    shares = [
        LifeShare(
            load_case=causes[k][0].loaded.load.condition.name,
            cause=causes[k][1],
            count=counts[k],
            share=parts[k] / total,
        )
        for k in order
    ]
    life = Life(
        years=1 / total,
        years_at_higher_stress=1 / higher,
        place=causes[order[0]][0].loaded.ply_place(worst[0]),
        material=worst[0].ply.solid.name,
        shares=shares,
    )
    return Damage(life, yearly, 1 / worst[1][order[0]] if parts.any() else math.inf)


def _duties(
    case: Case,
    solved: Sequence[LoadedModel],
    forced: Mapping[LoadedModel, ForcedVibration],
) -> Iterator[Duty]:
    """The main load first, whether it has a duty or not: the others start from it."""
    for loaded in solved:
        condition = loaded.load.condition
        given = case.all_loads.get(condition.key)
        if given is None or not (given.hours or given.occurrences or loaded is solved[0]):
            continue
        occurrences = given.occurrences or 0
        if is_under_way(condition) and (vibration := forced.get(loaded)):
            stresses = harmonic_stresses(vibration, condition.rpm, loaded.stress)
            revolutions = 60 * condition.rpm * (given.hours or 0)
            yield Duty(loaded, revolutions, occurrences, stresses, np.append(0, vibration.orders))
        else:
            yield Duty(loaded, 0, occurrences, loaded.stress[None] + 0j, np.zeros(1))


def _each_cause(
    group: PlyPoints,
    duties: Sequence[Duty],
    sources: Sequence[np.ndarray],
    *,
    rainflow: bool = False,
) -> Iterator[np.ndarray]:
    """The damage (scales, points) of one revolution, and of one occurrence, where they count.

    An occurrence is a cycle from rest, or from the main load if that is worse. It reaches the
    extremes that the wake adds to each. A rudder is put over to each side in turn, so that two
    occurrences of its helm load may instead make one reversed cycle.
    """
    solid, rest = group.ply.solid, np.zeros((1, len(group.nodes), 6))
    starts = [rest]
    for duty, source in zip(duties, sources, strict=True):
        extremes = swings(stresses := group.stress(source), duty.orders, solid)
        if duty.revolutions and rainflow:
            turns = histories(stresses, duty.orders)
            yield np.concatenate([history_damage(solid, turn, _SCALES) for turn in turns], axis=1)
        elif duty.revolutions:
            yield cycle_damage(solid, extremes, _SCALES)
        if duty.occurrences:
            each = [_between(solid, start, extremes) for start in starts]
            if isinstance(duty.loaded.load.condition, HelmCondition):
                each.append(_between(solid, -extremes, extremes) / 2)
            yield np.max(each, axis=0)
        if duty is duties[0]:
            starts.append(extremes)


def _between(solid: Solid, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    return cycle_damage(solid, widest_swing(np.concatenate([start, end]), solid), _SCALES)
