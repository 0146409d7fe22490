"""The number of variables that solar and the lasso select."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.histograms import histograms


def make(distributions: pd.DataFrame) -> Figure:
    counts = distributions[distributions.measure == "selected"]
    note = "Five variables are informative. The last bin holds all larger selections."
    return histograms(counts, np.arange(1.5, 71, 3), "Variables selected", note)
