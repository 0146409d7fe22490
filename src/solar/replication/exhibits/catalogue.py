"""Every exhibit. ``name`` is its Snakemake target and its module here, whose ``make`` takes the summaries."""

from typing import NamedTuple

# Each summary's module and the experiment whose rows it reads. Its function has the summary's name.
SUMMARIES = {
    "selection": ("simulation", "simulation"),
    "distributions": ("simulation", "simulation"),
    "frequency_lists": ("simulation", "simulation"),
    "ablation": ("simulation", "ablation"),
    "variants": ("simulation", "variants"),
    "split_test_rates": ("examples", "example1"),
    "p_values": ("examples", "example1"),
    "dependence": ("examples", "example2"),
    "irrepresentable": ("examples", "example3"),
    "theory": ("examples", "theory"),
    "stress": ("stress", "stress"),
    "stress_times": ("stress", "stress"),
    "stress_curves": ("stress", "stress"),
    "times": ("timing", "timing"),
    "growth": ("timing", "timing"),
    "parallel": ("timing", "timing"),
    "house_models": ("houses", "houses"),
    "house_variables": ("houses", "houses"),
    "house_seeds": ("houses", "houses"),
    "house_correlations": ("houses", "house_correlations"),
}


class Exhibit(NamedTuple):
    """``needs`` are summaries, "published", or "resamples". ``claims`` are prefixes of its claims' ids."""

    kind: str
    title: str
    needs: tuple[str, ...] = ()
    claims: tuple[str, ...] = ()


EXHIBITS = {
    "table1": Exhibit(
        "table", "Table 1: sparsity and accuracy", ("selection", "published", "resamples"), ("table1.",)
    ),
    "histogram_selected": Exhibit("figure", "The number of variables selected", ("distributions",)),
    "histogram_threshold": Exhibit("figure", "Solar's chosen threshold c*", ("distributions",)),
    "text_to_code": Exhibit("table", "From the paper's text to its authors' code", ("ablation",)),
    "table2": Exhibit(
        "table", "Table 2: selection frequencies", ("frequency_lists", "selection", "resamples"), ("table2.",)
    ),
    "table3": Exhibit("table", "Table 3: computation time", ("times", "published"), ("table3.",)),
    "runtime": Exhibit("figure", "Runtime against the size of X", ("times", "growth"), ("runtime.",)),
    "amdahl": Exhibit("table", "Amdahl's law", ("parallel", "times", "published"), ("amdahl.",)),
    "bsolar_costs": Exhibit(
        "table", "bsolar-3: a tuned threshold, and stability selection", ("times", "selection"), ("bsolar.",)
    ),
    "q_hat_lar": Exhibit("figure", "Computing q̂ by least-angle regression", ("illustrations",)),
    "q_hat_cd": Exhibit("figure", "Computing q̂ by coordinate descent", ("illustrations",)),
    "example1": Exhibit("figure", "Example 1: p-values after selection", ("p_values",)),
    "example1_rates": Exhibit(
        "table",
        "Example 1: degrees of freedom, power and false rejections",
        ("split_test_rates",),
        ("example1.",),
    ),
    "example2_graphs": Exhibit("figure", "Examples 2a and 2b: the graphs", (), ("example2b.",)),
    "example2": Exhibit("figure", "Examples 2a and 2b: simulated", ("dependence",)),
    "example3": Exhibit(
        "figure", "Example 3: the irrepresentable condition", ("irrepresentable",), ("example3.",)
    ),
    "example3_sweep": Exhibit("figure", "Example 3: beyond μ = 1", ("irrepresentable",)),
    "appendix": Exhibit("figure", "The appendix, checked by simulation", ("theory",)),
    "solar_variants": Exhibit("table", "The variants of solar", ("variants",)),
    "table4": Exhibit("table", "Table 4: house prices", ("house_models", "house_variables"), ("table4.",)),
    "house_spread": Exhibit("figure", "House prices: solar's selection over seeds", ("house_seeds",)),
    "house_heat_map": Exhibit("figure", "House prices: correlations", ("house_correlations",)),
    "stress_table": Exhibit("table", "Stress study: accuracy", ("stress",)),
    "stress_curves": Exhibit("figure", "Stress study: by signal-to-noise ratio", ("stress_curves",)),
    "stress_time": Exhibit("table", "Stress study: time", ("stress_times",)),
}

# These hold measured times, so no two runs give the same bytes.
TIMED = ("table3", "runtime", "amdahl", "bsolar_costs", "stress_time")


def exhibit_files(name: str, results: str, figures: str) -> dict[str, str]:
    if EXHIBITS[name].kind == "figure":
        return {suffix: f"{figures}/{name}.{suffix}" for suffix in ("pdf", "png")}
    return {suffix: f"{results}/tables/{name}.{suffix}" for suffix in ("tex", "csv", "html")}
