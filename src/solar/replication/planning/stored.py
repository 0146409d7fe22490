"""The fits of the full run, kept in the repository. Each is a compressed CSV with its record beside it."""

from functools import cached_property
from pathlib import Path
from typing import Any

from solar.replication.planning.job import FORMAT, Job

FOLDER = "stored"


class StoredFit(Job):
    """It stands whatever the code is now. ``make verify`` checks that the two still agree."""

    @cached_property
    def fingerprint(self) -> dict[str, Any]:
        record = self.recorded()
        if record.get("format") != FORMAT or record["sha256"] != self._checksums():
            raise ValueError(f"{self.output} does not match its record. Restore both with git checkout.")
        return {**record["fingerprint"], "stored": record["sha256"]}

    def is_current(self) -> bool:
        return bool(self.fingerprint)


def stored_twin(root: Path, experiment: str, name: str, job: Job) -> StoredFit:
    """Where a fit is stored, or would be."""
    stem = root / FOLDER / experiment / name
    return StoredFit(job.function, job.arguments, {"file": f"{stem}.csv.gz"}, f"{stem}.json", alone=job.alone)
