"""Each view, as a lecturer would drive it."""

from playwright.sync_api import expect

from tests.browser.driving import (
    arcs_in,
    count,
    enter,
    go,
    open_view,
    packed,
    places_in,
    press,
    settle,
)

CHAINS = "dag one { J -> I -> K -> L }\ndag two { I -> J -> L -> K }\n"
MDI_MAP = {tuple(arc) for arc in ["IJ", "IK", "JL", "KJ", "MJ", "MK", "ML"]}


def finding(page):
    return page.locator("#view .finding")


def test_views_stay_out_of_the_way_until_asked_for(page):
    expect(page.locator("#view")).to_be_hidden()
    press(page, "The paper")
    expect(page.locator("#view .code")).to_be_visible()
    expect(page.locator("#families")).to_be_hidden()
    press(page, "Result")
    expect(page.locator("#families")).to_be_visible()
    expect(page.locator("#view")).to_be_hidden()


def test_the_counterexample_runs_both_methods_and_points_at_the_surplus_arc(page):
    go(page, "#example=counterexample")
    original, corrected = page.locator("#view .stage").all()
    start = places_in(original)
    page.get_by_label("Step", exact=True).press("End")
    assert arcs_in(corrected) == MDI_MAP
    assert arcs_in(original) == MDI_MAP | {("M", "I")}
    expect(original).to_contain_text("M -> I is surplus")
    assert (original.locator(".surplus").count(), corrected.locator(".surplus").count()) == (1, 0)
    assert places_in(original) == start == places_in(corrected)


def test_line_beta_and_picture_move_together_by_key_slider_and_play(page):
    go(page, "#example=counterexample")
    stage, slider = page.locator("#view .stage").first, page.get_by_label("Step", exact=True)
    press(page, "Forward")
    while "cover that arc" not in stage.locator("[aria-current]").inner_text():
        page.keyboard.press("ArrowRight")
    assert arcs_in(stage) == {tuple(arc) for arc in ["IK", "IJ", "KJ", "JL", "LM"]}
    page.keyboard.press("ArrowRight")
    assert stage.get_by_label("β").locator("li").all_inner_texts() == list("IKJLM")
    slider.fill("0")
    assert arcs_in(stage) == {tuple(arc) for arc in ["IK", "JK", "JL", "LM"]}
    press(page, "Play")
    expect(slider).to_have_value("2")
    press(page, "Pause")
    press(page, "Back")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_every_method_ends_in_the_mdi_map_hidden_causes_too(page):
    enter(page, "order: D, C, B, A\nA -> B <-> C <- D")
    wanted = arcs_in(page.locator(".mdi-map"))
    open_view(page, "The paper", "Steps")
    for method in ("A", "B", "A2", "B2", "iamb", "brute-force", "boundary"):
        page.get_by_label("Method").select_option(method)
        settle(page)
        page.get_by_label("Step", exact=True).press("End")
        assert arcs_in(page.locator("#view .stage")) == wanted, method
    page.get_by_label("Method").select_option("G2H")
    expect(page.locator("#view .bad")).to_contain_text("hidden")


def test_g2h_plays_from_each_input_to_the_consensus(page):
    go(page, "#example=meek")
    for name in ("Collider", "Chain"):
        page.locator("#view select").first.select_option(name)
        settle(page)
        page.get_by_label("Step", exact=True).press("End")
        assert arcs_in(page.locator("#view .stage")) == arcs_in(page.locator("#consensus"))


def test_nodes_move_by_key_and_by_drag_and_the_count_follows(page):
    go(page, "#example=order-matters")
    expect(finding(page)).to_have_text("This order gives 13 parameters: the minimum.")
    disease = page.locator("#view").get_by_role("button", name="Disease", exact=True)
    disease.press("End")
    expect(finding(page)).to_contain_text("more than the minimum, 13")
    expect(disease).to_be_focused()
    disease.drag_to(page.locator(".movable button").first)
    expect(finding(page)).to_contain_text("13 parameters: the minimum")
    disease.press("ArrowRight")
    settle(page)
    press(page, "Pin this order")
    settle(page)
    assert page.locator("#families tbody th").all_text_contents()[1] == "Disease"


