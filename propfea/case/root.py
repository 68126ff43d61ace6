"""What a blade's root takes from it: a fillet that has no room, and area that a hub covers."""

from collections.abc import Iterator

from geometry.fillet import THICKNESS_SHARE, default_fillet, with_fillet
from geometry.nozzle import Nozzle
from geometry.propeller import PropellerBlade
from geometry.properties import expanded_area_ratio
from hydro.hub_effect import hub_effect
from hydro.series import SERIES
from propfea.case.propeller import Propeller
from propfea.diagnostics import Diagnostic, note, warning
from propfea.readers.blades.radial import BladeFile

AREA_MISMATCH = 0.03
"""The share by which the chords may miss a stated area ratio with nothing said."""

_MUCH_AREA = 0.05  # of a series' area ratio: up to this, a hub's change of it is only a note
_ROUNDING = 1e-3  # of a fillet's radius, as a message prints it
_MUCH_FILLET = 0.1  # of a radius that the case does not give: up to this, a cut is only a note


def filleted(
    blade: PropellerBlade, given: Propeller, file: BladeFile | None
) -> tuple[PropellerBlade, list[Diagnostic]]:
    """With the fillet of the case, of its file or by default; and word of any cut to it."""
    if given.fillet_radius is not None:
        wanted, whose = given.fillet_radius, "the given fillet"
    elif file and file.fillet_radius is not None:
        wanted = file.fillet_radius * blade.diameter / (file.diameter or blade.diameter)
        whose = "the model's fillet"
    else:
        wanted = default_fillet(blade)
        whose = f"the default fillet ({THICKNESS_SHARE:g} of the root's thickness)"
    blade = with_fillet(blade, wanted)
    used = blade.fillet_radius
    if used >= (1 - _ROUNDING) * wanted:
        return blade, []
    text = (
        f"{whose} of {1e3 * wanted:.4g} mm has no room between the blades or on the span, so "
        f"{f'{1e3 * used:.4g} mm' if used else 'none'} is used"
    )
    if given.fillet_radius is None and used >= (1 - _MUCH_FILLET) * wanted:
        return blade, [note("fillet-reduced", f"T{text[1:]}.")]
    text += (
        ". That raises the stress at the root, and a thicker root leaves still less room. Give "
        "the drawing's fillet_radius, a larger hub or a thinner root"
    )
    return blade, [warning("fillet-reduced", text)]


def about_hub(
    blade: PropellerBlade, given: Propeller, nozzle: Nozzle | None
) -> Iterator[Diagnostic]:
    """A series keeps its chords on any hub, so only its own hub leaves it the stated area."""
    if not (given.series and given.hub_ratio):
        return
    assert given.area_ratio and given.pitch_ratio
    area = expanded_area_ratio(blade)
    if (change := abs(area / given.area_ratio - 1)) <= AREA_MISMATCH:
        return
    series, particulars = SERIES[given.series], (blade.blades, given.pitch_ratio, given.area_ratio)
    usual = series.blade(blade.diameter, *particulars, None, given.edge_thickness)
    text = (
        f"the blades have an area ratio of {area:.3f}, and not the stated {given.area_ratio:g}, "
        f"since the series' chords are for a hub ratio of {usual.hub_ratio:g} and not "
        f"{blade.hub_ratio:g}"
    )
    in_own_nozzle = series.nozzle == (nozzle.name if nozzle else None)
    if given.open_water:
        text += ". Your open-water table is used as it is"
    elif in_own_nozzle and (tests := series.regression(*particulars)):
        own = series.blade(blade.diameter, *particulars, blade.hub_ratio, given.edge_thickness)
        j = round(0.6 * tests.zero_thrust, 1)
        kt, kq = hub_effect(usual, own, j, nozzle.profile if nozzle else None)
        text += (
            f". Curves from the series' tests stay those of {given.area_ratio:g} on its own hub. "
            f"They leave out this hub's effect, which the lifting surface puts at about "
            f"{kt:+z.0%} in KT and {kq:+z.0%} in KQ at J = {j:g}"
        )
    else:
        text += ". No regression covers it, so its curves ahead are computed with this hub"
    if change > _MUCH_AREA:
        yield warning("area-mismatch", text)
    else:
        yield note("area-mismatch", f"T{text[1:]}.")
