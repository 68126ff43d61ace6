"""A blade's response to the wake over one revolution, and its fatigue."""

from dataclasses import dataclass

import numpy as np

from fea.cyclic import Cycles, cycles, instants, over_a_turn
from materials.voigt import von_mises
from propfea.analysis.dynamic.forced_response import ForcedVibration
from propfea.analysis.dynamic.shaft_loads import blade_moment, shaft_loads
from propfea.analysis.static.totals import root_components
from propfea.results.flow import LoadInWake
from propfea.results.record import FATIGUE, OVER_A_TURN, Factor


@dataclass(frozen=True, eq=False)
class Revolution:
    """Under one load, at its own speed."""

    forced: ForcedVibration
    response: LoadInWake
    factors: list[Factor]
    worst_node: int  # of the alternating stress
    fields: dict[str, np.ndarray]  # at the nodes
    on_root: np.ndarray  # (instants, 6) the root's loads through a turn


def revolution_of(forced: ForcedVibration) -> Revolution:
    assert forced.fields.forces is not None
    mean, rpm = forced.mean, forced.run.rpm
    blade, nodes = forced.loads.source.turned.built, mean.model.meshed.mesh.nodes
    (weights,), orders = forced.weights(np.array([rpm])), np.append(0, forced.orders)
    swings = _combined(weights, np.moveaxis(forced.fields.forces, -1, 0))
    forces = np.concatenate([[mean.load.forces], swings])
    found, to_ship = _cycles_at(forced, rpm), mean.load.condition.turn
    factors = _factors(forced, found, rpm)
    turn, fatigue = (
        next((f for f in factors if f.check == c), None) for c in (OVER_A_TURN, FATIGUE)
    )
    alternating, middle = von_mises(found.amplitude), von_mises(found.middle)
    worst, of_flow = int(alternating.argmax()), forced.flow_damping(rpm)
    response = LoadInWake(
        load_case=forced.run.name,
        shaft_loads=shaft_loads(blade, nodes, forces, orders, to_ship),
        blade_moment=blade_moment(blade, nodes, forces, orders),
        damping=forced.given_damping or forced.structural_damping + max(of_flow[0], 0),
        modal_damping=of_flow.tolist(),
        max_alternating_stress=alternating[worst],
        mean_stress_there=middle[worst],
        alternating_place=mean.place(worst),
        least_safety_factor=turn.value if turn else None,
        least_safety_place=turn.place if turn else None,
        goodman_factor=1 / found.goodman.values.max() if found.goodman else None,
        fatigue_factor=fatigue.value if fatigue else None,
        fatigue_place=fatigue.place if fatigue else None,
    )
    fields = {"alternating_stress_Pa": alternating, "mean_stress_Pa": middle}
    fields |= {"fatigue_index": found.fatigue.values} if found.fatigue else {}
    on_root = root_components(mean.model.meshed, np.concatenate([[mean.on_root], swings]))
    turning = over_a_turn(on_root, orders, instants(int(orders.max())))
    return Revolution(forced, response, factors, worst, fields, turning)


def factors_at(forced: ForcedVibration, rpm: float) -> list[Factor]:
    """The safety factors over a turn and in fatigue, as far as there are strengths for them."""
    return _factors(forced, _cycles_at(forced, rpm), rpm)


def harmonic_stresses(forced: ForcedVibration, rpm: float, mean: np.ndarray) -> np.ndarray:
    """The `mean` stress, then each order's complex amplitude: (1 + orders, stress nodes, 6)."""
    (weights,) = forced.weights(np.array([rpm]))
    return np.concatenate([[mean], _combined(weights, forced.fields.stresses)])


def _combined(weights: np.ndarray, fields: np.ndarray) -> np.ndarray:
    """Complex weights (orders, fields) of real fields (fields, ...), in real arithmetic."""
    parts = np.stack([weights.real.T, weights.imag.T], axis=-1).reshape(len(fields), -1)
    each = (fields.reshape(len(fields), -1).T @ parts).view(complex)
    return np.asarray(each.T.reshape(len(weights), *fields.shape[1:]))


def _cycles_at(forced: ForcedVibration, rpm: float) -> Cycles:
    mean = forced.mean
    stresses = harmonic_stresses(forced, rpm, mean.stress * (rpm / forced.run.rpm) ** 2)
    return cycles(mean.model.assessed, stresses, np.append(0, forced.orders))


def _factors(forced: ForcedVibration, found: Cycles, rpm: float) -> list[Factor]:
    return [
        Factor(
            check=check,
            value=1 / index.values.max(),
            rpm=rpm,
            mode=index.cause.mode,
            place=forced.mean.ply_place(index.point),
            assumed_strengths=index.cause.assumed,
        )
        for check, index in ((OVER_A_TURN, found.peak), (FATIGUE, found.fatigue))
        if index
    ]


def pressure_fields(forced: ForcedVibration) -> dict[str, np.ndarray]:
    """The amplitude and phase of each order's pressure, at the stress nodes."""
    (weights,), fields = forced.weights(np.array([forced.run.rpm])), {}
    shapes = forced.loads.pressures[forced.mean.stress_nodes.nodes]
    for order, each in zip(forced.orders, weights[:, : shapes.shape[1]] @ shapes.T, strict=True):
        fields[f"pressure_order_{order}_Pa"] = np.abs(each).astype(np.float32)
        fields[f"pressure_order_{order}_phase_deg"] = np.angle(each, deg=True).astype(np.float32)
    return fields
