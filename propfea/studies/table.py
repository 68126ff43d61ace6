"""The table of a study: a row for each design."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.results.figures import frequency_figure
from propfea.studies.reduced.responses import SOLVER
from propfea.studies.trials import Outcome
from propfea.wording.rules import NOT_APPLICABLE, PASSES, overall_outcome

AIMS = {name: figure for name, figure in ALL_FIGURES.items() if figure.better}
"""The columns of the Pareto front."""

FULL = "full"

_COLUMNS = [name for name, figure in ALL_FIGURES.items() if figure.column is True]
_OF_SOLUTION = "solution", "why_full", "basis_error", "basis_error_of_amplification"


def figures_of(outcome: Outcome) -> dict[str, Any]:
    """The part of a row that does not name the design."""
    if isinstance(outcome, str):
        return {"status": "failed", **dict.fromkeys(_COLUMNS), "warnings": "", "error": outcome}
    columns = [
        figure for figure in ALL_FIGURES.values() if figure.column in (True, outcome.subject)
    ]
    columns += [
        f for f in ALL_FIGURES.values() if f.column == "if found" and f.of(outcome) is not None
    ]
    for medium, found in ("wet", outcome.wet_frequencies), ("dry", outcome.dry_frequencies):
        columns += [frequency_figure(medium, mode + 1) for mode in range(len(found))]
    figures: dict[str, Any] = {figure.name: figure.of(outcome) for figure in columns}
    if outcome.load_cases and outcome.governing:
        figures["governing_load_case"] = outcome.governing.place.load_case
    if outcome.rule_checks:
        word = overall_outcome(outcome.rule_checks)
        figures["rules_passed"] = None if word == NOT_APPLICABLE else word == PASSES
        figures["rule_outcome"] = word
    if outcome.ice:  # whose rule allows some yield, so that the least factor does not tell
        figures["fails"] = any(each.code == "fails" for each in outcome.diagnostics)
    return {"status": "ok", **figures, "warnings": "; ".join(outcome.warnings), "error": ""}


def solution_of(outcome: Outcome, why_full: str) -> dict[str, Any]:
    """What a fast study adds to a row. A mesh's error is not known for a design on the basis."""
    if isinstance(outcome, str):
        return {}
    if outcome.basis_error is not None:
        errors = outcome.basis_error, outcome.basis_error_of_amplification
        return dict(zip(_OF_SOLUTION, (SOLVER, "", *errors), strict=True), error_estimate=None)
    of_amplification = None if outcome.dynamic_amplification is None else 0.0
    return dict(zip(_OF_SOLUTION, (FULL, why_full, 0.0, of_amplification), strict=True))


def table_of(variables: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    table = pd.DataFrame(list(rows)).astype(dict.fromkeys(_COLUMNS, float))
    table["pareto"] = _on_front(table)
    first, last = ["material", *variables, "status"], ["pareto", "warnings", "error", "design"]
    last[:0] = [name for name in _OF_SOLUTION if name in table]
    return table.reindex(columns=[*first, *(c for c in table if c not in first + last), *last])


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = json.loads(table.to_json(orient="records", double_precision=15))
    return rows


def front_of(table: pd.DataFrame) -> pd.DataFrame:
    """The Pareto front, lightest first."""
    return table[table["pareto"]].sort_values("blade_mass_kg", kind="stable")


def variables_in(table: pd.DataFrame) -> list[str]:
    return list(table.columns[1 : table.columns.get_loc("status")])


def _on_front(table: pd.DataFrame) -> np.ndarray:
    """The designs that no other beats in one aim while matching them in the rest."""
    merits = table[list(AIMS)].to_numpy() * [aim.better for aim in AIMS.values()]
    # Single precision, so that round-off alone does not put a design ahead.
    merits = np.nan_to_num(merits.astype(np.float32), nan=-np.inf)
    aims = np.ascontiguousarray(merits.T)
    each = merits[..., None]
    beaten = [((aims >= own).all(axis=0) & (aims > own).any(axis=0)).any() for own in each]
    return np.asarray((table["status"] == "ok").to_numpy() & ~np.array(beaten))
