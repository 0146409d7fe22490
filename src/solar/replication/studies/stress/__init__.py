"""Not in the paper: solar against its peers, on harder designs."""
