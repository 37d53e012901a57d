"""The page's work as others get it: the editor's text, and links that hold it."""
