"""A solution's error, as judged against the next coarser mesh."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fea.fluid.added_mass import WaterInertia
from propfea.analysis.solution import FullSolution
from propfea.results.accuracy import ErrorEstimates
from propfea.results.response import Criterion, Response

# The added mass converges in proportion to the panels' size, and each level doubles their number.
_PANEL_ERROR_OVER_CHANGE = 1 / (np.sqrt(2) - 1)
_STRESS_ERROR_OVER_CHANGE = 1.5  # between that of second order, 0.8, and of first order, 2


@dataclass(frozen=True, eq=False)
class Figures:
    """What is kept of a solution once a finer one takes its place."""

    envelope: Response
    blade_mass: float
    dry: np.ndarray
    wet: np.ndarray


def figures_of(solution: FullSolution) -> Figures:
    dry, wet = solution.modes.dry, solution.modes.wet
    in_water = wet.frequencies if wet else np.zeros(0)
    return Figures(solution.envelope, solution.blade_mass, dry.frequencies, in_water)


def estimate_errors(
    solution: FullSolution, coarse: Figures, fewer: list[WaterInertia]
) -> ErrorEstimates:
    """The change from the coarser mesh, which bounds an error that falls like the size squared.

    Stresses may converge more slowly, and two meshes can agree by chance. So a peak stress is no
    surer than the other peak, or than the cells round it are of each other; a deflection and the
    first frequency measure one stiffness, and take the larger error of it; no safety factor is
    surer than the deflection; and no mode is surer than a lower one.
    `fewer` is the water with half as many panels.
    """
    fine = figures_of(solution)
    new, old = fine.envelope, coarse.envelope
    deflection = float(_change(new.max_deflection, old.max_deflection))
    dry = np.maximum.accumulate(np.maximum(_change(fine.dry, coarse.dry), deflection / 2))
    wet = _change(fine.wet, coarse.wet) + _panel_error(solution, fewer)

    scatter = {each.load.condition.name: each.scatter() for each in solution.loaded}
    criteria, places = criteria_and_places(new)
    errors = {
        figure: max(
            stress_error(getattr(new, figure), getattr(old, figure) or 0),
            scatter[place.load_case][figure],
        )
        for figure, place in places.items()
        if place and not place.singular
    }
    of_peaks = max(errors.get("max_von_mises", 0), errors.get("max_principal", 0))
    stresses = {figure: of_peaks if figure in errors else None for figure in places}
    for figure, criterion in criteria.items():
        if criterion and figure in errors:
            stresses[figure] = max(
                errors[figure], of_peaks * (criterion.ply_angle is None), 2 * dry[0]
            )
    # The least factor is also the body's or the root's, and one figure has one estimate.
    same = [f for f in criteria if f in errors and getattr(new, f) == new.safety_factor]
    stresses |= dict.fromkeys(same, max((stresses[f] or 0 for f in same), default=0))
    return ErrorEstimates(
        blade_mass=float(_change(fine.blade_mass, coarse.blade_mass)),
        max_deflection=2 * dry[0],
        dry_frequencies=dry.tolist(),
        wet_frequencies=wet.tolist(),
        **stresses,
    )


def criteria_and_places(worst: Response) -> tuple[dict[str, Criterion | None], dict[str, Any]]:
    """What governs each safety factor, and where each factor and each peak stress is."""
    criteria = {
        "safety_factor": worst.governing,
        "body_safety_factor": worst.body_criterion,
        "root_safety_factor": worst.root_criterion,
    }
    peaks = {"max_von_mises": worst.peaks.von_mises, "max_principal": worst.peaks.max_principal}
    return criteria, peaks | {name: each and each.place for name, each in criteria.items()}


def stress_error(new: float, old: float) -> float:
    """Of a stress, or of a figure that follows from one, from its value on the coarser mesh."""
    return _STRESS_ERROR_OVER_CHANGE * float(_change(new, old))


def _change(new: np.ndarray | float, old: np.ndarray | float) -> np.ndarray:
    return np.asarray(np.abs(new - old) / np.where(new == 0, 1, np.abs(new)))


def _panel_error(solution: FullSolution, fewer: list[WaterInertia]) -> np.ndarray:
    """Of each wet frequency, from what half as many panels do to the mode's mass."""
    if solution.modes.wet is None:
        return np.zeros(0)
    shapes = solution.modes.wet.shapes
    own, added, rougher = (
        (shapes * inertia(shapes)).sum(axis=(0, 1)).real
        for inertia in (solution.model.structure.inertia, solution.modes.water[0], fewer[0])
    )
    return np.asarray(_PANEL_ERROR_OVER_CHANGE * np.abs(rougher - added) / (own + added) / 2)
