"""Section 4.6: computation time (Table 3, the runtime figure and Amdahl's law)."""

from solar.replication.jobs.simulation import generate_call

# The sizes of data that each study times, as p/n. Table 3 is timed on our kernel, and on scikit-learn.
# The abstract's claims rest on "engines", which has both protocols on both.
TIMED_SIZES = {
    "table3": config["timing"]["settings"],
    "table3_sklearn": config["timing"]["settings"],
    "engines": config["timing"]["settings"],
    "growth": [f"{side}/{side}" for side in config["timing"]["sides"]],
    "amdahl": [config["timing"]["amdahl_setting"]],
    "threshold": [config["timing"]["threshold_setting"]],
}
TIMED_SETTINGS = {study: list(map(dimensions, sizes)) for study, sizes in TIMED_SIZES.items()}

# How many of bolasso's resamples each study times, on each engine. The times are scaled up to 256.
TIMED_RESAMPLES = dict.fromkeys(TIMED_SIZES, config["timing"]["resamples"])
TIMED_RESAMPLES["table3_sklearn"] = {"scikit-learn": config["timing"]["table3_resamples"]}

TIMING = Experiment(
    "timing",
    lambda: {
        f"{study}/{repetition}": Fit(
            "studies.timing.methods:time_study",
            {
                "seed": config["seed"],
                "study": study,
                "settings": settings,
                "repetition": repetition,
                "resamples": TIMED_RESAMPLES[study],
            },
        )
        for study, settings in TIMED_SETTINGS.items()
        for repetition in range(1, config["timing"]["repetitions"] + 1)
    },
)


use rule job as generate_timing with:
    output:
        data=data_file("timing/{study}/{chunk}"),
    log:
        log_file("generate_timing/{study}/{chunk}"),
    params:
        call=lambda wildcards: generate_call(
            design="fitting.design:paper_design",
            seed=config["seed"],
            experiment=f"timing-{wildcards.study}",
            settings=TIMED_SETTINGS[wildcards.study],
            chunk=wildcards.chunk,
        ),
    priority: EARLIEST


use rule job as run_timing with:
    """One repetition of one study."""
    input:
        data=f"{DATA}/timing/{{study}}/{{repetition}}-{{repetition}}.npz",
    output:
        **fit_files("timing/{study}/{repetition}"),
    log:
        log_file("run_timing/{study}/{repetition}"),
    params:
        call=TIMING.fit_call,
        alone=runs_alone,
        threads=lambda wildcards, threads: threads,
    threads: lambda wildcards: cores_asked_for() if runs_alone(wildcards) else 1
    priority: EARLIEST


use rule job as summarise_timing with:
    input:
        fits=fits_of(TIMING),
    output:
        **summary_files("times", "growth", "parallel", "engine_ratios"),
    log:
        log_file("summarise_timing"),
    params:
        call=summaries(
            times="studies.timing.summaries:times",
            growth="studies.timing.summaries:growth",
            parallel="studies.timing.summaries:parallel",
            engine_ratios="studies.timing.summaries:engine_ratios",
        ),


use rule job as table3 with:
    input:
        times=f"{SUMMARIES}/times.csv",
        engine_ratios=f"{SUMMARIES}/engine_ratios.csv",
        published=PUBLISHED,
        **own_summaries("own_times"),
    output:
        **table_files("table3"),
    log:
        log_file("table3"),
    params:
        call=table("studies.timing.exhibits:table3"),
        title="Table 3 in full",
        remark=remark_on(TIMING, closed=False),


use rule job as table3_paper with:
    input:
        times=f"{SUMMARIES}/times.csv",
        published=PUBLISHED,
    output:
        **table_files("table3_paper"),
    log:
        log_file("table3_paper"),
    params:
        call=table("studies.timing.exhibits:table3_paper"),
        title="Table 3: computation time",
        remark=remark_on(TIMING, closed="they have no published values: see table3"),


use rule job as runtime with:
    input:
        times=f"{SUMMARIES}/times.csv",
        growth=f"{SUMMARIES}/growth.csv",
        published=PUBLISHED,
    output:
        **figure_files("runtime"),
    log:
        log_file("runtime"),
    params:
        call=figure("studies.timing.exhibits:runtime"),
        title="Figure 7: runtime against the size of X",
        remark=remark_on(TIMING, closed="they have no published values: see table3"),


use rule job as amdahl with:
    input:
        parallel=f"{SUMMARIES}/parallel.csv",
        engine_ratios=f"{SUMMARIES}/engine_ratios.csv",
        times=f"{SUMMARIES}/times.csv",
        published=PUBLISHED,
    output:
        **table_files("amdahl"),
    log:
        log_file("amdahl"),
    params:
        call=table("studies.timing.exhibits:amdahl"),
        title="Amdahl's law",
        remark=remark_on(TIMING),


use rule job as bsolar_costs with:
    input:
        times=f"{SUMMARIES}/times.csv",
        selection=f"{SUMMARIES}/selection.csv",
    output:
        **table_files("bsolar_costs"),
    log:
        log_file("bsolar_costs"),
    params:
        call=table("studies.timing.exhibits:bsolar_costs"),
        title="bsolar-3: a tuned threshold, and stability selection",
        remark=remark_on(TIMING, SIMULATION),
