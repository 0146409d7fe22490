"""Data-generating processes: a setting and a generator in, a Case out."""
