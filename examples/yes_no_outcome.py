"""
What marks a tumour as malignant?
=================================

The Wisconsin breast cancer table (Street, Wolberg and Mangasarian 1993) has 569 tumours, each diagnosed as
benign or malignant. We use the worst value of each of its ten measurements, in standard deviations, so that
the odds ratios can be compared.
"""

from sklearn.calibration import CalibrationDisplay
from sklearn.datasets import load_breast_cancer
from sklearn.model_selection import cross_val_predict

import solar

data = load_breast_cancer(as_frame=True)
X = data.data.filter(like="worst")
X = (X - X.mean()) / X.std()
y = data.target.map({0: "malignant", 1: "benign"}).rename("diagnosis")

model = solar.CalibratedSolarClassifier(random_state=0).fit(X, y)
print(solar.summarize(model, X, y))

# %%
# The classifier also predicts. On held-out rows, the share of malignant tumours should match the probability
# that it gave them.

predicted = cross_val_predict(model, X, y, cv=5, method="predict_proba")[:, 1]
CalibrationDisplay.from_predictions(y, predicted, pos_label="malignant", name="held-out rows")
