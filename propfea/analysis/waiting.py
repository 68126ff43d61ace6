"""Waiting for other threads in short spells. On Windows, Ctrl-C does not end a longer wait."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from queue import Empty, SimpleQueue

_SECONDS = 0.1


def awaited[T](future: Future[T]) -> T:
    """As `future.result()`."""
    return next(as_finished([future])).result()


def as_finished[T](futures: Iterable[Future[T]]) -> Iterator[Future[T]]:
    """As `concurrent.futures.as_completed`."""
    waiting = set(futures)
    while waiting:
        finished, waiting = wait(waiting, _SECONDS, FIRST_COMPLETED)
        yield from finished


def next_in[T](queue: SimpleQueue[T]) -> T:
    """As `queue.get()`."""
    while True:
        with suppress(Empty):
            return queue.get(timeout=_SECONDS)
