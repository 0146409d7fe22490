"""The published figures, their replicated estimates, and the verdict on each."""
