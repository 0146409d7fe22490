"""Each published value beside its replication, with a verdict."""

CLAIM_FITS = {
    "simulation": fits_of(SIMULATION),
    "timing": fits_of(TIMING),
    "post_selection": fits_of(POST_SELECTION),
    "dependence": fits_of(DEPENDENCE),
    "lasso_rules": fits_of(LASSO_RULES),
    "irc": fits_of(IRC),
    "theory": fits_of(THEORY),
    "bounds": fits_of(BOUNDS),
}
# Each study's evidence, and the inputs that it reads.
CLAIM_SOURCES = [
    ["studies.sparsity.claims:claims", "simulation"],
    ["studies.timing.claims:arithmetic"],
    ["studies.timing.claims:claims", "timing"],
    ["studies.example1.claims:claims", "post_selection"],
    ["studies.example2.claims:claims", "dependence", "lasso_rules"],
    ["studies.example3.claims:claims", "irc"],
    ["studies.theory.claims:claims", "theory"],
    ["studies.theory.claims:bound_claims", "bounds"],
]


use rule job as claims with:
    input:
        after_sydney,
        **CLAIM_FITS,
        houses=fits_of(HOUSES),
        published=PUBLISHED,
    output:
        claims=report(f"{RESULTS}/claims.csv", category="Verdicts"),
    log:
        log_file("claims"),
    params:
        call=lambda _: call(
            "verdicts.table:write_claims",
            sources=[*CLAIM_SOURCES, ["studies.houses.claims:claims", "houses"]],
        ),
        resamples=BOLASSO_RESAMPLES,
