"""Section 2: the two illustrations of how q̂ is computed."""

from solar.replication.planning.study import Exhibit, Fit, Study

STUDY = Study(
    __name__,
    order=40,
    experiments={
        "illustrations": lambda name, config: {"paths/all": Fit(f"{__name__}.methods:illustrate", {})}
    },
    summaries={"illustrations": "illustrations"},
    exhibits={
        "q_hat_lar": Exhibit("figure", "Computing q̂ by least-angle regression", ("illustrations",)),
        "q_hat_cd": Exhibit("figure", "Computing q̂ by coordinate descent", ("illustrations",)),
    },
)
