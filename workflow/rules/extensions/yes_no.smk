"""Whether the stated rate holds for yes/no outcomes, and under survey weights."""

from solar.replication.studies.calibration.r_peers import glmnet_version, susie_version
from solar.replication.studies.calibration.settings import ipss_version, survey_parts, yes_no_parts

LOGISTIC = Simulation(
    "logistic",
    config,
    design="studies.calibration.design:yes_no_design",
    parts=yes_no_parts(config["logistic"]["designs"], with_signals=[0.03, 0.1, 0.5], without=[0.03, 0.5]),
    methods={"calibrated": Method("studies.calibration.yes_no_methods:calibrated")},
)

# The options of each method that runs in Python.
YES_NO_CONTENDERS = {
    "calibrated": {
        "selector": "studies.calibration.methods:ours",
        "estimator": "studies.calibration.yes_no_methods:CalibratedSolarClassifier",
    },
    "abess": {
        "selector": "studies.calibration.methods:best_subset",
        "criterion": "ebic",
        "model_name": "LogisticRegression",
    },
    "abess-gic": {
        "selector": "studies.calibration.methods:best_subset",
        "criterion": "gic",
        "model_name": "LogisticRegression",
    },
}

LOGISTIC_PEERS = Simulation(
    "logistic_peers",
    config,
    design="studies.calibration.design:yes_no_design",
    parts=yes_no_parts(config["logistic_peers"]["designs"], with_signals=[0.08, 0.5], without=[]),
    methods={
        **{
            name: Method(
                "studies.calibration.methods:contend",
                {"name": name, **options},
                rounding_decides=name.startswith("abess"),
            )
            for name, options in YES_NO_CONTENDERS.items()
        },
        "ipss": Method(
            "studies.calibration.methods:contend",
            {"name": "ipss", "selector": "studies.calibration.yes_no_methods:integrated_path_stability"},
            ipss_version,
        ),
        "glmnet": Method("studies.calibration.yes_no_methods:glmnet", version=glmnet_version),
        "susie": Method("studies.calibration.methods:susie", version=susie_version),
    },
)

LOG_LOSS = Simulation(
    "log_loss",
    config,
    design="studies.calibration.design:yes_no_table",
    parts={name.replace(".", "_"): [{"table": name}] for name in config["log_loss"]["tables"]},
    methods={
        "calibrated": Method("studies.calibration.yes_no_methods:calibrated_held_out"),
        "glmnet": Method("studies.calibration.yes_no_methods:glmnet_held_out", version=glmnet_version),
    },
)

WEIGHTED = Simulation(
    "weighted",
    config,
    design="studies.calibration.design:survey_design",
    parts=survey_parts(config["weighted"]["designs"]),
    methods={"calibrated": Method("studies.calibration.yes_no_methods:weighted")},
)


use rule job as fit_logistic with:
    output:
        **fit_files("logistic/{method}/{part}/{chunk}"),
    log:
        log_file("fit_logistic/{method}/{part}/{chunk}"),
    params:
        call=LOGISTIC.fit_call,
    priority: EARLY


use rule job as summarise_logistic with:
    input:
        fits=fits_of(LOGISTIC),
    output:
        **summary_files("logistic_rates"),
    log:
        log_file("summarise_logistic"),
    params:
        call=summaries(logistic_rates="studies.calibration.yes_no_summaries:logistic_rates"),


use rule job as yes_no_rates with:
    input:
        logistic_rates=f"{SUMMARIES}/logistic_rates.csv",
    output:
        **table_files("yes_no_rates"),
    log:
        log_file("yes_no_rates"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_rates"),
        title="CalibratedSolarClassifier: false discoveries",
        remark=remark_on(LOGISTIC),


use rule job as fit_logistic_peers with:
    output:
        **fit_files("logistic_peers/{method}/{part}/{chunk}"),
    log:
        log_file("fit_logistic_peers/{method}/{part}/{chunk}"),
    params:
        call=LOGISTIC_PEERS.fit_call,
    priority: EARLIEST


use rule job as summarise_logistic_peers with:
    input:
        fits=fits_of(LOGISTIC_PEERS),
    output:
        **summary_files("logistic_power"),
    log:
        log_file("summarise_logistic_peers"),
    params:
        call=summaries(logistic_power="studies.calibration.yes_no_summaries:logistic_power"),


use rule job as yes_no_power with:
    input:
        logistic_power=f"{SUMMARIES}/logistic_power.csv",
    output:
        **table_files("yes_no_power"),
    log:
        log_file("yes_no_power"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_power"),
        title="CalibratedSolarClassifier: power against its peers",
        remark=remark_on(LOGISTIC_PEERS),


use rule job as fit_log_loss with:
    output:
        **fit_files("log_loss/{method}/{part}/{chunk}"),
    log:
        log_file("fit_log_loss/{method}/{part}/{chunk}"),
    params:
        call=LOG_LOSS.fit_call,


use rule job as summarise_log_loss with:
    input:
        fits=fits_of(LOG_LOSS),
    output:
        **summary_files("log_losses"),
    log:
        log_file("summarise_log_loss"),
    params:
        call=summaries(log_losses="studies.calibration.yes_no_summaries:log_losses"),


use rule job as yes_no_prediction with:
    input:
        log_losses=f"{SUMMARIES}/log_losses.csv",
    output:
        **table_files("yes_no_prediction"),
    log:
        log_file("yes_no_prediction"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_prediction"),
        title="CalibratedSolarClassifier: held-out log loss on real tables",
        remark=remark_on(LOG_LOSS),


use rule job as yes_no_time with:
    input:
        logistic_power=f"{SUMMARIES}/logistic_power.csv",
        log_losses=f"{SUMMARIES}/log_losses.csv",
    output:
        **table_files("yes_no_time"),
    log:
        log_file("yes_no_time"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_time"),
        title="CalibratedSolarClassifier: time against its peers",
        remark=remark_on(LOGISTIC_PEERS, LOG_LOSS),


use rule job as fit_weighted with:
    output:
        **fit_files("weighted/{method}/{part}/{chunk}"),
    log:
        log_file("fit_weighted/{method}/{part}/{chunk}"),
    params:
        call=WEIGHTED.fit_call,


use rule job as summarise_weighted with:
    input:
        fits=fits_of(WEIGHTED),
    output:
        **summary_files("weighted_rates"),
    log:
        log_file("summarise_weighted"),
    params:
        call=summaries(weighted_rates="studies.calibration.yes_no_summaries:weighted_rates"),


use rule job as survey_rates with:
    input:
        weighted_rates=f"{SUMMARIES}/weighted_rates.csv",
    output:
        **table_files("survey_rates"),
    log:
        log_file("survey_rates"),
    params:
        call=table("studies.calibration.yes_no_exhibits:survey_rates"),
        title="Survey weights: false discoveries",
        remark=remark_on(WEIGHTED),
