"""The values that a key takes, read from its type and its validators."""

import inspect
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from propfea.keys.facts import Takes
from propfea.keys.values import Section, listed, shown
from propfea.readers.text import InputFile

NUMBER_IN_TEXT = "^ *[-+\N{MINUS SIGN}]?[.]?[0-9]"
"""A text that starts with a number. Only the reader knows which units may follow."""


@dataclass(frozen=True)
class Form:
    """`schema` is JSON Schema, and `words` say the same. `unit` is that of a bare number.

    The schema refers by name to its `sections` and to its other `definitions`.
    """

    schema: dict[str, Any]
    words: str
    unit: str = ""
    sections: tuple[type[Section], ...] = ()
    definitions: dict[str, Any] = field(default_factory=dict)


_PLAIN: dict[Any, Form] = {
    bool: Form({"type": "boolean"}, "`true` or `false`"),
    str: Form({"type": "string"}, "a text"),
    int: Form({"type": "integer"}, "a whole number"),
    float: Form({"type": "number"}, "a number"),
    InputFile: Form({"type": "string"}, "a file name"),
}


def form_of(kind: Any, marks: Sequence[Any] = ()) -> Form:
    """Of a type with the metadata of its field. A type that is not known here raises."""
    if get_origin(kind) is Annotated:
        kind, *own = get_args(kind)
        inner = (each.metadata if isinstance(each, FieldInfo) else [each] for each in own)
        return form_of(kind, [*(mark for each in inner for mark in each), *marks])
    for mark in marks:
        if isinstance(mark, Takes):
            stated = Form(mark.schema, mark.words, definitions=mark.definitions)
            others = [each for each in marks if each is not mark]
            return _either([stated, form_of(kind, others)]) if mark.also else stated
        if form := _of_validator(mark):
            return form
    if get_origin(kind) in (Union, UnionType):
        return _either([form_of(each, marks) for each in get_args(kind) if each is not NoneType])
    if get_origin(kind) in (tuple, list, Sequence):
        return _list(kind, marks)
    if get_origin(kind) in (dict, Mapping):
        return _table(form_of(get_args(kind)[1]), marks)
    if isinstance(kind, type) and issubclass(kind, Section):
        return Form({"$ref": f"#/definitions/{kind.__name__}"}, "a table", sections=(kind,))
    return _PLAIN[kind]


def any_case(spellings: Iterable[str]) -> str:
    """A pattern for these words in any letter case. JSON Schema has no flag for that."""
    joints = {"-": "[-_ ]", "_": "[-_]"}
    words = (
        "".join(f"[{c.upper()}{c.lower()}]" if c.isalpha() else joints.get(c, c) for c in word)
        for word in spellings
    )
    return f"^({'|'.join(words)})$"


def one_of(options: Sequence[str], spellings: Iterable[str] = ()) -> dict[str, Any]:
    """Editors offer the `options`, and accept the other `spellings`."""
    others = {"type": "string", "pattern": any_case(list(spellings) or options)}
    return {"anyOf": [{"type": "string", "enum": list(options)}, others]}


def number_text(value: float) -> str:
    """As one would type it: 2e6, and not 2e+06."""
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:g}")


def _of_validator(mark: Any) -> Form | None:
    """`quantity`, `whole` and `choice` keep their arguments in the function that they return."""
    function = getattr(mark, "func", None)
    if not inspect.isfunction(function):
        return None
    maker, given = function.__qualname__.split(".")[0], inspect.getclosurevars(function).nonlocals
    if maker == "choice":
        *first, last = (f"`{shown(option)}`" for option in given["options"])
        words = " or ".join(filter(None, [", ".join(first), last]))
        return Form(one_of(given["options"], given["spellings"]), words)
    if maker == "whole":
        low, high = given["low"], given["high"]
        words = f"a whole number from {low} to {high}" if low < high else str(low)
        return replace(_number("integer", low, high), words=words)
    if maker != "quantity":
        return None
    form = replace(_number("number", given["low"], given["high"]), unit=given["dimension"].unit)
    if given["or_zero"]:
        zero = {"type": "number", "minimum": 0, "maximum": 0}
        return replace(form, schema={"anyOf": [form.schema, zero]}, words=f"0, or {form.words}")
    return form


def _number(kind: str, low: float, high: float) -> Form:
    schema = {"type": [kind, "string"], "pattern": NUMBER_IN_TEXT, "minimum": low}
    if high == math.inf:
        return Form(schema, f"{number_text(low)} or more")
    return Form(schema | {"maximum": high}, f"{number_text(low)} to {number_text(high)}")


def _list(kind: Any, marks: Sequence[Any]) -> Form:
    """The items of a tuple are all of one type."""
    items = get_args(kind)
    item, sizes = form_of(items[0]), _sizes(marks, "Items")
    words = f"a list of at most {sizes['maxItems']}" if "maxItems" in sizes else "a list"
    if get_origin(kind) is tuple and ... not in items:
        sizes, words = {"minItems": len(items), "maxItems": len(items)}, f"a list of {len(items)}"
    schema: dict[str, Any] = {"type": "array", "items": item.schema, **sizes}
    if any(getattr(mark, "func", None) is listed for mark in marks):
        schema, words = {"anyOf": [schema, item.schema]}, f"one value or {words}"
    return replace(item, schema=schema, words=f"{words}, each {item.words}")


def _table(item: Form, marks: Sequence[Any]) -> Form:
    sizes = _sizes(marks, "Properties")
    schema = {"type": "object", "additionalProperties": item.schema, **sizes}
    words = f"at most {sizes['maxProperties']} " if sizes else ""
    return replace(
        item, schema=schema, words=f"{words}named tables" if item.sections else "a table"
    )


def _sizes(marks: Sequence[Any], of: str) -> dict[str, int]:
    return {
        f"{end}{of}": size
        for end in ("min", "max")
        for mark in marks
        if (size := getattr(mark, f"{end}_length", None)) is not None
    }


def _either(forms: Sequence[Form]) -> Form:
    schemas: list[dict[str, Any]] = []
    for form in forms:
        schemas += [each for each in form.schema.get("anyOf", [form.schema]) if each not in schemas]
    return Form(
        {"anyOf": schemas} if len(schemas) > 1 else schemas[0],
        " or ".join(dict.fromkeys(form.words for form in forms)),
        next((form.unit for form in forms if form.unit), ""),
        tuple(section for form in forms for section in form.sections),
        {name: each for form in forms for name, each in form.definitions.items()},
    )
