"""A table of J, KT and KQ, from a model test or from another program."""

import numpy as np

from hydro.open_water import OpenWaterTable
from propfea.readers.table import Table, find_table
from propfea.readers.text import InputFile
from propfea.units import RATIO


def _times(factor: int, name: str) -> tuple[str, ...]:
    signs = "", "*", "x", "\N{MULTIPLICATION SIGN}", "\N{MIDDLE DOT}", "\N{DOT OPERATOR}"
    names = name, f"{name}0", f"{name}o"
    return tuple(
        spelling
        for each in names
        for sign in signs
        for spelling in (f"{factor}{sign}{each}", f"{each}{sign}{factor}")
    )


_NAMES = {
    "J": ("J0", "Jo", "Ja", "advance ratio", "advance coefficient", "advance number", "전진비"),
    "KT": ("KT0", "KTo", "KTT", "KT total", "thrust coefficient", "추력계수"),
    "KQ": ("KQ0", "KQo", "torque coefficient", "토크계수"),
    "10KQ": _times(10, "KQ"),
    "100KQ": _times(100, "KQ"),
    "KTP": ("KT propeller", "propeller KT"),
    "KTN": ("KTD", "KT nozzle", "KT duct", "nozzle KT", "duct KT", "nozzle's part"),
}
_TORQUE_SCALES = {"KQ": 1, "10KQ": 10, "100KQ": 100}

_LEAST_ROWS = 3
_HIGHEST_RATIO = 5
_HIGHEST_KT = 2.5
_REPEATED_RUN = 0.02  # in KT, between two rows at one J
_TORQUE_OVER_THRUST = 0.04, 0.6  # at the heaviest load. It is near P/D over 2 pi


def read_open_water(file: InputFile, *, ducted: bool) -> OpenWaterTable:
    """Its rows may come in any order, and those at one J are averaged."""
    table = find_table(file, _NAMES, least=2)
    j = table.values(table.one_of("J"), RATIO)
    torque_column = table.one_of(*_TORQUE_SCALES)
    kq = table.values(torque_column, RATIO) / _TORQUE_SCALES[torque_column]
    kt, of_nozzle = _thrusts(table, ducted)
    if np.abs(j).max() > _HIGHEST_RATIO or np.abs(kt).max() > _HIGHEST_KT:
        raise file.error("has values too large for J and KT. Give coefficients, with no factor")
    ratios, row, count = np.unique(j, return_inverse=True, return_counts=True)
    if (found := int((ratios >= 0).sum())) < _LEAST_ROWS:
        raise file.error(f"has {found} different J of 0 or more. Give at least {_LEAST_ROWS}")
    means = np.column_stack([np.bincount(row, each) / count for each in (kt, kq, of_nozzle)])
    if (apart := 2 * np.abs(kt - means[row, 0]) > _REPEATED_RUN).any():
        problem = f"has J = {j[apart][-1]:g} more than once, with different KT"
        line = table.lines[np.flatnonzero(apart)[-1]]
        raise file.error(f"{problem}. Give one curve: of one pitch and one propeller", line)
    _check_curves(table, torque_column, ratios[ratios >= 0], *means[ratios >= 0, :2].T)
    return OpenWaterTable(ratios, means)


def _thrusts(table: Table, ducted: bool) -> tuple[np.ndarray, np.ndarray]:
    """The whole KT, and the nozzle's part."""
    known = {name: table.values(name, RATIO) for name in ("KT", "KTP", "KTN") if name in table}
    if not ducted:
        if "KTN" in known and known["KTN"].any():
            raise table.file.error("has a nozzle's thrust, but the case has no [duct]. Add one")
        kt = known[table.one_of("KT", "KTP")]
        return kt, 0 * kt
    if len(known) < 2:
        raise table.file.error(
            "does not say how much of the thrust the nozzle carries. Give two of KT (the whole), "
            "KTP (the propeller's) and KTN (the nozzle's)"
        )
    kt = known["KT"] if "KT" in known else known["KTP"] + known["KTN"]
    of_nozzle = known["KTN"] if "KTN" in known else kt - known["KTP"]
    if "KTP" in known and np.abs(known["KTP"] + of_nozzle - kt).max() > 0.005:
        raise table.file.error("has a KT that is not the sum of KTP and KTN. Correct or remove it")
    return kt, of_nozzle


def _check_curves(
    table: Table, torque_column: str, j: np.ndarray, kt: np.ndarray, kq: np.ndarray
) -> None:
    """Catches a wrong sign, columns changed over, and a factor of ten in the torque."""
    file = table.file
    if kt[0] <= 0 or kq[0] <= 0:
        problem = f"has no positive KT and KQ at J = {j[0]:g}"
        raise file.error(f"{problem}. Give the curves for going ahead, with both positive")
    if kt[-1] >= kt[0]:
        raise file.error("has a KT that does not fall as J rises. Check the columns' headings")
    least, most = _TORQUE_OVER_THRUST
    problem = f"has KQ = {kq[0]:.3g} beside KT = {kt[0]:.3g}, which no propeller has"
    if kq[0] > most * kt[0]:
        raise file.error(f"{problem}. If the column is 10 KQ, head it 10KQ; or check the headings")
    if kq[0] < least * kt[0]:
        raise file.error(f"{problem}. Check that column {torque_column} holds {torque_column}")
    if (beyond := (kt > 0) & (j * kt > 2 * np.pi * kq)).any():
        problem = f"has an efficiency over 1 at J = {j[beyond][0]:g}"
        raise file.error(f"{problem}. Check its KT and {torque_column}")
