"""Edge tables, adjacency matrices, and workbooks of them."""
