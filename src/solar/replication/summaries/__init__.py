"""Result rows in, means with Monte Carlo standard errors out."""
