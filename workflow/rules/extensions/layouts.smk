"""Whether the stated rate holds for panels, entry times, offsets, trials, sorted files and large counts."""

from solar.replication.studies.calibration.settings import part_name

LAYOUTS = Simulation(
    "layouts",
    config,
    design="studies.calibration.layout_design:layout_design",
    parts={part_name(layout): [{"layout": layout}] for layout in config["layouts"]["layouts"]},
    methods={"procedure": Method("studies.calibration.layout_methods:command", rounding_decides=True)},
)


use rule job as fit_layouts with:
    output:
        **fit_files("layouts/{method}/{part}/{chunk}"),
    log:
        log_file("fit_layouts/{method}/{part}/{chunk}"),
    params:
        call=LAYOUTS.fit_call,


use rule job as summarise_layouts with:
    input:
        fits=fits_of(LAYOUTS),
    output:
        **summary_files("layout_rates"),
    log:
        log_file("summarise_layouts"),
    params:
        call=summaries(layout_rates="studies.calibration.outcome_exhibits:summarise_layouts"),


use rule job as layout_rates with:
    input:
        layout_rates=f"{SUMMARIES}/layout_rates.csv",
    output:
        **table_files("layout_rates"),
    log:
        log_file("layout_rates"),
    params:
        call=table("studies.calibration.outcome_exhibits:layouts_table"),
        title="Panels, entry times, offsets and trials: rate, power and coverage",
        remark=remark_on(LAYOUTS),
