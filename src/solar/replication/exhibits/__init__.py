"""Summaries in, figures and tables out. Nothing here fits a model."""
