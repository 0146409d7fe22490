"""The user's selectors and designs, beside the paper's. docs/comparing.md explains them."""

DESIGNS = all_designs(config, SIMULATION)
SELECTORS_ON_DESIGN = {name: selectors_on(simulation, SELECTORS) for name, simulation in DESIGNS.items()}
OWN_TIMING = timings(DESIGNS, SELECTORS)

OWN_EXPERIMENTS = {
    each.name: each
    for each in [
        *(simulation for simulation in DESIGNS.values() if simulation is not SIMULATION),
        *SELECTORS_ON_DESIGN.values(),
        OWN_DEPENDENCE,
        OWN_IRC,
        OWN_REAL_TABLES,
        OWN_TIMING,
    ]
}
SCORES = [
    f"{SUMMARIES}/comparison/{name}/{part}.csv" for name, simulation in DESIGNS.items() for part in simulation.parts
]


use rule job as fit_own with:
    """A call holds the checksums of the user's files, so an edit refits what uses them and nothing else."""
    output:
        **fit_files("{experiment}/{method}/{part}/{chunk}"),
    log:
        log_file("fit_own/{experiment}/{method}/{part}/{chunk}"),
    wildcard_constraints:
        experiment=r"user_[\w-]+",
    params:
        call=lambda wildcards: OWN_EXPERIMENTS[wildcards.experiment].fit_call(list(wildcards)[1:]),


use rule job as summarise_own_selectors with:
    input:
        fits=fits_of(OWN_SIMULATION),
    output:
        **summary_files("own_selection"),
    log:
        log_file("summarise_own_selectors"),
    params:
        call=summaries(own_selection="studies.sparsity.summaries:selection"),


use rule job as summarise_own_timing with:
    input:
        fits=fits_of(OWN_TIMING),
    output:
        **summary_files("own_times"),
    log:
        log_file("summarise_own_timing"),
    params:
        call=summaries(own_times="studies.comparison.summaries:times"),


use rule job as score_setting with:
    input:
        fits=lambda wildcards: with_records(
            path
            for experiment in (DESIGNS[wildcards.design], SELECTORS_ON_DESIGN[wildcards.design])
            for name, path in fit_paths(experiment).items()
            if name.split("/")[1] == wildcards.part
        ),
    output:
        summary=f"{SUMMARIES}/comparison/{{design}}/{{part}}.csv",
    log:
        log_file("score_setting/{design}/{part}"),
    params:
        call=lambda wildcards: call(
            "studies.comparison.summaries:write_comparison",
            name=wildcards.design,
            recipe=DESIGNS[wildcards.design].recipe(wildcards.part, 1, 1),
        ),


use rule job as comparison with:
    input:
        scores=SCORES,
        times=f"{SUMMARIES}/own_times.csv",
    output:
        **table_files("comparison"),
    log:
        log_file("comparison"),
    params:
        call=table("studies.comparison.exhibits:comparison"),
        title="Every method on every design",
        remark=comparison_remark,


use rule job as comparison_plot with:
    input:
        scores=SCORES,
        times=f"{SUMMARIES}/own_times.csv",
    output:
        **figure_files("comparison_plot"),
    log:
        log_file("comparison_plot"),
    params:
        call=figure("studies.comparison.exhibits:comparison_plot"),
        title="Every method on every design, at a glance",
        remark=comparison_remark,
