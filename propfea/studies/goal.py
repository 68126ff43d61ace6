"""What an optimisation asks for, and how near one result comes to it."""

from dataclasses import dataclass

import numpy as np

from propfea.analysis.requirements.absent import why_absent
from propfea.analysis.requirements.judging import required_by
from propfea.analysis.requirements.limits import Limit, figure_named, is_of_mesh, limit_from
from propfea.case.case import Case
from propfea.case.studies import OptimizeSettings
from propfea.errors import InputError
from propfea.results.figures import MARGIN, Figure
from propfea.results.result import Result


@dataclass(frozen=True)
class Goal:
    figure: Figure
    maximize: bool
    limits: tuple[Limit, ...]

    def values(self, result: Result) -> np.ndarray:
        """The figure, that of each limit, and then what any resonance margin is the least of."""
        values = []
        for figure in self._figures:
            if (value := figure.of(result)) is None:
                why = why_absent(figure, result)
                raise InputError(f"{result.material} has no {figure.name} in this case. {why}")
            values.append(value)
        if result.resonance and any(figure.name == MARGIN for figure in self._figures):
            values += [1 + margin for mode in result.resonance.margins for margin in mode.margins]
        return np.array(values)

    @property
    def needs_full_solutions(self) -> bool:
        """Whether it has a figure that a reduced basis does not give for the design itself."""
        return any(map(is_of_mesh, self._figures))

    def with_margins(self, values: np.ndarray) -> np.ndarray:
        """Interpolated values (..., n), with the margin worked out again from its smooth parts."""
        values, ratios = values.copy(), values[..., len(self._figures) :]
        for place, figure in enumerate(self._figures):
            if figure.name == MARGIN:
                values[..., place] = np.abs(ratios - 1).min(axis=-1)
        return values

    def spares(self, values: np.ndarray) -> np.ndarray:
        """How far inside each limit (..., limits), as a fraction of it; negative outside."""
        bounds = np.array([limit.bound for limit in self.limits])
        excess = values[..., 1 : len(bounds) + 1] - bounds
        return np.asarray(self.signs * excess / np.where(bounds, np.abs(bounds), 1))

    @property
    def signs(self) -> np.ndarray:
        return np.array([1 if limit.is_least else -1 for limit in self.limits])

    @property
    def _figures(self) -> list[Figure]:
        return [self.figure, *(limit.figure for limit in self.limits)]


def goal_of(case: Case, given: OptimizeSettings) -> Goal:
    """With no limits of its own, it takes the case's requirements."""
    required = required_by(case)
    name, key = given.maximize or given.minimize, "maximize" if given.maximize else "minimize"
    if not (name or given.limits or required):
        raise case.error(
            "optimize.limits",
            'is missing. Add it or a [require], or give one like --limit "safety_factor >= 3"',
        )
    try:
        figure = figure_named(name or "blade_mass")
        key = "limits"
        return Goal(figure, bool(given.maximize), tuple(map(limit_from, given.limits)) or required)
    except InputError as error:
        raise case.error(f"optimize.{key}:", str(error)) from None
