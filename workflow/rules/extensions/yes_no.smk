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
            name: Method("studies.calibration.methods:contend", {"name": name, **options})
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


rule fit_logistic:
    output:
        **fit_files("logistic/{method}/{part}/{chunk}"),
    params:
        call=LOGISTIC.fit_call,
    log:
        f"{LOGS}/fit_logistic/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_logistic:
    input:
        fits=fits_of(LOGISTIC),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="logistic_rates",
    params:
        call=summary("studies.calibration.yes_no_summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule yes_no_rates:
    input:
        logistic_rates=f"{SUMMARIES}/logistic_rates.csv",
    output:
        **table_files("yes_no_rates"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_rates"),
        title="CalibratedSolarClassifier: false discoveries",
        remark=stored_remark(LOGISTIC),
    log:
        f"{LOGS}/yes_no_rates.log",
    run:
        run_job(params, input, output, log)


rule fit_logistic_peers:
    output:
        **fit_files("logistic_peers/{method}/{part}/{chunk}"),
    params:
        call=LOGISTIC_PEERS.fit_call,
    log:
        f"{LOGS}/fit_logistic_peers/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_logistic_peers:
    input:
        fits=fits_of(LOGISTIC_PEERS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="logistic_power",
    params:
        call=summary("studies.calibration.yes_no_summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule yes_no_power:
    input:
        logistic_power=f"{SUMMARIES}/logistic_power.csv",
    output:
        **table_files("yes_no_power"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_power"),
        title="CalibratedSolarClassifier: power against its peers",
        remark=stored_remark(LOGISTIC_PEERS),
    log:
        f"{LOGS}/yes_no_power.log",
    run:
        run_job(params, input, output, log)


rule fit_log_loss:
    output:
        **fit_files("log_loss/{method}/{part}/{chunk}"),
    params:
        call=LOG_LOSS.fit_call,
    log:
        f"{LOGS}/fit_log_loss/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_log_loss:
    input:
        fits=fits_of(LOG_LOSS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="log_losses",
    params:
        call=summary("studies.calibration.yes_no_summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule yes_no_prediction:
    input:
        log_losses=f"{SUMMARIES}/log_losses.csv",
    output:
        **table_files("yes_no_prediction"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_prediction"),
        title="CalibratedSolarClassifier: held-out log loss on real tables",
        remark=stored_remark(LOG_LOSS),
    log:
        f"{LOGS}/yes_no_prediction.log",
    run:
        run_job(params, input, output, log)


rule yes_no_time:
    input:
        logistic_power=f"{SUMMARIES}/logistic_power.csv",
        log_losses=f"{SUMMARIES}/log_losses.csv",
    output:
        **table_files("yes_no_time"),
    params:
        call=table("studies.calibration.yes_no_exhibits:yes_no_time"),
        title="CalibratedSolarClassifier: time against its peers",
        remark=stored_remark(LOGISTIC_PEERS, LOG_LOSS),
    log:
        f"{LOGS}/yes_no_time.log",
    run:
        run_job(params, input, output, log)


rule fit_weighted:
    output:
        **fit_files("weighted/{method}/{part}/{chunk}"),
    params:
        call=WEIGHTED.fit_call,
    log:
        f"{LOGS}/fit_weighted/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_weighted:
    input:
        fits=fits_of(WEIGHTED),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="weighted_rates",
    params:
        call=summary("studies.calibration.yes_no_summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule survey_rates:
    input:
        weighted_rates=f"{SUMMARIES}/weighted_rates.csv",
    output:
        **table_files("survey_rates"),
    params:
        call=table("studies.calibration.yes_no_exhibits:survey_rates"),
        title="Survey weights: false discoveries",
        remark=stored_remark(WEIGHTED),
    log:
        f"{LOGS}/survey_rates.log",
    run:
        run_job(params, input, output, log)
