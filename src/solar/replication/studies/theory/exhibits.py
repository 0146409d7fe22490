"""The appendix's three results as n grows."""

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import line, log_ticks, look, panels, series
from solar.replication.style.words import repetitions_note

_RULES = {
    "lemma-3": "OMP, Lemma 3's stop",
    "theorem-1": "OMP, Theorem 1's stop",
    "validation-omp": "OMP, Algorithm 2",
    "validation-lar": "LAR, Algorithm 2",
}


def appendix(theory: pd.DataFrame) -> Figure:
    note = (
        "The paper's design with p = 50 and K = 3; below, x5 has the weak coefficient β. OMP is the "
        "appendix's forward selection. Lemma 3's stop has η = 0.1 and is told the noise level and the "
        "population's μ(F); Theorem 1's has s = 1/2. Bars are one Monte Carlo standard error. "
        f"{repetitions_note(theory.repetitions)}"
    )
    figure, axes = panels(3, 2, 7.6, note, sharex=True, sharey=True)
    titles = {
        "separates": r"$\hat q$ separates informative from redundant",
        "exact": "The support is recovered exactly",
    }
    for ax, (measure, title) in zip(axes[0], titles.items(), strict=True):
        for number, (rule, label) in enumerate(_RULES.items()):
            curve = theory[(theory.weak == 0) & (theory.measure == measure) & (theory.method == rule)]
            line(
                ax,
                curve.n * 1.02 ** (number - 1.5),
                curve,
                label,
                **(look("solar") if rule == "validation-lar" else series(number)),
            )
        ax.set_title(title)
    for ax, (rule, label) in zip(axes[1:].flat, _RULES.items(), strict=True):
        part = theory[(theory.weak > 0) & (theory.measure == "weak_omitted") & (theory.method == rule)]
        for number, (weak, curve) in enumerate(part.groupby("weak")):
            line(ax, curve.n, curve, f"β = {weak:g}", **series(number))
        ax.set_title(f"The weak signal is omitted: {label}")
    log_ticks(axes[0, 0], theory.n)
    axes[0, 0].legend(loc="lower right")
    axes[1, 0].legend(loc="lower left")
    for ax in axes[:, 0]:
        ax.set(ylabel="Share of repetitions", ylim=(-0.04, 1.04))
    for ax in axes[-1]:
        ax.set_xlabel("Rows n")
    return figure
