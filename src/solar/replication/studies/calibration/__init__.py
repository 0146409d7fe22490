"""Not in the paper: whether CalibratedSolar's probabilities and rates hold, and what they cost in power."""
