"""Summaries, and the figures and tables made from them. Each exhibit also gets a target by its name."""


rule summarise:
    input:
        fits=lambda wildcards: result_files(SUMMARIES[wildcards.summary][1]),
        code=lambda wildcards: sources(summary_function(wildcards), "solar.replication.summaries.common"),
    output:
        f"{RESULTS}/summaries/{{summary}}.csv",
    params:
        function=summary_function,
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/summarise.py"


rule illustrate:
    input:
        code=sources("solar.replication.summaries.illustrations"),
        kernels=ancient(KERNELS),
    output:
        f"{RESULTS}/summaries/illustrations.csv",
    log:
        f"{LOGS}/illustrate.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/illustrate.py"


rule table:
    input:
        exhibit_inputs,
    output:
        tex=f"{RESULTS}/tables/{{exhibit}}.tex",
        csv=report(f"{RESULTS}/tables/{{exhibit}}.csv", category="Tables"),
        html=f"{RESULTS}/tables/{{exhibit}}.html",
    wildcard_constraints:
        exhibit=exhibits_of("table"),
    params:
        job=exhibit_job,
    log:
        f"{LOGS}/table/{{exhibit}}.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/table.py"


rule figure:
    input:
        exhibit_inputs,
    output:
        pdf=f"{FIGURES}/{{exhibit}}.pdf",
        png=report(f"{FIGURES}/{{exhibit}}.png", category="Figures"),
    wildcard_constraints:
        exhibit=exhibits_of("figure"),
    params:
        job=exhibit_job,
    log:
        f"{LOGS}/figure/{{exhibit}}.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/figure.py"


for exhibit_name in EXHIBITS:

    rule:
        name:
            exhibit_name
        input:
            list(exhibit_files(exhibit_name, RESULTS, FIGURES).values()),
        localrule: True
