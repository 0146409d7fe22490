"""A fitted model and its data in; the table, the warnings and their text out."""
