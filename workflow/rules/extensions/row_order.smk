"""The authors' code validates on the last fifth of the rows. What does it select if other rows come last?"""

from solar.replication.studies.row_order.settings import arrangements

ROW_ORDER = Simulation(
    "row_order",
    config,
    design="studies.row_order.design:in_order",
    parts={name: arrangements(name) for name in config["row_order"]["tables"]},
    methods={
        "solar": Method("studies.row_order.methods:solar", rounding_decides=True),
        "lasso": Method("studies.row_order.methods:lasso"),
    },
)


use rule job as fit_row_order with:
    output:
        **fit_files("row_order/{method}/{part}/{chunk}"),
    log:
        log_file("fit_row_order/{method}/{part}/{chunk}"),
    params:
        call=ROW_ORDER.fit_call,
    priority: EARLY


use rule job as summarise_row_order with:
    input:
        fits=fits_of(ROW_ORDER),
    output:
        **summary_files("row_order"),
    log:
        log_file("summarise_row_order"),
    params:
        call=summaries(row_order="studies.row_order.summaries:row_order"),


use rule job as row_order with:
    input:
        row_order=f"{SUMMARIES}/row_order.csv",
    output:
        **table_files("row_order"),
    log:
        log_file("row_order"),
    params:
        call=table("studies.row_order.exhibits:row_order"),
        title="The order of the rows",
        remark=remark_on(ROW_ORDER),


use rule job as row_order_plot with:
    input:
        row_order=f"{SUMMARIES}/row_order.csv",
    output:
        **figure_files("row_order_plot"),
    log:
        log_file("row_order_plot"),
    params:
        call=figure("studies.row_order.exhibits:row_order_plot"),
        title="The order of the rows: variables selected",
        remark=remark_on(ROW_ORDER),
