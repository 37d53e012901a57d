"""Panels of the size and disorder that people have, on a laptop's screen."""

import random
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.browser.driving import arcs_in, enter, go, packed, places_in, press, settle
from tests.browser.test_everyone import violations

FOUR_SCREENS = 3200
SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll("svg text")]
  .filter((text) => text.checkVisibility())
  .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""
BOXES = "(all) => all.map((path) => path.getBoundingClientRect().toJSON())"
LONG = [f"Household income in year {number}" for number in range(25)]
SHORT = [f"V{number}" for number in range(25)]


def panel(names, inputs, arcs_each, extra=""):
    """Unrelated graphs. The order is pinned, so that no time goes into a search."""
    rng = random.Random(0)
    pairs = list(combinations(names, 2))
    quoted = [f'"{name}"' for name in names]
    blocks = (
        f"dag g{number} {{ {' '.join(quoted)}\n"
        + "; ".join(f'"{a}" -> "{b}"' for a, b in rng.sample(pairs, arcs_each))
        + f"\n{extra} }}"
        for number in range(inputs)
    )
    return f"order: {', '.join(quoted)}\n" + "\n".join(blocks)


def crowded(names):
    """Positions that leave labels far too little room."""
    return " ".join(f'"{name}" [pos="{i % 9},{i // 9 * i}"]' for i, name in enumerate(names))


PANELS = {
    "dense": panel(LONG, 30, 20),
    "chain": " -> ".join(SHORT),
    "star": "hub -> {" + " ".join(f'"{name}"' for name in LONG[1:]) + "}",
    "placed": panel(LONG, 2, 25, crowded(LONG)),
    "many": panel(SHORT[:4], 300, 3),
}


@pytest.mark.parametrize("name", PANELS)
def test_labels_are_readable_and_apart_and_the_page_is_short(page, name):
    for view in ("", "why", "steps") if name == "dense" else ("",):
        go(page, packed({"text": PANELS[name], "view": view}))
        assert 11 <= page.evaluate(SMALLEST_LABEL) < 20, view
        assert page.evaluate("document.documentElement.scrollHeight") <= FOUR_SCREENS, view
    for a, b in combinations(page.locator("#consensus .node path").evaluate_all(BOXES), 2):
        sides = (("left", "right"), ("top", "bottom"))
        assert any(a[high] <= b[low] or b[high] <= a[low] for low, high in sides)


def test_many_inputs_show_one_at_a_time_and_switch_all_at_once(page):
    enter(page, panel(SHORT[:8], 30, 8))
    expect(page.locator(".input-dag b:visible")).to_have_text(["g0"])
    expect(page.locator(".mdi-map svg")).to_have_count(30)
    press(page.locator("#maps"), "Previous")
    expect(page.locator(".input-dag b:visible")).to_have_text(["g29"])
    press(page, "All off but the first")
    settle(page)
    expect(page.locator("#switches summary")).to_have_text("1 of 30 inputs are in use")
    expect(page.locator(".input-dag b:visible")).to_have_text(["g0"])
    press(page, "All on")
    settle(page)
    page.locator("#switches summary").click()
    expect(page.locator("#switches input:checked:visible")).to_have_count(30)
    press(page, "See the result by vote")
    expect(page.locator("#vote svg")).to_be_visible()


def test_a_variable_can_be_found_and_the_graph_read_as_a_matrix(page):
    enter(page, panel([f"Node{number}" for number in range(70)], 2, 40))
    consensus = page.locator("#consensus")
    arcs = arcs_in(consensus)
    parent, child = min(arcs)
    consensus.get_by_label("Find a variable").fill(child.lower())
    page.keyboard.press("Enter")
    expect(consensus.locator(".centre")).to_have_text(child)
    assert arcs_in(consensus) == {arc for arc in arcs if child in arc}
    assert page.evaluate(SMALLEST_LABEL) >= 11
    consensus.get_by_role("button", name=f"{parent}, parents").press("Enter")
    expect(page.locator(".centre:visible")).to_have_text(3 * [parent])
    assert violations(page) == []

    press(consensus, "Matrix")
    expect(consensus.locator("tbody tr")).to_have_count(70)
    filled = """(table) => [...table.tBodies[0].rows].flatMap(({ cells }) => {
      let at = 0;
      return [...cells].slice(1).flatMap((cell) => {
        at += cell.colSpan;
        return cell.textContent ? [[cells[0].title, table.rows[0].cells[at].title]] : [];
      });
    })"""
    assert set(map(tuple, consensus.locator("table").evaluate(filled))) == arcs
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    press(consensus, "Graph")
    expect(consensus.locator(".node")).to_have_count(70)


def test_lacking_variables_recede_and_own_positions_can_be_switched_off(page):
    enter(
        page,
        'dag mine { A [pos="0,9"]; B [pos="5,5"]; C [pos="9,0"]; A -> B -> C }\ndag { A -> B }',
    )
    expect(page.locator(".input-dag .absent")).to_have_text(["C"])
    expect(page.locator(".input-dag .absent")).to_have_css("opacity", "0.3")

    def from_the_top():
        places = places_in(page.locator("#consensus"))
        return "".join(name for name, _, y in sorted(places, key=lambda place: float(place[2])))

    assert from_the_top() == "CBA"
    for is_on, wanted in ((False, "ABC"), (True, "CBA")):
        page.get_by_label("Your positions").set_checked(is_on)
        settle(page)
        assert from_the_top() == wanted


def test_the_editor_fills_its_column_and_folds_away(page):
    assert page.locator("#source").bounding_box()["height"] > 500
    press(page, "Hide the text")
    expect(page.locator("#source")).to_be_hidden()
    assert page.locator("#answer").bounding_box()["width"] > 1200
    press(page, "Show the text")
    expect(page.locator("#source")).to_be_visible()
