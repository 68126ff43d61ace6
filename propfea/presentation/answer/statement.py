"""A sentence of the summary, and what the sentences share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from propfea.diagnostics import Diagnostic
from propfea.results.factors import check_name
from propfea.results.record import FATIGUE, Factor
from propfea.results.result import Result
from propfea.wording.phrases import joined

Told = tuple[str, Diagnostic]
"""A diagnostic, after the name of its material."""


@dataclass(frozen=True)
class Statement:
    """One sentence. `tells` are the diagnostics that it makes needless."""

    text: str
    tells: Sequence[Told] = ()


def told(results: Iterable[Result], *codes: str) -> list[Told]:
    return [(r.material, each) for r in results for each in r.diagnostics if each.code in codes]


def names(results: Iterable[Result]) -> str:
    return joined([result.material for result in results])


def each_of(results: Sequence[Result]) -> str:
    """To follow "in", where a bare list would read as one blade of several materials."""
    return ("", "", "both ", "each of ")[min(len(results), 3)] + names(results)


def found_by(factor: Factor, result: Result) -> str:
    """Words that can follow its value, as in "under the mean load, by yield"."""
    return check_name(factor, result) + f", by {factor.mode}" * (factor.mode not in ("", FATIGUE))


def share_text(share: float) -> str:
    """A share that is not zero never reads as 0%."""
    return f"{share:.0%}" if share >= 0.01 else f"{max(share, 0.001):.1%}"
