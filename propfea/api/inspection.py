"""What was understood of a blade, before any analysis."""

import os
from pathlib import Path

from propfea.analysis.setup.subjects import subject_of
from propfea.case.case import Case
from propfea.particulars.inspection import inspection_of
from propfea.report.inspection import inspection_report
from propfea.results.inspection import Inspection
from propfea.writers.results import record_document, write_json
from propfea.writers.staging import staged

PAGE = "inspect.html"


def inspect(
    case: Case, out: str | os.PathLike[str] | None = None, *, force: bool = False
) -> Inspection:
    """Gives the particulars, sections and mass of a blade, with no mesh and no solution.

    Use it to check that a table or a CAD model was read as you meant. `blade_geometry` gives the
    same blade as arrays, and `mass_properties` gives its inertia.

    Parameters
    ----------
    case : Case
        A case with a propeller or a rudder.
    out : str or path, optional
        A folder for inspect.html, which is a drawing with an offset table, and inspect.json.
        By default nothing is written.
    force : bool, default False
        Whether to replace a file that propfea did not write, or that has been edited since.

    Returns
    -------
    Inspection
        It has these attributes. Those that a rudder does not have are None.

        - `name`, `blades`, `hand`: the case's name, the number of blades, and "right" or "left".
        - `diameter`, `span` (m): the span is from the root to the tip.
        - `hub_ratio`, `pitch_ratio`, `area_ratio`: d/D, P/D at 0.7R, and the expanded area ratio.
        - `skew` (degrees): the angle from the least to the most skewed section.
        - `fillet_radius`, `edge_thickness` (m).
        - `blade_volume` (m³): of one blade with its fillet.
        - `cad_deviation` (m): the largest distance of a CAD model from the blade, or None.
        - `masses`: for each `material` that the case compares, the `blade_mass` and the
          `propeller_mass` with the hub (kg).
        - `sections`: at each `radius_ratio`, the `chord`, `thickness`, `camber`, `pitch` and
          `total_rake` (m), and the `skew` (degrees). `face` and `back` are the heights (m) above
          the pitch line, toward the back, without the fillet.
        - `stations`: the x/c of those heights, from the leading edge.
        - `assumptions`, `warnings`: lists of sentences about the blade.

    Raises
    ------
    InputError
        If the case's files do not define a blade.

    Examples
    --------
    >>> blade = propfea.inspect(propfea.load_case(propfea.init("dtmb4119")[0]))
    >>> print(blade.blades, blade.hand, f"{blade.pitch_ratio:.3f}")
    3 right 1.084
    """
    subject = subject_of(case)
    found = inspection_of(case, subject)
    if out is not None:
        with staged(Path(out), force=force) as scratch:
            (scratch / PAGE).write_text(inspection_report(found, subject), "utf-8")
            write_json(record_document(found), scratch / "inspect.json")
    return found
