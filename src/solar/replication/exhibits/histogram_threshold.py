"""The threshold that solar's validation rows choose."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.histograms import histograms


def make(distributions: pd.DataFrame) -> Figure:
    counts = distributions[distributions.measure == "threshold"]
    note = "The protocols put the average path on different scales, so their thresholds differ."
    return histograms(counts, np.linspace(-0.03, 1.01, 27), "Threshold c*", note)
