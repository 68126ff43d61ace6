"""The blade, hub and nozzle that a case describes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from geometry.errors import GeometryError
from geometry.fillet import clearance
from geometry.hub import Hub, hub_for
from geometry.nozzle import CLEARANCE_RATIO, Nozzle
from geometry.propeller import PropellerBlade
from geometry.properties import expanded_area_ratio, nose_tail_camber
from geometry.radial import parabolic_skew, straight_rake
from geometry.recovery import Recovery
from hydro.series import SERIES
from propfea.case.case import Case
from propfea.case.propeller import Propeller
from propfea.case.root import AREA_MISMATCH, about_hub, filleted
from propfea.case.sources import blade_file, blaming, file_blade
from propfea.diagnostics import Diagnostic, note, warning, warnings_in
from propfea.keys.inline import as_file
from propfea.readers.blades.cad import CadBlade
from propfea.readers.blades.radial import looks_like_radians
from propfea.readers.blades.sections import with_offsets

_SCALE_MISMATCH = 0.005
_OFFSET_MISMATCH = 0.05, 5e-4  # of the table's value, and of the chord
_EDGE_LIMITS = 1e-4, 0.01  # of the diameter
_CLEARANCE_LIMITS = 1e-3, 0.02  # likewise


@dataclass(frozen=True, eq=False)
class Shape:
    blade: PropellerBlade
    hub: Hub
    diagnostics: tuple[Diagnostic, ...]
    recovery: Recovery | None = None  # of a blade from CAD
    nozzle: Nozzle | None = None

    @property
    def warnings(self) -> list[str]:
        return warnings_in(self.diagnostics)


def shape_of(case: Case) -> Shape:
    """Of a case that has a propeller."""
    given = case.propeller
    assert given
    try:
        if given.series:
            blade, file = _series_blade(given), None
        else:
            file = blade_file(given)
            blade = file_blade(given, file)
        found = list(file.diagnostics if file else ())
        if given.offsets:
            tabled, has_thickness = blade, not file or file.has_thickness
            with blaming("offsets"):
                blade = with_offsets(blade, as_file(given.offsets), has_thickness=has_thickness)
            if given.table:
                found += _overridden(tabled, blade, has_thickness)
        blade = _adjusted(blade, given)
    except GeometryError as error:
        raise case.error(f"propeller.{error.parameter}:", str(error)) from None
    blade, reduced = filleted(blade, given, file)
    found += reduced
    try:
        hub = hub_for(blade, case.hub.length, case.hub.bore)
    except GeometryError as error:
        raise case.error(f"hub.{error.parameter}", f"= {error}") from None
    if given.cad and file and abs(blade.diameter / (file.diameter or 1) - 1) > _SCALE_MISMATCH:
        text = (
            f"the CAD model is {file.diameter:.4g} m across, and is scaled to {blade.diameter:g} m"
        )
        found.append(warning("cad-scaled", text))
    if given.cad and (keys := _reshaping(given)):
        text = (
            f"The case changes the model's {' and '.join(keys)}. The deviation from the model is "
            "that before the change."
        )
        found.append(note("cad-changed", text))
    if given.cad:
        text = (
            "The spindle axis is taken through the middle of the root section's chord, which may "
            "not be the model's own. The spindle torque and any pitch setting depend on that."
        )
        found.append(note("cad-spindle", text))
    stated = file and (given.area_ratio or file.area_ratio)
    found += _warnings(blade, given, stated or None)
    if given.series and SERIES[given.series].recalled_offsets and not given.offsets:
        text = (
            f"The {given.series} section offsets were recalled by a language model, and not "
            "checked against a printed table."
        )
        found.append(note("recalled-offsets", text))
    if given.series and SERIES[given.series].recalled_outline:
        text = (
            f"The {given.series} blade's chord at 0.6R and its generator line were recalled by a "
            "language model. Its other dimensions are from one transcription of the series' tables."
        )
        found.append(note("recalled-outline", text))
    recovery = file.recovery if isinstance(file, CadBlade) else None
    nozzle = _nozzle(case, blade)
    found += about_hub(blade, given, nozzle)
    return Shape(blade, hub, tuple(found), recovery, nozzle)


def _nozzle(case: Case, blade: PropellerBlade) -> Nozzle | None:
    if case.duct is None:
        return None
    assert case.duct.nozzle
    clearance = case.duct.clearance or CLEARANCE_RATIO * blade.diameter
    least, most = np.array(_CLEARANCE_LIMITS) * blade.diameter
    if not least <= clearance <= most:
        raise case.error(
            "duct.clearance",
            f'= {clearance:g} m does not suit this diameter. Give "{1e3 * least:.3g} mm" to '
            f'"{1e3 * most:.3g} mm"',
        )
    return Nozzle(case.duct.nozzle, blade, clearance)


def _series_blade(given: Propeller) -> PropellerBlade:
    assert given.series and given.diameter and given.blades
    assert given.pitch_ratio and given.area_ratio
    particulars = given.diameter, given.blades, given.pitch_ratio, given.area_ratio
    return SERIES[given.series].blade(*particulars, given.hub_ratio, given.edge_thickness)


def _overridden(
    tabled: PropellerBlade, blade: PropellerBlade, has_thickness: bool
) -> Iterator[Diagnostic]:
    """Where a table's column says one thing and the offsets, which replace it, another."""
    x = np.linspace(max(0.3, blade.hub_ratio), 0.8, 6)
    share, floor = _OFFSET_MISMATCH
    # Camber may be measured from the nose-tail line or from the pitch line.
    cambers = [[nose_tail_camber(blade, each) for each in x], blade.camber(x)]
    for name, stated, readings in (
        ("thickness", tabled.thickness(x) * has_thickness, np.array([blade.thickness(x)])),
        ("camber", tabled.camber(x), np.array(cambers)),
    ):
        excess = np.abs(readings - stated) - share * np.abs(stated) - floor * blade.chord(x)
        if stated.any() and excess.max(axis=1).min() > 0:
            i = excess[0].argmax()
            yield warning(
                "offsets-differ",
                f"at {x[i]:.2f}R the table gives a {name} of {1e3 * stated[i]:.3g} mm, but the "
                f"offsets give {1e3 * readings[0, i]:.3g} mm. The offsets are used",
            )


