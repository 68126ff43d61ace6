"""What a reader of a result must be told: failures, warnings and notes."""

from collections.abc import Iterable
from typing import get_args

from pydantic import BaseModel, ConfigDict

from propfea.diagnostics.codes import Severity as Severity
from propfea.diagnostics.codes import known

SEVERITIES = get_args(Severity)


class Diagnostic(BaseModel):
    """Something that the reader must be told. A program tests its `code`, and not its text."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    code: str
    """A fixed name for a program to test, such as `"flutter"`."""
    severity: Severity
    """`"failure"` if the blade does not do its job, `"warning"` if a figure may mislead, or
    `"note"` for what a figure rests on.
    """
    text: str
    """The message for the reader. Its wording may change between releases."""


def _made(code: str, severity: Severity, text: str) -> Diagnostic:
    known(code)  # here, and not in the model, so that the results of a later release load
    return Diagnostic(code=code, severity=severity, text=text)


def failure(code: str, text: str) -> Diagnostic:
    return _made(code, "failure", text)


def warning(code: str, text: str) -> Diagnostic:
    return _made(code, "warning", text)


def note(code: str, text: str) -> Diagnostic:
    return _made(code, "note", text)


def warnings_in(found: Iterable[Diagnostic]) -> list[str]:
    """The texts of those that are not notes, each once."""
    return list(dict.fromkeys(each.text for each in found if each.severity != "note"))


def notes_in(found: Iterable[Diagnostic]) -> list[str]:
    return list(dict.fromkeys(each.text for each in found if each.severity == "note"))
