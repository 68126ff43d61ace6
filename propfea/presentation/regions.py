"""What the verdict says of the blade's body, its root and its joint."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from propfea.results.result import Result
from propfea.wording.phrases import figure, joined
from propfea.wording.rows import with_error

_NOT_CONVERGED = 0.1


def region_sentences(results: Sequence[Result]) -> Iterator[str]:
    for region in "body", "root":
        yield from _ranking(region, results)
    clamped = [
        f"{figure(result.clamp_factor)} in {result.material}"
        for result in results
        if result.clamp_factor
    ]
    if clamped:
        yield (
            "A laminate's joint with the hub is not assessed, and may be weaker than its root. "
            f"At the model's clamp the factor is {joined(clamped)}, which is not converged."
        )


def _ranking(region: str, results: Sequence[Result]) -> Iterator[str]:
    key = f"{region}_safety_factor"
    found = [(r.material, getattr(r, key), getattr(r.error_estimates, key)) for r in results]
    ranked = sorted((each for each in found if each[1]), key=lambda each: -each[1])
    if not ranked:
        return
    order = joined([f"{with_error(value, error)} in {name}" for name, value, error in ranked])
    loads = "the static loads, ice included," if results[0].ice else "steady load"
    line = f"Under {loads} the safety factor of the {region} is {order}."
    if unsure := [name for name, _, error in ranked if error is None or error > _NOT_CONVERGED]:
        line += f" That of {joined(unsure)} is not converged."
    for (higher, one, its), (lower, other, others) in pairwise(ranked):
        if one - other <= one * (its or 0) + other * (others or 0):
            line += f" There, either {higher} or {lower} may be stronger."
    criteria = {result.material: getattr(result, f"{region}_criterion") for result in results}
    if assumed := [name for name, each in criteria.items() if each and each.assumed_strengths]:
        line += f" It depends on an assumed strength in {joined(assumed)}."
    yield line
