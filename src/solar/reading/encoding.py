"""Text in any encoding as UTF-8 with plain line ends."""

import codecs
import math

from charset_normalizer import CharsetMatch, from_bytes

from solar.data.alerts import Notes
from solar.reading.errors import TableError

_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be", "cp1252"]
_NOT_UNICODE = "The file is not UTF-8 and was read as Windows-1252. If names look wrong, use --encoding."


def _keeps_the_lines(match: CharsetMatch) -> bool:
    """Almost any bytes pass for UTF-16, but their line ends are then gone."""
    ends = [end for end in "\n\r" if end.encode() in match.raw]
    return not ends or any(end in str(match) for end in ends)


def _encoding_of(data: bytes) -> str:
    # The library scores text as prose. A table scores badly, so no score rules an encoding out.
    matches = from_bytes(data, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False)
    encodings = [match.encoding for match in matches if _keeps_the_lines(match)]
    if not encodings:
        raise TableError(
            "The file is not text in Unicode or Windows-1252. If it is a table, name its encoding with "
            "--encoding, such as cp1251."
        )
    # Text is not valid Unicode by chance, whatever its score.
    return min(encodings, key=lambda encoding: encoding == "cp1252")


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
