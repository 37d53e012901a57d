"""Embeds, in a host page on another origin."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import count, enter, go, press, served, settle, text_link

BLOCK_STORAGE = """{
  const denied = { get() { throw new DOMException("", "SecurityError"); }, configurable: true };
  Object.defineProperties(window, { localStorage: denied, sessionStorage: denied });
  Object.defineProperty(navigator, "serviceWorker", denied);
}"""


@pytest.fixture
def host(context, tmp_path):
    """Opens some HTML as a page of another site."""
    with served(tmp_path) as address:

        def open_page(html):
            (tmp_path / "host.html").write_text(f"<!doctype html>{html}", encoding="utf-8")
            page = context.new_page()
            page.goto(address.replace("localhost", "127.0.0.1") + "host.html")
            return page

        yield open_page


def frame(page, index=0):
    return page.locator("iframe").nth(index).content_frame


def test_the_snippet_shows_the_view_and_leaves_the_host_alone(page, context, host, site):
    go(page, "#example=counterexample")
    press(page, "Embed")
    page.get_by_label("Readers may edit the text").check()
    expect(page.locator("dialog")).to_contain_text("Copied")
    snippet = page.locator("dialog textarea").input_value()

    assert 'data-external="1"' in snippet
    context.add_init_script(BLOCK_STORAGE)
    script = f'<script src="{site}embed-host.js"></script>'
    lecture = host(f"{script}<input autofocus>{snippet}<p style='height:3000px'>")
    embed = frame(lecture)
    settle(embed)
    expect(embed.locator("#view .stage")).to_have_count(2)
    untouched = "[history.length, scrollY, document.activeElement.tagName]"
    assert lecture.evaluate(untouched) == [2, 0, "INPUT"]

    height = "(html) => Math.ceil(html.getBoundingClientRect().height)"
    expect(lecture.locator("iframe")).to_have_css(
        "height", f"{embed.locator('html').evaluate(height)}px"
    )
    enter(embed, "order: M, I, K, J, L\nM -> I -> K -> J -> L")
    assert count(embed) == 9
    assert lecture.evaluate("history.length") == 2
    lecture.wait_for_timeout(300)
    with context.expect_page() as opened:
        embed.get_by_role("link", name="Open in full").click()
    expect(opened.value.locator("#source")).to_have_value(
        "order: M, I, K, J, L\nM -> I -> K -> J -> L"
    )


def test_of_five_embeds_only_those_in_sight_boot_python(host, site):
    texts = [" -> ".join("ABCDEF"[: size + 2]) for size in range(5)]
    frames = (
        f'<iframe src="{site}embed.html{text_link(t)}" width=700 height=500></iframe>'
        for t in texts
    )
    page = host("<div style='height:1500px'></div>".join(frames))
    for index in range(5):
        page.locator("iframe").nth(index).scroll_into_view_if_needed()
        settle(frame(page, index))
        assert count(frame(page, index)) == 3 + 2 * index
        expect(frame(page, index).locator("#source")).to_be_hidden()
        assert sum("python" in worker.url for worker in page.workers) == index + 1


@pytest.mark.parametrize(
    ("sandbox", "missing"),
    [("allow-scripts allow-popups", "allow-same-origin"), ("allow-same-origin", "allow-scripts")],
)
def test_a_sandbox_is_told_which_permission_it_lacks(host, site, sandbox, missing):
    page = host(f'<iframe sandbox="{sandbox}" src="{site}embed.html#example=meek"></iframe>')
    expect(
        frame(page).locator("p, #problem").filter(has_text=f'permission "{missing}"')
    ).to_be_visible()
    link = frame(page).locator("a:visible").first
    assert link.evaluate("(a) => a.href").startswith(f"{site}index.html")


def test_a_sandbox_with_both_permissions_works(host, site):
    allowed = "allow-scripts allow-same-origin"
    page = host(f'<iframe sandbox="{allowed}" src="{site}embed.html#example=two-optima"></iframe>')
    settle(frame(page))
    assert count(frame(page)) == 11


def test_every_embed_of_the_lecture_comes_to_life(context, site):
    page = context.new_page()
    page.goto(f"{site}lecture.html")
    assert page.locator("iframe").count() >= 6
    for index in range(page.locator("iframe").count()):
        page.locator("iframe").nth(index).scroll_into_view_if_needed()
        settle(frame(page, index))
        expect(frame(page, index).locator("svg:visible").first).to_be_visible()
