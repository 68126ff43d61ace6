"""From a brief to its folder: case.toml, blade.csv, design.json and report.html."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli_w

from geometry.errors import GeometryError
from hydro.design import Design, design_propeller
from propfea.blade_design.brief import Brief
from propfea.blade_design.result import DesignResult, result_of
from propfea.errors import InputError
from propfea.report.design import design_report
from propfea.writers.blades import write_radial_table
from propfea.writers.results import record_document, write_json
from propfea.writers.staging import check_folder, staged

CASE, TABLE = "case.toml", "blade.csv"


def design(
    brief: str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str] | None = None,
    *,
    force: bool = False,
) -> DesignResult:
    """Designs a propeller for a given thrust and speed, by lifting-line theory.

    Parameters
    ----------
    brief : str, path or mapping
        A TOML file with a `[design]` section, or the same keys as a dictionary.
    out : str or path, optional
        A folder for the radial table blade.csv, a case.toml that analyses it, design.json and
        report.html. By default nothing is written.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Returns
    -------
    DesignResult
        It has these attributes.

        - `name`, `warnings`: the brief's name, and a list of sentences.
        - `thrust` (N), `torque` (N m), `power` (W): at the design point.
        - `analysed_thrust` (N), `analysed_power` (W): those of the finished blade, by the lifting
          surface, as a check.
        - `advance_ratio`, `thrust_loading`, `efficiency`: J, CT and the efficiency, on the volume
          mean of the inflow.
        - `area_ratio`, `pitch_ratio`, `axis_thickness_ratio`: AE/A0, P/D at 0.7R, and t0/D.
        - `sections`: one for each `radius_ratio`, with the attributes below.

        Each section has these.

        - `chord_ratio`, `thickness_ratio`, `pitch_ratio`, `camber_over_chord`: c/D, t/D, P/D, f/c.
        - `circulation`: over π D times the ship's speed. `goldstein_factor` goes with it.
        - `flow_angle` (degrees): the hydrodynamic pitch angle.
        - `lift_coefficient`, `cavitation_number`, `suction`: the last is the least pressure
          coefficient, with its sign changed.
        - `thrust_moment`, `torque_moment` (N m): the bending moments at the section.
        - `face_stress`, `back_stress` (Pa): by beam theory, from the water's load alone.
        - `peak_stress` (Pa): by beam theory, with the centrifugal load.

    Raises
    ------
    InputError
        If the brief is wrong, or no blade can meet it.

    Examples
    --------
    >>> blade = propfea.design(propfea.init("design")[0], out="ferry")
    >>> print(f"{blade.thrust / 1e3:.0f} kN")
    89 kN
    >>> propfea.load_case("ferry/case.toml").propeller.blades
    5
    """
    given = (
        Brief.from_dict(brief, source="brief")
        if isinstance(brief, Mapping)
        else Brief.from_file(brief)
    )
    if out is not None:
        if given.reads(Path(out, CASE)):
            raise InputError(
                f"{brief} would be replaced by the designed case. Choose another folder"
            )
        check_folder(Path(out), [CASE, TABLE, "design.json", "report.html"], force)
    try:
        found = design_propeller(given.design.requirements())
    except GeometryError as error:
        raise given.error(f"design.{error.parameter}:", str(error)) from None
    result = result_of(given.name, found)
    if out is not None:
        with staged(Path(out), last=CASE, force=force) as scratch:
            write_radial_table(found.table, scratch / TABLE)
            (scratch / CASE).write_text(tomli_w.dumps(_case_keys(given.name, found)), "utf-8")
            write_json(record_document(result), scratch / "design.json")
            (scratch / "report.html").write_text(design_report(given, found, result), "utf-8")
    return result


def _case_keys(name: str, found: Design) -> dict[str, Any]:
    """Of the case that analyses the blade."""
    given, radii = found.requirements, found.table.radius_ratio
    keys = {
        "name": name,
        "propeller": {
            "table": TABLE,
            "section": given.section,
            "mean_line": given.mean_line,
            "diameter": given.diameter,
            "blades": given.blades,
        },
        "operation": {"rpm": given.rpm, "advance_speed": round(given.advance_speed, 6)},
        "load": {"kind": "lifting-surface"},
        "water": {"density": given.water_density},
    }
    inflow = (1 - given.wake_fraction(radii)).round(5)
    if inflow.min() < inflow.max():
        mean = {"order": 0, "radii": radii.round(5).tolist(), "axial": inflow.tolist()}
        keys["wake"] = {"harmonics": [mean]}
    return keys
