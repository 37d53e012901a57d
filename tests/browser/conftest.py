import pytest

from tests.browser.driving import DIST, PATIENCE, chromium, served, settle


@pytest.fixture(scope="module")
def browser():
    assert (DIST / "index.html").exists(), "run python build.py first"
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def site():
    """The site's address, which lies in a subfolder of its server."""
    with served(DIST.parent) as address:
        yield f"{address}dist/"


def watched_context(browser, site, **options):
    """A context whose pages may raise no error, open no alert and ask no other host."""
    context = browser.new_context(viewport={"width": 1280, "height": 800}, **options)
    context.set_default_timeout(PATIENCE)
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    faults = []
    context.on("weberror", lambda event: faults.append(str(event.error)))
    context.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    context.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
    allowed = ("http://localhost:", "http://127.0.0.1:", "blob:")
    context.on("request", lambda r: r.url.startswith(allowed) or faults.append(r.url))
    return context, faults


@pytest.fixture
def context(browser, site):
    """A new visitor."""
    made, faults = watched_context(browser, site)
    yield made
    made.close()
    assert faults == []


@pytest.fixture(scope="module")
def booted(browser, site):
    made, faults = watched_context(browser, site)
    page = made.new_page()
    page.goto(site)
    settle(page)
    yield page, faults
    made.close()


@pytest.fixture
def page(booted):
    """The page on its first example. Python boots once for all tests of a module."""
    shared, faults = booted
    shared.keyboard.press("Escape")
    shared.set_viewport_size({"width": 1280, "height": 800})
    shared.evaluate("location.hash = 'text=A'; location.hash = 'example=commute'")
    settle(shared)
    faults.clear()
    yield shared
    assert faults == []
