"""The flexible shape: the columns are recoded, and the same posterior then runs on the result.

ranks.py      each column's rank, which takes the place of its value
outcome.py    the scale on which a numeric outcome is modelled
basis.py      the curves and products that a column could have
stepwise.py   those that the data ask for
blocks.py     the test of several terms at once
ordering.py   an order of the variables that no rearranging of the columns changes
link.py       a curve in the sum of the effects
expansion.py  all of that together
backward.py   a last check of what the posterior then finds
"""
