"""The report's sections on the wake, the flexible blade and cavitation."""

from collections.abc import Iterator, Sequence

import numpy as np

from propfea.report.materials import by_load, by_material, label
from propfea.report.page import GREY, Chart, Section, Table, chart, line
from propfea.results.flow import ShaftLoad, WakeResponse
from propfea.results.result import Result
from propfea.wording.phrases import figure
from propfea.wording.rows import NONE, Row

_SHAFT_LOADS = {
    "force_x_N": "Force aft, N",
    "force_y_N": "Force to starboard, N",
    "force_z_N": "Force up, N",
    "moment_x_Nm": "Moment about the shaft, N m",
    "moment_y_Nm": "Moment about the transverse axis, N m",
    "moment_z_Nm": "Moment about the vertical, N m",
}


def flow_sections(results: Sequence[Result]) -> Iterator[Section]:
    named = any(result.load_cases for result in results)
    if wakes := by_material(results, lambda result: result.wake):
        yield _wake(wakes, named=named)
    if bent := by_load(results, lambda load: load.hydroelastic):
        traces = [
            line(label(load, whose), each.radius_ratios, each.pitch_changes, k)
            for k, (load, whose, each) in enumerate(bent)
        ]
        title = "Change of pitch angle, with load and deflection in balance"
        yield Section(
            "The flexible blade", charts=[chart(title, "r/R", "Degrees", traces, wide=True)]
        )
    # A flexible blade's worst load may not be that of another.
    if worst := dict.fromkeys(r.cavitation.load_case for r in results if r.cavitation):
        yield Section("Cavitation", charts=[_suction(results, load, named=named) for load in worst])


def _suction(results: Sequence[Result], load: str, *, named: bool) -> Chart:
    def curves(key: str) -> dict[str, tuple[list[float], list[float]]]:
        def of(result: Result) -> tuple[list[float], list[float]] | None:
            checked = (
                result.cavitation.load_cases or [result.cavitation] if result.cavitation else []
            )
            own = (each for each in checked if each.load_case == load)
            return next(((each.radius_ratios, getattr(each, key)) for each in own), None)

        return by_material(results, of)

    limits = curves("cavitation_numbers")
    traces = [
        line(label("Cavitation number", whose), *curve, k if len(limits) > 1 else GREY, dash="dot")
        for k, (whose, curve) in enumerate(limits.items())
    ]
    for side, dash in ("back", "solid"), ("face", "dash"):
        traces += [
            line(label(side.capitalize(), whose), *curve, k, dash=dash)
            for k, (whose, curve) in enumerate(curves(f"{side}_suction").items())
        ]
    under = f" under load {load}" * named
    title = f"Largest suction in a turn{under}: above the dotted line, the water cavitates"
    return chart(title, "r/R", "-Cp", traces, wide=True)


def _wake(wakes: dict[str, WakeResponse], *, named: bool) -> Section:
    loads = [load for wake in wakes.values() for load in wake.shaft_loads.values()]
    orders = sorted({h.order for load in loads for h in load.harmonics})[:4]
    groups, moments, thrusts = {}, [], []
    for k, (whose, wake) in enumerate(wakes.items()):
        name, moment = label(whose, f"load {wake.load_case}" * named), wake.blade_moment
        groups[name] = [
            Row(text, _cells(wake.shaft_loads[key], orders)) for key, text in _SHAFT_LOADS.items()
        ]
        moments.append(line(name, moment.angles, moment.moments, k))
        aft = _over_a_turn(wake.shaft_loads["force_x_N"], moment.angles)
        thrusts.append(line(name, moment.angles, -aft, k))
    angle, ticks = "Angle of the first blade, degrees", {"dtick": 90, "range": [0, 360]}
    bending = f"Bending moment of one blade at {moment.radius_ratio:g}R"
    return Section(
        "In the wake",
        ["Loads on the shaft, with the blades' vibration, each as cos(order × angle + phase)."],
        [Table(["Mean", *(f"Order {order}" for order in orders)], groups)],
        charts=[
            chart(bending, angle, "N m", moments, xaxis=ticks),
            chart("Thrust of the propeller", angle, "N", thrusts, xaxis=ticks),
        ],
    )


def _over_a_turn(load: ShaftLoad, angles: list[float]) -> np.ndarray:
    swings = (
        h.amplitude * np.cos(np.radians(h.order * np.array(angles) + h.phase))
        for h in load.harmonics
    )
    return sum(swings, start=np.full(len(angles), load.mean))


def _cells(load: ShaftLoad, orders: list[int]) -> list[str]:
    known = {h.order: f"{figure(h.amplitude)} at {h.phase:.0f}°" for h in load.harmonics}
    return [figure(round(load.mean, 6)), *(known.get(order, NONE) for order in orders)]
