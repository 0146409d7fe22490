"""Generate and fit, for every simulated experiment in the catalogue."""


rule compile_kernels:
    input:
        sources("solar.replication.kernels"),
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
        # Ancient: a fit waits for the compilation, but only its own code can outdate it.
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
