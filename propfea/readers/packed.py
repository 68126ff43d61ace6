"""Files that come compressed, with a bound on what they unpack to."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path

from propfea.readers.text import MOST_BYTES, InputFile

_GZIP = b"\x1f\x8b\x08"


def unpacked_name(file: InputFile) -> Path:
    """Without any ".gz", so that its suffix tells the format."""
    name = Path(file.name)
    return name.with_suffix("") if file.suffix == ".gz" else name


def gunzipped(file: InputFile) -> InputFile:
    """Under the same name. A browser may have unpacked a file, so its contents decide."""
    if not file.data.startswith(_GZIP):
        return file
    try:
        with gzip.open(io.BytesIO(file.data)) as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError, EOFError, zlib.error:
        raise file.error("is a damaged gzip file, or is cut short. Compress it again") from None
    _require_room(file, len(data))
    return InputFile(file.name, data)


def checked_zip(file: InputFile, kind: str) -> zipfile.ZipFile:
    """The zipfile module never unpacks more of a member than its stated size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(file.data))
    except zipfile.BadZipFile, NotImplementedError, ValueError:
        raise file.error(f"is not {kind}, or is cut short. Export it again") from None
    _require_room(file, sum(member.file_size for member in archive.infolist()))
    return archive


def _require_room(file: InputFile, size: int) -> None:
    if size > MOST_BYTES:
        raise file.error(
            f"unpacks to over the limit of {MOST_BYTES >> 20} MB. Export one blade, or coarser "
            "facets"
        )
