"""The stored fits of the full run: finding them, keeping them, and checking them against the code."""
