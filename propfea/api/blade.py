"""A case's blade as arrays, and its mass properties."""

import numpy as np
from numpy.typing import ArrayLike

from propfea.analysis.setup.fit import check_fit
from propfea.analysis.setup.subjects import Subject, propeller_of, subject_of
from propfea.case.case import Case
from propfea.case.hub_material import hub_solid
from propfea.case.layups import Catalogue
from propfea.diagnostics import Diagnostic, notes_in, warning, warnings_in
from propfea.errors import InputError
from propfea.keys.values import quantity, shown
from propfea.particulars.mass import mass_figures
from propfea.particulars.tabulation import (
    CHORD_FRACTIONS,
    offset_table,
    propeller_keys,
    radial_table,
    usual_radii,
)
from propfea.results.blade import BladeGeometry, MassProperties
from propfea.units import DENSITY

_DENSITY = quantity(DENSITY, 25, 25_000)  # refuses one in g/cm3


def blade_geometry(
    case: Case, radius_ratios: ArrayLike | None = None, chord_fractions: ArrayLike | None = None
) -> BladeGeometry:
    """Gives a propeller's blade as a radial table, section offsets and surface points.

    The blade is unloaded and at its design pitch. The axes are those of every result: x along the
    shaft and positive aft, y to starboard, and z up along the blade.

    To analyse a changed blade, change `table` and replace the case's whole `[propeller]` section,
    as in the example. The table already includes the case's `rake`, `skew` and `thickness_scale`.
    The new section names no series and no open-water table, so its thrust and torque are
    computed, and may differ from those of the model tests.

    Parameters
    ----------
    case : Case
        A case with a propeller, from a series, a table or CAD.
    radius_ratios : array_like, optional
        The r/R of the surface points, from the hub ratio to 1. By default they are at the hub,
        at every 0.025R, and closer toward the tip. A rounded tip is cut off at 0.995R.
    chord_fractions : array_like, optional
        The x/c of the surface points, from 0 at the leading edge to 1 at the trailing edge.
        By default there are 33, which lie closer together toward both edges.

    Returns
    -------
    BladeGeometry
        It has these attributes.

        - `table`: a DataFrame with the columns `r/R`, `c/D`, `P/D`, `skew [deg]`, `rake/D`, `t/D`
          and `f/D`. Skew is positive against the rotation, and rake is positive aft. If the case
          has `rake_is_total`, the rake is headed `total rake/D`.
        - `offsets`: a DataFrame with the columns `r/R`, `x/c`, `back/t` and `face/t`. These are
          heights above the pitch line, toward the back, over the section's thickness. They leave
          out the fillet and the thickening of the edges.
        - `propeller`: the keys of a `[propeller]` section that defines this blade by `table`. It
          has the case's `section` if there is one, and otherwise `offsets`. Offsets set the
          camber, so `f/D` then has no effect, and the camber changes with `t/D`.
        - `face`, `back`: the points (m) of the two surfaces with the fillet, each an array of the
          shape (radii, chord fractions, 3). The edges have a thickness, so the two do not meet.
        - `radius_ratios`, `chord_fractions`: the r/R and x/c of those points.
        - `assumptions`, `warnings`: lists of sentences about the blade.

    Raises
    ------
    InputError
        If the case has a rudder, or a point is not on the blade.

    Notes
    -----
    A blade that a table and a `section` define comes back with the table's own rows, and exactly.
    Any other is tabulated at about 40 radii. So is one whose case gives `rake` or `skew`.
    The MAU, B and Ka examples then come back to within 0.03 % of the diameter, and 0.1 % of
    the volume.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("dtmb4119")[0])
    >>> blade = propfea.blade_geometry(case, [0.5, 0.7], [0, 0.5, 1])
    >>> blade.back.shape
    (2, 3, 3)
    >>> table = blade.table.copy()
    >>> table["P/D"] *= 1.1
    >>> steeper = case.changed({"propeller": blade.propeller | {"table": table}})
    >>> round(propfea.inspect(steeper).pitch_ratio, 3)
    1.192
    """
    subject = propeller_of(case, "has no radial table. Give a case with a [propeller]")
    blade, given, found = subject.blade, case.propeller, _diagnostics(case, subject)
    assert given
    if radius_ratios is None:
        radius_ratios = np.unique(np.minimum(usual_radii(blade), blade.tip_ratio))
    x = _fractions("radius_ratios", radius_ratios, blade.hub_ratio)
    s = _fractions(
        "chord_fractions", CHORD_FRACTIONS if chord_fractions is None else chord_fractions, 0
    )
    table, offsets = radial_table(blade, given), offset_table(blade)
    return BladeGeometry(
        table=table,
        offsets=offsets,
        propeller=propeller_keys(blade, given, table, offsets),
        radius_ratios=x,
        chord_fractions=s,
        face=blade.point(s, x[:, None], 0),
        back=blade.point(s, x[:, None], 1),
        assumptions=notes_in(found),
        warnings=warnings_in(found),
    )


