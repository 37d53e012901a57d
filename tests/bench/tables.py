"""Markdown tables whose first column is a name and whose others are numbers."""


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(*cells):
    print_row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))
