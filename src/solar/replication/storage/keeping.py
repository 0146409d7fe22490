"""Copy a run's finished fits into the store. One that is there already stays, unless its results differ."""

import gzip
from collections.abc import Mapping
from pathlib import Path

from solar.replication.jobs.experiment import Fit
from solar.replication.jobs.records import is_intact, read_record, write_record
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.replication.storage.finding import has_config_of, stored_path
from solar.writing.atomic import replacing


def missing(fits: Mapping[str, Fit], store: Path) -> list[str]:
    """The names of the fits that can run here, and that the store lacks."""
    return [name for name, fit in fits.items() if fit.available and not stored_path(store, name).exists()]


def _is_current(fit: Fit, file: Path) -> bool:
    """Whether today's code and config made the file."""
    if not file.exists() or not is_intact(file):
        return False
    return has_config_of(fit, file) and read_record(file)["fingerprint"]["code"] == fit.call()["code"]


def _is_stored_already(name: str, fit: Fit, fresh: Path, stored: Path) -> bool:
    if not stored.exists() or not has_config_of(fit, stored):
        return False
    # No two timings are the same, and the stored ones are as good as any.
    return name.startswith("timing/") or not first_difference(read_text_rows(stored), read_text_rows(fresh))


def keep(fits: Mapping[str, Fit], folder: Path, store: Path) -> int:
    """Store the fits that lie under ``folder``, and return how many were written."""
    written = 0
    for name, fit in fits.items():
        fresh = folder / f"{name}.csv"
        stored = stored_path(store, name)
        if not _is_current(fit, fresh) or _is_stored_already(name, fit, fresh, stored):
            continue
        stored.parent.mkdir(parents=True, exist_ok=True)
        with replacing(stored) as partial:
            partial.write_bytes(gzip.compress(fresh.read_bytes(), mtime=0))
        # Stored fits come from many versions of the code, and `make verify` holds them together instead.
        write_record(stored, {key: value for key, value in read_record(fresh).items() if key != "shared"})
        written += 1
    return written
