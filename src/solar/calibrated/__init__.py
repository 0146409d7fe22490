"""Our extension: spike-and-slab selection at a stated false discovery rate.

families/        all that is known of each kind of outcome
posterior/       the probability of each model
flexible/        curves and interactions
preparing.py     the rows on which a fit runs
selecting.py     the selection, from by_probability.py and many_levels.py
fitting.py       from a sample to the selection and its fitted model
model.py         the fitted model, which predicts without scikit-learn or Numba
effects.py       its effects and curves, which are contrasts.py of its predictions
uncertainty.py   their errors and intervals
adjustment.py    the columns for which a kept column's effect is adjusted
score_tests.py   whether further columns explain a refit's residuals
"""
