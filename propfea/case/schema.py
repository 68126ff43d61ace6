"""A JSON Schema of an input file, from which an editor completes and checks its keys.

It is of draft 7, which Taplo and Tombi both read. It knows each key by itself, and the keys of each
kind of load. What one key allows of another is left to the reader.
"""

from typing import Any

from propfea.case.case import Case
from propfea.case.descriptions import summary
from propfea.case.document import Document
from propfea.case.forms import any_case, one_of
from propfea.case.keys import Key, keys_of
from propfea.case.materials import Material
from propfea.case.studies import StudySettings
from propfea.keys.values import Section
from propfea.loads.kinds import KINDS, Load

Schema = dict[str, Any]


def schema_of(document: type[Document], title: str) -> Schema:
    definitions: Schema = {}
    own = _section(document, definitions)
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title}
    return head | {"description": summary(document)} | own | {"definitions": definitions}


def _section(section: type[Section], definitions: Schema) -> Schema:
    """It adds to `definitions` whatever it refers to."""
    keys = keys_of(section)
    properties = {key.name: _property(key, definitions) for key in keys}
    schema: Schema = {"type": "object", "properties": properties, "additionalProperties": False}
    if required := [key.name for key in keys if key.required]:
        schema["required"] = required
    if section is Material:
        schema["patternProperties"] = {any_case([key.name]): key.form.schema for key in keys}
    if issubclass(section, Load):
        properties |= _keys_of_kinds(definitions)
        schema["allOf"] = [_only_own_keys(name) for name in KINDS]
    if issubclass(section, StudySettings):
        properties["vary"]["properties"] = _variable_keys(
            properties["vary"]["additionalProperties"]
        )
    return schema


def _property(key: Key, definitions: Schema) -> Schema:
    definitions |= key.form.definitions
    for section in key.form.sections:
        if section.__name__ not in definitions:
            definitions[section.__name__] = _section(section, definitions)
    default = {} if key.default is None else {"default": key.default}
    return {"description": _told(key)} | key.form.schema | default


def _told(key: Key) -> str:
    """An editor shows only this when the pointer rests on a key."""
    facts = {
        "Unit of a bare number": key.form.unit,
        "Values": "" if key.form.sections else key.form.words,
        "Default": key.default_text,
    }
    told = " ".join(f"{name}: {fact}." for name, fact in facts.items() if fact)
    return f"{key.description}\n\n{told}".strip()


def _variable_keys(variable: Schema) -> Schema:
    """The keys that may follow the name of a section in `vary`, as in `propeller.skew`.

    A word in braces may have the name of a section, so the keys of a range are allowed too.
    """
    return {
        key.name: {
            "allOf": [variable],
            "properties": dict.fromkeys((*section.model_fields, "from", "to", "steps"), variable),
            "additionalProperties": False,
        }
        for key in keys_of(Case)
        for section in key.form.sections
        if "$ref" in key.form.schema and not issubclass(section, StudySettings)
    }


def _keys_of_kinds(definitions: Schema) -> Schema:
    """A key that several kinds have is described for each."""
    properties: Schema = {}
    kinds: dict[str, dict[str, list[str]]] = {}
    for name, kind in KINDS.items():
        for key in keys_of(kind):
            properties.setdefault(key.name, _property(key, definitions))
            kinds.setdefault(key.name, {}).setdefault(_told(key), []).append(f'`"{name}"`')
    for name, texts in kinds.items():
        each = (f"For kind {' or '.join(names)}: {text}" for text, names in texts.items())
        properties[name]["description"] = "\n\n".join(each)
    return properties


def _only_own_keys(name: str) -> Schema:
    """A load of this kind must have the kind's required keys, and none that only others have."""
    keys = keys_of(KINDS[name])
    foreign = {key for kind in KINDS.values() for key in kind.model_fields}
    foreign -= {key.name for key in keys}
    is_kind: Schema = {"properties": {"kind": one_of([name])}, "additionalProperties": True}
    if name != Load.model_fields["kind"].default:
        is_kind["required"] = ["kind"]
    then: Schema = {"propertyNames": {"not": {"enum": sorted(foreign)}}}
    if required := [key.name for key in keys if key.required]:
        then["required"] = required
    return {"if": is_kind, "then": then}
