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


rule fit_repairs:
    output:
        **fit_files("repairs/{method}/{part}/{chunk}"),
    params:
        call=REPAIRS.fit_call,
    log:
        f"{LOGS}/fit_repairs/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_repairs:
    input:
        fits=fits_of(REPAIRS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary=one_of("repairs", "averaging"),
    params:
        call=summary("studies.repairs.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule repairs:
    input:
        repairs=f"{SUMMARIES}/repairs.csv",
    output:
        **table_files("repairs"),
    params:
        call=table("studies.repairs.exhibits:repairs"),
        title="Two one-line repairs",
        remark=stored_remark(REPAIRS),
    log:
        f"{LOGS}/repairs.log",
    run:
        run_job(params, input, output, log)


rule averaging:
    input:
        averaging=f"{SUMMARIES}/averaging.csv",
    output:
        **table_files("averaging"),
    params:
        call=table("studies.repairs.exhibits:averaging"),
        title="One path in place of the average",
        remark=stored_remark(REPAIRS),
    log:
        f"{LOGS}/averaging.log",
    run:
        run_job(params, input, output, log)
