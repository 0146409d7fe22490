"""What the studies share in fitting: seeds, the paper's design, its methods, and scoring."""
