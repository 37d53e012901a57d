"""What the benchmark's figures rest on. Nothing here is timed or downloaded."""

import random

import pytest

from consensus_dag.comparing.distances import class_distance
from consensus_dag.model.dag import Dag
from tests.bench import figures, learners, networks

WET_GRASS = """network unknown {
}
variable Rain {
  type discrete [ 2 ] { yes, no };
}
variable Hose {
  type discrete [ 2 ] { on, off };
}
variable Grass {
  type discrete [ 3 ] { soaked, damp, dry };
}
variable Shoes {
  type discrete [ 2 ] { wet, dry };
}
probability ( Rain ) {
  table 0.3, 0.7;
}
probability ( Hose ) {
  table 0.5, 0.5;
}
probability ( Grass | Hose, Rain ) {
  (on, yes) 1.0, 0.0, 0.0;
  (off, yes) 0.2, 0.7, 0.1;
  (on, no) 0.1, 0.6, 0.3;
  (off, no) 0.0, 0.1, 0.9;
}
probability ( Shoes | Grass ) {
  (soaked) 0.9, 0.1;
  (damp) 0.5, 0.5;
  (dry) 0.1, 0.9;
}
"""


@pytest.fixture
def cases(monkeypatch):
    monkeypatch.setattr(networks, "bif_text", lambda name: WET_GRASS)
    return networks.sample("wet-grass", 5000, random.Random(0))


def test_samples_follow_the_tables(cases):
    rain, hose_off, damp = cases["Rain"][0], cases["Hose"][1], cases["Grass"][1]
    assert rain.bit_count() / 5000 == pytest.approx(0.3, abs=0.02)
    given = rain & hose_off
    assert (given & damp).bit_count() / given.bit_count() == pytest.approx(0.7, abs=0.05)


@pytest.mark.parametrize(
    "learn", [learners.hill_climbing, learners.bayesian_hill_climbing, learners.hybrid]
)
def test_the_learners_find_a_clear_network(cases, learn):
    truth = networks.network("wet-grass").dags[0]
    assert class_distance(Dag(learn(cases)), truth) == 0


def test_the_page_has_a_place_for_each_part_and_only_that_is_rewritten():
    page = figures.PAGE.read_text(encoding="utf-8")
    for part, heading in figures.PARTS.items():
        assert page.index(f"\n## {heading}\n") < page.index(figures.start_of(part))
        page = figures.with_output(figures.with_output(page, part, "| old |"), part, f"| {part} |")
    assert "| old |" not in page and page.count(figures.END) == len(figures.PARTS)
    assert "--:|" not in page, "a table of figures stands outside the benchmark's output"
