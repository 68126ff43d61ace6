"""The first screen of a report: the summary, the short table and the picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from propfea.presentation.answer.outcome import FAILURE
from propfea.presentation.answer.summary import summary
from propfea.presentation.answer.table import LEGEND, short_table
from propfea.report.page import Table
from propfea.results.result import Result
from propfea.wording.phrases import sentence


@dataclass(frozen=True)
class Opening:
    """Each of the `sentences` comes with whether it tells of a failure."""

    materials: str
    sentences: list[tuple[str, bool]]
    table: Table
    warnings: list[str]
    scene: dict[str, Any] | None


def opening_of(results: Sequence[Result], scene: dict[str, Any] | None = None) -> Opening:
    """Its reader may never run propfea, so the warnings come without their advice."""
    answer = summary(results, advice=False)
    return Opening(
        materials="; ".join(map(_in_words, results)),
        sentences=[(text, text.startswith(FAILURE)) for text in answer.sentences],
        table=Table([each.material for each in results], {"": short_table(results)}, LEGEND),
        warnings=list(map(sentence, answer.warnings)),
        scene=scene,
    )


def _in_words(result: Result) -> str:
    """As in "nickel-aluminium bronze (NAB)". An earlier release stored no description."""
    words = result.material_description
    return f"{words} ({result.material})" if words else result.material
