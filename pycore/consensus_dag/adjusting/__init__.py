"""What to adjust for, whoever is right: covariate sets that are valid in every input as drawn."""
