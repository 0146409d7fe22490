"""Text in any encoding as UTF-8 with plain line ends."""

import codecs
import re

import numpy as np
import pyarrow as pa

from solar.data.alerts import Notes
from solar.reading.errors import TableError

# UTF-32 comes first, as its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _is_utf8(data: bytes) -> bool:
    ends = pa.py_buffer(np.array([0, len(data)], np.int64))
    try:
        pa.LargeStringArray.from_buffers(1, ends, pa.py_buffer(data)).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _guess_encoding(data: bytes, notes: Notes) -> str:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > min(len(data), 2000) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        if not _is_utf8(data):
            data.decode("utf-8")  # to learn where it is not
    except UnicodeDecodeError as error:
        # Western words have few accents in a row, and real UTF-8 sequences do not arise by chance.
        if b"\0" not in data and re.search(rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]|^\xef\xbb\xbf", data):
            line = data.count(b"\n", 0, error.start) + 1
            raise TableError(
                f"Row {line} is not UTF-8, and the file does not look like Western text. "
                "Name its encoding with --encoding, such as cp1251."
            ) from None
        notes.append(
            "The file is not UTF-8 and was read as Windows-1252. If names look wrong, use --encoding."
        )
        return "cp1252"
    return "utf-8"


def as_utf8(data: bytes, encoding: str | None, notes: Notes) -> bytes:
    name = encoding or _guess_encoding(data, notes)
    try:
        data = data if name == "utf-8" and not encoding else data.decode(name).encode()
    except LookupError:
        raise TableError(f"--encoding {name!r} is not a known text encoding.") from None
    except UnicodeError:
        raise TableError(f"The file is not text in {name}. If it is a table, use --encoding.") from None
    while data.startswith(codecs.BOM_UTF8):
        data = data[3:]
    data = data.rstrip(b"\x1a\0")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(b"\0")) + 1
        raise TableError(
            f"Row {line} holds binary data. The file is damaged, or is not a table that can be read."
        )
    return data
