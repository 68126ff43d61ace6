"""The worst of the responses to several loads."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from propfea.analysis.static.totals import largest
from propfea.results.response import Criterion, Peaks, Response, SimpleFactors

_FACTORS = (
    "safety_factor",
    "safety_factor_off_singularities",
    "body_safety_factor",
    "root_safety_factor",
    "clamp_factor",
)


def worst_of_states(states: Sequence[Response]) -> Response:
    """As `envelope`, for the points of one load case, with the root's and the spindle's loads."""
    if len(states) == 1 and states[0].crash_stop is None:
        return states[0]
    update: dict[str, Any] = {"root_loads": largest(root_rows(states))}
    if stop := states[0].crash_stop:
        spindle = max((state.spindle_torque or 0 for state in states), key=abs)
        update["crash_stop"] = stop.model_copy(update={"largest_spindle_torque": spindle})
    return envelope(states).model_copy(update=update)


def root_rows(responses: Sequence[Response]) -> list[np.ndarray]:
    """The six root loads of each."""
    loads = (response.root_loads for response in responses)
    return [np.array(list(dict(each).values())) for each in loads if each]


def envelope(responses: Sequence[Response]) -> Response:
    """The first response, with the worst deflection, stresses and safety factors of them all."""
    figures, peaks = {}, {}
    for figure, peak in zip(
        ("max_deflection", "max_von_mises", "max_principal", "min_principal"),
        Peaks.model_fields,
        strict=True,
    ):
        values = [getattr(response, figure) for response in responses]
        figures[figure] = min(values) if figure == "min_principal" else max(values)
        peaks[peak] = getattr(responses[values.index(figures[figure])].peaks, peak)
    criteria: dict[str, Criterion] = {}
    for criterion in sorted(
        (c for r in responses for c in r.criteria), key=lambda c: c.safety_factor
    ):
        criteria.setdefault(criterion.name, criterion)
    simple = {
        key: min(
            filter(None, (getattr(r.simple_safety_factors, key) for r in responses)), default=None
        )
        for key in SimpleFactors.model_fields
    }
    least = {
        name: min(filter(None, (getattr(r, name) for r in responses)), default=None)
        for name in _FACTORS
    }
    weakest = {
        name: min(
            filter(None, (getattr(r, name) for r in responses)),
            key=lambda criterion: criterion.safety_factor,
            default=None,
        )
        for name in ("body_criterion", "root_criterion")
    }
    return responses[0].model_copy(
        update=figures
        | least
        | weakest
        | {
            "peaks": Peaks(**peaks),
            "criteria": list(criteria.values()),
            "simple_safety_factors": SimpleFactors(**simple),
        }
    )
