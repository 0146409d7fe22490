"""The average path, and each way of choosing from it."""
