"""The algorithms of Peña, "Finding Consensus Bayesian Network Structures", JAIR 42 (2011).

A number in a comment is a line of the paper's pseudocode.
"""
