"""Section 4: how many variables each method selects on the paper's design (Tables 1 and 2)."""

from solar.replication.planning.simulation import SHARED, SOLARS, Method, Simulation, by_dimensions
from solar.replication.planning.study import Config, Exhibit, Setting, Study


def _resamples(config: Config) -> Setting:
    return {"resamples": config["simulation"]["bolasso_resamples"]}


_METHODS = {
    **SOLARS,
    "solar-cd": Method(f"{__name__}.methods:solar_cd"),
    "solar-ebic": Method(f"{__name__}.methods:solar_ebic"),
    "calibrated": Method(f"{__name__}.methods:calibrated"),
    "solar-k10-paper": Method(f"{__name__}.methods:solar_k10", {"protocol": "paper"}),
    "solar-k10-solarpy": Method(f"{__name__}.methods:solar_k10", {"protocol": "solarpy"}),
    "lasso-exact": Method(f"{SHARED}.methods:lasso"),
    "lasso-cd": Method(f"{__name__}.methods:lasso_cd"),
    "bolasso": Method(f"{__name__}.methods:bolasso", keys=("bolasso_resamples",)),
    "bsolar-paper": Method(f"{__name__}.methods:bsolar", {"protocol": "paper"}),
    "bsolar-solarpy": Method(f"{__name__}.methods:bsolar", {"protocol": "solarpy"}),
    "stability": Method(f"{__name__}.methods:stability"),
}

STUDY = Study(
    __name__,
    order=10,
    experiments={"simulation": Simulation(f"{SHARED}.design:paper_design", by_dimensions, _METHODS)},
    summaries=dict.fromkeys(
        ("selection", "distributions", "frequency_lists", "redundant_counts"), "simulation"
    ),
    exhibits={
        "table1_agreement": Exhibit(
            "figure",
            "Table 1: published against replicated",
            ("selection", "published"),
            ("table1.row.",),
            options=_resamples,
            module="as_published",
        ),
        "table1_paper": Exhibit(
            "table",
            "Table 1, in the paper's shape",
            ("selection", "published"),
            options=_resamples,
            module="as_published",
        ),
        "table1": Exhibit(
            "table",
            "Table 1: sparsity and accuracy",
            ("selection", "published"),
            ("table1.selected", "table1.informative", "table1.arithmetic", "section4."),
            options=_resamples,
        ),
        "rule_errors": Exhibit(
            "table",
            "The verdict rule's own error rates",
            ("redundant_counts", "published"),
            module="rule_errors",
        ),
        "histogram_selected": Exhibit("figure", "The number of variables selected", ("distributions",)),
        "histogram_threshold": Exhibit("figure", "Solar's chosen threshold c*", ("distributions",)),
        "table2_paper": Exhibit(
            "table",
            "Table 2, in the paper's shape",
            ("frequency_lists",),
            options=_resamples,
            module="as_published",
        ),
        "table2": Exhibit(
            "table",
            "Table 2: selection frequencies",
            ("frequency_lists", "selection"),
            ("table2.",),
            options=_resamples,
        ),
    },
    claims=("simulation",),
)
