"""Whether a user's open-water table covers an operating point, and suits the blade."""

from collections.abc import Iterator

import numpy as np

from hydro.quadrants import SLACK, Quadrants
from hydro.uncertainty import of_flow
from propfea.diagnostics import Diagnostic, warning


def about_table(curves: Quadrants, motion: tuple[float, float]) -> Iterator[Diagnostic]:
    """At a scaled `motion`. At a pitch setting, the table is read at the same slip."""
    tested, spin = curves.as_tested(motion[0])
    if (table := tested.table) is None or not curves.tests_weight:
        return
    low, high = table.reach
    j = motion[1] / (spin * curves.blade.diameter) if spin > 0 else None
    if j is None or abs(j - table.nearest(j)) > SLACK:
        where = "a shaft that is locked or astern" if j is None else f"J = {j:.3f}"
        yield warning(
            "outside-table",
            f"the open-water table runs from J = {low:g} to {high:g}, and does not cover {where}. "
            "Thrust and torque there are estimated, and are less certain",
        )
        return
    j = table.nearest(j)
    load = tested.flow.solve(1, j * curves.blade.diameter)
    own = np.array([load.kt, load.kq, load.nozzle_kt])
    kt, kq, of_nozzle = table.at(j)
    given = np.array([kt - of_nozzle, kq])
    if (np.abs(given - own[:2]) > of_flow(tested, j, own)[:2]).any():
        whose = "the blades' " * bool(load.nozzle_kt)
        yield warning(
            "table-disagrees",
            f"at J = {j:.3f} the open-water table has {whose}KT {given[0]:.4f} and 10 KQ "
            f"{10 * kq:.4f}, but the blade's shape gives {load.kt:.4f} and {10 * load.kq:.4f}. "
            "That is more than the method's uncertainty. Check its pitch, camber and number of "
            "blades, and that the table is this propeller's",
        )
