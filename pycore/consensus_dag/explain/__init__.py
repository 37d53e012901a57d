"""Questions about a consensus. This package imports only `model`."""
