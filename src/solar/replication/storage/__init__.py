"""The stored fits of the full run: keeping them, and checking them against the code."""
