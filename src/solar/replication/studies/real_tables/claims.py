"""The paper's claim about real data, asked of many tables. Each table is one repetition."""

import pandas as pd

from solar.replication.studies.real_tables.summaries import against_the_lasso
from solar.replication.verdicts.evidence import Values
from solar.replication.verdicts.published import Published


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    each = against_the_lasso(rows)
    solar = each[each.method == f"solar-{protocol}"]
    yield "real.sparsity", solar.size_ratio
    is_floored = published["choices"]["floor_r2"]
    gain = solar.r2_gain if is_floored else solar.unfloored_r2_gain
    # In points, since the rule takes no error to be below one unit over the number of repetitions.
    yield "real.fit", -100 * gain
