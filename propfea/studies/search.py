"""The search for one material's best design.

Resonances cut the designs that pass into islands, so a descent alone ends on the nearest, not the
best. A sample is therefore interpolated, and each design that the interpolation favours anywhere is
tried and added to it. COBYLA (Powell, 1994) then finishes from the best. It needs no gradients,
which the small steps from one mesh to the next would spoil. Sizes and figures are taken as
logarithms, in which a blade's power laws are straight.

Counts of plies are only ever tried as whole numbers. COBYLA holds them still, and the best design's
counts are then changed by one for as long as that finds a better.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.optimize import differential_evolution, minimize
from scipy.spatial.distance import cdist

from propfea.studies.goal import Goal
from propfea.studies.variables import Variable, hypercube

_FIRST_STEP, _LAST_STEP = 0.03, 0.002  # of each range
_WIDE_STEP = 0.1  # the first one after a count has changed
_HOPE = 0.3  # how much better than interpolated a figure may be, a whole range from any design
_PENALTY = 20.0  # the cost of a unit breach of a limit
_TRADE = 2.0  # about what it costs to fix one
_INSIDE = 0.002  # COBYLA ends a little outside its limits, so it is aimed this far inside them
_FAILED = 10.0  # the cost, and the breach of each limit, of a design that has no result


@dataclass(frozen=True, eq=False)
class Point:
    """`values` are the goal's; None if the design failed."""

    shares: np.ndarray
    settings: dict[str, float]
    values: np.ndarray | None


Evaluate = Callable[[Sequence[dict[str, float]]], list[np.ndarray | None]]


