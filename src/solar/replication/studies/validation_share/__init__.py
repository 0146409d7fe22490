"""Why solar keeps a redundant variable however many rows there are: the share that it holds out."""
