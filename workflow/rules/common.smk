"""Folders, and the few helpers that the rule files share."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from solar.replication.jobs.calls import call
from solar.replication.jobs.experiment import Experiment, Fit
from solar.replication.jobs.records import record_path
from solar.replication.jobs.simulation import Method, Simulation, dimensions, grid, part_for_each
from solar.replication.storage.finding import has_config_of, stored_fits, stored_path
from solar.replication.studies.houses.datasets import why_unreadable

RESULTS = f"results/{config['run']}"
DATA = f"{RESULTS}/data"
FITS = f"{RESULTS}/fits"
SUMMARIES = f"{RESULTS}/summaries"

# There is no checkout if another workflow loads this one from a URL.
CHECKOUT = Path(str(workflow.current_basedir)).parents[1]
HAS_CHECKOUT = (CHECKOUT / "workflow/Snakefile").is_file()


def own_file(path):
    """A file of this repository, as an input."""
    if not HAS_CHECKOUT:
        return workflow.source_path(f"../../{path}")
    # Snakemake reruns a rule whose input paths change, as absolute ones do when the folder moves. A module's
    # prefix would be put before a relative one, unless it is marked as local.
    return local(os.path.relpath(CHECKOUT / path))


PUBLISHED = own_file("config/published.yaml")
STORE = Path(os.path.relpath(CHECKOUT / "stored"))
if config["from_stored"] and not HAS_CHECKOUT:
    raise ValueError("from_stored needs the folder stored/. Load the module from a clone of the repository.")

SYDNEY_FILE = Path(config["houses"]["sydney"]["file"])
SYDNEY_IS_WANTED = config["houses"]["sydney"]["download"] and not SYDNEY_FILE.exists()
SYDNEY_ATTEMPT = f"{RESULTS}/sydney.attempt"

# Solar as the paper describes it, and with the settings of its authors' code.
SOLAR_UNDER_BOTH_PROTOCOLS = {
    "solar-paper": Method("fitting.methods:solar", {"protocol": "paper"}),
    "solar-solarpy": Method("fitting.methods:solar", {"protocol": "solarpy"}),
}


wildcard_constraints:
    method=r"[\w.-]+",
    part=r"\w+",
    chunk=r"\d+-\d+",
    dataset=r"[\w-]+",


def one_of(*names):
    """A wildcard constraint."""
    return "|".join(names)


# Outputs


def log_file(stem):
    return f"{RESULTS}/logs/{stem}.log"


def data_file(stem):
    return f"{DATA}/{stem}.npz"


def fit_files(stem):
    return {"rows": f"{FITS}/{stem}.csv", "record": f"{FITS}/{stem}.json"}


def summary_files(*names):
    return {name: f"{SUMMARIES}/{name}.csv" for name in names}


def figure_files(name):
    """The bare figure and its note are for LaTeX, which sets the note as a caption."""
    stem = f"figures/{config['run']}/{name}"
    return {
        "pdf": f"{stem}.pdf",
        "png": report(f"{stem}.png", category="Figures"),
        "bare": f"{RESULTS}/figures/{name}.pdf",
        "note": f"{RESULTS}/figures/{name}.txt",
    }


def table_files(name):
    stem = f"{RESULTS}/tables/{name}"
    return {
        "tex": f"{stem}.tex",
        "csv": report(f"{stem}.csv", category="Tables"),
        "html": f"{stem}.html",
        "md": f"{stem}.md",
    }


# Inputs


def data_of(simulation):
    """The saved data sets that a fit reads."""

    def paths(wildcards):
        chunks = simulation.data_chunks(wildcards)
        return [f"{DATA}/{simulation.name}/{wildcards.part}/{chunk}.npz" for chunk in chunks]

    return paths


def fit_paths(experiment):
    """This run's own fits, or the stored ones if the config says `from_stored`."""
    if config["from_stored"]:
        return list(stored_fits(STORE, experiment).values())
    fits = experiment.list_fits()
    return [f"{FITS}/{experiment.name}/{name}.csv" for name, fit in fits.items() if fit.available]


def fits_of(*experiments):
    """Every fit of the experiments, with its record."""

    def paths(wildcards):
        fits = [path for experiment in experiments for path in fit_paths(experiment)]
        fits += list(map(record_path, fits))
        if config["from_stored"]:
            return [local(str(path)) for path in fits]
        return fits

    return paths


