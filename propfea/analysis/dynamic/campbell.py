"""Natural frequencies against shaft speed, and where the orders of the shaft rate meet them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from propfea.case.case import Case
from propfea.case.settings import MOST_MODES
from propfea.loads.base import Condition
from propfea.results.resonance import Crossing, Margin, Resonance

BEYOND = 1.25
"""The last speed of the diagram, over the highest of the running range."""

STRONG_ORDERS = 12  # of the assumed wake: the modes that these can reach are all summed

_LOWEST_SHARE = 0.3  # of the running speed, unless the case gives a range
_SPEEDS = 26
_MODES_REACH = 2  # times the highest frequency of the load in the running range


class Spinning(Protocol):
    """Natural modes at any square of the speed (rad/s), on the whole mesh or on a reduced basis."""

    def frequencies(self, scales: np.ndarray) -> np.ndarray: ...
    def modes(self, scale: float) -> Any: ...


@dataclass(frozen=True, eq=False)
class Campbell:
    """Speeds are in rpm. It has the case's modes, and as many more as the load can reach."""

    running_range: tuple[float, float]
    rpm: float
    modes: Spinning
    speeds: np.ndarray
    frequencies: np.ndarray  # (speeds, modes) Hz
    running: np.ndarray  # (modes,) Hz at `rpm`

    def at(self, speeds: np.ndarray) -> np.ndarray:
        """Frequencies (speeds, modes). Their squares are nearly linear in that of the speed."""
        known, first = np.unique([self.rpm, *self.speeds], return_index=True)
        squares = np.vstack([self.running, self.frequencies])[first] ** 2
        return np.column_stack([np.interp(speeds**2, known**2, row) ** 0.5 for row in squares.T])

    def running_modes(self, load: Condition) -> Any:
        """At `rpm`, unless the load leaves the centrifugal force out."""
        return self.modes.modes(load.centrifugal * (self.rpm * np.pi / 30) ** 2)


def running_range(case: Case) -> tuple[float, float] | None:
    """In rpm; None for a propeller that stands still. Turning astern, it is the speed's size."""
    settings, rpm = case.resonance, abs(case.operation.rpm or 0)
    highest = settings.highest_rpm or rpm
    if not highest:
        return None
    lowest = (
        _LOWEST_SHARE * (rpm or highest) if settings.lowest_rpm is None else settings.lowest_rpm
    )
    if not lowest <= (rpm or highest) <= highest:
        raise case.error(
            "resonance.lowest_rpm" if lowest > (rpm or highest) else "resonance.highest_rpm",
            f"leaves {rpm or highest:g} rpm outside the running range, {lowest:g} to {highest:g}. "
            "Widen the range",
        )
    return lowest, highest


def campbell_of(
    case: Case, spinning: Callable[[int, float], Spinning], highest_order: int
) -> Campbell:
    """`spinning` gives so many modes, for squares of the speed (rad/s) up to so much."""
    limits = running_range(case)
    assert limits
    rpm = abs(case.operation.rpm or limits[1])
    speeds = np.linspace(0, BEYOND * limits[1], _SPEEDS)
    spins = (np.append(speeds, rpm) * np.pi / 30) ** 2
    count = case.modes.count
    while True:
        modes = spinning(count, spins.max())
        highest = modes.frequencies(spins[-1:])[0, -1]
        if highest >= _MODES_REACH * highest_order * limits[1] / 60 or count == MOST_MODES:
            break
        count = min(2 * count, MOST_MODES)
    table = modes.frequencies(spins)
    return Campbell(limits, rpm, modes, speeds, table[:-1], table[-1])


def crossings_of(
    speeds: np.ndarray, frequencies: np.ndarray, orders: Sequence[int], limits: tuple[float, float]
) -> list[Crossing]:
    """From frequencies (speeds, modes), slowest first."""
    gaps = frequencies[:, :, None] - speeds[:, None, None] * np.array(orders) / 60
    crossings = []
    for step, mode, order in np.argwhere((gaps[:-1] > 0) != (gaps[1:] > 0)):
        before, after = gaps[step : step + 2, mode, order]
        speed = speeds[step] + (speeds[step + 1] - speeds[step]) * before / (before - after)
        inside = bool(limits[0] <= speed <= limits[1])
        crossings.append(Crossing(mode=mode + 1, order=orders[order], rpm=speed, in_range=inside))
    return sorted(crossings, key=lambda crossing: crossing.rpm)


def margins_of(
    speeds: np.ndarray,
    frequencies: np.ndarray,
    rpm: float,
    running: np.ndarray,
    orders: list[int],
    limits: tuple[float, float],
    more_orders: Sequence[int] = (),
) -> Resonance:
    """From frequencies (speeds, modes), and those of the first few at the running speed.

    Margins are taken to `orders`. Crossings are also found with `more_orders`.
    """
    margins = running[:, None] / (np.array(orders) / 60 * rpm) - 1
    crossings = crossings_of(speeds, frequencies, sorted({*orders, *more_orders}), limits)
    shown = max([len(running), *(crossing.mode for crossing in crossings)])
    return Resonance(
        running_range=limits,
        orders=orders,
        margins=[
            Margin(
                mode=mode + 1,
                frequency=running[mode],
                nearest_order=orders[order],
                margin=margins[mode, order],
                margins=margins[mode].tolist(),
            )
            for mode, order in enumerate(np.abs(margins).argmin(axis=1))
        ],
        crossings=crossings,
        first_mode_over_shaft_rate=running[0] / (rpm / 60),
        three_times_rule_met=bool(running[0] >= 3 * rpm / 60),
        campbell_speeds=speeds.tolist(),
        campbell_frequencies=frequencies[:, :shown].tolist(),
    )
