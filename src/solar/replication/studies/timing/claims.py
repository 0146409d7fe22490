"""Table 3, and every other claim about time."""

import numpy as np
import pandas as pd

from solar.replication.studies.timing.amdahl import amdahl_limit, amdahl_steps
from solar.replication.studies.timing.summaries import growth_fits, speed_ups
from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import Values
from solar.replication.verdicts.published import Published

_ENGINE = {"paper": "kernel", "solarpy": "scikit-learn"}


def _overall(ratios: pd.Series) -> pd.Series:
    return np.exp(np.log(ratios).groupby("repetition").mean())


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    yield from ((name, [value]) for name, value in amdahl_steps(published).items())
    rows = rows[rows.engine == _ENGINE[protocol]]
    rows = rows.assign(setting=setting_labels)

    def wall(study: str, wanted: list[str]) -> pd.DataFrame:
        part = rows[(rows.study == study) & rows.setting.isin(wanted)]
        return part.pivot(index=["setting", "repetition"], columns="method", values="wall")

    settings = published["settings"]
    table = wall("table3", settings)
    for method in table.filter(like="bolasso"):
        yield from (
            (f"table3.{method}.{key}", ratios)
            for key, ratios in (table[method] / table["bsolar-3"]).groupby("setting")
        )
    if table.index.unique("setting").size == len(settings):
        bsolar = table["bsolar-3"]
        yield from (
            (f"table3.bsolar-3.{key}", ratios)
            for key, ratios in (bsolar / _overall(bsolar)).groupby("setting")
        )
        yield "abstract.i.load", _overall(table["solar"] / table["lasso-lars"])
        yield "abstract.iv.load", _overall(bsolar / table["lasso-lars"])
        yield "abstract.v.time", _overall(bsolar / table["bolasso-lars"])
        if "stability" in table:
            yield "bsolar.stability", _overall(bsolar / table["stability"])
    if len(tuned := wall("threshold", ["1200/600"])):
        yield "bsolar.tuned-threshold", tuned["bsolar-3-cv"] / tuned["bsolar-3"]

    parallel = speed_ups(rows).query("p == 1000 and n == 100")
    limit = amdahl_limit(published["amdahl_inputs"]["serial_share"], parallel.threads)
    yield "amdahl.measured-efficiency", parallel.speed_up / limit
    if {"100/100", "1600/1600"} <= set(rows.setting[rows.study == "growth"]):
        fits = growth_fits(rows)
        yield "runtime.bsolar-linear", fits.beyond_linear[fits.method == "bsolar-3"]
        yield "runtime.bolasso-exponential", fits.misfit_ratio[fits.method != "bsolar-3"]
