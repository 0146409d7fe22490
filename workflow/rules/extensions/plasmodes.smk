"""Whether the command's whole procedure holds its rate on outcomes like real ones, and its intervals cover."""

from solar.replication.studies.calibration.r_peers import mgcv_version
from solar.replication.studies.calibration.settings import knockpy_version, normal_noise_parts, plasmode_parts

PLASMODES = Simulation(
    "plasmodes",
    config,
    design="studies.calibration.plasmodes:plasmode",
    parts=plasmode_parts(config["plasmodes"]["tables"]),
    methods={"procedure": Method("studies.calibration.plasmode_methods:whole_procedure", rounding_decides=True)},
)

PLASMODE_PEERS = Simulation(
    "plasmode_peers",
    config,
    design="studies.calibration.plasmodes:plasmode",
    parts=plasmode_parts(config["plasmode_peers"]["tables"]),
    methods={
        "procedure": Method("studies.calibration.plasmode_methods:whole_procedure", rounding_decides=True),
        "forest-knockoffs": Method("studies.calibration.plasmode_peers:forest_knockoffs", version=knockpy_version, rounding_decides=True),
        "boruta": Method("studies.calibration.plasmode_peers:boruta", rounding_decides=True),
        "mgcv": Method("studies.calibration.plasmode_peers:mgcv", version=mgcv_version, rounding_decides=True),
    },
    data_of="plasmodes",
)

OWN_OUTCOMES = Simulation(
    "own_outcomes",
    config,
    design="studies.calibration.plasmodes:own_outcome",
    parts={name: [{"table": name}] for name in config["own_outcomes"]["tables"]},
    methods={"all": Method("studies.calibration.plasmode_methods:held_out", rounding_decides=True)},
)

PLANTED = Simulation(
    "planted",
    config,
    design="studies.calibration.design:planted_design",
    parts=normal_noise_parts(config["planted"]["designs"]),
    methods={"procedure": Method("studies.calibration.plasmode_methods:with_intervals")},
)


use rule job as fit_plasmodes with:
    output:
        **fit_files("plasmodes/{method}/{part}/{chunk}"),
    log:
        log_file("fit_plasmodes/{method}/{part}/{chunk}"),
    params:
        call=PLASMODES.fit_call,
    priority: EARLY


use rule job as summarise_plasmodes with:
    input:
        fits=fits_of(PLASMODES),
    output:
        **summary_files("plasmode_rates"),
    log:
        log_file("summarise_plasmodes"),
    params:
        call=summaries(plasmode_rates="studies.calibration.plasmode_exhibits:summarise_plasmodes"),


use rule job as plasmode_rates with:
    input:
        plasmode_rates=f"{SUMMARIES}/plasmode_rates.csv",
    output:
        **table_files("plasmode_rates"),
    log:
        log_file("plasmode_rates"),
    params:
        call=table("studies.calibration.plasmode_exhibits:plasmode_table"),
        title="The command on outcomes like real ones",
        remark=remark_on(PLASMODES),


use rule job as fit_plasmode_peers with:
    output:
        **fit_files("plasmode_peers/{method}/{part}/{chunk}"),
    log:
        log_file("fit_plasmode_peers/{method}/{part}/{chunk}"),
    params:
        call=PLASMODE_PEERS.fit_call,
    priority: EARLY


use rule job as summarise_plasmode_peers with:
    input:
        fits=fits_of(PLASMODE_PEERS),
    output:
        **summary_files("plasmode_power"),
    log:
        log_file("summarise_plasmode_peers"),
    params:
        call=summaries(plasmode_power="studies.calibration.plasmode_exhibits:summarise_peers"),


use rule job as plasmode_power with:
    input:
        plasmode_power=f"{SUMMARIES}/plasmode_power.csv",
    output:
        **table_files("plasmode_power"),
    log:
        log_file("plasmode_power"),
    params:
        call=table("studies.calibration.plasmode_exhibits:peer_table"),
        title="The command against peers, on outcomes like real ones",
        remark=remark_on(PLASMODE_PEERS),


use rule job as fit_own_outcomes with:
    output:
        **fit_files("own_outcomes/{method}/{part}/{chunk}"),
    log:
        log_file("fit_own_outcomes/{method}/{part}/{chunk}"),
    params:
        call=OWN_OUTCOMES.fit_call,
    priority: EARLY


use rule job as summarise_own_outcomes with:
    input:
        fits=fits_of(OWN_OUTCOMES),
    output:
        **summary_files("command_prediction"),
    log:
        log_file("summarise_own_outcomes"),
    params:
        call=summaries(command_prediction="studies.calibration.plasmode_exhibits:summarise_predictions"),


use rule job as command_prediction with:
    input:
        command_prediction=f"{SUMMARIES}/command_prediction.csv",
    output:
        **table_files("command_prediction"),
    log:
        log_file("command_prediction"),
    params:
        call=table("studies.calibration.plasmode_exhibits:prediction_table"),
        title="The command's predictions on real outcomes",
        remark=remark_on(OWN_OUTCOMES),


use rule job as fit_planted with:
    output:
        **fit_files("planted/{method}/{part}/{chunk}"),
    log:
        log_file("fit_planted/{method}/{part}/{chunk}"),
    params:
        call=PLANTED.fit_call,


use rule job as summarise_planted with:
    input:
        fits=fits_of(PLANTED),
    output:
        **summary_files("planted_rates"),
    log:
        log_file("summarise_planted"),
    params:
        call=summaries(planted_rates="studies.calibration.plasmode_exhibits:summarise_planted"),


use rule job as planted_rates with:
    input:
        planted_rates=f"{SUMMARIES}/planted_rates.csv",
    output:
        **table_files("planted_rates"),
    log:
        log_file("planted_rates"),
    params:
        call=table("studies.calibration.plasmode_exhibits:planted_table"),
        title="The command on straight lines",
        remark=remark_on(PLANTED),


use rule job as interval_coverage with:
    input:
        planted_rates=f"{SUMMARIES}/planted_rates.csv",
    output:
        **table_files("interval_coverage"),
    log:
        log_file("interval_coverage"),
    params:
        call=table("studies.calibration.plasmode_exhibits:interval_table"),
        title="Intervals that allow for the selection",
        remark=remark_on(PLANTED),
