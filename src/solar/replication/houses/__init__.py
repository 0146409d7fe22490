"""Real data: Ames, Sydney, and any table named in the config."""
