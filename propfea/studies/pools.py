"""Where trials run: in local processes, or on the workers of a Dask cluster."""

import math
import os
import time
from collections.abc import Hashable, Sequence
from concurrent.futures import Future
from typing import Any, Protocol

from propfea.errors import InputError
from propfea.studies.trials import REVISION, Outcome, Trial
from propfea.studies.worker import end_with, evaluate

_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
# loky would take a growing basis for a leak, and replace its process.
_NO_RECYCLING = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}
_ASK_SECONDS = 1  # between looks at which workers there are
_CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 60


class Pool(Protocol):
    """A future raises only if its worker was lost. It may have only the first few outcomes."""

    def workers(self) -> list[Hashable]: ...
    def submit(self, worker: Any, trials: Sequence[Trial]) -> Future[list[Outcome]]: ...
    def close(self) -> None: ...


class LocalPool:
    """Each process has an executor of its own, so that one that dies takes no other with it.

    Nor do they meet the limit of 61 processes that Windows sets to one executor.
    loky, unlike multiprocessing, does not run the user's script again in each process.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._executors: dict[int, Any] = {}

    def workers(self) -> list[Hashable]:
        return list(range(self._count))

    def submit(self, worker: int, trials: Sequence[Trial]) -> Future[list[Outcome]]:
        import loky

        if worker not in self._executors:
            self._executors[worker] = loky.ProcessPoolExecutor(
                1, initializer=end_with, initargs=(os.getpid(),), env=_ONE_THREAD | _NO_RECYCLING
            )
        try:
            future: Future[list[Outcome]] = self._executors[worker].submit(
                evaluate, trials, REVISION
            )
        except loky.BrokenProcessPool:
            del self._executors[worker]
            return self.submit(worker, trials)
        return future

    def close(self) -> None:
        for executor in self._executors.values():
            executor.shutdown(kill_workers=True)


class DaskPool:
    """Dask itself moves the trial of a lost worker to another."""

    def __init__(self, address: str) -> None:
        self._asked = -math.inf
        self._workers: list[Hashable] = []
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "a scheduler needs Dask. Install it: python -m pip install distributed"
            ) from None
        try:
            self._client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"no Dask scheduler answers at {address} ({error}). Check the address, as in "
                "tcp://127.0.0.1:8786"
            ) from None
        try:
            self._client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError:
            self.close()
            raise InputError(f"{address} has no workers. Start some with `dask worker`") from None

    def workers(self) -> list[Hashable]:
        if time.monotonic() - self._asked > _ASK_SECONDS:
            self._asked, self._workers = time.monotonic(), list(self._client.nthreads())
        return self._workers

    def submit(self, worker: str, trials: Sequence[Trial]) -> Future[list[Outcome]]:
        executor = self._client.get_executor(workers=[worker], allow_other_workers=True, pure=False)
        future: Future[list[Outcome]] = executor.submit(evaluate, trials, REVISION)
        return future

    def close(self) -> None:
        self._client.close()
