"""The assessments, in the order of their warnings and rows."""

from collections.abc import Mapping
from typing import Any

from propfea.analysis.assessments.accuracy import Accuracy
from propfea.analysis.assessments.base import Assessment
from propfea.analysis.assessments.cavitation import CavitationInception
from propfea.analysis.assessments.class_rules import ClassRules
from propfea.analysis.assessments.flexibility import Flexibility
from propfea.analysis.assessments.hand_checks import HandChecks
from propfea.analysis.assessments.laminate import Laminate
from propfea.analysis.assessments.life import FatigueLife
from propfea.analysis.assessments.load_ranges import LoadUncertainty
from propfea.analysis.assessments.resonance import ResonanceMargins
from propfea.analysis.assessments.strength import StaticStrength
from propfea.analysis.assessments.wake import Flutter, WakeFatigue
from propfea.analysis.solution import Solution
from propfea.case.case import Case
from propfea.results.figures import FIGURES
from propfea.results.result import Result

ASSESSMENTS: tuple[type[Assessment], ...] = (
    Flutter,
    Laminate,
    StaticStrength,
    LoadUncertainty,
    Accuracy,
    ResonanceMargins,
    WakeFatigue,
    Flexibility,
    CavitationInception,
    ClassRules,
    FatigueLife,
    HandChecks,
)

ALL_FIGURES = FIGURES | {figure.name: figure for each in ASSESSMENTS for figure in each.figures}
"""The table, the report, sweeps, the optimiser and docs/figures.md all read these."""

RECORDS = {each.key: each.record for each in ASSESSMENTS if each.record}
"""Those that a result has beside the fields of `Result`."""


def assessments_for(case: Case) -> list[type[Assessment]]:
    return [each for each in ASSESSMENTS if each.applies(case)]


def assess(solution: Solution, *, only_peaks: bool = False) -> list[Assessment]:
    return [
        each(solution, each.assess(solution))
        for each in assessments_for(solution.case)
        if not only_peaks or each.peaks is not Assessment.peaks
    ]


def restored(stored: Mapping[str, Any]) -> Result:
    """From one of the `results` of results.json."""
    own = {
        key: stored.get(key) and kind.model_validate(stored[key]) for key, kind in RECORDS.items()
    }
    return Result.model_validate(dict(stored) | own)
