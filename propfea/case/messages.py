"""One line that names the key, the cause and the cure, from whatever pydantic found."""

from typing import get_args

from pydantic import BaseModel, ValidationError

from propfea.keys.values import KeyProblem, UnknownKey, nearest, shown

_CURES = {
    "model_type": "is a section. Write its keys under a heading in square brackets",
    "dict_type": "holds named sections. Write them as [{key}.NAME]",
    "string_type": "is not text. Put it in quotes",
    "bool_type": "is not true or false. Write one of those, without quotes",
    "float_type": "is not a number. Write one, without quotes",
    "tuple_type": "is not a list. Write it in square brackets",
}
_LONGEST_KEY = 100  # that is shown whole
_COMMANDS = {"design": "design", "propeller": "compare", "rudder": "compare"}


def explain(model: type[BaseModel], error: ValidationError) -> str:
    first = error.errors(include_url=False)[0]
    cause = first.get("ctx", {}).get("error")
    path = [*first["loc"], *([cause.key] if isinstance(cause, KeyProblem) else [])]
    key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)[1:]
    key = key if key.isprintable() and len(key) < _LONGEST_KEY else shown(key)
    if isinstance(cause, UnknownKey):
        return f"{key} {cause}. {_suggestion(model, cause)}"
    if isinstance(cause, KeyProblem):
        return f"{key} {cause}"
    if first["type"] == "missing":
        return f"{key} is missing. Add it; `propfea init` writes an example"
    problem = cause or _CURES.get(first["type"], "").format(key=key)
    return f"{key} = {shown(first['input'])} {problem or 'is not valid. ' + first['msg']}"


def _suggestion(model: type[BaseModel], unknown: UnknownKey) -> str:
    if unknown.key not in model.model_fields and (command := _COMMANDS.get(unknown.key)):
        return f"A file that has it is for `propfea {command}`"
    if unknown.key in model.model_fields:
        return "Move it above the first section, or give it a heading of its own"
    for name, field in model.model_fields.items():
        kinds = field.annotation, *get_args(field.annotation)[:1]
        if any(unknown.key in getattr(kind, "model_fields", ()) for kind in kinds):
            return f"It belongs under [{name}]"
    if match := nearest(unknown.key, unknown.known):
        return f"Did you mean {match}?"
    return f"Use one of: {', '.join(unknown.known)}"
