"""Why solar keeps a redundant variable however many rows there are: the share that it holds out."""

VALIDATION_SHARE = Simulation(
    "validation_share",
    config,
    design="studies.validation_share.design:either_design",
    parts={name: grid(design=[name], n=config["validation_share"]["sizes"]) for name in ("example2b", "paper")},
    most_repetitions={"paper": 200},
    methods={
        "solar": Method(
            "studies.validation_share.methods:solar_by_share", {"shares": config["validation_share"]["shares"]}
        )
    },
)


use rule job as fit_validation_share with:
    output:
        **fit_files("validation_share/{method}/{part}/{chunk}"),
    log:
        log_file("fit_validation_share/{method}/{part}/{chunk}"),
    params:
        call=VALIDATION_SHARE.fit_call,


use rule job as summarise_validation_share with:
    input:
        fits=fits_of(VALIDATION_SHARE),
    output:
        **summary_files("validation_share"),
    log:
        log_file("summarise_validation_share"),
    params:
        call=summaries(validation_share="studies.validation_share.summaries:validation_share"),


use rule job as validation_share with:
    input:
        validation_share=f"{SUMMARIES}/validation_share.csv",
    output:
        **table_files("validation_share"),
    log:
        log_file("validation_share"),
    params:
        call=table("studies.validation_share.exhibits:validation_share"),
        title="The share of the rows that is held out",
        remark=remark_on(VALIDATION_SHARE),


use rule job as validation_share_plot with:
    input:
        validation_share=f"{SUMMARIES}/validation_share.csv",
    output:
        **figure_files("validation_share_plot"),
    log:
        log_file("validation_share_plot"),
    params:
        call=figure("studies.validation_share.exhibits:validation_share_plot"),
        title="Why solar keeps a redundant variable",
        remark=remark_on(VALIDATION_SHARE),
