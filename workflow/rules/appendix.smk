"""The appendix: the three proved results, checked by simulation."""

THEORY = Simulation(
    "theory",
    config,
    design="studies.theory.design:appendix",
    parts={"all": grid(n=config["theory"]["sizes"], weak=[0, *config["theory"]["weak_signals"]])},
    methods={"solar": Method("studies.theory.methods:theory")},
)


rule fit_theory:
    """The paper does not simulate its theorems, so the design is this project's, drawn inside the job."""
    output:
        **fit_files("theory/{method}/{part}/{chunk}"),
    params:
        call=THEORY.fit_call,
    log:
        f"{LOGS}/fit_theory/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_theory:
    input:
        fits=fits_of(THEORY),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="theory",
    params:
        call=summary("studies.theory.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule appendix:
    input:
        theory=f"{SUMMARIES}/theory.csv",
    output:
        **figure_files("appendix"),
    params:
        call=figure("studies.theory.exhibits:appendix"),
        title="The appendix, checked by simulation",
        remark=stored_remark(THEORY),
    log:
        f"{LOGS}/appendix.log",
    run:
        run_job(params, input, output, log)
