"""The report's sections on the wake, the flexible blade and cavitation."""

from collections.abc import Iterator, Sequence

import numpy as np

from propfea.report.page import GREY, Section, Table, chart, line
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
    if wake := results[0].wake:
        yield _wake(wake, results)
    bent = [(result.material, result.hydroelastic) for result in results if result.hydroelastic]
    if bent:
        traces = [
            line(name, b.radius_ratios, b.pitch_changes, k) for k, (name, b) in enumerate(bent)
        ]
        title = "Change of pitch angle, with load and deflection in balance"
        yield Section(
            "The flexible blade", charts=[chart(title, "r/R", "Degrees", traces, wide=True)]
        )
    if first := results[0].cavitation:
        checked = [
            (result.material, each)
            for result in results
            if result.cavitation
            for each in result.cavitation.load_cases or [result.cavitation]
            if each.load_case == first.load_case
        ]
        traces = [
            line(
                "Cavitation number", first.radius_ratios, first.cavitation_numbers, GREY, dash="dot"
            )
        ]
        for k, (name, each) in enumerate(checked if bent else [("", first)]):
            traces += [
                line(f"{name} back" if name else "Back", each.radius_ratios, each.back_suction, k),
                line(
                    f"{name} face" if name else "Face",
                    each.radius_ratios,
                    each.face_suction,
                    k,
                    dash="dash",
                ),
            ]
        under = f" under load {first.load_case}" * bool(results[0].load_cases)
        title = f"Largest suction in a turn{under}: above the dotted line, the water cavitates"
        yield Section("Cavitation", charts=[chart(title, "r/R", "-Cp", traces, wide=True)])


def _wake(wake: WakeResponse, results: Sequence[Result]) -> Section:
    moment, thrust = wake.blade_moment, wake.shaft_loads["force_x_N"]
    orders = sorted({h.order for load in wake.shaft_loads.values() for h in load.harmonics})[:4]
    rows = [
        Row(label, _cells(wake.shaft_loads[key], orders)) for key, label in _SHAFT_LOADS.items()
    ]
    swing = sum(
        (
            h.amplitude * np.cos(np.radians(h.order * np.array(moment.angles) + h.phase))
            for h in thrust.harmonics
        ),
        start=np.zeros(len(moment.angles)),
    )
    under = f", load {wake.load_case}" * bool(results[0].load_cases)
    angle, ticks = "Angle of the first blade, degrees", {"dtick": 90, "range": [0, 360]}
    return Section(
        "In the wake",
        [
            f"Loads on the shaft ({results[0].material}{under}), with the blades' vibration, "
            "each as cos(order × angle + phase)."
        ],
        [Table(["Mean", *(f"Order {order}" for order in orders)], {"": rows})],
        charts=[
            chart(
                f"Bending moment of one blade at {moment.radius_ratio:g}R",
                angle,
                "N m",
                [
                    line(each.material, moment.angles, each.wake.blade_moment.moments, k)
                    for k, each in enumerate(results)
                    if each.wake
                ],
                xaxis=ticks,
            ),
            chart(
                f"Thrust of the propeller in {results[0].material}",
                angle,
                "N",
                [line("", moment.angles, -thrust.mean - swing)],
                xaxis=ticks,
            ),
        ],
    )


def _cells(load: ShaftLoad, orders: list[int]) -> list[str]:
    known = {h.order: f"{figure(h.amplitude)} at {h.phase:.0f}°" for h in load.harmonics}
    return [figure(round(load.mean, 6)), *(known.get(order, NONE) for order in orders)]
