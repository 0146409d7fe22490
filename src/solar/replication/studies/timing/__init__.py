"""Section 4.6: computation time (Table 3, the runtime figure and Amdahl's law)."""
