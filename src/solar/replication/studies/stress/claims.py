"""This project's question whether established selectors find the exact model more often than solar."""

import pandas as pd

from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import Values, under
from solar.replication.verdicts.published import Published
from solar.replication.verdicts.settings import ByMethod, at_each_setting


def claims(peers: pd.DataFrame, table1: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = pd.concat([peers, under(table1[table1.method == "solar"], protocol)], ignore_index=True)
    exact = ByMethod(rows.assign(setting=setting_labels), "exact")
    for peer in ("mcp", "relaxed-lasso"):
        yield from at_each_setting(f"peers.{peer}", exact[peer] - exact["solar"])
