"""Fitting and timing. A fit has no input files, so no modification time can outdate it."""


wildcard_constraints:
    experiment=r"\w+",
    part=r"\w+",
    first=r"\d+",
    last=r"\d+",


rule fit:
    input:
        needs(fit_job),
    output:
        f"{RESULTS}/fits/{{experiment}}/{{fit}}.csv",
    wildcard_constraints:
        experiment=r"(?!timing/)\w+",
    log:
        f"{LOGS}/fit/{{experiment}}/{{fit}}.log",
    run:
        run_job(fit_job(wildcards), log[0])


rule time_study:
    input:
        needs(fit_job),
    output:
        f"{RESULTS}/fits/{{experiment}}/{{fit}}.csv",
    wildcard_constraints:
        experiment="timing",
    # Taking every core keeps other jobs off the machine.
    threads: cores_asked_for()
    log:
        f"{LOGS}/fit/{{experiment}}/{{fit}}.log",
    run:
        run_job(fit_job(wildcards), log[0], threads)


# The next two run only when asked for.
rule generate:
    input:
        needs(data_job),
    output:
        f"{RESULTS}/data/{{experiment}}/{{part}}/{{first}}-{{last}}.npz",
    log:
        f"{LOGS}/generate/{{experiment}}/{{part}}/{{first}}-{{last}}.log",
    run:
        run_job(data_job(wildcards), log[0])


rule compile_kernels:
    input:
        needs(kernels_job),
    output:
        f"{RESULTS}/kernels.compiled",
    log:
        f"{LOGS}/compile_kernels.log",
    run:
        run_job(kernels_job(wildcards), log[0])
