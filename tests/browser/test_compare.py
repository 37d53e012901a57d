"""The view `compare`."""

import pytest
from playwright.sync_api import expect

from consensus_dag import compare_dags, write_panel
from tests.bench.panels import edited_panel
from tests.browser.driving import arcs_in, enter, go, packed, press, settle
from tests.browser.test_everyone import HOSTILE, NAMES, violations

THREE = """dag Ann { Age -> Smoking -> Cancer }
dag Bo { Age <- Smoking -> Cancer }
dag Cy { Smoking -> Cancer <- Age }
"""
LOOP = "dag Di { Age -> Smoking -> Age }"
PARTS = ("pairs", "distances", "difference")


def open_view(page, text, **query):
    go(page, packed({"text": text, "view": "compare", "query": query}))


def rows(page):
    script = "(all) => all.map((row) => [...row.cells].map((cell) => cell.textContent))"
    return page.locator(".by-input tr").evaluate_all(script)


def choose(page, menu, label):
    page.locator(f"#view select[data-key={menu}]").select_option(label=label)
    settle(page)


def test_the_pairs_are_listed_filtered_and_downloaded(page):
    open_view(page, THREE)
    assert rows(page) == [
        ["Most disputed first", "Joined by", "Ann", "Bo", "Cy"],
        ["Age, Smoking", "2", "→", "←", ""],
        ["Age, Cancer", "1", "", "", "→"],
        ["Smoking, Cancer", "3", "→", "→", "→"],
    ]
    choose(page, "variable", "Cancer")
    assert [row[0] for row in rows(page)[1:]] == ["Age, Cancer", "Smoking, Cancer"]
    with page.expect_download() as saved:
        press(page, "Download all pairs as CSV")
    assert saved.value.path().read_text(encoding="utf-8") == compare_dags(THREE).to_text("csv")


def test_the_keyboard_goes_from_the_heat_map_to_a_picture(page):
    open_view(page, THREE + LOOP, show="distances", by="class")
    expect(page.locator("#view .finding")).to_contain_text('"Ann" and "Bo"')
    expect(page.locator("td.equivalent")).to_have_count(2)
    assert rows(page)[1] == ["Ann", "", "0", "3", "n/a"]
    page.locator(".by-input").focus()
    for key in ("Tab", "ArrowDown", "Enter"):  # down passes over the diagonal
        page.keyboard.press(key)
    settle(page)
    expect(page.locator("#view .finding")).to_contain_text('classes of "Cy" and "Bo" differ on 3')
    expect(page.get_by_role("button", name="Two graphs")).to_be_focused()


def test_two_graphs_share_a_picture_and_an_embed_restores_it(page, context, site):
    open_view(page, THREE, show="difference")
    expect(page.locator("#difference .edge.unlike")).to_have_count(1)
    choose(page, "first", "the strict consensus")
    choose(page, "second", "the voted DAG")
    expect(page.locator("#difference .edge.only-first")).to_have_count(1)
    finding, arcs = (
        page.locator("#view .finding").inner_text(),
        arcs_in(page.locator("#difference")),
    )
    press(page, "Share")
    expect(page.locator("dialog textarea")).not_to_have_value("")
    fragment = page.locator("dialog textarea").input_value().split("#")[1]

    embed = context.new_page()
    embed.goto(f"{site}embed.html#{fragment}")
    settle(embed)
    expect(embed.locator("#view .finding")).to_have_text(finding)
    assert arcs_in(embed.locator("#difference")) == arcs


def test_a_graph_that_an_edit_removes_gives_way_to_another(page):
    open_view(page, THREE, show="difference", first="Cy", second="Ann")
    enter(page, THREE.replace("Cy", "Eve"))
    expect(page.locator("#view .finding")).to_contain_text('"Bo" and "Ann"')


def test_a_cycle_refuses_the_consensus_until_another_graph_is_chosen(page):
    query = {"show": "difference", "first": "Di", "second": ":consensus"}
    go(page, packed({"text": THREE + LOOP, "view": "compare", "query": query}), "error")
    expect(page.locator("#problem")).to_contain_text("loops: feedback")
    choose(page, "second", "the voted DAG")
    expect(page.locator("#view .finding")).to_contain_text('"Di" and the voted DAG differ')


def test_a_long_table_comes_in_parts(page):
    open_view(page, write_panel(edited_panel(100, 70)))
    first = rows(page)[1]
    press(page, "Next")
    settle(page)
    expect(page.locator("#view")).to_contain_text("Pairs 172 to 342 of")
    assert rows(page)[1] != first


@pytest.mark.parametrize("width", [1280, 390])
def test_thirty_inputs_stay_within_four_screens(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    text = write_panel(edited_panel(85, 30))
    for part in PARTS:
        open_view(page, text, show=part)
        if part == "pairs":
            assert len(rows(page)) > 200
        size = page.locator("html").evaluate("(e) => [e.scrollWidth, e.scrollHeight]")
        assert size[0] == width and size[1] <= 3200
        if part != "difference" and width == 1280:
            assert page.locator(".by-input").evaluate("(e) => e.scrollWidth == e.clientWidth")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_names_stay_text_and_axe_finds_nothing_serious(page, scheme):
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    for part in PARTS:
        open_view(page, f"{HOSTILE}\n{THREE}", show=part)
        expect(page.locator("#view .output")).to_contain_text(NAMES[0])
        expect(page.locator("#view img")).to_have_count(0)
        assert violations(page) == [], part
