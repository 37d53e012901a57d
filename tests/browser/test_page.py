"""The main job: paste DAGs, and see their consensus."""

import gzip
import json
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from consensus_dag import find_consensus, read_panel, write_panel
from tests.bench.panels import edited_panel
from tests.browser.driving import DIST, arcs_in, count, enter, go, places_in, press, settle
from tests.core.test_workbooks import workbook
from tests.support import SHARED, needs_shared

CHAINS = "dag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }\n"
EXAMPLES = [e for file in DIST.glob("app-*/examples.json") for e in json.loads(file.read_bytes())]


def test_pasted_dags_give_their_consensus_and_their_maps(page):
    enter(page, CHAINS)
    expect(page.locator("#parameters")).to_have_text("11 parameters, proven minimal")
    found = find_consensus(CHAINS)
    assert arcs_in(page.locator("#consensus svg")) == set(found.dag.arcs)
    maps = page.locator(".mdi-map svg").all()
    assert [arcs_in(picture) for picture in maps] == [set(each.arcs) for each in found.maps]
    assert page.locator("#families tbody th").all_inner_texts() == list(found.order)
    assert sum(map(int, page.locator("#families td:last-child").all_inner_texts())) == 11


def test_a_node_stands_in_the_same_place_in_every_picture(page):
    places = [places_in(picture) for picture in page.locator("#answer svg").all()]
    assert len(places) == 7
    assert all(each == places[0] for each in places)


def test_kinds_of_arc_differ_in_colour_and_in_dash(page):
    enter(page, "order: A, C, B\nA -> C <- B")
    script = "(e) => [getComputedStyle(e).stroke, getComputedStyle(e).strokeDasharray]"
    kinds = ("kept", "reversed", "added")
    looks = [page.locator(f".mdi-map .{kind} .line").evaluate(script) for kind in kinds]
    assert [len(set(column)) for column in zip(*looks, strict=True)] == [3, 3]
    expect(page.locator("#remarks")).to_contain_text("claims no independence at all")


def test_hovering_a_node_brings_out_its_family_everywhere(page):
    page.locator("#consensus .node", has_text="Weather").hover()
    for picture in page.locator("#answer svg").all():
        assert picture.locator(".node.kin").all_text_contents() == ["Weather", "Wet road"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["slug"])
def test_each_example_opens_with_the_count_that_the_build_found(page, example):
    page.locator("#examples").select_option(example["slug"])
    expect(page.locator("#about")).to_have_text(example["about"])
    settle(page)
    assert count(page) == int(example["score"]["parameters"])
    assert page.locator("#view").get_attribute("data-view") == example.get("view", "")
    assert page.locator("#view .bad[role=status]").count() == 0


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("A -> B\nB -> C\nC -> A", 3, "A -> B -> C -> A"),
        ("A -> B\nB => C", 2, "Unexpected"),
        ("\ndag {\nA -> B", 2, "not closed"),
        ('A -> B\n"C -> D', 2, "not closed"),
        ("A -> B\nstates: A=0", 2, "states"),
        ("order: A, A\nA -> B", 1, 'repeats "A"'),
    ],
)
def test_an_error_marks_its_line_and_keeps_the_text_and_the_picture(page, text, line, words):
    before = arcs_in(page.locator("#consensus svg"))
    enter(page, text, "error")
    expect(page.locator("#problem")).to_contain_text(f"line {line}: ")
    expect(page.locator("#problem")).to_contain_text(words)
    expect(page.locator("#faulty-line")).to_have_attribute("data-line", str(line))
    expect(page.locator("#source")).to_have_value(text)
    expect(page.locator("#consensus svg")).to_have_css("opacity", "0.35")
    assert arcs_in(page.locator("#consensus svg")) == before
    enter(page, "A -> B")
    expect(page.locator("#problem")).to_be_empty()


def test_an_empty_text_is_told_so(page):
    enter(page, "", "error")
    expect(page.locator("#problem")).to_contain_text("empty")
    go(page, "#text=", "error")
    expect(page.locator("#problem")).to_contain_text("empty")


def test_the_state_leaves_done_as_soon_as_the_text_changes(page):
    script = """(box) => {
      box.value = "A -> B";
      box.dispatchEvent(new Event("input"));
      return document.documentElement.dataset.state;
    }"""
    assert page.locator("#source").evaluate(script) == "working"


def test_an_input_can_be_switched_off_and_on(page):
    enter(page, CHAINS)
    page.get_by_label("two", exact=True).uncheck()
    settle(page)
    assert (count(page), page.locator(".mdi-map").count()) == (7, 1)
    page.get_by_label("two", exact=True).check()
    settle(page)
    assert count(page) == 11


def test_a_renamed_input_keeps_its_map(page):
    enter(page, CHAINS)
    enter(page, CHAINS.replace("two", "second"))
    expect(page.locator(".input-dag b")).to_have_text(["one", "second"])


