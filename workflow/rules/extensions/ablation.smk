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


use rule job as fit_ablation with:
    output:
        **fit_files("ablation/{method}/{part}/{chunk}"),
    log:
        log_file("fit_ablation/{method}/{part}/{chunk}"),
    params:
        call=ABLATION.fit_call,


use rule job as summarise_ablation with:
    input:
        fits=fits_of(ABLATION),
    output:
        **summary_files("ablation"),
    log:
        log_file("summarise_ablation"),
    params:
        call=summaries(ablation="studies.ablation.summaries:ablation"),


use rule job as text_to_code with:
    input:
        ablation=f"{SUMMARIES}/ablation.csv",
    output:
        **table_files("text_to_code"),
    log:
        log_file("text_to_code"),
    params:
        call=table("studies.ablation.exhibits:text_to_code"),
        title="From the paper's text to its authors' code",
        remark=remark_on(ABLATION),
