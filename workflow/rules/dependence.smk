"""Examples 2a and 2b: a collider and a confounder hide a signal from methods that screen by correlation."""

GRAPHS = ["collider", "confounder"]

DEPENDENCE = Simulation(
    "example2",
    config,
    design="studies.example2.design:dependence",
    # The claims are judged at 200 rows.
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

# The lasso's safe and strong rules at every penalty, and not only the cross-validated one.
LASSO_RULES = Simulation(
    "rules",
    config,
    design="studies.example2.design:dependence",
    parts={"all": grid(graph=GRAPHS, n=[200])},
    methods={"rules": Method("studies.example2.methods:rules_by_penalty")},
)


rule generate_dependence:
    output:
        data=f"{DATA}/example2/{{part}}/{{chunk}}.npz",
    params:
        call=DEPENDENCE.generate_call,
    log:
        f"{LOGS}/generate_dependence/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule fit_dependence:
    input:
        data=data_of(DEPENDENCE),
    output:
        **fit_files("example2/{method}/{part}/{chunk}"),
    params:
        call=DEPENDENCE.fit_call,
    log:
        f"{LOGS}/fit_dependence/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_dependence:
    input:
        fits=fits_of(DEPENDENCE),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="dependence",
    params:
        call=summary("studies.example2.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule generate_lasso_rules:
    output:
        data=f"{DATA}/rules/{{part}}/{{chunk}}.npz",
    params:
        call=LASSO_RULES.generate_call,
    log:
        f"{LOGS}/generate_lasso_rules/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule fit_lasso_rules:
    input:
        data=data_of(LASSO_RULES),
    output:
        **fit_files("rules/{method}/{part}/{chunk}"),
    params:
        call=LASSO_RULES.fit_call,
    log:
        f"{LOGS}/fit_lasso_rules/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_lasso_rules:
    input:
        fits=fits_of(LASSO_RULES),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="rules",
    params:
        call=summary("studies.example2.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule example2_graphs:
    output:
        **figure_files("example2_graphs"),
    params:
        call=figure("studies.example2.exhibits:example2_graphs"),
        title="Examples 2a and 2b: the graphs",
    log:
        f"{LOGS}/example2_graphs.log",
    run:
        run_job(params, input, output, log)


rule example2:
    input:
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **figure_files("example2"),
    params:
        call=figure("studies.example2.exhibits:example2"),
        title="Examples 2a and 2b: simulated",
        remark=stored_remark(DEPENDENCE),
    log:
        f"{LOGS}/example2.log",
    run:
        run_job(params, input, output, log)


rule example2_rules:
    input:
        rules=f"{SUMMARIES}/rules.csv",
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **figure_files("example2_rules"),
    params:
        call=figure("studies.example2.exhibits:example2_rules"),
        title="Examples 2a and 2b: the rules at every penalty",
        remark=stored_remark(LASSO_RULES, DEPENDENCE),
    log:
        f"{LOGS}/example2_rules.log",
    run:
        run_job(params, input, output, log)


rule example2_rates:
    input:
        dependence=f"{SUMMARIES}/dependence.csv",
    output:
        **table_files("example2_rates"),
    params:
        call=table("studies.example2.exhibits:example2_rates"),
        title="Examples 2a and 2b: what each method keeps",
        remark=stored_remark(DEPENDENCE),
    log:
        f"{LOGS}/example2_rates.log",
    run:
        run_job(params, input, output, log)
