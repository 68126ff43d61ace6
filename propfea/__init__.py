"""Finite-element stress and vibration analysis of marine propeller blades.

    case = propfea.load_case("tug.toml")
    bronze, carbon = propfea.compare(case, ["NAB", "CFRP[0/45/-45/0]s"])

What this package exports is the supported API. Each name is imported when first used, so that the
command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from propfea.errors import ComputationError, InputError
from propfea.shadowing import refuse_shadowed_packages

if TYPE_CHECKING:
    from propfea.api.analysis import compare, load_results, run
    from propfea.api.blade import blade_geometry, mass_properties
    from propfea.api.coupons import read_coupons
    from propfea.api.design import design
    from propfea.api.examples import init
    from propfea.api.export import export
    from propfea.api.inspection import inspect
    from propfea.api.materials import list_materials
    from propfea.api.plybook import plybook
    from propfea.api.results import save_results
    from propfea.api.sections import redesign_section
    from propfea.api.studies import optimize, sweep
    from propfea.api.verification import verify
    from propfea.case.case import Case, load_case
    from propfea.particulars.open_water import open_water
    from propfea.particulars.quadrants import four_quadrants
    from propfea.results.result import Result
    from propfea.sections.analysis import analyse_section
    from propfea.viewing.view import view
    from propfea.writers.paraview import export_fields

__all__ = [
    "Case",
    "ComputationError",
    "InputError",
    "Result",
    "analyse_section",
    "blade_geometry",
    "compare",
    "design",
    "export",
    "export_fields",
    "four_quadrants",
    "init",
    "inspect",
    "list_materials",
    "load_case",
    "load_results",
    "mass_properties",
    "open_water",
    "optimize",
    "plybook",
    "read_coupons",
    "redesign_section",
    "run",
    "save_results",
    "sweep",
    "verify",
    "view",
]

__version__ = "0.2.0"

_MODULES = {
    "particulars.open_water": ["open_water"],
    "api.analysis": ["compare", "load_results", "run"],
    "particulars.quadrants": ["four_quadrants"],
    "api.verification": ["verify"],
    "api.blade": ["blade_geometry", "mass_properties"],
    "api.coupons": ["read_coupons"],
    "api.design": ["design"],
    "api.examples": ["init"],
    "api.export": ["export"],
    "api.inspection": ["inspect"],
    "api.materials": ["list_materials"],
    "api.plybook": ["plybook"],
    "api.results": ["save_results"],
    "api.sections": ["redesign_section"],
    "api.studies": ["optimize", "sweep"],
    "case.case": ["Case", "load_case"],
    "results.result": ["Result"],
    "sections.analysis": ["analyse_section"],
    "viewing.view": ["view"],
    "writers.paraview": ["export_fields"],
}

refuse_shadowed_packages()


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"propfea.{module}"), name)
    raise AttributeError(f"module 'propfea' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