def test_a_click_on_an_arc_tells_who_forces_it(page):
    enter(page, "dag collider { A -> C <- B }\ndag lone { C -> D; A; B }\norder: A, B, C, D")
    page.locator("#consensus .edge", has_text="Why A -> C?").locator(".head").click()
    expect(finding(page)).to_contain_text("would claim that A is independent of C given B")
    expect(page.locator("#view .verdict b")).to_have_text(["collider"])
    assert page.locator("#view .edge.lit").count() == 1
    expect(page.locator("#view")).to_contain_text("Every equivalent DAG has it in this direction")
    enter(page, "A -> B")
    expect(page.locator("#view")).to_contain_text("an equivalent DAG reverses it")
    assert page.locator("#consensus .head.open").count() == 1


def test_ask_gives_a_verdict_for_each_graph_and_owns_up_to_a_lost_independence(page):
    go(page, "#example=hidden-cause")
    expect(finding(page)).to_contain_text("this consensus cannot show it")
    verdicts = page.locator("#view .verdict figcaption span")
    expect(verdicts).to_have_text(
        [*2 * ["separates them"], "connects them by the route Smoking -> Sneezing"]
    )
    page.get_by_label("Add to Z").select_option("Cough")
    expect(verdicts.first).to_contain_text("Smoking -> Cough <-> Sneezing")
    assert page.locator("#view .verdict").first.locator(".edge.lit").count() == 2
    page.get_by_label("X", exact=True).select_option("Pollen")
    expect(finding(page)).to_contain_text("Pollen is independent of Sneezing given Cough")
    page.get_by_label("Add to X").select_option("Smoking")
    expect(finding(page)).to_contain_text("Pollen and Smoking are independent of Sneezing")
    press(page, "Remove Cough from Z")
    expect(finding(page)).not_to_contain_text("given")
    enter(page, "A -> B -> Sneezing")  # the question follows the variables
    expect(finding(page)).to_contain_text("A is independent of Sneezing")


def test_check_marks_a_candidate(page):
    enter(page, CHAINS)
    open_view(page, "Independence", "Check")
    candidate = page.get_by_label("Your candidate")
    candidate.fill("I -> J -> L -> K; I -> K")
    expect(finding(page)).to_contain_text("No. The candidate claims")
    assert page.locator("#view .edge.lacking").count() == 1
    candidate.fill("I -> {J K L}; J -> {K L}; L -> K")
    expect(finding(page)).to_contain_text("Yes.")
    expect(page.locator("#view")).to_contain_text("It could drop 1 arc")
    expect(page.locator("#view")).to_contain_text("11 parameters. That is the minimum.")
    candidate.fill("I -> Q")
    expect(page.locator("#view .bad")).to_contain_text('"Q", which no input has')


def test_the_two_optima_of_theorem_1_can_be_flipped(page):
    go(page, "#example=two-optima")
    expect(finding(page)).to_contain_text("2 non-equivalent DAGs")
    first = arcs_in(page.locator("#view"))
    press(page, "Next")
    expect(page.locator("#view")).to_contain_text("Optimum 2 of 2")
    second = arcs_in(page.locator("#view"))
    assert {frozenset(arc) for arc in first} != {frozenset(arc) for arc in second}


def test_who_costs_what(page):
    text = "dag modest { A -> B; C }\ndag rich { A -> B -> C <- A }"
    go(page, packed({"text": text, "view": "costs"}))
    rows = [row.split("\t") for row in page.locator("#view tbody tr").all_inner_texts()]
    assert [(row[0].strip(), row[-1]) for row in rows] == [("modest", "0"), ("rich", "3")]


def test_the_reduction_reads_back_a_feedback_arc_set(page):
    go(page, "#example=reduction")
    assert count(page) == 438
    expect(finding(page)).to_contain_text("So k = 1.")
    page.get_by_label("A directed graph").fill("a -> b -> c; a -> c")
    press(page, "Put the three DAGs in the editor")
    expect(finding(page)).to_contain_text("the graph has no cycle")
    assert count(page) == 662
