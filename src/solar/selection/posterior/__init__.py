"""The posterior over models behind the calibrated estimators. docs/guide/model.md has the equations.

A *variable* is a column of X, or a group of columns that enter together. A *model* is a set of variables.

    prior.py                    how likely each model is beforehand
    gaussian.py, logistic.py    the likelihoods, with generalised.py for any that is not normal
    noise.py, dependence.py     heavy tails, unequal variances, clusters and time
    pool.py                     the variables that are worth sampling
    laplace.py                  the marginal likelihood of a model that is not normal
    gibbs.py, laplace_gibbs.py  the samplers, for a normal likelihood and for any other
    convergence.py              runs chains until they agree
    sets.py                     from the draws to discoveries
"""
