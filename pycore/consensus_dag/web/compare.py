"""The view `compare`: the table of pairs, the heat map, and two graphs in one picture."""

from collections import Counter
from collections.abc import Sequence
from math import ceil
from typing import cast

from consensus_dag.api.compare import Comparison, compare_dags
from consensus_dag.comparing.camps import camp_order
from consensus_dag.comparing.distances import PartialMatrix, differing_pairs
from consensus_dag.comparing.marks import (
    ARROWS,
    BACKWARD,
    Marks,
    arrows,
    class_marks,
    drawn_marks,
    has_class,
    mirrored,
)
from consensus_dag.comparing.overlay import Stroke, overlay
from consensus_dag.comparing.pairs import Pair, marks_by_input
from consensus_dag.comparing.summary import equivalence_sentence, headline, outlier_sentence
from consensus_dag.model.dag import Arc
from consensus_dag.model.drawing import Drawing, drawing_of
from consensus_dag.model.notices import as_notice
from consensus_dag.model.panel import Panel
from consensus_dag.model.prose import counted, quoted
from consensus_dag.web.pictures import NEARLY_ALL, Edge, frame, panel_frame
from consensus_dag.web.replies import notices
from consensus_dag.web.session import Job, Session
from consensus_dag.web.vote import finished_vote

MOST_CELLS = 12_000  # in one part of the table of pairs; a browser lays that out without a pause
MOST_ROWS = 500
MOST_SINGLES = 60  # inputs; with more, neighbours in the heat map share a row
MOST_BANDS = 25  # such shared rows
VOTE = ":vote"  # in place of an input's name; so is ":consensus"
LOOKS = {"both": "in-both", "first": "only-first", "second": "only-second", "differently": "unlike"}

_latest: tuple[Panel, Comparison] | None = None


def _comparison(panel: Panel) -> Comparison:
    global _latest
    if _latest is None or _latest[0] is not panel:
        _latest = panel, compare_dags(panel)
    return _latest[1]


def _own_notices(found: Comparison) -> list[dict[str, object]]:
    return notices(text for text in found.warnings if as_notice(text).kind == "compared-as-drawn")


