"""A study's table as text, for the terminal and the report."""

from typing import Any

import pandas as pd

from propfea.analysis.assessments.registry import ALL_FIGURES
from propfea.results.figures import RULES, Figure
from propfea.studies.front import AIMS
from propfea.studies.table import FULL, records, variables_in
from propfea.wording.phrases import figure
from propfea.wording.rules import NOT_APPLICABLE


def figures_shown(table: pd.DataFrame) -> dict[str, Figure]:
    """The main figures that any design has, by their columns."""
    shown = AIMS | {name: each for name, each in ALL_FIGURES.items() if each.group == RULES}
    return {
        name: each for name, each in shown.items() if name in table and table[name].notna().any()
    }


def as_text(table: pd.DataFrame) -> tuple[list[str], list[list[str]]]:
    """Headings, and the rows with their main figures."""
    variables = variables_in(table)
    aims = figures_shown(table)
    required = ["Requirements"] * ("requirements_passed" in table)
    rows = [
        [
            row["material"],
            *(cell_text(row[name]) for name in variables),
            *("-" if row[k] is None else figure(aim.scale * row[k]) for k, aim in aims.items()),
            *(_requirements_text(row) for _ in required),
        ]
        for row in records(table)
    ]
    return ["Material", *variables, *(aim.heading for aim in aims.values()), *required], rows


def _requirements_text(row: dict[str, Any]) -> str:
    if row["requirements_passed"] is None:
        return "-"
    if not row["requirements_passed"]:
        return "not passed"
    return "met, in doubt" if row["requirements_in_doubt"] else "met"


def tally(table: pd.DataFrame) -> str:
    done = table[table["status"] == "ok"]
    text = f"{len(done)} of {len(table)} designs have a result."
    if "solution" in done:
        text += _how_solved(done)
    elif len(done):
        text += _largest_error(done)
    failing = done["fails"].eq(True) if "fails" in done else done["least_factor"] < 1
    if weak := int(failing.sum()):
        text += f" In {weak} the blade fails, with a safety factor under 1."
    if "requirements_passed" in done:
        passed = done[done["requirements_passed"].eq(True)]
        text += f" All the requirements are met in {len(passed)}"
        unsure = int(passed["requirements_in_doubt"].eq(True).sum())
        text += f", but that is in doubt in {unsure}." if unsure else "."
    if "rules_passed" in done:
        text += _rules_passed(done)
    if warned := int((done["warnings"] != "").sum()):
        text += f" {warned} {'has' if warned == 1 else 'have'} warnings."
    return text


def _rules_passed(done: pd.DataFrame) -> str:
    others = done["rule_outcome"].eq(NOT_APPLICABLE).sum() if "rule_outcome" in done else 0
    text = f" The rules are not applicable to {others}." if others else ""
    if others < len(done):
        text += f" All the rule checks are passed in {done['rules_passed'].eq(True).sum()}."
        text += " Those may depend on constants recalled by a language model:"
        text += " a run of one design names them."
    return text


def _largest_error(done: pd.DataFrame) -> str:
    return f" The largest error estimate is {done['error_estimate'].max():.1%}."


def _how_solved(done: pd.DataFrame) -> str:
    """Of a fast study."""
    full, text = done["solution"] == FULL, ""
    if count := int((~full).sum()):
        text += (
            f" {count} are solved on a reduced basis, which adds an estimated error of up to "
            f"{done['basis_error'].max():.1%}"
        )
        of_amplification = done["basis_error_of_amplification"].astype(float).max()
        more = f", or {of_amplification:.1%} in dynamic amplification"
        text += f"{more}." if of_amplification > 0 else "."
    for why, count in done["why_full"][full].value_counts().items():
        text += f" {count} {'is' if count == 1 else 'are'} solved in full, because {why}."
    if full.all():
        text += _largest_error(done)
    elif full.any():
        text += (
            " The mesh's error is estimated only for those in full, and is up to "
            f"{done['error_estimate'].max():.1%}."
        )
    return text


def design_label(row: dict[str, Any], variables: list[str]) -> str:
    """A placeholder is left out if the material's name shows it."""
    keys = (name for name in variables if "." in name or "[" not in row["material"])
    given = (f"{name} = {cell_text(row[name])}" for name in keys if row[name] is not None)
    return ", ".join([row["material"], *given])


def cell_text(value: Any) -> str:
    return "-" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
