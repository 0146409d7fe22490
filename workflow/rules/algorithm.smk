"""Section 2: how q̂ is computed, and the variants of solar that the paper sketches."""

ILLUSTRATIONS = Experiment("illustrations", lambda: {"paths/all": Fit("studies.algorithm.methods:illustrate", {})})

VARIANTS = Simulation(
    "variants",
    config,
    design="studies.variants.design:suited_design",
    parts={"all": grid(variant=["enet", "fused", "adaptive", "grouped"])},
    methods={"solar": Method("studies.variants.methods:variant_and_plain")},
)


rule fit_illustrations:
    """Solar's scores on a made-up example with three variables."""
    output:
        **fit_files("illustrations/{method}/{part}"),
    params:
        call=ILLUSTRATIONS.fit_call,
    log:
        f"{LOGS}/fit_illustrations/{{method}}/{{part}}.log",
    run:
        run_job(params, input, output, log)


rule illustrate:
    input:
        fits=fits_of(ILLUSTRATIONS),
    output:
        summary=f"{SUMMARIES}/illustrations.csv",
    params:
        call=lambda _: call("tidy:write_summary", function="studies.algorithm.summaries:illustrations"),
    log:
        f"{LOGS}/illustrate.log",
    run:
        run_job(params, input, output, log)


rule q_hat_lar:
    input:
        illustrations=f"{SUMMARIES}/illustrations.csv",
    output:
        **figure_files("q_hat_lar"),
    params:
        call=figure("studies.algorithm.exhibits:q_hat_lar"),
        title="Computing q̂ by least-angle regression",
        remark=stored_remark(ILLUSTRATIONS),
    log:
        f"{LOGS}/q_hat_lar.log",
    run:
        run_job(params, input, output, log)


rule q_hat_cd:
    input:
        illustrations=f"{SUMMARIES}/illustrations.csv",
    output:
        **figure_files("q_hat_cd"),
    params:
        call=figure("studies.algorithm.exhibits:q_hat_cd"),
        title="Computing q̂ by coordinate descent",
        remark=stored_remark(ILLUSTRATIONS),
    log:
        f"{LOGS}/q_hat_cd.log",
    run:
        run_job(params, input, output, log)


rule fit_solar_variants:
    """The paper does not simulate the variants, so the designs are this project's, drawn inside the job."""
    output:
        **fit_files("variants/{method}/{part}/{chunk}"),
    params:
        call=VARIANTS.fit_call,
    log:
        f"{LOGS}/fit_solar_variants/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_solar_variants:
    input:
        fits=fits_of(VARIANTS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="variants",
    params:
        call=summary("studies.variants.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule solar_variants:
    input:
        variants=f"{SUMMARIES}/variants.csv",
    output:
        **table_files("solar_variants"),
    params:
        call=table("studies.variants.exhibits:solar_variants"),
        title="The variants of solar",
        remark=stored_remark(VARIANTS),
    log:
        f"{LOGS}/solar_variants.log",
    run:
        run_job(params, input, output, log)
