"""A propeller's blade as the tables and keys that define it again."""

from typing import Any

import numpy as np
import pandas as pd

from geometry.fillet import with_fillet
from geometry.forms import cosine_spacing
from geometry.propeller import PropellerBlade
from geometry.properties import nose_tail_camber
from propfea.case.propeller import Propeller

CHORD_FRACTIONS = cosine_spacing(33)

_RADII = np.append(np.arange(4, 39) / 40, [0.96, 0.97, 0.98, 0.99, 0.995, 1])


def usual_radii(blade: PropellerBlade) -> np.ndarray:
    """The hub, every 0.025R, and closer steps to the tip."""
    return np.append(blade.hub_ratio, _RADII[blade.hub_ratio + 0.005 < _RADII])


def radial_table(blade: PropellerBlade, given: Propeller) -> pd.DataFrame:
    """With the rake of the kind that the case has, so that the case reads it back rightly."""
    x = _rows(blade, given)
    camber = blade.camber(x) if given.section else [nose_tail_camber(blade, each) for each in x]
    columns = {
        "r/R": x,
        "c/D": blade.chord(x) / blade.diameter,
        "P/D": blade.pitch(x) / blade.diameter,
        "skew [deg]": np.degrees(blade.skew(x)),
        "total rake/D" if blade.rake_is_total else "rake/D": blade.rake(x) / blade.diameter,
        "t/D": blade.thickness(x) / blade.diameter,
        "f/D": np.divide(camber, blade.diameter),
    }
    return pd.DataFrame(columns).round(12) + 0.0


def offset_table(blade: PropellerBlade) -> pd.DataFrame:
    """Over the thickness, so that a change of the radial table's thickness takes effect.

    The edges are not yet made up to `edge_thickness`, which the case does again.
    """
    radii = usual_radii(blade)
    x, s = np.meshgrid(radii[blade.thickness(radii) > 1e-9], CHORD_FRACTIONS, indexing="ij")
    middle, half = blade.mean_line(s, x) / blade.thickness(x), blade.forms.thickness(s, x) / 2
    columns = {"r/R": x, "x/c": s, "back/t": middle + half, "face/t": middle - half}
    return pd.DataFrame({key: values.ravel() for key, values in columns.items()}).round(12) + 0.0


def propeller_keys(
    blade: PropellerBlade, given: Propeller, table: pd.DataFrame, offsets: pd.DataFrame
) -> dict[str, Any]:
    """Those of a `[propeller]` section. A fillet that follows the root's thickness still does."""
    fillet = given.fillet_radius
    if fillet is None and with_fillet(blade).fillet_radius != blade.fillet_radius:
        fillet = blade.fillet_radius  # that of a CAD model
    keys = {
        "table": table,
        "section": given.section,
        "mean_line": given.mean_line,
        "offsets": None if given.section else offsets,
        "diameter": blade.diameter,
        "blades": blade.blades,
        "hub_ratio": given.hub_ratio,
        "hand": "right" if blade.right_handed else "left",
        "rake_is_total": blade.rake_is_total or None,
        "fillet_radius": fillet,
        "edge_thickness": blade.edge_thickness,
        "roughness": given.roughness,
    }
    return {key: value for key, value in keys.items() if value is not None}


def _rows(blade: PropellerBlade, given: Propeller) -> np.ndarray:
    """The r/R of a table's own rows, if they still define every curve; otherwise close ones."""
    own = blade.chord.radius_ratios
    curves = blade.pitch, blade.skew, blade.rake, blade.thickness, blade.camber
    has_hub = given.hub_ratio or own[0] == blade.hub_ratio
    if given.table and has_hub and all(np.array_equal(own, each.radius_ratios) for each in curves):
        return own
    return usual_radii(blade)
