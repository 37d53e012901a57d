"""Formats that are meant to be looked at, and the layout that they need."""
