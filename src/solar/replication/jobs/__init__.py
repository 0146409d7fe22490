"""What the rules need in order to name a job and run it. Nothing here loads a numerical library."""
