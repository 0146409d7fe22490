"""Table 3, and every other claim about time."""

import numpy as np
import pandas as pd

from solar.replication.studies.timing.amdahl import amdahl_limit, amdahl_steps, parallel_gain
from solar.replication.studies.timing.summaries import (
    geometric_mean_over_settings,
    growth_fits,
    protocol_times,
    speed_ups,
    wall_times,
)
from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import Evidence, Values, stratified
from solar.replication.verdicts.published import Published, table3_claims
from solar.replication.verdicts.settings import by_setting

_FEWEST_CORES = 8
# The engine of the timings other than the abstract's.
_ENGINE = {"paper": "kernel", "solarpy": "scikit-learn"}
_OTHER_K = {
    "solar": "solar-k10",
    "solar-k10": "solar",
    "bsolar-3": "bsolar-3-k10",
    "bsolar-3-k10": "bsolar-3",
}


def arithmetic(protocol: str, published: Published) -> Values:
    for name, value in amdahl_steps(published).items():
        yield name, [value]


def _table3_cells(method: str, ratios: pd.Series, protocol: str, published: Published) -> Values:
    cells = {claim.id: claim for claim in table3_claims(published["table3"], published["settings"])}
    not_judged = ""
    if protocol == "paper":
        not_judged = "it was timed on our compiled code, which the authors did not use"
    for setting, values in ratios.groupby("setting"):
        if claim := cells.get(f"table3.{method}.{setting}"):
            times = np.exp(np.log(values).mean()) / claim.value
            remark = f"ours is {times:.2f} times the published ratio"
            yield claim.id, stratified([values], remark=remark, not_judged=not_judged)


def _time_ratio(name: str, ratios: pd.Series) -> Values:
    """The settings of one repetition are timed together, so their mean is taken within it."""
    for setting, own in by_setting(ratios).items():
        yield f"{name}.{setting}", own
    yield name, geometric_mean_over_settings(ratios)


def _times_on(engine: str, rows: pd.DataFrame, protocol: str, published: Published) -> pd.DataFrame:
    """One protocol's times, with its rivals'."""
    wall = protocol_times(rows, engine, protocol)
    table3 = wall_times(rows[rows.engine == engine], "table3")
    if len(wall) and "lasso-cd" in table3:
        # Coordinate descent was timed in other jobs. A method that both have carries its times over.
        authors = protocol_times(rows, engine, "solarpy")
        wall["lasso-cd"] = authors["solar"] * table3["lasso-cd"] / table3["solar"]
        wall["bolasso-cd"] = authors["bsolar-3"] * table3["bolasso-cd"] / table3["bsolar-3"]
    return wall.rename(columns=_OTHER_K) if published["choices"]["other_timed_k"] else wall


def _against_lars(prefix: str, wall: pd.DataFrame, protocol: str, published: Published) -> Values:
    # Claim (iv) is judged on the bsolar-3 of Table 1, which with the authors' settings has K = 10.
    bsolar_of_table1 = "bsolar-3" if protocol == "paper" else "bsolar-3-k10"
    gain = parallel_gain(published, published["amdahl_inputs"]["serial_share"])
    yield from _time_ratio(f"{prefix}.i.load", wall["solar"] / wall["lasso-lars"])
    yield from _time_ratio(f"{prefix}.iv.load", wall[bsolar_of_table1] / wall["lasso-lars"])
    yield from _time_ratio(f"{prefix}.v.time", gain * wall["bsolar-3"] / wall["bolasso-lars"])


def _abstract(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    walls = {engine: _times_on(engine, rows, protocol, published) for engine in ("scikit-learn", "kernel")}
    if any(wall.empty for wall in walls.values()):
        return
    wall = walls[published["choices"]["engine"]]
    yield from _against_lars("abstract", wall, protocol, published)
    yield from _against_lars("kernel", walls["kernel"], protocol, published)
    yield from _time_ratio("bsolar.as-timed.load", wall["bsolar-3"] / wall["lasso-lars"])
    perfect_gain = parallel_gain(published, 0.0)
    yield from _time_ratio("amdahl.perfect-scaling", perfect_gain * wall["bsolar-3"] / wall["bolasso-lars"])

    # Only scikit-learn has a lasso by coordinate descent.
    wall = walls["scikit-learn"]
    if "lasso-cd" in wall:
        gain = parallel_gain(published, published["amdahl_inputs"]["serial_share"])
        yield from _time_ratio("abstract.i.load-descent", wall["solar"] / wall["lasso-cd"])
        yield from _time_ratio("abstract.v.time-descent", gain * wall["bsolar-3"] / wall["bolasso-cd"])


def _table3(wall: pd.DataFrame, protocol: str, published: Published) -> Values:
    for method in wall.filter(like="bolasso"):
        yield from _table3_cells(method, wall[method] / wall["bsolar-3"], protocol, published)
    if wall.index.unique("setting").size == len(published["settings"]):
        relative = wall["bsolar-3"] / geometric_mean_over_settings(wall["bsolar-3"])
        yield from _table3_cells("bsolar-3", relative, protocol, published)
    if "stability" in wall:
        yield from _time_ratio("bsolar.stability", wall["bsolar-3"] / wall["stability"])


def _parallel_efficiency(rows: pd.DataFrame, published: Published) -> Evidence:
    parallel = speed_ups(rows).query("p == 1000 and n == 100")
    parallel = parallel[parallel.threads >= _FEWEST_CORES]
    if parallel.empty:
        reason = f"it needs {_FEWEST_CORES} cores: on fewer, almost any speed-up is near the limit"
        return Evidence(not_judged=reason)
    limit = amdahl_limit(published["amdahl_inputs"]["serial_share"], parallel.threads)
    return stratified([parallel.speed_up / limit])


def _growth(rows: pd.DataFrame) -> Values:
    fits = growth_fits(rows).set_index("repetition")
    bsolar = fits[fits.method == "bsolar-3"]
    bolasso = fits[fits.method != "bsolar-3"]
    yield "runtime.bsolar-linear", bsolar.beyond_linear
    yield "runtime.bolasso-exponential", bolasso.misfit_ratio
    yield "runtime.bolasso-grows-faster", bolasso.beyond_linear / bsolar.beyond_linear


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = rows.assign(setting=setting_labels)
    yield from _abstract(rows[rows.setting.isin(published["settings"])], protocol, published)
    rows = rows[rows.engine == _ENGINE[protocol]]
    if len(wall := wall_times(rows[rows.setting.isin(published["settings"])], "table3")):
        yield from _table3(wall, protocol, published)
    if len(tuned := wall_times(rows[rows.setting == "1200/600"], "threshold")):
        yield "bsolar.tuned-threshold", tuned["bsolar-3-cv"] / tuned["bsolar-3"]
    yield "amdahl.measured-efficiency", _parallel_efficiency(rows, published)
    if {"100/100", "1600/1600"} <= set(rows.setting[rows.study == "growth"]):
        yield from _growth(rows)
