"""
Does solar select fewer redundant variables than the lasso?
===========================================================

The paper's design has 100 columns with correlations of 0.5, of which the first five have the coefficients 2
to 6. This is a small version of its Table 1, with 100 rows and 30 repetitions.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import solar

rng = np.random.default_rng(0)
models = {"solar": solar.Solar(random_state=0), "lasso": solar.CVLasso()}
records = []
for _ in range(30):
    X = (rng.normal(size=(100, 100)) + rng.normal(size=(100, 1))) / np.sqrt(2)
    y = X[:, :5] @ [2, 3, 4, 5, 6] + rng.normal(size=100)
    for name, model in models.items():
        selected = model.fit(X, y).get_support()
        records.append({"method": name, "informative": selected[:5].sum(), "redundant": selected[5:].sum()})

# "sem" is the Monte Carlo standard error of the mean.
print(pd.DataFrame(records).groupby("method").agg(["mean", "sem"]).round(2))

# %%
# Both find the five informative variables, and solar adds far fewer redundant ones on average. For the last
# data set, the left picture shows how early each variable enters. The right one shows the validation error by
# which solar decides where to cut. That curve has a long flat stretch, so now and then, as here, its lowest
# point lets in many redundant variables. ``rule="1se"`` guards against that.

figure, (left, right) = plt.subplots(1, 2, figsize=(9, 4), layout="constrained")
solar.plot_path(models["solar"], left, top=12)
solar.plot_curve(models["solar"], right)
