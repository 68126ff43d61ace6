"""How far a study has come."""

from typing import Self


class Count(str):
    """A text for a `progress` callback, which also has the numbers for a bar.

    `total` is None where it is not known.
    """

    done: int
    total: int | None

    def __new__(cls, text: str, done: int = 0, total: int | None = None) -> Self:
        count = super().__new__(cls, text)
        count.done, count.total = done, total
        return count
