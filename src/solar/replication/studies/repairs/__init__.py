"""Not in the paper: two one-line repairs of the method, and what its averaging contributes."""
