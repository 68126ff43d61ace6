"""Errors for requirements that no blade meets, and warnings for those that are partly met."""

import numpy as np

from geometry.errors import GeometryError
from geometry.fillet import clearance
from hydro.design.draft import Draft
from hydro.design.requirements import Requirements
from hydro.design.result import Sections
from hydro.design.stress import BeamStresses

_MOST_AXIS_THICKNESS = 0.15  # t0/D
_MOST_CHORD = 1.25  # c/D
_MOST_AREA = 1.5  # AE/A0
_MOST_THICKNESS = 0.5  # t/c
_MOST_CAMBER = 0.15  # f/c
_PITCH_LIMITS = 0.1, 4.0  # P/D
_AGREEMENT = 0.07
_BEAM_SKEW = np.radians(25)  # beyond which the twisting that a beam leaves out matters


def check_outline(draft: Draft, cavitation_chord: np.ndarray) -> None:
    """`cavitation_chord` (rows,) is the c/D that cavitation alone asks for."""
    given, chord = draft.given, draft.chord
    if draft.axis_thickness > _MOST_AXIS_THICKNESS:
        raise GeometryError(
            "allowable_stress",
            f"no blade up to t0/D = {_MOST_AXIS_THICKNESS} keeps within it. Allow more stress, or "
            "lower the thrust, rpm, rake or skew",
        )
    area = 2 * given.blades * np.trapezoid(chord, draft.rows) / np.pi
    if chord.max() > _MOST_CHORD or area > _MOST_AREA:
        size = f"chords of {chord.max():.2f} D and an area ratio of {area:.2f}, or more"
        if cavitation_chord.max() > 0.9 * chord.max():
            raise GeometryError(
                "rpm",
                f"staying free of cavitation takes {size}. Lower the rpm, speed or thrust, put the "
                "shaft deeper, or allow more stress",
            )
        raise GeometryError("diameter", f"the load takes {size}. Raise the diameter or the rpm")
    if draft.thickness[0] > _MOST_THICKNESS * chord[0]:
        raise GeometryError(
            "root_chord_ratio",
            f"the root would be {draft.thickness[0] / chord[0]:.2f} times as thick as it is long. "
            "Lengthen it, or leave it out",
        )


def check_sections(draft: Draft) -> None:
    least, most = _PITCH_LIMITS
    beyond = (draft.pitch < least) | (draft.pitch > most)
    if beyond.any():
        row = int(beyond.argmax())
        raise GeometryError(
            "rpm",
            f"the blade would need P/D = {draft.pitch[row]:.2f} at r/R = {draft.rows[row]:g}. "
            f"{'Lower' if 0 < draft.pitch[row] < least else 'Raise'} the rpm or the diameter",
        )
    row = int(np.abs(draft.camber_ratio).argmax())
    if abs(draft.camber_ratio[row]) > _MOST_CAMBER:
        raise GeometryError(
            "diameter",
            f"the load takes a camber of {draft.camber_ratio[row]:.2f} chords at r/R = "
            f"{draft.rows[row]:g}. Raise the diameter or the rpm",
        )


def check_clearance(draft: Draft) -> None:
    if cut := [x for x in draft.rows if clearance(draft.blade, x) <= 0]:
        raise GeometryError(
            "blades",
            f"neighbouring blades would cut into each other at r/R = {cut[0]:g}. Use fewer blades, "
            "a larger hub or a thinner root",
        )


def warnings_for(
    given: Requirements,
    sections: Sections,
    stresses: BeamStresses,
    thrust_share: float,
    power_share: float,
) -> tuple[str, ...]:
    """The shares are the lifting surface's thrust and power over the design's."""
    x, notes = sections.radius_ratio, []
    share = sections.suction / sections.cavitation_number
    if share.max() > 1.001 * given.cavitation_margin:
        fault = "cavitates" if share.max() > 1.001 else "misses the cavitation margin"
        notes.append(
            f"with the given root chord the blade {fault} at r/R = {x[share.argmax()]:g}, where "
            f"suction is {share.max():.2f} times the cavitation number"
        )
    if given.allowable_stress and stresses.peak.max() > 1.001 * given.allowable_stress:
        notes.append(
            f"with the given t0/D the beam stress at r/R = {x[stresses.peak.argmax()]:g} is "
            f"{stresses.peak.max() / 1e6:.3g} MPa, above the allowable "
            f"{given.allowable_stress / 1e6:.3g} MPa"
        )
    if max(abs(thrust_share - 1), abs(power_share - 1)) > _AGREEMENT:
        notes.append(
            f"analysed by the lifting surface, the thrust is {thrust_share - 1:+.0%} and the power "
            f"{power_share - 1:+.0%} off the design's{_other_drag(given)}"
        )
    if (backward := x[sections.circulation < 0]).size:
        notes.append(f"the blade pulls astern at r/R = {', '.join(f'{r:g}' for r in backward)}")
    if abs(given.skew) > _BEAM_SKEW + 1e-9:
        notes.append("beam theory can understate the stress beyond 25 degrees of skew")
    if given.mean_line > 0.9:
        notes.append(
            "a mean line loaded up to its tail lifts less in real water than the pitch allows for"
        )
    return tuple(notes)


def _other_drag(given: Requirements) -> str:
    if given.drag_coefficient is None:
        return ""
    return (
        f". The design takes the given drag coefficient of {given.drag_coefficient:g}, and the "
        "analysis takes ITTC's"
    )
