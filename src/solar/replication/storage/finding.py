"""Which of an experiment's fits the store holds. Each is a compressed CSV with its record beside it."""

import gzip
import json
from collections import defaultdict
from pathlib import Path

from solar.replication.jobs.experiment import Config, Experiment, Fit
from solar.replication.jobs.records import MixedResults, read_record

_COLUMNS_OF_TIMES = {"seconds", "wall"}
_REMEDY = "Set reuse_stored: true to take what the store has, and fit the rest."


def stored_path(store: str | Path, name: str) -> Path:
    """Where the fit "experiment/method/…" is stored, or would be."""
    return Path(store) / f"{name}.csv.gz"


def has_config_of(fit: Fit, file: str | Path) -> bool:
    return bool(read_record(file).get("fingerprint", {}).get("config") == fit.config_digest())


def _refuse(file: Path, difference: str) -> MixedResults:
    return MixedResults(
        f"This config is not that of the stored fits: {file} has {difference}. Stored fits can be published "
        f"only under the config that made them. {_REMEDY}"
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


def refuse_additions(name: str, section: Config, defaults: Config) -> None:
    """For a section of the config, some of whose fits the store lacks. A store may be incomplete, but it
    will never hold what the user has added to a list."""
    for key, values in section.items():
        if not isinstance(values, list):
            continue
        if added := [value for value in values if value not in defaults.get(key, values)]:
            raise MixedResults(
                f"from_stored fits nothing, and the store lacks {added[0]} of {name}.{key}. {_REMEDY}"
            )


def _is_reusable(fit: Fit, file: Path) -> bool:
    """A peer outside Python need not be installed here, or have the version that made the stored fit."""
    if fit.files or not file.exists():
        return False
    options = fit.arguments.get("options", {})
    if "version" in options:
        libraries = read_record(file).get("fingerprint", {}).get("libraries", {})
        options = {**options, "version": libraries.get(fit.arguments["method"])}
        fit = fit._replace(arguments={**fit.arguments, "options": options})
    return has_config_of(fit, file)


def _holds_times(file: Path) -> bool:
    with gzip.open(file, "rt", encoding="utf-8") as lines:
        return bool(_COLUMNS_OF_TIMES.intersection(lines.readline().strip().split(",")))


def reusable_fits(store: str | Path, experiment: Experiment) -> dict[str, Path]:
    """The files of those fits that the store holds under this very config.

    Times are compared within a setting. So those of one setting are all stored, or all measured here.
    """
    fits = experiment.list_fits()
    files = {name: stored_path(store, f"{experiment.name}/{name}") for name in fits}
    by_settings = defaultdict(list)
    for name, fit in fits.items():
        by_settings[json.dumps(fit.arguments.get("settings"))].append(name)

    reusable: dict[str, Path] = {}
    for names in by_settings.values():
        stored = {name: files[name] for name in names if _is_reusable(fits[name], files[name])}
        some_are_fresh = any(fits[name].available for name in names if name not in stored)
        if not (some_are_fresh and any(map(_holds_times, stored.values()))):
            reusable |= stored
    return reusable


def which_is_which(stored: list[str], fresh: list[str]) -> str:
    """A sentence for an exhibit's note. The fits' names begin with "method/part"."""
    if not stored:
        return "Fitted in this run."
    if not fresh:
        return "From stored fits."
    stored_methods = {name.split("/")[0] for name in stored}
    stored_parts = {name.split("/")[1] for name in stored}
    labels = []
    for name in fresh:
        method, part, *chunk = name.split("/")
        if method not in stored_methods:
            labels.append(method)
        elif part not in stored_parts:
            labels.append(f"all at {part}")
        else:
            labels.append(" ".join([method, "at", part, *(f"(repetitions {span})" for span in chunk)]))
    return (
        f"From stored fits, except these, which were fitted in this run: {', '.join(dict.fromkeys(labels))}."
    )
