"""Which of the differences between the paper's text and its authors' code matter."""
