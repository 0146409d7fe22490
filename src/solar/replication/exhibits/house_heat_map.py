"""Correlations among the candidate columns."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.style import panels
from solar.replication.exhibits.words import dataset_label, sydney_note


def make(house_correlations: pd.DataFrame) -> Figure:
    datasets = list(house_correlations.groupby(["dataset", "standing"], sort=False))
    note = "Columns in file order, with categories dummy-coded. Table 4 has μ(F)."
    note += sydney_note(house_correlations)
    figure, axes = panels(1, len(datasets), 1 + 5.5 / len(datasets), note)
    for ax, (key, pairs) in zip(axes[0], datasets, strict=True):
        matrix = np.zeros((pairs.row.max() + 1,) * 2)
        matrix[pairs.row, pairs.column] = matrix[pairs.column, pairs.row] = pairs.correlation
        image = ax.imshow(matrix, cmap="RdBu_r", vmin=-1, vmax=1, interpolation="nearest")
        ax.set(title=dataset_label(*key), xlabel="Column", ylabel="Column")
    figure.colorbar(image, ax=axes[0], label="Correlation", shrink=0.8)
    return figure
