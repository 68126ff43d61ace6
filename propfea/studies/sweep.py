"""A sweep: every design of a grid or a Latin hypercube, as one table."""

import math
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import pandas as pd

from propfea.analysis.requirements.judging import required_by
from propfea.analysis.running import Progress
from propfea.case.case import Case
from propfea.case.studies import MOST_DESIGNS, SweepSettings
from propfea.errors import InputError
from propfea.studies.dispatcher import Dispatcher
from propfea.studies.placeholders import filled
from propfea.studies.progress import Count
from propfea.studies.table import figures_of, solution_of, table_of
from propfea.studies.trials import Outcome, Trial, in_si, trial_of
from propfea.studies.variables import Space, hypercube, space_of

FEWEST_FAST = 8
"""Fewer designs of one shape do not repay the making of a basis."""


class Sweep:
    """Making one checks the case's `[sweep]` and `[require]`, and lays out its designs."""

    def __init__(self, case: Case, *, fast: bool = False) -> None:
        if not case.sweep or not case.sweep.vary:
            raise case.error(
                "sweep.vary",
                "is missing. Add it, or give one like --vary thickness_scale=0.6:1.2:4",
            )
        required_by(case)
        self._space = space_of(case, "sweep", case.sweep.vary)
        self._rows: list[dict[str, Any]] = []
        self._trials: dict[str, Trial] = {}
        for material, values in _designs(case, case.sweep, self._space):
            try:
                trial = trial_of(case, material, values)
            except InputError as error:
                row = {"material": filled(material, values), **values, **figures_of(str(error))}
            else:
                self._trials[design := trial.fingerprint] = trial
                row = {"material": trial.material, **in_si(trial, values), "design": design}
            self._rows.append(row)
        if not self._trials:
            raise InputError(self._rows[0]["error"])
        self._fast = fast
        if fast:
            self._trials = _on_bases(self._trials)

    def table(self, dispatcher: Dispatcher, progress: Progress) -> pd.DataFrame:
        """Computes the designs that the dispatcher's store lacks.

        The table's `attrs["warnings"]` are those that every design has.
        """
        found, shared = {}, None
        for trial, outcome, stored in _outcomes(dispatcher, list(self._trials.values()), progress):
            row = found[trial.fingerprint] = figures_of(outcome) | {"design": trial.design(outcome)}
            if self._fast:
                row |= solution_of(trial, outcome, stored=stored)
            if not isinstance(outcome, str):
                shared = [each for each in outcome.warnings if shared is None or each in shared]
        names = [variable.name for variable in self._space.variables]
        table = table_of(names, [row | found.get(row.get("design", ""), {}) for row in self._rows])
        table.attrs["warnings"] = shared or []
        return table


def _on_bases(trials: dict[str, Trial]) -> dict[str, Trial]:
    sizes = Counter(trial.family for trial in trials.values() if not trial.why_full)
    too_few = f"fewer than {FEWEST_FAST} lay-ups share the shape"
    return {
        design: trial.on_basis(too_few if sizes[trial.family] < FEWEST_FAST else None)
        for design, trial in trials.items()
    }


def _designs(
    case: Case, given: SweepSettings, space: Space
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Every material takes the same points, so that they can be compared and share meshes."""
    counts = (
        given.samples or math.prod(len(each.values) for each in space.variables_of(material))
        for material in space.materials
    )
    if (count := sum(counts)) > MOST_DESIGNS:
        raise case.error(
            "sweep", f"has {count:,} designs. Keep to {MOST_DESIGNS:,}, with fewer steps or samples"
        )
    shares = hypercube(given.samples, len(space.variables), given.seed) if given.samples else ()
    for material in space.materials:
        own = space.variables_of(material)
        points: Any = product(*(variable.values for variable in own))
        if given.samples:
            points = ([v.at(row[space.variables.index(v)]) for v in own] for row in shares)
        for point in {repr(point): point for point in points}.values():
            yield material, {v.name: value for v, value in zip(own, point, strict=True)}


def _outcomes(
    dispatcher: Dispatcher, trials: Sequence[Trial], progress: Progress
) -> Iterator[tuple[Trial, Outcome, bool]]:
    """Each with whether it was stored."""
    missing = []
    for trial in trials:
        if stored := dispatcher.store.get(trial):
            yield trial, stored, True
        else:
            missing.append(trial)
    total, kept, start = len(trials), len(trials) - len(missing), time.monotonic()
    progress(Count(f"{len(missing)} of {total} designs to compute", kept, total))
    for done, (trial, outcome) in enumerate(dispatcher.outcomes(missing), 1):
        yield trial, outcome, False
        left = (time.monotonic() - start) / done * (len(missing) - done)
        rest = f"{left:.0f} s" if left < 100 else f"{left / 60:.0f} min"
        text = f"{kept + done} of {total} designs done" + f", about {rest} left" * (left > 0)
        progress(Count(text, kept + done, total))
