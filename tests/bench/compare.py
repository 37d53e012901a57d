"""The time to compare many DAGs, beside going through the edges of every two of them."""

import time

from consensus_dag import compare_dags
from consensus_dag.comparing.distances import differing_pairs
from consensus_dag.comparing.marks import class_marks, drawn_marks
from tests.bench.panels import edited_panel
from tests.bench.tables import print_head, print_row

NODES = 100
INPUTS = (30, 300, 1000)
MOST_FOR_BASELINE = 300  # inputs


def two_at_a_time(graphs):
    """Below the diagonal only, since a distance is symmetric."""
    return [
        tuple(len(differing_pairs(one, other)) for other in graphs[:i])
        for i, one in enumerate(graphs)
    ]


def baseline_seconds(panel, found):
    started = time.process_time()
    drawn = two_at_a_time(list(map(drawn_marks, panel.drawings)))
    classes = two_at_a_time(list(map(class_marks, panel.dags)))
    seconds = time.process_time() - started
    for rows, matrix in ((drawn, found.distance), (classes, found.class_distance)):
        assert rows == [row[:i] for i, row in enumerate(matrix)], "the distances differ"
    return seconds


def report():
    print_head(f"DAGs over {NODES} variables", "Pairs", "All of `compare`, s", "Baseline, s")
    for inputs in INPUTS:
        panel = edited_panel(NODES, inputs)
        started = time.process_time()
        found = compare_dags(panel)
        seconds = time.process_time() - started
        small = inputs <= MOST_FOR_BASELINE
        baseline = f"{baseline_seconds(panel, found):.2f}" if small else "not run"
        print_row(f"{inputs:,}", f"{len(found.pairs):,}", f"{seconds:.2f}", baseline)
