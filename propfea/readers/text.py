"""An input file, held in memory, and its text in whichever encoding it was saved."""

import codecs
import os
from dataclasses import dataclass, field
from pathlib import Path

from propfea.errors import InputError

MOST_BYTES = 200 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class InputFile:
    """`name` is as the user wrote it. The contents travel with a case, so that it stays whole."""

    name: str
    data: bytes = field(repr=False)

    @classmethod
    def read(
        cls, name: str | os.PathLike[str], folder: Path = Path(), most_bytes: int = MOST_BYTES
    ) -> InputFile:
        name = os.fspath(name)
        try:
            path = folder / Path(name).expanduser()
            if "\\" in name and not path.exists():  # written on Windows
                path = folder / name.replace("\\", "/")
            if path.is_dir():
                raise InputError(f"{path} is a folder. Name a file in it")
            with path.open("rb") as stream:
                data = stream.read(most_bytes + 1)
        except FileNotFoundError:
            raise InputError(f"{path} does not exist. Check its name and folder") from None
        except (OSError, RuntimeError) as error:
            raise InputError(f"{name} cannot be read: {error}") from None
        if len(data) > most_bytes:
            raise InputError(
                f"{path} is over the limit of {most_bytes >> 20} MB. Use a smaller file"
            )
        return cls(name, data)

    @property
    def suffix(self) -> str:
        return Path(self.name).suffix.lower()

    @property
    def text(self) -> str:
        """With plain line ends and spaces."""
        text = _decode(self.data).lstrip("\ufeff").rstrip("\x1a\0")
        if "\0" in text:
            raise self.error("is not text. Save it as text, CSV or xlsx")
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        return plain_spaces(text)

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(f"{self.name}{f', line {line}' if line else ''}: {problem}")


def plain_spaces(text: str) -> str:
    return text.replace("\xa0", " ").replace("\u202f", " ").replace("\u200b", "")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:400]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > max(len(start) / 4, 4 * start[1 - offset :: 2].count(0)):
            return data.decode(encoding, "replace")
    # Korean has its bytes above 160 in pairs, which Western text almost never does. A wrong choice
    # could alter a name, but no number.
    for encoding in "utf-8", "euc-kr":
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("cp1252", "replace")
