import gzip
import io
import json
import os
import signal
import subprocess
import sys

import networkx as nx
import pytest
from flint import fmpq

from cograph_gui.cli import main
from cograph_gui.engine.surds import Surd
from tests.oracle import (
    MATRICES,
    PUBLIC,
    ROOT,
    WORKED,
    cotree,
    deep_expression,
    dense,
    dense_count,
    dense_energy,
    golden,
    graph_by_definition,
    is_induced_path,
    needs_public,
)


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def ask(run):
    def ask(*arguments):
        status, out, err = run(*arguments, "--json")
        assert (status, err) == (0, "")
        return [json.loads(line) for line in out.splitlines()]

    return ask


def test_info_gives_the_cotree_and_inertia_or_a_p4(ask):
    [info] = ask("info", WORKED)
    assert (info["vertices"], info["edges"], info["cograph"], info["notes"]) == (9, 29, True, [])
    assert info["inertia"] == {"positive": 3, "zero": 1, "negative": 5}
    assert ask("info", info["expression"]) == [info]
    [path] = ask("info", "Ch")
    assert not path["cograph"] and path["p4"] in (list("0123"), list("3210"))


@pytest.mark.parametrize("trace", golden("traces"))
def test_steps_print_the_golden_traces(ask, trace):
    [answer] = ask("steps", trace["expression"], "--x", trace["x"])
    steps = [step | {"w": "1" if step["case"][0] == "1" else "0"} for step in trace["steps"]]
    assert (answer["steps"], answer["diagonal"]) == (steps, trace["diagonal"])


@pytest.mark.parametrize("case", golden("counts"))
def test_count_and_charpoly_print_the_golden_values(ask, case):
    for point, counts in case["below_equal_above"].items():
        [answer] = ask("count", case["expression"], "--at", point)
        assert [answer[key] for key in ("below", "equal", "above")] == counts
    assert ask("charpoly", case["expression"])[0]["coefficients"] == case["charpoly"]


@pytest.mark.parametrize(
    ("interval", "count"), [("(-1,0]", 1), ("[-1,0]", 3), ("(-1,0)", 0), ("(-inf,inf)", 9), ("[0,0]", 1)]
)
def test_interval_takes_any_brackets(ask, interval, count):
    assert ask("interval", WORKED, interval)[0]["count"] == count


def test_matrix_chooses_another_matrix(ask):
    [answer] = ask("count", WORKED, "--at", "7", "--matrix", "laplacian")
    assert (answer["below"], answer["equal"], answer["above"]) == dense_count(
        graph_by_definition(cotree(WORKED)), 7, "laplacian"
    )


@pytest.mark.parametrize("matrix", MATRICES)
def test_every_matrix_has_its_polynomial_energy_and_verdict(ask, matrix):
    graph = graph_by_definition(cotree(WORKED))
    [answer] = ask("charpoly", WORKED, "--matrix", matrix)
    expected = dense(graph, matrix).charpoly().coeffs()[::-1]
    assert answer["coefficients"] == [int(c) if c.q == 1 else str(c) for c in expected]
    [answer] = ask("spectrum", WORKED, "--matrix", matrix)
    assert float(answer["energy"]) == pytest.approx(dense_energy(graph, matrix), abs=1e-9)
    assert (answer["matrix"], answer["borderenergetic"]) == (matrix, False)


@pytest.mark.parametrize("matrix", ["distance-laplacian", "distance-signless", "eccentricity"])
def test_a_matrix_of_distances_refuses_a_disconnected_graph(run, matrix):
    status, out, err = run("charpoly", "2K2", "--matrix", matrix)
    assert status and not out and "needs a connected graph" in err


def test_spectrum_gives_digits_closed_forms_and_a_verdict(ask):
    [answer] = ask("spectrum", "K{1,2}", "--digits", 30)
    top = answer["eigenvalues"][-1]
    assert (top["value"], top["multiplicity"], top["exact"]) == ("1.414213562373095048801688724210", 1, "√2")
    [answer] = ask("spectrum", "3K2 * K4")
    assert (answer["energy"], answer["borderenergetic"]) == ("18", True)


@pytest.mark.parametrize("point", ["-sqrt(2)", "−√2", r"-\sqrt{2}", "(-2)/2^(1/2)"])
def test_a_surd_is_counted_at_however_it_is_typed(run, point):
    assert run("count", "3K{1,2}", "--at", point) == (0, "0 below −√2, 3 equal, 6 above\n", "")


def test_the_census_finds_the_cographs_with_a_surd_as_an_eigenvalue(ask):
    found = ask("census", 6, "--multiplicity", "sqrt(2)=1")
    root = Surd(fmpq(0), fmpq(1), 2)
    graphs = {row["graph6"]: nx.from_graph6_bytes(row["graph6"].encode()) for row in ask("census", 6)}
    assert found and [row["graph6"] for row in found] == [
        code for code, graph in graphs.items() if dense_count(graph, root)[1] == 1
    ]


