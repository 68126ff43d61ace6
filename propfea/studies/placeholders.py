"""Ply angles and counts that a laminate leaves open, as in `CFRP[+-{a}/0_{n}]{m}`."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from propfea.case.case import Case
from propfea.case.materials import SKIN_KEYS, folded

_PLACEHOLDER = re.compile(r"(±|∓|\+/?-|-/?\+|[+-])?\{\s*([^{}]*?)\s*\}")
_BEFORE_A_COUNT = re.compile(r"\[.*[])_x*sStTₛ]\s*\Z", re.DOTALL)


def placeholders_of(case: Case, material: str) -> set[str]:
    """Those in its name, and in the case's own materials of which it is made."""
    return {placeholder[2] for placeholder in _found(case, material)}


def counts_of(case: Case, material: str) -> set[str]:
    """Those of its placeholders that say how many times plies repeat."""
    return {placeholder[2] for placeholder in _found(case, material) if _is_count(placeholder)}


def filled(material: str, values: Mapping[str, Any]) -> str:
    """A placeholder with no value to suit it is in a material that is not being analysed.

    As an angle it gets 0, and as a count 1.
    """

    def fill(placeholder: re.Match[str]) -> str:
        sign, value = placeholder[1] or "+", float(values.get(placeholder[2], 0))
        if _is_count(placeholder):
            return str(max(int(value), 1))
        prefix, angle = {"+": ("", value), "-": ("", -value)}.get(sign, (sign, abs(value)))
        return prefix + np.format_float_positional(angle + 0.0, 6, trim="-")

    return _PLACEHOLDER.sub(fill, material)


def with_filled_materials(case: Case, values: Mapping[str, Any]) -> Case:
    if not any(placeholders_of(case, name) for name in case.materials):
        return case
    own = {
        name: entry.model_dump(exclude_none=True, exclude_unset=True)
        for name, entry in case.materials.items()
    }
    for keys in own.values():
        parts = [part for key in ("layers", *SKIN_KEYS) for part in keys.get(key, ())]
        for table in keys, *parts:
            for key in table.keys() & {"base", "core", "material", "plies"}:
                table[key] = filled(table[key], values)
    return case.changed({"materials": own})


def _found(case: Case, material: str) -> Iterator[re.Match[str]]:
    own = {folded(name): entry for name, entry in case.materials.items()}
    names = [material]
    for name in names:
        if entry := own.pop(folded(name), None):
            names += entry.names
        yield from _PLACEHOLDER.finditer(name)


def _is_count(placeholder: re.Match[str]) -> bool:
    before = placeholder.string[: placeholder.start()]
    return not placeholder[1] and bool(_BEFORE_A_COUNT.search(before))
