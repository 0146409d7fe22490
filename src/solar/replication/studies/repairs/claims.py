"""This project's questions about the repairs, and about what averaging adds."""

import pandas as pd

from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import Values
from solar.replication.verdicts.published import Published
from solar.replication.verdicts.settings import ByMethod, at_each_setting, ratios_by_setting


def _by_variant(rows: pd.DataFrame, method: str, measure: str) -> ByMethod:
    own = rows[rows.method == method]
    return ByMethod(own.assign(method=own.variant), measure)


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = rows.assign(setting=setting_labels)
    for repair in ("finer-grid", "copies-together"):
        redundant = _by_variant(rows, repair, "redundant")
        yield from at_each_setting(f"repairs.{repair}", redundant["after"] - redundant["before"])
    suffix = "-fine" if published["choices"]["averaging_grid"] == "fine" else ""
    for name, measure in (("size", "redundant"), ("exact", "exact")):
        values = _by_variant(rows, "averaging", measure)
        # The step from one path to the average, over the whole way from the lasso to the average.
        step = values[f"average{suffix}"] - values[f"one-path{suffix}"]
        whole_way = values[f"average{suffix}"] - values["lasso"]
        yield from at_each_setting(f"averaging.{name}", ratios_by_setting(step, whole_way))
