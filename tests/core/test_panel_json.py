import json

import pytest

from tests.core.reading import edges, notices, read, refusal


def test_only_the_arcs_are_needed():
    assert edges('{"dags": [{"arcs": [["A", "B"], [1, 2]], "bidirected": null}]}') == {"A>B", "1>2"}


def test_fields_may_have_any_case_and_counts_any_spelling():
    text = '{"Version": "1", "States": {"A": 3.0, "B": "4", "C": null}, "ARCS": [["A", "B"]]}'
    assert read(text).states == {"A": 3, "B": 4}


def test_a_result_with_a_count_of_thousands_of_digits_opens():
    assert edges(f'{{"arcs": [["A", "B"]], "parameters": {"9" * 6000}}}') == {"A>B"}


def test_what_is_skipped_gets_a_notice():
    text = '{"states": {"Z": 3}, "dags": [{"arcs": [["A", "B"]], "bidirect": []}]}'
    assert '"bidirect", which is skipped' in notices(text)
    assert 'No DAG has "Z"' in notices(text)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([], "no panel"),
        ({"nodes": ["A"]}, "no panel"),
        ({"version": 2, "dags": []}, "version 2"),
        ({"dags": []}, "no DAG"),
        ({"dags": {}}, '"dags" must be a list'),
        ({"dags": [{"edges": []}]}, 'DAG 1 of "dags" must be an object with "arcs"'),
        ({"dags": [{"name": 1, "arcs": []}]}, "must be a string"),
        ({"arcs": [["A", "B"], ["A"]]}, 'Item 2 in "arcs" of DAG 1 must be a pair'),
        ({"arcs": ["AB"]}, "must be a list"),
        ({"arcs": [["A", None]]}, "only names"),
        ({"arcs": [["A", "\ud800"]]}, "not valid Unicode"),
        ({"nodes": ["A"], "arcs": [["A", "B"]]}, '"B", which "nodes" lacks'),
        ({"arcs": [["A", "B"], ["B", "A"]]}, "cycle: A -> B -> A"),
        ({"arcs": [["A", "B"]], "states": [3]}, '"states" must be an object'),
        ({"arcs": [["A", "B"]], "states": {"A": True}}, "whole number"),
        ({"arcs": [["A", "B"]], "states": {"A": 1e300}}, "whole number"),
        ({"dags": [{"arcs": [["A", "B"]]}], "order": ["A"]}, 'misses "B"'),
    ],
)
def test_bad_panels_get_their_cause(data, cause):
    assert cause in refusal(json.dumps(data), "json")


def test_broken_json_gets_its_line_and_column():
    assert refusal('{"arcs":\n  [,]}').startswith("line 2: This is not valid JSON at column 4")
