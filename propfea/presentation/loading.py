"""The load of a result, as text."""

from collections.abc import Sequence

from propfea.particulars.quadrants import QuadrantPoint
from propfea.results.flow import Steering
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.wording.phrases import figure, uncertainties, with_unit

HELM_HEADINGS = "Helm", "CN", "Force, kN", "Centre", "Torque, kN m", "Bending, kN m"

_SAME_THRUST = 0.001


def operating_line(result: Result) -> str:
    if rudder := result.rudder:
        if result.load_source != rudder.force_formula:
            return f"Under a load of kind {result.load_source}"
        helm = rudder.loading
        return (
            f"{figure(rudder.speed)} m/s, helm {helm.angle:g}°, force "
            f"{with_unit(helm.normal_force, 'N')} ({result.load_source}), stock torque "
            f"{with_unit(helm.stock_torque, 'N m')}, bending {with_unit(helm.stock_bending, 'N m')}"
        )
    return _point_line(result, _whose(result, result.material))


def loads_line(result: Result) -> str:
    """The main load, and how many more there are."""
    more = len(result.load_cases[1:])
    return operating_line(result) + f", and {more} more load case{'s' * (more > 1)}" * bool(more)


def load_case_lines(result: Result) -> list[str]:
    """One for each further load case that comes from the flow."""
    return [
        f"{load.load_case}: {_point_line(load, _whose(load, result.material))}"
        for load in result.load_cases[1:]
        if load.advance_angle is not None
    ]


def _whose(load: Response, material: str) -> str:
    """Words for a load that may be another in another material."""
    if load.crash_stop:
        return f", the worst point for {material}"
    return f", flexible in {material}" if load.hydroelastic else ""


def _point_line(load: Response, more: str) -> str:
    parts = [f"{load.rpm:.4g} rpm" if load.crash_stop else f"{load.rpm:g} rpm"] if load.rpm else []
    if load.pitch_setting:
        parts += [f"pitch setting {load.pitch_setting:+g}°"]
    if load.advance_speed is not None and not load.rpm:
        parts += ["shaft locked", f"{figure(load.advance_speed)} m/s"]
    elif load.advance_speed is not None and min(load.rpm, load.advance_speed, load.thrust) < 0:
        parts += [f"{figure(load.advance_speed)} m/s", with_unit(load.power, "W")]
    elif load.advance_ratio is not None:
        parts += [f"J = {load.advance_ratio:.3f}", with_unit(load.power, "W")]
    thrust = f"thrust {with_unit(load.thrust, 'N')}"
    if load.nozzle_thrust is not None:
        thrust += f" including the nozzle's {with_unit(load.nozzle_thrust, 'N')}"
    parts += [thrust, f"torque {with_unit(load.torque, 'N m')}"]
    if load.crash_stop:
        factor = load.crash_stop.peak_factor
        parts += ["a mean load" if factor == 1 else f"{factor:g} times the mean load"]
        most = max(load.crash_stop.torques, key=abs)
        parts += [f"mean torque up to {with_unit(most, 'N m')} in the stop"]
    return f"{', '.join(parts)} ({load.load_source}{more})"


def quadrant_table(points: Sequence[QuadrantPoint]) -> tuple[list[str], list[list[str]]]:
    """Headings and rows."""
    ducted = any(point.nozzle_ct is not None for point in points)
    rows = [
        [
            f"{point.advance_angle:g}",
            f"{point.ct:.4f}",
            *[f"{point.nozzle_ct or 0:.4f}"] * ducted,
            f"{10 * point.cq:.4f}",
            uncertainties(point.ct_uncertainty, point.cq_uncertainty),
            point.method,
        ]
        for point in points
    ]
    nozzle = ["Nozzle CT*"] * ducted
    return ["Beta", "CT*", *nozzle, "10 CQ*", "Uncertainty of CT*; CQ*", "Source"], rows


def helm_rows(rudder: Steering) -> list[list[str]]:
    """Under `HELM_HEADINGS`."""
    return [
        [
            f"{helm.angle:g}",
            f"{helm.force_coefficients[rudder.force_formula]:.3f}",
            figure(helm.normal_force / 1e3),
            f"{helm.pressure_centres[rudder.centre_formula]:.3f}",
            figure(helm.stock_torque / 1e3),
            figure(helm.stock_bending / 1e3),
        ]
        for helm in rudder.helm
    ]


def thrusts_differ(results: Sequence[Result]) -> bool:
    """Whether flexible blades do not carry the same load."""
    thrusts = [result.thrust for result in results]
    apart = max(thrusts) - min(thrusts) > _SAME_THRUST * max(map(abs, thrusts))
    return apart and any(result.hydroelastic for result in results)