def every_fit(experiments):
    """By names such as "example3/lasso/all/1-1500"."""
    return {f"{each.name}/{name}": fit for each in experiments for name, fit in each.list_fits().items()}


def stored_counterparts(experiments):
    """The stored fits that have the config of one of this run's. No two timings agree, so they are left out."""
    if config["from_stored"]:
        return []
    return [
        local(str(stored_path(STORE, name)))
        for name, fit in every_fit(experiments).items()
        if fit.available and not name.startswith("timing/") and has_config_of(fit, stored_path(STORE, name))
    ]


def templates(folder, *names):
    return [own_file(f"workflow/report/{folder}/{name}.j2") for name in names]


def exhibit_files(names, suffix=""):
    return [file for name in names for file in getattr(rules, name).output if file.endswith(suffix)]


def after_sydney(wildcards):
    """Wait for the download, which decides whether there are Sydney fits.

    Every rule below it lists this. Otherwise Snakemake would rerun that rule after a failed download too.
    """
    if SYDNEY_IS_WANTED:
        checkpoints.fetch_sydney.get()
    warn_of_an_unreadable_sydney_file()
    return []


@cache
def warn_of_an_unreadable_sydney_file():
    """Once, and at the start, since a run that has nothing to do ends without the closing notice."""
    if SYDNEY_FILE.exists() and (fault := why_unreadable(str(SYDNEY_FILE))):
        logger.warning(f"{SYDNEY_FILE} cannot be read, so the Sydney exhibits are left out: {fault}")


# Params


def summaries(**functions):
    """For each of the rule's outputs, the function that makes it from the fits."""
    return lambda wildcards: call("tidy:write_summaries", functions=functions)


def figure(function):
    return lambda wildcards: call("style.writing:write_figure", function=function)


def table(function):
    return lambda wildcards: call("style.writing:write_table", function=function)


def stored_remark(*experiments):
    """What an exhibit adds to its note, if it is built from the store."""

    def remark(wildcards):
        if not config["from_stored"]:
            return ""
        absent = []
        for experiment in experiments:
            stored = stored_fits(STORE, experiment)
            absent += [name.partition("/")[0] for name in experiment.list_fits() if name not in stored]
        if absent:
            return f"From stored fits. Not run, or only in part: {', '.join(dict.fromkeys(absent))}."
        return "From stored fits."

    return remark


def exhibit_listing(pages):
    """What the documents need to know of each exhibit."""
    return [
        {
            "name": name,
            "title": getattr(rules, name).params.title,
            "files": {suffix: str(file) for suffix, file in getattr(rules, name).output.items()},
            "page": page,
        }
        for page, names in pages.items()
        for name in names
    ]


def runs_alone(wildcards):
    """Of the timings, only Amdahl's law needs the whole machine. The others report one-core ratios."""
    return wildcards.study == "amdahl" or config["timing"]["alone"]


def cores_asked_for():
    """On a Slurm node, Snakemake counts all of the node's cores, whatever the run asked for."""
    granted = None if workflow.is_main_process else os.getenv("SLURM_CPUS_PER_TASK")
    return int(granted or workflow.resource_settings.cores or 1)


def sydney_notice():
    """Say last of all why Sydney is missing, and forget the attempt so that the next run makes another."""
    attempt = Path(SYDNEY_ATTEMPT)
    if SYDNEY_FILE.exists():
        fault = why_unreadable(str(SYDNEY_FILE))
        reason = f"its file cannot be read ({fault})" if fault else ""
    else:
        reason = attempt.read_text(encoding="utf-8") if attempt.exists() else "its file is not here"
    attempt.unlink(missing_ok=True)
    if reason:
        logger.warning(
            f"Sydney was not run: {reason}. Ames stands in for it.\n"
            f"To supply it, save application/Data2010.csv of github.com/isaac2math/solarpy as {SYDNEY_FILE} "
            "and run again."
        )


def stop_polling():
    """Snakemake limits the jobs that it starts in a second, to spare a cluster's scheduler. Under that limit it
    polls once more per second for every finished job, until that takes a whole core, and no flag lifts it.
    """
    with suppress(AttributeError):  # These attributes are not public. Without them the run is only slower.
        limit = workflow.scheduler.job_rate_limiter
        if workflow.local_exec and (limit.max_jobs, limit.timespan) == (100, 1):  # the default
            workflow.scheduler.job_rate_limiter = None
