"""The Pareto front of a study, where some figures carry the error of a reduced basis."""

import numpy as np
import pandas as pd

from propfea.analysis.assessments.registry import ALL_FIGURES

AIMS = {name: figure for name, figure in ALL_FIGURES.items() if figure.better}
"""The columns of the Pareto front."""

ALIKE = "alike in"
"""The key of a row that holds its trial's `alike`. It is no column of the finished table."""

_ERRORS = {"blade_mass_kg": None, "dynamic_amplification": "basis_error_of_amplification"}


def on_front(table: pd.DataFrame) -> np.ndarray:
    """The designs that no other beats in one aim while matching them in the rest.

    A lead within the errors of the basis beats nothing. It does keep a design on the front, as it
    may be real: amplifications often differ by less than their errors.
    """
    values, errors = np.array([_figures(table, name) for name in AIMS]).transpose(1, 0, 2)
    merits = values * np.array([[aim.better] for aim in AIMS.values()])
    # Single precision, so that round-off alone does not put a design ahead.
    best, low, high = (
        np.nan_to_num((merits + sign * errors).astype(np.float32), nan=-np.inf)
        for sign in (0, -1, 1)
    )
    beaten = [
        ((best >= best[:, [k]]).all(axis=0) & (low > high[:, [k]]).any(axis=0)).any()
        for k in range(len(table))
    ]
    return np.asarray((table["status"] == "ok").to_numpy() & ~np.array(beaten))


def _figures(table: pd.DataFrame, aim: str) -> tuple[np.ndarray, np.ndarray]:
    """The values and their errors. Designs that must tie all take those of the surest."""
    values, column = table[aim].to_numpy(float), _ERRORS.get(aim, "basis_error")
    if column not in table:
        return values, np.zeros(len(table))
    errors = np.nan_to_num(table[column].to_numpy(float) * np.abs(values))
    keys = [each.get(aim) if isinstance(each, dict) else None for each in table.get(ALIKE, ())]
    sources, surest = np.arange(len(table)), dict[str, int]()
    for k in np.argsort(errors, kind="stable") if keys else ():
        if (key := keys[k]) and not np.isnan(values[k]):
            first = surest.setdefault(key, k)
            sources[k] = first if errors[k] else k
    return values[sources], errors[sources]
