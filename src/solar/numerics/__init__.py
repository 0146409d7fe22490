"""Least squares, sweeps, scaling, compilation and threads."""
