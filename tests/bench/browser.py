"""The page in Chromium: loading beside bare Pyodide, typing, searches, and the vote's slider."""

import gzip
import time
from statistics import median

from consensus_dag import find_consensus, read_panel, write_panel
from consensus_dag.model.prose import readable
from tests.bench.panels import edited_panel
from tests.bench.tables import print_head, print_row
from tests.bench.vote import report_slider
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


def gzipped_size(files):
    """Of our own HTML, CSS and JavaScript among these files of the site."""
    code = {file for file in files if file.suffix in (".html", ".css", ".js")}
    own = [file for file in code if not file.relative_to(DIST).parts[0].startswith("vendor-")]
    return sum(len(gzip.compress(file.read_bytes())) for file in own)


def cold_load(address):
    """The ms until the first picture and until Python's answer, and the files that it asked for."""
    with chromium() as browser:
        page, asked = browser.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.add_init_script(STOPWATCH)
        page.goto(f"{address}dist/")
        settle(page)
        times = page.evaluate("times")
    paths = (url.removeprefix(f"{address}dist/") for url in asked if url.startswith(address))
    return times["picture"], times["ready"], [DIST / (path or "index.html") for path in paths]


def bare_boot(address):
    with chromium() as browser:
        page = browser.new_page()
        page.goto(f"{address}tools/")
        return page.evaluate(BARE_BOOT, f"{address}node_modules/pyodide/")


def report_loading(address):
    """Each load is in a new browser, so that nothing is cached. The two kinds take turns."""
    runs = [(*cold_load(address), bare_boot(address)) for _ in range(RUNS)]
    pictures, answers, files, boots = zip(*runs, strict=True)
    picture, ready, bare = (median(times) / 1000 for times in (pictures, answers, boots))
    first, whole = (gzipped_size(each) / 1000 for each in (files[0], DIST.rglob("*")))
    print_head(f"Loading, cold cache, median of {RUNS}", "Result")
    print_row("First picture", f"{picture:.2f} s")
    print_row("First answer from Python", f"{ready:.2f} s")
    print_row("Boot of bare Pyodide", f"{bare:.2f} s")
    print_row("Their ratio", f"{ready / bare:.2f}")
    print_row("Our HTML, CSS and JavaScript in the first load, gzipped", f"{first:.1f} KB")
    print_row("The same with all that is loaded on demand", f"{whole:.1f} KB")


def report_typing(page):
    """Edit to picture on panels of 12 nodes, and the same while a long search runs."""
    texts = [write_panel(edited_panel(12, 3, seed)) for seed in range(4 * RUNS)]
    edits = [page.evaluate(EDIT, text)[1] for text in texts]
    cancels = []
    for seed in range(RUNS):
        page.locator("#source").fill(write_panel(edited_panel(76, 10, seed)))
        page.get_by_role("button", name="Stop").wait_for()
        page.wait_for_timeout(600 + 400 * seed)
        cancels.append(page.evaluate(EDIT, f"A -> B{seed}")[1])
    print_head("Edit to final picture, ms", "Median", "Worst")
    for name, times in (("12 nodes, 3 inputs", edits), ("2 nodes, typed during a search", cancels)):
        print_row(name, f"{median(times):.0f}", f"{max(times):.0f}")


def report_searches(page, files):
    print_head("Panel", "Parameters", "First picture, s", "Done, s", "Native, s", "Same order")
    for file in files:
        text = write_panel(read_panel(file))
        first, done = page.evaluate(EDIT, text)
        started = time.perf_counter()
        native = find_consensus(text)
        seconds = time.perf_counter() - started
        same = tuple(page.locator("#families tbody th").all_text_contents()) == native.order
        times = (f"{(first or done) / 1000:.2f}", f"{done / 1000:.2f}", f"{seconds:.2f}")
        print_row(f"`{file.stem}`", readable(count(page)), *times, "yes" if same else "NO")


def report(files):
    static_site.build()
    obtain_chromium()
    with served(ROOT) as address:
        report_loading(address)
        with chromium() as browser:
            page = browser.new_page()
            page.goto(f"{address}dist/")
            settle(page)
            page.evaluate("navigator.serviceWorker.ready")
            print()
            report_typing(page)
            print()
            report_searches(page, files)
            print()
            report_slider(page)
            print(f"\nThe browser is Chromium {browser.version.split('.')[0]}.")
