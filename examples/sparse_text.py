"""
Which words make a review favourable?
=====================================

A table of word counts is mostly zeros, and scikit-learn keeps it as a sparse matrix. The calibrated
estimators take it as it is. These reviews are simulated, so that the truth is known: five of 2,000 words
change the odds of a favourable rating.
"""

import numpy as np
from scipy.special import expit
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.model_selection import train_test_split
from sklearn.pipeline import make_pipeline

import solar

rng = np.random.default_rng(0)
effects = {"excellent": 2.0, "sturdy": 1.5, "late": -1.0, "broken": -2.0, "refund": -2.5}
filler = [f"word{number}" for number in range(1995)]
reviews, favourable = [], []
for _ in range(3000):
    telling = [word for word in effects if rng.random() < 0.15]
    reviews.append(" ".join([*telling, *rng.choice(filler, 20)]))
    favourable.append(rng.random() < expit(sum(effects[word] for word in telling)))

train, test, y_train, y_test = train_test_split(reviews, favourable, random_state=0)
pipeline = make_pipeline(CountVectorizer(binary=True), solar.CalibratedSolarClassifier(random_state=0))
pipeline.fit(train, y_train)

model = pipeline[-1]
for word, log_odds in zip(pipeline.get_feature_names_out(), model.coef_[model.support_], strict=True):
    print(f"{word:10} log odds {log_odds:5.2f}, truly {effects.get(word, 0):5.2f}")
print(f"Accuracy on held-out reviews: {pipeline.score(test, y_test):.2f}")

# %%
# The output of ``OneHotEncoder`` works in the same way. To select a category as a whole, give the estimator
# ``groups``, with one label for all of the category's columns.
