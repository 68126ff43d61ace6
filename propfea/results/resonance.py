"""Natural frequencies against the orders of the shaft speed, and the response to them."""

from typing import Annotated

from pydantic import Field

from propfea.results.record import Record, json_key


class Margin(Record):
    """One wet mode, at the speed of the load that brings it nearest to an order. A margin is its
    frequency divided by that of an order, less one, so a positive margin lies above the order.
    """

    mode: int
    """The number of the mode, counted from 1."""
    frequency: Annotated[float, json_key("frequency_Hz")]
    """Its natural frequency at that speed, with the effect of rotation."""
    nearest_order: int
    """The order to which its margin is smallest in size."""
    margin: float
    """The margin to that order."""
    margins: list[float]
    """The margin to each of `resonance.orders`."""
    load_case: str = "main"
    """The name of that load."""


class Crossing(Record):
    """A shaft speed at which a natural frequency equals the frequency of an order."""

    mode: int
    """The number of the wet mode, counted from 1."""
    order: int
    """The order."""
    rpm: float
    """The shaft speed of the crossing."""
    in_range: bool
    """True if that speed lies in the running range."""


class Nearness(Record):
    """How near a mode is to an order."""

    mode: int
    """The number of the wet mode, counted from 1."""
    order: int
    """The order."""
    frequency: Annotated[float, json_key("frequency_Hz")]
    """Its natural frequency at the shaft speed in question."""
    margin: float
    """Its frequency divided by that of the order, less one."""
    load_case: str = "main"
    """The name of the load."""


class NearResonance(Nearness):
    """A mode that is near an order, and adds more than 5 % to the alternating stress."""

    added_share: float
    """The alternating stress that it adds, as a fraction of the quasi-static stress at that speed.
    """


class SpeedResponse(Record):
    """The largest alternating stress in the blade against shaft speed, at a fixed advance ratio.
    The quasi-static stress is that of the same loads with no vibration. With several loads, it is
    that of the one with the largest alternating stress.
    """

    load_case: str = "main"
    """The name of that load."""
    running_range: Annotated[tuple[float, float] | None, json_key("running_range_rpm")] = None
    """The lowest and the highest speed at which any load has an alternating stress."""
    assumed_wake: bool
    """True if the case has no wake, so that a typical one was assumed."""
    orders: list[int]
    """The orders of the wake that excite the blade."""
    speeds: Annotated[list[float], json_key("speeds_rpm")]
    """The shaft speeds, from the bottom of that load's running range to 1.25 times its top."""
    amplifications: list[float]
    """The alternating stress at each speed, divided by the largest quasi-static stress of any load
    in its running range.
    """
    alternating_stresses: Annotated[list[float] | None, json_key("alternating_stresses_Pa")]
    """The largest von Mises stress amplitude at each speed. It is null with an assumed wake."""
    worst_rpm: float
    """The speed in the running range at which the alternating stress is largest."""
    at_worst_speed: list[NearResonance]
    """The resonances that matter at that speed, the strongest first."""
    at_running_speed: list[NearResonance]
    """The resonances that matter at the running speed of any load, the strongest first."""
    modal_damping: list[float]
    """The damping of each wet mode from the flow alone, at the running speed, as a fraction of
    critical damping.
    """
    structural_damping: float
    """The damping of the structure, as a fraction of critical damping."""
    given_damping: float | None
    """The case's `wake.damping`, which replaces both of those. It is null if the case gives none.
    """

    @property
    def worst_amplification(self) -> float:
        return self.amplifications[self.speeds.index(self.worst_rpm)]

    @property
    def worst_stress(self) -> float | None:
        stresses = self.alternating_stresses
        return stresses[self.speeds.index(self.worst_rpm)] if stresses else None


class Resonance(Record):
    """The natural frequencies in water against the orders (multiples of the shaft rate)."""

    running_range: Annotated[tuple[float, float], json_key("running_range_rpm")]
    """The lowest and the highest shaft speed in the running range of any load."""
    orders: list[int]
    """The orders to which the margins are given. They include 1, 2 and 3 times the blade rate."""
    margins: list[Margin]
    """The margins of each wet mode."""
    blade_rate_margins: list[Nearness] = Field(default_factory=list)
    """For 1, 2 and 3 times the blade rate, the wet mode that comes nearest under any load."""
    crossings: list[Crossing]
    """The crossings in the Campbell diagram, the slowest first. They are those with `orders` and
    with the orders of the `response`.
    """
    first_mode_over_shaft_rate: float
    """The first wet natural frequency divided by the shaft rate, at the fastest load."""
    three_times_rule_met: bool
    """True if that ratio is at least 3."""
    campbell_speeds: Annotated[list[float], json_key("campbell_rpm")]
    """The shaft speeds of the Campbell diagram, from rest to 1.25 times the top of the running
    range.
    """
    campbell_frequencies: Annotated[list[list[float]], json_key("campbell_Hz")]
    """The wet natural frequencies, with one row for each of those speeds."""
    response: SpeedResponse | None = None
    """The forced response against shaft speed. It is null unless a load goes ahead with attached
    flow.
    """

    @property
    def nearest(self) -> Margin:
        return min(self.margins, key=lambda mode: abs(mode.margin))

    @property
    def worst_crossing(self) -> Crossing | None:
        """That of the lowest order in the running range. `response` says what it does."""
        inside = [crossing for crossing in self.crossings if crossing.in_range]
        return min(inside, key=lambda crossing: (crossing.order, crossing.mode), default=None)
