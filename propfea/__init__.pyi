# The one list of exports: __init__.py reads it, and so do type checkers and the manual.

from .api.analysis import compare as compare
from .api.analysis import load_results as load_results
from .api.analysis import run as run
from .api.blade import blade_geometry as blade_geometry
from .api.blade import mass_properties as mass_properties
from .api.coupons import CouponMaterial as CouponMaterial
from .api.coupons import read_coupons as read_coupons
from .api.design import design as design
from .api.examples import init as init
from .api.export import export as export
from .api.inspection import inspect as inspect
from .api.materials import MaterialSheet as MaterialSheet
from .api.materials import list_materials as list_materials
from .api.plybook import plybook as plybook
from .api.results import save_results as save_results
from .api.sections import redesign_section as redesign_section
from .api.studies import optimize as optimize
from .api.studies import sweep as sweep
from .api.verification import Benchmark as Benchmark
from .api.verification import verify as verify
from .blade_design.result import DesignResult as DesignResult
from .case.case import Case as Case
from .case.case import load_case as load_case
from .diagnostics import Diagnostic as Diagnostic
from .errors import ComputationError as ComputationError
from .errors import InputError as InputError
from .particulars.open_water import OpenWaterPoint as OpenWaterPoint
from .particulars.open_water import open_water as open_water
from .particulars.quadrants import QuadrantPoint as QuadrantPoint
from .particulars.quadrants import four_quadrants as four_quadrants
from .results.blade import BladeGeometry as BladeGeometry
from .results.blade import MassProperties as MassProperties
from .results.fields import Fields as Fields
from .results.inspection import Inspection as Inspection
from .results.ply_book import PlyBook as PlyBook
from .results.result import Result as Result
from .results.result import Results as Results
from .sections.analysis import analyse_section as analyse_section
from .sections.result import SectionAnalysis as SectionAnalysis
from .sections.result import SectionRedesign as SectionRedesign
from .studies.optimum import Optimum as Optimum
from .viewing.view import view as view
from .writers.paraview import export_fields as export_fields

__version__: str
