"""Covers every material in a table or a chart, and shows once what several have in common."""

from collections.abc import Callable, Sequence

from propfea.results.response import Response
from propfea.results.result import Result
from propfea.wording.phrases import joined

EVERY = "every material"


def by_material[T](results: Sequence[Result], of: Callable[[Result], T | None]) -> dict[str, T]:
    """Each different value, under the names of the materials that have it. A lone one has none."""
    values = [(result.material, value) for result in results if (value := of(result)) is not None]
    found = {}
    for _, value in values:
        names = [name for name, other in values if other == value]
        found[joined(names) if len(names) < len(results) else EVERY * (len(results) > 1)] = value
    return found


def under_load[T](
    results: Sequence[Result], name: str, of: Callable[[Response], T | None]
) -> dict[str, T]:
    """As `by_material`, for the response to one load."""
    return by_material(
        results, lambda r: next((of(load) for load in _loads(r) if load.load_case == name), None)
    )


def by_load[T](
    results: Sequence[Result], of: Callable[[Response], T | None]
) -> list[tuple[str, str, T]]:
    """For all the loads: the load's name if there are several, the materials, and the value."""
    names = dict.fromkeys(load.load_case for result in results for load in _loads(result))
    return [
        (name * (len(names) > 1), whose, value)
        for name in names
        for whose, value in under_load(results, name, of).items()
    ]


def _loads(result: Result) -> Sequence[Response]:
    return result.load_cases or [result]


def label(*parts: str) -> str:
    return ", ".join(filter(None, parts))
