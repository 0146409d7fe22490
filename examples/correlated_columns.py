"""
Which of thirty overlapping measurements matter?
================================================

The Wisconsin breast cancer table (Street, Wolberg and Mangasarian 1993) describes cell nuclei by thirty
measurements. Radius, perimeter and area are nearly copies of each other. To know the truth, we make up an
outcome that depends on the mean radius and the mean smoothness alone.
"""

import numpy as np
from sklearn.datasets import load_breast_cancer

import solar

X = load_breast_cancer(as_frame=True).data
scores = (X - X.mean()) / X.std()
noise = np.random.default_rng(0).normal(size=len(X))
y = 0.5 * scores["mean radius"] + 0.5 * scores["mean smoothness"] + noise

model = solar.CalibratedSolar(random_state=0).fit(X, y)
for found in model.discoveries_.itertuples():
    print(f"{found.variable}: {found.probability:.2f}, or {found.probability_alone:.2f} alone")
    print(f"  stand-ins: {', '.join(found.stand_ins) or 'none'}")

# %%
# The data shows that the size of the nucleus matters, but not which measure of size. So that discovery has
# stand-ins, and its probability is that any one of them has an effect.

solar.plot_probabilities(model, top=12)

# %%
# If each selected column must itself be right, ask for that. The effect of size is then not reported.

by_column = solar.CalibratedSolar(resolution="column", random_state=0).fit(X, y)
print(by_column.get_feature_names_out())
