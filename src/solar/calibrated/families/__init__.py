"""A file for each kind of outcome. Code outside this folder asks a family, and never which family it has.

family.py       what every family offers
likelihood.py   a log likelihood to second order
refit.py        an ordinary fit on chosen columns, with its standard errors
strata.py       an intercept for each stratum
matched.py      the conditional likelihood of matched cases and controls
risk_sets.py    the partial likelihood of survival times
"""
