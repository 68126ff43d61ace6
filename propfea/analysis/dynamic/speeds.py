"""The shaft speeds at which each load of a case is assessed for vibration.

Nothing here depends on which load is the main one.
"""

from collections.abc import Sequence
from typing import NamedTuple

from propfea.case.case import Case
from propfea.loads.base import Condition
from propfea.loads.crash_stop import CrashStopCondition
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


def runs_of(case: Case, loads: Sequence[Condition]) -> list[Run]:
    """The leading one first: the fastest that goes ahead, or else the fastest.

    Only loads at its speed go on to `resonance.highest_rpm`, since a slower one is usually held
    back by the engine's torque. A crash stop has speeds of its own, and ice loads have none.
    """
    settings = case.resonance
    speeds = {0: abs(case.operation.rpm or 0)} | {
        k: abs(load.rpm)
        for k, load in enumerate(loads)
        if not isinstance(load, CrashStopCondition | IceCondition)
    }
    speeds = {k: rpm for k, rpm in speeds.items() if rpm} or {0: settings.highest_rpm or 0}
    ranks = {k: (loads[k].goes_ahead, rpm) for k, rpm in speeds.items() if rpm}
    return [
        Run(
            k,
            loads[k].name,
            rpm := speeds[k],
            _LOWEST_SHARE * rpm if settings.lowest_rpm is None else min(settings.lowest_rpm, rpm),
            max(settings.highest_rpm or 0, rpm) if ranks[k] == max(ranks.values()) else rpm,
        )
        for k in sorted(ranks, key=lambda k: (ranks[k], loads[k].severity), reverse=True)
    ]


def running_range(runs: Sequence[Run]) -> tuple[float, float]:
    return min(run.lowest for run in runs), max(run.highest for run in runs)


def whole_range(runs: Sequence[Run]) -> Run:
    """The leading run, taken down to the lowest speed of any."""
    return runs[0]._replace(lowest=running_range(runs)[0])


def check_range(case: Case) -> None:
    settings, rpm = case.resonance, abs(case.operation.rpm or 0)
    if not (highest := settings.highest_rpm or rpm):
        return
    rpm = rpm or highest
    lowest = _LOWEST_SHARE * rpm if settings.lowest_rpm is None else settings.lowest_rpm
    if not lowest <= rpm <= highest:
        raise case.error(
            "resonance.lowest_rpm" if lowest > rpm else "resonance.highest_rpm",
            f"leaves {rpm:g} rpm outside the running range, {lowest:g} to {highest:g}. "
            "Widen the range",
        )
