"""House prices: Ames always, Sydney if its file can be had, and any data set in the config."""


rule ames:
    input:
        sources("solar.replication.houses.ames"),
    output:
        HOUSES["ames"]["file"],
    log:
        f"{LOGS}/ames.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/ames.py"


# The data file is no output, as a failed download must not fail the run.
checkpoint fetch_sydney:
    output:
        SYDNEY_ATTEMPT,
    params:
        job={key: config["houses"]["sydney"][key] for key in ("url", "blob", "file")},
    localrule: True
    log:
        f"{LOGS}/fetch_sydney.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/fetch_sydney.py"


rule house_design:
    input:
        file=lambda wildcards: HOUSES[wildcards.dataset]["file"],
        code=sources("solar.replication.houses.design"),
    output:
        design=f"{RESULTS}/data/houses/{{dataset}}.npz",
        correlations=f"{RESULTS}/data/houses/{{dataset}}.correlations.csv",
    params:
        entry=lambda wildcards: HOUSES[wildcards.dataset],
    log:
        f"{LOGS}/house_design/{{dataset}}.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/house_design.py"


rule fit_houses:
    input:
        design=rules.house_design.output.design,
        code=lambda wildcards: sources("solar.replication.houses.fit", HOUSE_METHODS[wildcards.method][0]),
        kernels=ancient(KERNELS),
    output:
        f"{RESULTS}/fits/houses/{{method}}/{{dataset}}.csv",
    params:
        job=house_job,
    log:
        f"{LOGS}/fit_houses/{{method}}/{{dataset}}.log",
    benchmark:
        f"{RESULTS}/costs/fit/houses/{{method}}/{{dataset}}.tsv"
    conda:
        "../../environment.yml"
    script:
        "../scripts/fit_houses.py"
