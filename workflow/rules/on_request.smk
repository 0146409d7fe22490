"""Targets that no exhibit needs. They run only when asked for."""

import json

from solar.replication.studies.houses.datasets import datasets

# The simulations whose jobs draw their own data.
DRAWN_IN_THE_JOB = {
    each.name: each for each in [THEORY, VARIANTS, *EXTENSION_EXPERIMENTS] if isinstance(each, Simulation)
}


rule generate_on_request:
    """The very data sets that those jobs draw, as a file."""
    output:
        data=f"{DATA}/{{experiment}}/{{part}}/{{chunk}}.npz",
    wildcard_constraints:
        experiment=one_of(*DRAWN_IN_THE_JOB),
    params:
        call=lambda wildcards: DRAWN_IN_THE_JOB[wildcards.experiment].generate_call(wildcards),
    log:
        f"{LOGS}/generate_on_request/{{experiment}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule ames:
    output:
        table=f"{DATA}/houses/ames.csv",
    params:
        call=lambda _: call("studies.houses.design:write_ames"),
    log:
        f"{LOGS}/ames.log",
    run:
        run_job(params, input, output, log)


rule house_design:
    """The coded columns of a house-price table, for its linear and its log model."""
    input:
        after_sydney,
        table=lambda wildcards: [
            file
            for name, dataset in datasets(config["houses"]).items()
            for file in dataset.files.values()
            if name == wildcards.dataset
        ],
    output:
        data=f"{DATA}/houses/{{dataset}}.npz",
    params:
        call=lambda wildcards: datasets(config["houses"])[wildcards.dataset].export_call(),
    log:
        f"{LOGS}/house_design/{{dataset}}.log",
    run:
        run_job(params, input, output, log)


rule compile_kernels:
    """Run this first on a cluster, so that its jobs do not all compile the same kernels at once."""
    output:
        flag=f"{RESULTS}/kernels.compiled",
    params:
        call=lambda _: call("fitting.kernels:compile_kernels"),
    log:
        f"{LOGS}/compile_kernels.log",
    run:
        run_job(params, input, output, log)


rule list_fits:
    """Print every fit that the config asks for, as JSON. `make verify` and `make store` read it."""
    localrule: True
    log:
        f"{LOGS}/list_fits.log",
    run:
        print(json.dumps({name: fit._asdict() for name, fit in every_fit(EXPERIMENTS).items()}))
