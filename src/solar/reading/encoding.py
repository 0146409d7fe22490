"""Text in any encoding as UTF-8 with plain line ends."""

import codecs
import math

from charset_normalizer import from_bytes

from solar.data.alerts import Notes
from solar.reading.errors import TableError

# "utf_16" and "utf_32" are tried only on a file that begins with their byte order mark.
_USUAL = ["utf_8", "utf_16", "utf_32", "cp1252"]
_WIDE = ["utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be"]
_NOT_UNICODE = "The file is not UTF-8 and was read as Windows-1252. If names look wrong, use --encoding."


def _encoding_of(data: bytes) -> str:
    # Almost any bytes pass for UTF-16, but a table in it is full of zeros.
    start = data[:2000].rstrip(b"\0")
    candidates = _WIDE if start.count(0) > len(start) / 8 else _USUAL
    # The library scores text as prose. A table scores badly, so no score rules an encoding out.
    matches = from_bytes(data, cp_isolation=candidates, threshold=math.inf, preemptive_behaviour=False)
    if not matches:
        raise TableError(
            "The file is not text in Unicode or Windows-1252. If it is a table, name its encoding with "
            "--encoding, such as cp1251."
        )
    # Whatever the scores, valid UTF-8 does not arise by chance, and the wrong byte order leaves no lines.
    best = max(matches, key=lambda match: (match.encoding != "cp1252", "\n" in str(match)))
    return best.encoding


def with_encoding_advice(message: str, notes: Notes) -> str:
    """A name may be absent only because the file is in another encoding."""
    return f"{message} {_NOT_UNICODE}" if _NOT_UNICODE in notes else message


def as_utf8(data: bytes, encoding: str | None, notes: Notes) -> bytes:
    name = encoding or _encoding_of(data)
    if name == "cp1252" and not encoding:
        notes.append(_NOT_UNICODE)
    try:
        data = data if name == "utf_8" and not encoding else data.decode(name).encode()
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
