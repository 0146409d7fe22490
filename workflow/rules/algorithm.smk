"""Section 2: how q̂ is computed, and the variants of solar that the paper sketches."""

ILLUSTRATIONS = Experiment("illustrations", lambda: {"paths/all": Fit("studies.algorithm.methods:illustrate", {})})

VARIANTS = Simulation(
    "variants",
    config,
    design="studies.variants.design:suited_design",
    parts={"all": grid(variant=["enet", "fused", "adaptive", "grouped"])},
    methods={"solar": Method("studies.variants.methods:variant_and_plain")},
)


use rule job as fit_illustrations with:
    """Solar's scores on a made-up example with three variables."""
    output:
        **fit_files("illustrations/{method}/{part}"),
    log:
        log_file("fit_illustrations/{method}/{part}"),
    params:
        call=ILLUSTRATIONS.fit_call,


use rule job as illustrate with:
    input:
        fits=fits_of(ILLUSTRATIONS),
    output:
        **summary_files("illustrations"),
    log:
        log_file("illustrate"),
    params:
        call=summaries(illustrations="studies.algorithm.summaries:illustrations"),


use rule job as q_hat_lar with:
    input:
        illustrations=f"{SUMMARIES}/illustrations.csv",
    output:
        **figure_files("q_hat_lar"),
    log:
        log_file("q_hat_lar"),
    params:
        call=figure("studies.algorithm.exhibits:q_hat_lar"),
        title="Figure 1: computing q̂ by least-angle regression",
        remark=remark_on(ILLUSTRATIONS),


use rule job as q_hat_cd with:
    input:
        illustrations=f"{SUMMARIES}/illustrations.csv",
    output:
        **figure_files("q_hat_cd"),
    log:
        log_file("q_hat_cd"),
    params:
        call=figure("studies.algorithm.exhibits:q_hat_cd"),
        title="Figure 2: computing q̂ by coordinate descent",
        remark=remark_on(ILLUSTRATIONS),


use rule job as fit_solar_variants with:
    """The paper does not simulate the variants, so the designs are this project's, drawn inside the job."""
    output:
        **fit_files("variants/{method}/{part}/{chunk}"),
    log:
        log_file("fit_solar_variants/{method}/{part}/{chunk}"),
    params:
        call=VARIANTS.fit_call,


use rule job as summarise_solar_variants with:
    input:
        fits=fits_of(VARIANTS),
    output:
        **summary_files("variants"),
    log:
        log_file("summarise_solar_variants"),
    params:
        call=summaries(variants="studies.variants.summaries:variants"),


use rule job as solar_variants with:
    input:
        variants=f"{SUMMARIES}/variants.csv",
    output:
        **table_files("solar_variants"),
    log:
        log_file("solar_variants"),
    params:
        call=table("studies.variants.exhibits:solar_variants"),
        title="The variants of solar",
        remark=remark_on(VARIANTS),
