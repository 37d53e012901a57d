"""Files that hold other formats: notebooks, Markdown, and copies of a console."""
