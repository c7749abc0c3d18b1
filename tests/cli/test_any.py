"""`--any` and `any_graph=True`: the same answers for any graph, and a refusal that names them."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from PIL import Image

import cograph_gui as cg
from cograph_gui.cli import main
from tests import oracle

WHEEL = nx.wheel_graph(7)
QUESTIONS = [("count", "--at", "1"), ("interval", "(0,2]"), ("steps",), ("spectrum",), ("charpoly",)]


@pytest.fixture
def answer(capsys):
    def answer(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return answer


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_non_cograph_needs_the_flag_and_then_has_the_same_keys(answer, capsys, question):
    command, *rest = question
    assert main([command, "K1 * C6", *rest]) == 1
    refusal = capsys.readouterr()
    assert "Not a cograph: v2 – v3 – v4 – v5" in refusal.err and "--any" in refusal.err and not refusal.out
    cograph = answer(command, oracle.WORKED, *rest)
    assert answer(command, "K1 * C6", *rest, "--any").keys() == cograph.keys()
    assert answer(command, oracle.WORKED, *rest, "--any") == cograph


def test_the_answers_are_those_of_the_dense_matrix(answer):
    counts = answer("count", "K1 * C6", "--at", "2", "--matrix", "laplacian", "--any")
    assert (counts["below"], counts["equal"], counts["above"]) == oracle.dense_count(WHEEL, 2, "laplacian")
    found = answer("charpoly", "K1 * C6", "--any")
    assert found["coefficients"] == oracle.dense(WHEEL).charpoly().coeffs()[::-1]
    assert answer("spectrum", "K1 * C6", "--any")["eigenvalues"][-1]["exact"] == "1 + √7"
    found = answer("steps", "C5 + P4", "--any")
    assert [step["case"] for step in found["steps"]] == ["3b"] * 2 + ["pivot"] * 5
    assert sum(Fraction(value) > 0 for value in found["diagonal"].values()) == 3 + 2


@pytest.mark.parametrize(("text", "core"), [("K3", 0), ("P6", 0), ("C5", 5), ("K9 * C2000", 2001)])
def test_info_gives_the_core(answer, text, core):
    assert answer("info", text)["core"] == cg.core(text) == core


def test_a_core_past_the_limit_is_refused_before_any_output(capsys):
    for command, *rest in QUESTIONS:
        assert main([command, "C1500 * C1500", *rest, "--any", "--json"]) == 1
        refusal = capsys.readouterr()
        assert "core of 3,000 vertices" in refusal.err and not refusal.out


@pytest.mark.parametrize("what", [["cotree"], ["matrix", "--step", "3"], ["steps"], ["graph", "--step", "1"]])
def test_export_takes_the_flag(qapp, capsys, tmp_path, what):
    arguments = ["export", "K2 * C5 + P4", str(path := tmp_path / "out.png"), "--what", *what]
    assert main(arguments) == 1 and "--any" in capsys.readouterr().err and not path.exists()
    assert main([*arguments, "--any"]) == 0
    assert len(Image.open(path).getcolors(1 << 20)) > 10


def test_the_api_answers_only_those_who_opt_in():
    graph = nx.karate_club_graph()
    calls = {cg.count: [1], cg.count_interval: ["(0,2]"]}
    for function in (
        cg.inertia,
        cg.count,
        cg.count_interval,
        cg.steps,
        cg.diagonal,
        cg.charpoly,
        cg.spectrum,
    ):
        with pytest.raises(cg.NotACographError, match="any_graph=True") as refusal:
            function(graph, *calls.get(function, []))
        assert oracle.is_induced_path(graph, [int(name) for name in refusal.value.p4])
    assert cg.inertia(graph, any_graph=True) == oracle.dense_inertia(graph)
    assert cg.count(graph, 3, "distance", any_graph=True) == oracle.dense_count(graph, 3, "distance")
    assert cg.charpoly(graph, any_graph=True) == oracle.dense(graph).charpoly().coeffs()[::-1]
    assert sum(row.multiplicity for row in cg.spectrum(graph, any_graph=True).eigenvalues) == 34
    diagonal = cg.diagonal(graph, 1, any_graph=True)
    assert sum(value > 0 for value in diagonal.values()) == oracle.dense_count(graph, -1)[2]
    assert all(diagonal[step.k] == step.d_k for step in cg.steps(graph, 1, any_graph=True))
    assert cg.inertia(nx.empty_graph(0), any_graph=True) == (0, 0, 0)
