"""The appendix: the three proved results, checked by simulation."""
