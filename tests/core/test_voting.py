"""The vote, against its definitions written out slowly."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import pytest

from consensus_dag import InputError
from consensus_dag.api.graphs import as_drawn_panel
from consensus_dag.model.drawing import Drawing
from consensus_dag.model.panel import Panel, changed, make_panel
from consensus_dag.model.settings import Quorum, Settings
from consensus_dag.voting import VoteSearch, dissent, subsets, voted_dag
from consensus_dag.voting.wording import given_up, summary_of
from tests.definitions import assert_active, independences
from tests.support import random_dag

WEIGHTS = [Fraction(1), Fraction(2), Fraction(1, 10), Fraction(1, 3), Fraction(7, 2)]


def vote(text, **settings):
    return voted_dag(as_drawn_panel(text, **settings))


def drawn_panel(seed, size, density=None):
    """With weights, cycles, arcs both ways, undirected edges, `<->`, a quorum and tiers."""
    rng = random.Random(seed)
    nodes = tuple(f"v{i}" for i in range(size))
    density = density or rng.choice([0.3, 0.5, 0.8])
    drawings = []
    for index in range(rng.randint(1, 5)):
        edges = {"->": [], "--": [], "<->": []}
        for pair in combinations(nodes, 2):
            a, b = rng.sample(pair, 2)
            if rng.random() < density:
                kind = rng.choices(["->", "--", "both"], [8, 2, 0.3])[0]
                edges[kind.replace("both", "->")] += [(a, b), (b, a)][: 1 + (kind == "both")]
            if rng.random() < 0.1:
                edges["<->"].append((a, b))
        drawings.append(Drawing(f"g{index}", nodes, *map(tuple, edges.values())))
    weights = {d.name: rng.choice(WEIGHTS) for d in drawings} if seed % 2 else {}
    quorum = rng.choice([None, None, Quorum(Fraction(rng.choice([1, 33, 50]), 100), True)])
    first, second, third = rng.sample(nodes, 3)
    tiers = rng.choice([(), (), (((first,), None),), (((first,), (second,), (third,)),)])
    settings = Settings(weights=weights, quorum=quorum, tiers=tiers)
    return Panel(nodes, dict.fromkeys(nodes, 2), settings=settings, drawings=tuple(drawings))


def skeleton(*edge_lists):
    return {frozenset(edge) for edges in edge_lists for edge in edges}


def ballots(panel):
    """Each input's weight, arcs and joined pairs."""
    weight = panel.settings.weight
    return [(weight(d.name), set(d.arcs), skeleton(d.arcs, d.undirected)) for d in panel.drawings]


def totals(weighted_sets):
    every = set().union(*(pairs for _, pairs in weighted_sets))
    return {pair: sum(w for w, pairs in weighted_sets if pair in pairs) for pair in every}


def most_alike_quorum(panel):
    own = [(weight, pairs) for weight, _, pairs in ballots(panel)]
    votes, scores = totals(own), []
    for quorum in votes.values():
        kept = {pair for pair in votes if votes[pair] >= quorum}
        dice = sum(w * 2 * len(kept & pairs) / (len(kept) + len(pairs)) for w, pairs in own)
        scores.append((dice, quorum))
    return max(scores)[1] if scores else 1


def dissent_of(voters, arcs):
    kept, total = skeleton(arcs), 0
    corners = [(p & q, p ^ q) for p, q in combinations(kept, 2) if p & q and p ^ q not in kept]
    for weight, drawn, pairs in voters:
        count = sum(arc[::-1] in drawn for arc in arcs)
        for (v,), ends in corners:
            meeting = {(end, v) for end in ends}
            if ends not in pairs and skeleton(meeting) <= pairs:
                count += (meeting <= arcs) != (meeting <= drawn)
        total += weight * count
    return total


def least_by_trying_all_orders(panel, pairs):
    allowed = (o for o in permutations(panel.nodes) if not panel.constraints.broken_by(o))
    dags = {frozenset(a for a in combinations(o, 2) if frozenset(a) in pairs) for o in allowed}
    voters = ballots(panel)
    return min(dissent_of(voters, arcs) for arcs in dags)


def assert_as_defined(panel, result):
    stated, weight = panel.settings.quorum, panel.settings.weight
    total = sum(map(weight, panel.names))
    assert result.quorum == (stated.amount * total if stated else most_alike_quorum(panel))
    joined = totals([(w, pairs) for w, _, pairs in ballots(panel)])
    hidden = totals([(weight(d.name), skeleton(d.bidirected)) for d in panel.drawings])
    for edges, votes in ((result.dag.arcs, joined), (result.dag.bidirected, hidden)):
        assert skeleton(edges) == {pair for pair in votes if votes[pair] >= result.quorum}
    assert set(result.dag.arcs) <= set(combinations(result.order, 2))
    assert not panel.constraints.broken_by(result.order)
    assert result.dissent == dissent_of(ballots(panel), set(result.dag.arcs))


