"""P-values after selection."""
