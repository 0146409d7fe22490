"""What all rules share. A rule looks its job up in the plan, lists what that needs, and runs it."""

import os
from functools import cache
from pathlib import Path

from solar.replication.planning.job import Job
from solar.replication.planning.plan import Plan
from solar.replication.planning.running import run as run_job
from solar.replication.studies import houses

RESULTS = f"results/{config['run']}"
FIGURES = f"figures/{config['run']}"
LOGS = f"{RESULTS}/logs"

SYDNEY_FILE = Path(config["houses"]["sydney"]["file"])
SYDNEY_IS_WANTED = config["houses"]["sydney"]["download"] and not SYDNEY_FILE.exists()
SYDNEY_ATTEMPT = f"{RESULTS}/sydney.attempt"


@cache
def plan_when(sydney_is_here):
    return Plan(config, STUDIES, ROOT)


def plan():
    return plan_when(SYDNEY_FILE.exists())


def reads_houses(job):
    return "houses" in job.inputs or "house_correlations" in job.inputs or any(map(reads_houses, job.upstream()))


def needs(find):
    """The input function of a rule whose job ``find`` looks up from the wildcards."""

    def inputs(wildcards):
        # Every job below the download waits for it itself. Otherwise Snakemake would rerun them regardless.
        if SYDNEY_IS_WANTED and reads_houses(find(wildcards)):
            checkpoints.fetch_sydney.get()
        job = find(wildcards)
        # As --forcerun would. Unlike params, records travel with the results and need nothing from .snakemake.
        if workflow.is_main_process and Path(job.output).exists() and not job.is_current():
            workflow.dag.forcefiles.add(job.output)
        return [path for name in job.inputs for path in job.paths(name)]

    return inputs


def product(name):
    return lambda wildcards: getattr(plan(), name)()


def fit_job(wildcards):
    fits = plan().fits(wildcards.experiment)
    if wildcards.fit not in fits:
        raise WorkflowError(f"The config has no fit {wildcards.fit} in {wildcards.experiment}.")
    return fits[wildcards.fit]


def summary_job(wildcards):
    return plan().summary(wildcards.summary)


def exhibit_job(wildcards):
    return plan().exhibit(wildcards.exhibit)


def export(function, name, arguments={}, files={}):
    """A job whose output is for the user alone: no other job reads it."""
    record = f"{RESULTS}/records/{name}.json"
    return Job(f"solar.replication.{function}", arguments, {"file": f"{RESULTS}/{name}"}, record, files=files)


def kernels_job(wildcards):
    return export("fitting.kernels:compile_kernels", "kernels.compiled")


def data_job(wildcards):
    name, part, first, last = wildcards
    data = plan().experiments[name].experiments[name].data(name, config, part, int(first), int(last))
    return export("fitting.chunks:write_data", f"data/{name}/{part}/{first}-{last}.npz", data)


def ames_job(wildcards):
    return export("studies.houses.design:write_ames", "data/houses/ames.csv")


def house_design_job(wildcards):
    design, entry, files, _ = houses.datasets(config["houses"])[wildcards.dataset]
    name = f"data/houses/{wildcards.dataset}.npz"
    return export("studies.houses.design:write_design", name, {"design": design, "entry": entry}, files)


def exhibits_of(kind):
    return "|".join(name for name, study in plan().exhibits.items() if study.exhibits[name].kind == kind)


def cores_asked_for():
    """On a Slurm node, Snakemake counts all of the node's cores, whatever the run asked for."""
    granted = None if workflow.is_main_process else os.getenv("SLURM_CPUS_PER_TASK")
    return int(granted or workflow.resource_settings.cores or 1)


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