def _reshaping(given: Propeller) -> list[str]:
    return [*given.given("rake", "skew"), *["thickness"] * (given.thickness_scale != 1)]


def _adjusted(blade: PropellerBlade, given: Propeller) -> PropellerBlade:
    least, most = np.array(_EDGE_LIMITS) * blade.diameter
    if not least <= blade.edge_thickness <= most:
        raise GeometryError(
            "edge_thickness",
            f'{blade.edge_thickness:g} m does not suit this diameter. Give "{1e3 * least:.3g} mm" '
            f'to "{1e3 * most:.3g} mm"',
        )
    if given.rake is not None:
        blade = replace(blade, rake=straight_rake(np.radians(given.rake), blade.diameter))
    if given.skew is not None:
        blade = replace(blade, skew=parabolic_skew(np.radians(given.skew), blade.hub_ratio))
    if given.hand is not None:
        blade = replace(blade, right_handed=given.hand == "right")
    if given.rake_is_total:
        blade = replace(blade, rake_is_total=True)
    # A series section stands on its flat face, so its mean line rises with its thickness.
    camber_scale = given.thickness_scale if given.series else 1
    thickness = blade.thickness.scaled(given.thickness_scale)
    return replace(blade, thickness=thickness, camber=blade.camber.scaled(camber_scale))


def _warnings(
    blade: PropellerBlade, given: Propeller, area_ratio: float | None
) -> Iterator[Diagnostic]:
    """What is possible, but more often a slip."""
    radii = np.linspace(blade.hub_ratio, 0.95, 16)
    if cut := [x for x in radii if clearance(blade, x) < 0]:
        yield warning(
            "blades-overlap",
            f"neighbouring blades cut into each other from r/R = {cut[0]:.2f} to {cut[-1]:.2f}; "
            "each is analysed as if it stood alone",
        )
    if area_ratio and abs(expanded_area_ratio(blade) / area_ratio - 1) > AREA_MISMATCH:
        yield warning(
            "area-mismatch",
            f"the stated area ratio is {area_ratio:.3g}, but the chords give "
            f"{expanded_area_ratio(blade):.3g}. The chords are used",
        )
    # A model's camber has no sign to check, and its recovery tells if it is the wrong way round.
    if not given.cad and blade.camber_ratio(np.array([0.5, 0.6, 0.7, 0.8])).mean() < -1e-3:
        yield warning(
            "camber-sign",
            "the camber bulges toward the face. Check its sign: positive is toward the back",
        )
    if given.skew is not None and looks_like_radians(given.skew):
        yield warning(
            "skew-unit",
            f'propeller.skew is {given.skew:g} degrees. For radians write "{given.skew:g} rad"',
        )
