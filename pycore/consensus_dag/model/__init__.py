"""DAGs, panels and their independences. This package imports nothing else of ours."""
