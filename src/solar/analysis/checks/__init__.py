"""Whether the model fits the table. running.py says which checks are run."""
