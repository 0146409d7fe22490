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
    VARIANTS,
    HOUSES,
    HOUSE_CORRELATIONS,
]
EXTENSION_EXPERIMENTS = [
    ABLATION,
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
    PLASMODES,
    PLASMODE_PEERS,
    OWN_OUTCOMES,
    PLANTED,
]
EXPERIMENTS = PAPER_EXPERIMENTS + EXTENSION_EXPERIMENTS

# The exhibits in the report's order. Under each, it lists the claims whose ids begin with these.
PAPER_EXHIBITS = {
    "table1_agreement": ["table1.row."],
    "table1_paper": [],
    "table1": ["table1.selected", "table1.informative", "table1.arithmetic", "abstract.i.reduction.", "section4."],
    "histogram_selected": [],
    "histogram_threshold": [],
    "table2_paper": [],
    "table2": ["table2."],
    "table3_paper": [],
    "table3": ["table3.", "abstract.i.load."],
    "runtime": ["runtime."],
    "amdahl": ["amdahl."],
    "bsolar_costs": ["bsolar."],
    "q_hat_lar": [],
    "q_hat_cd": [],
    "example1": [],
    "example1_rates": ["example1."],
    "example2_graphs": ["example2b."],
    "example2": ["abstract.ii.co"],
    "example2_rates": [],
    "example2_rules": ["example2."],
    "example3": ["example3.mu", "example3.solar", "example3.lasso"],
    "example3_sweep": ["example3.matched", "example3.without", "example3.crossing", "example3.beyond"],
    "appendix": ["theory."],
    "solar_variants": [],
    "table4_paper": [],
    "table4": ["table4.", "ames."],
    "table4_audit": [],
    "house_spread": [],
    "house_heat_map": [],
}
EXTENSION_EXHIBITS = {
    "sensitivity_plot": [],
    "sensitivity": [],
    "real_tables_plot": [],
    "real_tables": [],
    "row_order_plot": [],
    "row_order": [],
    "rule_errors": [],
    "text_to_code": [],
    "repairs": [],
    "averaging": [],
    "sparser_peers": [],
    "example1_selective": [],
    "stress_table": [],
    "stress_curves": [],
    "stress_time": [],
    "calibration_targets": [],
    "calibration_rates": [],
    "calibration_curve": [],
    "calibration_power": [],
    "calibration_time": [],
    "calibration_prediction": [],
    "calibration_clusters": [],
    "yes_no_rates": [],
    "yes_no_power": [],
    "yes_no_prediction": [],
    "yes_no_time": [],
    "survey_rates": [],
    "outcome_rates": [],
    "outcome_power": [],
    "plasmode_rates": [],
    "plasmode_power": [],
    "command_prediction": [],
    "planted_rates": [],
    "interval_coverage": [],
}
EXHIBITS = PAPER_EXHIBITS | EXTENSION_EXHIBITS

ARTICLE_PARTS = ["macros", "methods", "simulations", "theory", "real_data", "conclusion", "references", "supplement"]
ARTICLE_FIGURES = [
    "table1_agreement",
    "example1",
    "runtime",
    "example3_sweep",
    "appendix",
    "sensitivity_plot",
    "real_tables_plot",
    "row_order_plot",
]


use rule job as provenance with:
    """Where the fits came from, what they cost, and whether they agree with the stored ones."""
    input:
        after_sydney,
        fits=fits_of(*EXPERIMENTS),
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
        config_digests=lambda _: {name: fit.config_digest() for name, fit in every_fit(EXPERIMENTS).items()},


use rule job as html_report with:
    input:
        after_sydney,
        template=own_file("workflow/report/report.html.j2"),
        claims=rules.claims.output,
        verdicts=rules.judge_variations.output,
        provenance=rules.provenance.output,
        exhibits=exhibit_files(EXHIBITS),
    output:
        report=report(f"{RESULTS}/report.html", category="Verdicts"),
    log:
        log_file("html_report"),
    params:
        call=lambda _: call("report.pages:write_report", run=config["run"]),
        exhibits=exhibit_listing(EXHIBITS),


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
        exhibits=exhibit_listing(EXHIBITS),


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
        parts=[own_file(f"workflow/report/article/{part}.tex.j2") for part in ARTICLE_PARTS],
        published=PUBLISHED,
        claims=rules.claims.output,
        verdicts=rules.judge_variations.output,
        facts=rules.provenance.output.facts,
        config=rules.provenance.output.config,
        figures=[f"{RESULTS}/figures/{name}.{suffix}" for name in ARTICLE_FIGURES for suffix in ("pdf", "txt")],
        tables=exhibit_files(
            [
                "sensitivity",
                "real_tables",
                "row_order",
                "table4_audit",
                "table1",
                "table3",
                "solar_variants",
                "rule_errors",
                "text_to_code",
                "repairs",
                "averaging",
                "sparser_peers",
                "example2_rates",
                "amdahl",
                "table4",
                "stress_table",
                "stress_time",
                "calibration_targets",
                "calibration_rates",
                "calibration_power",
            ],
            ".csv",
        ),
    output:
        pdf=f"{RESULTS}/article.pdf",
        tex=f"{RESULTS}/article.tex",
    log:
        log_file("article"),
    params:
        call=lambda _: call("report.article:write_article"),


use rule job as findings with:
    """The pages that docs/replication/ holds."""
    input:
        after_sydney,
        template=own_file("workflow/report/findings.md.j2"),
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
        exhibits=exhibit_listing(EXHIBITS),
