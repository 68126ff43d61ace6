"""What a worker process does. It keeps the last trial's meshes, loads and basis for the next."""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from propfea.analysis.computing import computing, promised_errors
from propfea.analysis.pipeline import checked_layup
from propfea.analysis.prepared import PreparedCase
from propfea.analysis.running import refine
from propfea.errors import ComputationError, InputError
from propfea.results.result import Result
from propfea.studies.reduced.series import Design, Series
from propfea.studies.trials import REVISION, Outcome, Trial

_SECONDS = 4  # after which no further trial of a batch is begun, so that a stop loses little
_WAITING, _WAITING_OF_PLIES = 12, 3  # designs for which a basis grows at once

_lock = threading.Lock()
_last: dict[bool, tuple[str, PreparedCase]] = {}  # with its shape, of a fast trial and a full one
_series: dict[str, Series] = {}  # of one family at the most


def evaluate(trials: Sequence[Trial], revision: int) -> list[Outcome]:
    """The outcomes of the first few trials, and at least of one. Several are of one fast family."""
    if revision != REVISION:
        return ["the worker has another version of propfea. Install the same one everywhere"]
    # The other cores have workers of their own. The solver reads this when it is first used.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    with _lock, computing(trials[0].case):
        if trials[0].fast:
            if _series and trials[0].family not in _series:
                _series.clear()
                gc.collect()  # a family and its loads refer to each other
            outcomes = _on_basis(_series.setdefault(trials[0].family, Series()), trials)
        else:
            outcomes = [_guarded(trials[0], partial(_in_full, trials[0]))]
    return [o if isinstance(o, str) else o.model_copy(update={"fields": None}) for o in outcomes]


def _in_full(trial: Trial) -> Result:
    design = _design(trial)
    return refine(design.prepared, design.layup)[0]


def _on_basis(series: Series, trials: Sequence[Trial]) -> list[Outcome]:
    outcomes: dict[Trial, Outcome] = {}
    waiting: dict[Trial, Design] = {}

    def attempt(trial: Trial) -> None:
        def step() -> Result | None:
            waiting[trial] = waiting.get(trial) or _design(trial)
            return series.attempt(waiting[trial])

        if (outcome := _guarded(trial, step)) is not None:
            outcomes[trial] = outcome
            waiting.pop(trial, None)

    def grow() -> None:
        # If that fails, the designs are in the end solved in full, and any fault is then theirs.
        _guarded(trials[0], partial(series.grow, list(waiting.values())))
        for trial in list(waiting):
            attempt(trial)

    end = time.monotonic() + _SECONDS
    for trial in trials:
        attempt(trial)
        bulky = any(design.layup.stacking for design in waiting.values())
        while len(waiting) >= (_WAITING_OF_PLIES if bulky else _WAITING):
            grow()
        if time.monotonic() > end:
            break
    while waiting:
        grow()
    return [outcomes[trial] for trial in trials[: len(outcomes)]]


def _design(trial: Trial) -> Design:
    """A basis keeps its meshes while full trials of other shapes come between."""
    kept = (_last.get(fast, ("", None)) for fast in (trial.fast, not trial.fast))
    earlier = next((prepared for shape, prepared in kept if shape == trial.shape), None)
    if earlier is None:
        _last.pop(trial.fast, None)
    _last[trial.fast] = trial.shape, (prepared := PreparedCase(trial.case, earlier))
    return Design(prepared, checked_layup(prepared, trial.material))


def _guarded[T](trial: Trial, step: Callable[[], T]) -> T | str:
    try:
        with promised_errors(trial.case):
            return step()
    except (InputError, ComputationError) as error:
        return str(error)
    except Exception as error:
        return f"propfea failed unexpectedly ({type(error).__name__}: {error})"


def end_with(parent: int) -> None:
    """Leaves Ctrl-C to the parent, and ends this process if the parent is killed."""
    import psutil

    def watch() -> None:
        # Not by `os.getppid`, which on Windows goes on naming a parent that has ended.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
