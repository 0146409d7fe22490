"""Each headline verdict under every choice of config/sensitivity.yaml.

Most choices only read the usual fits differently. Another K, step or number of rows needs the fits below.
"""

from solar.replication.studies.sensitivity.variations import Varied, as_one_experiment, under_both, variations_of

K_3, K_10 = {"n_subsamples": 3}, {"n_subsamples": 10}
STEP_1, STEP_2 = {"grid_step": 0.01}, {"grid_step": 0.02}
SOLAR = "fitting.methods:solar_with"
BSOLAR = "studies.sparsity.methods:bsolar_with"
SPLIT_TESTS = "studies.example1.methods:split_tests_with"
ALGORITHM_2 = "studies.theory.methods:algorithm_2"
CROSS_VALIDATED_SOLAR = "studies.real_tables.methods:solar"

SOLAR_VARIED = {
    "k": under_both("other-k", SOLAR, K_10, K_10),
    "step": under_both("other-step", SOLAR, STEP_1, STEP_1),
}

SENSITIVITY = as_one_experiment(
    "sensitivity",
    [
        # Table 1 has solar with K = 10 already.
        variations_of(SIMULATION, "simulation", {"step": SOLAR_VARIED["step"]}),
        variations_of(
            SIMULATION,
            "simulation",
            {
                "bsolar-k": under_both("other-k", BSOLAR, K_10, K_3),
                "bsolar-step": under_both("other-step", BSOLAR, STEP_1, STEP_1),
            },
            # As many as most of the authors' own stored runs have.
            most_repetitions=100,
        ),
        variations_of(
            POST_SELECTION,
            "post_selection",
            {
                "k": under_both("other-k", SPLIT_TESTS, K_10, K_3),
                "step": under_both("other-step", SPLIT_TESTS, STEP_1, STEP_2),
            },
        ),
        variations_of(
            POST_SELECTION,
            "post_selection",
            {
                "solar": under_both("other-rows", SPLIT_TESTS, {}, {}),
                "lasso": under_both("other-rows", SPLIT_TESTS, {"selector": "lasso"}, {"selector": "lasso"}),
            },
            parts={part: [setting | {"n": 200}] for part, (setting,) in POST_SELECTION.parts.items()},
        ),
        variations_of(
            DEPENDENCE,
            "dependence",
            SOLAR_VARIED,
            parts={"all": [{"graph": "collider", "n": 200}], "other": [{"graph": "confounder", "n": 1000}]},
        ),
        variations_of(IRC, "irc", SOLAR_VARIED, parts={"all": [{"omega": "1/2"}]}),
        variations_of(
            IRC,
            "irc",
            {
                "solar": under_both("other-rows", SOLAR, {}, {}),
                "lasso": Varied("other-rows", "fitting.methods:lasso", [{}]),
                "lasso-by-size": Varied("other-rows", "studies.example3.methods:lasso_by_size", [{}]),
            },
            parts={"all": grid(omega=["1/2"], n=[100, 500, 1000])},
        ),
        variations_of(
            THEORY,
            "theory",
            {
                "k": under_both("other-k", ALGORITHM_2, K_10, K_10),
                "step": under_both("other-step", ALGORITHM_2, STEP_1, STEP_1),
            },
            parts={"all": grid(n=[1600], weak=[0])},
        ),
        variations_of(
            REAL_TABLES,
            "real_tables",
            {
                "k": under_both("other-k", CROSS_VALIDATED_SOLAR, K_10, K_3),
                "step": under_both("other-step", CROSS_VALIDATED_SOLAR, STEP_1, K_10 | STEP_1),
            },
        ),
    ],
)


use rule job as fit_variations with:
    output:
        **fit_files("sensitivity/{method}/{part}/{chunk}"),
    log:
        log_file("fit_variations/{method}/{part}/{chunk}"),
    params:
        call=SENSITIVITY.fit_call,
    priority: EARLY


use rule job as judge_variations with:
    input:
        **CLAIM_FITS,
        repairs=fits_of(REPAIRS),
        sparser_peers=fits_of(SPARSER_PEERS),
        real_tables=fits_of(REAL_TABLES),
        varied=fits_of(SENSITIVITY),
        published=PUBLISHED,
        plan=own_file("config/sensitivity.yaml"),
    output:
        **summary_files("verdicts"),
    log:
        log_file("judge_variations"),
    params:
        call=lambda _: call(
            "studies.sensitivity.judging:write_verdicts",
            sources=[
                *CLAIM_SOURCES,
                ["studies.repairs.claims:claims", "repairs"],
                ["studies.stress.claims:claims", "sparser_peers", "simulation"],
                ["studies.real_tables.claims:claims", "real_tables"],
            ],
        ),
        resamples=BOLASSO_RESAMPLES,


use rule job as sensitivity with:
    input:
        verdicts=f"{SUMMARIES}/verdicts.csv",
    output:
        **table_files("sensitivity"),
    log:
        log_file("sensitivity"),
    params:
        call=table("studies.sensitivity.exhibits:sensitivity"),
        title="The verdicts under other choices",
        remark=remark_on(SENSITIVITY),


use rule job as sensitivity_plot with:
    input:
        verdicts=f"{SUMMARIES}/verdicts.csv",
    output:
        **figure_files("sensitivity_plot"),
    log:
        log_file("sensitivity_plot"),
    params:
        call=figure("studies.sensitivity.exhibits:sensitivity_plot"),
        title="The verdicts under other choices, at a glance",
        remark=remark_on(SENSITIVITY),
