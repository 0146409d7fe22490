"""The verdicts in a few sentences."""

import pandas as pd

from solar.replication.verdicts.rule import INCONCLUSIVE, NOT_REPRODUCED, NOT_RUN, REPRODUCED, VERDICTS

_PROTOCOLS = {"paper": "With the algorithms as printed", "solarpy": "With the settings of the authors' code"}
_GROUPS = {
    r"table1\.(selected|informative)": "Table 1",
    r"table2\.": "Table 2",
    r"table3\.b": "Table 3, as ratios",
    r"table4\.(elastic|lasso|solar)": "Table 4 (Sydney)",
    r"example": "The examples",
    r"abstract\.[iv]+\.": "Parts of the abstract's claims",
    r"(table.\.arithmetic|amdahl|runtime|bsolar)": "Arithmetic and other timings",
}


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _abstract(claims: pd.DataFrame, protocol: str) -> str:
    whole = claims[claims.id.str.fullmatch(r"abstract\.[iv]+") & (claims.protocol == protocol)]
    clauses = [
        f"{_listed(numbers)} {'is' if len(numbers) == 1 else 'are'} {verdict}"
        for verdict in VERDICTS
        if (numbers := [f"({name.split('.')[1]})" for name in whole.id[whole.verdict == verdict]])
    ]
    return f"{_PROTOCOLS[protocol]}, of the abstract's five claims, {'; '.join(clauses)}."


def headlines(claims: pd.DataFrame) -> list[str]:
    sentences = [_abstract(claims, protocol) for protocol in _PROTOCOLS]
    for protocol, opening in _PROTOCOLS.items():
        cells = claims[claims.id.str.match(r"table1\.(selected|informative)") & (claims.protocol == protocol)]
        counts = [f"{count} {verdict}" for verdict in VERDICTS if (count := (cells.verdict == verdict).sum())]
        sentences.append(f"{opening}, Table 1's {len(cells)} cells are {_listed(counts)}.")
    solar = claims[claims.id.str.startswith("table1.selected.solar.") & (claims.verdict != NOT_RUN)]
    if len(solar):
        last = solar[solar.id == solar.id.iloc[-1]]
        ours = [
            f"{row.replicated:.1f} (standard error {row.mc_se:.2f}, {row.repetitions:.0f} repetitions) under "
            f"{row.protocol}"
            for row in last.itertuples()
        ]
        setting = last.id.iloc[0].rpartition(".")[2]
        sentences.append(
            f"At p/n = {setting}, the paper has solar select {last.published.iloc[0]:g} variables; here it "
            f"selects {_listed(ours)}."
        )
    counts = claims.repetitions[claims.id.str.match(r"table1\.(selected|informative)")]
    if len(short := counts[counts.between(1, 199)]):
        sentences.append(
            f"Scaled down: over both protocols, {len(short)} of Table 1's {len(counts)} cells have fewer "
            f"than the paper's 200 repetitions, and the fewest is {short.min():.0f}."
        )
    if (claims.verdict[claims.text.str.startswith("Sydney")] == NOT_RUN).all():
        sentences.append(
            "The Sydney data was not run, so Table 4 has no verdict. Ames stands in for it, and gives none."
        )
    return sentences


def tally(claims: pd.DataFrame) -> list[list[str]]:
    """A header, and the count of each verdict for each part of the paper and protocol."""
    return [["Claims", "Protocol", *VERDICTS]] + [
        [title, str(protocol), *(str((part.verdict == verdict).sum()) for verdict in VERDICTS)]
        for pattern, title in _GROUPS.items()
        for protocol, part in claims[claims.id.str.match(pattern)].groupby("protocol")
    ]


def side_by_side(claims: pd.DataFrame) -> list[dict[str, str]]:
    """A row for each claim that was run, with a cell and a verdict for each protocol."""
    rows: dict[str, dict[str, str]] = {}
    for claim in claims[
        claims.verdict.isin([REPRODUCED, NOT_REPRODUCED, INCONCLUSIVE]) | claims.published.isna()
    ].itertuples():
        reading = claim.id.rpartition(".")[2] if claim.id.startswith(("example1", "abstract.iii.")) else ""
        row = rows.setdefault(
            claim.id,
            {"text": claim.text + f" ({reading})" * bool(reading), "place": claim.place, "published": ""},
        )
        row[f"{claim.protocol}_verdict"], row[claim.protocol] = claim.verdict, ""
        if pd.notna(claim.published):
            row["published"] = f"{claim.relation} {claim.published:.5g}".removeprefix("= ")
            error = f" ({claim.mc_se:.2g}) [{claim.repetitions:.0f}]" if pd.notna(claim.repetitions) else ""
            row[claim.protocol] = f"{claim.replicated:.4g}{error.replace(' (nan)', '')}"
    return list(rows.values())
