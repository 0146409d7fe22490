"""Section 5: house prices. Ames always, Sydney if its file is here, and any table in the config."""
