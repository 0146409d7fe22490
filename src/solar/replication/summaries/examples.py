"""Examples 1 to 3, and the appendix."""

import pandas as pd

from solar.replication.designs.examples import IRC_COLUMNS, irrepresentable_covariance
from solar.replication.designs.paper import padded
from solar.replication.irc import irc_values
from solar.replication.summaries.common import includes, means

P_VALUES = [f"p{column}" for column in range(5)]


def split_test_outcomes(rows: pd.DataFrame) -> pd.DataFrame:
    """An undefined p-value rejects nothing."""
    return rows.assign(
        power=rows.p0 <= 0.05,
        power_of_twice_the_mean=2 * rows.p0 <= 0.05,
        all_strong=(rows[P_VALUES[1:]] <= 0.05).all(axis=1),
        undefined=rows.p0.isna(),
    )


def split_test_rates(rows: pd.DataFrame) -> pd.DataFrame:
    measures = ["residual_df", "power", "power_of_twice_the_mean", "false_rejections", "undefined"]
    return means(split_test_outcomes(rows), ["reading", "method"], measures)


def p_values(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[["reading", "method", "repetition", *P_VALUES]]


def dependence(rows: pd.DataFrame) -> pd.DataFrame:
    """The hidden variable is x1 at the collider and x2 at the confounder, whose only redundant one is x3."""
    hidden = includes(rows, 0).where(rows.graph == "collider", includes(rows, 1))
    rows = rows.assign(hidden_kept=hidden, redundant_rejected=rows.redundant == 0)
    return means(
        rows, ["graph", "n", "method", "protocol"], ["hidden_kept", "redundant_rejected", "redundant"]
    )


def population_irc(omega: str) -> tuple[float, float]:
    """x5's own value, and μ(F), the largest of all redundant columns'."""
    values = irc_values(irrepresentable_covariance(omega), padded([1] * 5, IRC_COLUMNS) != 0)
    return float(values[0]), float(values.max())


def irrepresentable(rows: pd.DataFrame) -> pd.DataFrame:
    chosen = {f"x{column}": includes(rows, column) for column in range(5, IRC_COLUMNS)}
    table = means(rows.assign(**chosen), ["omega", "method", "protocol"], [*chosen, "mu", "mu_x5"])
    population = {omega: population_irc(omega) for omega in table.omega.unique()}
    table[["population_mu_x5", "population_mu"]] = [population[omega] for omega in table.omega]
    return table


def theory(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(weak_omitted=~includes(rows, 5))
    return means(rows, ["weak", "n", "method"], ["separates", "exact", "weak_omitted"])
