"""Permalinks, the address bar and drafts."""

import json

import pytest
from playwright.sync_api import expect

from consensus_dag import make_link, write_panel
from tests.bench.panels import edited_panel
from tests.browser.driving import (
    arcs_in,
    count,
    enter,
    go,
    open_view,
    packed,
    press,
    settle,
    text_link,
)
from tests.support import ROOT

TEXT = "# Ünï’s\ndag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }\ndag three { I -> L }"
FROZEN = json.loads((ROOT / "tests/frozen/links.json").read_text(encoding="utf-8"))


def shared_link(page):
    press(page, "Share")
    expect(page.locator("dialog")).to_contain_text("Copied")
    link = page.evaluate("navigator.clipboard.readText()")
    press(page, "Close")
    return link


def wait_for_address(page):
    """Until the address has caught up with the work."""
    fragment = shared_link(page).partition("#")[2]
    page.wait_for_url(f"**/*#{fragment}", wait_until="commit")


def test_share_restores_everything_and_equals_the_link_of_the_api(page, context, site):
    enter(page, TEXT)
    page.get_by_label("three", exact=True).uncheck()
    settle(page)
    open_view(page, "The paper", "Steps")
    page.get_by_label("Method").select_option("A2")
    settle(page)
    page.get_by_label("Step", exact=True).fill("7")
    link = shared_link(page)
    wanted = {"off": ["three"], "view": "steps", "step": 7, "query": {"method": "A2"}}
    assert link == make_link(TEXT, base=f"{site}index.html", **wanted)

    other = context.new_page()
    other.goto(link)
    settle(other)
    expect(other.locator("#source")).to_have_value(TEXT)
    expect(other.get_by_label("three", exact=True)).not_to_be_checked()
    expect(other.get_by_label("Method")).to_have_value("A2")
    expect(other.get_by_label("Step", exact=True)).to_have_value("7")
    assert arcs_in(other.locator("#consensus")) == arcs_in(page.locator("#consensus"))


@pytest.mark.parametrize("frozen", FROZEN, ids=lambda frozen: frozen["about"])
def test_frozen_links_show_what_they_always_did(page, frozen):
    go(page, frozen["fragment"])
    assert count(page) == frozen["parameters"]
    assert sorted(map(list, arcs_in(page.locator("#consensus")))) == frozen["arcs"]
    expect(page.locator("body")).to_contain_text(frozen["shows"])


def test_a_link_keeps_its_order_but_cannot_claim_a_proof(page):
    go(page, packed({"text": "A -> C <- B", "order": ["C", "A", "B"], "optimal": True}))
    expect(page.locator("#parameters")).to_have_text("7 parameters; no consensus has fewer than 6")
    press(page, "Show the better one")
    expect(page.locator("#parameters")).to_have_text("6 parameters, proven minimal")
    go(page, packed({"text": "A -> C <- B", "order": ["C", "C"]}))
    expect(page.locator("#notices")).to_contain_text("does not fit")
    assert count(page) == 6


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        (packed({"text": TEXT})[:-9], "cut off or damaged"),
        ("#v1=!!!", "cut off or damaged"),
        ("#v1=", "cut off or damaged"),
        ("#text=A%2", "cut off or damaged"),
        (packed({"text": 5}), "cut off or damaged"),
        (packed({"text": "A", "query": {"x": [1]}}), "cut off or damaged"),
        (packed(b"null"), "cut off or damaged"),
        ("#v2=abc", "newer release"),
        (packed({"text": "A" + " " * 2**26}), "more than 5 MB"),
        ("#example=nothing", "no example called"),
    ],
    ids=range(10),
)
def test_each_bad_link_gets_its_own_message(page, fragment, words):
    go(page, fragment, "error")
    expect(page.locator("#problem")).to_contain_text(words)
    assert page.locator("#consensus svg").count() == 0
    enter(page, "A -> B")


def test_a_very_long_link_comes_with_a_warning_and_a_file(page):
    text = write_panel(edited_panel(1000, 1))
    enter(page, text)
    press(page, "Share")
    expect(page.locator("dialog .bad")).to_contain_text("some programs cut such long links")
    with page.expect_download() as event:
        press(page, "Download the text as a file")
    assert event.value.path().read_text(encoding="utf-8") == text


def test_the_address_follows_the_work_in_one_history_entry(context, site):
    page = context.new_page()
    page.goto(site)
    settle(page)
    example, entries = page.locator("#source").input_value(), page.evaluate("history.length")
    for text in ("A -> B", "A -> B -> C", TEXT):
        enter(page, text)
        wait_for_address(page)
    assert page.evaluate("history.length") == entries + 1
    page.go_back()
    expect(page.locator("#source")).to_have_value(example)
    page.go_forward()
    expect(page.locator("#source")).to_have_value(TEXT)

    page.locator("#source").fill("typed -> ")  # and reloaded before the address can follow
    page.reload()
    settle(page, "error")
    expect(page.locator("#source")).to_have_value("typed -> ")
    go(page, text_link("X -> Y"))
    page.go_back()
    expect(page.locator("#source")).to_have_value("typed -> ")


def test_a_draft_survives_its_tab_and_waits_aside_while_a_link_is_open(context, site):
    first = context.new_page()
    first.goto(site)
    first.locator("#source").fill(TEXT)
    first.close()

    page = context.new_page()
    page.goto(site)
    expect(page.locator("#source")).to_have_value(TEXT)
    go(page, "#example=two-optima")
    press(page, "Back to your draft")
    expect(page.locator("#source")).to_have_value(TEXT)
    go(page, text_link("X -> Y"))
    enter(page, "X -> Y -> Z")
    press(page, "Previous draft")
    expect(page.locator("#source")).to_have_value(TEXT)


def test_two_tabs_on_one_draft_keep_both_versions_and_templates_evict_none(context, site):
    first, second = context.new_page(), context.new_page()
    first.goto(site)
    first.locator("#source").fill("A -> B")
    second.goto(site)
    expect(second.locator("#source")).to_have_value("A -> B")
    second.locator("#source").fill("A -> second")
    first.wait_for_timeout(300)  # storage reaches other tabs a moment later
    first.locator("#source").fill("A -> first")
    for _ in range(12):
        press(first, "New")
    stored = first.evaluate("Object.values(localStorage).map((v) => JSON.parse(v).work.text)")
    assert sorted(stored) == ["A -> first", "A -> second"]


def test_a_link_that_switches_every_input_off_shows_them_all(page):
    go(page, packed({"text": "dag a { A -> B }", "off": ["a"]}))
    assert count(page) == 3


def test_a_frozen_draft_still_opens(context, site):
    stored = (ROOT / "tests/frozen/storage.json").read_text(encoding="utf-8")
    context.add_init_script(f"if (location.host) Object.assign(localStorage, {stored})")
    page = context.new_page()
    page.goto(site)
    settle(page)
    expect(page.locator("#source")).to_have_value("dag one { A -> B }\ndag two { B -> C }")
    expect(page.get_by_label("two", exact=True)).not_to_be_checked()
    expect(page.locator("#view .finding")).to_contain_text("A is independent of C")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
