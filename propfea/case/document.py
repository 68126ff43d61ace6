"""What every TOML input shares: reading it, changed copies of it, and errors that name it."""

import os
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from enum import Enum
from pathlib import Path
from typing import Annotated, Any, Self, get_args

import tomli_w
from pydantic import BaseModel, PrivateAttr, ValidationError

from propfea.errors import InputError
from propfea.keys.facts import left_out
from propfea.keys.values import KeyProblem, Section, UnknownKey, nearest, shown, whole
from propfea.readers.text import InputFile

_MOST_BYTES = 2**20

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


class Affects(Enum):
    """What must be computed again when a section changes. Each includes those after it."""

    SHAPE = "the meshes and the water's inertia"
    LOADS = "the flow and its loads"
    RESULT = "each material's result"
    MATERIAL = "the results of the materials that it defines"
    NOTHING = "nothing"


class Document(Section):
    format: Annotated[int, whole(1, 1), Affects.NOTHING] = 1
    """The version of the file format."""
    name: Annotated[str, Affects.NOTHING] = left_out(
        words="the name of the file", stored="propeller"
    )
    """The title of the reports."""

    _source: str = PrivateAttr("case")
    _folder: Path = PrivateAttr(default_factory=Path)

    @classmethod
    def from_dict(
        cls, keys: Mapping[str, Any], folder: str | os.PathLike[str] = ".", source: str = "case"
    ) -> Self:
        """Makes a case from a dictionary that has the sections and keys of a case file.

        Parameters
        ----------
        keys : mapping
            Each section is a dictionary. A number is in SI units, degrees or rpm, and a text such
            as `"2400 mm"` carries its own unit.
        folder : str or path, optional
            The folder that holds the files that the keys name.
        source : str, optional
            The name with which the messages about this case begin.

        Returns
        -------
        Case
            The checked case.

        Raises
        ------
        InputError
            If a key is unknown, missing or out of range, or a file cannot be read.

        Examples
        --------
        >>> propeller = dict(series="B", diameter="2400 mm", blades=4)
        >>> propeller.update(pitch_ratio=0.9, area_ratio=0.55)
        >>> operation = {"rpm": 240, "advance_speed": "10 kn"}
        >>> case = propfea.Case.from_dict({"propeller": propeller, "operation": operation})
        >>> case.propeller.diameter, round(case.operation.advance_speed, 3)
        (2.4, 5.144)
        """
        try:
            case = cls.model_validate(dict(keys), context={"folder": Path(folder)})
        except ValidationError as error:
            raise InputError(f"{source}: {_explain(cls, error)}") from None
        case._source, case._folder = source, Path(folder).absolute()
        return case

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """Returns a copy of the case in which some keys have other values.

        Parameters
        ----------
        changes : mapping
            The new values by their dotted keys, such as `"operation.rpm"`. A number is in SI units,
            degrees or rpm, and a text carries its own unit. A dictionary replaces a whole section,
            and None removes a key or a section.

        Returns
        -------
        Case
            The checked copy. The original stays as it is.

        Raises
        ------
        InputError
            If a key is unknown or out of range, or does not suit the others.

        Examples
        --------
        >>> case = propfea.load_case(propfea.init("reference")[0])
        >>> other = case.changed({"operation.power": None, "operation.thrust": "60 kN"})
        >>> other.operation.thrust, other.operation.power, case.operation.power
        (60000.0, None, 736000.0)
        """
        keys = _as_given(self)
        for dotted, value in changes.items():
            *path, last = dotted.split(".")
            section = keys
            for step in path:
                section[step] = section.get(step) or {}
                section = section[step]
                if not isinstance(section, dict):
                    raise self.error(dotted, f"is not a key: {step} is a value, not a section")
            section[last] = deepcopy(value) if isinstance(value, dict) else value
            if value is None:
                del section[last]
        return self.from_dict(keys, self._folder, self._source)

    @property
    def files(self) -> list[InputFile]:
        """Those that it names."""
        return _files(self)

    def as_toml(self, rename: Callable[[InputFile], str]) -> str:
        """With each file under the name that `rename` gives it."""
        return tomli_w.dumps(_as_given(self, rename))

    def reads(self, path: Path) -> bool:
        """Whether that is the case's own file, or one that it names."""
        names = Path(self._source).name, *(file.name for file in self.files)
        named = (self._folder / name for name in names)
        return path.exists() and any(file.exists() and file.samefile(path) for file in named)

    def error(self, key: str, problem: str) -> InputError:
        """For a key that is wrong in the light of others. `problem` follows its name."""
        return InputError(f"{self._source}: {key} {problem}")

    @contextmanager
    def naming_keys(self) -> Iterator[None]:
        """Turns a `KeyProblem`, from code that knows nothing of this document, into its error."""
        try:
            yield
        except KeyProblem as problem:
            raise self.error(problem.key, str(problem)) from None

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Self:
        file = InputFile.read(path, most_bytes=_MOST_BYTES)
        try:
            keys = tomllib.loads(file.text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise _syntax_error(file, str(error)) from None
        except ValueError as error:
            raise (
                error if isinstance(error, InputError) else file.error("has a number too long")
            ) from None
        return cls.from_dict({"name": Path(path).stem} | keys, Path(path).parent, file.name)


def stated(changes: Mapping[str, Any]) -> dict[str, Any]:
    """Without the arguments that were left out, whose None would remove a key."""
    return {key: value for key, value in changes.items() if value is not None}


def _as_given(value: Any, file: Callable[[InputFile], Any] = lambda file: file) -> Any:
    if isinstance(value, BaseModel):
        given = ((key, item) for key, item in value if key in value.model_fields_set)
        return {key: _as_given(item, file) for key, item in given if item is not None}
    if isinstance(value, dict):
        return {key: _as_given(item, file) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_as_given(item, file) for item in value]
    return file(value) if isinstance(value, InputFile) else value


def _files(value: Any) -> list[InputFile]:
    if isinstance(value, BaseModel | dict):
        return [file for item in dict(value).values() for file in _files(item)]
    return [value] if isinstance(value, InputFile) else []


def _syntax_error(file: InputFile, message: str) -> InputError:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if place is None:
        return file.error(f"is not valid TOML ({message}). Close every quote and bracket")
    line = file.text.split("\n")[int(place[1]) - 1].strip()
    cures = {
        r"[“”„‘’]": "Use straight quotes",  # noqa: RUF001
        r"\\": "Write / in place of \\, or use 'single quotes'",
        r"=\s*-?[0-9]+,[0-9]": "Write a decimal point, not a comma",
        r"=\s*-?[0-9.]+\s*[A-Za-z%°]": 'Put a number with a unit in quotes, as in "1720 mm"',
        r"=\s*(True|False)": "Write true or false in small letters",
        r"=\s*[A-Za-z]": "Put text in quotes",
    }
    cure = next((cure for pattern, cure in cures.items() if re.search(pattern, line)), "")
    if "overwrite" in message or "twice" in message:
        cure = "Give each key and section once"
    cause = message[: place.start()].lower()
    return file.error(f"{line[:60]!r}: {cause}. {cure or 'Write key = value'}", int(place[1]))


def _explain(model: type[BaseModel], error: ValidationError) -> str:
    """One line that names the key, the cause and the cure, from whatever pydantic found."""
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
