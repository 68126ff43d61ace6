"""The shaft speeds at which each load of a case is assessed for vibration.

Nothing here depends on which load is the main one.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from propfea.case.case import Case
from propfea.loads.base import Condition
from propfea.loads.crash_stop import CrashStopCondition
from propfea.loads.flow import FlowCondition
from propfea.loads.ice import IceCondition

_LOWEST_SHARE = 0.3  # of the running speed, unless the case gives a range


class Run(NamedTuple):
    """A load that turns at `rpm`, and from `lowest` to `highest` at the same advance ratio.

    Astern, these are the speeds' sizes. `place` is the load's among the case's loads.
    """

    place: int
    name: str
    rpm: float
    lowest: float
    highest: float
    ahead: bool = True


def runs_of(case: Case, loads: Sequence[Condition]) -> list[Run]:
    """The leading one first: the fastest from the flow that goes ahead, or else the fastest."""
    lowest, highest = case.resonance.lowest_rpm, case.resonance.highest_rpm or 0
    speeds = _speeds(case, loads) or ({0: highest} if highest else {})
    taken_on = _taken_on(loads, {k: rpm for k, rpm in speeds.items() if rpm <= highest})

    def rank(k: int) -> tuple[float, ...]:
        return loads[k].in_smooth_flow, loads[k].goes_ahead, speeds[k], loads[k].severity

    return [
        Run(
            k,
            loads[k].name,
            rpm := speeds[k],
            _LOWEST_SHARE * rpm if lowest is None else min(lowest, rpm),
            highest if k in taken_on else rpm,
            loads[k].goes_ahead,
        )
        for k in sorted(speeds, key=rank, reverse=True)
    ]


def _speeds(case: Case, loads: Sequence[Condition]) -> dict[int, float]:
    """Of those that turn. A crash stop has speeds of its own, and ice loads have none."""
    speeds = {0: abs(case.operation.rpm or 0)} | {
        k: abs(load.rpm)
        for k, load in enumerate(loads)
        if not isinstance(load, CrashStopCondition | IceCondition)
    }
    return {k: rpm for k, rpm in speeds.items() if rpm}


def _taken_on(loads: Sequence[Condition], speeds: dict[int, float]) -> set[int]:
    """The loads that go on to the highest speed: the fastest ahead, and the fastest under way.

    A slower one is usually held back by the engine's torque. A given pressure does not grow with
    the speed, so it counts only if no load comes from the flow.
    """

    def fastest(among: Iterable[int]) -> set[int]:
        own = {k: speeds[k] for k in among}
        return {k for k, rpm in own.items() if rpm == max(own.values())}

    of_flow = [k for k in speeds if type(loads[k]) is FlowCondition]
    ahead = [k for k in of_flow if loads[k].in_smooth_flow]
    return fastest(ahead or of_flow or speeds) | fastest(k for k in ahead if is_under_way(loads[k]))


def is_under_way(load: Condition) -> bool:
    """Whether a wake gives it an alternating load: it goes ahead, and not at bollard pull."""
    moves = isinstance(load, FlowCondition) and bool(load.point.motion.advance_speed)
    return load.in_smooth_flow and moves


def running_range(runs: Sequence[Run]) -> tuple[float, float]:
    return min(run.lowest for run in runs), max(run.highest for run in runs)


def whole_range(runs: Sequence[Run]) -> Run:
    """The leading run, over the speeds of all that go ahead."""
    lowest, highest = running_range([run for run in runs if run.ahead])
    return runs[0]._replace(lowest=lowest, highest=highest)


def check_range(case: Case, loads: Sequence[Condition]) -> None:
    lowest, highest = case.resonance.lowest_rpm or 0, case.resonance.highest_rpm
    speeds = sorted(_speeds(case, loads).values()) or ([highest] if highest else [])
    if speeds and not any(lowest <= rpm <= (highest or rpm) for rpm in speeds):
        too_high = lowest > speeds[-1]
        rpm = speeds[-1] if too_high else speeds[0]
        raise case.error(
            "resonance.lowest_rpm" if too_high else "resonance.highest_rpm",
            f"leaves {rpm:g} rpm outside the running range. Widen the range",
        )
