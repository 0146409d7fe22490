"""Table 4 for every data set that was run, the spread over seeds, and the correlations."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import COLOURS, panels
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import dataset_label, method_label, sydney_note, with_error

_MEASURES = {
    "selected": ("columns selected", 1),
    "r2": ("post-selection R²", 3),
    "held_out_r2": ("held-out R²", 3),
    "jaccard": ("Jaccard between seeds", 2),
    "mu": ("μ(F)", 1),
    "rows": ("rows", 0),
}


def _mark(chosen: int, of: int) -> str:
    return "" if not chosen else "✓" if of == 1 else f"✓ {chosen}/{of}"


def table4(house_models: pd.DataFrame, house_variables: pd.DataFrame) -> Table:
    panels = []
    for (dataset, standing), models in house_models.groupby(["dataset", "standing"], sort=False):
        candidates = models["mean"][models.measure == "candidates"].max()
        title = f"{dataset_label(dataset, standing)}, {candidates:.0f} columns"
        models = models[models.measure.isin(list(_MEASURES))].sort_values("form", kind="stable")
        models = models.assign(se=models.se.where(models.measure != "rows"))
        cells = [with_error(row, _MEASURES[row["measure"]][1]) for row in models.to_dict("records")]
        spread = grid(models, models.form + ": " + models.method.map(method_label), models.measure, cells, "")
        panels.append(
            Panel(
                title,
                spread.reindex(columns=list(_MEASURES), fill_value="").rename(
                    columns=lambda key: _MEASURES[key][0]
                ),
            )
        )
        marks = house_variables[house_variables.dataset == dataset]
        for form, part in marks.groupby("form"):
            cells = list(map(_mark, part.chosen, part.of))
            title = f"{dataset_label(dataset, standing)}: the {form} model's variables"
            panels.append(Panel(title, grid(part, part.variable, part.method.map(method_label), cells)))
    counts = house_models.groupby("measure").repetitions.max()
    note = (
        f"Solar's figures are the mean (standard error) over {counts['selected']} seeds, and its marks are "
        f"the first seed's; k/m counts a category's dummies. Held-out R² is over {counts['held_out_r2']} "
        f"folds, from each method's own coefficients. F is the selected set. The elastic net has the "
        "authors' settings, which shrink far too much if the response has large units, such as dollars."
        f"{sydney_note(house_models)}"
    )
    return Table(panels, note, pd.concat([house_models, house_variables]).convert_dtypes())


def house_spread(house_seeds: pd.DataFrame) -> Figure:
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


def house_heat_map(house_correlations: pd.DataFrame) -> Figure:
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
