"""Example 3: a redundant variable that strains the irrepresentable condition."""
