"""How often each redundant variable is selected."""

import pandas as pd

from solar.replication.studies.example3.design import IRC_COLUMNS, population_irc
from solar.replication.tidy import includes, means


def irrepresentable(rows: pd.DataFrame) -> pd.DataFrame:
    chosen = {f"x{column}": includes(rows, column) for column in range(5, IRC_COLUMNS)}
    table = means(rows.assign(**chosen), ["omega", "method", "protocol"], [*chosen, "mu", "mu_x5"])
    population = {omega: population_irc(omega) for omega in table.omega.unique()}
    table[["population_mu_x5", "population_mu"]] = [population[omega] for omega in table.omega]
    return table
