"""
Is this relation real, or do both series just drift?
====================================================

Series that wander are often correlated by accident. Here twenty random walks stand for ten years of monthly
indicators. Sales follow one of them, and also wander on their own. The data is simulated, so that the truth
is known.
"""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import solar

rng = np.random.default_rng(0)
months = pd.date_range("2015-01-01", periods=120, freq="MS")
X = pd.DataFrame(rng.normal(size=(120, 20)).cumsum(axis=0), months).add_prefix("indicator ")
y = (X["indicator 0"] + rng.normal(size=120).cumsum()).rename("sales")

naive = solar.CalibratedSolar(random_state=0).fit(X, y)
print("Selected:", ", ".join(naive.get_feature_names_out()))
for warning in solar.summarize(naive, X, y).warnings:
    print(f"{warning.code}: {warning.message}")

# %%
# Most of that selection is false, and the warning says why. Given the time, the fit allows for noise that
# carries over from month to month.

model = solar.CalibratedSolar(random_state=0).fit(X, y, time=months)
print(solar.summarize(model, X, y, time=months))

figure, (left, right) = plt.subplots(1, 2, figsize=(9, 4), layout="constrained")
solar.plot_probabilities(naive, left, top=10).set_title("Without the time")
solar.plot_probabilities(model, right, top=10).set_title("With the time")

# %%
# For repeated measures, name the subject of each row in the same way: ``model.fit(X, y, clusters=subject)``.
