"""Accessibility, and names that try to be markup."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from consensus_dag.formats.dsl.tokens import spelled
from consensus_dag.sharing.link import DRAWN_VIEWS, VIEWS
from tests.browser.driving import count, enter, go, packed, press, settle
from tests.support import ROOT

AXE = (ROOT / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8")
NAMES = ["<img src=x onerror=alert(1)>", 'a"b\\', "__proto__", "</svg>&amp;"]
A, B, C, D = map(spelled, NAMES)
HOSTILE = f"dag {A} {{ {A} -> {B} -> {C} -> {D} }}\ndag {C} {{ {B} -> {A}; {D} -> {C} <-> {A} }}"


def violations(page):
    page.evaluate(f"() => {{ {AXE} }}")
    found = page.evaluate("axe.run({ iframes: false })")["violations"]
    grave = (v for v in found if v["impact"] in ("serious", "critical"))
    return [(v["id"], [node["html"] for node in v["nodes"]][:3]) for v in grave]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_any_view(page, scheme):
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    text = page.locator("#source").input_value()
    query = {"candidate": "Weather -> Late", "sinks": "", "given": "Crash"}
    for view in ("", *VIEWS):
        go(page, packed({"text": text, "view": view, "step": 9, "query": query}))
        assert violations(page) == [], view
    for dialog in ("Share", "Embed", "Export"):
        press(page, dialog)
        expect(page.locator("dialog textarea")).not_to_have_value("")
        assert violations(page) == [], dialog
        page.keyboard.press("Escape")
    enter(page, "A -> B -> A", "error")
    assert violations(page) == []


def test_axe_finds_nothing_serious_in_the_embed_or_the_lecture(context, site):
    page = context.new_page()
    page.goto(f"{site}embed.html?edit#example=counterexample")
    settle(page)
    assert violations(page) == []
    page.goto(f"{site}lecture.html")
    assert violations(page) == []


def test_the_theme_can_be_switched(page):
    page.emulate_media(color_scheme="light")
    expect(page.locator("body")).to_have_css("background-color", "rgb(247, 246, 242)")
    press(page, "Switch between light and dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(21, 24, 28)")
    press(page, "Switch between light and dark")


def test_pictures_can_be_read_and_walked_by_keyboard(page):
    enter(page, "A -> B -> C")
    expect(page.locator("#announcer")).to_have_text("Consensus: 5 parameters, proven minimal.")
    expect(page.locator("#consensus desc")).to_have_text("Arcs: A to B; B to C.")
    page.get_by_role("button", name="What comes first and last").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#consensus").get_by_label("B, parents: A")).to_be_focused()
    assert page.locator(".mdi-map .node.kin").count() == 3
    whole = page.locator("#consensus svg").get_attribute("viewBox")
    page.keyboard.press("+")
    expect(page.locator("#consensus svg")).not_to_have_attribute("viewBox", whole)
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    expect(page.locator(".input-dag .node").first).to_be_focused()


def test_hostile_names_stay_text_in_every_view_and_export(page):
    query = {"candidate": f"{A} -> {B}", "graph": f"{A} -> {B}", "method": "A"}
    for view in ("", *VIEWS):
        go(page, packed({"text": HOSTILE, "view": view, "step": 5, "query": query}))
        if view not in DRAWN_VIEWS:
            labels = page.locator("#consensus .node text").all_text_contents()
            assert sorted(labels) == sorted(NAMES)
        assert page.locator("img, #view .bad[role=status]:not(:empty)").count() == 0, view
    assert sorted(page.locator("#families tbody th").all_text_contents()) == sorted(NAMES)
    both = count(page)
    page.get_by_label("__proto__", exact=True).uncheck()
    settle(page)
    assert count(page) < both

    press(page, "Export")
    page.get_by_label("Format").select_option("svg")
    expect(page.get_by_label("Exported text")).to_have_value(re.compile("^<svg"))
    image = ElementTree.fromstring(page.get_by_label("Exported text").input_value())
    assert sorted(each.text for each in image.iterfind(".//{*}text")) == sorted(NAMES)
    page.keyboard.press("Escape")
    enter(page, f"{A} -> {B} -> {A}", "error")
    expect(page.locator("#problem")).to_contain_text(f"{NAMES[0]} -> {NAMES[1]}")


def test_the_security_policy_allows_no_inline_script(browser, site):
    page = browser.new_page()
    for name in ("index.html", "embed.html", "lecture.html"):
        page.goto(site + name)
        policy = page.locator("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
        sources = {word for rule in policy.split(";") for word in rule.split()[1:]}
        assert sources <= {"'self'", "'none'", "'wasm-unsafe-eval'"}
        script = "Object.assign(document.createElement('script'), { text: 'window.ran = 1' })"
        page.evaluate(f"document.body.append({script})")
        assert page.evaluate("window.ran") is None
    page.close()
