"""The documents that carry the verdicts and the exhibits."""

PAPER_EXPERIMENTS = [
    SIMULATION,
    TIMING,
    ILLUSTRATIONS,
    POST_SELECTION,
    DEPENDENCE,
    LASSO_RULES,
    IRC,
    THEORY,
    BOUNDS,
    VARIANTS,
    HOUSES,
    HOUSE_CORRELATIONS,
]
EXTENSION_EXPERIMENTS = [
    ABLATION,
    VALIDATION_SHARE,
    REPAIRS,
    SPARSER_PEERS,
    SELECTIVE,
    REAL_TABLES,
    ROW_ORDER,
    SENSITIVITY,
    STRESS,
    CALIBRATION,
    PEERS,
    HELD_OUT,
    CLUSTERED,
    LOGISTIC,
    LOGISTIC_PEERS,
    LOG_LOSS,
    WEIGHTED,
    OUTCOMES,
    OUTCOME_PEERS,
    LAYOUTS,
    PLASMODES,
    PLASMODE_PEERS,
    OWN_OUTCOMES,
    PLANTED,
]
EXPERIMENTS = PAPER_EXPERIMENTS + EXTENSION_EXPERIMENTS
# The user's are part of the run, and never of the store.
EXPERIMENTS_OF_THE_RUN = EXPERIMENTS + (list(OWN_EXPERIMENTS.values()) if HAS_OWN_ENTRIES else [])

# The exhibits, by the page of the report that shows them. The first has the paper's own, in its order.
PAGES = {
    "report": [
        *("q_hat_lar", "q_hat_cd", "example1", "example2_graphs", "example3"),
        *("table1_paper", "table2_paper", "table3_paper", "runtime", "table4_paper"),
    ],
    "details": [
        *("solar_variants", "example1_rates", "example2", "example2_rates", "example2_rules", "example3_sweep"),
        *("table1_agreement", "table1", "histogram_selected", "histogram_threshold", "table2"),
        *("table3", "amdahl", "bsolar_costs"),
        *("table4", "table4_audit", "house_spread", "house_heat_map", "appendix"),
    ],
    "studies": [
        *(("comparison_plot", "comparison") if HAS_OWN_ENTRIES else ()),
        *("validation_share_plot", "validation_share", "text_to_code", "repairs", "averaging", "sparser_peers"),
        *("real_tables_plot", "real_tables", "row_order_plot", "row_order", "example1_selective"),
        *("sensitivity_plot", "sensitivity", "rule_errors"),
    ],
    "selector": [
        *("stress_table", "stress_curves", "stress_time"),
        *("calibration_targets", "calibration_rates", "calibration_curve", "calibration_power"),
        *("calibration_time", "calibration_prediction", "calibration_clusters"),
        *("yes_no_rates", "yes_no_power", "yes_no_prediction", "yes_no_time", "survey_rates"),
        *("outcome_rates", "outcome_power", "layout_rates"),
        *("plasmode_rates", "plasmode_power", "command_prediction", "planted_rates", "interval_coverage"),
    ],
}
PAPER_EXHIBITS = PAGES["report"] + PAGES["details"]
EXTENSION_EXHIBITS = PAGES["studies"] + PAGES["selector"]
EXHIBITS = PAPER_EXHIBITS + EXTENSION_EXHIBITS

ARTICLE_PARTS = ["macros", "methods", "results", "explanation", "conclusion", "references", "supplement"]
ARTICLE_FIGURES = [
    *("q_hat_lar", "q_hat_cd", "example1", "example2_graphs", "example3", "runtime"),
    *("validation_share_plot", "appendix", "sensitivity_plot", "real_tables_plot"),
]
ARTICLE_TABLES = [
    *("table1", "table2_paper", "table3_paper", "table4", "table4_audit", "validation_share"),
    *("text_to_code", "repairs", "sparser_peers", "real_tables"),
]


use rule job as provenance with:
    """Where the fits came from, what they cost, and whether they agree with the stored ones."""
    input:
        after_sydney,
        fits=fits_of(*EXPERIMENTS_OF_THE_RUN),
        stored=lambda _: stored_counterparts(EXPERIMENTS),
    output:
        facts=f"{RESULTS}/provenance.json",
        config=f"{RESULTS}/config.yaml",
        costs=f"{RESULTS}/costs.csv",
    log:
        log_file("provenance"),
    params:
        call=lambda _: call("report.provenance:write_provenance"),
        config=config,
        config_digests=lambda _: {name: fit.config_digest() for name, fit in every_fit(EXPERIMENTS_OF_THE_RUN).items()},


use rule job as html_report with:
    input:
        after_sydney,
        templates=templates("html", "layout.html", "report.html", "claims.html", "exhibits.html", "provenance.html"),
        published=PUBLISHED,
        claims=rules.claims.output,
        verdicts=rules.judge_variations.output,
        provenance=rules.provenance.output,
        exhibits=exhibit_files(EXHIBITS),
    output:
        report=report(f"{RESULTS}/report.html", category="Verdicts"),
        **{page: f"{RESULTS}/report/{page}.html" for page in ("claims", "details", "studies", "selector", "provenance")},
    log:
        log_file("html_report"),
    params:
        call=lambda _: call("report.pages:write_report", run=config["run"]),
        exhibits=exhibit_listing(PAGES),


use rule job as latex_document with:
    input:
        after_sydney,
        exhibits=exhibit_files(EXHIBITS),
    output:
        document=f"{RESULTS}/exhibits.tex",
    log:
        log_file("latex_document"),
    params:
        call=lambda _: call("report.document:write_document", run=config["run"]),
        exhibits=exhibit_listing(PAGES),


use rule job as archive with:
    """The products alone. It holds no data sets and no fits."""
    input:
        after_sydney,
        exhibits=exhibit_files(EXHIBITS),
        claims=rules.claims.output,
        provenance=rules.provenance.output,
        report=rules.html_report.output,
        document=rules.latex_document.output,
    output:
        archive=f"{RESULTS}/replication.zip",
    log:
        log_file("archive"),
    params:
        call=lambda _: call("report.archive:write_archive"),


use rule job as article with:
    input:
        after_sydney,
        template=own_file("workflow/report/article.tex.j2"),
        parts=templates("article", *(f"{part}.tex" for part in ARTICLE_PARTS)),
        published=PUBLISHED,
        claims=rules.claims.output,
        verdicts=rules.judge_variations.output,
        facts=rules.provenance.output.facts,
        config=rules.provenance.output.config,
        figures=[f"{RESULTS}/figures/{name}.{suffix}" for name in ARTICLE_FIGURES for suffix in ("pdf", "txt")],
        tables=exhibit_files(ARTICLE_TABLES, ".csv"),
    output:
        pdf=f"{RESULTS}/article.pdf",
        tex=f"{RESULTS}/article.tex",
    log:
        log_file("article"),
    params:
        call=lambda _: call("report.article:write_article"),
        exhibits=exhibit_listing({"report": PAGES["report"]}),


use rule job as findings with:
    """The pages that docs/replication/ holds."""
    input:
        after_sydney,
        templates=templates("findings", "README.md", "claims.md", "exhibits.md", "exhibit.md", "macros.md"),
        published=PUBLISHED,
        claims=rules.claims.output,
        verdicts=rules.judge_variations.output,
        provenance=rules.provenance.output,
        exhibits=exhibit_files(EXHIBITS),
    output:
        folder=directory(f"{RESULTS}/findings"),
    log:
        log_file("findings"),
    params:
        call=lambda _: call("report.pages:write_findings", run=config["run"]),
        exhibits=exhibit_listing(PAGES),
