"""Checked samples, groups of columns and array types."""
