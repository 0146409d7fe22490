"""Section 4: how many variables each method selects on the paper's design (Tables 1 and 2)."""
