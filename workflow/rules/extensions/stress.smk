"""Solar against its peers, on harder designs than the paper's."""

from solar.replication.studies.stress.settings import stress_settings

# Each is a function of (X, y, seed).
CONTENDERS = {
    "solar-ebic": "fitting.contenders:solar_ebic",
    "solar-ebic-single": "studies.stress.variants:ebic_on_one_path",
    "calibrated": "fitting.contenders:calibrated",
    "calibrated-single": "studies.stress.variants:calibrated_on_one_path",
    "solar": "fitting.contenders:solar",
    "bsolar-3": "fitting.contenders:bsolar",
    "lasso-min": "fitting.contenders:lasso_min",
    "lasso-1se": "fitting.contenders:lasso_1se",
    "relaxed-lasso": "studies.stress.relaxed:relaxed_lasso",
    "stability": "fitting.contenders:stability",
    "stability-0.6": "studies.stress.variants:lenient_stability",
    "abess-gic": "studies.stress.best_subset:abess_gic",
    "abess": "studies.stress.best_subset:abess_default",
    "abess-ebic": "studies.stress.best_subset:abess_same_criterion",
    "mcp": "studies.stress.mcp:mcp",
}

STRESS = Simulation(
    "stress",
    config,
    design="studies.stress.design:stress_design",
    parts={"all": stress_settings(config["stress"])},
    methods={
        name: Method("studies.stress.methods:contend", {"name": name, "selector": selector})
        for name, selector in CONTENDERS.items()
    },
)


use rule job as fit_stress with:
    output:
        **fit_files("stress/{method}/{part}/{chunk}"),
    log:
        log_file("fit_stress/{method}/{part}/{chunk}"),
    params:
        call=STRESS.fit_call,
    priority: EARLY


use rule job as summarise_stress with:
    input:
        fits=fits_of(STRESS),
    output:
        **summary_files("stress", "stress_times", "stress_curves"),
    log:
        log_file("summarise_stress"),
    params:
        call=summaries(
            stress="studies.stress.summaries:stress",
            stress_times="studies.stress.summaries:stress_times",
            stress_curves="studies.stress.summaries:stress_curves",
        ),


use rule job as stress_table with:
    input:
        stress=f"{SUMMARIES}/stress.csv",
    output:
        **table_files("stress_table"),
    log:
        log_file("stress_table"),
    params:
        call=table("studies.stress.exhibits:stress_table"),
        title="Stress study: accuracy",
        remark=remark_on(STRESS),


use rule job as stress_curves with:
    input:
        stress_curves=f"{SUMMARIES}/stress_curves.csv",
    output:
        **figure_files("stress_curves"),
    log:
        log_file("stress_curves"),
    params:
        call=figure("studies.stress.exhibits:stress_curves"),
        title="Stress study: by signal-to-noise ratio",
        remark=remark_on(STRESS),


use rule job as stress_time with:
    input:
        stress_times=f"{SUMMARIES}/stress_times.csv",
    output:
        **table_files("stress_time"),
    log:
        log_file("stress_time"),
    params:
        call=table("studies.stress.exhibits:stress_time"),
        title="Stress study: time",
        remark=remark_on(STRESS),
