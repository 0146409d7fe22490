"""Section 2: the two illustrations of how q̂ is computed."""
