"""The library: it takes text, files and networkx graphs. The package exports from here."""
