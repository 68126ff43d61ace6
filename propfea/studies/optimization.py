"""An optimisation: the best design in each material, confirmed by a run of its own."""

import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from propfea.analysis.running import MOST_MATERIALS, Progress, analyse_all
from propfea.analysis.waiting import as_finished
from propfea.case.case import Case
from propfea.case.studies import OptimizeSettings
from propfea.errors import ComputationError, InputError
from propfea.studies.dispatcher import Dispatcher
from propfea.studies.goal import goal_of
from propfea.studies.optimum import NEAR, LimitCheck, Optimum
from propfea.studies.placeholders import filled
from propfea.studies.progress import Count
from propfea.studies.reduced.responses import SOLVER
from propfea.studies.search import Point, Search, budget
from propfea.studies.table import figures_of, solution_of, table_of
from propfea.studies.trials import Outcome, Trial, trial_of
from propfea.studies.variables import Space, space_of

_THICKNESS = {"from": 0.4, "to": 2.0}  # of thickness_scale, where least mass varies no other key
_AGREEMENT = 1e-3  # between the search's figures and the confirming run's


@dataclass(frozen=True, eq=False)
class Winner:
    """The best point of one material's search, and its case."""

    material: str
    point: Point
    feasible: bool
    case: Case


class Optimization:
    """Making one checks the case's `[optimize]`."""

    def __init__(self, case: Case, say: Progress, *, fast: bool = False) -> None:
        self._fast = fast
        self._say, self._settings = say, case.optimize or OptimizeSettings()
        # Only the winner is judged: near a requirement, no design would stay on a reduced basis.
        self._case, self._required = case.changed({"require": None}), case.require
        self._goal, self._space = goal_of(case, self._settings), _space(case, self._settings)
        self.materials = list(self._space.materials)
        self._lock, self._on_basis = threading.Lock(), threading.Lock()
        self._values: dict[str, np.ndarray | None] = {}
        self._rows: dict[str, dict[str, dict[str, Any]]] = {name: {} for name in self.materials}
        self._budgets = {  # of the searches that have not ended
            name: budget(self._space.variables_of(name), self._settings.evaluations)
            for name in self.materials
        }

    def winners(self, dispatcher: Dispatcher) -> list[Winner]:
        """The searches run side by side. If one fails, closing the dispatcher ends the others."""
        pool = ThreadPoolExecutor(len(self.materials))
        try:
            searches = [pool.submit(self._search, dispatcher, name) for name in self.materials]
            for search in as_finished(searches):
                search.result()
        finally:
            pool.shutdown(wait=False)
        return [search.result() for search in searches]

    def table(self) -> pd.DataFrame:
        """A row for each design that was tried."""
        tried = [row for rows in self._rows.values() for row in rows.values()]
        return table_of([variable.name for variable in self._space.variables], tried)

    def _search(self, dispatcher: Dispatcher, material: str) -> Winner:
        variables = self._space.variables_of(material)
        evaluate = partial(self._evaluate, dispatcher, material)
        obstacle = self._obstacle(material) if self._fast else "that was asked for"
        search = Search(self._goal, variables, partial(evaluate, obstacle))
        if obstacle and self._fast:
            self._say(f"{material}: solving each design in full, because {obstacle}")
        with self._lock:
            self._say(self._count())
        # A worker keeps one basis, so searches on different ones would undo each other's.
        with nullcontext() if obstacle else self._on_basis:
            best = search.best(self._settings.seed, self._settings.evaluations)
            if obstacle is None:
                best = search.confirmed(partial(evaluate, "the search found it best"))
        with self._lock:
            del self._budgets[material]
            self._say(self._count())
        if best.values is None:
            reason = next(iter(self._rows[material].values()))["error"]
            raise InputError(f"every design tried in {material} failed, the first so: {reason}")
        trial = trial_of(self._case, material, best.settings)
        feasible = bool((self._goal.spares(best.values) >= 0).all())
        name = trial.case.name + ("" if feasible else ", outside the limits")
        required = self._required and self._required.model_dump()
        case = trial.case.changed({"compare": [trial.material], "name": name, "require": required})
        return Winner(material, best, feasible, case)

    def _obstacle(self, material: str) -> str | None:
        """To solving the designs of one material on a reduced basis."""
        if self._goal.needs_full_solutions:
            return "the goal names a figure of the mesh"
        variables = self._space.variables_of(material)
        lowest = {variable.name: variable.at(0) for variable in variables}
        if (first := trial_of(self._case, material, lowest)).why_full:
            return first.why_full
        families = {first.family}
        for variable in variables:
            try:
                moved = trial_of(self._case, material, lowest | {variable.name: variable.at(1)})
            except InputError:
                return "some designs in the ranges are refused"
            families.add(moved.family)
        return "the search changes the shape" if len(families) > 1 else None

    def _evaluate(
        self,
        dispatcher: Dispatcher,
        material: str,
        obstacle: str | None,
        points: Sequence[dict[str, float]],
    ) -> list[np.ndarray | None]:
        """With an `obstacle`, designs that were solved on a basis are solved again in full."""
        keys = [f"{material} {point}" for point in points]
        missing = {}
        for key, point in zip(keys, points, strict=True):
            was_reduced = self._rows[material].get(key, {}).get("solution") == SOLVER
            if key in self._values and not (obstacle and was_reduced):
                continue
            try:
                trial = trial_of(self._case, material, point).on_basis(obstacle)
            except InputError as error:
                self._record(material, key, point, str(error), {"design": None})
                continue
            if stored := dispatcher.store.get(trial):
                self._record(material, key, point, stored, self._about(trial, stored, stored=True))
            else:
                missing[trial] = key, point
        for trial, outcome in dispatcher.outcomes(list(missing)):
            about = self._about(trial, outcome, stored=False)
            self._record(material, *missing[trial], outcome, about)
        return [self._values[key] for key in keys]

    def _about(self, trial: Trial, outcome: Outcome, *, stored: bool) -> dict[str, Any]:
        how = solution_of(trial, outcome, stored=stored) if self._fast else {}
        return how | {"design": trial.design(outcome)}

    def _record(
        self,
        material: str,
        key: str,
        point: dict[str, float],
        outcome: Outcome,
        about: dict[str, Any],
    ) -> None:
        row = {"material": filled(material, point), **point, **figures_of(outcome), **about}
        with self._lock:
            self._values[key] = None if isinstance(outcome, str) else self._goal.values(outcome)
            self._rows[material][key] = row
            self._say(self._count())

    def _count(self) -> Count:
        tried = len(self._values)
        text = f"{tried} design{'s' * (tried != 1)} tried"
        more = sum(max(most - len(self._rows[name]), 0) for name, most in self._budgets.items())
        if more:
            return Count(f"{text}, and up to about {more} more", tried, tried + more)
        return Count(text, tried, None if self._budgets else tried)

    def confirmed(self, found: Winner, case: Case) -> Optimum:
        """By a run that shares nothing with the search, of the winner's case or a copy of it."""
        goal, material, winner, feasible = self._goal, found.material, found.point, found.feasible
        assert winner.values is not None
        spares = goal.spares(winner.values)
        self._say(f"{material}: confirming the result by a full run")
        (result,) = analyse_all(case, case.compare[:1])
        values = goal.values(result)
        if not np.allclose(values, winner.values, rtol=_AGREEMENT, atol=1e-9):
            raise ComputationError(
                f"a full run of the best design in {material} does not give the search's figures. "
                "Remove the folder's stored designs, and optimise again"
            )
        errors = [row["error"] for row in self._rows[material].values() if row["error"]]
        return Optimum(
            material=found.case.compare[0],
            feasible=feasible,
            settings=winner.settings,
            at_range_end=[
                variable.name
                for variable in self._space.variables_of(material)
                if winner.settings[variable.name] in (variable.bounds or ())
            ],
            objective=goal.figure.name,
            value=values[0],
            limits=[
                LimitCheck(
                    limit=limit.text, value=value, spare=spare, binds=spare < NEAR * feasible
                )
                for limit, value, spare in zip(
                    goal.limits, values[1:], spares.tolist(), strict=False
                )
            ],
            evaluations=len(self._rows[material]),
            failures=errors,
            case_file=None,
            result=result,
        )


def _space(case: Case, settings: OptimizeSettings) -> Space:
    space = space_of(case, "optimize", settings.vary)
    if not (settings.minimize or settings.maximize or any(v.is_key for v in space.variables)):
        space = space_of(case, "optimize", {"thickness_scale": _THICKNESS} | settings.vary)
    if not space.variables:
        raise case.error("optimize.vary", "has no range. Give one like thickness_scale=0.5:1.5")
    if len(space.materials) > MOST_MATERIALS:
        raise case.error("optimize.vary", f"has over {MOST_MATERIALS} materials. Give fewer")
    for variable in space.variables:
        if variable.bounds is None:
            raise case.error(
                f"optimize.vary.{variable.name}",
                "is a list, or takes only whole numbers. Give a range, or optimise for each value",
            )
    for material in space.materials:
        for share in 0, 1:
            trial_of(case, material, {v.name: v.at(share) for v in space.variables_of(material)})
    return space
