"""Folders and helpers that all rules share."""

from pathlib import Path

from solar.replication import plan
from solar.replication.catalogue import EXPERIMENTS, dimensions
from solar.replication.exhibits.catalogue import EXHIBITS, SUMMARIES, exhibit_files
from solar.replication.houses.catalogue import HOUSE_METHODS, house_entries
from solar.replication.sources import sources

RESULTS = f"results/{config['run']}"
FIGURES = f"figures/{config['run']}"
LOGS = f"{RESULTS}/logs"
KERNELS = f"{RESULTS}/kernels.compiled"
PUBLISHED = str(ROOT / "config/published.yaml")
STUDIES = ["table3", "growth", "amdahl", "threshold"]

HOUSES = house_entries(config["houses"], f"{RESULTS}/data/houses/ames.csv")
SYDNEY_FILE = Path(HOUSES["sydney"]["file"])
SYDNEY_WAS_HERE = SYDNEY_FILE.exists()
SYDNEY_ATTEMPT = f"{RESULTS}/sydney.attempt"


wildcard_constraints:
    experiment="|".join(EXPERIMENTS),
    dataset=r"[\w-]+",
    summary="|".join(SUMMARIES),
    method=r"[\w-]+",
    part=r"\w+",
    first=r"\d+",
    last=r"\d+",


def span(wildcards):
    return int(wildcards.first), int(wildcards.last)


def chunk_job(wildcards):
    return {
        "seed": config["seed"],
        "experiment": wildcards.experiment,
        "settings": plan.parts(config, wildcards.experiment)[wildcards.part],
        "repetitions": list(span(wildcards)),
    }


def generate_job(wildcards):
    return {"design": plan.design_function(wildcards.experiment), **chunk_job(wildcards)}


def fit_job(wildcards):
    return {
        "function": plan.method_function(wildcards.experiment, wildcards.method),
        "options": plan.method_options(config, wildcards.experiment, wildcards.method),
        "method": wildcards.method,
        **chunk_job(wildcards),
    }


def design_code(wildcards):
    return sources("solar.replication.chunks", plan.design_function(wildcards.experiment))


def method_code(wildcards):
    return sources("solar.replication.chunks", *plan.method_code(wildcards.experiment, wildcards.method))


def data_files(wildcards):
    return [
        f"{RESULTS}/data/{wildcards.experiment}/{wildcards.part}/{first}-{last}.npz"
        for first, last in plan.data_chunks(config, wildcards.experiment, span(wildcards))
    ]


def fit_files(experiment):
    return [
        f"{RESULTS}/fits/{experiment}/{method}/{part}/{first}-{last}.csv"
        for method, part, (first, last) in plan.fit_chunks(config, experiment)
    ]


def timing_settings(study):
    section = config["timing"]
    labels = {
        "table3": section["settings"],
        "growth": [f"{side}/{side}" for side in section["sides"]],
        "amdahl": [section["amdahl_setting"]],
        "threshold": [section["threshold_setting"]],
    }
    return [dimensions(label) for label in labels[study]]


def timing_job(wildcards):
    return {
        "seed": config["seed"],
        "study": wildcards.study,
        "settings": timing_settings(wildcards.study),
        "repetition": int(wildcards.repetition),
        "resamples": config["timing"]["resamples"],
    }


def sydney_is_wanted():
    return config["houses"]["sydney"]["download"] and not SYDNEY_WAS_HERE


def house_datasets():
    """Sydney joins if its file is there, after any attempt to fetch it."""
    if sydney_is_wanted():
        checkpoints.fetch_sydney.get()
    return [name for name in HOUSES if name != "sydney" or SYDNEY_FILE.exists()]


def house_job(wildcards):
    function, seeded = HOUSE_METHODS[wildcards.method]
    return {
        "function": function,
        "seed": config["seed"],
        "dataset": wildcards.dataset,
        "method": wildcards.method,
        "seeds": config["houses"]["seeds"] if seeded else 1,
        "folds": config["houses"]["folds"],
    }


def sydney_notice():
    """Say last of all that Sydney is missing, and forget the attempt so that the next run makes another."""
    attempt = Path(SYDNEY_ATTEMPT)
    reason = attempt.read_text(encoding="utf-8") if attempt.exists() else "its file is not here"
    attempt.unlink(missing_ok=True)
    if not SYDNEY_FILE.exists():
        logger.warning(
            f"Sydney was not run: {reason}. Ames stands in for it.\n"
            f"To supply it, save application/Data2010.csv of github.com/isaac2math/solarpy as {SYDNEY_FILE} "
            "and run again."
        )


def result_files(experiment):
    """The files with an experiment's rows."""
    if experiment == "timing":
        repetitions = range(1, config["timing"]["repetitions"] + 1)
        return expand(rules.time_study.output, study=STUDIES, repetition=repetitions)
    if experiment == "houses":
        return expand(rules.fit_houses.output, dataset=house_datasets(), method=config["houses"]["methods"])
    if experiment == "house_correlations":
        return expand(rules.house_design.output.correlations, dataset=house_datasets())
    return fit_files(experiment)


def summary_function(wildcards):
    return f"solar.replication.summaries.{SUMMARIES[wildcards.summary][0]}:{wildcards.summary}"


def exhibit_job(wildcards):
    exhibit = EXHIBITS[wildcards.exhibit]
    files = {name: f"{RESULTS}/summaries/{name}.csv" for name in exhibit.needs if name != "resamples"}
    return {
        "function": f"solar.replication.exhibits.{wildcards.exhibit}:make",
        "title": exhibit.title,
        "files": files | ({"published": PUBLISHED} if "published" in files else {}),
        "options": {"resamples": config["simulation"]["bolasso_resamples"]} if "resamples" in exhibit.needs else {},
    }


def exhibit_inputs(wildcards):
    job, kind = exhibit_job(wildcards), EXHIBITS[wildcards.exhibit].kind
    return [*job["files"].values(), *sources(job["function"], f"solar.replication.exhibits.write_{kind}")]


def exhibits_of(kind):
    return "|".join(name for name, exhibit in EXHIBITS.items() if exhibit.kind == kind)


def all_exhibit_files():
    return [file for name in EXHIBITS for file in exhibit_files(name, RESULTS, FIGURES).values()]
