"""The DSL: the text of the page's editor and of `.dag` files."""
