"""The keys of a section, as the schema and the manual give them."""

import json
from dataclasses import dataclass
from typing import Any

from propfea.case.descriptions import description
from propfea.case.forms import Form, form_of, number_text
from propfea.keys.values import Section
from propfea.loads.kinds import KINDS, Load


@dataclass(frozen=True)
class Key:
    """`default` is a value that could stand in the file. Without one, `otherwise` has words."""

    name: str
    description: str
    form: Form
    required: bool
    default: Any
    otherwise: str

    @property
    def default_text(self) -> str:
        return self.otherwise if self.default is None else f"`{_as_toml(self.default)}`"


def keys_of(section: type[Section]) -> list[Key]:
    """Of a load, only those that every kind has. The others are those of its `KINDS`."""
    of_kinds = {name for kind in KINDS.values() for name in kind.model_fields}
    return [
        _key(section, name)
        for name in section.model_fields
        if not (issubclass(section, Load) and name in of_kinds)
    ]


def _key(section: type[Section], name: str) -> Key:
    field = section.model_fields[name]
    facts = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
    required = field.is_required() or "required" in facts
    default = None if required or field.default_factory else facts.get("default", field.default)
    return Key(
        name,
        description(section, name),
        form_of(field.annotation, field.metadata),
        required,
        list(default) if isinstance(default, tuple) else default,
        str(facts.get("words", "")),
    )


def _as_toml(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_as_toml, value))}]"
    return number_text(value) if isinstance(value, float) else json.dumps(value)
