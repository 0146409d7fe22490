"""Example 1 again, with a test that conditions on the selection and so needs no split of the rows."""

SELECTIVE = Simulation(
    "selective",
    config,
    design="studies.example1.design:weak_signal",
    parts={"all": [{"protocol": "paper", "p": 100, "n": 100}]},
    methods={"solar": Method("studies.example1.methods:selective_tests")},
)


rule test_selectively:
    output:
        **fit_files("selective/{method}/{part}/{chunk}"),
    params:
        call=SELECTIVE.fit_call,
    log:
        f"{LOGS}/test_selectively/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_selective_test:
    input:
        fits=fits_of(SELECTIVE),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="selective_rates",
    params:
        call=summary("studies.example1.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule example1_selective:
    input:
        selective_rates=f"{SUMMARIES}/selective_rates.csv",
    output:
        **table_files("example1_selective"),
    params:
        call=table("studies.example1.exhibits:example1_selective"),
        title="Example 1: the selective test",
        remark=stored_remark(SELECTIVE),
    log:
        f"{LOGS}/example1_selective.log",
    run:
        run_job(params, input, output, log)
