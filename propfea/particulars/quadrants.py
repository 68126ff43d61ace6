"""A case's thrust and torque round the circle of advance angles."""

import math
from collections.abc import Sequence
from typing import Annotated

from hydro.quadrants import point_at
from hydro.uncertainty import uncertainty_at
from propfea.analysis.computing import computing
from propfea.case.case import Case
from propfea.diagnostics import warnings_in
from propfea.errors import InputError
from propfea.loads.evidence import about_table, about_totals
from propfea.particulars.open_water import curves_of, is_tested
from propfea.results.record import Record, json_key


class QuadrantPoint(Record):
    """`ct` and `cq` are CT* and CQ*. `ct` includes `nozzle_ct`, the part that a nozzle carries.

    The uncertainties are fractions of `ct` and of `cq`.
    """

    advance_angle: Annotated[float, json_key("advance_angle_deg")]
    ct: float
    cq: float
    nozzle_ct: float | None = None
    method: str
    warnings: tuple[str, ...] = ()
    ct_uncertainty: float | None = None
    cq_uncertainty: float | None = None


def four_quadrants(
    case: Case, advance_angles: Sequence[float] | None = None, method: str = "auto"
) -> list[QuadrantPoint]:
    """Computes the thrust and torque coefficients of a propeller, ahead and astern.

    The thrust is `ct` times q A, and the torque is `cq` times q A D. A is the disc area, and q is
    the dynamic pressure of the speed √(Va² + (0.7 π n D)²).

    Parameters
    ----------
    case : Case
        A case with a propeller.
    advance_angles : sequence of float, optional
        The angles β (degrees), with tan β = Va / (0.7 π n D). 0 is bollard pull ahead, 90 is a
        locked shaft going ahead, and 180 is bollard pull astern. By default they run from 0 to 360
        in steps of 5.
    method : str, default "auto"
        As in `open_water`. "auto" takes a series' model tests where they hold, unless the case has
        `load.totals = "computed"`.

    Returns
    -------
    list of QuadrantPoint
        One for each angle, with these attributes.

        - `advance_angle` (degrees).
        - `ct`, `cq`: the two coefficients. Both are positive at bollard pull ahead.
        - `nozzle_ct`: the part of `ct` that a nozzle carries, or None with no nozzle.
        - `ct_uncertainty`, `cq_uncertainty`: as fractions of `ct` and `cq`, or None.
        - `method`: the source of this point.
        - `warnings`: a sentence for each.

    Raises
    ------
    InputError
        If an angle is out of range, or the method does not apply to the propeller.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("b-series")[0])
    >>> ahead, astern = propfea.four_quadrants(case, [0, 180])
    >>> ahead.ct > 0 > astern.ct
    True
    """
    angles = range(0, 361, 5) if advance_angles is None else advance_angles
    for angle in angles:
        if not -360 <= angle <= 360:
            raise InputError(f"advance angle {angle:g} is out of range. Give 0 to 360 degrees")
    load = case.load.definition
    tested = is_tested(case, method, plain=getattr(load, "drag", None) != "section")
    tested &= method != "auto" or getattr(load, "totals", None) != "computed"
    with computing(case):
        subject, propulsor, curves = curves_of(case, method, tested)
        if method == "regression" and (propulsor.quadrants is None or curves.turned.setting):
            cure = "Use the method auto"
            raise case.error("propeller", f"is outside the four-quadrant series' range. {cure}")
        diameter, points = subject.blade.diameter, []
        for angle in angles:
            ct, cq, of_nozzle = curves.starred(math.radians(angle))
            spin, speed = point_at(math.radians(angle), diameter)
            ahead = spin > 0 and curves.goes_ahead(speed / (spin * diameter))
            found = [
                *about_totals(propulsor, curves, (spin, speed), ahead, tested),
                *about_table(curves, (spin, speed)),
            ]
            doubt = uncertainty_at(propulsor, curves, (spin, speed), case.operation.rpm)
            of_thrust, of_torque = doubt.fractions(*curves.totals(spin, speed)[:2])
            points.append(
                QuadrantPoint(
                    advance_angle=angle,
                    ct=ct,
                    cq=cq,
                    nozzle_ct=of_nozzle if propulsor.nozzle else None,
                    method=curves.source(spin, speed),
                    warnings=tuple(warnings_in([*subject.diagnostics, *found])),
                    ct_uncertainty=of_thrust,
                    cq_uncertainty=of_torque,
                )
            )
    return points
