"""The jobs of the page's view of the vote."""

import json

import pytest

from consensus_dag import InputError, vote_consensus, write_panel
from consensus_dag.api.graphs import as_drawn_panel
from consensus_dag.web import vote as jobs
from consensus_dag.web.session import Session
from tests.bench.vote import unrelated_panel

TEXT = """dag one { A -> B -> C; C <-> D }
dag two { A -> B -- C; C <-> D }
dag three { B -> A -> C; D }
"""


def opened(text=TEXT, session=None):
    session = session or Session()
    session.open(as_drawn_panel(text))
    return session


def reply(session, **arguments):
    (only,) = jobs.vote(session, **arguments)
    return only


def test_each_edge_tells_who_drew_it():
    answer = reply(opened(), edge=["B", "C", "->"])
    assert [(e.a, e.mark, e.b, e.kind, e.label) for e in answer["edges"]] == [
        ("A", "->", "B", "contested", "3"),
        ("B", "->", "C", "kept", "2"),
        ("C", "<->", "D", "hidden", "2"),
    ]
    assert answer["edges"][0].tip == "3 of 3 votes\nDrawn by: one and two\nThe other way: three"
    assert answer["voters"] == [
        ("Drawn by", "one"),
        ("Undirected", "two"),
        ("Left out by", "three"),
    ]
    assert reply(opened(), edge=["A", "nothing", "->"], denier="nobody")["voters"] == []


def test_a_tip_stays_short_with_many_inputs():
    (edge,) = reply(opened("dag { A -> B } " * 200 + "dag { B -> A }"))["edges"]
    assert edge.kind == "contested slightly"
    assert len(edge.tip) < 200 and "DAG 15 and 185 others" in edge.tip


def test_the_frame_is_the_same_at_every_quorum():
    session = opened()
    stops = reply(session)["controls"]["stops"]
    answers = [reply(session, quorum=stop) for stop in stops] + [
        reply(opened("quorum: 1\n" + TEXT))
    ]
    assert stops == ["1", "2", "3"]
    assert [len(answer["edges"]) for answer in answers] == [4, 3, 1, 4]
    assert all(answer["frame"] == answers[0]["frame"] for answer in answers)


def test_an_edit_is_never_answered_from_the_last_search():
    session = opened()
    before = reply(session)
    for line in ("tiers: B < A", "weights: three=5", "states: A=5", "quorum: 3"):
        after = reply(opened(f"{line}\n{TEXT}", session))
        assert after == reply(opened(f"{line}\n{TEXT}")) != before
        assert reply(opened(TEXT, session)) == before


def test_a_quorum_that_is_too_high_leaves_the_slider_to_mend_it():
    session = opened("quorum: 4\n" + TEXT)
    job = jobs.vote(session)
    assert next(job)["controls"]["stops"] == ["1", "2", "3"]
    with pytest.raises(InputError, match="above the total"):
        next(job)
    assert reply(session, quorum="2")["controls"]["at"] == 1


def test_the_order_of_a_link_is_shown_but_not_trusted():
    worse = reply(opened(), voted=list("CBAD"))
    assert [(e.a, e.b) for e in worse["edges"][:2]] == [("C", "B"), ("B", "A")]
    assert "proven" not in worse["dissent"] and worse["better"] == "1"
    (exported,) = jobs.export(opened(), "json", voted=list("CBAD"))
    assert json.loads(exported["text"])["optimal"] is False
    unfit = reply(opened(), voted=["A", "Z"])
    assert unfit["edges"] == reply(opened())["edges"]
    assert unfit["notices"][0]["kind"] == "stored-order"


def test_a_search_in_slices_ends_as_the_library_does(monkeypatch):
    monkeypatch.setattr("consensus_dag.voting.solver.MOST_WORK", 60_000)
    monkeypatch.setattr("consensus_dag.web.session.SLICE", 0.001)
    text = write_panel(unrelated_panel(30, 5, 0.2))
    session, expected = opened(text), vote_consensus(text)
    assert reply(session)["searching"]
    list(jobs.finish(session))
    answer = reply(session)
    assert (answer["order"], answer["searching"], answer["proven"]) == (
        expected.order,
        False,
        False,
    )
    assert len(list(jobs.finish(session, longer=True))) > len(list(jobs.finish(session))) == 1


def test_a_weight_is_written_beside_the_others():
    def weighed(text, name, weight):
        return next(jobs.weigh(Session(), text, name, weight))["text"]

    text = weighed(weighed(TEXT, "one", "2"), "two", " 1/3")
    assert text == "weights: one=2, two=1/3\n" + TEXT
    assert weighed(weighed(text, "one", ""), "two", "1") == TEXT
    with pytest.raises(InputError, match="cannot have the weight"):
        weighed(TEXT, "one", "0")
