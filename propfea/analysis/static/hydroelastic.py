"""The blade that bends under its load, and so changes it."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.linalg import LinAlgWarning
from scipy.optimize import NoConvergence, anderson

from fea.errors import SolutionError
from fea.loads import WettedSurface
from fea.model import BladeModel
from fea.shapes import mean_line_motion, pitch_change
from geometry.forms import cosine_spacing
from hydro.lattice import SLOPE_STATIONS
from propfea.analysis.static.applied import AppliedLoad, apply
from propfea.loads.distribution import radial_load, surface_load
from propfea.results.flow import Hydroelastic

_STATIONS = cosine_spacing(13)
_SETTLED = 1e-5  # of the rigid load's deflection
_MOST_STEPS = 60
_MET = 1e-4  # of the thrust or power that was asked
_LEAST_DEMAND = 0.01  # of its bollard value: a miss is measured against at least that
_BEYOND = 1.2  # the highest advance ratio, over that of the rigid blade's zero thrust
_MOST_POINTS = 10
_PROBES = 6  # Arnoldi steps in search of a shape that feeds itself


def bend_loads(
    model: BladeModel, wetted: WettedSurface, rigid: Sequence[AppliedLoad]
) -> list[AppliedLoad]:
    """The rigid blade's loads, or this blade's own where it is flexible."""
    loads: list[AppliedLoad] = []
    for load in rigid:
        flow = load.flow
        if flow and flow.keeps_advance_speed and loads[0].hydroelastic and (main := loads[0].flow):
            load = apply(flow.at_speed_of(main), wetted)
        loads.append(solve_hydroelastic(model, wetted, load) if flow and flow.flexible else load)
    return loads


def solve_hydroelastic(model: BladeModel, wetted: WettedSurface, rigid: AppliedLoad) -> AppliedLoad:
    """The load once it and the deflection agree, at the same rpm.

    Where a thrust or a power was asked, the advance speed moves until the flexible blade meets it.
    Where both were, the rigid totals move.
    """
    condition = rigid.flow
    assert condition
    load, bend = _equilibrium(model, wetted, rigid, None)
    if not condition.asked:
        return load
    point, curves = condition.point, condition.curves
    which = [("thrust", "power").index(total) for total in condition.asked]
    asked = np.array([point.thrust, point.torque])[which]

    def totals_at(j: float) -> np.ndarray:
        there = condition.point_at(j)
        return np.array([there.thrust, there.torque])[which]

    sizes = np.maximum(asked, _LEAST_DEMAND * totals_at(0))
    if len(which) == 2:
        place, limits, slope = asked / sizes, (-np.inf, np.inf), np.eye(2)
    else:
        place, limits = np.array([point.advance_ratio]), (0, _BEYOND * curves.zero_thrust)
        step = 0.1 * curves.zero_thrust
        slope = np.atleast_2d((totals_at(place[0] + step) - totals_at(place[0])) / sizes / step)

    def miss_of(load: AppliedLoad) -> np.ndarray:
        return np.asarray((load.totals(model.meshed)[which] - asked) / sizes)

    # Broyden's method, which in one unknown is the secant's.
    miss, first = miss_of(load), load.hydroelastic
    tried = [(load, miss)]
    for _ in range(_MOST_POINTS):
        move = np.clip(place - np.linalg.lstsq(slope, miss)[0], *limits) - place
        if np.abs(miss).max() < _MET or not move.any():
            break
        place = place + move
        if len(which) == 2:
            thrust, torque = place * sizes
            moved = replace(condition, point=replace(point, thrust=thrust, torque=torque))
        else:
            moved = condition.at_advance_ratio(float(place[0]))
        load, bend = _equilibrium(model, wetted, apply(moved, wetted), bend)
        before, miss = miss, miss_of(load)
        slope = slope + np.outer(miss - before - slope @ move, move) / (move @ move)
        tried.append((load, miss))
    load, miss = min(tried, key=lambda each: np.abs(each[1]).max())
    assert first and load.hydroelastic
    update = {
        "divergence_rpm": first.divergence_rpm,
        "demand_missed_by": float(miss[np.abs(miss).argmax()]),
    }
    return replace(load, hydroelastic=load.hydroelastic.model_copy(update=update))


def _equilibrium(
    model: BladeModel, wetted: WettedSurface, rigid: AppliedLoad, start: np.ndarray | None
) -> tuple[AppliedLoad, np.ndarray]:
    """The load and the bending at the rigid load's speed. With no `start`, divergence is sought.

    The flow sees the deflection as a change of each section's mean line. What that does to the
    computed load is added to the rigid one, whichever source gave the rigid totals.
    """
    condition, meshed, structure = rigid.flow, model.meshed, model.structure
    assert condition and rigid.strips
    curves, point, blade = condition.curves, condition.point, condition.blade
    unbent = condition.radial[0]
    radii = np.minimum(curves.turned.as_built(unbent.radius_ratios), blade.tip_ratio)
    motion = mean_line_motion(meshed, _STATIONS, radii)
    fixed = rigid.forces - wetted.forces(condition.surfaces[0])
    centrifugal = condition.centrifugal_force(structure)

    def load_with(bend: np.ndarray) -> AppliedLoad:
        assert rigid.strips
        heights = make_interp_spline(_STATIONS, bend.reshape(len(radii), -1), axis=1)
        strips = radial_load(curves, point, heights(SLOPE_STATIONS))
        surface = surface_load(curves.turned, strips, condition.scale)
        more = wetted.nodal_pressure(surface) - wetted.nodal_pressure(condition.surfaces[0])
        drawn = (strips.nozzle_kt - unbent.nozzle_kt) * curves.turned.cut.diameter**4
        return replace(
            rigid,
            nozzle_thrust=point.nozzle_thrust + condition.scale * drawn
            if condition.ducted
            else None,
            forces=fixed + wetted.forces(surface),
            pressure=rigid.pressure + more,
            strips=rigid.strips.plus(strips, unbent),
        )

    def bend_after(bend: np.ndarray) -> np.ndarray:
        return motion(structure.solve(load_with(bend).forces + centrifugal).displacement).ravel()

    gain, size = 0.0, 0.0 if start is None else np.abs(start).max()
    if start is None:
        first = bend_after(start := np.zeros(len(radii) * len(_STATIONS)))
        gain = _largest_gain(lambda bend: bend_after(bend) - first, first, 1e-5 * blade.radius)
        size = np.abs(first).max()
    divergence = abs(condition.rpm) / np.sqrt(gain) if gain > 0.01 and condition.rpm else None
    if gain >= 1 and not condition.attached:
        raise SolutionError(
            f"{model.layup.name} diverges under the load {condition.name}: bending raises that "
            "load without limit. Stiffen it, or lower the speeds"
        )
    if gain >= 1:
        raise SolutionError(
            f"{model.layup.name} diverges: bending raises its pitch, and so its load, without "
            f"limit from about {divergence:.0f} rpm. Stiffen it, or lean the fibres toward the "
            "leading edge"
        )
    steps: list[np.ndarray] = []
    try:
        with warnings.catch_warnings(action="ignore", category=LinAlgWarning):
            bend = anderson(
                lambda bend: bend_after(bend) - bend,
                start,
                alpha=0.5,
                M=12,
                w0=1e-4,
                maxiter=_MOST_STEPS,
                f_tol=_SETTLED * size,
                line_search=None,
                callback=lambda bend, _: steps.append(bend),
            )
    except (NoConvergence, ValueError) as error:
        raise SolutionError(
            f"load and deflection of {model.layup.name} do not converge. The blade is too soft for "
            "this speed, or near divergence"
        ) from error

    load = load_with(bend)
    thrust, torque = load.totals(meshed)
    displacement = load.solve(structure).displacement
    shown = radii[radii < 0.98]
    record = Hydroelastic(
        rigid_thrust=point.thrust,
        rigid_torque=point.torque,
        rigid_efficiency=point.efficiency(point.thrust, point.torque),
        thrust_change=thrust - point.thrust,
        torque_change=torque - point.torque,
        radius_ratios=shown.tolist(),
        pitch_changes=np.degrees(pitch_change(meshed, displacement, shown)).tolist(),
        iterations=len(steps),
        divergence_rpm=divergence,
    )
    return replace(load, hydroelastic=record), bend


def _largest_gain(
    change: Callable[[np.ndarray], np.ndarray], start: np.ndarray, step: float
) -> float:
    """The largest real eigenvalue of a nearly linear map. At one, a deflection sustains itself."""
    basis, images = [start / np.linalg.norm(start)], []
    for _ in range(_PROBES):
        images.append(change(step * basis[-1]) / step)
        basis.append(np.linalg.qr(np.transpose([*basis, images[-1]]))[0][:, -1])
    gains = np.linalg.eigvals(np.array(basis[:-1]) @ np.transpose(images))
    return float(gains.real[gains.imag == 0].max(initial=0))
