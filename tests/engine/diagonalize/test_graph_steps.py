"""The steps on any graph: every one's matrix, against row operations done on the dense matrix."""

import random
from itertools import permutations

import networkx as nx
import pytest
from flint import fmpq

from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.kinds import CORE, JOIN, PENDANT, UNION
from tests import oracle
from tests.any_graphs import are_twins, atlas, grown, seeded

PARENT = {"1": JOIN, "2": UNION, "3": PENDANT, "p": CORE}


def run_of(graph, x=0):
    return GraphRun(matrix_of(from_networkx(graph)), fmpq(x))


def cases(run):
    return [(step.case, step.k, step.l) for step in run]


def check(graph, run):
    """After each step the matrix is the graph that is left and the fill, with the values on its diagonal."""
    order, congruence = len(graph), run.congruence()
    matrix = oracle.dense(graph)
    for vertex in graph:
        matrix[vertex, vertex] = run.x
    for number, step in enumerate(run, 1):
        before = matrix.tolist()
        assert (step.alpha, step.beta) == (before[step.k][step.k], before[step.l][step.l])
        done, since = congruence.around_step(number)
        for _, target, source, factor in congruence.operations[since:done]:
            assert target != source
            move = matrix**0
            move[target, source] = factor
            matrix = move * matrix * move.transpose()
        rows, pivot = matrix.tolist(), run.pivot(number)
        assert rows == congruence.matrix(done)
        assert [rows[v][v] for v in graph] == run.values_at(number)
        entries = {(u, v): rows[u][v] for u in graph for v in range(u + 1, order) if rows[u][v]}
        left = graph.subgraph(v for v in graph if run.left_at[v] > number)
        if pivot:
            assert all(u in left and v in left for u, v in entries)
            assert pivot.fill == [(u, v) for u, v in entries if not before[u][v]]
            assert congruence.fill(rows) == {
                pair for ends in entries if not graph.has_edge(*ends) for pair in permutations(ends)
            }
        else:
            assert entries == {tuple(sorted(edge)): 1 for edge in left.edges}
    assert run.values_at(len(run)) == run.diagonal
    assert run.tally(len(run))[::-1] == oracle.dense_count(graph, -run.x)


def check_trees(run):
    for position, step in enumerate(run):
        tree = run.tree_at(position)
        assert set(tree.names) == {name for v, name in enumerate(run.names) if run.left_at[v] > position}
        k, l = (tree.links.parents[tree.find(run.names[v])] for v in (step.k, step.l))
        assert k == l >= 0 and tree.kinds[k] == PARENT[step.case[0]]


@pytest.mark.slow
@pytest.mark.parametrize("x", [0, 1])
def test_every_graph_of_up_to_seven_vertices(x):
    seen = set()
    for graph in atlas():
        check(graph, run := run_of(graph, x))
        check_trees(run)
        seen.update(step.case for step in run)
    assert seen >= {"1a", "2a", "3a", "3b", "pivot", *(["1b", "1c", "2c"] if x else ["2b"])}


def test_larger_graphs_meet_every_case():
    seen = set()
    for number, graph in enumerate(seeded(12, 16)):
        check(graph, run := run_of(graph, [0, 1, -1, 2, fmpq(1, 2)][number % 5]))
        check_trees(run)
        seen.update(step.case for step in run)
    assert seen >= {"1a", "1b", "2a", "2b", "3a", "3b", "pivot"}


def test_a_pendant_of_value_zero_takes_its_neighbour_with_it():
    run = run_of(graph := nx.path_graph(4))
    assert cases(run) == [("3b", 0, 1), ("3b", 3, 2)]
    assert run.diagonal == [2, fmpq(-1, 2), fmpq(-1, 2), 2]
    check(graph, run)


def test_a_pendant_of_a_vertex_that_has_left_keeps_its_value():
    run = run_of(graph := nx.star_graph(3))
    assert cases(run) == [("3b", 1, 0)] and run.isolated == [2, 3]
    check(graph, run)


def test_a_twin_stands_in_for_a_vertex_that_has_left():
    graph = nx.cycle_graph(5)
    graph.add_edges_from([(5, 1), (5, 4), (5, 6)])  # 5 is 0's twin, once the pendant 6 has gone
    run = run_of(graph)
    assert cases(run)[0] == ("3b", 6, 5)
    assert sorted(pivot.step.k for pivot in run.pivots) == [0, 1, 2, 3, 4]
    check(graph, run)


def test_a_core_that_loses_a_vertex_is_pruned_again():
    graph = nx.cycle_graph(5)
    graph.add_edge(0, 5)
    assert [step.case for step in run_of(graph)] == ["3b"] * 3
    assert [step.case for step in run_of(graph, 3)] == ["3a", *["pivot"] * 5]


def test_any_pair_that_the_rules_allow_can_be_chosen_and_no_other():
    rng = random.Random(1)
    for number, graph in enumerate(seeded(5, 10)):
        run = run_of(graph, number % 3)
        for _ in range(3):
            position = rng.randrange(min(run.core_position + 1, len(run)))
            left, branches = graph.subgraph(v for v in graph if run.left_at[v] > position), []
            for k, l in permutations(left, 2):
                if are_twins(left, k, l) or list(left[k]) == [l] or list(left[l]) == [k]:
                    branches.append(branch := run.branch(position, str(k), str(l)))
                    assert list(branch)[:position] == list(run)[:position]
                    assert {branch[position].k, branch[position].l} == {k, l}
                else:
                    with pytest.raises(CographError, match="are not twins"):
                        run.branch(position, str(k), str(l))
            check(graph, run := rng.choice(branches or [run]))


def test_no_pair_is_taken_after_a_pivot_or_with_a_vertex_that_has_left():
    with pytest.raises(CographError, match="no longer apply"):
        run_of(nx.cycle_graph(5)).branch(1, "2", "3")
    with pytest.raises(CographError, match="1 has left the graph"):
        run_of(nx.path_graph(6)).branch(1, "2", "1")


def test_the_matrix_of_a_large_graph_is_that_of_its_core():
    run = run_of(graph := grown(80, 3, nx.petersen_graph()), fmpq(1, 3))
    congruence = run.congruence()
    assert congruence.only_core and len(congruence.names) == 10
    assert congruence.around_step(run.core_position) == (0, 0)
    diagonal = [run.diagonal[int(name)] for name in congruence.names]
    last = congruence.matrix(congruence.around_step(len(run))[0])
    assert last == [[value * (i == j) for j in range(10)] for i, value in enumerate(diagonal)]
    assert run.tally(len(run))[::-1] == oracle.dense_count(graph, fmpq(-1, 3))


def test_a_core_too_large_to_show_still_has_a_diagonal(monkeypatch):
    run = run_of(nx.cycle_graph(200))
    assert run.tally(len(run)) == (99, 2, 99)
    with pytest.raises(LimitError, match="core of up to 40"):
        run.congruence()
    monkeypatch.setattr("cograph_gui.engine.diagonalize.elimination.MAX_ELIMINATED_ENTRIES", 10)
    with pytest.raises(LimitError, match="core of 200 vertices fills in"):
        run_of(nx.cycle_graph(200))