@pytest.mark.parametrize("most_nodes", [subsets.MOST_NODES, 0], ids=["subsets", "proof alone"])
def test_the_dissent_is_the_least_of_all_orders(most_nodes, monkeypatch):
    monkeypatch.setattr(subsets, "MOST_NODES", most_nodes)
    if most_nodes:
        monkeypatch.setattr("consensus_dag.voting.solver.HEAD_START", -1)
    for seed in range(100):
        panel = drawn_panel(seed, 3 + seed % 3)
        result = voted_dag(panel)
        assert_as_defined(panel, result)
        assert result.optimal
        assert result.dissent == least_by_trying_all_orders(panel, skeleton(result.dag.arcs))


def test_the_two_exact_methods_agree_where_all_orders_are_too_many(monkeypatch):
    panels = [drawn_panel(seed, 9, 0.3) for seed in range(60)]
    monkeypatch.setattr("consensus_dag.voting.solver.HEAD_START", -1)
    least = [voted_dag(panel).dissent for panel in panels]
    monkeypatch.setattr(subsets, "MOST_NODES", 0)
    # A tiny allowance makes rounds give up, and those must not raise the bound.
    monkeypatch.setattr("consensus_dag.voting.proof.FIRST_ALLOWANCE", 50)
    results = [voted_dag(panel) for panel in panels]
    assert all(r.lower_bound <= x <= r.dissent for r, x in zip(results, least, strict=True))
    assert sum(result.optimal for result in results) >= 55


@pytest.mark.parametrize("density", [0.2, 0.5, 1])
def test_twelve_variables_are_always_proven(density):
    for seed in range(4):
        panel = drawn_panel(seed, 12, density)
        result = voted_dag(panel, time_limit=0)
        assert_as_defined(panel, result)
        assert result.optimal


def test_when_the_effort_runs_out_nothing_is_called_optimal_and_a_seed_repeats(monkeypatch):
    monkeypatch.setattr("consensus_dag.voting.solver.MOST_WORK", 60_000)
    panel = changed(drawn_panel(2, 30, 0.3), settings=Settings(tiers=((("v7",), None),)))
    start, result = voted_dag(panel, time_limit=0), voted_dag(panel)
    assert_as_defined(panel, result)
    assert result.lower_bound < result.dissent < start.dissent
    assert "no directions under the tiers give less than" in summary_of(result)
    assert voted_dag(panel) == result


def test_no_arc_is_dropped_to_break_a_cycle():
    result = vote("dag a { A -> B -> C -> A } dag b { A -> B -> C }", quorum=1)
    assert set(result.dag.arcs) == {("A", "B"), ("B", "C"), ("A", "C")}
    assert (result.dissent, result.not_checked) == (1, ("a",))
    assert [notice.kind for notice in result.warnings] == ["voted-cycle"]


def test_an_undirected_edge_defends_its_independences():
    result = vote("dag { A -- B -- C } " * 3 + "dag { A -> B <- C }")
    assert not {("A", "B"), ("C", "B")} <= set(result.dag.arcs)
    assert result.dissent == 2


def test_edges_that_cannot_be_directed_and_self_loops_vote_with_a_notice():
    result = vote("dag ring { A -- B -- C -- D -- A } dag loop { A -> A -> B; C; D }", quorum=1)
    assert (len(result.dag.arcs), result.dissent) == (4, 1)
    assert [(notice.kind, notice.data["graphs"]) for notice in result.warnings] == [
        ("voted-undirectable", ["ring"]),
        ("voted-self-loop", ["loop"]),
    ]
    assert given_up(result) == ['Not checked, since they stand for no DAG: "ring" and "loop".']


def test_tiers_bind_the_vote_and_an_order_or_kept_directions_do_not():
    assert vote("A -> B", tiers="B < A").dag.arcs == (("B", "A"),)
    assert vote("A -> B; C", tiers=[["B"], ["C"], ["A"]]).dag.arcs == (("B", "A"),)
    pinned = vote("order: B, A\nA -> B")
    assert (pinned.dag.arcs, pinned.warnings[-1].kind) == ((("A", "B"),), "unused-order")
    text = "dag { A -- B -- C } " * 3 + "dag { A -> B <- C }"
    assert vote(text, directions="keep").dag == vote(text).dag


