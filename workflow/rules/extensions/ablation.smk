"""Which of the differences between the paper's text and its authors' code matter."""

ABLATION = Simulation(
    "ablation",
    config,
    design="fitting.design:paper_design",
    parts=part_for_each(config["ablation"]["settings"]),
    methods={
        "solar": Method("studies.ablation.methods:solar_steps"),
        "bsolar": Method("studies.ablation.methods:bsolar_steps"),
    },
)


rule fit_ablation:
    output:
        **fit_files("ablation/{method}/{part}/{chunk}"),
    params:
        call=ABLATION.fit_call,
    log:
        f"{LOGS}/fit_ablation/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_ablation:
    input:
        fits=fits_of(ABLATION),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="ablation",
    params:
        call=summary("studies.ablation.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule text_to_code:
    input:
        ablation=f"{SUMMARIES}/ablation.csv",
    output:
        **table_files("text_to_code"),
    params:
        call=table("studies.ablation.exhibits:text_to_code"),
        title="From the paper's text to its authors' code",
        remark=stored_remark(ABLATION),
    log:
        f"{LOGS}/text_to_code.log",
    run:
        run_job(params, input, output, log)
