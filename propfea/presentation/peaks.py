"""Where a field peaks, in the words of the result's own figures."""

import math
from dataclasses import dataclass

from propfea.results.fields import ENVELOPE, Fields, Origin
from propfea.results.record import Place, place_at
from propfea.results.result import Result


@dataclass(frozen=True)
class Peak:
    """In SI units, at a `node` of the fields.

    A crash stop's fields are of its one worst instant. `unseen` is a higher peak at another.
    """

    value: float
    node: int
    place: Place
    unseen: float | None = None


def peak_of(result: Result, name: str) -> Peak | None:
    """None if the array is zero everywhere."""
    fields = result.nodal_fields()
    values, origin = fields[name], fields.origins.get(name, Origin(name, ""))
    if not values.any():
        return None
    sizes = {"min_principal_Pa": -values, "pressure_Pa": abs(values)}.get(origin.field, values)
    node = int(sizes.argmax())
    value = float(values[node])
    stated, place = _stated(result, origin)
    if stated and place and math.isclose(stated, value, rel_tol=1e-6):
        return Peak(value, node, place)
    of_stop = origin.load is not None or name.startswith(ENVELOPE)
    stops = of_stop and any(each.crash_stop for each in result.load_cases or [result])
    return Peak(value, node, _place(fields, node), stated if stops else None)


def _stated(result: Result, origin: Origin) -> tuple[float | None, Place | None]:
    """The figure of the result that goes with a field, and its place."""
    load = result if origin.load is None else (result.load_cases or [result])[origin.load]
    match origin.field:
        case "von_mises_Pa":
            return load.max_von_mises, load.peaks.von_mises
        case "max_principal_Pa":
            return load.max_principal, load.peaks.max_principal
        case "min_principal_Pa":
            return load.min_principal, load.peaks.min_principal
        case "deflection_m":
            return load.max_deflection, load.peaks.deflection
        case "failure_index" if load.governing:
            return 1 / load.governing.safety_factor, load.governing.place
        case "alternating_stress_Pa" if result.wake:
            return result.wake.max_alternating_stress, result.wake.alternating_place
        case "fatigue_index" if result.wake and result.wake.fatigue_factor:
            return 1 / result.wake.fatigue_factor, result.wake.fatigue_place
        case "damage_per_year" if result.life:
            return 1 / result.life.years, result.life.place.model_copy(update={"load_case": ""})
    return None, None


def _place(fields: Fields, node: int) -> Place:
    """From the node's blade coordinates, which tell neither the load nor of a singularity."""
    s, x, depth = (
        float(fields[name][node])
        for name in ("chord_fraction", "radius_ratio", "thickness_fraction")
    )
    return place_at(s, x, depth, singular=False, load_case="")
