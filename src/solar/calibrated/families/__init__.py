"""A file for each kind of outcome. Code outside this folder asks a family, and never which family it has.

family.py       what every family offers
words.py        its names for effects, scores and predictions
likelihood.py   a log likelihood to second order
refit.py        an ordinary fit on chosen columns, with its standard errors
estimates.py    the errors of its contrasts
residual_plots.py   the numbers behind the plots that check it
strata.py       an intercept for each stratum
matched.py      the conditional likelihood of matched cases and controls
risk_sets.py    the partial likelihood of survival times
"""
