"""An analysis as JSON. It holds numbers and words only, so loading one runs no code."""

import hashlib
import json
import os
from pathlib import Path
from typing import Any

from solar.analysis.predicting import Predictor
from solar.analysis.released import from_format_1
from solar.analysis.result import Result

FORMAT = "solar analysis"
FORMAT_VERSION = 2
_MOST_BYTES = 2**28


def _checksum(content: Any) -> str:
    """It does not depend on the file's layout, so another program may indent it anew."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def as_json(result: Result, predictor: Predictor) -> str:
    """What only the exports need is left out, since people share this file."""
    content = {"findings": result._replace(exports={})._asdict(), "predictor": predictor.as_plain()}
    head = {"format": FORMAT, "format_version": FORMAT_VERSION, "checksum": _checksum(content)}
    return json.dumps(head | content, allow_nan=False) + "\n"


def _parsed(path: Path) -> dict[str, Any]:
    with path.open("rb") as file:
        data = file.read(_MOST_BYTES)
    try:
        saved = json.loads(data)
    except (ValueError, RecursionError) as error:
        fault = "damaged" if FORMAT.encode() in data[:100] else "not a saved analysis"
        raise ValueError(f"{path} is {fault}: it is not whole JSON.") from error
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved analysis. solar select --save writes one.")
    return saved


def read_saved(source: str | os.PathLike[str]) -> tuple[Result, Predictor]:
    path = Path(source)
    saved = _parsed(path)
    number = saved.get("format_version")
    if isinstance(number, int) and number > FORMAT_VERSION:
        raise ValueError(
            f"{path} has the format version {number}, from a newer solar. This one reads up to version "
            f"{FORMAT_VERSION}, so upgrade it."
        )
    content = {name: saved.get(name) for name in ("findings", "predictor")}
    if number not in (1, FORMAT_VERSION) or saved.get("checksum") != _checksum(content):
        raise ValueError(f"{path} is damaged: it is not as it was saved.")
    try:
        if number == 1:
            return from_format_1(saved["findings"], saved["predictor"])
        return Result(**saved["findings"]), Predictor.from_plain(saved["predictor"])
    except (KeyError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is damaged: {error}.") from error
