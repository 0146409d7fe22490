"""The verdicts, and the products that carry them."""


rule claims:
    input:
        simulation=result_files("simulation"),
        example1=result_files("example1"),
        example2=result_files("example2"),
        example3=result_files("example3"),
        timing=result_files("timing"),
        houses=lambda wildcards: result_files("houses"),
        published=PUBLISHED,
        code=sources("solar.replication.claims.table"),
    output:
        report(f"{RESULTS}/claims.csv", category="Verdicts"),
    params:
        resamples=config["simulation"]["bolasso_resamples"],
    log:
        f"{LOGS}/claims.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/claims.py"


rule provenance:
    input:
        fits=lambda wildcards: [file for name in [*EXPERIMENTS, "timing", "houses"] for file in result_files(name)],
        products=[*all_exhibit_files(), *rules.claims.output],
        code=sources("solar.replication.report.provenance"),
    output:
        facts=f"{RESULTS}/provenance.json",
        config=f"{RESULTS}/config.yaml",
        costs=f"{RESULTS}/costs.csv",
    params:
        config=config,
    log:
        f"{LOGS}/provenance.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/provenance.py"


rule html_report:
    input:
        all_exhibit_files(),
        rules.claims.output,
        rules.provenance.output,
        sources("solar.replication.report.pages"),
        template=ROOT / "workflow/report/report.html.j2",
    output:
        report(f"{RESULTS}/report.html", category="Verdicts"),
    params:
        run=config["run"],
    log:
        f"{LOGS}/html_report.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/report.py"


rule latex_document:
    input:
        all_exhibit_files(),
        sources("solar.replication.report.document"),
    output:
        f"{RESULTS}/exhibits.tex",
    params:
        run=config["run"],
    log:
        f"{LOGS}/latex_document.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/document.py"


rule archive:
    input:
        files=[
            *all_exhibit_files(),
            *rules.claims.output,
            *rules.provenance.output,
            *rules.html_report.output,
            *rules.latex_document.output,
        ],
        code=sources("solar.replication.report.archive"),
    output:
        f"{RESULTS}/replication.zip",
    log:
        f"{LOGS}/archive.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/archive.py"


rule findings:
    input:
        all_exhibit_files(),
        rules.provenance.output,
        sources("solar.replication.report.pages"),
        claims=rules.claims.output[0],
        template=ROOT / "workflow/report/findings.md.j2",
    output:
        directory(f"{RESULTS}/findings"),
    params:
        run=config["run"],
    log:
        f"{LOGS}/findings.log",
    conda:
        "../../environment.yml"
    script:
        "../scripts/findings.py"
