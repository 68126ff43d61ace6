"""The `[rudder]` section, and the shape that it describes."""

import math
from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, Field

from geometry.errors import GeometryError
from geometry.fillet import SPAN_SHARE
from geometry.forms import STATIONS, SectionForms, at_stations
from geometry.joukowski import joukowski_outline
from geometry.naca import naca_section
from geometry.rudder import Rudder, tapered_rudder
from hydro.rudder import CENTRE_FORMULAS, FORCE_FORMULAS
from propfea.keys.facts import left_out
from propfea.keys.values import Section, choice, listed, quantity, ratio
from propfea.units import ANGLE, LENGTH, SPEED

Length = Annotated[float, quantity(LENGTH, 0.01, 25)]
HelmAngles = Annotated[
    tuple[Annotated[float, quantity(ANGLE, 0, 45)], ...], BeforeValidator(listed)
]

_ASPECT_RATIOS = 0.5, 30
_TAPERS = 0.15, 2


class RudderSettings(Section):
    span: Length
    """The height of the rudder, from its root to its tip. The aspect ratio must lie between 0.5 and
    30.
    """
    root_chord: Length
    """The chord at the root, where the rudder is clamped."""
    tip_chord: Length | None = left_out(words="`root_chord`")
    """The chord at the tip. It must lie between 0.15 and 2 times the root chord."""
    sweep: Annotated[float, quantity(ANGLE, -45, 45)] = 0.0
    """The sweep angle of the quarter-chord line, positive aft."""
    section: str = "Joukowski"
    """The shape of the sections: `"Joukowski"`, or a symmetric NACA section such as `"NACA0015"`.
    """
    thickness_ratio: Annotated[float, ratio(0.02, 0.4)] | None = None
    """The thickness divided by the chord. It is needed unless the name of the section states it."""
    thickness_scale: Annotated[float, ratio(0.1, 4)] = 1.0
    """A factor on the thickness of every section."""
    stock: Annotated[float, ratio(0, 1)] = 0.25
    """The position of the rudder stock, as a fraction of the root chord from the leading edge."""
    speed: Annotated[float, quantity(SPEED, 0.01, 60)]
    """The speed of the water that meets the rudder."""
    helm_angles: HelmAngles = Field(
        default=(5, 10, 15, 20, 25, 30, 35), min_length=1, max_length=91
    )
    """The rudder angles at which the force and the torque are computed. The largest force loads the
    finite-element model.
    """
    force: Annotated[str, choice(*FORCE_FORMULAS)] = "okada"
    """The formula for the normal force that loads the finite-element model. The formulas differ by
    a factor of several, so choose with care.
    """
    centre: Annotated[str, choice(*CENTRE_FORMULAS)] = "joessel"
    """The formula for the centre of pressure."""
    fillet_radius: Annotated[float, quantity(LENGTH, 1e-5, 2, or_zero=True)] = 0.0
    """The radius of the root fillet, at most a quarter of the span. With no fillet, the peak stress
    at the clamp is singular.
    """
    edge_thickness: Annotated[float, quantity(LENGTH, 1e-6, 0.2)] | None = left_out(
        words="0.0025 of the mean chord"
    )
    """The thickness of the leading and trailing edges."""


def rudder_of(given: RudderSettings) -> Rudder:
    chords = given.root_chord, given.tip_chord or given.root_chord
    forms, thickness_ratio = _section(given)
    rudder = tapered_rudder(
        given.span,
        chords,
        math.radians(given.sweep),
        given.stock,
        thickness_ratio,
        forms,
        given.edge_thickness,
    )
    thinnest = thickness_ratio * min(chords)
    for key, what, value, (low, high) in (
        ("span", "the aspect ratio", rudder.aspect_ratio, _ASPECT_RATIOS),
        ("tip_chord", "tip over root chord", chords[1] / chords[0], _TAPERS),
        ("thickness_scale", "thickness over chord", thickness_ratio, (0.02, 0.5)),
        ("fillet_radius", "fillet over span", given.fillet_radius / given.span, (0, SPAN_SHARE)),
        ("edge_thickness", "edge over tip thickness", rudder.edge_thickness / thinnest, (1e-3, 1)),
    ):
        if not low <= value <= high:
            raise GeometryError(
                key,
                f"it makes {what} {value:.3g}. Check the units, and keep to {low:g} to {high:g}",
            )
    return replace(rudder, fillet_radius=given.fillet_radius)


def _section(given: RudderSettings) -> tuple[SectionForms, float]:
    """The form, and the thickness over the chord."""
    named = None
    if given.section.strip().lower() != "joukowski":
        try:
            named = naca_section(given.section)
        except GeometryError as error:
            raise GeometryError("section", f'{error}; or write "Joukowski"') from None
        if named.camber_ratio:
            raise GeometryError("section", 'a rudder is symmetric. Write one like "NACA0015"')
        if named.thickness_ratio and given.thickness_ratio:
            raise GeometryError("thickness_ratio", f"{given.section} has its own. Leave it out")
    stated = given.thickness_ratio or (named and named.thickness_ratio)
    if not stated:
        raise GeometryError("thickness_ratio", "it is missing. Give one, as in 0.18")
    thickness_ratio = stated * given.thickness_scale
    if named:
        return named.forms, thickness_ratio
    outline = joukowski_outline(min(thickness_ratio, 0.5))
    return SectionForms.uniform(at_stations(*outline), 0 * STATIONS), thickness_ratio
