"""A folder for each part of the paper. The rule file of the same part says how its functions connect."""
