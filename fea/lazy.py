"""A cached property whose instances do not wait for each other."""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class lazy[T]:
    """Python 3.11's `cached_property` has one lock for a whole class, which would let only one
    material at a time be factorised."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value
