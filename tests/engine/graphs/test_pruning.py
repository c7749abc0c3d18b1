"""Pruning sequences, against the definitions of twins, pendants and the core."""

import networkx as nx
import numpy as np
import pytest

from cograph_gui.engine.graphs import pruning
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, PENDANT, UNION
from cograph_gui.engine.graphs.pruning import pruning_of
from tests.any_graphs import are_twins, atlas, core_order, grown, seeded
from tests.oracle import edge_set


def check_steps(graph, found):
    left = graph.copy()
    for k, l, relation in found:
        if relation == PENDANT:
            assert list(left[k]) == [l]
        else:
            assert are_twins(left, k, l) and left.has_edge(k, l) == (relation == JOIN)
        left.remove_node(k)
    core = found.core.tolist()
    assert core == [v for v in left if left[v]]
    assert edge_set(left) == {frozenset((core[u], core[v])) for u, v in found.core_graph().edges()}


def edges_of_decomposition(found):
    """Each subtree offers some of its vertices to the rest: all its children's, or only its stem's."""
    kinds, arity, vertices = (column.tolist() for column in found.decomposition)
    edges, stack, leaves = set(), [], iter(vertices)

    def join(first, second):
        edges.update(frozenset((u, v)) for u in first for v in second)

    for kind, count in zip(kinds, arity, strict=True):
        *others, offered = [[next(leaves)]] if kind == LEAF else [stack.pop() for _ in range(count)][::-1]
        for other in others:
            if kind != UNION:
                join(other, offered)
            offered = offered if kind == PENDANT else other + offered
        stack.append(offered)
    roots = stack[len(stack) - len(found.core) :]
    assert [root[-1] for root in roots] == found.core.tolist()
    for u, v in found.core_graph().edges():
        join(roots[u], roots[v])
    return edges


def test_every_step_and_core_is_as_defined():
    for graph in [*atlas(), *seeded(5, 40)]:
        found = pruning_of(from_networkx(graph))
        check_steps(graph, found)
        assert len(found.core) == core_order(graph)
        assert edges_of_decomposition(found) == edge_set(graph)


def test_the_connected_graphs_without_a_core_are_as_many_as_published():
    coreless = [len(g) for g in atlas() if nx.is_connected(g) and not len(pruning_of(from_networkx(g)).core)]
    assert np.bincount(coreless)[1:].tolist() == [1, 1, 2, 6, 18, 73, 308]


def test_the_compiled_passes_take_the_same_steps(monkeypatch):
    graph = grown(300, 1, nx.petersen_graph())
    plain = pruning_of(from_networkx(graph))
    expected = list(plain), [column.tolist() for column in plain.decomposition]
    monkeypatch.setattr(pruning, "COMPILE_PRUNING_FROM", 0)
    compiled = pruning_of(from_networkx(graph))
    assert (list(compiled), [column.tolist() for column in compiled.decomposition]) == expected


@pytest.mark.parametrize("seed", range(10))
def test_a_hash_collision_costs_only_another_attempt(monkeypatch, seed):
    honest, attempts = pruning._weights, []

    def colliding_at_first(order):
        attempts.append(order)
        return honest(order) if len(attempts) > 1 else np.random.default_rng(seed).integers(1, 3, order)

    monkeypatch.setattr(pruning, "_weights", colliding_at_first)
    graph = grown(30, seed, nx.cycle_graph(7))
    found = pruning_of(from_networkx(graph))
    check_steps(graph, found)
    assert len(attempts) == 2 and len(found.core) == 7


@pytest.mark.parametrize(
    ("graph", "description"),
    [
        (nx.path_graph(6), "tree"),
        (nx.disjoint_union(nx.path_graph(4), nx.star_graph(3)), "forest"),
        (nx.lollipop_graph(4, 3), "distance-hereditary"),
        (nx.cycle_graph(5), "core of 5"),
        (nx.cycle_graph(1200), "core of 1,200"),
    ],
)
def test_a_pruning_says_what_the_graph_is(graph, description):
    assert pruning_of(from_networkx(graph)).description == description
