"""Example 3: a redundant proxy, ω times the sum of two signals, strains the irrepresentable condition."""

MORE_OMEGAS = config["example3"]["more_omegas"]
CROSSING_OMEGAS = [omega for omega in config["example3"]["crossing_omegas"] if omega not in MORE_OMEGAS]

IRC = Simulation(
    "example3",
    config,
    design="studies.example3.design:irrepresentable",
    # The paper has the first three values of ω. The rest are this project's.
    parts={
        "all": grid(omega=["1/4", "1/3", "1/2"]),
        "sweep": grid(omega=[str(omega) for omega in MORE_OMEGAS if omega < 0.5]),
        "beyond": grid(omega=[str(omega) for omega in MORE_OMEGAS if omega > 0.5]),
        # A finer grid, around the value at which solar's lead ends.
        "crossing": grid(omega=[str(omega) for omega in CROSSING_OMEGAS]),
    },
    most_repetitions={"sweep": 200, "beyond": 800, "crossing": 800},
    methods={
        **SOLAR_UNDER_BOTH_PROTOCOLS,
        "lasso": Method("studies.example3.methods:lasso_with_irc"),
        "lasso-by-size": Method("studies.example3.methods:lasso_by_size"),
    },
)
OWN_IRC = selectors_on(IRC, SELECTORS)


use rule job as generate_irc with:
    output:
        data=data_file("example3/{part}/{chunk}"),
    log:
        log_file("generate_irc/{part}/{chunk}"),
    params:
        call=IRC.generate_call,
    priority: EARLY


use rule job as fit_irc with:
    input:
        data=data_of(IRC),
    output:
        **fit_files("example3/{method}/{part}/{chunk}"),
    log:
        log_file("fit_irc/{method}/{part}/{chunk}"),
    params:
        call=IRC.fit_call,
    priority: EARLY


use rule job as summarise_irc with:
    input:
        fits=fits_of(IRC, OWN_IRC),
    output:
        **summary_files("irrepresentable"),
    log:
        log_file("summarise_irc"),
    params:
        call=summaries(irrepresentable="studies.example3.summaries:irrepresentable"),


use rule job as example3 with:
    input:
        irrepresentable=f"{SUMMARIES}/irrepresentable.csv",
        published=PUBLISHED,
    output:
        **figure_files("example3"),
    log:
        log_file("example3"),
    params:
        call=figure("studies.example3.exhibits:example3"),
        title="Figure 6: the irrepresentable condition (Example 3)",
        remark=remark_on(IRC, OWN_IRC, closed=False),


use rule job as example3_sweep with:
    input:
        irrepresentable=f"{SUMMARIES}/irrepresentable.csv",
    output:
        **figure_files("example3_sweep"),
    log:
        log_file("example3_sweep"),
    params:
        call=figure("studies.example3.exhibits:example3_sweep"),
        title="Example 3, continued beyond the irrepresentable condition",
        remark=remark_on(IRC, OWN_IRC, closed=False),
