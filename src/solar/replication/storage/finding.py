"""Which of an experiment's fits the store holds. Each is a compressed CSV with its record beside it."""

from pathlib import Path

from solar.replication.jobs.experiment import Experiment, Fit
from solar.replication.jobs.records import MixedResults, read_record


def stored_path(store: str | Path, name: str) -> Path:
    """Where the fit "experiment/method/…" is stored, or would be."""
    return Path(store) / f"{name}.csv.gz"


def has_config_of(fit: Fit, file: str | Path) -> bool:
    return bool(read_record(file).get("fingerprint", {}).get("config") == fit.config_digest())


def _refuse(file: Path, difference: str) -> MixedResults:
    return MixedResults(
        f"This config is not that of the stored fits: {file} has {difference}. Stored fits can be published "
        "only under the config that made them. Leave out config/paper.yaml to fit afresh."
    )


def _check_config(fit: Fit, file: Path) -> None:
    record = read_record(file)
    if not record:
        raise MixedResults(f"{file} has no readable record. Restore it with git checkout.")
    # The version of software outside Python is among the options, and need not be the one at hand.
    if "version" not in fit.arguments.get("options", {}) and not has_config_of(fit, file):
        raise _refuse(file, "another seed, other settings or other options")


def _check_chunks(wanted: set[Path]) -> None:
    """The chunks of one method and part are stored as the config cuts them, or not at all."""
    for folder in sorted({file.parent for file in wanted}):
        stored = set(folder.glob("*.csv.gz"))
        if stored and stored != {file for file in wanted if file.parent == folder}:
            raise _refuse(folder, "another number of repetitions, or another chunk size")


def stored_fits(store: str | Path, experiment: Experiment) -> dict[str, Path]:
    """The files by their fits' names. A config that differs in what one of them depends on is refused."""
    fits = experiment.list_fits()
    files = {name: stored_path(store, f"{experiment.name}/{name}") for name in fits}
    _check_chunks({files[name] for name, fit in fits.items() if "repetitions" in fit.arguments})
    present = {name: file for name, file in files.items() if file.exists()}
    for name, file in present.items():
        _check_config(fits[name], file)
    return present
