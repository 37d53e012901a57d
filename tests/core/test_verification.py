"""The page's Verify can say no."""

from dataclasses import replace

from consensus_dag import Dag, find_consensus
from consensus_dag.model.dag import parameters
from consensus_dag.web.verification import faults
from tests.support import random_panel


def with_arcs(result, arcs):
    dag = Dag(arcs, nodes=result.panel.nodes)
    return replace(result, dag=dag, parameters=parameters(dag, result.panel.states))


def test_networkx_accepts_each_result_and_sees_each_tampering():
    for seed in range(60):
        result = find_consensus(random_panel(seed, least=3))
        arcs, (first, *_, last) = result.dag.arcs, result.order
        assert not any(faults(result))
        assert any(faults(replace(result, parameters=result.parameters + 1)))
        if arcs:
            assert "denies" in "".join(filter(None, faults(with_arcs(result, arcs[1:]))))
        if (first, last) not in arcs:
            padded = with_arcs(result, [*arcs, (first, last)])
            assert "no input needs" in "".join(filter(None, faults(padded)))
