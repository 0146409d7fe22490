"""Example 1 again, with a test that conditions on the selection and so needs no split of the rows."""

SELECTIVE = Simulation(
    "selective",
    config,
    design="studies.example1.design:weak_signal",
    parts={"all": [{"protocol": "paper", "p": 100, "n": 100}]},
    methods={"solar": Method("studies.example1.methods:selective_tests")},
)


use rule job as test_selectively with:
    output:
        **fit_files("selective/{method}/{part}/{chunk}"),
    log:
        log_file("test_selectively/{method}/{part}/{chunk}"),
    params:
        call=SELECTIVE.fit_call,


use rule job as summarise_selective_test with:
    input:
        fits=fits_of(SELECTIVE),
    output:
        **summary_files("selective_rates"),
    log:
        log_file("summarise_selective_test"),
    params:
        call=summaries(selective_rates="studies.example1.summaries:selective_rates"),


use rule job as example1_selective with:
    input:
        selective_rates=f"{SUMMARIES}/selective_rates.csv",
    output:
        **table_files("example1_selective"),
    log:
        log_file("example1_selective"),
    params:
        call=table("studies.example1.exhibits:example1_selective"),
        title="Example 1: the selective test",
        remark=remark_on(SELECTIVE),
