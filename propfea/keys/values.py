"""The kinds of value in a case file, and the messages for wrong ones."""

import json
import math
import os
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainSerializer,
    PlainValidator,
    ValidationInfo,
    model_validator,
)

from propfea.errors import InputError
from propfea.readers.text import InputFile
from propfea.units import RATIO, Dimension, parse_quantity, unit_factor


class KeyProblem(ValueError):
    """What is wrong with one key of the section being checked. `problem` follows its name."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(problem)
        self.key = key


class UnknownKey(KeyProblem):
    def __init__(self, key: str, known: Iterable[str]) -> None:
        super().__init__(key, "is not a known key")
        self.known = list(known)


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise UnknownKey(str(key), cls.model_fields)
        return given

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def need(self, *keys: str, because: str) -> None:
        for key in keys:
            if getattr(self, key) is None:
                raise KeyProblem(key, f"is missing. {because}")

    def refuse(self, *keys: str, because: str) -> None:
        for key in self.given(*keys):
            raise KeyProblem(key, f"does not apply {because}. Leave it out")


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one is most likely a slip for."""
    by_lower = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower(), by_lower, 1)
    matches += [name for name in by_lower if len(word) > 2 and word.lower() in name]
    return by_lower[matches[0]] if matches else None


def shown(value: object) -> str:
    """A value as it would stand in the file, on one short line."""
    text = (
        f"{value:.12g}"
        if isinstance(value, float)
        else json.dumps(value, default=str, ensure_ascii=False)
    )
    return text if len(text) <= 60 else text[:57] + "..."


def quantity(dimension: Dimension, low: float, high: float, *, or_zero: bool = False) -> Any:
    """A number, or a text with a unit, within a range that catches a forgotten unit."""

    def convert(given: object) -> float:
        if isinstance(given, str):
            value = parse_quantity(given, dimension)
        elif isinstance(given, int | float | np.number) and not isinstance(given, bool):
            value = float(given) if -1e300 < given < 1e300 else math.nan
        else:
            raise InputError(f"is not {dimension.name}. Give a number")
        if low <= value <= high or (or_zero and value == 0):
            return value
        for unit in () if isinstance(given, str) else dimension.usual:
            if low <= value * (unit_factor(unit, dimension) or 0) <= high:
                meant = f"{value:g} {dimension.unit}".strip()
                cure = f'For {_UNIT_NAMES.get(unit, unit)} write "{value:g} {unit}"'
                raise InputError(
                    f"means {meant}. {cure}" if dimension.unit else f"is too large. {cure}"
                )
        limits = f"{'0, or ' if or_zero else ''}{low:g} to {high:g} {dimension.unit}".strip()
        raise InputError(f"is out of range. Give {limits}")

    return BeforeValidator(convert)


def ratio(low: float, high: float) -> Any:
    return quantity(RATIO, low, high)


def whole(low: int, high: int) -> Any:
    def convert(given: Any) -> int:
        if isinstance(given, str):
            given = parse_quantity(given, RATIO)
        is_number = isinstance(given, int | float | np.number) and not isinstance(given, bool)
        if not (is_number and low <= given <= high and given == int(given)):
            raise InputError(f"is out of range. Give a whole number from {low} to {high}")
        return int(given)

    return BeforeValidator(convert)


def choice(*options: str, **synonyms: str) -> Any:
    """One of some words, in any letter case."""
    spellings = {option.lower(): option for option in options} | synonyms

    def convert(given: object) -> str:
        word = str(given).strip().lower()
        for spelling in word, word.replace("_", "-").replace(" ", "-"), word.replace("-", "_"):
            if spelling in spellings:
                return spellings[spelling]
        raise InputError(f"is not known. Write {' or '.join(map(shown, options))}")

    return BeforeValidator(convert)


def listed(given: Any) -> Any:
    """A lone value stands for a list of one."""
    return given if isinstance(given, list | tuple) else [given]


def read_file(given: object, info: ValidationInfo) -> InputFile:
    if isinstance(given, InputFile):
        return given
    if not isinstance(given, str | os.PathLike) or "\0" in str(given):
        raise InputError("is not a file name. Write one in quotes")
    try:
        file = InputFile.read(given, (info.context or {}).get("folder", Path()))
    except InputError as error:
        raise InputError(f"is of no use: {error}") from None
    if not file.data:
        raise InputError("is an empty file. Save it again")
    return file


File = Annotated[InputFile, PlainValidator(read_file), PlainSerializer(lambda file: file.name)]
"""A file named relative to the case file, and read with it."""

_UNIT_NAMES = {"mm": "millimetres", "in": "inches", "kn": "knots", "%": "a percentage"}


Fraction = Annotated[float, ratio(0, 1)]
