"""The rule that judges a claim, and the table of verdicts."""
