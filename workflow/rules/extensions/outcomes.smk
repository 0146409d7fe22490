"""Whether the stated rate holds for counts, survival times and matched sets."""

from solar.replication.studies.calibration.r_peers import glmnet_version
from solar.replication.studies.calibration.settings import outcome_parts

OUTCOMES = Simulation(
    "outcomes",
    config,
    design="studies.calibration.outcome_design:outcome_design",
    parts=outcome_parts(config["outcomes"]["designs"], config["outcomes"]["outcomes"], signals=[True, False]),
    methods={"calibrated": Method("studies.calibration.outcome_methods:calibrated")},
)

OUTCOME_PEERS = Simulation(
    "outcome_peers",
    config,
    design="studies.calibration.outcome_design:outcome_design",
    parts=outcome_parts(config["outcome_peers"]["designs"], config["outcome_peers"]["outcomes"], signals=[True]),
    methods={
        "calibrated": Method("studies.calibration.outcome_methods:calibrated"),
        "makeshift": Method("studies.calibration.outcome_methods:makeshift"),
        "abess": Method("studies.calibration.outcome_methods:best_subset", {"criterion": "ebic"}, rounding_decides=True),
        "glmnet": Method("studies.calibration.outcome_methods:glmnet", version=glmnet_version),
    },
)


use rule job as fit_outcomes with:
    output:
        **fit_files("outcomes/{method}/{part}/{chunk}"),
    log:
        log_file("fit_outcomes/{method}/{part}/{chunk}"),
    params:
        call=OUTCOMES.fit_call,
    priority: EARLY


use rule job as summarise_outcomes with:
    input:
        fits=fits_of(OUTCOMES),
    output:
        **summary_files("outcome_rates"),
    log:
        log_file("summarise_outcomes"),
    params:
        call=summaries(outcome_rates="studies.calibration.outcome_exhibits:summarise_rates"),


use rule job as outcome_rates with:
    input:
        outcome_rates=f"{SUMMARIES}/outcome_rates.csv",
    output:
        **table_files("outcome_rates"),
    log:
        log_file("outcome_rates"),
    params:
        call=table("studies.calibration.outcome_exhibits:rates_table"),
        title="Counts, survival times and matched sets: false discoveries",
        remark=remark_on(OUTCOMES),


use rule job as fit_outcome_peers with:
    output:
        **fit_files("outcome_peers/{method}/{part}/{chunk}"),
    log:
        log_file("fit_outcome_peers/{method}/{part}/{chunk}"),
    params:
        call=OUTCOME_PEERS.fit_call,
    priority: EARLIEST


use rule job as summarise_outcome_peers with:
    input:
        fits=fits_of(OUTCOME_PEERS),
    output:
        **summary_files("outcome_power"),
    log:
        log_file("summarise_outcome_peers"),
    params:
        call=summaries(outcome_power="studies.calibration.outcome_exhibits:summarise_power"),


use rule job as outcome_power with:
    input:
        outcome_power=f"{SUMMARIES}/outcome_power.csv",
    output:
        **table_files("outcome_power"),
    log:
        log_file("outcome_power"),
    params:
        call=table("studies.calibration.outcome_exhibits:power_table"),
        title="Counts and survival times: power against peers",
        remark=remark_on(OUTCOME_PEERS),
