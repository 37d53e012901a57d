"""A real Chromium on the built site, for the tests and the benchmark."""

import base64
import json
import shutil
import threading
import zlib
from contextlib import contextmanager
from urllib.parse import quote

from playwright.sync_api import expect, sync_playwright

from tests.support import ROOT
from tools.server import Handler, make_server

DIST = ROOT / "dist"
PATIENCE = 120_000  # ms; a limit for hangs, not a measure of speed
QUIET = ("background-networking", "component-update", "sync", "quic")

expect.set_options(timeout=PATIENCE // 3)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        flags = [f"--disable-{feature}" for feature in QUIET]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        yield browser
        browser.close()


@contextmanager
def served(folder, handler=Handler):
    """The address of a server for the folder, which ends with the block."""
    with make_server(folder, 0, handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://localhost:{server.server_port}/"
        finally:
            server.shutdown()


def settle(page, state="done"):
    """Wait until the page or frame is at rest, and see that it is in this state."""
    page.locator("html[data-state=done], html[data-state=error]").wait_for(timeout=PATIENCE)
    reached = page.locator("html").get_attribute("data-state")
    assert reached == state, page.locator("#problem").inner_text()


def enter(page, text, state="done"):
    page.locator("#source").fill(text)
    settle(page, state)


def go(page, fragment, state="done"):
    """Paste a link into the open tab."""
    page.evaluate("(fragment) => { location.hash = fragment; }", fragment)
    settle(page, state)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def open_view(page, section, title):
    press(page.locator("#tabs .sections"), section)
    press(page.locator("#tabs .segments"), title)
    settle(page)


def count(page):
    return int(page.locator("#parameters").get_attribute("data-value"))


def text_link(text):
    return f"#text={quote(text)}"


def packed(data):
    plain = data if isinstance(data, bytes) else json.dumps(data).encode()
    return "#v1=" + base64.urlsafe_b64encode(zlib.compress(plain, wbits=-15)).decode().rstrip("=")


def arcs_in(picture):
    """A picture's arcs, as its nodes tell them to a screen reader."""
    labels = picture.locator(".node").evaluate_all("(nodes) => nodes.map((n) => n.ariaLabel)")
    families = (label.rsplit(", parents: ", 1) for label in labels)
    return {
        (p, node) for node, parents in families if parents != "none" for p in parents.split(", ")
    }


def places_in(picture):
    script = "(all) => all.map((t) => [t.textContent, t.getAttribute('x'), t.getAttribute('y')])"
    return picture.locator(".node text").evaluate_all(script)
