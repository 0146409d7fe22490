"""Selectors that are known to be sparser than the cross-validated lasso, on the data sets of Table 1."""

SPARSER_PEERS = Simulation(
    "sparser_peers",
    config,
    design="fitting.design:paper_design",
    data_of="simulation",
    parts=part_for_each(config["sparser_peers"]["settings"]),
    methods={
        name: Method("studies.stress.methods:select_only", {"name": name, "selector": selector})
        for name, selector in CONTENDERS.items()
    },
)


use rule job as fit_sparser_peers with:
    output:
        **fit_files("sparser_peers/{method}/{part}/{chunk}"),
    log:
        log_file("fit_sparser_peers/{method}/{part}/{chunk}"),
    params:
        call=SPARSER_PEERS.fit_call,


use rule job as summarise_sparser_peers with:
    input:
        fits=fits_of(SPARSER_PEERS),
    output:
        **summary_files("peer_selection"),
    log:
        log_file("summarise_sparser_peers"),
    params:
        call=summaries(peer_selection="studies.stress.summaries:peer_selection"),


use rule job as sparser_peers with:
    input:
        peer_selection=f"{SUMMARIES}/peer_selection.csv",
        selection=f"{SUMMARIES}/selection.csv",
    output:
        **table_files("sparser_peers"),
    log:
        log_file("sparser_peers"),
    params:
        call=table("studies.stress.paper_design:sparser_peers"),
        title="Sparser peers on the paper's design",
        remark=remark_on(SPARSER_PEERS, SIMULATION),
