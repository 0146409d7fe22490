"""Table 4 for every data set that was run, the spread over seeds, and the correlations."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import look, panels
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import (
    PROTOCOL_LABELS,
    PROTOCOL_TITLES,
    dataset_label,
    method_label,
    sydney_note,
    with_error,
)
from solar.writing.escaping import plot_text

_MEASURES = {
    "selected": ("columns selected", 1),
    "r2": ("post-selection R²", 3),
    "held_out_r2": ("held-out R²", 3),
    "jaccard": ("Jaccard between seeds", 2),
    "mu": ("μ(F)", 1),
    "rows": ("rows", 0),
}
_TOTALS = {"selected": "Columns selected", "r2": "Post-selection R²", "rows": "Sample size"}

_INCHES_OF_A_NAME, _NAMES_IN_AN_INCH = 2, 8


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
        f"Solar's figures are the mean (standard error) over {counts['selected']} seeds (20 at most for our "
        "own selectors), and its marks are the first seed's; k/m counts a category's dummies. Held-out R² is "
        f"over {counts['held_out_r2']} folds, from each method's own coefficients. F is the selected set. "
        "The elastic net has the authors' settings, which shrink far too much if the response has large "
        f"units, such as dollars.{sydney_note(house_models)}"
    )
    return Table(panels, note, pd.concat([house_models, house_variables]).convert_dtypes())


def _published_totals(table: dict[str, Any]) -> Panel:
    columns, spans = {}, {}
    for place, model in enumerate(table["models"]):
        method, form = model.split(".")
        figures = f"{table['selected'][place]}", f"{table['r2'][place]:.2f}", f"{table['rows'][place]:,}"
        columns[f"{form}\t{method}"] = dict(zip(_TOTALS.values(), figures, strict=True))
        spans[f"{form}\t{method}"] = method_label(method)
    return Panel("Published, for Sydney", pd.DataFrame(columns), spans)


def _totals_and_marks(
    models: pd.DataFrame, marks: pd.DataFrame, names: dict[str, str]
) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, str]]:
    totals, checks, spans = {}, {}, {}
    for method, form in product(names, sorted(set(models.form))):
        own, figures = (part[(part.method == method) & (part.form == form)] for part in (marks, models))
        if len(own):
            key = f"{form}\t{method}"
            figures = figures.set_index("measure")
            totals[key] = {
                _TOTALS["selected"]: with_error(figures.loc["selected"], 1),
                _TOTALS["r2"]: with_error(figures.loc["r2"], 3),
                _TOTALS["rows"]: f"{figures['mean']['rows']:,.0f}",
            }
            checks[key] = dict(zip(own.variable, np.where(own.chosen > 0, "✓", ""), strict=True))
            spans[key] = names[method]
    return pd.DataFrame(totals), pd.DataFrame(checks), spans


def table4_paper(
    house_models: pd.DataFrame, house_variables: pd.DataFrame, published: dict[str, Any]
) -> Table:
    totals, variables = [_published_totals(published["table4"])], []
    for (dataset, standing), models in house_models.groupby(["dataset", "standing"], sort=False):
        marks = house_variables[house_variables.dataset == dataset]
        for protocol, label in ((each, PROTOCOL_LABELS[each]) for each in PROTOCOL_TITLES):
            suffix = "-solarpy" if protocol == "solarpy" else ""
            names = {
                f"elastic-net{suffix}": "elastic net",
                f"lasso{suffix}": "lasso",
                f"solar-{protocol}": "solar",
            }
            figures, checks, spans = _totals_and_marks(models, marks, names)
            title = f"{dataset_label(dataset, standing)}, {label}"
            totals.append(Panel(title, figures, spans))
            variables.append(Panel(f"{title}: the variables", checks, spans))
    seeds = house_models.repetitions[house_models.measure == "selected"].max()
    note = (
        f"Solar's totals are the mean (standard error) over {seeds} seeds, and its marks are the first "
        f"seed's. A category is marked if any of its dummies is selected.{sydney_note(house_models)}"
    )
    return Table([*totals, *variables], note, pd.concat([house_models, house_variables]).convert_dtypes())


def house_spread(house_seeds: pd.DataFrame) -> Figure:
    datasets = list(house_seeds.groupby(["dataset", "standing"], sort=False))
    note = (
        f"A point for each of up to {house_seeds.number.max()} seeds, on the same rows. The lasso and the "
        f"elastic net use no seed. Table 4 has means and standard errors.{sydney_note(house_seeds)}"
    )
    figure, axes = panels(len(datasets), 2, 0.6 + 3 * len(datasets), note, sharey="row", sharex="row")
    for row, (key, part) in zip(axes, datasets, strict=True):
        row[1].set_visible(part.form.nunique() > 1)
        for ax, (form, fits) in zip(row, part.groupby("form"), strict=False):
            methods = fits.method.unique()
            for place, method in enumerate(methods):
                sizes = fits.selected[fits.method == method]
                offsets = np.linspace(-0.3, 0.3, len(sizes) + 2)[1:-1]
                ax.scatter(sizes, place + offsets, s=12, **look(method))
            ax.set_yticks(range(len(methods)), map(method_label, methods))
            ax.set(
                title=f"{dataset_label(*key)}\n{form} model",
                xlabel="Columns selected",
                xlim=(0, 1.05 * part.selected.max() + 1),
            )
    return figure


def house_heat_map(house_correlations: pd.DataFrame) -> Figure:
    datasets = list(house_correlations.groupby(["dataset", "standing"], sort=False))
    note = (
        "The variables most correlated with the target, strongest first. A category appears as its most "
        "correlated dummy. Table 4 has μ(F)."
    )
    figure, axes = panels(len(datasets), 1, 7.5 * len(datasets), note + sydney_note(house_correlations))
    most_shown = max(int((figure.get_figwidth() - _INCHES_OF_A_NAME) * _NAMES_IN_AN_INCH), 2)
    for ax, (key, pairs) in zip(axes[:, 0], datasets, strict=True):
        names = pairs.row.unique()[:most_shown]
        matrix = pairs.pivot(index="row", columns="column", values="correlation").loc[names, names]
        image = ax.imshow(matrix, cmap="RdBu_r", vmin=-1, vmax=1)
        labels = [plot_text(str(name)[:32]) for name in names]
        ax.set_xticks(range(len(names)), labels, rotation=90, fontsize=7)
        ax.set_yticks(range(len(names)), labels, fontsize=7)
        ax.set_title(f"{dataset_label(*key)}: {len(names)} of {pairs.variables.iloc[0]} variables")
        side = "right" if len(names) < most_shown else "bottom"
        figure.colorbar(image, ax=ax, label="Correlation", shrink=0.7, location=side)
    return figure
