"""The view "Adjust"."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import go, packed, press, settle
from tests.browser.test_everyone import violations

EXAMPLE = "#example=confounder-or-collider"
TWO = "dag one { X <- C -> Y <- X }\ndag two { X -> C -> Y }\n"
ROLES = "exposure: X\noutcome: Y\n"


def open_text(page, text, **query):
    go(page, packed({"text": text, "view": "adjust", "query": query}))


def choose(page, menu, name):
    page.get_by_label(menu, exact=True).select_option(name)
    settle(page)


def box(page, name):
    return page.get_by_role("group", name="Adjust for").get_by_label(name, exact=True)


def finding(page):
    return page.locator("#view .finding").inner_text()


def text_of(page):
    return page.locator("#source").input_value()


def test_ticks_start_as_marked_and_each_refusal_is_drawn(page):
    go(page, EXAMPLE)
    assert finding(page) == "Adjust for Age, Checkups and Income: that is valid in both graphs."
    assert page.locator("#view .ticks label:has(:checked)").all_inner_texts() == ["Age", "Checkups"]
    assert box(page, "Frailty").count() == 0
    assert page.locator("#view figcaption b").all_inner_texts() == ["Epidemiologist"]
    assert page.locator("#view .edge.lit").count() == 4
    expect(page.locator("#view")).to_contain_text("total effect")

    box(page, "Income").focus()
    page.keyboard.press("Space")
    expect(page.locator(".own-verdict")).to_contain_text("Yes.")
    expect(box(page, "Income")).to_be_focused()
    assert page.locator("#view .edge.lit").count() == 0

    box(page, "Bone density").check()
    expect(page.locator("#view .node.forbidden")).to_have_text(["Bone density"] * 2)


def test_the_menus_write_the_settings(page):
    open_text(page, TWO)
    assert finding(page).startswith("Choose an exposure and an outcome")
    choose(page, "Exposure", "X")
    choose(page, "Outcome", "Y")
    assert sorted(text_of(page).split("\n")) == sorted((ROLES + TWO).split("\n"))
    assert finding(page) == "No set is valid in both graphs."
    assert page.locator(".crux li").count() == 4

    choose(page, "Exposure", "Y")
    assert "exposure: Y\n" in text_of(page) and "outcome: X\n" in text_of(page)
    choose(page, "Add an exposure", "C")
    assert "exposure: Y, C\n" in text_of(page)
    press(page, "Remove the exposure variable C")
    settle(page)
    choose(page, "Add a latent variable", "C")
    assert "exposure: Y\n" in text_of(page) and "latent: C\n" in text_of(page)


def test_a_marked_latent_variable_can_be_measured_after_all(page):
    go(page, EXAMPLE)
    press(page, "Remove the latent variable Frailty")
    page.get_by_text("Minimal sets that work: 2").click()
    press(page, "{Age, Checkups, Frailty}")
    expect(box(page, "Frailty")).to_be_checked()
    expect(page.locator(".own-verdict")).to_contain_text("Yes.")


def test_the_nearest_set_can_be_ticked_to_see_who_refuses_it(page):
    open_text(page, f"{ROLES}{TWO}dag three {{ X <- C -> Y }}")
    press(page, "Show why")
    expect(page.locator("#view .node.forbidden")).to_have_text("C")
    assert page.locator("#view figcaption b").all_inner_texts() == ["two"]


def test_different_marks_cycles_and_undirected_edges_are_explained(page):
    marks = "X [exposure]; Y [outcome]"
    open_text(
        page,
        f"dag a {{ {marks}; X -- Y; C }}\ndag b {{ {marks}; X -> Y -> X; C }}\n"
        "dag c { C [exposure]; C -> X -> Y }",
    )
    for words in (
        "This answer is for X, as marked in 2 of the 3 graphs",
        "left out, as it has a cycle",
        "the undirected edge X -- Y leaves the effect unidentified",
    ):
        expect(page.locator("#view")).to_contain_text(words)
    assert page.locator("#view .edge.lit").count() == 1


def test_a_question_without_an_answer_keeps_its_menus(page):
    open_text(page, f"exposure: X\noutcome: X\n{TWO}")
    assert "cannot be both exposure and outcome" in finding(page)
    choose(page, "Outcome", "C")
    assert finding(page).startswith("No set is valid")


def test_names_stay_text(page):
    name = '<img src=x onerror=alert(1)> "a", b'
    spelled = '"' + name.replace('"', '\\"') + '"'
    open_text(page, f"{ROLES}X <- {spelled} -> Y")
    box(page, name).check()
    expect(page.locator(".own-verdict")).to_contain_text(f"Yes. Adjusting for {name} is valid")


def test_an_embed_restores_the_ticks(page, context, site):
    go(page, EXAMPLE)
    box(page, "Age").uncheck()
    settle(page)
    press(page, "Share")
    field = page.locator("dialog textarea")
    expect(field).not_to_have_value("")
    embed = context.new_page()
    embed.goto(f"{site}embed.html#{field.input_value().partition('#')[2]}")
    settle(embed)
    assert embed.locator(".ticks label:has(:checked)").all_inner_texts() == ["Checkups"]
    assert finding(embed) == finding(page)


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (390, "dark")])
def test_thirty_inputs_of_forty_variables_stay_short_readable_and_accessible(page, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    chain = " -> ".join(f"v{i}" for i in range(38))
    graphs = [f"dag {{ {chain}; X <- v{i % 4} -> Y <- X }}" for i in range(29)]
    open_text(page, ROLES + "\n".join([*graphs, f"dag {{ {chain}; X -> v0 -> Y }}"]), given="v9")
    size = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    across, down = page.evaluate(size)
    assert across <= width and down <= 4 * 800
    label = page.locator("#view .node text").first
    assert label.evaluate("(text) => 14 * text.getScreenCTM().a") >= 11
    assert violations(page) == []
    page.get_by_label("Draw all 40 variables").check()
    expect(page.locator("#view .node")).to_have_count(40)
