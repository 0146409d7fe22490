"""Folders and helpers that all rules share."""

from solar.replication import plan
from solar.replication.sources import sources

RESULTS = f"results/{config['run']}"
FIGURES = f"figures/{config['run']}"
LOGS = f"{RESULTS}/logs"
KERNELS = f"{RESULTS}/kernels.compiled"


wildcard_constraints:
    experiment=r"\w+",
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
