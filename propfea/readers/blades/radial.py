"""A blade's radial table, dimensional or not."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geometry.forms import SectionForms
from geometry.table import RadialTable
from propfea.diagnostics import Diagnostic, warning
from propfea.readers.blades.bladex import is_bladex, read_bladex
from propfea.readers.blades.columns import ANGLES, NAMES, QUANTITIES, columns_of, unused_columns
from propfea.readers.blades.ends import has_closed_tip, hub_rows, outside_hub, with_tip_row
from propfea.readers.blades.quantities import Quantities, radius_ratios
from propfea.readers.table import Table, find_table
from propfea.readers.text import InputFile

MOST_RADII = 1000

_SIZES = "thickness", "camber"
_LEAST_PITCH = 0.25  # P/D under which a pitch with no unit is more likely an angle


@dataclass(frozen=True, eq=False)
class BladeFile:
    """What a file says of a blade; None where it does not say. Lengths are in metres.

    The table's rake never includes that which skew induces. `stated_total_rake` says that the
    file's did, and that the reader has taken it off.
    """

    table: RadialTable
    forms: SectionForms | None = None
    diameter: float | None = None
    blades: int | None = None
    hub_ratio: float | None = None
    area_ratio: float | None = None
    has_thickness: bool = True
    right_handed: bool = True
    fillet_radius: float | None = None
    diagnostics: tuple[Diagnostic, ...] = ()
    stated_total_rake: bool = False

    def with_particulars(
        self, diameter: float, hub: float, blades: int, area_ratio: float = 0
    ) -> BladeFile:
        """A hub diameter or an area ratio of zero is one that the file does not give."""
        hub_ratio = hub / diameter if diameter > 0 and hub > 0 else self.hub_ratio
        stated = area_ratio or None
        return replace(
            self, diameter=diameter, blades=blades, hub_ratio=hub_ratio, area_ratio=stated
        )


def read_blade_table(
    file: InputFile, diameter: float, thickness_ratio: float | None, camber_ratio: float | None
) -> BladeFile:
    """The ratios stand in for columns that the table does not have."""
    found: list[Diagnostic] = []
    if is_bladex(file):
        table, found = read_bladex(file, diameter, has_thickness=thickness_ratio is not None)
    else:
        table = find_table(file, NAMES, 3, ANGLES)
    blade = blade_of_table(table, diameter, thickness_ratio, camber_ratio)
    return replace(blade, diagnostics=(*found, *blade.diagnostics))


def blade_of_table(
    table: Table,
    diameter: float,
    thickness_ratio: float | None = None,
    camber_ratio: float | None = None,
    *,
    may_stop_short: bool = False,
) -> BladeFile:
    """With `may_stop_short`, a last row just inside the tip is carried on to a closed tip."""
    if len(table.lines) > MOST_RADII:
        raise table.file.error(f"has over {MOST_RADII} radii. Use fewer")
    found = unused_columns(table)
    x, bare = radius_ratios(table, table.one_of(*QUANTITIES["radius"]), diameter)
    order = np.argsort(x, kind="stable")
    given = Quantities(replace(table.rows(order), with_gaps=True), diameter, x[order], bare)
    known = _quantities(given, thickness_ratio, camber_ratio or 0)
    # Rounding makes millimetres and ratios give the very same blade.
    rows = np.array([given.x, *known.values()]).round(12)
    first = hub_rows(rows)
    _refuse_gaps(given.table, first, closed=bool(rows[0, -1] == 1 and rows[1, -1] == 0))
    outer = replace(given, table=given.table.rows(range(first, len(x))), x=given.x[first:])
    found += outer.disagreements({name: values[first:] for name, values in known.items()})
    found += _warnings(outer.table, known["pitch"], camber_ratio)
    radial, hub_ratio = outside_hub(with_tip_row(rows) if may_stop_short else rows)
    return BladeFile(
        radial,
        hub_ratio=hub_ratio,
        has_thickness=given.has("thickness"),
        diagnostics=tuple(found),
        stated_total_rake="".join(columns_of(table, "rake")).startswith("total"),
    )


def looks_like_radians(skew: ArrayLike) -> bool:
    """No one draws a blade with a degree of skew, but many with a radian or less."""
    return bool(0.05 < np.abs(np.asarray(skew)).max() < np.pi / 2)


def _quantities(
    given: Quantities, thickness_ratio: float | None, camber_ratio: float
) -> dict[str, np.ndarray]:
    """In the order of a `RadialTable`."""
    known: dict[str, np.ndarray] = {}
    for name in "chord", "pitch", "skew", "rake":
        is_needed = name in ("chord", "pitch") or given.has(name)
        known[name] = given.read(name, known) if is_needed else 0 * given.x

    def sizes() -> dict[str, np.ndarray]:
        return {
            name: given.read(name, known)
            if given.has(name) or ratio is None
            else ratio * known["chord"]
            for name, ratio in zip(_SIZES, (thickness_ratio, camber_ratio), strict=True)
        }

    known |= sizes()
    if has_closed_tip(np.array([given.x, *known.values()])):
        known["chord"][-1] = 0  # so that the ratios beside it count for nothing
        known |= sizes()
        for name in _SIZES:
            known[name][-1] = np.nan_to_num(known[name][-1])
    return known


def _refuse_gaps(table: Table, first: int, *, closed: bool) -> None:
    """Only a row inside the hub may have one, and a closed tip in its thickness and camber."""
    for quantity in QUANTITIES:
        end = len(table.lines) - (closed and quantity in _SIZES)
        for column in columns_of(table, quantity)[:1]:
            replace(table.rows(range(first, end)), with_gaps=False).numbers(column)


def _warnings(table: Table, pitch: np.ndarray, camber_ratio: float | None) -> Iterator[Diagnostic]:
    name = table.file.name
    skew, used = "".join(columns_of(table, "skew")[:1]), columns_of(table, "pitch")[0]
    is_bare_angle = skew in ("skew", "skew angle") and not table.units[skew]
    if is_bare_angle and looks_like_radians(table.numbers(skew)):
        text = f'{name}: skew is read in degrees. For radians, head it "skew [rad]"'
        yield warning("skew-unit", text)
    if used == "beta":
        text = f'{name}: beta is read as the pitch angle. If it is, head it "pitch angle"'
        yield warning("pitch-heading", text)
    if used == "pitch" and not table.units[used] and np.nanmax(pitch) < _LEAST_PITCH:
        text = f'{name}: pitch is read as a length. For an angle, head it "pitch [deg]"'
        yield warning("pitch-heading", text)
    if camber_ratio is None and not columns_of(table, "camber"):
        yield warning("no-camber", f"{name} has no f/c column, so the sections have no camber")