def test_weights_add_up_exactly():
    text = "weights: a=0.1, b=0.2, c=0.7\nquorum: 0.8\n"
    text += "dag a { A -> B } dag b { B -> C } dag c { A -> B }"
    assert vote(text).dag.arcs == (("A", "B"),)  # as floats, 0.1 + 0.7 is below 0.8


def test_a_quorum_above_the_total_is_an_error_at_its_line():
    with pytest.raises(InputError, match=r"line 2: The quorum of 3 is above the total .*, 2,"):
        vote("dag { A -> B } dag { B -> A }\nquorum: 3")


def test_an_empty_result_says_why():
    assert (
        "most votes for any pair are 1"
        in vote("dag { A -> B } dag { B -> C }", quorum=2).warnings[-1]
    )
    assert "no input has an arc" in vote("A <-> B").warnings[-1]


def test_input_past_the_limits_is_refused(monkeypatch):
    monkeypatch.setattr(dissent, "MAX_PATHS", 5)
    with pytest.raises(InputError, match="more than 5 paths"):
        vote("A -> {B C D E}")
    weights = {f"g{i}": f"1/{10**120 + i}" for i in range(12)}
    with pytest.raises(InputError, match="no common denominator"):
        vote(" ".join(f"dag {name} {{ A -> B }}" for name in weights), weights=weights)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dag { A -> B } dag { A -> B } dag { B -> A }", {"AB": "contested"}),
        ("dag { A -> B } dag { B -> A }", {"AB": "arbitrary"}),
        ("A -- B -- C", {"AB": "arbitrary", "BC": "arbitrary"}),
        ("A -> B -- C -- D", {"AB": "agreed", "BC": "agreed", "CD": "agreed"}),
        ("A -> B -> C -- A", {"AB": "agreed", "BC": "agreed", "AC": "agreed"}),
        ("tiers: B < A\nA -- B", {"AB": "agreed"}),
        (
            "dag { A -> C <- B } dag { C -> A } dag { C -> B }",
            {"AC": "contested", "BC": "contested"},
        ),
    ],
)
def test_a_direction_is_arbitrary_only_if_nothing_decides_it(text, expected):
    assert {"".join(sorted(s.arc)): s.direction for s in vote(text).support} == expected


def test_the_inputs_that_deny_a_claim_are_those_that_lack_one_of_its_independences():
    verdicts = set()
    for seed in range(120):
        rng = random.Random(seed)
        base = random_dag(rng, list("ABCDE"), 0.4, hidden=seed % 4)
        dags = [base, base]
        for _ in range(3):
            arcs = [arc for arc in base.arcs if rng.random() < 0.8]
            order = rng.sample(base.nodes, 5)
            arcs = [tuple(sorted(arc, key=order.index)) for arc in arcs]
            hidden = [rng.sample(order, 2) for _ in range(rng.choice([0, 0, 1]))]
            dags.append(replace(base, arcs=arcs, bidirected=hidden))
        panel = make_panel(dags)
        result = voted_dag(changed(panel, settings=Settings(quorum=Quorum(Fraction(2)))))
        claims = independences(result.dag)
        for dag in panel.dags[1:]:
            denial = result.denial(dag.name)
            denies = not claims <= independences(dag)
            assert denies == (dag.name in result.denied_by) == (denial is not None)
            verdicts.add((denies, bool(result.dag.bidirected)))
            if denial:
                assert (frozenset([denial.x, denial.y]), frozenset(denial.given)) in claims
                assert_active(denial.route, dag, [denial.x], [denial.y], denial.given)
    assert len(verdicts) == 4


def test_a_cycle_is_checked_once_it_is_read_as_feedback():
    text = "dag a { X -> A -> B -> C -> A } dag b { X -> A -> B -> C; A -> C }"
    assert (vote(text).denied_by, vote(text).not_checked) == ((), ("a",))
    result = vote(text, loops="feedback")
    assert (result.denied_by, result.not_checked) == (("a",), ())


def test_a_stored_order_is_checked_and_proven_again():
    search = VoteSearch(as_drawn_panel("tiers: A < C\nA -- B -> C"))
    search.run()
    assert search.result(["B", "A", "C"]).dag.arcs == (("B", "A"), ("B", "C"))
    assert search.result(["B", "A", "C"]).optimal
    assert not search.result(["A", "C", "B"]).optimal
    for order, fault in (("AB", "misses"), ("ABCZ", "no DAG has"), ("CBA", "against the tiers")):
        with pytest.raises(InputError, match=fault):
            search.result(list(order))
