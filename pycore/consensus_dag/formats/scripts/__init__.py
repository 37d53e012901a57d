"""Graphs written as code: DAGitty, and the calls and strings of scripts. Nothing is run."""
