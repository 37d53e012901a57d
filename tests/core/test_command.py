"""The command, as a user runs it."""

import io
import json
import re
import runpy
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from consensus_dag.cli import COMMANDS, main, make_parser
from consensus_dag.paper.runs import METHODS
from tests.support import ROOT, SHARED, dag, needs_shared, panel

FILES = {
    "first.dag": "J -> I -> K -> L",
    "second.dag": "I -> J -> L -> K",
    "g.dag": "I -> K <- J; J -> L -> M",
    "states.dag": "states: I=3",
}
BOTH = "first.dag second.dag"
MAP = "map g.dag --order M,I,K,J,L"
MAP_ARCS = "I -> {J K}; J -> L; K -> J; M -> {J K L}"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in a folder that holds `FILES`. `more` are words with spaces in them."""
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)

    def run(line, *more, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main([*line.split(), *map(str, more)])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


def test_find_prints_a_consensus_that_check_accepts(run):
    status, out, err = run(f"find {BOTH}")
    assert status == 0 and out.startswith("# 11 parameters, proven minimal\n")
    assert re.fullmatch(r'note: .* 5 arcs, and the mean input 3\. .*"consensus-dag vote"\.\n', err)
    assert run("find first.dag first.dag").err == ""
    checked = run(f"check - {BOTH}", stdin=out)
    assert checked.status == 0 and re.match(r"Yes.* 11 parameters.\nIt has no arc to", checked.out)


def test_find_writes_json_to_a_file_that_reads_back(run):
    assert run(f"find {BOTH} --to json -o result.json")[:2] == (0, "")
    result = json.loads(Path("result.json").read_text())
    assert (result["parameters"], result["parameters_text"], result["optimal"]) == (11, "11", True)
    assert [entry["name"] for entry in result["maps"]] == ["first", "second"]
    assert run(f"check result.json {BOTH}").status == 0
    assert run(f"find {BOTH} --to json --output -").json == result


def test_an_order_flag_beats_an_order_line_and_both_stop_the_search(run):
    text = "order: C, A, B\nA -> C <- B"
    assert run("find - --to json", stdin=text).json["order"] == ["C", "A", "B"]
    assert run("map - --to json", stdin=text).json["parameters"] == 7
    assert run("find - --to json --order B,A,C", stdin=text).json["parameters"] == 6


def test_a_seed_gives_one_answer_and_no_time_still_gives_a_consensus(run):
    assert run(f"find {BOTH} --seed 7") == run(f"find {BOTH} --seed 7")
    assert run(f"check - {BOTH}", stdin=run(f"find {BOTH} --time-limit 0").out).status == 0


def test_a_file_of_states_applies_to_the_others(run):
    assert run("convert first.dag states.dag --to json").json["states"]["I"] == 3


def test_convert_goes_to_json_and_back(run):
    as_json = run(f"convert {BOTH} --to json").out
    assert run("convert - --from json", stdin=as_json) == run(f"convert {BOTH}")
    assert run("convert - --from text", stdin=as_json).status == 2


def test_a_matrix_takes_names_and_can_be_turned(run):
    line, matrix = "convert - --from matrix --names A,B", "0,1\n0,0\n"
    assert dag(run(line, stdin=matrix).out) == dag("A -> B")
    assert dag(run(f"{line} --transpose", stdin=matrix).out) == dag("B -> A")


def test_warnings_go_to_standard_error(run):
    status, out, err = run("find first.dag g.dag")
    assert status == 0 and "warning" not in out and err.startswith('warning: "first" lacks M')


@pytest.mark.parametrize("method", METHODS)
def test_every_method_prints_the_same_map_with_or_without_steps(run, method):
    line = f"{MAP} --method {method}"
    plain, watched = run(line), run(f"{line} --steps")
    assert plain == run(MAP) and dag(plain.out) == dag(watched.out) == dag(MAP_ARCS)
    assert f"# {method} line " in watched.out and watched.out.endswith(plain.out)
    result = run(f"{line} --steps --to json").json
    steps = result.pop("steps")
    assert result == run(f"{MAP} --to json").json
    assert (steps[-1]["parameters"], steps[-1]["parameters_text"]) == (18, "18")


def test_sinks_run_the_original_method_and_name_the_surplus_arc(run):
    found = run(f"{MAP} --method A --sinks M,L,K,J,I --steps --to json")
    assert found.err == "warning: This is not the MDI map: it could drop M -> I.\n"
    assert found.json["parameters"] == 19 and ["M", "I"] in found.json["arcs"]
    first = next(step for step in found.json["steps"] if step["reversed"])
    assert (first["line"], first["added"], first["reversed"]) == (5, [["I", "J"]], ["J", "K"])


@pytest.mark.parametrize("method", METHODS)
def test_hidden_causes_stay_out_of_the_map(run, method):
    found = run(f"map - --order A,B,C --steps --method {method}", stdin="A -> B <-> C")
    assert dag(found.out) == dag("A -> B -> C; A -> C")


def test_odd_names_stay_text(run):
    text, order = r'"<img src=x onerror=alert(1)>" -> "a\"b\\" -> 雨', r'雨, "a\"b\\", '
    found = run("map - --method B2 --steps --order", order + text[:30], stdin=text)
    assert dag(found.out) == dag(text.replace("->", "<-"))


def test_a_line_break_in_a_name_does_not_end_a_comment(run):
    source = json.dumps({"dags": [{"arcs": [["a\nb \x1b", "c"]]}], "order": ["c", "a\nb \x1b"]})
    out = run("map - --method A --steps", stdin=source).out
    assert len(dag(out).nodes) == 2 and "\x1b" not in out


def test_steps_hold_counts_of_any_length(run):
    parents = [f"v{i}" for i in range(730)]
    text = f"states: {', '.join(f'{p}=1000000' for p in parents)}\n{{{' '.join(parents)}}} -> z"
    found = run("map - --steps --to json --order", ",".join([*parents, "z"]), stdin=text)
    result = json.loads(found.out, parse_int=str)
    assert len(result["parameters"]) > 4300
    assert result["steps"][-1]["parameters"] == result["parameters"]


def test_check_says_no_with_a_witness_and_the_lacking_arc(run):
    status, out, _ = run("check - g.dag", stdin="I -> K <- J; J -> L")
    assert status == 1 and out.startswith("No. ") and '"g" denies it' in out
    assert "lacks 1 arc: L -> M." in out


def test_check_names_spare_arcs(run):
    candidate = FILES["g.dag"] + "; I -> M"
    assert "It could drop 1 arc: I -> M." in run("check - g.dag", stdin=candidate).out
    found = run("check - g.dag --to json", stdin=candidate)
    assert found.status == 0
    assert [found.json[key] for key in ("valid", "lacking", "spare")] == [True, [], [["I", "M"]]]


def test_ask_gives_each_verdict(run):
    status, out, _ = run(f"ask {BOTH} -x I -y L --given K --seed 1 --time-limit 5")
    assert status == 0 and out.splitlines()[:3] == [
        '"second" denies that I is independent of L given K.',
        '  "first": yes',
        '  "second": no, the route I -> J -> L is active',
    ]
    lost = run(f"ask {BOTH} -x I -y L --given J,K --order J,I,L,K --to json").json
    assert (lost["shared"], lost["lost"]) == (True, True)
    assert lost["consensus"]["route"] == {"nodes": ["I", "L"], "marks": ["->"]}


def test_optima_reads_back_as_a_panel(run):
    out = run(f"optima {BOTH}").out
    assert len(panel(out).dags) == 2 and "There are no others" in out and "1 independence" in out
    assert "There are more" in run(f"optima {BOTH} --most 1").out
    found = run(f"optima {BOTH} --to json")
    assert (found.json["parameters"], found.json["complete"]) == (11, True)
    assert panel(found.out) == panel(out)


def test_g2h_plays_from_an_input_to_the_consensus(run):
    run(f"find {BOTH} -o h.dag")
    assert run("g2h first.dag h.dag").out.endswith("G2H line 3: G now equals H.\n")
    steps = run("g2h second.dag h.dag --to json").json["steps"]
    assert (steps[0]["parameters"], steps[-1]["parameters"]) == (7, 11)


def test_reduce_poses_a_feedback_arc_set_and_reads_it_back(run):
    Path("loop.dag").write_text("a -> b -> a")
    assert run("reduce loop.dag -o panel.dag") == (0, "", "")
    assert Path("panel.dag").read_text().startswith("# The optimum is 436 + 2k")
    assert panel(run("reduce loop.dag --to json").out) == panel(Path("panel.dag").read_text())
    run("find panel.dag -o best.dag")
    assert dag(run("reduce loop.dag --consensus best.dag").out) in (dag("a -> b"), dag("b -> a"))
    assert len(run("reduce loop.dag --consensus best.dag --to json").json["arcs"]) == 1


@pytest.mark.parametrize("command", ["find", "map", "convert", "check first.dag"])
@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("A -> B\nB -> C\nC -> A", ":3", "cycle: A -> B -> C -> A"),
        ("A -> B\nB -> ? C", ":2", 'Unexpected "?"'),
        ("\ndag {\nA -> B", ":2", "not closed"),
        ('A -> "B', ":1", "not closed"),
        ("A -> B\nstates: A=0", ":2", "cannot have 0 states"),
        ("A -> B\norder: A", ":2", 'misses "B"'),
        ("A -> B\norder: A, B, A", ":2", 'repeats "A"'),
        ("", "", "empty"),
        (None, "", "no such file"),
    ],
)
def test_bad_input_gets_one_line_with_its_place_and_cause(run, command, text, line, cause):
    if text is not None:
        Path("bad.dag").write_text(text)
    status, out, err = run(f"{command} bad.dag")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(f"bad.dag{line}: ") and cause in err


@pytest.mark.parametrize(
    ("line", "stdin", "cause"),
    [
        ("", "", "COMMAND"),
        ("find", "", "FILE"),
        ("find g.dag --to png", "", "invalid choice"),
        ("find g.dag --from tikz", "", "invalid choice"),
        ("find g.dag --time-limit -1", "", "not a number of seconds"),
        ("find g.dag --seed x", "", "invalid int"),
        ("find g.dag --order I,J", "", "misses"),
        ("find g.dag --order I;J", "", "Separate names with commas"),
        ("find g.dag -o nowhere/out.dag", "", "nowhere/out.dag: This file cannot be written"),
        ("find .", "", "cannot be read"),
        ("find a.dag b.dag", "", "b.dag: There is no such file"),
        ("find states.dag", "", "no DAG"),
        ("find -", "A ->", "<stdin>:1: "),
        ("map g.dag", "", "needs an order"),
        (f"map {BOTH} --order I,J,K,L", "", "exactly one DAG"),
        (f"{MAP} --method C", "", "invalid choice"),
        (f"{MAP} --steps --to dot", "", "cannot hold steps"),
        (f"{MAP} --sinks M,L,K,J,I", "", "takes no sinks"),
        ("check - g.dag", "dag { I } dag { J }", "<stdin>: The candidate must be exactly one"),
        ("check - g.dag", "I -> Q", '<stdin>: The candidate names "Q"'),
        ("ask g.dag -x I", "", "-y"),
        ("ask g.dag -x I -y I", "", "both hold"),
        ("optima g.dag --most 0", "", "from 1 up"),
        ("optima -", " ".join("ABCDEFGHIJKLM"), "at most 12 variables"),
        (f"g2h {BOTH}", "", '"second" is no I-map'),
        ("g2h - first.dag", "I <-> J", "hidden cause"),
        ("g2h first.dag -", "dag { I } dag { J }", "<stdin>: H must be exactly one"),
        ("reduce -", "a <-> b", "<stdin>:1: The reduction takes only arcs"),
        ("reduce g.dag --consensus g.dag", "", "g.dag: This is no consensus"),
        ("reduce g.dag --consensus g.dag --to dot", "", "text or json"),
    ],
)
def test_bad_usage_ends_with_status_2(run, line, stdin, cause):
    status, out, err = run(line, stdin=stdin)
    assert (status, out) == (2, "") and cause in err


def test_the_reference_names_every_command_and_flag(run):
    reference = (ROOT / "docs" / "command.md").read_text(encoding="utf-8")
    for command, *_ in COMMANDS:
        status, out, _ = run(f"{command} --help")
        assert status == 0 and command in make_parser().format_help()
        for word in (f"consensus-dag {command}", *re.findall(r"(?<![\w-])--?[a-z][a-z-]*", out)):
            assert word in reference


def test_the_module_runs_as_a_program_whatever_the_locale():
    done = subprocess.run(
        [sys.executable, "-m", "consensus_dag", "convert", "-"],
        input="雨 -> Straße".encode(),
        capture_output=True,
        cwd=ROOT / "pycore",
        env={"PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, dag(done.stdout.decode())) == (0, dag("雨 -> Straße"))


SAMPLES = sorted([*SHARED.glob("panels/*-*[0-9].json"), *SHARED.glob("real/*/panel.json")])


@needs_shared
@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_oracle_accepts_the_consensus_of_each_sample_panel(run, path):
    judge = runpy.run_path(SHARED / "oracle.py")["judge"]
    found = run("find --to json --time-limit 0.1", path)
    assert found.status == 0
    assert judge(json.loads(path.read_bytes()), found.json["arcs"]) == found.json["parameters"]
