"""What is run on each simulated data set: a Case and a generator in, result rows out."""
