"""Two one-line repairs of the method, and one path in place of the average, on the data sets of Table 1."""

REPAIRS = Simulation(
    "repairs",
    config,
    design="fitting.design:paper_design",
    data_of="simulation",
    parts=part_for_each(config["repairs"]["settings"]),
    methods={
        "finer-grid": Method("studies.repairs.methods:finer_grid"),
        "copies-together": Method("studies.repairs.methods:copies_together"),
        "averaging": Method("studies.repairs.methods:averaging"),
    },
)


use rule job as fit_repairs with:
    output:
        **fit_files("repairs/{method}/{part}/{chunk}"),
    log:
        log_file("fit_repairs/{method}/{part}/{chunk}"),
    params:
        call=REPAIRS.fit_call,
    priority: EARLY


use rule job as summarise_repairs with:
    input:
        fits=fits_of(REPAIRS),
    output:
        **summary_files("repairs", "averaging"),
    log:
        log_file("summarise_repairs"),
    params:
        call=summaries(
            repairs="studies.repairs.summaries:repairs",
            averaging="studies.repairs.summaries:averaging",
        ),


use rule job as repairs with:
    input:
        repairs=f"{SUMMARIES}/repairs.csv",
    output:
        **table_files("repairs"),
    log:
        log_file("repairs"),
    params:
        call=table("studies.repairs.exhibits:repairs"),
        title="Two one-line repairs",
        remark=remark_on(REPAIRS),


use rule job as averaging with:
    input:
        averaging=f"{SUMMARIES}/averaging.csv",
    output:
        **table_files("averaging"),
    log:
        log_file("averaging"),
    params:
        call=table("studies.repairs.exhibits:averaging"),
        title="One path in place of the average",
        remark=remark_on(REPAIRS),