def test_the_order_can_be_pinned_and_released(page):
    text = f"# kept\n{CHAINS}"
    enter(page, text)
    press(page, "Pin the order")
    settle(page)
    order = ", ".join(find_consensus(CHAINS).order)
    expect(page.locator("#source")).to_have_value(f"# kept\norder: {order}\n{CHAINS}")
    expect(page.locator("#parameters")).to_have_text("11 parameters, proven minimal")
    press(page, "Release the order")
    expect(page.locator("#source")).to_have_value(text)


def test_controls_write_the_constraints_and_the_page_shows_their_price(page):
    text = "dag one { A -> C <- B }\n"
    enter(page, text)
    press(page, "What comes first and last…")
    page.locator("dialog").get_by_label("C", exact=True).select_option("First")
    press(page, "Write the line")
    settle(page)
    expect(page.locator("#source")).to_have_value(f"tiers: C < *\n{text}")
    expect(page.locator("#parameters")).to_have_text(
        "7 parameters, proven minimal under the constraints"
    )
    expect(page.locator("#remarks")).to_contain_text("Without the constraints, the minimum is 6")
    page.keyboard.press("Control+Z")
    settle(page)
    page.get_by_label("Keep the drawn directions").check()
    settle(page)
    expect(page.locator("#source")).to_have_value(f"directions: keep\n{text}")
    assert count(page) == 6


def test_counts_past_the_range_of_floats_are_exact(page):
    parents = [f"p{i}" for i in range(60)]
    states = ", ".join(f"{name}=1000000" for name in parents)
    enter(page, f"states: {states}\n{{{' '.join(parents)}}} -> c")
    assert count(page) == 10**360 + 60 * 999_999


def test_a_search_can_be_stopped_prolonged_and_overtaken_by_typing(page):
    worker = next(each for each in page.workers if "python" in each.url)
    page.locator("#source").fill(write_panel(edited_panel(200, 3)))
    expect(page.locator("#parameters")).to_contain_text("no consensus has fewer than")
    press(page, "Stop")
    settle(page)
    stopped = count(page)
    press(page, "Search longer")
    expect(page.locator("#parameters")).not_to_have_attribute("data-value", str(stopped))
    assert count(page) < stopped
    enter(page, CHAINS)
    assert count(page) == 11
    assert worker in page.workers


def test_the_browser_finds_the_very_order_that_native_python_does(page):
    text = write_panel(edited_panel(76, 5))
    found = find_consensus(text)
    assert not found.optimal, "the whole default effort should be spent"
    enter(page, text)
    assert page.locator("#families tbody th").all_inner_texts() == list(found.order)
    assert count(page) == found.parameters

    picture = page.locator("#consensus svg")
    whole = picture.get_attribute("viewBox")
    press(page.locator("#consensus"), "Zoom in")
    close = picture.get_attribute("viewBox")
    picture.hover()
    page.mouse.down()
    page.mouse.move(600, 300)
    page.mouse.up()
    moved = picture.get_attribute("viewBox")
    assert len({whole, close, moved}) == 3
    assert page.locator(".mdi-map svg").first.get_attribute("viewBox") == moved


@needs_shared
@pytest.mark.parametrize(
    "name", ["panels/alarm-learned3.json", "real/assessment-experts/panel.json"]
)
def test_published_panels_show_the_count_of_the_command(page, name):
    panel = read_panel(SHARED / name)
    enter(page, write_panel(panel))
    assert count(page) == find_consensus(panel).parameters


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    for example in EXAMPLES:
        go(page, f"#example={example['slug']}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, example["slug"]


def test_the_first_load_is_small_and_the_rest_loads_on_demand_and_all_comes_from_the_site(
    context, site
):
    asked, stored = [], []  # by the page, and afterwards by the service worker for offline use
    context.on("request", lambda r: (stored if r.service_worker else asked).append(r.url))
    page = context.new_page()
    page.goto(site)
    settle(page)
    assert not any(re.search(r"networkx|openpyxl|views/(?!index|table)", url) for url in asked)
    assert not any(re.search(r"networkx|openpyxl", url) for url in stored)
    own = {url for url in asked if not re.search(r"/vendor-|\.whl$|\.zip$", url)}
    files = (DIST / (url.removeprefix(site) or "index.html") for url in own)
    assert sum(len(gzip.compress(file.read_bytes())) for file in files) < 60_000
    enter(page, CHAINS + "dag three { I <-> K }")
    press(page, "Verify")
    expect(page.locator("#verdict")).to_contain_text("networkx 3.6.1 agrees")
    assert any("networkx" in url for url in asked)
    book = workbook(Ann=[["from", "to"], ["I", "L"]], Bo=[["from", "to"], ["L", "J"]])
    page.locator("#files").set_input_files({"name": "b.xlsx", "mimeType": "", "buffer": book})
    expect(page.locator("#switches label")).to_have_text(["one", "two", "three", "Ann", "Bo"])
    assert {urlsplit(url).netloc for url in asked + stored} == {urlsplit(site).netloc}
