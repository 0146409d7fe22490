"""Example 1: p-values after selection."""
