"""From a path or an open file to its content: unpacked, and within the limits."""

import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import IO, Any

from solar.reading.errors import TableError, check_bytes, check_growth
from solar.reading.formats import COMPRESSED_OTHERWISE, SIGNATURE_BYTES, TEXT, format_of, is_arff
from solar.reading.gauge import BLOCK, CellGauge, LineGauge

# More content than this is measured to its end before it is held, and so is read twice.
_MOST_UNMEASURED_BYTES = 2**28
_UNPACKED = "Unpacked, the file"
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}


def _blocks(file: Any) -> Iterator[bytes]:
    while block := file.read(BLOCK):
        yield block.encode() if isinstance(block, str) else block


def _measured(
    blocks: Iterable[bytes], delimiter: str | None, is_large: bool, packed_bytes: int | None = None
) -> Iterator[bytes]:
    """Stops at a limit, whatever size an archive declares. Small text has its cells counted later."""
    size = 0
    gauges = list[LineGauge | CellGauge]()
    for block in blocks:
        if not size and format_of(block[:SIGNATURE_BYTES]) == TEXT:
            gauges.append(LineGauge())
            if is_large and not is_arff(block):
                gauges.append(CellGauge(block, delimiter))
        size += len(block)
        check_bytes(size, "The file" if packed_bytes is None else _UNPACKED)
        check_growth(size, packed_bytes or size)
        for gauge in gauges:
            gauge.add(block)
        yield block


def _held(file: Any, delimiter: str | None) -> IO[bytes]:
    """The content of a file that can be read only once, as a pipe can."""
    content = io.BytesIO()
    content.writelines(_measured(_blocks(file), delimiter, is_large=True))
    content.seek(0)
    return content


def _whole(file: Any, delimiter: str | None, packed_bytes: int | None = None) -> IO[bytes]:
    """The content of a file that can be read again."""
    start = file.read(_MOST_UNMEASURED_BYTES)
    is_large = len(start) == _MOST_UNMEASURED_BYTES
    blocks = chain(_blocks(io.BytesIO(start)), _blocks(file))
    size = sum(map(len, _measured(blocks, delimiter, is_large, packed_bytes)))
    if not is_large:
        return io.BytesIO(start)
    del start
    file.seek(0)
    return io.BytesIO(file.read(size))


def _format(file: IO[bytes]) -> str:
    start = file.read(SIGNATURE_BYTES)
    file.seek(0)
    return format_of(start)


def _only_member(archive: zipfile.ZipFile) -> zipfile.ZipInfo | None:
    """None if the archive is a workbook."""
    names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX/|\.DS_Store$", name)]
    if _WORKBOOK_PARTS & set(names):
        return None
    if len(names) != 1:
        raise TableError(f"The zip archive holds {len(names)} files: {', '.join(names[:5])}. Unpack one.")
    return archive.getinfo(names[0])


def _unpacked(file: IO[bytes], kind: str, delimiter: str | None) -> IO[bytes]:
    """The content of a gzip file, or of a zip archive that is not a workbook."""
    packed_bytes = file.seek(0, os.SEEK_END)
    file.seek(0)
    try:
        if kind == "gzip":
            with gzip.GzipFile(fileobj=file, mode="rb") as content:
                return _whole(content, delimiter, packed_bytes)
        with zipfile.ZipFile(file) as archive:
            if member := _only_member(archive):
                check_bytes(member.file_size, _UNPACKED)
                with archive.open(member) as content:
                    return _whole(content, delimiter, packed_bytes)
    except (OSError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        expected = "gzip file" if kind == "gzip" else "xlsx workbook or zip archive"
        message = f"The file cannot be unpacked. It is not a readable {expected} ({error})."
        raise TableError(message) from error
    file.seek(0)
    return file


def _from_path(source: Any, delimiter: str | None, stack: ExitStack) -> IO[bytes]:
    """Only text is read at once. Other formats tell their size in a header or a footer."""
    if not isinstance(source, str | os.PathLike):
        raise TableError(
            f"The source must be a path, an open file or a DataFrame; got {type(source).__name__}."
        )
    path = Path(source)
    try:
        check_bytes(path.stat().st_size)
        file = stack.enter_context(path.open("rb"))
        if not path.is_file():
            return _held(file, delimiter)
        return _whole(file, delimiter) if _format(file) == TEXT else file
    except OSError as error:
        raise TableError(f"Cannot read {os.fspath(source)}: {error.strerror}.") from error


@contextmanager
def opened(source: Any, delimiter: str | None) -> Iterator[tuple[IO[bytes], str]]:
    """The content, at its start, and its format. The format "zip" is then a workbook's."""
    with ExitStack() as stack:
        file = _held(source, delimiter) if hasattr(source, "read") else _from_path(source, delimiter, stack)
        kind = _format(file)
        if kind in ("gzip", "zip"):
            file = _unpacked(file, kind, delimiter)
            kind = _format(file)
        if kind == "gzip":
            raise TableError(f"The file is {COMPRESSED_OTHERWISE}.")
        yield file, kind
