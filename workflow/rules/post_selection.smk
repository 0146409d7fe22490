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


rule generate_post_selection:
    output:
        data=f"{DATA}/example1/{{part}}/{{chunk}}.npz",
    params:
        call=POST_SELECTION.generate_call,
    log:
        f"{LOGS}/generate_post_selection/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule test_post_selection:
    input:
        data=data_of(POST_SELECTION),
    output:
        **fit_files("example1/{method}/{part}/{chunk}"),
    params:
        call=POST_SELECTION.fit_call,
    log:
        f"{LOGS}/test_post_selection/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_post_selection:
    input:
        fits=fits_of(POST_SELECTION),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary=one_of("split_test_rates", "p_values"),
    params:
        call=summary("studies.example1.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule example1:
    input:
        p_values=f"{SUMMARIES}/p_values.csv",
    output:
        **figure_files("example1"),
    params:
        call=figure("studies.example1.exhibits:example1"),
        title="Example 1: p-values after selection",
        remark=stored_remark(POST_SELECTION),
    log:
        f"{LOGS}/example1.log",
    run:
        run_job(params, input, output, log)


rule example1_rates:
    input:
        split_test_rates=f"{SUMMARIES}/split_test_rates.csv",
    output:
        **table_files("example1_rates"),
    params:
        call=table("studies.example1.exhibits:example1_rates"),
        title="Example 1: degrees of freedom, power and false rejections",
        remark=stored_remark(POST_SELECTION),
    log:
        f"{LOGS}/example1_rates.log",
    run:
        run_job(params, input, output, log)
