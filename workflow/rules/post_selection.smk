"""Example 1: select on one half of the rows, and test on the other."""

POST_SELECTION = Simulation(
    "example1",
    config,
    design="studies.example1.design:weak_signal",
    # The text and the authors' code differ in the size of the data.
    parts={
        "all": [{"protocol": "paper", "p": 100, "n": 100}],
        "solarpy": [{"protocol": "solarpy", "p": 140, "n": 120}],
    },
    most_repetitions={"solarpy": 400},
    methods={
        "solar": Method("studies.example1.methods:split_tests", {"selector": "solar"}),
        "lasso": Method("studies.example1.methods:split_tests", {"selector": "lasso"}),
    },
)


use rule job as generate_post_selection with:
    output:
        data=data_file("example1/{part}/{chunk}"),
    log:
        log_file("generate_post_selection/{part}/{chunk}"),
    params:
        call=POST_SELECTION.generate_call,


use rule job as test_post_selection with:
    input:
        data=data_of(POST_SELECTION),
    output:
        **fit_files("example1/{method}/{part}/{chunk}"),
    log:
        log_file("test_post_selection/{method}/{part}/{chunk}"),
    params:
        call=POST_SELECTION.fit_call,


use rule job as summarise_post_selection with:
    input:
        fits=fits_of(POST_SELECTION),
    output:
        **summary_files("split_test_rates", "p_values"),
    log:
        log_file("summarise_post_selection"),
    params:
        call=summaries(
            split_test_rates="studies.example1.summaries:split_test_rates",
            p_values="studies.example1.summaries:p_values",
        ),


use rule job as example1 with:
    input:
        p_values=f"{SUMMARIES}/p_values.csv",
        published=PUBLISHED,
    output:
        **figure_files("example1"),
    log:
        log_file("example1"),
    params:
        call=figure("studies.example1.exhibits:example1"),
        title="Figure 3: p-values after selection (Example 1)",
        remark=remark_on(POST_SELECTION),


use rule job as example1_rates with:
    input:
        split_test_rates=f"{SUMMARIES}/split_test_rates.csv",
    output:
        **table_files("example1_rates"),
    log:
        log_file("example1_rates"),
    params:
        call=table("studies.example1.exhibits:example1_rates"),
        title="Example 1: degrees of freedom, power and false rejections",
        remark=remark_on(POST_SELECTION),
