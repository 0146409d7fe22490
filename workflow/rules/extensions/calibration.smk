"""Whether CalibratedSolar's probabilities and rates hold, and what they cost in power."""

from solar.replication.studies.calibration.settings import knockpy_version, normal_noise_parts, rate_parts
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
}

PEERS = Simulation(
    "peers",
    config,
    design="studies.calibration.design:planted_design",
    parts=normal_noise_parts(config["peers"]["designs"]),
    methods={
        "susie": Method("studies.calibration.methods:susie", version=susie_version),
        "knockoffs": Method(
            "studies.calibration.methods:contend",
            {"name": "knockoffs", "selector": "studies.calibration.methods:knockoffs"},
            knockpy_version,
            rounding_decides=True,
        ),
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


use rule job as fit_calibration with:
    output:
        **fit_files("calibration/{method}/{part}/{chunk}"),
    log:
        log_file("fit_calibration/{method}/{part}/{chunk}"),
    params:
        call=CALIBRATION.fit_call,
    priority: EARLY


use rule job as summarise_calibration with:
    input:
        fits=fits_of(CALIBRATION),
    output:
        **summary_files("error_rates", "probability_bins"),
    log:
        log_file("summarise_calibration"),
    params:
        call=summaries(
            error_rates="studies.calibration.summaries:error_rates",
            probability_bins="studies.calibration.summaries:probability_bins",
        ),


use rule job as calibration_rates with:
    input:
        error_rates=f"{SUMMARIES}/error_rates.csv",
    output:
        **table_files("calibration_rates"),
    log:
        log_file("calibration_rates"),
    params:
        call=table("studies.calibration.exhibits:calibration_rates"),
        title="CalibratedSolar: false discoveries",
        remark=remark_on(CALIBRATION),


use rule job as calibration_curve with:
    input:
        probability_bins=f"{SUMMARIES}/probability_bins.csv",
    output:
        **figure_files("calibration_curve"),
    log:
        log_file("calibration_curve"),
    params:
        call=figure("studies.calibration.exhibits:calibration_curve"),
        title="CalibratedSolar: its probabilities",
        remark=remark_on(CALIBRATION),


use rule job as fit_peers with:
    output:
        **fit_files("peers/{method}/{part}/{chunk}"),
    log:
        log_file("fit_peers/{method}/{part}/{chunk}"),
    params:
        call=PEERS.fit_call,
    priority: EARLY


use rule job as summarise_peers with:
    input:
        fits=fits_of(PEERS),
    output:
        **summary_files("peer_power", "peer_times"),
    log:
        log_file("summarise_peers"),
    params:
        call=summaries(
            peer_power="studies.calibration.summaries:peer_power",
            peer_times="studies.calibration.summaries:peer_times",
        ),


use rule job as calibration_power with:
    input:
        peer_power=f"{SUMMARIES}/peer_power.csv",
    output:
        **table_files("calibration_power"),
    log:
        log_file("calibration_power"),
    params:
        call=table("studies.calibration.exhibits:calibration_power"),
        title="CalibratedSolar: power against its peers",
        remark=remark_on(PEERS),


use rule job as calibration_time with:
    input:
        peer_times=f"{SUMMARIES}/peer_times.csv",
    output:
        **table_files("calibration_time"),
    log:
        log_file("calibration_time"),
    params:
        call=table("studies.calibration.exhibits:calibration_time"),
        title="CalibratedSolar: time against its peers",
        remark=remark_on(PEERS),


use rule job as fit_held_out with:
    output:
        **fit_files("held_out/{method}/{part}/{chunk}"),
    log:
        log_file("fit_held_out/{method}/{part}/{chunk}"),
    params:
        call=HELD_OUT.fit_call,
    priority: EARLY


use rule job as summarise_held_out with:
    input:
        fits=fits_of(HELD_OUT),
    output:
        **summary_files("held_out"),
    log:
        log_file("summarise_held_out"),
    params:
        call=summaries(held_out="studies.calibration.summaries:held_out"),


use rule job as calibration_prediction with:
    input:
        held_out=f"{SUMMARIES}/held_out.csv",
    output:
        **table_files("calibration_prediction"),
    log:
        log_file("calibration_prediction"),
    params:
        call=table("studies.calibration.exhibits:calibration_prediction"),
        title="CalibratedSolar: held-out R² on real tables",
        remark=remark_on(HELD_OUT),


use rule job as fit_clustered with:
    output:
        **fit_files("clustered/{method}/{part}/{chunk}"),
    log:
        log_file("fit_clustered/{method}/{part}/{chunk}"),
    params:
        call=CLUSTERED.fit_call,
    priority: EARLY


use rule job as summarise_clustered with:
    input:
        fits=fits_of(CLUSTERED),
    output:
        **summary_files("clustered"),
    log:
        log_file("summarise_clustered"),
    params:
        call=summaries(clustered="studies.calibration.summaries:clustered"),


use rule job as calibration_clusters with:
    input:
        clustered=f"{SUMMARIES}/clustered.csv",
    output:
        **table_files("calibration_clusters"),
    log:
        log_file("calibration_clusters"),
    params:
        call=table("studies.calibration.exhibits:calibration_clusters"),
        title="Rows in clusters",
        remark=remark_on(CLUSTERED),


use rule job as calibration_targets with:
    input:
        error_rates=f"{SUMMARIES}/error_rates.csv",
        peer_power=f"{SUMMARIES}/peer_power.csv",
        held_out=f"{SUMMARIES}/held_out.csv",
    output:
        **table_files("calibration_targets"),
    log:
        log_file("calibration_targets"),
    params:
        call=table("studies.calibration.exhibits:calibration_targets"),
        title="CalibratedSolar: its targets",
        remark=remark_on(CALIBRATION, PEERS, HELD_OUT),
