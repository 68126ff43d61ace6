"""A case's open-water curves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hydro.lifting_line import LiftingLine
from hydro.lifting_surface import LiftingSurface
from hydro.open_water import efficiency
from hydro.propulsor import Method, Propulsor
from hydro.quadrants import Quadrants
from hydro.uncertainty import uncertainty_at
from propfea.analysis.computing import computing
from propfea.analysis.setup.subjects import PropellerSubject, propeller_of
from propfea.case.case import Case
from propfea.diagnostics import Diagnostic, warnings_in
from propfea.errors import InputError
from propfea.loads.evidence import about_scale, about_table, about_totals
from propfea.loads.operating_point import checked_turn
from propfea.results.record import Record

METHODS: dict[str, Method] = {
    "auto": LiftingLine,
    "lifting-line": LiftingLine,
    "lifting-surface": LiftingSurface,
    "regression": LiftingLine,
    "table": LiftingLine,
}

_FAR_BEYOND = 1.5  # times the pitch ratio, roughly


class OpenWaterPoint(Record):
    """`kt` includes `nozzle_kt`, the part that a nozzle carries.

    The uncertainties are fractions of `kt` and of `kq`.
    """

    advance_ratio: float
    kt: float
    kq: float
    efficiency: float
    method: str
    warnings: tuple[str, ...] = ()
    nozzle_kt: float | None = None
    kt_uncertainty: float | None = None
    kq_uncertainty: float | None = None


def open_water(
    case: Case, advance_ratios: Sequence[float] | None = None, method: str = "auto"
) -> list[OpenWaterPoint]:
    """Computes the open-water curves of a propeller: KT, KQ and efficiency against J.

    The blade is rigid, and is at the case's pitch setting.

    Parameters
    ----------
    case : Case
        A case with a propeller.
    advance_ratios : sequence of float, optional
        The values of J = Va / (n D). By default they run in steps of 0.1 from bollard pull to zero
        thrust, or are the rows of the case's open-water table.
    method : str, default "auto"
        "table", "regression", "lifting-line" or "lifting-surface". "auto" takes the case's
        open-water table if there is one, then the series' regression where it holds, and then the
        lifting line. It passes over the regression if the case has `load.drag = "section"`.

    Returns
    -------
    list of OpenWaterPoint
        One for each advance ratio, with these attributes.

        - `advance_ratio`, `kt`, `kq`: J, KT and KQ. `kq` is not multiplied by 10.
        - `efficiency`: the open-water efficiency, as a fraction.
        - `nozzle_kt`: the part of `kt` that a nozzle carries, or None with no nozzle.
        - `kt_uncertainty`, `kq_uncertainty`: as fractions of `kt` and `kq`, or None.
        - `method`: the source of this point.
        - `warnings`: a sentence for each.

    Raises
    ------
    InputError
        If J is negative or far beyond zero thrust, or the method does not apply to the propeller.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("b-series")[0])
    >>> (point,) = propfea.open_water(case, [0.5])
    >>> print(f"KT = {point.kt:.2f}, 10 KQ = {10 * point.kq:.2f}")
    KT = 0.22, 10 KQ = 0.32
    """
    flow = case.load.flow
    tested = is_tested(case, method, plain=not (flow and flow.drag == "section"))
    with computing(case):
        subject, propulsor, curves = curves_of(case, method, tested)
        if method == "regression" and curves.ahead_tests is None:
            cure = "Use the lifting-line method"
            if curves.turned.setting:
                raise case.error("operation.pitch_setting", f"is in no regression. {cure}")
            raise case.error("propeller", f"is in no regression's range. {cure}")
        rpm = case.operation.rpm
        found = [*subject.diagnostics, *about_scale(propulsor, curves, rpm)]
        if propulsor.nozzle or curves.turned.setting:
            found += about_totals(propulsor, curves, (1, 0), ahead=True, tested=False)
        return [
            _point(propulsor, curves, j, rpm, found)
            for j in _checked(case, curves, advance_ratios, method)
        ]


def is_tested(case: Case, method: str, *, plain: bool) -> bool:
    """Whether tests are to give the totals. `plain` says that a regression would suit the case."""
    has_table = bool(case.propeller and case.propeller.open_water)
    return method in ("regression", "table") or (method == "auto" and (plain or has_table))


def curves_of(
    case: Case, method: str, tested: bool
) -> tuple[PropellerSubject, Propulsor, Quadrants]:
    """At the case's rpm and pitch setting. With `tested`, they follow any model tests."""
    if method not in METHODS:
        raise InputError(f'method "{method}" is not known. Use one of: {", ".join(METHODS)}')
    subject = propeller_of(case, "has no open-water curves. Give a case with a [propeller]")
    propulsor, setting = subject.propulsor(case), case.operation.pitch_setting or 0.0
    if method == "table" and propulsor.table is None:
        raise case.error("propeller.open_water", 'is missing. The method "table" needs it')
    if method == "regression" and propulsor.table:
        propulsor = replace(propulsor, table=None, model_reynolds=None)
    checked_turn("operation", propulsor, setting)
    curves = propulsor.curves(case.operation.rpm, METHODS[method], tested=tested, setting=setting)
    return subject, propulsor, curves


def _checked(
    case: Case, curves: Quadrants, advance_ratios: Sequence[float] | None, method: str
) -> Sequence[float]:
    if curves.turned.setting and curves.zero_thrust == 0:
        raise case.error("operation.pitch_setting", "leaves no thrust ahead. Use --quadrants")
    if advance_ratios is None and curves.table:
        return [float(j) for j in curves.table.advance_ratios if j >= 0]
    if advance_ratios is None:
        return [float(j) for j in np.arange(0, curves.zero_thrust, 0.1).round(1)]
    pitch_ratio = max(float(curves.turned.cut.pitch(0.7)), 0) / curves.blade.diameter
    most = curves.zero_thrust if method == "regression" else _FAR_BEYOND * pitch_ratio + 0.3
    most = max(most, curves.table.reach[1] if curves.table else 0)
    for j in advance_ratios:
        if not 0 <= j <= most:
            raise InputError(
                f"advance ratio {j:g} is astern, or beyond zero thrust. Give 0 to {most:.2f}, or "
                "use --quadrants"
            )
    return advance_ratios


def _point(
    propulsor: Propulsor, curves: Quadrants, j: float, rpm: float | None, found: list[Diagnostic]
) -> OpenWaterPoint:
    diameter = curves.blade.diameter
    motion = 1, j * diameter
    if curves.ahead_tests and not curves.table and j > curves.zero_thrust:
        curves = replace(curves, ahead_tests=None, series=None)
    source = curves.source(*motion) if curves.turned.setting else curves.source_ahead_at(j)
    kt, kq, of_nozzle = curves.ahead(j)
    of_thrust, of_torque = uncertainty_at(propulsor, curves, motion, rpm).fractions(
        kt * diameter**4, kq * diameter**5
    )
    return OpenWaterPoint(
        advance_ratio=j,
        kt=kt,
        kq=kq,
        efficiency=efficiency(j, kt, kq),
        method=source,
        warnings=tuple(warnings_in([*found, *about_table(curves, motion)])),
        kt_uncertainty=of_thrust,
        kq_uncertainty=of_torque,
        nozzle_kt=of_nozzle if curves.flow.elements.nozzle else None,
    )
