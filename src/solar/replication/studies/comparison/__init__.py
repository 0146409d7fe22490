"""The user's own selectors and designs, beside the paper's."""