def test_text_output_is_for_people(run):
    assert run("count", WORKED, "--at", "-3/2") == (0, "1 below −3/2, 0 equal, 8 above\n", "")


@needs_public
def test_all_graphs_on_six_vertices_give_66_cographs_and_a_true_p4_for_the_rest(ask):
    path = PUBLIC / "graphfilter-graphs7.g6"
    answers, graphs = ask("info", path), nx.read_graph6(path)
    assert (len(answers), sum(answer["cograph"] for answer in answers)) == (156, 66)
    assert all(
        a["cograph"] or is_induced_path(g, list(map(int, a["p4"])))
        for a, g in zip(answers, graphs, strict=True)
    )


def test_in_a_list_bad_lines_are_named_and_the_rest_answered(run, monkeypatch):
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b">>graph6<<Bw\r\nCh\r\nC\r\nC~\r\n")))
    )
    status, out, err = run("count", "-", "--at", "0", "--json")
    assert (status, [json.loads(line)["below"] for line in out.splitlines()]) == (1, [2, 3])
    assert [line.split(":")[1] for line in err.splitlines()] == [" Line 2", " Line 3"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["count", "K3", "--at", "1/0"], "zero"),
        (["count", "K3", "--at", "nan"], "not a number"),
        (["count", "K3", "--at", "1e999999999"], "10,000"),
        (["count", "Ch", "--at", "0"], "induced path"),
        (["count", "2K2", "--at", "0", "--matrix", "distance"], "connected"),
        (["interval", "K3", "(2,1]"], "left end"),
        (["info", "(a + b"], "Column"),
        (["info", "K99999999999"], "10,000,000"),
        (["info", "missing.g6"], "missing.g6"),
        (["info", "0 1\n1 0\n"], "--format"),
        (["convert", "K3", "out.xyz"], "extension"),
        (["census", "99"], "24"),
        (["census", "5", "--multiplicity", "3"], "needs an ="),
    ],
)
def test_unusable_input_gets_one_line_and_status_1(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out, len(err.splitlines())) == (1, "", 1) and cause in err


@pytest.mark.parametrize(
    "arguments", [[], ["count", "K3"], ["census", "5", "--part", "3/2"], ["spectrum", "K3", "--matrix", "x"]]
)
def test_bad_usage_gets_status_2(arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    assert stop.value.code == 2


def test_an_unexpected_error_is_logged_without_a_traceback(run, monkeypatch, home):
    monkeypatch.setattr("cograph_gui.cli.reports.Solver", None)
    status, _, err = run("info", "K3")
    assert (
        status == 1
        and "errors.log" in err
        and "Traceback" not in err
        and "Traceback" in (home / "errors.log").read_text()
    )


def test_convert_writes_by_extension_and_says_what_was_dropped(run, tmp_path):
    status, _, err = run("convert", "digraph { a -> b; b -> b; c }", tmp_path / "g.gml")
    assert status == 0 and "loop" in err
    assert sorted(nx.read_gml(tmp_path / "g.gml").degree) == [("a", 1), ("b", 1), ("c", 0)]


def test_a_100000_deep_cotree_counts_saves_and_reopens(ask, tmp_path):
    (tmp_path / "deep.expr").write_text(deep_expression(100_000))
    ask("convert", tmp_path / "deep.expr", tmp_path / "deep.cograph")
    [answer] = ask("count", tmp_path / "deep.cograph", "--at", "0")
    assert (answer["below"], answer["equal"], answer["above"]) == (50_000, 1, 50_000)


def test_the_census_filters_counts_and_splits(ask):
    whole = ask("census", 6, "--where", "connected", "--where", "integral")
    parts = [
        line
        for i in (1, 2, 3)
        for line in ask("census", 6, "--where", "connected", "--where", "integral", "--part", f"{i}/3")
    ]
    assert parts == whole and ask("census", 6, "--count") == [{"count": 66}]
    for line in whole:
        assert nx.is_isomorphic(
            nx.from_graph6_bytes(line["graph6"].encode()), graph_by_definition(cotree(line["expression"]))
        )


def test_small_questions_load_neither_qt_nor_numba():
    code = (
        "import sys; from cograph_gui.cli import main; main(['spectrum', "
        "'K3']); print({'PySide6', 'numba'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    assert result.stdout.splitlines()[-1] == b"set()"


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_progress_and_ctrl_c_stops_cleanly():
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "cograph_gui.cli", "census", "22", "--where", "integral", "--count"]
    with subprocess.Popen(
        command, cwd=ROOT, stderr=theirs, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        os.close(theirs)
        shown = b""
        while b"Searching" not in shown:  # on a first run, the compiler's notice comes before it
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
    shown += os.read(ours, 10_000)
    os.close(ours)
    assert (
        process.returncode == 130
        and b"Searching" in shown
        and b"Stopped" in shown
        and b"Traceback" not in shown
    )
