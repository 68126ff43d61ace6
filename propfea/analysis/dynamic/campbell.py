"""Natural frequencies against shaft speed, and where the orders of the shaft rate meet them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from propfea.analysis.dynamic.speeds import Run, running_range
from propfea.case.settings import MOST_MODES
from propfea.loads.base import Condition
from propfea.results.resonance import Crossing, Margin, Nearness, Resonance

BEYOND = 1.25
"""The last speed of the diagram, over the highest of the running range."""

MULTIPLES = 1, 2, 3  # of the shaft rate and of the blade rate: the customary orders
STRONG_ORDERS = 12  # of the assumed wake: the modes that these can reach are all summed

_SPEEDS = 26
_MODES_REACH = 2  # times the highest frequency of the load in the running range


class Spinning(Protocol):
    """Natural modes at any square of the speed (rad/s), on the whole mesh or on a reduced basis."""

    def frequencies(self, scales: np.ndarray) -> np.ndarray: ...
    def modes(self, scale: float) -> Any: ...


@dataclass(frozen=True, eq=False)
class Campbell:
    """Speeds are in rpm. It has the case's modes, and as many more as the load can reach."""

    modes: Spinning
    speeds: np.ndarray
    frequencies: np.ndarray  # (speeds, modes) Hz
    running: dict[float, np.ndarray]  # (modes,) Hz, at the speed of each run

    def at(self, speeds: np.ndarray) -> np.ndarray:
        """Frequencies (speeds, modes). Their squares are nearly linear in that of the speed."""
        known, first = np.unique([*self.running, *self.speeds], return_index=True)
        squares = np.vstack([*self.running.values(), self.frequencies])[first] ** 2
        return np.column_stack([np.interp(speeds**2, known**2, row) ** 0.5 for row in squares.T])

    def modes_in(self, run: Run, load: Condition) -> Any:
        """At the run's speed, unless its load leaves the centrifugal force out."""
        return self.modes.modes(load.centrifugal * (run.rpm * np.pi / 30) ** 2)


def campbell_of(
    runs: Sequence[Run], count: int, spinning: Callable[[int, float], Spinning], highest_order: int
) -> Campbell:
    """`spinning` gives so many modes, for squares of the speed (rad/s) up to so much."""
    top, own = running_range(runs)[1], sorted({run.rpm for run in runs})
    speeds = np.linspace(0, BEYOND * top, _SPEEDS)
    spins = (np.append(speeds, own) * np.pi / 30) ** 2
    while True:
        modes = spinning(count, spins.max())
        highest = modes.frequencies(spins[-1:])[0, -1]
        if highest >= _MODES_REACH * highest_order * top / 60 or count == MOST_MODES:
            break
        count = min(2 * count, MOST_MODES)
    table = modes.frequencies(spins)
    return Campbell(modes, speeds, table[:_SPEEDS], dict(zip(own, table[_SPEEDS:], strict=True)))


def crossings_of(
    speeds: np.ndarray, frequencies: np.ndarray, orders: Sequence[int], limits: tuple[float, float]
) -> list[Crossing]:
    """From frequencies (speeds, modes), slowest first."""
    gaps = frequencies[:, :, None] - speeds[:, None, None] * np.array(orders) / 60
    crossings = []
    for step, mode, order in np.argwhere((gaps[:-1] > 0) != (gaps[1:] > 0)).tolist():
        before, after = gaps[step : step + 2, mode, order]
        speed = speeds[step] + (speeds[step + 1] - speeds[step]) * before / (before - after)
        inside = bool(limits[0] <= speed <= limits[1])
        crossings.append(Crossing(mode=mode + 1, order=orders[order], rpm=speed, in_range=inside))
    return sorted(crossings, key=lambda crossing: crossing.rpm)


def margins_of(
    campbell: Campbell,
    runs: Sequence[Run],
    count: int,
    blades: int,
    orders: Iterable[int],
    more_orders: Iterable[int] = (),
) -> Resonance:
    """Of the first `count` modes, each in the run that brings it nearest to an order.

    Margins are taken to `orders` and to the first multiples of the blade rate. Crossings are also
    found with `more_orders`.
    """
    of_blades = [multiple * blades for multiple in MULTIPLES]
    orders, limits = sorted({*orders, *of_blades}), running_range(runs)
    running = np.array([campbell.running[run.rpm][:count] for run in runs])
    rates = np.array([run.rpm for run in runs]) / 60
    margins = running[..., None] / np.outer(rates, orders)[:, None] - 1  # (runs, modes, orders)

    def of_mode(mode: int) -> Margin:
        run, order = _least(margins[:, mode])
        return Margin(
            mode=mode + 1,
            frequency=running[run, mode],
            nearest_order=orders[order],
            margin=margins[run, mode, order],
            margins=margins[run, mode].tolist(),
            load_case=runs[run].name,
        )

    def to_order(order: int) -> Nearness:
        run, mode = _least(own := margins[..., orders.index(order)])
        found = {"frequency": running[run, mode], "margin": own[run, mode]}
        return Nearness(mode=mode + 1, order=order, load_case=runs[run].name, **found)

    speeds, frequencies = campbell.speeds, campbell.frequencies
    crossings = crossings_of(speeds, frequencies, sorted({*orders, *more_orders}), limits)
    shown = max([count, *(crossing.mode for crossing in crossings)])
    over_shaft_rate = (running[:, 0] / rates).min()
    return Resonance(
        running_range=limits,
        orders=orders,
        margins=list(map(of_mode, range(running.shape[1]))),
        blade_rate_margins=list(map(to_order, of_blades)),
        crossings=crossings,
        first_mode_over_shaft_rate=over_shaft_rate,
        three_times_rule_met=bool(over_shaft_rate >= 3),
        campbell_speeds=speeds.tolist(),
        campbell_frequencies=frequencies[:, :shown].tolist(),
    )


def _least(margins: np.ndarray) -> tuple[int, int]:
    row, column = np.unravel_index(np.abs(margins).argmin(), margins.shape)
    return int(row), int(column)
