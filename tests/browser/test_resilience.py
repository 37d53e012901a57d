"""Failed downloads, a dying worker, no network, and a new release."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.driving import DIST, count, enter, press, served, settle, text_link
from tools.server import Handler


def python_worker(page):
    return next(worker for worker in page.workers if "python" in worker.url)


def test_an_example_is_drawn_and_the_stage_named_before_python_is_up(context, site):
    context.route("**/pyodide.asm.wasm", lambda route: None)  # never answered
    page = context.new_page()
    page.goto(site)
    expect(page.locator("#consensus svg")).to_be_visible()
    expect(page.locator("#stage")).to_have_text("Loading Python…")
    expect(page.locator("html")).to_have_attribute("data-state", "loading")


@pytest.mark.parametrize(
    "file", ["pyodide.asm.wasm", "consensus_dag-", "python-worker.js", "viz.js"]
)
def test_a_failed_download_shows_a_message_and_a_retry(context, file):
    broken = [file]

    class Faulty(Handler):
        def do_GET(self):
            if any(name in self.path for name in broken):
                self.send_error(503)
            else:
                super().do_GET()

    with served(DIST, Faulty) as address:
        page = context.new_page()
        page.goto(address + text_link("A -> B"))
        settle(page, "error")
        expect(page.locator("#problem")).to_contain_text("could not")
        expect(page.locator("#source")).to_have_value("A -> B")
        broken.clear()
        press(page, "Retry")
        settle(page)
        assert count(page) == 3


@pytest.mark.parametrize(
    "death",
    ["setTimeout(close)", "setTimeout(() => { throw new RangeError('Out of memory'); })"],
    ids=["ended", "out of memory"],
)
def test_the_page_says_that_its_worker_died_and_recovers(browser, site, death):
    page = browser.new_page()
    page.goto(site + text_link("A -> B -> C"))
    settle(page)
    python_worker(page).evaluate(death)
    expect(page.locator("#notices")).to_contain_text("Python stopped")
    settle(page)
    expect(page.locator("#source")).to_have_value("A -> B -> C")
    enter(page, "A -> B")
    assert count(page) == 3
    page.close()


def test_opened_from_a_file_the_page_says_that_it_needs_a_server(browser):
    page = browser.new_page()
    page.goto((DIST / "index.html").as_uri())
    expect(page.locator("#problem")).to_contain_text("cannot run from a file")
    page.close()


def release_in_store(page, release):
    """Wait until the only stored release is this one."""
    while page.evaluate("caches.keys().then((all) => all.map((n) => n.split(' ').pop()))") != [
        release
    ]:
        page.wait_for_timeout(100)
    page.evaluate("navigator.serviceWorker.ready")


def test_a_second_visit_needs_no_network_and_a_new_release_replaces_the_old(context, tmp_path):
    folder, reachable = shutil.copytree(DIST, tmp_path / "site"), [True]

    class Flaky(Handler):
        def do_GET(self):
            if reachable[0]:
                super().do_GET()
            else:
                self.close_connection = True

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")  # only the service worker may remember
            super().end_headers()

    with served(tmp_path, Flaky) as address:
        page = context.new_page()
        page.goto(f"{address}site/")
        settle(page)
        old = next(folder.glob("app-*")).name
        release_in_store(page, old)

        reachable[0] = False
        page.goto(f"{address}site/embed.html?edit{text_link('A -> B')}")
        settle(page)
        assert count(page) == 3

        reachable[0] = True
        (folder / old).rename(folder / "app-next")
        for file in (*folder.glob("*.*"), folder / "app-next/js/assets.js"):
            text = file.read_text(encoding="utf-8").replace(old, "app-next")
            file.write_text(text.replace("The smallest DAG", "The next DAG"), encoding="utf-8")
        page.goto(f"{address}site/")
        settle(page)
        expect(page.locator("header")).to_contain_text("The next DAG")
        release_in_store(page, "app-next")

        reachable[0] = False
        page.reload()
        settle(page)
        expect(page.locator("header")).to_contain_text("The next DAG")
        assert not re.search(old, page.content())
