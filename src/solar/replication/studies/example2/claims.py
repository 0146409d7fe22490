"""Examples 2a and 2b, and their part in the abstract's claim (ii)."""

import pandas as pd

from solar.replication.studies.example2.design import confounder_moments
from solar.replication.verdicts.evidence import Values, difference, under
from solar.replication.verdicts.published import Published


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    yield from ((name, [value]) for name, value in confounder_moments().items())
    rows = under(rows[rows.n == 200], protocol)
    for graph, part in rows.assign(errors=rows.redundant + 2 - rows.informative).groupby("graph"):
        for rival in ("safe-rule", "strong-rule", "sis"):
            yield f"abstract.ii.{graph}.{rival}", difference(part, "solar", rival, "errors")
