"""Section 4: how many variables each method selects on the paper's design (Tables 1 and 2)."""

BOLASSO_RESAMPLES = config["simulation"]["bolasso_resamples"]

SOLARS = {
    **SOLAR_UNDER_BOTH_PROTOCOLS,
    "solar-cd": Method("studies.sparsity.methods:solar_cd"),
    "solar-k10-paper": Method("studies.sparsity.methods:solar_k10", {"protocol": "paper"}),
    "solar-k10-solarpy": Method("studies.sparsity.methods:solar_k10", {"protocol": "solarpy"}),
}
LASSOS = {
    "lasso-exact": Method("fitting.methods:lasso"),
    "lasso-cd": Method("studies.sparsity.methods:lasso_cd"),
}
BOLASSOS = {
    "bolasso": Method("studies.sparsity.methods:bolasso", {"bolasso_resamples": BOLASSO_RESAMPLES}),
}
BSOLARS = {
    "bsolar-paper": Method("studies.sparsity.methods:bsolar", {"protocol": "paper"}),
    "bsolar-solarpy": Method("studies.sparsity.methods:bsolar", {"protocol": "solarpy"}),
    "bsolar-k3-solarpy": Method("studies.sparsity.methods:bsolar_as_timed"),
}
# Rows that the paper's Table 1 does not have.
FURTHER_SELECTORS = {
    "stability": Method("studies.sparsity.methods:stability"),
    "solar-ebic": Method("studies.sparsity.methods:solar_ebic"),
    "calibrated": Method("studies.sparsity.methods:calibrated"),
}

SIMULATION = Simulation(
    "simulation",
    config,
    design="fitting.design:paper_design",
    parts=part_for_each(config["simulation"]["settings"]),
    methods=SOLARS | LASSOS | BOLASSOS | BSOLARS | FURTHER_SELECTORS,
)
OWN_SIMULATION = selectors_on(SIMULATION, SELECTORS)


use rule job as generate_simulation with:
    output:
        data=data_file("simulation/{part}/{chunk}"),
    log:
        log_file("generate_simulation/{part}/{chunk}"),
    params:
        call=SIMULATION.generate_call,
    priority: EARLIEST


use rule job as fit_solar with:
    input:
        data=data_of(SIMULATION),
    output:
        **fit_files("simulation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_solar/{method}/{part}/{chunk}"),
    wildcard_constraints:
        method=one_of(*SOLARS),
    params:
        call=SIMULATION.fit_call,
    priority: EARLIEST


use rule job as fit_lasso with:
    input:
        data=data_of(SIMULATION),
    output:
        **fit_files("simulation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_lasso/{method}/{part}/{chunk}"),
    wildcard_constraints:
        method=one_of(*LASSOS),
    params:
        call=SIMULATION.fit_call,
    priority: EARLY


use rule job as fit_bolasso with:
    input:
        data=data_of(SIMULATION),
    output:
        **fit_files("simulation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_bolasso/{method}/{part}/{chunk}"),
    wildcard_constraints:
        method=one_of(*BOLASSOS),
    params:
        call=SIMULATION.fit_call,
    priority: EARLY


use rule job as fit_bsolar with:
    input:
        data=data_of(SIMULATION),
    output:
        **fit_files("simulation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_bsolar/{method}/{part}/{chunk}"),
    wildcard_constraints:
        method=one_of(*BSOLARS),
    params:
        call=SIMULATION.fit_call,
    priority: EARLY


use rule job as fit_further_selectors with:
    input:
        data=data_of(SIMULATION),
    output:
        **fit_files("simulation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_further_selectors/{method}/{part}/{chunk}"),
    wildcard_constraints:
        method=one_of(*FURTHER_SELECTORS),
    params:
        call=SIMULATION.fit_call,


