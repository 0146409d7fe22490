"""Plots, escaping, and files that appear whole."""
