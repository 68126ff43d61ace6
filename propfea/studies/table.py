"""The table of a study: a row for each design."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.results.figures import frequency_figure
from propfea.studies.front import ALIKE, on_front
from propfea.studies.reduced.responses import SOLVER
from propfea.studies.trials import Outcome, Trial
from propfea.wording.rules import NOT_APPLICABLE, PASSES, overall_outcome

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
    if required := outcome.requirements:
        unmet = [each for each in required if not each.passed]
        doubts = [bool(each.remark) and each.found is not None for each in unmet or required]
        figures["requirements_passed"] = not unmet
        figures["requirements_in_doubt"] = all(doubts) if unmet else any(doubts)
    if outcome.ice:  # whose rule allows some yield, so that the least factor does not tell
        figures["fails"] = any(each.code == "fails" for each in outcome.diagnostics)
    return {"status": "ok", **figures, "warnings": "; ".join(outcome.warnings), "error": ""}


def solution_of(trial: Trial, outcome: Outcome, *, stored: bool) -> dict[str, Any]:
    """What a fast study adds to a row. A mesh's error is not known for a design on the basis."""
    if isinstance(outcome, str):
        return {}
    row: dict[str, Any] = {ALIKE: trial.alike}
    if outcome.basis_error is None:
        of_amplification = None if outcome.dynamic_amplification is None else 0.0
        how = FULL, trial.why_in_full(stored=stored), 0.0, of_amplification
    else:
        how = SOLVER, "", outcome.basis_error, outcome.basis_error_of_amplification
        row["error_estimate"] = None
    return dict(zip(_OF_SOLUTION, how, strict=True)) | row


def table_of(variables: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    table = pd.DataFrame(list(rows)).astype(dict.fromkeys(_COLUMNS, float))
    table = table.assign(pareto=on_front(table)).drop(columns=ALIKE, errors="ignore")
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
