"""What the schema and the manual must know of a key, where its type and default do not say it."""

from dataclasses import dataclass, field
from typing import Any

from pydantic import Field


@dataclass(frozen=True, eq=False)
class Takes:
    """The values that a key's own validator takes, as a JSON Schema and in words.

    With `also`, it takes those of the key's type too. The schema may refer to its `definitions`.
    """

    schema: dict[str, Any]
    words: str
    also: bool = False
    definitions: dict[str, Any] = field(default_factory=dict)


def left_out(value: Any = None, *, words: str = "", stored: Any = None, **limits: Any) -> Any:
    """The default of a key that holds `stored` if it is left out, and gets its meaning later.

    Leaving it out is the same as giving `value`. Where no one value will do, `words` say what is.
    """
    return Field(default=stored, json_schema_extra={"default": value, "words": words}, **limits)


def needed(stored: Any = None, **more: Any) -> Any:
    """The default of a key that its section's own check requires, with a message of its own."""
    return Field(default=stored, json_schema_extra={"required": True}, **more)
