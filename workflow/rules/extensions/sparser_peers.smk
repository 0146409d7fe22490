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


rule fit_sparser_peers:
    output:
        **fit_files("sparser_peers/{method}/{part}/{chunk}"),
    params:
        call=SPARSER_PEERS.fit_call,
    log:
        f"{LOGS}/fit_sparser_peers/{{method}}/{{part}}/{{chunk}}.log",
    run:
        run_job(params, input, output, log)


rule summarise_sparser_peers:
    input:
        fits=fits_of(SPARSER_PEERS),
    output:
        summary=f"{SUMMARIES}/{{summary}}.csv",
    wildcard_constraints:
        summary="peer_selection",
    params:
        call=summary("studies.stress.summaries"),
    log:
        f"{LOGS}/summarise/{{summary}}.log",
    run:
        run_job(params, input, output, log)


rule sparser_peers:
    input:
        peer_selection=f"{SUMMARIES}/peer_selection.csv",
        selection=f"{SUMMARIES}/selection.csv",
    output:
        **table_files("sparser_peers"),
    params:
        call=table("studies.stress.paper_design:sparser_peers"),
        title="Sparser peers on the paper's design",
        remark=stored_remark(SPARSER_PEERS, SIMULATION),
    log:
        f"{LOGS}/sparser_peers.log",
    run:
        run_job(params, input, output, log)
