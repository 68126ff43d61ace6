"""A blade from a case's file or inline table, with the case's own keys laid over the file's."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from geometry.errors import GeometryError
from geometry.naca import NacaSection, naca_section
from geometry.propeller import PropellerBlade
from geometry.recovery.edges import with_thickened_edges
from geometry.table import skew_induced_rake, table_blade
from propfea.case.propeller import Propeller
from propfea.errors import InputError
from propfea.keys.inline import as_file
from propfea.readers.blades.cad import CadBlade, cad_blade
from propfea.readers.blades.programs import read_program_file
from propfea.readers.blades.radial import BladeFile, read_blade_table
from propfea.readers.blades.sections import foil_section

_LIMITS = {"diameter": (0.02, 15), "hub_ratio": (0.08, 0.6)}
_CAD_UNITS = {"mm": 1e-3, "m": 1.0, "in": 0.0254, "cm": 0.01}  # the commonest first


@contextmanager
def blaming(key: str, name: str = "") -> Iterator[None]:
    """Lays what is wrong in a file, which `name` names, at the door of a key of the propeller."""
    try:
        yield
    except InputError as error:
        raise GeometryError(key, str(error)) from None
    except GeometryError as error:
        if error.parameter != key or not name:
            raise
        raise GeometryError(key, f"{name}: {error}") from None


def blade_file(given: Propeller) -> BladeFile:
    if given.cad:
        with blaming("cad", given.cad.name):
            model = cad_blade(
                given.cad, given.shaft_axis, given.cad_unit, given.hub_ratio, given.cad_origin
            )
        if not given.diameter:
            _check_size(model)
        return model
    assert given.table
    table, section = as_file(given.table), _section(given)
    with blaming("table", table.name):
        file = read_program_file(table)
        if file is None:
            if given.diameter is None:
                raise GeometryError(
                    "diameter", "it is missing, and the table does not give it. Add it"
                )
            ratios = (section.thickness_ratio, section.camber_ratio) if section else (None, None)
            file = read_blade_table(table, given.diameter, *ratios)
    return replace(file, forms=section.forms) if section else file


def file_blade(given: Propeller, file: BladeFile) -> PropellerBlade:
    diameter, blades = given.diameter or file.diameter, given.blades or file.blades
    if not (diameter and blades and file.forms):
        key = "section" if diameter and blades else "blades" if diameter else "diameter"
        raise GeometryError(key, "it is missing, and the file gives none that is known. Add it")
    hub_ratio = given.hub_ratio or file.hub_ratio or float(file.table.radius_ratio[0])
    for key, value in ("diameter", diameter), ("hub_ratio", hub_ratio):
        low, high = _LIMITS[key]
        if not low <= value <= high:
            raise GeometryError(key, f"the file gives {value:g}. Give {low:g} to {high:g} here")
    table = file.table
    if given.rake_is_total and file.stated_total_rake:  # which the reader made a plain rake
        table = replace(table, rake=table.rake + skew_induced_rake(table.skew, table.pitch))
    blade = table_blade(table, file.forms, diameter, blades, hub_ratio, given.edge_thickness)
    if isinstance(file, CadBlade):
        blade = with_thickened_edges(blade)
    return replace(blade, right_handed=file.right_handed)


def _check_size(model: CadBlade) -> None:
    diameter, (low, high) = model.recovery.diameter, _LIMITS["diameter"]
    if low <= diameter <= high:
        return
    size = f"the propeller is {diameter:.4g} m across, outside {low:g} to {high:g} m"
    if model.given_unit is None:
        raise GeometryError(
            "cad", f"in the unit that the file states, {size}. Give diameter, to scale it"
        )
    for name, metres in _CAD_UNITS.items():
        if low <= (meant := diameter * metres / model.given_unit) <= high:
            raise GeometryError(
                "cad_unit", f'in this unit {size}. Write "{name}", which makes it {meant:.4g} m'
            )
    raise GeometryError("cad_unit", f"in this unit {size}. Give the file's unit, or diameter")


def _section(given: Propeller) -> NacaSection | None:
    if given.offsets:  # which will replace these
        return naca_section("NACA0005")
    if isinstance(given.section, str):
        return naca_section(given.section, given.mean_line)
    with blaming("section"):
        return foil_section(given.section, given.mean_line) if given.section else None