def mass_properties(
    case: Case, material: str | None = None, *, density: float | str | None = None
) -> MassProperties:
    """Computes the volume, mass, centre of gravity and inertia of a blade, with no mesh.

    The blade includes its fillet, and is in air and at its design pitch. Layers, skins and cores
    each have their own density. The axes are those of `blade_geometry`. A rudder's have their
    origin on the stock at the root, and the rudder hangs along -z.

    Parameters
    ----------
    case : Case
        A case with a propeller or a rudder.
    material : str, optional
        A material or a laminate. By default it is the first that the case compares.
    density : float or str, optional
        One density (kg/m³) in place of a material, or a text with its unit. The hub has it too,
        unless the case gives `hub.material`.

    Returns
    -------
    MassProperties
        It has these attributes. For a rudder, those about the shaft and the hub are None.

        - `material`: its name, or None for a density.
        - `blade_volume` (m³), `blade_mass` (kg): of one blade.
        - `centre_of_gravity` (m): x, y and z, of that blade.
        - `inertia_tensor` (kg m²): 3 by 3, of that blade about its centre of gravity. The terms
          off the diagonal are the negative products of inertia, such as -∫xy dm.
        - `blade_polar_inertia` (kg m²): of one blade about the shaft.
        - `propeller_mass` (kg), `polar_inertia` (kg m²): of all the blades with the hub, which is
          taken as a bored cylinder.
        - `assumptions`, `warnings`: lists of sentences about the blade.

    Raises
    ------
    InputError
        If the material is not known, its plies do not fit, or a density is given as well.

    Examples
    --------
    >>> case = propfea.load_case(propfea.init("reference")[0])
    >>> steel = propfea.mass_properties(case, density=7850)
    >>> round(steel.blade_mass / steel.blade_volume)
    7850
    >>> x, y, z = steel.centre_of_gravity
    >>> print(f"{x:.2f} m aft, {z:.2f} m up")
    0.04 m aft, 0.39 m up
    """
    if material is not None and density is not None:
        raise InputError("a material and a density are both given. Choose one")
    subject, catalogue = subject_of(case), Catalogue(case)
    found = _diagnostics(case, subject)
    layup = catalogue.layup(case.compare[0] if material is None else material)
    hub_density = hub_solid(case, catalogue, layup).density
    if density is None:
        found += check_fit(case, subject.blade, layup) if layup.stacking else []
        figures = mass_figures(subject, layup, hub_density)
    else:
        value = _density(density)
        figures = mass_figures(subject, value, hub_density if case.hub.material else value)
    return MassProperties(
        material=layup.name if density is None else None,
        **figures,
        assumptions=notes_in(found),
        warnings=warnings_in(found),
    )


def _diagnostics(case: Case, subject: Subject) -> list[Diagnostic]:
    text = "the blade is taken at its design pitch, and not at the pitch setting"
    turned = [warning("design-pitch", text)] if case.operation.pitch_setting else []
    return [*subject.diagnostics, *turned]


def _density(given: float | str) -> float:
    try:
        return float(_DENSITY.func(given))
    except InputError as error:
        raise InputError(f"density = {shown(given)} {error}") from None


def _fractions(name: str, given: ArrayLike, least: float) -> np.ndarray:
    cure = f"Give a list of numbers from {least:.10g} to 1"
    try:
        values = np.array(given, float, ndmin=1)
    except TypeError, ValueError:
        raise InputError(f"{name} is not a list of numbers. {cure}") from None
    if values.ndim > 1 or not values.size:
        raise InputError(f"{name} has the shape {values.shape}. {cure}")
    for value in values[~((least - 1e-9 <= values) & (values <= 1 + 1e-9))]:
        raise InputError(f"{name} has {value:g}, which is not on the blade. {cure}")
    return values.clip(least, 1)
