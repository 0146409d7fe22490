"""Whether CalibratedSolar's probabilities and rates hold, and what they cost in power."""

from solar.replication.studies.calibration.settings import normal_noise_parts, rate_parts
from solar.replication.studies.calibration.r_peers import susie_version

CALIBRATION = Simulation(
    "calibration",
    config,
    design="studies.calibration.design:planted_design",
    parts=rate_parts(config["calibration"]["designs"]),
    methods={"calibrated": Method("studies.calibration.methods:calibrated")},
)

PEER_OPTIONS = {
    "calibrated": {
        "selector": "studies.calibration.methods:ours",
        "estimator": "studies.calibration.methods:CalibratedSolar",
    },
    "solar-ebic": {
        "selector": "studies.calibration.methods:ours",
        "estimator": "studies.calibration.methods:Solar",
        "rule": "ebic",
    },
    "abess": {"selector": "studies.calibration.methods:best_subset", "criterion": "ebic"},
    "abess-gic": {"selector": "studies.calibration.methods:best_subset", "criterion": "gic"},
    "stability": {"selector": "studies.calibration.methods:stability", "threshold": 0.9},
    "stability-0.6": {"selector": "studies.calibration.methods:stability", "threshold": 0.6},
    "knockoffs": {"selector": "studies.calibration.methods:knockoffs"},
}

PEERS = Simulation(
    "peers",
    config,
    design="studies.calibration.design:planted_design",
    parts=normal_noise_parts(config["peers"]["designs"]),
    methods={
        "susie": Method("studies.calibration.methods:susie", version=susie_version),
        **{
            name: Method("studies.calibration.methods:contend", {"name": name, **options})
            for name, options in PEER_OPTIONS.items()
        },
    },
)

HELD_OUT = Simulation(
    "held_out",
    config,
    design="studies.calibration.design:real_table",
    parts={name: [{"table": name}] for name in config["held_out"]["tables"]},
    methods={"all": Method("studies.calibration.methods:held_out")},
)

CLUSTERED = Simulation(
    "clustered",
    config,
    design="studies.calibration.design:clustered_design",
    parts={
        "all": [
            *grid(clusters=[30], sizes=["equal"], signal=[False]),
            *grid(clusters=[16, 30], sizes=["unequal"], signal=[False, True]),
        ]
    },
    methods={"all": Method("studies.calibration.methods:with_and_without_clusters")},
)


rule fit_calibration:
    output:
        **fit_files("calibration/{method}/{part}/{chunk}"),
    params:
        call=CALIBRATION.fit_call,
    log:
        f"{LOGS}/fit_calibration/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_calibration:
    input:
        fits=fits_of(CALIBRATION),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary=one_of("error_rates", "probability_bins"),
    params:
        call=summary("studies.calibration.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule calibration_rates:
    input:
        error_rates=f"{SUMMARIES}/error_rates.csv",
    output:
        **table_files("calibration_rates"),
    params:
        call=table("studies.calibration.exhibits:calibration_rates"),
        title="CalibratedSolar: false discoveries",
        remark=stored_remark(CALIBRATION),
    log:
        f"{LOGS}/calibration_rates.log",
    run:
        run_job(params, input, output, log)


rule calibration_curve:
    input:
        probability_bins=f"{SUMMARIES}/probability_bins.csv",
    output:
        **figure_files("calibration_curve"),
    params:
        call=figure("studies.calibration.exhibits:calibration_curve"),
        title="CalibratedSolar: its probabilities",
        remark=stored_remark(CALIBRATION),
    log:
        f"{LOGS}/calibration_curve.log",
    run:
        run_job(params, input, output, log)


rule fit_peers:
    output:
        **fit_files("peers/{method}/{part}/{chunk}"),
    params:
        call=PEERS.fit_call,
    log:
        f"{LOGS}/fit_peers/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_peers:
    input:
        fits=fits_of(PEERS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary=one_of("peer_power", "peer_times"),
    params:
        call=summary("studies.calibration.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule calibration_power:
    input:
        peer_power=f"{SUMMARIES}/peer_power.csv",
    output:
        **table_files("calibration_power"),
    params:
        call=table("studies.calibration.exhibits:calibration_power"),
        title="CalibratedSolar: power against its peers",
        remark=stored_remark(PEERS),
    log:
        f"{LOGS}/calibration_power.log",
    run:
        run_job(params, input, output, log)


rule calibration_time:
    input:
        peer_times=f"{SUMMARIES}/peer_times.csv",
    output:
        **table_files("calibration_time"),
    params:
        call=table("studies.calibration.exhibits:calibration_time"),
        title="CalibratedSolar: time against its peers",
        remark=stored_remark(PEERS),
    log:
        f"{LOGS}/calibration_time.log",
    run:
        run_job(params, input, output, log)


rule fit_held_out:
    output:
        **fit_files("held_out/{method}/{part}/{chunk}"),
    params:
        call=HELD_OUT.fit_call,
    log:
        f"{LOGS}/fit_held_out/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_held_out:
    input:
        fits=fits_of(HELD_OUT),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="held_out",
    params:
        call=summary("studies.calibration.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule calibration_prediction:
    input:
        held_out=f"{SUMMARIES}/held_out.csv",
    output:
        **table_files("calibration_prediction"),
    params:
        call=table("studies.calibration.exhibits:calibration_prediction"),
        title="CalibratedSolar: held-out R² on real tables",
        remark=stored_remark(HELD_OUT),
    log:
        f"{LOGS}/calibration_prediction.log",
    run:
        run_job(params, input, output, log)


rule fit_clustered:
    output:
        **fit_files("clustered/{method}/{part}/{chunk}"),
    params:
        call=CLUSTERED.fit_call,
    log:
        f"{LOGS}/fit_clustered/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_clustered:
    input:
        fits=fits_of(CLUSTERED),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="clustered",
    params:
        call=summary("studies.calibration.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule calibration_clusters:
    input:
        clustered=f"{SUMMARIES}/clustered.csv",
    output:
        **table_files("calibration_clusters"),
    params:
        call=table("studies.calibration.exhibits:calibration_clusters"),
        title="Rows in clusters",
        remark=stored_remark(CLUSTERED),
    log:
        f"{LOGS}/calibration_clusters.log",
    run:
        run_job(params, input, output, log)


rule calibration_targets:
    input:
        error_rates=f"{SUMMARIES}/error_rates.csv",
        peer_power=f"{SUMMARIES}/peer_power.csv",
        held_out=f"{SUMMARIES}/held_out.csv",
    output:
        **table_files("calibration_targets"),
    params:
        call=table("studies.calibration.exhibits:calibration_targets"),
        title="CalibratedSolar: its targets",
        remark=stored_remark(CALIBRATION, PEERS, HELD_OUT),
    log:
        f"{LOGS}/calibration_targets.log",
    run:
        run_job(params, input, output, log)
