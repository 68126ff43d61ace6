"""How sure the load is, and what that means for the blade, as rows and as sentences."""

from collections.abc import Iterator, Sequence

from propfea.results.record import Factor
from propfea.results.response import Response
from propfea.results.result import Result
from propfea.wording.phrases import figure, joined, percentage, uncertainties
from propfea.wording.rows import Line, detail


def uncertainty_line(which: str) -> Line:
    def cell(result: Result) -> str:
        if result.kt_uncertainty == result.kq_uncertainty == 0:
            return "as given"
        return uncertainties(result.kt_uncertainty, result.kq_uncertainty)

    return Line(f"Uncertainty of KT; KQ{which}", cell)


def range_line(name: str, scale: float = 1) -> Line:
    """Under the row of a figure of `LoadRanges`. `scale` takes it to that row's unit."""

    def cell(result: Result) -> str | None:
        ends = getattr(result.load_ranges, name, None)
        return ends and (_range(ends, scale) if ends[0] < ends[1] else "load as given")

    return detail("range from the load", cell)


def factor_range(factor: Factor, result: Result, *, with_load: bool = True) -> tuple[float, float]:
    """Within the mesh's error, and the load's, which moves it as it moves the steady factor."""
    error, steady = (factor.error or 0) + (result.basis_error or 0), result.safety_factor
    ends = with_load and result.load_ranges and result.load_ranges.safety_factor
    low, high = (end / steady for end in ends) if ends and steady else (1, 1)
    return factor.value * low * max(1 - error, 0), factor.value * high * (1 + error)


def load_sentences(results: Sequence[Result]) -> Iterator[str]:
    known = [result for result in results if result.load_ranges]
    yield from dict.fromkeys(map(_about, known))
    open_to_doubt = [result for result in known if _governing(result).kt_uncertainty is not None]
    for name, words, scale, unit in (
        ("safety_factor", "steady safety factor", 1, ""),
        ("max_von_mises", "largest von Mises stress", 1e-6, " MPa"),
    ):
        if each := [
            f"{_range(ends, scale)}{unit} in {result.material}"
            for result in open_to_doubt
            if (ends := getattr(result.load_ranges, name))
        ]:
            yield (
                "Within the load's uncertainty, with any given thrust or power kept fixed, "
                f"the {words} may be {joined(each)}."
            )
            break


def _about(result: Result) -> str:
    """The uncertainty of the load that governs."""
    load = _governing(result)
    name = f"Load case {load.load_case}" if result.load_cases else "The load"
    if load.kt_uncertainty is None or load.kq_uncertainty is None:
        return f"{name} is taken as it is given: no range allows for an error in it."
    if load.kt_uncertainty == load.kq_uncertainty == 0:
        return f"{name} has its thrust and torque given, but their distribution is uncertain."
    return (
        f"{name} is uncertain: its thrust coefficient by {percentage(load.kt_uncertainty)}, and "
        f"its torque coefficient by {percentage(load.kq_uncertainty)}."
    )


def _governing(result: Result) -> Response:
    place = result.governing.place if result.governing else result.peaks.von_mises
    return next((each for each in result.load_cases if each.load_case == place.load_case), result)


def _range(ends: tuple[float, float], scale: float = 1) -> str:
    return " to ".join(figure(scale * end) for end in ends)
