"""The design loop: load, outline and strength in turn, then camber and pitch, until all agree."""

from dataclasses import replace

import numpy as np

from geometry.errors import GeometryError
from geometry.properties import expanded_area_ratio
from hydro.design.camber import corrected_sections
from hydro.design.cavitation import cavitation_chord, cavitation_number, suction
from hydro.design.draft import Draft
from hydro.design.goldstein import goldstein_factor
from hydro.design.limits import check_clearance, check_outline, check_sections, warnings_for
from hydro.design.loading import Flow, Loading, flow_at, meet_thrust
from hydro.design.outline import chord_at, thickness_at
from hydro.design.radii import row_radii
from hydro.design.requirements import VISCOSITY, Requirements
from hydro.design.result import Design, Sections
from hydro.design.stress import beam_stresses
from hydro.lifting_surface import LiftingSurface
from hydro.wake import Wake

LEAST_AXIS_THICKNESS = 0.025
"""The t0/D of a blade whose load asks for less."""

_ROUNDS = 12
_SIZING_STEPS = 60
_SETTLED = 2e-3  # relative change of chord or pitch in a round


def design_propeller(given: Requirements) -> Design:
    """A cavitation-free propeller, by the method of Eckhardt and Morgan (1955) as Eom gives it.

    Raises `GeometryError` if no blade meets the requirements.
    """
    draft = _first_draft(given)
    for _ in range(_ROUNDS):
        before = draft
        draft = _sized(draft, meet_thrust(given, draft.blade))
        loading = meet_thrust(given, draft.blade)
        camber, pitch = corrected_sections(given, draft.blade, loading.flow_angle, draft.rows)
        draft = replace(draft, camber_ratio=camber, pitch=pitch)
        check_sections(draft)
        if np.allclose([draft.chord, pitch], [before.chord, before.pitch], rtol=_SETTLED, atol=0):
            return _finished(_sized(draft, loading), loading)
    raise GeometryError(
        "diameter", "the blade's width, pitch and load do not settle. Raise the diameter or the rpm"
    )


def _first_draft(given: Requirements) -> Draft:
    """Flat sections on the pitch of a flow with no drag."""
    rows = row_radii(given.hub_ratio)
    flow = flow_at(given, meet_thrust(given, None).flow_angle, rows)
    axis_thickness = given.axis_thickness_ratio or LEAST_AXIS_THICKNESS
    draft = Draft(given, axis_thickness, 0 * rows, np.pi * rows * np.tan(flow.angle), 0 * rows)
    check_sections(draft)
    return _outlined(draft, flow, axis_thickness)


def _outlined(draft: Draft, flow: Flow, axis_thickness: float) -> Draft:
    given, thickness = draft.given, thickness_at(draft.rows, axis_thickness)
    draft = replace(draft, axis_thickness=axis_thickness, chord=chord_at(given, flow, thickness))
    check_outline(draft, cavitation_chord(given, flow, thickness * given.diameter) / given.diameter)
    return draft


def _sized(draft: Draft, loading: Loading) -> Draft:
    """The draft with this loading's outline and, unless t0/D is given, just thick enough."""
    given = draft.given
    flow = flow_at(given, loading.flow_angle, draft.rows)
    draft = _outlined(draft, flow, draft.axis_thickness)
    if given.axis_thickness_ratio is not None or given.allowable_stress is None:
        return draft
    for _ in range(_SIZING_STEPS):
        peak = beam_stresses(given, draft.blade, loading, draft.rows).peak.max()
        # Bending stress falls as 1 / (c t^2), and the chord grows at most as the thickness does.
        wanted = draft.axis_thickness * (peak / given.allowable_stress) ** (1 / 3)
        wanted = max(wanted, LEAST_AXIS_THICKNESS)
        if abs(wanted / draft.axis_thickness - 1) < 1e-4:
            return draft
        draft = _outlined(draft, flow, float(wanted))
    raise GeometryError(
        "allowable_stress",
        "centrifugal force takes nearly all of it. Allow more stress, or lower the rpm",
    )


def _finished(draft: Draft, loading: Loading) -> Design:
    check_clearance(draft)
    given = draft.given
    sections = _sections(draft, flow_at(given, loading.flow_angle, draft.rows))
    stresses = beam_stresses(given, draft.blade, loading, draft.rows)
    thrust = float(given.blades * loading.thrust.sum())
    torque = float(given.blades * given.radius * loading.resistance @ loading.radius_ratio)
    analysed_thrust, analysed_torque = _analysed(draft)
    shares = analysed_thrust / thrust, analysed_torque / torque
    return Design(
        requirements=given,
        table=draft.table,
        blade=draft.blade,
        sections=sections,
        stresses=stresses,
        thrust=thrust,
        analysed_thrust=analysed_thrust,
        torque=torque,
        analysed_torque=analysed_torque,
        area_ratio=expanded_area_ratio(draft.blade),
        axis_thickness_ratio=draft.axis_thickness,
        warnings=warnings_for(given, sections, stresses, *shares),
    )


def _analysed(draft: Draft) -> tuple[float, float]:
    """Thrust (N) and torque (N m) by the lifting surface."""
    given, revolutions = draft.given, draft.given.rpm / 60
    inflow = np.zeros((len(draft.rows), 2, 1), complex)
    inflow[:, 0, 0] = (1 - given.wake_fraction(draft.rows)) * given.ship_speed / given.advance_speed
    analysis = LiftingSurface(draft.blade, revolutions / VISCOSITY, Wake(draft.rows, inflow))
    load = analysis.solve(given.advance_speed / (revolutions * given.diameter))
    scale = given.water_density * revolutions**2 * given.diameter**4
    return load.kt * scale, load.kq * scale * given.diameter


def _sections(draft: Draft, flow: Flow) -> Sections:
    given, x = draft.given, draft.rows
    chord, thickness = draft.chord * given.diameter, draft.thickness * given.diameter
    lift = 2 * flow.circulation / (flow.speed * chord)
    return Sections(
        radius_ratio=x,
        flow_angle=flow.angle,
        goldstein_factor=goldstein_factor(given.blades, x, x * np.tan(flow.angle)),
        circulation=flow.circulation / (np.pi * given.diameter * given.ship_speed),
        lift_coefficient=lift,
        cavitation_number=cavitation_number(given, flow),
        suction=suction(given, flow, thickness, chord),
        camber_ratio=draft.camber_ratio,
    )
