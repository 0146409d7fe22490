"""The paper's claim about real data, far fewer variables at nearly the same fit, on many public tables."""

# Each is a function of (X, y, seed), and is tuned by cross-validation on the training rows.
REAL_TABLE_PEERS = {name: CONTENDERS[name] for name in ("lasso-min", "lasso-1se", "mcp", "relaxed-lasso")}

REAL_TABLES = Simulation(
    "real_tables",
    config,
    design="studies.real_tables.design:with_folds",
    parts={name: [{"table": name}] for name in config["real_tables"]["tables"]},
    methods={
        "solar-paper": Method("studies.real_tables.methods:solar_and_matches"),
        # The authors' K for house prices. Among exactly collinear columns, the last bit of X steers Lars.
        "solar-solarpy": Method(
            "studies.real_tables.methods:solar",
            {"protocol": "solarpy", "n_subsamples": 10},
            rounding_decides=True,
        ),
        "calibrated": Method("studies.real_tables.methods:calibrated"),
        **{
            name: Method("studies.real_tables.methods:peer", {"name": name, "selector": selector}, rounding_decides=name == "mcp")
            for name, selector in REAL_TABLE_PEERS.items()
        },
    },
)
OWN_REAL_TABLES = selectors_on(REAL_TABLES, SELECTORS, "studies.real_tables.methods:own_selector")


use rule job as fit_real_tables with:
    output:
        **fit_files("real_tables/{method}/{part}/{chunk}"),
    log:
        log_file("fit_real_tables/{method}/{part}/{chunk}"),
    params:
        call=REAL_TABLES.fit_call,
    priority: EARLY


use rule job as summarise_real_tables with:
    input:
        fits=fits_of(REAL_TABLES, OWN_REAL_TABLES),
    output:
        **summary_files("real_tables", "over_real_tables"),
    log:
        log_file("summarise_real_tables"),
    params:
        call=summaries(
            real_tables="studies.real_tables.summaries:real_tables",
            over_real_tables="studies.real_tables.summaries:over_real_tables",
        ),


use rule job as real_tables with:
    input:
        real_tables=f"{SUMMARIES}/real_tables.csv",
        over_real_tables=f"{SUMMARIES}/over_real_tables.csv",
    output:
        **table_files("real_tables"),
    log:
        log_file("real_tables"),
    params:
        call=table("studies.real_tables.exhibits:real_tables"),
        title="Real tables: size and held-out fit",
        remark=remark_on(REAL_TABLES, OWN_REAL_TABLES, closed=False),


use rule job as real_tables_plot with:
    input:
        real_tables=f"{SUMMARIES}/real_tables.csv",
        over_real_tables=f"{SUMMARIES}/over_real_tables.csv",
    output:
        **figure_files("real_tables_plot"),
    log:
        log_file("real_tables_plot"),
    params:
        call=figure("studies.real_tables.exhibits:real_tables_plot"),
        title="Real tables: held-out fit against size",
        remark=remark_on(REAL_TABLES, OWN_REAL_TABLES, closed=False),
