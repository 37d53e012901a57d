"""The files that Bayesian network and graph programs save."""
