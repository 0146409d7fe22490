"""How much the number selected depends on the seed."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import COLOURS, panels
from solar.replication.exhibits.words import dataset_label, method_label, sydney_note


def make(house_seeds: pd.DataFrame) -> Figure:
    datasets = list(house_seeds.groupby(["dataset", "standing"], sort=False))
    note = (
        f"A point for each of {house_seeds.number.max()} seeds, on the same rows. The lasso and the elastic "
        f"net use no seed. Table 4 has means and standard errors.{sydney_note(house_seeds)}"
    )
    figure, axes = panels(len(datasets), 2, 0.6 + 2.5 * len(datasets), note, sharey="row", sharex="row")
    for row, (key, part) in zip(axes, datasets, strict=True):
        row[1].set_visible(part.form.nunique() > 1)
        for ax, (form, fits) in zip(row, part.groupby("form"), strict=False):
            methods = fits.method.unique()
            for place, method in enumerate(methods):
                sizes = fits.selected[fits.method == method]
                offsets = np.linspace(-0.3, 0.3, len(sizes) + 2)[1:-1]
                ax.scatter(sizes, place + offsets, s=12, color=COLOURS[place])
            ax.set_yticks(range(len(methods)), map(method_label, methods))
            ax.set(
                title=f"{dataset_label(*key)}\n{form} model",
                xlabel="Columns selected",
                xlim=(0, 1.05 * part.selected.max() + 1),
            )
    return figure
