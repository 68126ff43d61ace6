"""Hands trials to workers, so that each keeps to one shape, and stores what comes back."""

import threading
import time
from collections import Counter, deque
from collections.abc import Hashable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from itertools import chain
from queue import SimpleQueue
from typing import Self

from propfea.analysis.setup.limits import processes_for
from propfea.analysis.waiting import next_in
from propfea.case.case import Case
from propfea.errors import ComputationError, InputError
from propfea.studies.pools import DaskPool, LocalPool, Pool
from propfea.studies.trials import Outcome, Store, Trial

_MOST_WORKERS = 256
_POLL_SECONDS = 0.02
_DESERTED_SECONDS = 120  # with no worker, before the study stops
_ATTEMPTS = 2  # of a trial whose worker is lost
_BATCH = 128  # of fast trials, which are too quick to be sent one by one

_Reports = SimpleQueue[tuple[Trial, Outcome] | Exception]


@dataclass(eq=False)
class _Job:
    trial: Trial
    reports: _Reports
    attempts: int = 0


class Dispatcher:
    """A context in which any thread may ask for outcomes.

    Each worker on a family grows a basis of its own, which costs time and memory. So a family has
    one worker, unless they are to `share_families`.
    """

    def __init__(self, pool: Pool, store: Store, *, share_families: bool = False) -> None:
        self.store, self._pool, self._share_families = store, pool, share_families
        self._lock = threading.Lock()
        self._waiting: dict[tuple[str, str], deque[_Job]] = {}  # by shape, and any fast family
        self._running: dict[Hashable, tuple[list[_Job], Future[list[Outcome]]]] = {}
        self._finished: deque[tuple[_Job, Outcome]] = deque()
        self._families: dict[Hashable, str] = {}
        self._shapes: dict[Hashable, str] = {}
        self._stopped: Exception | None = None
        self._thread = threading.Thread(target=self._work, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopped = self._stopped or ComputationError("the study was stopped")
        self._thread.join()
        self._pool.close()

    def outcomes(self, trials: Sequence[Trial]) -> Iterator[tuple[Trial, Outcome]]:
        """Computes the trials, and yields each once it is stored."""
        reports: _Reports = SimpleQueue()
        with self._lock:
            if self._stopped:
                raise self._stopped
            # In the order of their fingerprints, a basis meets unlike designs early.
            ordered = sorted(trials, key=lambda t: (t.shape, t.loading, t.fast * t.fingerprint))
            self._wait([_Job(trial, reports) for trial in ordered])
        for _ in trials:
            if isinstance(report := next_in(reports), Exception):
                raise report
            yield report

    def _work(self) -> None:
        manned = time.monotonic()
        try:
            while not self._stopped:
                self._collect()
                if workers := self._pool.workers():
                    manned = time.monotonic()
                elif time.monotonic() - manned > _DESERTED_SECONDS:
                    raise OSError("no worker is left")
                for worker in workers:
                    if worker not in self._running and (jobs := self._next(worker, workers)):
                        self._running[worker] = jobs, Future()  # to be told, if submitting fails
                        trials = [job.trial for job in jobs]
                        self._running[worker] = jobs, self._pool.submit(worker, trials)
                self._report()  # while the workers go on
                time.sleep(_POLL_SECONDS)
        except (InputError, ComputationError) as error:
            self._stopped = error
        except Exception as error:
            self._stopped = ComputationError(
                f"the workers were lost ({error}). Run the study again to go on"
            )
        with self._lock:
            running = (jobs for jobs, _ in self._running.values())
            for job in chain(*self._waiting.values(), *running, (j for j, _ in self._finished)):
                job.reports.put(self._stopped)

    def _collect(self) -> None:
        for worker, (jobs, future) in list(self._running.items()):
            if not future.done():
                continue
            if lost := future.cancelled() or future.exception():
                self._families.pop(worker, None)
                # Which of a batch ended the worker is not known, so each is next tried alone.
                for job in jobs:
                    job.attempts += 1
                outcomes: list[Outcome] = [_loss(lost)] if jobs[0].attempts >= _ATTEMPTS else []
            else:
                outcomes = future.result()
            self._finished += zip(jobs, outcomes, strict=False)
            with self._lock:
                self._wait(jobs[len(outcomes) :], first=True)
            del self._running[worker]

    def _report(self) -> None:
        while self._finished:
            job, outcome = self._finished[0]
            if not isinstance(outcome, str):
                self.store.put(job.trial, outcome)
            self._finished.popleft()
            job.reports.put((job.trial, outcome))

    def _wait(self, jobs: Sequence[_Job], *, first: bool = False) -> None:
        for job in reversed(jobs) if first else jobs:
            key = job.trial.shape, job.trial.family if job.trial.fast else ""
            queue = self._waiting.setdefault(key, deque())
            queue.insert(0 if first else len(queue), job)

    def _next(self, worker: Hashable, workers: Sequence[Hashable]) -> list[_Job]:
        """Of this worker's basis, or else its shape, or else the shape with fewest workers."""
        workers_on = Counter(self._shapes.values())
        shape, family = self._shapes.get(worker), self._families.get(worker)
        others = (other for other in workers if other != worker and not self._share_families)
        taken = {self._families.get(other) for other in others}
        with self._lock:
            if not (keys := [key for key in self._waiting if key[1] not in taken]):
                return []
            key = min(keys, key=lambda k: (k[1] != family, k[0] != shape, workers_on[k[0]]))
            queue = self._waiting[key]
            jobs = [queue.popleft()]
            most = _BATCH if key[1] and not jobs[0].attempts else 1
            while queue and len(jobs) < most and not queue[0].attempts:
                jobs.append(queue.popleft())
            if not queue:
                del self._waiting[key]
        self._shapes[worker] = key[0]
        if key[1]:
            self._families[worker] = key[1]
        return jobs


def _loss(cause: object) -> str:
    return f"its worker was lost twice, perhaps for want of memory ({' '.join(str(cause).split())})"


def dispatcher_for(
    case: Case, store: Store, scheduler: str | None, workers: int | None
) -> Dispatcher:
    if scheduler is not None:
        if workers is not None:
            raise InputError("a scheduler has its own workers. Give it or workers, not both")
        return Dispatcher(DaskPool(scheduler), store, share_families=True)
    if workers is not None and workers not in range(1, _MOST_WORKERS + 1):
        raise InputError(f"workers = {workers} is out of range. Give 1 to {_MOST_WORKERS}")
    pool = LocalPool(int(workers or processes_for(case)))
    return Dispatcher(pool, store, share_families=workers is not None)
