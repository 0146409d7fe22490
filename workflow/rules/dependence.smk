"""Examples 2a and 2b: a collider and a confounder hide a signal from methods that screen by correlation."""

GRAPHS = ["collider", "confounder"]

DEPENDENCE = Simulation(
    "example2",
    config,
    design="studies.example2.design:dependence",
    # Example 2a is judged at 200 rows, where the differences are smallest.
    parts={
        "all": grid(graph=GRAPHS, n=[n for n in config["example2"]["sizes"] if n == 200]),
        "other": grid(graph=GRAPHS, n=[n for n in config["example2"]["sizes"] if n != 200]),
    },
    most_repetitions={"other": 200},
    methods={
        **SOLAR_UNDER_BOTH_PROTOCOLS,
        "lasso": Method("studies.example2.methods:lasso_rules"),
        "screening": Method("studies.example2.methods:screening"),
    },
)
OWN_DEPENDENCE = selectors_on(DEPENDENCE, SELECTORS)

# The lasso's safe and strong rules at every penalty, and not only the cross-validated one.
LASSO_RULES = Simulation(
    "rules",
    config,
    design="studies.example2.design:dependence",
    parts={"all": grid(graph=GRAPHS, n=[200])},
    methods={"rules": Method("studies.example2.methods:rules_by_penalty")},
)


use rule job as generate_dependence with:
    output:
        data=data_file("example2/{part}/{chunk}"),
    log:
        log_file("generate_dependence/{part}/{chunk}"),
    params:
        call=DEPENDENCE.generate_call,


use rule job as fit_dependence with:
    input:
        data=data_of(DEPENDENCE),
    output:
        **fit_files("example2/{method}/{part}/{chunk}"),
    log:
        log_file("fit_dependence/{method}/{part}/{chunk}"),
    params:
        call=DEPENDENCE.fit_call,


use rule job as summarise_dependence with:
    input:
        fits=fits_of(DEPENDENCE, OWN_DEPENDENCE),
    output:
        **summary_files("dependence"),
    log:
        log_file("summarise_dependence"),
    params:
        call=summaries(dependence="studies.example2.summaries:dependence"),


use rule job as generate_lasso_rules with:
    output:
        data=data_file("rules/{part}/{chunk}"),
    log:
        log_file("generate_lasso_rules/{part}/{chunk}"),
    params:
        call=LASSO_RULES.generate_call,


use rule job as fit_lasso_rules with:
    input:
        data=data_of(LASSO_RULES),
    output:
        **fit_files("rules/{method}/{part}/{chunk}"),
    log:
        log_file("fit_lasso_rules/{method}/{part}/{chunk}"),
    params:
        call=LASSO_RULES.fit_call,


use rule job as summarise_lasso_rules with:
    input:
        fits=fits_of(LASSO_RULES),
    output:
        **summary_files("rules"),
    log:
        log_file("summarise_lasso_rules"),
    params:
        call=summaries(rules="studies.example2.summaries:rules"),


use rule job as example2_graphs with:
    output:
        **figure_files("example2_graphs"),
    log:
        log_file("example2_graphs"),
    params:
        call=figure("studies.example2.exhibits:example2_graphs"),
        title="Figures 4 and 5: the graphs of Examples 2a and 2b",


use rule job as example2 with:
    input:
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **figure_files("example2"),
    log:
        log_file("example2"),
    params:
        call=figure("studies.example2.exhibits:example2"),
        title="Examples 2a and 2b: simulated",
        remark=remark_on(DEPENDENCE, OWN_DEPENDENCE, closed=False),


use rule job as example2_rules with:
    input:
        rules=f"{SUMMARIES}/rules.csv",
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **figure_files("example2_rules"),
    log:
        log_file("example2_rules"),
    params:
        call=figure("studies.example2.exhibits:example2_rules"),
        title="Examples 2a and 2b: the rules at every penalty",
        remark=remark_on(LASSO_RULES, DEPENDENCE, closed="it varies the lasso's penalty: see example2"),


use rule job as example2_rates with:
    input:
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **table_files("example2_rates"),
    log:
        log_file("example2_rates"),
    params:
        call=table("studies.example2.exhibits:example2_rates"),
        title="Examples 2a and 2b: what each method keeps",
        remark=remark_on(DEPENDENCE, OWN_DEPENDENCE, closed=False),
