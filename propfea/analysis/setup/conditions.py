"""The load cases of a case, each with what its kind needs to know."""

from collections.abc import Callable

from geometry.nozzle import Nozzle
from geometry.propeller import PropellerBlade
from hydro.propulsor import Propulsor
from hydro.series import SERIES
from hydro.wake import Wake
from propfea.case.case import Case
from propfea.loads.base import MAIN, Condition, LoadContext
from propfea.loads.kinds import Load
from propfea.loads.operation import DEMANDS, Operation
from propfea.readers.open_water import read_open_water


def propulsor_of(
    case: Case, blade: PropellerBlade, nozzle: Nozzle | None, wake: Wake | None
) -> Propulsor:
    """A series' tests hold only in the nozzle in which they were made, or in none."""
    given, water, regression, quadrants = case.propeller, case.water, None, None
    assert given
    if given.series and given.pitch_ratio and given.area_ratio:
        series, particulars = (
            SERIES[given.series],
            (blade.blades, given.pitch_ratio, given.area_ratio),
        )
        if series.nozzle == (nozzle.name if nozzle else None):
            regression = series.regression(*particulars)
            quadrants = series.quadrants(*particulars) if series.quadrants else None
    drag = flow.drag if (flow := case.load.flow) else None
    fluid = water.density, water.kinematic_viscosity
    file = given.open_water
    table = read_open_water(file, ducted=nozzle is not None) if file else None
    if given.model_reynolds and not (table or regression):
        problem = (
            f"has no tests to correct, since no {given.series} regression covers this propeller"
        )
        raise case.error("propeller.model_reynolds", f"{problem}. Leave it out")
    if given.model_reynolds and not case.operation.rpm:
        raise case.error("operation.rpm", "is missing or 0. propeller.model_reynolds needs it")
    changes = given.given("offsets", "hub_ratio", "skew", "edge_thickness")
    return Propulsor(
        *(blade, *fluid, given.series, regression, drag, wake, quadrants, nozzle),
        table=table,
        model_reynolds=given.model_reynolds,
        given_roughness=given.roughness,
        reshaped=bool(changes) or given.thickness_scale != 1,
    )


def conditions_of(
    case: Case, propulsor: Propulsor | None, make: Callable[[Load, LoadContext], Condition]
) -> list[Condition]:
    """The main load first."""
    if MAIN in case.loads:
        raise case.error(f"loads.{MAIN}", "has the name of [load] itself. Choose another")
    load, operation = case.load, case.operation
    context = LoadContext(
        MAIN, "load", load.kind, load.centrifugal, operation, True, None, propulsor, operation
    )
    with case.naming_keys():
        conditions = [make(load, context)]
        for name, other in case.load_cases.items():
            has_own_point = bool(other.given(*DEMANDS))
            shaft = {
                key: getattr(other if other.given(key) else operation, key)
                for key in ("rpm", "pitch_setting")
            }
            context = LoadContext(
                name,
                f"loads.{name}",
                other.kind,
                other.centrifugal,
                (other if has_own_point else operation).model_copy(update=shaft),
                has_own_point,
                conditions[0],
                propulsor,
                operation,
                tuple(other.given(*Operation.model_fields)),
            )
            conditions.append(make(other, context))
    for key in (
        () if any(each.in_smooth_flow for each in conditions) else case.given("wake", "cavitation")
    ):
        needs = "needs a load from the flow that goes ahead, between bollard pull and zero thrust"
        raise case.error(key, f"{needs}, at an ordinary pitch. Add one, or leave it out")
    return conditions
