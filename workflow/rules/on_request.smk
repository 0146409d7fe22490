"""Targets that no exhibit needs. They run only when asked for."""

import json

from solar.replication.studies.houses.datasets import datasets

# The simulations whose jobs draw their own data.
DRAWN_IN_THE_JOB = {
    each.name: each for each in [THEORY, BOUNDS, VARIANTS, *EXTENSION_EXPERIMENTS] if isinstance(each, Simulation)
}


use rule job as generate_on_request with:
    """The very data sets that those jobs draw, as a file."""
    output:
        data=data_file("{experiment}/{part}/{chunk}"),
    log:
        log_file("generate_on_request/{experiment}/{part}/{chunk}"),
    wildcard_constraints:
        experiment=one_of(*DRAWN_IN_THE_JOB),
    params:
        call=lambda wildcards: DRAWN_IN_THE_JOB[wildcards.experiment].generate_call(wildcards),


use rule job as svg with:
    """Any figure, from the inputs of its own rule."""
    input:
        unpack(lambda wildcards: dict(getattr(rules, wildcards.figure).input.items())),
    output:
        svg=f"figures/{config['run']}/{{figure}}.svg",
    log:
        log_file("svg/{figure}"),
    wildcard_constraints:
        figure=one_of("comparison_plot", *(name for name in EXHIBITS if exhibit_files([name], ".png"))),
    params:
        call=svg_call,


use rule job as ames with:
    output:
        table=f"{DATA}/houses/ames.csv",
    log:
        log_file("ames"),
    params:
        call=lambda _: call("studies.houses.design:write_ames"),


use rule job as house_design with:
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
        data=data_file("houses/{dataset}"),
    log:
        log_file("house_design/{dataset}"),
    params:
        call=lambda wildcards: datasets(config["houses"])[wildcards.dataset].export_call(),


use rule job as compile_kernels with:
    """Run this first on a cluster, so that its jobs do not all compile the same kernels at once."""
    output:
        flag=f"{RESULTS}/kernels.compiled",
    log:
        log_file("compile_kernels"),
    params:
        call=lambda _: call("fitting.kernels:compile_kernels"),


rule list_fits:
    """Print every fit that the config asks for, as JSON. `make verify` and `make store` read it."""
    localrule: True
    log:
        log_file("list_fits"),
    run:
        print(json.dumps({name: fit._asdict() for name, fit in every_fit(EXPERIMENTS).items()}))
