"""Section 5: house prices. The tables are Sydney, if its file is here, Ames, and any in the config."""

from solar.replication.studies.houses.datasets import HouseMethod, correlation_fits, model_fits
from solar.replication.studies.houses.sydney import fetch

HOUSE_METHODS = {
    "elastic-net": HouseMethod("studies.houses.penalised:elastic_net", most_seeds=1),
    "lasso": HouseMethod("studies.houses.penalised:lasso", most_seeds=1),
    "elastic-net-solarpy": HouseMethod("studies.houses.penalised:elastic_net_solarpy", most_seeds=1),
    "lasso-solarpy": HouseMethod("studies.houses.penalised:lasso_solarpy", most_seeds=1),
    "solar-paper": HouseMethod("fitting.contenders:solar"),
    # Some of Ames's columns are exactly collinear, and there the last bit of X steers scikit-learn's Lars.
    "solar-solarpy": HouseMethod("studies.houses.penalised:solarpy", rounding_decides=True),
    "solar-ebic": HouseMethod("fitting.contenders:solar_ebic", most_seeds=20),
    "calibrated": HouseMethod("fitting.contenders:calibrated", most_seeds=20),
}

HOUSES = Experiment("houses", lambda: model_fits(config, HOUSE_METHODS))
HOUSE_CORRELATIONS = Experiment("house_correlations", lambda: correlation_fits(config))


checkpoint fetch_sydney:
    """The data file is no output, because a failed download must not fail the run."""
    output:
        SYDNEY_ATTEMPT,
    params:
        source={key: config["houses"]["sydney"][key] for key in ("url", "blob", "file")},
    localrule: True
    log:
        log_file("fetch_sydney"),
    run:
        failure = fetch(**params.source)
        for path in (output[0], log[0]):
            Path(path).write_text(failure, encoding="utf-8")


use rule job as fit_house_prices with:
    """The call holds the checksum of the table's file, so new content reruns it and a new time does not."""
    output:
        **fit_files("houses/{method}/{dataset}"),
    log:
        log_file("fit_house_prices/{method}/{dataset}"),
    params:
        call=HOUSES.fit_call,
    priority: EARLY


use rule job as summarise_house_prices with:
    input:
        after_sydney,
        fits=fits_of(HOUSES),
    output:
        **summary_files("house_models", "house_variables", "house_seeds"),
    log:
        log_file("summarise_house_prices"),
    params:
        call=summaries(
            house_models="studies.houses.summaries:house_models",
            house_variables="studies.houses.summaries:house_variables",
            house_seeds="studies.houses.summaries:house_seeds",
        ),


use rule job as table4 with:
    input:
        after_sydney,
        house_models=f"{SUMMARIES}/house_models.csv",
        house_variables=f"{SUMMARIES}/house_variables.csv",
    output:
        **table_files("table4"),
    log:
        log_file("table4"),
    params:
        call=table("studies.houses.exhibits:table4"),
        title="Table 4 in full",
        remark=remark_on(HOUSES),


use rule job as table4_paper with:
    input:
        after_sydney,
        house_models=f"{SUMMARIES}/house_models.csv",
        house_variables=f"{SUMMARIES}/house_variables.csv",
        published=PUBLISHED,
    output:
        **table_files("table4_paper"),
    log:
        log_file("table4_paper"),
    params:
        call=table("studies.houses.exhibits:table4_paper"),
        title="Table 4: house prices",
        remark=remark_on(HOUSES),


use rule job as table4_audit with:
    """It fits nothing: the Sydney file may be out of reach, but the authors' notebooks hold their output."""
    input:
        published=PUBLISHED,
        notebooks=own_file("config/notebooks.yaml"),
    output:
        **table_files("table4_audit"),
    log:
        log_file("table4_audit"),
    params:
        call=table("studies.houses.audit:table4_audit"),
        title="Table 4 against the authors' notebooks: an audit, not a replication",


use rule job as house_spread with:
    input:
        after_sydney,
        house_seeds=f"{SUMMARIES}/house_seeds.csv",
    output:
        **figure_files("house_spread"),
    log:
        log_file("house_spread"),
    params:
        call=figure("studies.houses.exhibits:house_spread"),
        title="House prices: solar's selection over seeds",
        remark=remark_on(HOUSES),


use rule job as correlate_house_variables with:
    output:
        **fit_files("house_correlations/{method}/{dataset}"),
    log:
        log_file("correlate_house_variables/{method}/{dataset}"),
    params:
        call=HOUSE_CORRELATIONS.fit_call,


use rule job as summarise_house_correlations with:
    input:
        after_sydney,
        fits=fits_of(HOUSE_CORRELATIONS),
    output:
        **summary_files("house_correlations"),
    log:
        log_file("summarise_house_correlations"),
    params:
        call=summaries(house_correlations="studies.houses.summaries:house_correlations"),


use rule job as house_heat_map with:
    input:
        after_sydney,
        house_correlations=f"{SUMMARIES}/house_correlations.csv",
    output:
        **figure_files("house_heat_map"),
    log:
        log_file("house_heat_map"),
    params:
        call=figure("studies.houses.exhibits:house_heat_map"),
        title="House prices: correlations",
        remark=remark_on(HOUSE_CORRELATIONS),
