"""Summaries, and the figures and tables made from them. Each exhibit also gets a target by its name."""


rule summarise:
    input:
        needs(summary_job),
    output:
        f"{RESULTS}/summaries/{{summary}}.csv",
    wildcard_constraints:
        summary="|".join(plan().summaries),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(summary_job(wildcards), log[0])


rule illustrate:
    input:
        f"{RESULTS}/summaries/illustrations.csv",


rule table:
    input:
        needs(exhibit_job),
    output:
        tex=f"{RESULTS}/tables/{{exhibit}}.tex",
        csv=report(f"{RESULTS}/tables/{{exhibit}}.csv", category="Tables"),
        html=f"{RESULTS}/tables/{{exhibit}}.html",
    wildcard_constraints:
        exhibit=exhibits_of("table"),
    log:
        f"{LOGS}/table/{{exhibit}}.log",
    run:
        run_job(exhibit_job(wildcards), log[0])


rule figure:
    input:
        needs(exhibit_job),
    output:
        pdf=f"{FIGURES}/{{exhibit}}.pdf",
        png=report(f"{FIGURES}/{{exhibit}}.png", category="Figures"),
    wildcard_constraints:
        exhibit=exhibits_of("figure"),
    log:
        f"{LOGS}/figure/{{exhibit}}.log",
    run:
        run_job(exhibit_job(wildcards), log[0])


for exhibit_name in plan().exhibits:

    rule:
        name:
            exhibit_name
        input:
            list(plan().exhibit_files(exhibit_name).values()),
        localrule: True
