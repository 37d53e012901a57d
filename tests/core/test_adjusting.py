"""Adjustment sets against their definition and against linear models, and at the limits."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from consensus_dag import adjustment_sets
from consensus_dag.adjusting.roles import Roles, agreed_roles
from consensus_dag.adjusting.solver import adjust
from consensus_dag.api.graphs import as_drawn_panel
from consensus_dag.model.dag import Dag
from consensus_dag.model.errors import InputError
from tests.core.adjustment_definitions import accepted, dags_of, minimal, random_question, subsets
from tests.definitions import assert_active
from tests.support import SHARED, needs_shared


def covariates(panel, roles):
    return [node for node in panel.nodes if not any(node in names for names in roles)]


def test_the_whole_answer_equals_the_definition():
    seen = Counter()
    for seed in range(500):
        panel, roles = random_question(seed)
        candidates = subsets(covariates(panel, roles))
        verdicts = {d.name: accepted(d, roles, candidates) for d in panel.drawings}
        valid = {name: sets for name, sets in verdicts.items() if sets is not None}
        if not valid:
            with pytest.raises(InputError, match="No graph can say"):
                adjust(panel, roles)
            continue
        answer = adjust(panel, roles)
        assert answer.complete
        assert set(map(frozenset, answer.sets)) == minimal(set.intersection(*valid.values())), seed
        assert [len(s) for s in answer.sets] == sorted(len(s) for s in set(answer.sets))
        for own in answer.inputs:
            assert bool(own.left_out) == (own.name not in valid), seed
            assert set(map(frozenset, own.sets)) == minimal(valid.get(own.name, ())), seed
            assert bool(own.obstacle) == (valid.get(own.name) == set()), seed
        if answer.sets:
            assert (answer.nearest, answer.crux) == (None, ())
        else:
            assert_nearest(answer.nearest, valid, candidates)
            assert_crux(answer.crux, panel, roles, valid, candidates)
        seen.update(sets=any(answer.sets), nearest=bool(answer.nearest), crux=bool(answer.crux))
    assert min(seen.values()) > 30, seen


def assert_nearest(nearest, valid, candidates):
    accepting = {s: tuple(name for name in valid if s in valid[name]) for s in candidates}
    if not any(accepting.values()):
        assert nearest is None
        return
    assert nearest.valid_in == accepting[frozenset(nearest.set)]
    assert len(nearest.valid_in) == max(map(len, accepting.values()))
    assert len(nearest.set) == min(len(s) for s in candidates if accepting[s] == nearest.valid_in)


def assert_crux(crux, panel, roles, valid, candidates):
    expected = {}
    for drawing in panel.drawings:
        others = [sets for name, sets in valid.items() if name != drawing.name]
        if drawing.name in valid and (rest := set(candidates).intersection(*others)):
            for arc in drawing.arcs:
                fewer = replace(drawing, arcs=tuple(a for a in drawing.arcs if a != arc))
                if sets := accepted(fewer, roles, rest):
                    expected[drawing.name, arc] = minimal(sets)
    assert [(one.dag, one.arc) for one in crux] == list(expected)
    assert all(frozenset(one.set) in expected[one.dag, one.arc] for one in crux)


def test_each_refusal_shows_an_open_route_or_a_forbidden_variable_in_one_of_the_dags():
    kinds = Counter()
    for seed in range(400):
        panel, roles = random_question(seed)
        given = random.Random(seed).choice(subsets(covariates(panel, roles)))
        verdicts = {d.name: accepted(d, roles, [given]) for d in panel.drawings}
        if set(map(type, verdicts.values())) == {type(None)}:
            continue
        check = adjust(panel, roles, given).given
        assert check.valid_in == tuple(name for name, sets in verdicts.items() if sets)
        assert [no.dag for no in check.objections] == [n for n, s in verdicts.items() if s == set()]
        for no in check.objections:
            drawing = panel.drawings[panel.names.index(no.dag)]
            routes = [route for route in (no.route, no.causal, no.descent) if route]
            graph = next(g for g in dags_of(drawing) if all(lies_in(g, r) for r in routes))
            if no.route:
                dag = Dag(
                    [e for e in graph.edges if e[0] in panel.nodes], bidirected=drawing.bidirected
                )
                assert_active(no.route, dag, roles.exposure, roles.outcome, given)
                assert set(no.route.marks) != {"->"}
            else:
                assert no.causal.nodes[0] in roles.exposure and no.causal.nodes[-1] in roles.outcome
                descent = no.descent.nodes if no.descent else [no.forbidden]
                assert descent[0] in no.causal.nodes[1:] and descent[-1] == no.forbidden in given
            assert all(set(route.nodes[1:]).isdisjoint(roles.exposure) for route in routes)
            kinds.update(name for name in vars(no) if getattr(no, name))
    assert len(kinds) == 7 and min(kinds.values()) > 5, kinds


def lies_in(graph, route):
    steps = zip(pairwise(route.nodes), route.marks, strict=True)
    return all(m == "<->" or graph.has_edge(*pair[:: 1 if m == "->" else -1]) for pair, m in steps)


def solved(matrix, right):
    """The solution of a positive definite linear system, exactly."""
    rows = [[*map(Fraction, row), value] for row, value in zip(matrix, right, strict=True)]
    for i in range(len(rows)):
        pivot = rows[i] = [cell / rows[i][i] for cell in rows[i]]
        for j, row in enumerate(rows):
            if j != i:
                rows[j] = [cell - row[i] * above for cell, above in zip(row, pivot, strict=True)]
    return [row[-1] for row in rows]


def regression_is_right(graph, weights, roles, given):
    """Whether regressing each outcome on exposures and `given` yields the total effects, in the
    linear model with these weights and independent noise of variance 1."""

    def loadings(set_by_hand):
        """Each variable as a sum of the noise terms."""
        sums = {}
        for node in nx.topological_sort(graph):
            sums[node] = Counter({node: 1})
            for parent in () if node in set_by_hand else graph.pred[node]:
                sums[node].update({k: weights[parent, node] * v for k, v in sums[parent].items()})
        return sums

    observed, intervened = loadings(()), loadings(roles.exposure)
    regressors = [*roles.exposure, *(node for node in given if node in graph)]

    def covariances(a):
        return [sum(v * observed[b][k] for k, v in observed[a].items()) for b in regressors]

    matrix = list(map(covariances, regressors))
    return all(
        solved(matrix, covariances(y))[: len(roles.exposure)]
        == [intervened[y][x] for x in roles.exposure]
        for y in roles.outcome
    )


def test_in_linear_models_just_the_valid_sets_give_the_true_effect():
    verdicts = Counter()
    for seed in range(150):
        panel, roles = random_question(seed)
        rng, drawing = random.Random(seed), panel.drawings[0]
        graphs = list(dags_of(drawing))
        if not graphs or not {*roles.exposure, *roles.outcome} <= set(drawing.nodes):
            continue
        models = [(g, {arc: rng.randint(2, 10**6) for arc in g.edges}) for g in graphs]
        for given in subsets(covariates(panel, roles)):
            valid = drawing.name in adjust(panel, roles, given).given.valid_in
            assert valid == all(regression_is_right(*m, roles, given) for m in models), seed
            verdicts[valid] += 1
    assert min(verdicts[True], verdicts[False]) > 100


def test_a_common_set_need_not_be_minimal_in_any_input():
    confounder, collider = "X <- C -> Y; A", "X <- A -> C <-> Y"
    answer = adjustment_sets([confounder, collider], "X", "Y")
    assert answer.sets == (("A", "C"),)
    assert [own.sets for own in answer.inputs] == [(("C",),), ((),)]


def clique(size):
    return "; ".join(f"v{a} -- v{b}" for a, b in combinations(range(size), 2))


def test_partially_directed_graphs_are_answered_without_listing_their_dags():
    cpdag = f"{clique(30)}; v0 -> X <- W; X -> Y <- v0"
    assert adjustment_sets(cpdag, "X", "Y").sets == (("v0",),)
    with_knowledge = cpdag.replace("v1 -- v2;", "v1 -> v2;")
    assert adjustment_sets(with_knowledge, "X", "Y").sets == (("v0",),)
    assert adjustment_sets(clique(30), "v3", "v7").inputs[0].obstacle.undirected == ("v3", "v7")


def test_an_undirected_edge_that_others_force_leaves_the_effect_identified():
    assert adjustment_sets("A -> X; X -- Y", "X", "Y").sets == ((),)
    assert adjustment_sets("X -- Y", "X", "Y").sets == ()


def test_an_input_with_too_many_dags_is_left_out():
    many = "X -> Y; " + "; ".join(f"a{i} -- b{i}; a{i} <-> X" for i in range(30))
    answer = adjustment_sets([many, "X -> Y"], "X", "Y")
    assert "too many DAGs" in answer.inputs[0].left_out and answer.sets == ((),)


def parallel_paths(count):
    return "X -> Y; " + "; ".join(f"X <- a{i} <- b{i} -> Y" for i in range(count))


def test_the_smallest_of_a_million_sets_come_first():
    text = parallel_paths(20) + "; hub -> Y; X <- c <- hub; X <- d <- hub"
    answer = adjustment_sets(text, "X", "Y")
    assert len(set(answer.sets)) == 50 and {len(s) for s in answer.sets} == {21}
    assert not answer.complete


@pytest.mark.parametrize(("most", "complete"), [(7, False), (8, True), (9, True)])
def test_a_list_is_complete_unless_a_set_is_missing(most, complete):
    answer = adjustment_sets(parallel_paths(3), "X", "Y", most=most)
    assert len(answer.sets) == len(answer.inputs[0].sets) == min(most, 8)
    assert answer.complete == answer.inputs[0].complete == complete


def test_with_any_effort_what_is_said_is_true_and_what_is_missing_is_admitted():
    admitted = Counter()
    for seed in range(120):
        panel, roles = random_question(seed)
        if all(accepted(drawing, roles, []) is None for drawing in panel.drawings):
            continue
        full = adjust(panel, roles)
        for steps in (0, 10, 25, 50, 100, 200):
            short = adjust(panel, roles, steps=steps)
            cut = {w.data["part"] for w in short.warnings if w.kind == "cut-short"}
            admitted.update(cut)
            assert short.complete == ("sets" not in cut)
            for part, whole in zip([short, *short.inputs], [full, *full.inputs], strict=True):
                assert part.sets == whole.sets if part.complete else {*part.sets} <= {*whole.sets}
            if not short.complete:
                assert "No set" not in str(short) and "cut short" in str(short)
                continue
            arcs, all_arcs = ({(c.dag, c.arc) for c in a.crux} for a in (short, full))
            assert arcs <= all_arcs if "crux" in cut else arcs == all_arcs
            if "nearest" not in cut and full.nearest:
                assert len(short.nearest.valid_in) == len(full.nearest.valid_in)
    assert admitted.keys() == {"sets", "nearest", "crux"}


@needs_shared
def test_one_learned_arc_divides_the_graphs_on_income_and_diabetes():
    files = sorted((SHARED / "real/diabetes-income").glob("*.dagitty"))
    panel = as_drawn_panel(files, exposure="Income", outcome="Diabetes")
    assert agreed_roles(panel) == Roles(("Income",), ("Diabetes",), ())
    answer = adjustment_sets(panel)
    assert answer.summary == "No set is valid in all 5 graphs."
    assert answer.nearest.set == ("Age", "Education", "Sex")
    assert [no.dag for no in answer.nearest.objections] == ["lrn_g"]
    assert [one.dag for one in answer.crux] == ["lrn_g"]


def test_many_harmless_choices_do_not_hide_that_no_set_works():
    needs = "X <- p <- q <- r -> Y; X <- s <- t <- u -> Y"
    forbids = "; ".join(f"X <-> {a} <-> {b} <-> Y" for a in "pqr" for b in "stu")
    answer = adjustment_sets(
        [f"{parallel_paths(30)}; {more}" for more in (needs, forbids)], "X", "Y"
    )
    assert answer.complete and not answer.sets and len(answer.crux) == 8
    assert not [notice for notice in answer.warnings if notice.kind == "cut-short"]
