"""The parts of the benchmark, and where docs/figures.md holds what each of them prints."""

from tools.environment import ROOT

PAGE = ROOT / "docs/figures.md"
PARTS = {  # each module of this package that reports, and its heading on the page
    "search": "The strict consensus",
    "vote": "The vote",
    "compare": "Comparing",
    "adjust": "Adjusting",
    "browser": "The page",
    "methods": "The paper's methods",
    "reading": "Reading",
}
END = "<!-- end of the output -->"


def start_of(part):
    return f"<!-- output of: python build.py bench --only {part} -->"


def with_output(page, part, output):
    """The text of the page, with `output` between the part's two comments."""
    before, rest = page.split(start_of(part))
    after = rest[rest.index(END) :]
    return f"{before}{start_of(part)}\n\n{output.strip()}\n\n{after}"


def refresh(part, output):
    text = with_output(PAGE.read_text(encoding="utf-8"), part, output)
    PAGE.write_text(text, encoding="utf-8", newline="\n")
