"""Folders, and the few helpers that the rule files share."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from solar.replication.jobs.calls import call
from solar.replication.jobs.experiment import Experiment, Fit
from solar.replication.jobs.records import is_stored, record_path
from solar.replication.jobs.simulation import Method, Simulation, dimensions, grid, part_for_each
from solar.replication.storage.finding import (
    has_config_of,
    refuse_additions,
    reusable_fits,
    stored_fits,
    stored_path,
    which_is_which,
)
from solar.replication.studies.comparison.planning import all_designs, own_selectors, selectors_on, timings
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
USES_THE_STORE = config["from_stored"] or config["reuse_stored"]
if USES_THE_STORE and not HAS_CHECKOUT:
    raise ValueError("from_stored and reuse_stored need the folder stored/. Load the module from a clone.")

HAS_OWN_ENTRIES = bool(config["selectors"] or config["designs"])
if HAS_OWN_ENTRIES and config["from_stored"]:
    raise ValueError("from_stored fits nothing. Set reuse_stored: true to fit your selectors and designs.")
SELECTORS = own_selectors(config)

SYDNEY_FILE = Path(config["houses"]["sydney"]["file"])
SYDNEY_IS_WANTED = config["houses"]["sydney"]["download"] and not SYDNEY_FILE.exists()
SYDNEY_ATTEMPT = f"{RESULTS}/sydney.attempt"
RULES_THAT_WANT_SYDNEY = {"fetch_sydney", "summarise_house_prices", "summarise_house_correlations", "claims"}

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
        "latex_note": f"{RESULTS}/figures/{name}.tex",
    }


def table_files(name):
    stem = f"{RESULTS}/tables/{name}"
    return {
        "tex": f"{stem}.tex",
        "csv": report(f"{stem}.csv", category="Tables"),
        "html": f"{stem}.html",
        "md": f"{stem}.md",
        "tabular": f"{stem}.tabular.tex",
    }


# Inputs


def data_of(simulation):
    """The saved data sets that a fit reads."""

    def paths(wildcards):
        chunks = simulation.data_chunks(wildcards)
        return [f"{DATA}/{simulation.name}/{wildcards.part}/{chunk}.npz" for chunk in chunks]

    return paths


def fit_paths(experiment):
    """Each fit's file by its name: the stored one, if the config asks for that, or else this run's own."""
    fits = experiment.list_fits()
    if config["from_stored"]:
        if fits and experiment is OWN_TIMING:
            raise ValueError("from_stored fits nothing, but this target times solar here. Set reuse_stored: true.")
        stored = stored_fits(STORE, experiment)
        if len(stored) < len(fits):
            section = "houses" if experiment is HOUSE_CORRELATIONS else experiment.name
            defaults = complete_config({}, DEFAULTS_FILE, SCHEMA_FILE)
            refuse_additions(section, config.get(section, {}), defaults.get(section, {}))
        return stored
    stored = reusable_fits(STORE, experiment) if config["reuse_stored"] else {}
    return {
        name: stored.get(name, f"{FITS}/{experiment.name}/{name}.csv")
        for name, fit in fits.items()
        if fit.available or name in stored
    }


def with_records(fits):
    """The files of the fits and of their records, as inputs."""
    files = []
    for fit in fits:
        pair = [str(fit), str(record_path(fit))]
        files += map(local, pair) if is_stored(fit) else pair
    return files


def fits_of(*experiments):
    """Every fit of the experiments, with its record."""
    return lambda wildcards: with_records(path for each in experiments for path in fit_paths(each).values())


def every_fit(experiments):
    """By names such as "example3/lasso/all/1-1500"."""
    return {f"{each.name}/{name}": fit for each in experiments for name, fit in each.list_fits().items()}


def stored_counterparts(experiments):
    """The stored fits that have the config of one of this run's. No two timings agree, so they are left out."""
    if USES_THE_STORE:
        return []
    return [
        local(str(stored_path(STORE, name)))
        for name, fit in every_fit(experiments).items()
        if fit.available and not name.startswith("timing/") and has_config_of(fit, stored_path(STORE, name))
    ]


def own_summaries(*names):
    """Further inputs, if the user has selectors."""
    return summary_files(*names) if SELECTORS else {}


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
    return lambda wildcards: call("style.writing:write_figure", function=function, style=config["style"])


def svg_call(wildcards):
    """With the parameters of the figure's own rule."""
    own_params = getattr(rules, wildcards.figure).params.items()
    params = {name: value(wildcards) if callable(value) else value for name, value in own_params}
    return call("style.writing:write_svg", **params.pop("call")["arguments"], params=params)


def table(function):
    return lambda wildcards: call("style.writing:write_table", function=function)


def origin_of_fits(experiments):
    """Which of an exhibit's fits are stored ones."""
    if not USES_THE_STORE:
        return ""
    stored, fresh, absent = [], [], []
    for experiment in experiments:
        paths = fit_paths(experiment)
        stored += [name for name, path in paths.items() if is_stored(path)]
        fresh += [name for name, path in paths.items() if not is_stored(path)]
        absent += [name.partition("/")[0] for name in experiment.list_fits() if name not in paths]
    origin = "From stored fits." if config["from_stored"] else which_is_which(stored, fresh)
    if absent:
        return f"{origin} Not run, or only in part: {', '.join(dict.fromkeys(absent))}."
    return origin


def remark_on(*experiments, closed="its study has a fixed set of methods"):
    """What an exhibit adds to its note. `closed` is why it cannot take the user's selectors, if it cannot."""

    def remark(wildcards):
        sentences = [origin_of_fits(experiments)]
        if SELECTORS and closed:
            sentences.append(f"Your selectors are not in this exhibit, because {closed}.")
        return " ".join(sentences).strip()

    return remark


def comparison_remark(wildcards):
    designs_by_origin = {}
    for name in DESIGNS:
        if origin := origin_of_fits([DESIGNS[name], SELECTORS_ON_DESIGN[name]]):
            designs_by_origin.setdefault(origin, []).append(name)
    return " ".join(f"Design {', '.join(names)}: {origin}" for origin, names in designs_by_origin.items())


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
    if not any(job.rule.name in RULES_THAT_WANT_SYDNEY for job in workflow.dag.jobs):
        return
    attempt = Path(SYDNEY_ATTEMPT)
    if SYDNEY_FILE.exists():
        fault = why_unreadable(str(SYDNEY_FILE))
        reason = f"its file cannot be read ({fault})" if fault else ""
    else:
        reason = attempt.read_text(encoding="utf-8") if attempt.exists() else "its file is not here"
    attempt.unlink(missing_ok=True)
    if reason:
        stand_in = " Ames stands in for it." if config["houses"]["ames"] else ""
        logger.warning(
            f"Sydney was not run: {reason}.{stand_in}\n"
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
