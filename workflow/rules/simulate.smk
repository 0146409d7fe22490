"""Generate and fit, for every simulated experiment in the catalogue."""


# This has no inputs on purpose. If an edit made it rerun, Snakemake would not check the fits that wait
# for it, and they would stay as they were.
rule compile_kernels:
    output:
        KERNELS,
    log:
        f"{LOGS}/compile_kernels.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/compile_kernels.py"


rule generate:
    input:
        code=design_code,
    output:
        f"{RESULTS}/data/{{experiment}}/{{part}}/{{first}}-{{last}}.npz",
    params:
        job=generate_job,
    log:
        f"{LOGS}/generate/{{experiment}}/{{part}}/{{first}}-{{last}}.log",
    benchmark:
        f"{RESULTS}/costs/generate/{{experiment}}/data/{{part}}/{{first}}-{{last}}.tsv"
    conda:
        "../../environment.yml"
    script:
        "../scripts/generate.py"


rule fit:
    input:
        data=data_files,
        code=method_code,
        kernels=ancient(KERNELS),
    output:
        f"{RESULTS}/fits/{{experiment}}/{{method}}/{{part}}/{{first}}-{{last}}.csv",
    params:
        job=fit_job,
    log:
        f"{LOGS}/fit/{{experiment}}/{{method}}/{{part}}/{{first}}-{{last}}.log",
    benchmark:
        f"{RESULTS}/costs/fit/{{experiment}}/{{method}}/{{part}}/{{first}}-{{last}}.tsv"
    conda:
        "../../environment.yml"
    script:
        "../scripts/fit.py"
