"""Sparse factorisation of a positive definite matrix, behind one interface.

rslab is the fast one. It is a new library, so every solution's residual is checked, and SciPy's
SuperLU takes over if rslab is missing, fails or is inaccurate.
"""

import math
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import splu

from fea.errors import SolutionError
from fea.machine import address_space_left, cores
from fea.process import process_kept

Solve = Callable[[np.ndarray], np.ndarray]

_BACKWARD_ERROR = 1e-11  # |A x - b| over |A| |x| + |b|; a sound factorisation gives about 1e-16
_RESIDUAL = 1e-3  # |A x - b| over |b|, which a matrix near to singular cannot meet

# rslab aborts the process if it cannot reserve memory, as under `ulimit -v`.
_HEAP_PER_ROW = 10e3  # for the ordering, and for the assembly that goes on beside it
_SPARE = 0.3e9

_FAILURES = ImportError, RuntimeError, ValueError, TypeError

_loading = threading.Lock()


class Ordering:
    """The elimination order of one sparsity pattern, found once for all matrices that have it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._analysis: Any = None

    def analysis(self, lower: sparse.csc_array) -> Any:
        with self._lock:
            if self._analysis is None:
                _check_room(_HEAP_PER_ROW * lower.shape[0])
                self._analysis = _load_rslab().analyze(lower, path="ldlt", ordering="metis")
        return self._analysis

    def prepare(self, pattern: Callable[[], sparse.csc_array]) -> None:
        """Finds it ahead of its use. Whatever fails here fails again there, and is reported."""
        if self._analysis is None:
            with suppress(*_FAILURES):
                self.analysis(pattern())


def _check_room(needed: float) -> None:
    if address_space_left() < needed + _SPARE:
        raise RuntimeError("it needs more memory than ulimit allows")


def _load_rslab() -> Any:
    """Imports rslab in a thread that never ends: 2.0 crashes once the importing thread is gone.

    It has one pool of threads for the process. A program that loaded it first keeps its own number.
    """

    def load_and_stay() -> None:
        try:
            with suppress(ImportError), _small_reserves():  # the caller meets that error below
                import_module("rslab").set_threads(_threads())
        finally:
            loaded.set()
        threading.Event().wait()

    with _loading:
        if "rslab" not in sys.modules:
            loaded = threading.Event()
            threading.Thread(target=load_and_stay, daemon=True).start()
            loaded.wait()
    return import_module("rslab")


def _threads() -> int:
    """rslab would take four on any machine, and reads no variable that says otherwise."""
    asked = os.environ.get("OMP_NUM_THREADS", "")
    return min(int(asked), cores()) if asked.isdecimal() and int(asked) else cores()


@contextmanager
def _small_reserves() -> Iterator[None]:
    """Under a limit. rslab's allocator reads this on loading, and would reserve by the GB."""
    if address_space_left() == math.inf:
        yield
        return
    with process_kept("MIMALLOC_ARENA_RESERVE"):
        os.putenv("MIMALLOC_ARENA_RESERVE", "64M")
        yield


def _rslab(lower: sparse.csc_array, ordering: Ordering) -> Solve:
    analysis = ordering.analysis(lower)
    if address_space_left() < math.inf:
        _check_room(2 * analysis.memory_plan()["factor_peak_bytes"])
    factor = analysis.factor(lower.data)
    if factor.inertia[0] != lower.shape[0]:
        raise RuntimeError("the matrix is not positive definite")
    return lambda b: factor.solve(b) if b.ndim == 1 else factor.solve_many(np.ascontiguousarray(b))


def _superlu(lower: sparse.csc_array, _: Ordering) -> Solve:
    whole, options = sparse.csc_array(lower + sparse.tril(lower, -1).T), {"SymmetricMode": True}
    solve: Solve = splu(whole, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve
    return solve


BACKENDS = {"rslab": _rslab, "SuperLU": _superlu}


class Factorisation:
    """The factorisation of the symmetric matrix with this lower triangle.

    `backend` names the library in use, and `failures` says why any before it was dropped.
    """

    def __init__(self, lower: sparse.csc_array, ordering: Ordering | None = None) -> None:
        self.failures: list[str] = []
        self._lower, self._ordering = lower, ordering or Ordering()
        self._diagonal = lower.diagonal()[:, None]
        self._untried = iter(BACKENDS.items())
        self._factorise()

    def times(self, vectors: np.ndarray) -> np.ndarray:
        """The matrix's product with vectors (n, k)."""
        return np.asarray(
            self._lower @ vectors + self._lower.T @ vectors - self._diagonal * vectors
        )

    def solve(self, loads: np.ndarray) -> np.ndarray:
        """The checked solution for loads (n,) or (n, cases)."""
        while True:
            solution = self.solve_unchecked(loads)
            if self._is_sound(solution.reshape(len(loads), -1), loads.reshape(len(loads), -1)):
                return solution
            self.failures.append(f"{self.backend}: its answer failed the residual check")
            self._factorise()

    def _is_sound(self, solution: np.ndarray, loads: np.ndarray) -> bool:
        scale = np.sqrt(np.abs(self._diagonal))
        residual = np.linalg.norm((self.times(solution) - loads) / scale, axis=0)
        load = np.linalg.norm(loads / scale, axis=0)
        size = np.linalg.norm(solution * scale, axis=0) + load
        return bool(np.all(residual <= np.minimum(_BACKWARD_ERROR * size, _RESIDUAL * load)))

    def _factorise(self) -> None:
        for self.backend, factorise in self._untried:  # noqa: B020
            try:
                self.solve_unchecked = factorise(self._lower, self._ordering)
            except _FAILURES as error:
                self.failures.append(f"{self.backend}: {error}")
            else:
                return
        raise SolutionError(f"the equations could not be solved ({'; '.join(self.failures)})")