def pairs(session: Session, variable: str = "", part: int = 0) -> Job:
    """One part of the table, perhaps only of the pairs that have the `variable`."""
    found = _comparison(session.panel)
    chosen = found.pairs
    if variable in session.panel.states:
        chosen = tuple(pair for pair in chosen if variable in (pair.a, pair.b))
    size = min(MOST_ROWS, MOST_CELLS // len(found.dags))
    starts = range(0, len(chosen) or 1, size)
    part = max(0, min(part, len(starts) - 1))
    drawn = {drawing.name: set(drawing.nodes) for drawing in session.panel.drawings}
    columns = {name: drawn[name] for name in found.order}
    yield {
        "headline": headline(found),
        "names": found.order,
        "rows": [_row(pair, columns) for pair in chosen[starts[part] :][:size]],
        "start": starts[part],
        "total": len(chosen),
        "part": part,
        "parts": len(starts),
        "notices": _own_notices(found),
    }


def _row(pair: Pair, columns: dict[str, set[str]]) -> dict[str, object]:
    """A cell holds the input's arrows, or None if the input lacks one of the two variables."""
    marks = marks_by_input(pair)
    cells = [
        arrows(marks.get(name, 0)) if pair.a in nodes and pair.b in nodes else None
        for name, nodes in columns.items()
    ]
    return {"a": pair.a, "b": pair.b, "joiners": len(marks), "cells": cells}


def csv(session: Session) -> Job:
    yield {"text": _comparison(session.panel).to_text("csv")}


def distances(session: Session, classes: bool = False) -> Job:
    """The heat map. Each of its rows and columns is a band: one input, or several if there are
    many. `groups` gives the bands of one input the number of their equivalent inputs' group."""
    found = _comparison(session.panel)
    matrix = found.class_distance if classes else found.distance
    order = camp_order(matrix)
    size = 1 if len(order) <= MOST_SINGLES else ceil(len(order) / MOST_BANDS)
    bands = [order[start : start + size] for start in range(0, len(order), size)]
    group = {name: number for number, names in enumerate(found.equivalent) for name in names}
    alone = len(order) == 1
    yield {
        "finding": headline(found) if alone else equivalence_sentence(found),
        "outliers": "" if classes else outlier_sentence(found),
        "bands": [] if alone else [[found.dags[i] for i in band] for band in bands],
        "groups": [group.get(found.dags[band[0]]) if size == 1 else None for band in bands],
        "cells": [[_mean(matrix, rows, columns) for columns in bands] for rows in bands],
        "notices": _own_notices(found),
    }


def _mean(matrix: PartialMatrix, rows: Sequence[int], columns: Sequence[int]) -> int | None:
    """Over two different graphs at a time. None if there are no such distances."""
    known = [cell for i in rows for j in columns if i != j and (cell := matrix[i][j]) is not None]
    return round(sum(known) / len(known)) if known else None


def difference(
    session: Session, first: str, second: str, classes: bool = False, voted: Sequence[str] = ()
) -> Job:
    """Two graphs in one picture, as drawn or as their equivalence classes.

    `voted` is a link's order for the vote. The reply's `orders` are those for a new link to hold.
    """
    graphs, orders = [], {}
    for name in (first, second):
        if name in session.panel.names:
            graphs.append(session.panel.drawings[session.panel.names.index(name)])
        elif name == VOTE:
            vote = yield from finished_vote(session, voted)
            graphs.append(drawing_of(vote.dag))
            orders["voted"] = vote.order
        else:
            yield from session.searched()
            graphs.append(drawing_of(session.result.dag))
            orders["order"] = () if session.panel.order else session.result.order
    titles = [_title(session.panel, name) for name in (first, second)]
    classless = [title for title, graph in zip(titles, graphs, strict=True) if not has_class(graph)]
    cpdags = [] if classless else [class_marks(graph.dag()) for graph in graphs]
    as_classes = classes and not classless
    one, two = cpdags if as_classes else map(drawn_marks, graphs)
    strokes = list(overlay(one, two))
    remark = ""
    if classes and classless:
        remark = f"They are shown as drawn, since {classless[0]} has no equivalence class."
    elif cpdags and cpdags[0] == cpdags[1] and one != two:
        remark = "Yet they are equivalent: they have the same independences."
    yield {
        "finding": f"{_finding(titles, one, two, as_classes)} {remark}".strip(),
        "edges": [_edge(stroke, titles, (one, two)) for stroke in strokes],
        "counts": Counter(LOOKS[stroke.owner] for stroke in strokes),
        "frame": _own_frame(session.panel, graphs, strokes),
        "orders": orders,
    }


def _title(panel: Panel, name: str) -> str:
    if name in panel.names:
        return quoted(name)
    return "the voted DAG" if name == VOTE else "the strict consensus"


def _finding(titles: Sequence[str], one: Marks, two: Marks, as_classes: bool) -> str:
    subject = " and ".join(titles)
    subject = f"The classes of {subject}" if as_classes else subject[0].upper() + subject[1:]
    if differing := len(differing_pairs(one, two)):
        alike = len(one | two) - differing
        return f"{subject} differ on {counted(differing, 'pair')}, and agree on {alike or 'none'}."
    return f"{subject} have the same edges."


def _edge(stroke: Stroke, titles: Sequence[str], graphs: Sequence[Marks]) -> Edge:
    a, b, kind, owner = stroke
    lines = []
    for title, marks in zip(titles, graphs, strict=True):
        mark = marks.get((a, b), 0) | mirrored(marks.get((b, a), 0))
        edges = (
            f"{b} -> {a}" if arrow == ARROWS[BACKWARD] else f"{a} {arrow} {b}"
            for arrow in arrows(mark)
        )
        lines.append(f"In {title}: {', '.join(edges) or 'no edge'}")
    weight = 0 if owner == "both" else 0.6
    return Edge(a, b, LOOKS[owner], weight, ARROWS[kind], tip="\n".join(lines))


def _own_frame(
    panel: Panel, graphs: Sequence[Drawing], strokes: Sequence[Stroke]
) -> dict[str, object] | None:
    """None for the panel's frame, on which the nodes keep their places from one choice to the
    next. It does not suit two graphs that lack many variables, or have many unusual edges."""
    own = {node for graph in graphs for node in graph.nodes}
    arcs = [(stroke.a, stroke.b) for stroke in strokes]
    routed = set(map(frozenset, cast(list[Arc], panel_frame(panel)["arcs"])))
    usual = sum(frozenset(arc) in routed for arc in arcs)
    if not own or (len(own) >= NEARLY_ALL * len(panel.nodes) and usual >= NEARLY_ALL * len(arcs)):
        return None
    return frame([node for node in panel.nodes if node in own], arcs)
