"""Table 3, and every other claim about time."""

import numpy as np
import pandas as pd

from solar.replication.studies.timing.amdahl import amdahl_limit, amdahl_steps
from solar.replication.studies.timing.summaries import growth_fits, speed_ups
from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import Evidence, Values, stratified
from solar.replication.verdicts.published import Published, all_claims

_FEWEST_CORES = 8
_ENGINE = {"paper": "kernel", "solarpy": "scikit-learn"}


def _overall(ratios: pd.Series) -> pd.Series:
    return np.exp(np.log(ratios).groupby("repetition").mean())


def arithmetic(protocol: str, published: Published) -> Values:
    for name, value in amdahl_steps(published).items():
        yield name, [value]


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = rows[rows.engine == _ENGINE[protocol]]
    rows = rows.assign(setting=setting_labels)

    def wall(study: str, wanted: list[str]) -> pd.DataFrame:
        part = rows[(rows.study == study) & rows.setting.isin(wanted)]
        return part.pivot(index=["setting", "repetition"], columns="method", values="wall")

    def cells(method: str, ratios: pd.Series) -> Values:
        for key, values in ratios.groupby("setting"):
            if claim := printed.get(f"table3.{method}.{key}"):
                times = np.exp(np.log(values).mean()) / claim.value
                lead = (
                    ""
                    if method == "bsolar-3"
                    else f", so bsolar's lead is {'larger' if times > 1 else 'smaller'}"
                )
                other = "it was timed on this project's kernel, which the authors did not use" * (
                    protocol == "paper"
                )
                yield (
                    claim.id,
                    stratified([values], remark=f"here {times:.2g} times that{lead}", not_judged=other),
                )

    settings, given, printed = (
        published["settings"],
        published["amdahl_inputs"],
        {claim.id: claim for claim in all_claims(published)},
    )
    table = wall("table3", settings)
    for method in table.filter(like="bolasso"):
        yield from cells(method, table[method] / table["bsolar-3"])
    if table.index.unique("setting").size == len(settings):
        bsolar = table["bsolar-3"]
        yield from cells("bsolar-3", bsolar / _overall(bsolar))
        yield "abstract.i.load", _overall(table["solar"] / table["lasso-lars"])
        yield "abstract.iv.load", _overall(bsolar / table["lasso-lars"])
        # Bolasso can use every core, and bsolar-3 one for each resample.
        limits = amdahl_limit(
            given["serial_share"], np.array([given["cores"], published["table3"]["parallel"]["bsolar"]])
        )
        yield "abstract.v.time", _overall(bsolar / table["bolasso-lars"]) * limits[0] / limits[1]
        if "stability" in table:
            yield "bsolar.stability", _overall(bsolar / table["stability"])
    if len(tuned := wall("threshold", ["1200/600"])):
        yield "bsolar.tuned-threshold", tuned["bsolar-3-cv"] / tuned["bsolar-3"]

    parallel = speed_ups(rows).query("p == 1000 and n == 100")
    few = Evidence(
        not_judged=f"it needs {_FEWEST_CORES} cores: on fewer, almost any speed-up is near the limit"
    )
    efficiency = parallel.speed_up / amdahl_limit(given["serial_share"], parallel.threads)
    yield "amdahl.measured-efficiency", few if (parallel.threads < _FEWEST_CORES).any() else efficiency
    if {"100/100", "1600/1600"} <= set(rows.setting[rows.study == "growth"]):
        fits = growth_fits(rows)
        yield "runtime.bsolar-linear", fits.beyond_linear[fits.method == "bsolar-3"]
        yield "runtime.bolasso-exponential", fits.misfit_ratio[fits.method != "bsolar-3"]
