"""Section 2.3: the variants of solar that the paper sketches."""
