"""The page in Chromium: loading beside bare Pyodide, typing, and the search on each panel."""

import gzip
from statistics import median

from consensus_dag import find_consensus, read_panel, write_panel
from consensus_dag.model.prose import readable
from tests.bench.panels import edited_panel
from tests.bench.search import timed
from tests.bench.tables import print_head, print_row
from tests.browser.driving import DIST, chromium, count, served, settle
from tests.support import ROOT
from tools import static_site
from tools.checks import obtain_chromium

RUNS = 5
PANELS = ("sachs-edit3", "alarm-edit10", "alarm-sites10", "hepar2-edit3", "munin-edit3")

# Each records, in ms since the navigation began, when something first happened.
STOPWATCH = """
window.times = {};
new MutationObserver(() => {
  if (document.querySelector("#consensus svg")) times.picture ??= performance.now();
  if (document.documentElement?.dataset.state === "done") times.ready ??= performance.now();
}).observe(document, { subtree: true, childList: true, attributes: true });
"""
BARE_BOOT = """(folder) => new Promise((resolve) => {
  const script = `import { loadPyodide } from "${folder}pyodide.mjs";
    (await loadPyodide({ indexURL: "${folder}" })).runPython("1"); postMessage(0);`;
  const started = performance.now();
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  new Worker(url, { type: "module" }).onmessage = () => resolve(performance.now() - started);
})"""
# Types a text. Gives the ms until the first new picture and until the page is done.
EDIT = """(text) => new Promise((resolve) => {
  const [source, old] = ["#source", "#consensus svg"].map((s) => document.querySelector(s));
  const started = performance.now();
  let first;
  const observer = new MutationObserver(() => {
    if (document.querySelector("#consensus svg") !== old) first ??= performance.now() - started;
    if (document.documentElement.dataset.state === "working") return;
    observer.disconnect();
    resolve([first, performance.now() - started]);
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
  source.value = text;
  source.dispatchEvent(new Event("input"));
})"""


def own_size():
    files = (file for file in DIST.rglob("*") if file.suffix in (".html", ".css", ".js"))
    own = [file for file in files if not file.relative_to(DIST).parts[0].startswith("vendor-")]
    return sum(len(gzip.compress(file.read_bytes())) for file in own)


def cold_loads(address):
    """Each in a new browser, so that nothing is cached. The two kinds take turns."""
    pictures, ready, bare = [], [], []
    for _ in range(RUNS):
        with chromium() as browser:
            page = browser.new_page()
            page.add_init_script(STOPWATCH)
            page.goto(f"{address}dist/")
            settle(page)
            times = page.evaluate("times")
            pictures.append(times["picture"])
            ready.append(times["ready"])
        with chromium() as browser:
            page = browser.new_page()
            page.goto(f"{address}tools/")
            bare.append(page.evaluate(BARE_BOOT, f"{address}node_modules/pyodide/"))
    return median(pictures), median(ready), median(bare)


def typing(page):
    """Edit to picture on panels of 12 nodes, and the same while a long search runs."""
    texts = [write_panel(edited_panel(12, 3, seed)) for seed in range(4 * RUNS)]
    edits = [page.evaluate(EDIT, text)[1] for text in texts]
    cancels = []
    for seed in range(RUNS):
        page.locator("#source").fill(write_panel(edited_panel(76, 10, seed)))
        page.get_by_role("button", name="Stop").wait_for()
        page.wait_for_timeout(600 + 400 * seed)
        cancels.append(page.evaluate(EDIT, f"A -> B{seed}")[1])
    return edits, cancels


def report(files):
    static_site.build()
    obtain_chromium()
    with served(ROOT) as address:
        picture, ready, bare = cold_loads(address)
        print_head(f"Loading, cold cache, median of {RUNS}", "Result")
        print_row("First picture", f"{picture / 1000:.2f} s")
        print_row("First answer from Python", f"{ready / 1000:.2f} s")
        print_row("Boot of bare Pyodide", f"{bare / 1000:.2f} s")
        print_row("Their ratio", f"{ready / bare:.2f}")
        print_row("Our HTML, CSS and JavaScript, each file gzipped", f"{own_size() / 1000:.1f} KB")
        with chromium() as browser:
            page = browser.new_page()
            page.goto(f"{address}dist/")
            settle(page)
            page.evaluate("navigator.serviceWorker.ready")
            edits, cancels = typing(page)
            print()
            print_head("Edit to final picture, ms", "Median", "Worst")
            print_row("12 nodes, 3 inputs", f"{median(edits):.0f}", f"{max(edits):.0f}")
            print_row(
                "2 nodes, typed during a search", f"{median(cancels):.0f}", f"{max(cancels):.0f}"
            )
            print()
            print_head(
                "Panel", "Parameters", "First picture, s", "Done, s", "Native, s", "Same order"
            )
            for file in files:
                text = write_panel(read_panel(file))
                first, done = page.evaluate(EDIT, text)
                native, seconds = timed(find_consensus, text)
                same = tuple(page.locator("#families tbody th").all_inner_texts()) == native.order
                times = (f"{(first or done) / 1000:.2f}", f"{done / 1000:.2f}", f"{seconds:.2f}")
                print_row(file.stem, readable(count(page)), *times, "yes" if same else "NO")
