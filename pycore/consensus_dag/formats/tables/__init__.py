"""Edge tables and adjacency matrices."""
