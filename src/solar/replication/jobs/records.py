"""The small JSON record beside a fit, and the refusal to mix fits that do not belong together.

Snakemake decides what reruns, from its own notes in ``.snakemake/``. Records travel with the fits, so they
still tell what made each one when those notes are lost.
"""

import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from solar.writing.atomic import write_text

AFFECTS_RESULTS = False
FORMAT = 2

Record = dict[str, Any]


class MixedResults(RuntimeError):
    """Results that do not belong together."""


def checksum(path: str | Path) -> str:
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def record_path(fit: str | Path) -> Path:
    return Path(re.sub(r"\.csv(\.gz)?$", ".json", str(fit)))


def read_record(fit: str | Path) -> Record:
    """Empty if the fit has no readable record."""
    try:
        return dict(json.loads(record_path(fit).read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}


def write_record(fit: str | Path, facts: Record) -> None:
    record = {"format": FORMAT, **facts, "sha256": {"file": checksum(fit)}}
    write_text(record_path(fit), json.dumps(record, indent=1) + "\n")


def is_stored(fit: str | Path) -> bool:
    """Only the store compresses its fits."""
    return str(fit).endswith(".gz")


def is_intact(fit: str | Path) -> bool:
    """Whether the fit is, byte for byte, the file that its record describes."""
    record = read_record(fit)
    return record.get("format") == FORMAT and record["sha256"] == {"file": checksum(fit)}


def checked_fits(files: Iterable[str]) -> list[str]:
    """The fits among one experiment's files, once they are known to be intact and to belong together.

    A record's ``shared`` facts, such as the seed, must be the same in every fit that has them. Stored
    fits are held only to each other: their code may since have changed, and `make verify` vouches for them.
    """
    fits = [file for file in files if not file.endswith(".json")]
    first_seen: dict[tuple[bool, str], tuple[Any, str]] = {}
    for fit in fits:
        if not is_intact(fit):
            remedy = "Restore both with git checkout." if is_stored(fit) else "Delete it, and run again."
            raise MixedResults(f"{fit} does not match its record. {remedy}")
        for fact, value in read_record(fit).get("shared", {}).items():
            expected, other = first_seen.setdefault((is_stored(fit), fact), (value, fit))
            if value != expected:
                raise MixedResults(
                    f"{fit} does not belong with {other}: they differ in {fact}. Delete the outdated fits, "
                    "or remake them with --forcerun."
                )
    return fits
