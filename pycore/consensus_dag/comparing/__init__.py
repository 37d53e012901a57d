"""Where the inputs differ, taken as they were drawn. This package imports only `model`."""
