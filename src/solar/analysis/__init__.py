"""From a table to a finished analysis: read, fit, check, remedy; and then predict, save and report.

selecting.py, summarizing.py   the two ways in
fitting.py, checks/            the fit, its checks and its remedies
describing.py                  from a checked fit to the one result, which result.py defines
text.py, plots.py, report.py, exports.py, saving.py   what is made of that result

A saved analysis predicts without scikit-learn or Numba, so ``analysis.py`` imports nothing that needs them.
"""