class Search:
    def __init__(self, goal: Goal, variables: Sequence[Variable], evaluate: Evaluate) -> None:
        self._goal, self._variables, self._evaluate = goal, variables, evaluate
        self._points: list[Point] = []
        self._scale = 1.0
        self._shift: np.ndarray | float = 0.0
        # The number of steps in the range of each count; 0 for a real number.
        self._steps = np.array([np.ptp(v.bounds or 0) if v.whole else 0 for v in variables], int)

    def best(self, seed: int, evaluations: int | None) -> Point:
        """The best design within the limits, or else the nearest to them."""
        size = len(self._variables)
        if not size:
            return self._visit(np.zeros((1, 0)))[0]
        evaluations = budget(self._variables, evaluations)
        if evaluations == _combinations(self._variables):
            self._visit(np.array(list(np.ndindex(*self._steps + 1))) / self._steps)
            return min(self._points, key=self._rank)
        count = max(min(6 * size, evaluations // 3), size + 2)
        sample = np.vstack([np.zeros(size), np.ones(size), hypercube(count, size, seed)])
        self._visit(np.array(list(dict.fromkeys(map(tuple, self._whole(sample))))))
        if (first := min(self._points, key=self._rank)).values is None:
            return first
        self._scale = abs(first.values[0]) or 1.0
        while len(self._points) < 0.6 * evaluations and len(rows := self._promising(seed)):
            self._visit(rows)
        self._visit(self._promising(seed, hope=0, count=1))
        # The designs next to the best one often lie just outside a limit.
        nearly = min(self._points, key=lambda p: np.dot(self._rank(p), [_TRADE, 1]))
        earlier, steps = list(self._points), max((evaluations - len(self._points)) // 2, size + 2)
        self._descend(nearly, steps)
        if (best := min(self._points, key=self._rank)) in earlier and best is not nearly:
            self._descend(best, steps)
        return self._with_best_counts()

    def confirmed(self, exactly: Evaluate) -> Point:
        """The best design by exact figures, after a search on figures that were slightly out.

        What the exact ones add at the best design is added at all the rest. If that design turns
        out to break a limit, the descent goes on from it, once.
        """
        exact: list[Point] = []
        may_descend = True
        while (best := min([*exact, *self._points], key=self._rank)) not in exact:
            if best.values is None:
                break
            (values,) = exactly([best.settings])
            exact.append(replace(best, values=values))
            shift = 0.0 if values is None else values - best.values
            self._shift = self._shift + shift
            self._points = [_shifted(point, shift) for point in self._points]
            if may_descend and self._rank(best)[0] == 0 < self._rank(exact[-1])[0] < np.inf:
                self._descend(exact[-1], 6 * len(self._variables), _FIRST_STEP / 3)
                may_descend = False
            known = [point.settings for point in exact]
            self._points = [point for point in self._points if point.settings not in known]
        return best

    def _with_best_counts(self) -> Point:
        counted, reals = self._steps > 0, int((self._steps == 0).sum())
        moves = [sign * move for move in np.eye(len(counted))[counted] for sign in (-1, 1)]
        if not reals:  # nothing else can make up for a ply, so one is also traded for another
            moves += [first + second for first, second in combinations(moves, 2)]
        settled = set()
        while True:
            best = min(self._points, key=self._rank)
            settled.add(tuple(best.shares[counted]))
            rows = [self._whole(best.shares + move / np.maximum(self._steps, 1)) for move in moves]
            new = {key: row for row in rows if (key := tuple(row[counted])) not in settled}
            if not new:
                return best
            settled.update(new)
            for start in self._visit(np.array(list(new.values()))):
                self._descend(start, 12 * reals, _WIDE_STEP)

    def _whole(self, shares: np.ndarray) -> np.ndarray:
        """Shares (..., variables), with each count's at its nearest whole number."""
        nearest = np.round(shares.clip(0, 1) * self._steps) / np.maximum(self._steps, 1)
        return np.where(self._steps > 0, nearest, shares)

    def _promising(self, seed: int, hope: float = _HOPE, count: int = 2) -> np.ndarray:
        """Up to so many new designs (rows, variables). Two give two workers work."""
        tried = np.array([point.shares for point in self._points])
        sound = np.array([point.values is not None for point in self._points])
        size = tried.shape[1]
        if sound.sum() < size + 2 or np.linalg.matrix_rank(np.diff(tried[sound], axis=0)) < size:
            return tried[:0]
        known = np.array([point.values for point in self._points if point.values is not None])
        positive = (known > 0).all(axis=0)
        known[:, positive] = np.log(known[:, positive])
        interpolate = RBFInterpolator(tried[sound], known, kernel="cubic", smoothing=1e-9)

        def merit(columns: np.ndarray, taken: np.ndarray) -> np.ndarray:
            rows = self._whole(columns.T)
            values, distances = interpolate(rows), cdist(rows, taken)
            values[:, positive] = np.exp(values[:, positive].clip(-99, 99))
            values, gain = self._goal.with_margins(values), hope * distances.min(axis=1)
            breach = -np.minimum(self._slack(values) + gain[:, None] - _INSIDE, 0).sum(axis=1)
            doomed = ~sound[distances[:, : len(sound)].argmin(axis=1)]
            return np.asarray(self._cost(values) - gain + _PENALTY * (breach + _FAILED * doomed))

        taken, bounds = tried, [(0, 1)] * size
        options = {"vectorized": True, "updating": "deferred", "polish": False, "popsize": 100}
        for _ in range(count):
            found = differential_evolution(
                merit, bounds, (taken,), "rand1bin", 60, tol=0, seed=seed, **options
            ).x
            found = self._whole(found)
            if cdist(found[None], taken).min() > (_FIRST_STEP / 3 if hope else 0):
                taken = np.vstack([taken, found])
        return taken[len(tried) :]

    def _descend(self, start: Point, steps: int, first_step: float = _FIRST_STEP) -> None:
        if not (real := self._steps == 0).any():
            return
        seen = {start.shares[real].tobytes(): start}

        def at(shares: np.ndarray) -> np.ndarray | None:
            if shares.tobytes() not in seen:
                row = start.shares.copy()
                row[real] = np.clip(shares, 0, 1)
                seen[shares.tobytes()] = self._visit(row[None])[0]
            return seen[shares.tobytes()].values

        limits: dict[str, Any] = {"type": "ineq", "fun": lambda x: self._slack(at(x)) - _INSIDE}
        minimize(
            lambda shares: float(self._cost(at(shares))),
            start.shares[real],
            method="COBYLA",
            bounds=[(0, 1)] * int(real.sum()),
            constraints=[limits] if self._goal.limits else [],
            tol=_LAST_STEP,
            options={"rhobeg": first_step, "maxiter": steps},
        )

    def _visit(self, rows: np.ndarray) -> list[Point]:
        settings = [
            {v.name: _value(v, share) for v, share in zip(self._variables, row, strict=True)}
            for row in rows
        ]
        points = list(map(Point, rows, settings, self._evaluate(settings), strict=True))
        points = [_shifted(point, self._shift) for point in points]
        self._points += points
        return points

    def _rank(self, point: Point) -> tuple[float, float]:
        if point.values is None:
            return np.inf, 0
        return -np.minimum(self._slack(point.values), 0).sum(), float(self._cost(point.values))

    def _cost(self, values: np.ndarray | None) -> np.ndarray:
        if values is None:
            return np.array(_FAILED)
        cost = _log(values[..., 0] / self._scale)
        return -cost if self._goal.maximize else cost

    def _slack(self, values: np.ndarray | None) -> np.ndarray:
        """Positive inside each limit."""
        signs = self._goal.signs
        if values is None:
            return np.full(len(signs), -_FAILED)
        return np.asarray(signs * _log(1 + signs * self._goal.spares(values)))


def budget(variables: Sequence[Variable], evaluations: int | None) -> int:
    """About the most designs that a search tries. It may end much sooner, or take some more."""
    return int(min(_combinations(variables), evaluations or 40 * max(len(variables), 1)))


def _combinations(variables: Sequence[Variable]) -> float:
    return float(np.prod([np.ptp(v.bounds or 0) + 1.0 if v.whole else np.inf for v in variables]))


def _shifted(point: Point, shift: np.ndarray | float) -> Point:
    return point if point.values is None else replace(point, values=point.values + shift)


def _log(ratio: np.ndarray) -> np.ndarray:
    """The logarithm, carried straight on below a tenth so that any figure has one."""
    return np.asarray(np.log(np.maximum(ratio, 0.1)) + np.minimum(10 * ratio - 1, 0))


def _value(variable: Variable, share: float) -> float:
    """Rounded far below the last step, so that the winner's figures are short."""
    assert variable.bounds
    low, high = variable.bounds
    if variable.whole:
        return round(low + share * (high - low))
    by_ratio = variable.is_key and low > 0
    value = low * (high / low) ** share if by_ratio else low + share * (high - low)
    step = np.log(high / low) * value if by_ratio else high - low
    digits = -int(np.floor(np.log10(step * _LAST_STEP / 2)))
    return float(np.clip(round(float(value), digits), low, high))
