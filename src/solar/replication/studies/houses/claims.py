"""Table 4."""

import json

import pandas as pd

from solar.replication.verdicts.evidence import Values
from solar.replication.verdicts.published import Published


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    """Only the authors' own file, known by its checksum, bears on Table 4."""
    rows = rows[(rows.standing == "authors") & (rows.kind == "seed")]
    for (method, form), fits in rows.groupby([rows.method.replace(f"solar-{protocol}", "solar"), "form"]):
        yield from ((f"table4.{method}.{form}.{name}", fits[name]) for name in ("selected", "r2", "rows"))
        marks = pd.DataFrame(
            [{name: counts[0] for name, counts in json.loads(text).items()} for text in fits.marks]
        )
        yield from ((f"table4.{method}.{form}.mark.{name}", values) for name, values in marks.items())
