"""Graphs, panels and results as JSON."""
