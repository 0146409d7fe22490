"""Data in, order of entry out."""
