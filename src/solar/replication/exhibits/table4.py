"""Table 4, for every data set that was run."""

import pandas as pd

from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import dataset_label, method_label, sydney_note, with_error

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


def make(house_models: pd.DataFrame, house_variables: pd.DataFrame) -> Table:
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
