"""The verdicts, and the products that carry them."""


rule claims:
    input:
        needs(product("claims")),
    output:
        report(f"{RESULTS}/claims.csv", category="Verdicts"),
    log:
        f"{LOGS}/claims.log",
    run:
        run_job(plan().claims(), log[0])


rule provenance:
    input:
        needs(product("provenance")),
    output:
        [f"{RESULTS}/{name}" for name in ("provenance.json", "config.yaml", "costs.csv")],
    log:
        f"{LOGS}/provenance.log",
    run:
        run_job(plan().provenance(), log[0])


rule html_report:
    input:
        needs(product("html_report")),
    output:
        report(f"{RESULTS}/report.html", category="Verdicts"),
    log:
        f"{LOGS}/html_report.log",
    run:
        run_job(plan().html_report(), log[0])


rule latex_document:
    input:
        needs(product("latex_document")),
    output:
        f"{RESULTS}/exhibits.tex",
    log:
        f"{LOGS}/latex_document.log",
    run:
        run_job(plan().latex_document(), log[0])


rule archive:
    input:
        needs(product("archive")),
    output:
        f"{RESULTS}/replication.zip",
    log:
        f"{LOGS}/archive.log",
    run:
        run_job(plan().archive(), log[0])


rule article:
    input:
        needs(product("article")),
    output:
        [f"{RESULTS}/article.{suffix}" for suffix in ("pdf", "tex")],
    log:
        f"{LOGS}/article.log",
    run:
        run_job(plan().article(), log[0])


rule findings:
    input:
        needs(product("findings")),
    output:
        directory(f"{RESULTS}/findings"),
    log:
        f"{LOGS}/findings.log",
    run:
        run_job(plan().findings(), log[0])
