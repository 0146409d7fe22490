"""The appendix: the three proved results, checked by simulation."""

THEORY = Simulation(
    "theory",
    config,
    design="studies.theory.design:appendix",
    parts={"all": grid(n=config["theory"]["sizes"], weak=[0, *config["theory"]["weak_signals"]])},
    methods={
        "solar": Method("studies.theory.methods:theory"),
        "solar-solarpy": Method("studies.theory.methods:algorithm_2", {"protocol": "solarpy"}),
        "repaired-lemma": Method("studies.theory.methods:repaired_lemma"),
    },
)

# Theorem 1 with as many columns as it allows, and Lemma 4 with so many rows that its bound can fail.
BOUNDS = Simulation(
    "bounds",
    config,
    design="studies.theory.design:growing",
    parts={"growing": grid(n=config["bounds"]["sizes"], weak=[0]), "weak": grid(n=[12_800], weak=[0.25])},
    most_repetitions={"weak": 200},
    methods={"solar": Method("studies.theory.methods:bounds")},
)


use rule job as fit_bounds with:
    output:
        **fit_files("bounds/{method}/{part}/{chunk}"),
    log:
        log_file("fit_bounds/{method}/{part}/{chunk}"),
    params:
        call=BOUNDS.fit_call,


use rule job as fit_theory with:
    """The paper does not simulate its theorems, so the design is this project's, drawn inside the job."""
    output:
        **fit_files("theory/{method}/{part}/{chunk}"),
    log:
        log_file("fit_theory/{method}/{part}/{chunk}"),
    params:
        call=THEORY.fit_call,


use rule job as summarise_theory with:
    input:
        fits=fits_of(THEORY),
    output:
        **summary_files("theory"),
    log:
        log_file("summarise_theory"),
    params:
        call=summaries(theory="studies.theory.summaries:theory"),


use rule job as appendix with:
    input:
        theory=f"{SUMMARIES}/theory.csv",
    output:
        **figure_files("appendix"),
    log:
        log_file("appendix"),
    params:
        call=figure("studies.theory.exhibits:appendix"),
        title="The appendix, checked by simulation",
        remark=remark_on(THEORY),
