"""The words of a run name the matrix that it is on, and their sums are right."""

import pickle
import re
from fractions import Fraction

import networkx as nx
import pytest
from flint import fmpq

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import MATRICES
from cograph_gui.teaching.sentences import operations_sentence
from tests.oracle import dense_count
from tests.teaching.runs import NAMES, one_of_each, trace


def test_a_laplacian_step_shows_its_weight():
    run = trace("(a + b) * c", 1, "laplacian")
    assert run.title() == "Diagonalizing L + xI for x = 1 (Laplacian matrix)"
    assert run.explanation(0).title == "Start with the diagonal of L + xI"
    told = run.explanation(2)
    assert [told.title, *told.lines] == [
        "Case 1a: join, α + β ≠ 2w",
        "b and c are siblings under a join, with α = 1, β = 3 and w = −1.",
        "d(b) = α + β − 2w = 1 + 3 − 2·(−1) = 6",
        "d(c) = (αβ − w²)/(α + β − 2w) = (1·3 − (−1)²)/6 = 1/3",
        "Done: 3 eigenvalues above −1; 0 equal; 0 below.",
    ]


def value_of(side, step):
    """One side of a printed equation, worked out by Python."""
    source = re.sub(r"(?<=[0-9αβ])(?=[αβw])", "*", side).translate(str.maketrans({"−": "-", "·": "*"}))
    source = re.sub(r"[0-9]+", r"F(\g<0>)", source).replace("²", "**2")
    letters = dict(zip("αβw", (Fraction(str(v)) for v in (step.alpha, step.beta, step.w)), strict=True))
    return eval(source, {"F": Fraction, **letters})


@pytest.mark.parametrize("matrix", NAMES)
def test_every_side_of_a_steps_sums_has_the_steps_value(matrix):
    for run, number in one_of_each(matrix):
        step, told = run.step(number), run.explanation(number)
        if step.case != "pivot" and "≈" not in "".join(told.arithmetic):
            for line, new in zip(told.arithmetic, (step.d_k, step.d_l), strict=True):
                assert {value_of(side, step) for side in line.split(" = ")[1:]} == {Fraction(str(new))}
        [row] = run.rules_in_use(number)
        assert step.case in run.rules.rows[row][0] and row in run.rules_at_hand(number)


@pytest.mark.parametrize("matrix", NAMES[1:])
def test_only_the_adjacency_matrix_is_called_a_or_speaks_of_adjacent_twins(matrix):
    for run, number in one_of_each(matrix):
        words = [run.title(), run.rules.spoken, *(" ".join(run.explanation(n).lines) for n in (0, number))]
        assert not re.search("adjacent|the value x", " ".join(words))
        assert ("A + xI" in " ".join(words)) == (matrix == "weighted adjacency")


def test_a_rescaled_matrix_says_so():
    told = trace("K3", 0, "randic").explanation(0)
    assert "D^(1/2)(R + xI)D^(1/2)" in told.title and "degrees" in told.situation


@pytest.mark.parametrize("matrix", NAMES)
def test_the_operations_of_a_run_end_in_its_diagonal(matrix):
    for run in {run for run, _ in one_of_each(matrix)}:
        congruence, vertices = run.congruence(), range(run.order)
        diagonal = [[run.diagonal[i] * (i == j) for j in vertices] for i in vertices]
        assert congruence.matrix(len(congruence.operations)) == diagonal


def test_siblings_that_are_no_twins_in_the_eccentricity_matrix_are_refused():
    run = trace("(a + b) * c * (d + e)", 1, "eccentricity")
    assert [run.pair(number) for number in (1, 2, 3)] == [("a", "b"), ("d", "e"), ("b", "e")]
    with pytest.raises(CographError, match="entries with e are 0 and 1"):
        run.branch(2, "b", "c")


def test_a_caption_lists_every_operation_of_case_1c():
    run = trace("(a + b) * c * d * e", fmpq(4, 3))
    congruence = run.congruence()
    assert operations_sentence(congruence, *congruence.around_step(2), run.worked_on) == (
        "R(b) ← R(b) − R(c); R(i) ← R(i) + 3·R(b) for i = d, e; R(c) ← R(c) + (1/2)·R(b); "
        "R(b) ← R(b) + (1/3)·R(c), and on columns"
    )


@pytest.mark.parametrize("text", ["K3", "C5"])
def test_a_trace_can_come_back_from_another_process(text):
    run = trace(text, 1, "laplacian")
    assert pickle.loads(pickle.dumps(run)).explanation(1) == run.explanation(1)


@pytest.mark.parametrize("matrix", [str(matrix) for matrix in MATRICES])
def test_the_signs_of_a_run_with_a_core_count_the_eigenvalues(matrix):
    graph = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5), nx.empty_graph(1), nx.path_graph(2)]))
    run = trace("C5 * K1 * 2K1", -1, matrix)
    assert run.tally(len(run))[::-1] == dense_count(graph, 1, matrix)
    for position in range(len(run) + 1):
        frame = run.picture(position)
        assert set(frame.pair) <= set(frame.forest.names)
