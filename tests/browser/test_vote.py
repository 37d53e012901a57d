"""The view of the vote."""

import json
import re

from playwright.sync_api import expect

from consensus_dag import make_link, vote_consensus
from tests.browser.driving import arcs_in, enter, go, packed, places_in, press, settle

TEXT = """dag one { A -> B -> C; D -- E }
dag two { A -> B -> C; D -- E }
dag three { B -> A -> C; D; E }
dag ring { A -> B -> C -> A; D -> B; E }
"""


def open_vote(page, text=TEXT, state="done", **fields):
    go(page, packed({"text": text, "view": "vote", **fields}), state)
    return page.locator("#vote svg")


def source(page):
    return page.locator("#source").input_value()


def test_the_slider_writes_the_quorum_and_the_nodes_keep_their_places(page):
    picture = open_vote(page)
    places, box = places_in(picture), picture.bounding_box()
    assert arcs_in(picture) == set(vote_consensus(TEXT).dag.arcs)
    for key, quorum in (("End", 4), ("ArrowLeft", 3), ("Home", 1)):
        page.locator("#quorum").press(key)
        settle(page)
        vote = vote_consensus(TEXT, quorum=quorum)
        assert source(page) == f"quorum: {quorum}\n{TEXT}"
        assert arcs_in(picture) == set(vote.dag.arcs)
        assert page.locator("#vote").get_attribute("data-arcs") == str(len(vote.dag.arcs))
        expect(page.locator(".finding")).to_contain_text(f"{vote.parameters} parameters")
        assert (places_in(picture), picture.bounding_box()) == (places, box)
        expect(page.locator("#quorum")).to_be_focused()
    press(page, "Use the default quorum")
    settle(page)
    assert source(page) == TEXT
    expect(page.locator("#quorum")).to_have_attribute("aria-valuetext", "2 of 4 votes")


def test_a_drag_shows_each_graph_and_writes_the_last(page):
    open_vote(page)
    track = page.locator("#quorum").bounding_box()
    level = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + 5, level)
    page.mouse.down()
    expect(page.locator("#vote")).to_have_attribute("data-arcs", "5")
    page.mouse.move(track["x"] + track["width"] - 5, level, steps=6)
    expect(page.locator("#vote")).to_have_attribute("data-arcs", "1")
    page.mouse.up()
    settle(page)
    assert source(page) == f"quorum: 4\n{TEXT}"
    # After a drag that ends where it began, the text must rule again.
    page.mouse.down()
    page.mouse.move(track["x"] + 5, level)
    page.mouse.move(track["x"] + track["width"] - 5, level)
    page.mouse.up()
    settle(page)
    enter(page, f"quorum: 1\n{TEXT}")
    expect(page.locator("#vote")).to_have_attribute("data-arcs", "5")


def test_an_arc_shows_its_votes_its_voters_and_how_firm_its_direction_is(page):
    picture = open_vote(page)
    arc = picture.locator('.edge[aria-label^="A -> B"]')
    arc.focus()
    expect(arc.locator("text")).to_have_text("4")
    expect(page.locator("#vote .tip")).to_contain_text("one, two and ring\nThe other way: three")
    arc.press("Enter")
    expect(page.locator(".voters")).to_contain_text("Drawn by: one, two, ring")
    script = "(all) => all.map((line) => getComputedStyle(line).strokeDasharray)"
    assert len(set(picture.locator(".line").evaluate_all(script))) == 3


def test_what_was_given_up_is_one_click_from_its_witness(page):
    open_vote(page, "quorum: 3\n" + TEXT)
    given_up = page.locator(".given-up")
    expect(given_up).to_contain_text('Not checked, since it stands for no DAG: "ring"')
    press(given_up, "three")
    expect(given_up).to_contain_text('C is independent of A given B, but in "three" the route')
    expect(given_up.locator(".edge.lit")).to_have_count(1)
    expect(given_up.locator(".verdict svg")).to_be_in_viewport(ratio=0.99)


def test_a_weight_is_written_and_outlasts_an_input_that_is_off(page):
    picture = open_vote(page, "weights: two=2\n" + TEXT, off=["two"])
    page.locator(".weights summary").click()
    box = page.locator(".weights").get_by_label("three")
    box.fill("5")
    box.press("Enter")
    expect(page.locator("#source")).to_have_value("weights: two=2, three=5\n" + TEXT)
    settle(page)
    assert arcs_in(picture) == {("B", "A"), ("A", "C")}


def test_the_slider_mends_a_quorum_that_is_too_high_and_an_empty_graph_says_why(page):
    open_vote(page, "quorum: 9\n" + TEXT, "error")
    expect(page.locator("#problem")).to_contain_text("above the total weight")
    page.locator("#quorum").press("End")
    expect(page.locator("#source")).to_have_value("quorum: 4\n" + TEXT)
    settle(page)
    enter(page, "quorum: 2\ndag { A -> B } dag { B -> C }")
    expect(page.locator("#vote")).to_have_attribute("data-arcs", "0")
    expect(page.locator("#notices")).to_contain_text("the most votes for any pair are 1")


def test_a_stored_order_is_shown_and_exported_but_not_called_least(page):
    picture = open_vote(page, voted=list("EDCBA"))
    stored = {("E", "D"), ("C", "B"), ("B", "A"), ("C", "A")}
    assert arcs_in(picture) == stored
    expect(page.locator("#view")).not_to_contain_text("proven least")
    press(page, "Export")
    page.locator("dialog").get_by_label("Format").select_option("json")
    expect(page.locator("dialog textarea")).to_have_value(re.compile('"optimal": false'))
    exported = json.loads(page.locator("dialog textarea").input_value())
    assert set(map(tuple, exported["arcs"])) == stored
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Show those with dissent").click()
    expect(page.locator("#view")).to_contain_text("proven least")


def test_a_link_of_the_library_opens_in_an_embed(context, site):
    vote, embed = vote_consensus(TEXT, quorum=1), context.new_page()
    embed.goto(make_link(vote, base=f"{site}embed.html"))
    settle(embed)
    assert arcs_in(embed.locator("#vote svg")) == set(vote.dag.arcs)
    embed.locator("#quorum").press("End")
    expect(embed.locator("#vote")).to_have_attribute("data-arcs", "1")
