"""Examples 2a and 2b: a collider and a confounder."""
