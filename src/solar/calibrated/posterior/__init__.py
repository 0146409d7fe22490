"""The posterior over models behind the calibrated estimators. docs/guide/model.md has the equations.

A *variable* is a column of X, or a group of columns that enter together. A *model* is a set of variables.

    prior.py                     how likely each model is beforehand
    search.py                    what a way to search offers
    gaussian.py, generalised.py  the searches, for least squares and for any other family
    noise.py, variance.py        heavy tails, design effects and unequal variances
    pool.py                      the variables that are worth sampling
    laplace.py                   the marginal likelihood of a model that is not normal
    condensed.py                 the same from a few rows, for a tall table
    gibbs.py, laplace_gibbs.py   the samplers of the two searches
    draws.py                     what a sampler gives
    convergence.py               how long the chains run
    sets.py                      from the draws to discoveries
"""