use rule job as summarise_simulation with:
    input:
        fits=fits_of(SIMULATION),
    output:
        **summary_files("selection", "distributions", "frequency_lists", "frequency_ranks", "redundant_counts"),
    log:
        log_file("summarise_simulation"),
    params:
        call=summaries(
            selection="studies.sparsity.summaries:selection",
            distributions="studies.sparsity.summaries:distributions",
            frequency_lists="studies.sparsity.summaries:frequency_lists",
            frequency_ranks="studies.sparsity.summaries:frequency_ranks",
            redundant_counts="studies.sparsity.summaries:redundant_counts",
        ),


use rule job as table1 with:
    input:
        selection=f"{SUMMARIES}/selection.csv",
        published=PUBLISHED,
        **own_summaries("own_selection"),
    output:
        **table_files("table1"),
    log:
        log_file("table1"),
    params:
        call=table("studies.sparsity.exhibits:table1"),
        title="Table 1 in full",
        resamples=BOLASSO_RESAMPLES,
        remark=remark_on(SIMULATION, OWN_SIMULATION, closed=False),


use rule job as table1_paper with:
    input:
        selection=f"{SUMMARIES}/selection.csv",
        published=PUBLISHED,
    output:
        **table_files("table1_paper"),
    log:
        log_file("table1_paper"),
    params:
        call=table("studies.sparsity.as_published:table1_paper"),
        title="Table 1: sparsity and accuracy",
        resamples=BOLASSO_RESAMPLES,
        remark=remark_on(SIMULATION, closed="they have no published values: see table1"),


use rule job as table1_agreement with:
    input:
        selection=f"{SUMMARIES}/selection.csv",
        published=PUBLISHED,
    output:
        **figure_files("table1_agreement"),
    log:
        log_file("table1_agreement"),
    params:
        call=figure("studies.sparsity.as_published:table1_agreement"),
        title="Table 1 as a plot",
        resamples=BOLASSO_RESAMPLES,
        remark=remark_on(SIMULATION, closed="they have no published values: see table1"),


use rule job as histogram_selected with:
    input:
        distributions=f"{SUMMARIES}/distributions.csv",
    output:
        **figure_files("histogram_selected"),
    log:
        log_file("histogram_selected"),
    params:
        call=figure("studies.sparsity.exhibits:histogram_selected"),
        title="The number of variables selected",
        remark=remark_on(SIMULATION),


use rule job as histogram_threshold with:
    input:
        distributions=f"{SUMMARIES}/distributions.csv",
    output:
        **figure_files("histogram_threshold"),
    log:
        log_file("histogram_threshold"),
    params:
        call=figure("studies.sparsity.exhibits:histogram_threshold"),
        title="Solar's chosen threshold c*",
        remark=remark_on(SIMULATION, closed="only solar has this threshold"),


use rule job as table2 with:
    input:
        frequency_lists=f"{SUMMARIES}/frequency_lists.csv",
        selection=f"{SUMMARIES}/selection.csv",
    output:
        **table_files("table2"),
    log:
        log_file("table2"),
    params:
        call=table("studies.sparsity.exhibits:table2"),
        title="Table 2 in full",
        resamples=BOLASSO_RESAMPLES,
        remark=remark_on(SIMULATION, closed="it needs selection frequencies over resamples"),


use rule job as table2_paper with:
    input:
        frequency_lists=f"{SUMMARIES}/frequency_lists.csv",
        frequency_ranks=f"{SUMMARIES}/frequency_ranks.csv",
        published=PUBLISHED,
    output:
        **table_files("table2_paper"),
    log:
        log_file("table2_paper"),
    params:
        call=table("studies.sparsity.as_published:table2_paper"),
        title="Table 2: selection frequencies",
        resamples=BOLASSO_RESAMPLES,
        remark=remark_on(SIMULATION, closed="it needs selection frequencies over resamples"),


use rule job as rule_errors with:
    input:
        redundant_counts=f"{SUMMARIES}/redundant_counts.csv",
        published=PUBLISHED,
    output:
        **table_files("rule_errors"),
    log:
        log_file("rule_errors"),
    params:
        call=table("studies.sparsity.rule_errors:rule_errors"),
        title="The verdict rule's own error rates",
        remark=remark_on(SIMULATION),
